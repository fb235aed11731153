//! Rows and cells, from text as a spreadsheet saves it.

use std::cmp::Reverse;

use crate::{Message, msg};

/// Why a glossary file cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GlossaryError {
    line: usize,
    cause: Message,
}

impl GlossaryError {
    pub fn message(&self) -> Message {
        msg!(glossary_error, line = self.line, cause = &self.cause)
    }
}

/// A row that is not blank, with its cells trimmed.
#[derive(Debug)]
pub(super) struct Row {
    line: usize,
    pub(super) cells: Vec<String>,
    has_unclosed_quote: bool,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> Option<&str> {
        self.cells.get(column).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    pub(super) fn has_several_cells(&self) -> bool {
        self.filled().nth(1).is_some()
    }

    pub(super) fn error(&self, cause: Message) -> GlossaryError {
        GlossaryError { line: self.line, cause }
    }
}

pub(super) fn rows(text: &str) -> Result<Vec<Row>, GlossaryError> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace(is_invisible, "");
    let rows = match declared_separator(&text) {
        Some(separator) => split(&text, separator).into_iter().skip(1).collect(),
        None => [b'\t', b',', b';']
            .into_iter()
            .map(|separator| split(&text, separator))
            .min_by_key(|rows| Reverse(rows.iter().filter(|row| is_well_split(row)).count()))
            .unwrap_or_default(),
    };
    match rows.iter().find(|row| row.has_unclosed_quote) {
        Some(row) => Err(row.error(msg!(glossary_unclosed_quote))),
        None => Ok(rows),
    }
}

/// An identifier, or two joined by a dot.
pub(super) fn is_name(cell: &str) -> bool {
    cell.splitn(2, '.').all(|part| {
        part.starts_with(|c: char| c.is_ascii_alphabetic())
            && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    })
}

/// Whether it is a Chinese character.
pub fn is_chinese(c: char) -> bool {
    matches!(c, '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}')
}

pub(super) fn has_chinese(cell: &str) -> bool {
    cell.contains(is_chinese)
}

/// Byte order marks, zero-width spaces and the end-of-file mark of DOS.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// Excel's `sep=;` on the first line.
fn declared_separator(text: &str) -> Option<u8> {
    let (key, value) = text.lines().next()?.trim_start_matches('"').split_once('=')?;
    value.bytes().next().filter(|byte| key.eq_ignore_ascii_case("sep") && byte.is_ascii())
}

fn is_well_split(row: &Row) -> bool {
    row.cells.len() > 1 && row.filled().any(is_name)
}

fn split(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut rows = Vec::new();
    let (mut start, mut line) = (0, 1);
    // A flexible reader of valid UTF-8 in memory has no way to fail.
    while let Ok(true) = reader.read_record(&mut record) {
        let end = reader.position().byte() as usize;
        let source = &text[start..end];
        let blank_lines = source.len() - source.trim_start_matches('\n').len();
        let row = Row {
            line: line + blank_lines,
            cells: record.iter().map(tidy).collect(),
            has_unclosed_quote: record.as_slice().contains('\n')
                && source.matches('"').count() % 2 == 1,
        };
        if row.filled().next().is_some() {
            rows.push(row);
        }
        line += source.matches('\n').count();
        start = end;
    }
    rows
}

/// The cell on one line, without padding.
fn tidy(cell: &str) -> String {
    // The reader takes quotes literally when padding comes before them.
    let cell = cell.trim();
    let quoted = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    // A tab stays, to show a row that has the wrong separator.
    let is_gap = |c: char| c != '\t' && (c.is_whitespace() || c.is_control());
    let words = quoted.unwrap_or(cell).split(is_gap).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}
