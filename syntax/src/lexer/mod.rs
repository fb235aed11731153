//! Cuts text into tokens. Every byte belongs to one token, and no state passes between tokens.

mod invisible;
mod plain;
mod runs;
#[cfg(test)]
mod tests;

use rowan::{TextRange, TextSize};

pub use invisible::Invisible;
pub(crate) use plain::line_len;
pub use plain::{is_name_character, is_word_byte};
pub use runs::line_starts;

use crate::SyntaxKind::{self, *};
use crate::keyword;

/// How far beyond a token of this kind the lexer may have read to find its end.
pub(crate) fn lookahead(kind: SyntaxKind) -> usize {
    if kind == UnclosedString { plain::STRING_REACH + 2 } else { "END_SUBTYPE_CONSTRAINT ".len() }
}

/// The tokens of `text`, white space and remarks included.
pub fn tokenize(text: &str) -> impl Iterator<Item = (SyntaxKind, TextRange)> + '_ {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (kind, len) = first_token(text.get(start..).filter(|rest| !rest.is_empty())?);
        let range = TextRange::at(TextSize::new(start as u32), TextSize::new(len as u32));
        start += len;
        Some((if kind == Ident { keyword(&text[range]).unwrap_or(Ident) } else { kind }, range))
    })
}

/// How the lines of `text` end. The first end between tokens decides, since a remark may have been
/// pasted in from elsewhere. A text of one line is lexed whole, so keep the answer.
pub fn line_end(text: &str) -> &'static str {
    let mut gaps = tokenize(text).filter(|it| it.0 == Whitespace);
    gaps.find_map(|it| first_line_end(&text[it.1])).or_else(|| first_line_end(text)).unwrap_or("\n")
}

pub(crate) fn first_line_end(text: &str) -> Option<&'static str> {
    let rest = &text[line_len(text.as_bytes())..];
    ["\r\n", "\n", "\r"].into_iter().find(|end| rest.starts_with(end))
}

/// The kind and length of the token that starts `text`. Keywords may come back as `Ident`.
#[inline(always)]
pub(crate) fn first_token(text: &str) -> (SyntaxKind, usize) {
    let token = plain::first_token(text);
    let is_near_foreign_text =
        token.0 == BadCharacter || text.as_bytes().get(token.1) > Some(&0x7f);
    if is_near_foreign_text { invisible::first_token(text, token) } else { token }
}
