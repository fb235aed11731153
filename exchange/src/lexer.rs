//! The tokens of a file, for an editor. Unlike the table, they are there for damaged instances too.

use std::borrow::Cow;

use crate::parser::tokens::{closing_quote, comment_end, is_word_byte, peek, run_end};
use crate::table::{Exchange, InstanceId};
use crate::{Span, strings};

#[derive(Debug, Clone, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TokenKind {
    /// The `#12` that starts an instance.
    Name,
    /// Any other `#12`. It may lack its digits.
    Reference,
    Keyword,
    /// It may lack its name and its last full stop.
    Enumeration,
    /// One that is not closed ends with its instance.
    String,
    /// A number, a binary, `$` or `*`.
    Literal,
    Comment,
    Open,
    Close,
    Comma,
    Equals,
    Semicolon,
    Unknown,
}

impl TokenKind {
    /// Whether it is a name or a value, and not punctuation or a comment.
    pub fn is_word(self) -> bool {
        use TokenKind::{Enumeration, Keyword, Literal, Name, Reference, String};
        matches!(self, Name | Reference | Keyword | Enumeration | String | Literal)
    }
}

impl Exchange {
    /// The tokens from the start of the instance around the offset to the end of the file.
    pub fn tokens_from(&self, offset: u32) -> impl Iterator<Item = Token> {
        let first = self.instance_before(offset);
        let header = first.is_none().then(|| self.tokens_between(self.start, 0));
        let instances = (first.map_or(0, |it| it.0)..self.instance_count).map(InstanceId);
        header.into_iter().flatten().chain(instances.flat_map(|it| self.tokens_of(it)))
    }

    /// The tokens from the instance's name up to the next instance.
    pub fn tokens_of(&self, instance: InstanceId) -> impl Iterator<Item = Token> {
        let span = self.name_span(instance);
        let rest = self.tokens_between(span.end as usize, instance.index() + 1);
        [Token { kind: TokenKind::Name, span }].into_iter().chain(rest)
    }

    /// The value of a string that is closed.
    pub fn string(&self, token: &Token) -> Option<Cow<'_, str>> {
        let written = &self.text[token.span.start as usize..token.span.end as usize];
        let contents = written.strip_prefix(b"'")?.strip_suffix(b"'")?;
        Some(strings::decode(contents, self.encoding).0)
    }

    /// `next` is the position of the instance at which they end, if there is one.
    fn tokens_between(&self, mut at: usize, next: usize) -> impl Iterator<Item = Token> {
        let next = self.entries[..self.instance_count as usize].get(next);
        let text = &self.text[..next.map_or(self.text.len(), |it| it.start as usize)];
        std::iter::from_fn(move || {
            let start = at + text.get(at..)?.iter().position(|it| !it.is_ascii_whitespace())?;
            let kind;
            (kind, at) = token(text, start);
            Some(Token { kind, span: start as u32..at as u32 })
        })
    }
}

/// The kind and the end of the token that starts at `at`.
fn token(text: &[u8], at: usize) -> (TokenKind, usize) {
    let run = |belongs: fn(u8) -> bool| run_end(text, at + 1, belongs);
    let closed_by = |end: usize, closer: u8| match peek(text, end) {
        (last, byte) if byte == closer => last + 1,
        _ => end,
    };
    match text[at] {
        b'#' => (TokenKind::Reference, run(|it| it.is_ascii_digit())),
        b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'!' => (TokenKind::Keyword, run(is_word_byte)),
        b'.' => (TokenKind::Enumeration, closed_by(run(is_word_byte), b'.')),
        b'\'' => (TokenKind::String, closing_quote(text, at).map_or(text.len(), |it| it + 1)),
        b'"' => (TokenKind::Literal, closed_by(run(|it| it.is_ascii_hexdigit()), b'"')),
        b'0'..=b'9' | b'+' | b'-' => {
            (TokenKind::Literal, run(|it| it.is_ascii_digit() || b"+-.Ee".contains(&it)))
        }
        b'$' | b'*' => (TokenKind::Literal, at + 1),
        b'/' if let (star, b'*') = peek(text, at + 1) => {
            (TokenKind::Comment, comment_end(text, star + 1).unwrap_or(text.len()))
        }
        b'(' => (TokenKind::Open, at + 1),
        b')' => (TokenKind::Close, at + 1),
        b',' => (TokenKind::Comma, at + 1),
        b'=' => (TokenKind::Equals, at + 1),
        b';' => (TokenKind::Semicolon, at + 1),
        0x80.. => (TokenKind::Unknown, run(|it| it >= 0x80)),
        _ => (TokenKind::Unknown, at + 1),
    }
}
