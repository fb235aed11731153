//! The tokens of text that has no invisible characters.

use super::runs;
use crate::SyntaxKind::{self, *};
use crate::keyword;

/// How far past its first line a string may reach for its closing quote.
pub(super) const STRING_REACH: usize = 1024;

/// The kind and length of the token that starts `text`. Keywords come back as `Ident`.
#[inline(always)]
pub(super) fn first_token(text: &str) -> (SyntaxKind, usize) {
    let bytes = text.as_bytes();
    let [first, rest @ ..] = bytes else { return (Eof, 0) };
    match (first, rest) {
        (b'a'..=b'z' | b'A'..=b'Z', _) => {
            let len = runs::ascii_word_len(bytes);
            match bytes.get(len) {
                Some(0x80..) if word_len(text) > len => (BadWord, word_len(text)),
                _ => (Ident, len),
            }
        }
        (b'(', [b'*', ..]) => embedded_remark(bytes),
        (b'-', [b'-', ..]) => (TailRemark, line_len(bytes)),
        (b'\'', _) => string(bytes),
        (b'"', _) => encoded_string(bytes),
        (b'%', [b'0' | b'1', ..]) => {
            let len = 1 + run(rest, is_word_byte);
            let is_binary = bytes[1..len].iter().all(|digit| matches!(digit, b'0' | b'1'));
            (if is_binary { BinaryLiteral } else { BadWord }, len)
        }
        (b':', [b'<', b'>', b':', ..]) => (InstanceNotEqual, 4),
        (b':', [b'=', b':', ..]) => (InstanceEqual, 3),
        (b':', [b'=', ..]) => (Assign, 2),
        (b'<', [b'>', ..]) => (NotEqual, 2),
        (b'<', [b'=', ..]) => (LessEqual, 2),
        (b'<', [b'*', ..]) => (QueryFrom, 2),
        (b'>', [b'=', ..]) => (GreaterEqual, 2),
        (b'|', [b'|', ..]) => (DoublePipe, 2),
        (b'*', [b'*', ..]) => (DoubleStar, 2),
        (b';', _) => (Semicolon, 1),
        (b':', _) => (Colon, 1),
        (b',', _) => (Comma, 1),
        (b'.', _) => (Dot, 1),
        (b'\\', _) => (Backslash, 1),
        (b'(', _) => (LParen, 1),
        (b')', _) => (RParen, 1),
        (b'[', _) => (LBracket, 1),
        (b']', _) => (RBracket, 1),
        (b'{', _) => (LBrace, 1),
        (b'}', _) => (RBrace, 1),
        (b'?', _) => (Question, 1),
        (b'|', _) => (Pipe, 1),
        (b'+', _) => (Plus, 1),
        (b'-', _) => (Minus, 1),
        (b'*', _) => (Star, 1),
        (b'/', _) => (Slash, 1),
        (b'=', _) => (Equal, 1),
        (b'<', _) => (Less, 1),
        (b'>', _) => (Greater, 1),
        (b' ' | b'\t'..=b'\r' | 0x1a, _) => (Whitespace, runs::blank_len(bytes)),
        (b'0'..=b'9', _) => number(text),
        _ => foreign(text),
    }
}

/// Text that no token of the language starts with.
#[cold]
fn foreign(text: &str) -> (SyntaxKind, usize) {
    match (text.chars().next(), word_len(text)) {
        (Some('&'), _) if let Some(len) = markup_escape_len(text) => (BadCharacter, len),
        (first, 0) => (BadCharacter, first.map_or(0, char::len_utf8)),
        (_, len) => (BadWord, len),
    }
}

/// `&lt;` and its like are one token, or their `;` would end the clause.
fn markup_escape_len(text: &str) -> Option<usize> {
    ["&lt;", "&gt;", "&amp;", "&quot;", "&apos;", "&nbsp;"]
        .iter()
        .find(|escape| text.starts_with(*escape))
        .map(|escape| escape.len())
}

#[inline]
pub(super) fn run(bytes: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    bytes.iter().position(|&byte| !belongs(byte)).unwrap_or(bytes.len())
}

/// Whether it is a letter, a digit or an underscore, in ASCII.
#[inline]
pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether it may be part of a name.
pub fn is_name_character(character: char) -> bool {
    u8::try_from(character).is_ok_and(is_word_byte)
}

fn word_len(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

pub(crate) fn line_len(bytes: &[u8]) -> usize {
    memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len())
}

fn number(text: &str) -> (SyntaxKind, usize) {
    let bytes = text.as_bytes();
    let digits_end = |from: usize| from + run(&bytes[from..], |byte| byte.is_ascii_digit());
    let whole = digits_end(0);
    if bytes.get(whole) != Some(&b'.') {
        let suffix = &text[whole..][..run(&bytes[whole..], is_word_byte)];
        let stands_apart = suffix.is_empty() || keyword(suffix).is_some();
        return if stands_apart {
            (IntegerLiteral, whole)
        } else {
            (BadWord, whole + suffix.len())
        };
    }
    let fraction = digits_end(whole + 1);
    let len = match bytes[fraction..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(fraction + 2),
        [b'e' | b'E', b'0'..=b'9', ..] => digits_end(fraction + 1),
        _ => fraction,
    };
    (RealLiteral, len)
}

fn embedded_remark(bytes: &[u8]) -> (SyntaxKind, usize) {
    let mut depth = 1usize;
    let mut unread = 2;
    while let Some(star) = memchr::memchr(b'*', &bytes[unread..]).map(|at| unread + at) {
        if star > unread && bytes[star - 1] == b'(' {
            depth += 1;
            unread = star + 1;
        } else if bytes.get(star + 1) == Some(&b')') {
            depth -= 1;
            unread = star + 2;
            if depth == 0 {
                return (EmbeddedRemark, unread);
            }
        } else {
            unread = star + 1;
        }
    }
    (UnclosedRemark, bytes.len())
}

fn string(bytes: &[u8]) -> (SyntaxKind, usize) {
    let mut at = 1;
    let mut first_line_end = None;
    loop {
        at += memchr::memchr3(b'\'', b'\n', b'\r', &bytes[at..]).unwrap_or(bytes.len() - at);
        // The grammar lets a string span lines, but a lost quote is likelier when a line ends
        // like a statement or the next quote looks like an opening one.
        let unclosed = (UnclosedString, first_line_end.unwrap_or(at));
        if at > unclosed.1 + STRING_REACH {
            return unclosed;
        }
        match bytes[at..] {
            [] => return unclosed,
            [b'\'', b'\'', ..] => at += 2,
            [b'\'', next, ..] if first_line_end.is_some() && is_word_byte(next) => return unclosed,
            [b'\'', ..] => return (StringLiteral, at + 1),
            _ if bytes[..at].trim_ascii_end().ends_with(b";") => return unclosed,
            _ => {
                first_line_end.get_or_insert(at);
                at += 1;
            }
        }
    }
}

fn encoded_string(bytes: &[u8]) -> (SyntaxKind, usize) {
    let end = memchr::memchr3(b'"', b'\n', b'\r', &bytes[1..]).map_or(bytes.len(), |at| at + 1);
    if bytes.get(end) != Some(&b'"') {
        return (UnclosedString, end);
    }
    let digits = &bytes[1..end];
    let is_whole = !digits.is_empty() && digits.len().is_multiple_of(8);
    let is_sound = is_whole && digits.iter().all(u8::is_ascii_hexdigit);
    (if is_sound { EncodedStringLiteral } else { BadEncodedString }, end + 1)
}
