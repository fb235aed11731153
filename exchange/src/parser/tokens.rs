//! Finds where tokens end. A line break may fall inside any token, and means nothing there.

use std::borrow::Cow;

#[inline]
pub(crate) fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

#[inline]
pub(crate) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The first position from `at` that holds no line break, and its byte. The end of the text is 0.
#[inline]
pub(crate) fn peek(text: &[u8], mut at: usize) -> (usize, u8) {
    loop {
        match text.get(at) {
            Some(&byte) if is_line_break(byte) => at += 1,
            byte => return (at, byte.copied().unwrap_or(0)),
        }
    }
}

/// The end of the run of bytes that starts at `at` and that `belongs` accepts.
#[inline]
pub(crate) fn run_end(text: &[u8], mut at: usize, belongs: impl Fn(u8) -> bool) -> usize {
    loop {
        while text.get(at).is_some_and(|&it| belongs(it)) {
            at += 1;
        }
        match peek(text, at) {
            (next, byte) if next > at && belongs(byte) => at = next,
            _ => return at,
        }
    }
}

/// The run that starts at `at`, without its line breaks.
#[inline]
pub(crate) fn run(text: &[u8], at: usize, belongs: impl Fn(u8) -> bool) -> Cow<'_, [u8]> {
    let unbroken = text[at..].iter().take_while(|&&it| belongs(it)).count();
    match run_end(text, at + unbroken, belongs) {
        end if end == at + unbroken => text[at..end].into(),
        end => joined(&text[at..end]),
    }
}

/// Goes over all the bytes, which lets the compiler test many at once.
#[inline]
pub(crate) fn has_byte(bytes: &[u8], is_wanted: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(false, |found, &it| found | is_wanted(it))
}

#[inline]
pub(crate) fn joined(token: &[u8]) -> Cow<'_, [u8]> {
    if has_byte(token, is_line_break) {
        token.iter().copied().filter(|&it| !is_line_break(it)).collect()
    } else {
        token.into()
    }
}

/// The value of the digits at `at`, and their end. The value is missing if it passes 64 bits.
#[inline]
pub(crate) fn digits(text: &[u8], at: usize) -> (Option<u64>, usize) {
    let (mut value, mut end, mut next) = (Some(0u64), at, at);
    while let Some(&byte) = text.get(next) {
        next += 1;
        if byte.is_ascii_digit() {
            value = value.and_then(|it| it.checked_mul(10)?.checked_add(u64::from(byte - b'0')));
            end = next;
        } else if !is_line_break(byte) {
            break;
        }
    }
    (value, end)
}

pub(crate) fn number<T: std::str::FromStr>(text: &[u8], at: usize) -> Option<T> {
    let token = run(text, at, |it| matches!(it, b'0'..=b'9' | b'+' | b'-' | b'.' | b'E' | b'e'));
    std::str::from_utf8(&token).ok()?.parse().ok()
}

/// The position of the quote that closes the string whose opening quote is at `start`.
pub(crate) fn closing_quote(text: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        let quote = at + memchr::memchr(b'\'', &text[at..])?;
        let (after, next) = peek(text, quote + 1);
        if ends_with_shift(&text[at..quote]) && !ends_parameter(text, quote + 1) {
            // `\S\'` is one character. Some exporters double its quote, and some do not.
            at = if next == b'\'' && !ends_parameter(text, after + 1) { after } else { quote } + 1;
        } else if next == b'\'' {
            at = after + 1;
        } else {
            return Some(quote);
        }
    }
}

/// Whether the text ends in `\S\`, and the first of those backslashes is not the second of a pair.
fn ends_with_shift(text: &[u8]) -> bool {
    let mut backwards = text.iter().rev().filter(|&&it| !is_line_break(it));
    backwards.by_ref().take(3).eq(br"\S\")
        && backwards.take_while(|&&it| it == b'\\').count() % 2 == 0
}

fn ends_parameter(text: &[u8], at: usize) -> bool {
    matches!(text[at..].iter().find(|it| !it.is_ascii_whitespace()), Some(b',' | b')'))
}

/// The end of the comment whose text starts at `at`.
pub(crate) fn comment_end(text: &[u8], at: usize) -> Option<usize> {
    memchr::memchr_iter(b'*', &text[at..]).find_map(|star| match peek(text, at + star + 1) {
        (slash, b'/') => Some(slash + 1),
        _ => None,
    })
}

/// The end of the `#12=` that starts at `at`, if one does.
pub(crate) fn instance_head_end(text: &[u8], at: usize) -> Option<usize> {
    let end = run_end(text, at + 1, |it| it.is_ascii_digit());
    let equals = end + text[end..].iter().position(|it| !it.is_ascii_whitespace())?;
    (text[at] == b'#' && end > at + 1 && text[equals] == b'=').then_some(equals + 1)
}

/// A short piece of the text at `at`, to show in a message.
pub(crate) fn excerpt(text: &[u8], at: usize) -> (String, usize) {
    const LONGEST: usize = 32;
    let rest = &text[at.min(text.len())..];
    let is_part = |byte: u8| is_word_byte(byte) || byte >= 0x80 || b"#.+-".contains(&byte);
    let len = rest.iter().take(LONGEST).take_while(|&&it| is_part(it)).count();
    let len = len.max(1).min(rest.len());
    (String::from_utf8_lossy(&rest[..len]).into_owned(), at + len)
}
