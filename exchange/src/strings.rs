//! Decodes strings: their encoding first, and then their escapes. In that order a second byte of GBK
//! or Shift_JIS that equals `\` is no escape.

use std::borrow::Cow;
use std::str::Chars;

use encoding_rs::Encoding;

use crate::parser::tokens;
use crate::problem::ProblemKind;

/// The parts of ISO 8859 that `\PA\` to `\PI\` choose. Their upper halves are all that is used, and
/// there Windows' code pages agree with parts 1 and 9.
static ALPHABETS: [&Encoding; 9] = {
    use encoding_rs::*;
    [
        WINDOWS_1252,
        ISO_8859_2,
        ISO_8859_3,
        ISO_8859_4,
        ISO_8859_5,
        ISO_8859_6,
        ISO_8859_7,
        ISO_8859_8,
        WINDOWS_1254,
    ]
};

/// The bytes between the quotes of the string that starts at `quote`.
pub(crate) fn contents(text: &[u8], quote: usize) -> &[u8] {
    &text[quote + 1..tokens::closing_quote(text, quote).unwrap_or(quote + 1)]
}

/// The string's value, and its first problem. What cannot be decoded is kept as it is written.
pub(crate) fn decode<'t>(
    contents: &'t [u8],
    encoding: &'static Encoding,
) -> (Cow<'t, str>, Option<ProblemKind>) {
    let is_plain = |byte: u8| (b' '..=b'~').contains(&byte) && byte != b'\\' && byte != b'\'';
    if !tokens::has_byte(contents, |it| !is_plain(it))
        && let Ok(plain) = str::from_utf8(contents)
    {
        return (plain.into(), None);
    }
    let joined = tokens::joined(contents);
    let (written, is_undecodable) = encoding.decode_without_bom_handling(&joined);
    let mut problem = is_undecodable.then(|| ProblemKind::UndecodableString(encoding.name()));
    let (mut value, mut alphabet) = (String::with_capacity(written.len()), ALPHABETS[0]);
    let mut rest = written.chars();
    while let Some(char) = rest.next() {
        let mut after = rest.clone();
        match char {
            '\\' => match escape(&mut after, &mut alphabet) {
                Some(text) => {
                    value += &text;
                    rest = after;
                }
                None => {
                    let shown = std::iter::once(char).chain(rest.clone().take(3)).collect();
                    problem.get_or_insert(ProblemKind::BadEscape(shown));
                    value.push(char);
                }
            },
            '\'' => {
                skip(&mut rest, "'");
                value.push(char);
            }
            _ => {
                // The third edition has readers ignore a tab, as they do a line break.
                if char.is_ascii_control() && char != '\t' {
                    problem.get_or_insert(ProblemKind::ControlCharacter(char as u8));
                }
                value.push(char);
            }
        }
    }
    (value.into(), problem)
}

fn skip(rest: &mut Chars, prefix: &str) -> bool {
    rest.as_str().strip_prefix(prefix).map(|after| *rest = after.chars()).is_some()
}

/// Reads what follows a backslash.
fn escape(rest: &mut Chars, alphabet: &mut &'static Encoding) -> Option<String> {
    if skip(rest, "\\") {
        Some("\\".into())
    } else if skip(rest, "S\\") {
        let low = rest.next().filter(|it| (' '..='~').contains(it))?;
        if low == '\'' {
            skip(rest, "'");
        }
        Some(alphabet.decode_without_bom_handling(&[low as u8 + 0x80]).0.into_owned())
    } else if skip(rest, "X\\") {
        char::from_u32(hex(rest, 2)?).map(String::from)
    } else if skip(rest, "X2\\") {
        let units: Vec<_> = hex_run(rest, 4)?.into_iter().map(|it| it as u16).collect();
        String::from_utf16(&units).ok()
    } else if skip(rest, "X4\\") {
        hex_run(rest, 8)?.into_iter().map(char::from_u32).collect()
    } else if skip(rest, "N\\") || skip(rest, "F\\") {
        // These start a new line or page when the file is printed, and are no part of the value.
        Some(String::new())
    } else if skip(rest, "P") {
        *alphabet = ALPHABETS.get((rest.next()? as usize).checked_sub('A' as usize)?)?;
        skip(rest, "\\").then(String::new)
    } else {
        None
    }
}

fn hex(rest: &mut Chars, digits: usize) -> Option<u32> {
    (0..digits).try_fold(0, |sum, _| Some(sum << 4 | rest.next()?.to_digit(16)?))
}

/// One or more numbers, and then `\X0\`.
fn hex_run(rest: &mut Chars, digits: usize) -> Option<Vec<u32>> {
    let mut numbers = vec![hex(rest, digits)?];
    while !skip(rest, "\\X0\\") {
        numbers.push(hex(rest, digits)?);
    }
    Some(numbers)
}
