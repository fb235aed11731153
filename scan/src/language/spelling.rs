//! How names are made of words.

use express_syntax::is_reserved;

use super::grammar::GRAMMAR;
use crate::page::glyph::{Likeness, distance_up_to, is_word_byte, likeness};

/// `name` without the underscores that a scanner draws in the wide gap of an aligned column.
pub(crate) fn without_filler(name: &str) -> &str {
    name.trim_end_matches('_')
}

/// One underscore at the end of a name may be meant.
pub(crate) fn is_filled(name: &str) -> bool {
    name.len() > without_filler(name).len() + 1
}

/// A part that is known in `capitals`, in the style of the `printed` one.
pub(crate) fn in_case_of(printed: &str, capitals: &str) -> String {
    match (printed.starts_with(char::is_uppercase), printed.contains(char::is_lowercase)) {
        (_, false) => capitals.to_owned(),
        (true, true) => capitals[..1].to_owned() + &capitals[1..].to_ascii_lowercase(),
        (false, true) => capitals.to_ascii_lowercase(),
    }
}

/// An English word in capitals without its ending, so that `RELATING` vouches for `RELATED`.
pub(crate) fn stem(word: &str) -> Option<&str> {
    let endings = ["IONS", "ION", "ING", "IES", "ED", "ES", "ER", "OR", "S", "Y", "E", ""];
    endings.iter().filter_map(|ending| word.strip_suffix(ending)).find(|stem| stem.len() >= 4)
}

/// The words in a name.
pub(crate) fn parts(name: &str) -> impl Iterator<Item = &str> {
    let humps = name.split('_').flat_map(|part| {
        part.as_bytes()
            .chunk_by(|one, next| !(one.is_ascii_lowercase() && next.is_ascii_uppercase()))
    });
    humps.filter_map(|part| str::from_utf8(part).ok())
}

/// Whether more of the `names` have underscores between their words than have capitals.
pub(crate) fn is_snake_case<'n>(names: impl Iterator<Item = &'n str>) -> bool {
    let vote =
        |name: &str| if name.contains('_') { 1 } else { -i32::from(parts(name).nth(1).is_some()) };
    names.filter(|name| name.contains(char::is_lowercase)).map(vote).sum::<i32>() > 0
}

/// Whether a word is like a keyword, or is a keyword run into what follows it.
pub(crate) fn is_misread_keyword(word: &str) -> bool {
    let capitals = word.bytes().take_while(u8::is_ascii_uppercase).count();
    let is_keyword = |keyword: &&str| {
        let rest = word.strip_prefix(keyword);
        if keyword.len() >= 4
            && rest.is_some_and(|rest| ["OF", "FROM"].contains(&rest))
            && !is_reserved(word)
        {
            return true;
        }
        // `REAL_KIND` is a name, and `OPTIONAL_Label` or `SUBTYPE_OF` is not.
        let is_next_word = |it: &str| is_identifier(it) && !it.contains(char::is_lowercase);
        let is_compound = rest.and_then(|it| it.strip_prefix('_')).is_some_and(is_next_word);
        let is_run_on = capitals < word.len() && rest.is_some() && !is_compound;
        keyword.len() >= 4
            && keyword.len().abs_diff(capitals) <= 1
            && (is_run_on
                || distance_up_to(word, keyword, keyword.len() / 7 + 1).is_some_and(|it| it > 0))
    };
    capitals >= 3 && GRAMMAR.literals.iter().any(is_keyword)
}

pub(crate) fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(is_word_byte)
        && !is_reserved(text)
}

/// How ISO 10303 numbers its rules, and so does nearly every schema.
pub(crate) const LABEL_PREFIXES: [&str; 2] = ["WR", "UR"];

/// The label `step` places after one such as `WR2` or `wr09`. None for any other word.
pub(crate) fn numbered_label(label: &str, step: i8) -> Option<String> {
    let (prefix, digits) = label.split_at_checked(2)?;
    let number = digits.parse::<u8>().ok()?.checked_add_signed(step).filter(|&it| it > 0)?;
    let width = if digits.starts_with('0') { digits.len() } else { 0 };
    let is_label = LABEL_PREFIXES.iter().any(|known| known.eq_ignore_ascii_case(prefix));
    is_label.then(|| format!("{prefix}{number:0width$}"))
}

/// Whether a word is a numbered label with letters for digits, as `WRI` is.
pub(crate) fn is_misread_label(word: &str) -> bool {
    let Some((prefix, number)) = word.split_at_checked(2) else { return false };
    let is_like_digit =
        |shape: u8| (b'0'..=b'9').any(|digit| likeness(shape, digit) <= Likeness::Similar);
    LABEL_PREFIXES.iter().any(|label| label.eq_ignore_ascii_case(prefix))
        && number.len() <= 2
        && number.bytes().all(is_like_digit)
        && numbered_label(word, 0).is_none()
}
