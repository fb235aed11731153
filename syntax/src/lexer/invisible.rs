//! Characters that text brings from web pages and word processors, and that its author cannot see.
//!
//! They are lexed as the text looks, so that they cause no error but their own.

use super::plain::{self, is_word_byte, run};
use crate::SyntaxKind::{self, *};
use crate::keyword;

/// No token is put together from pieces beyond this many bytes.
const LONGEST_JOINED: usize = 256;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Invisible {
    /// Looks like a space.
    Space,
    /// Takes no room, and may be meant to part two words.
    ZeroWidthSpace,
    /// Takes no room, and belongs inside a word: a joiner, a soft hyphen or a direction mark.
    Joiner,
}

impl Invisible {
    pub fn of(character: char) -> Option<Self> {
        match character {
            '\u{a0}'
            | '\u{1680}'
            | '\u{2000}'..='\u{200a}'
            | '\u{202f}'
            | '\u{205f}'
            | '\u{3000}' => Some(Self::Space),
            '\u{180e}' | '\u{200b}' | '\u{feff}' => Some(Self::ZeroWidthSpace),
            '\u{ad}'
            | '\u{34f}'
            | '\u{200c}'..='\u{200f}'
            | '\u{202a}'..='\u{202c}'
            | '\u{2060}'..='\u{2064}' => Some(Self::Joiner),
            _ => None,
        }
    }

    /// `text` without its invisible characters.
    pub fn strip(text: &str) -> String {
        text.replace(|character| Self::of(character).is_some(), "")
    }
}

/// The token that starts `text` when invisible characters are ignored. The second argument is the
/// token that the plain lexer found there.
#[cold]
pub(super) fn first_token(text: &str, (kind, len): (SyntaxKind, usize)) -> (SyntaxKind, usize) {
    let blank = text.len() - text.trim_start_matches(|it| Invisible::of(it).is_some()).len();
    if blank > 0 {
        return (Whitespace, blank);
    }
    let mut token = (kind, len);
    if !can_be_joined(kind) {
        return token;
    }
    let mut visible = text[..len].to_owned();
    while visible.len() < LONGEST_JOINED {
        let (gap, rest) = split_zero_width(&text[token.1..]);
        let piece = &rest.as_bytes()[..rest.len().min(LONGEST_JOINED)];
        let piece = &rest[..run(piece, |byte| byte.is_ascii_graphic())];
        if gap.is_empty() || parts_words(&visible, gap, piece) {
            break;
        }
        let known = visible.len();
        visible += piece;
        let (kind, len) = plain::first_token(&visible);
        if len <= known || !can_be_joined(kind) {
            break;
        }
        visible.truncate(len);
        let kind = if kind == Ident { keyword(&visible).unwrap_or(Ident) } else { kind };
        token = (kind, token.1 + gap.len() + len - known);
    }
    token
}

fn can_be_joined(kind: SyntaxKind) -> bool {
    matches!(kind, Ident | IntegerLiteral | RealLiteral | BinaryLiteral) || kind.is_mark()
}

fn split_zero_width(text: &str) -> (&str, &str) {
    let is_zero_width = |it| Invisible::of(it).is_some_and(|it| it != Invisible::Space);
    text.split_at(text.len() - text.trim_start_matches(is_zero_width).len())
}

/// Whether `gap` stands for the space next to a keyword, as in `ENTITY pump`. Web pages put the
/// same character inside long names, but there it follows a `_` or parts words in mixed case.
fn parts_words(before: &str, gap: &str, after: &str) -> bool {
    let after = &after[..run(after.as_bytes(), is_word_byte)];
    let is_keyword = |word: &str| keyword(word).and_then(SyntaxKind::text) == Some(word);
    gap.chars().any(|it| Invisible::of(it) == Some(Invisible::ZeroWidthSpace))
        && (is_keyword(before) || is_keyword(after))
        && !before.ends_with('_')
        && !after.starts_with('_')
        && keyword(&[before, after].concat()).is_none()
}
