//! Measures captions and cuts them into rows. The font is monospaced, so no font file is needed to measure text.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::sketch::{Caption, Line};

pub(super) const FONT_SIZE: i32 = 12;
pub(super) const ROW_HEIGHT: i32 = 15;
/// In hundredths of the font size; the widest of the usual monospaced fonts take 60.2.
const COLUMN_WIDTH: i32 = 61;
const COLUMNS_IN_A_BOX: usize = 36;
const MOST_ROWS: usize = 3;
const MOST_COLUMNS: usize = 64;

pub(super) struct Row {
    pub(super) text: String,
    pub(super) is_muted: bool,
}

impl Row {
    pub(super) fn width(&self) -> i32 {
        (self.text.width() as i32 * FONT_SIZE * COLUMN_WIDTH + 99) / 100
    }
}

impl Caption {
    /// The rows of a line's label.
    fn label_rows(&self) -> impl Iterator<Item = (Row, &Self)> {
        let rows = self.rows(vec![shortened(&self.text, MOST_COLUMNS)]);
        rows.into_iter().map(move |row| (row, self))
    }

    /// The rows of a box, in which a long name is wrapped between its words.
    pub(super) fn box_rows(&self) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut rest = self.text.as_str();
        while rest.width() > COLUMNS_IN_A_BOX && rows.len() + 1 < MOST_ROWS {
            let (row, after) = rest.split_at(wrap_point(rest));
            rows.push(row.to_owned());
            rest = after;
        }
        rows.push(shortened(rest, COLUMNS_IN_A_BOX));
        self.rows(rows)
    }

    fn rows(&self, english: Vec<String>) -> Vec<Row> {
        let chinese = self.chinese.iter().map(|name| shortened(name, MOST_COLUMNS));
        let english = english.into_iter().map(|text| Row { text, is_muted: false });
        english.chain(chinese.map(|text| Row { text, is_muted: true })).collect()
    }
}

/// The text along a line.
pub(super) struct LineRows<'s> {
    /// From the top down.
    pub(super) rows: Vec<(Row, &'s Caption)>,
    /// How many of them are above the line.
    pub(super) above: usize,
}

impl Line {
    /// Inverse attributes are written below the line. If there are none, the Chinese name is.
    pub(super) fn rows(&self) -> LineRows<'_> {
        let mut rows: Vec<_> = self.label.iter().flat_map(Caption::label_rows).collect();
        let above = if self.inverses.is_empty() { rows.len().min(1) } else { rows.len() };
        rows.extend(self.inverses.iter().flat_map(Caption::label_rows));
        LineRows { rows, above }
    }
}

/// The start of the last word that starts within a box's width, or else that width.
fn wrap_point(name: &str) -> usize {
    let end = fitting_len(name, COLUMNS_IN_A_BOX);
    let starts_word = |&at: &usize| {
        let (before, here) = (name.as_bytes()[at - 1], name.as_bytes()[at]);
        before == b'_' || (before.is_ascii_lowercase() && here.is_ascii_uppercase())
    };
    (end / 2..=end).rev().find(starts_word).unwrap_or(end)
}

fn shortened(text: &str, columns: usize) -> String {
    if text.width() <= columns {
        return text.to_owned();
    }
    format!("{}…", &text[..fitting_len(text, columns - 1)])
}

/// How many bytes of `text` fit in `columns`.
fn fitting_len(text: &str, columns: usize) -> usize {
    let mut used = 0;
    let overflows = |c: char| {
        used += c.width().unwrap_or(1);
        used > columns
    };
    text.find(overflows).unwrap_or(text.len())
}
