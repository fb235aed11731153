//! Signs that a text holds EXPRESS, however broken or misread.

use std::borrow::Cow;

use express_syntax::{SyntaxKind, tokenize};

const DECLARATIONS: [&str; 8] =
    ["SCHEMA", "ENTITY", "TYPE", "FUNCTION", "PROCEDURE", "RULE", "CONSTANT", "SUBTYPE_CONSTRAINT"];
const TYPES: [&str; 12] = [
    "OPTIONAL", "SET", "LIST", "BAG", "ARRAY", "REAL", "INTEGER", "NUMBER", "STRING", "BOOLEAN",
    "LOGICAL", "BINARY",
];
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// Only a text that passes this is ever changed. An empty or barely begun one is only checked.
pub(crate) fn is_evidently_express(text: &str) -> bool {
    starts_as_express(text) || lines(text).any(is_sign)
}

/// Whether the first thing after any remarks is the head of a schema or an entity.
pub(super) fn starts_as_express(text: &str) -> bool {
    let mut kinds = tokenize(text).map(|(kind, _)| kind).filter(|kind| !kind.is_trivia());
    matches!(kinds.next(), Some(SyntaxKind::SchemaKw | SyntaxKind::EntityKw))
        && kinds.next() == Some(SyntaxKind::Ident)
        && matches!(kinds.next(), Some(SyntaxKind::Semicolon | SyntaxKind::StringLiteral) | None)
}

/// The lines that are not blank, trimmed.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}

fn is_sign(line: &str) -> bool {
    let line = in_ascii(line);
    opens_declaration(&line) || closes_declaration(&line) || declares_attribute(&line)
}

fn in_ascii(line: &str) -> Cow<'_, str> {
    if line.is_ascii() {
        return line.into();
    }
    let narrow = |character: char| match character {
        '！'..='～' => char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET).unwrap_or(' '),
        _ if character.is_ascii() => character,
        _ => ' ',
    };
    line.chars().map(narrow).collect()
}

/// The word that starts `text`, and what follows it, both without white space in front.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let end = text.find(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// In lower case these words are common elsewhere, so they count only with their `;`.
fn is_declaration(word: &str, rest: &str) -> bool {
    let is_ended = rest.starts_with(';');
    DECLARATIONS.iter().any(|it| *it == word || (is_ended && it.eq_ignore_ascii_case(word)))
}

fn opens_declaration(line: &str) -> bool {
    let (keyword, rest) = first_word(line);
    let (name, rest) = first_word(rest);
    let goes_on = rest.is_empty()
        || rest.starts_with([';', ':', '=', '('])
        || matches!(first_word(rest).0, "SUBTYPE" | "SUPERTYPE" | "ABSTRACT" | "FOR");
    let is_interface = matches!(keyword, "USE" | "REFERENCE") && name == "FROM";
    is_interface || (!name.is_empty() && is_declaration(keyword, rest) && goes_on)
}

fn closes_declaration(line: &str) -> bool {
    let bytes = line.as_bytes();
    memchr::memchr2_iter(b'E', b'e', bytes).any(|at| {
        let starts_word =
            at == 0 || !(bytes[at - 1].is_ascii_alphanumeric() || bytes[at - 1] == b'_');
        starts_word && line.get(at..at + 3).is_some_and(|it| it.eq_ignore_ascii_case("end")) && {
            let (word, rest) = first_word(line[at + 3..].trim_start_matches([' ', '_']));
            is_declaration(word, rest)
        }
    })
}

fn declares_attribute(line: &str) -> bool {
    line.contains(';') && line.split(':').skip(1).any(|rest| TYPES.contains(&first_word(rest).0))
}
