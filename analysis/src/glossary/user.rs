//! The terms of a user's glossary file.

use super::columns::{Columns, split_header};
use super::sheet::{self, GlossaryError, Row, has_chinese, is_name};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct UserTerm {
    pub(super) chinese: Option<String>,
    pub(super) english: Option<String>,
}

impl UserTerm {
    /// Takes from a later term only the names that this one lacks.
    pub(super) fn fill_from(&mut self, later: Self) {
        self.chinese = self.chinese.take().or(later.chinese);
        self.english = self.english.take().or(later.english);
    }
}

pub(super) fn read(text: &str) -> Result<Vec<(String, UserTerm)>, GlossaryError> {
    let rows = sheet::rows(text)?;
    let (header, rows) = split_header(&rows);
    let columns = Columns::find(header, rows);
    let terms: Vec<_> = rows
        .iter()
        .filter_map(|row| read_row(row, &columns).transpose())
        .collect::<Result<_, _>>()?;
    match rows.first() {
        Some(first) if columns.chinese.or(columns.english).is_none() => {
            Err(header.unwrap_or(first).error("found no column of Chinese or English names"))
        }
        _ => Ok(terms),
    }
}

/// Nothing for a section heading, or for an identifier that is not translated yet.
fn read_row(row: &Row, columns: &Columns) -> Result<Option<(String, UserTerm)>, GlossaryError> {
    if !row.has_several_cells() {
        return match row.filled().find(|cell| is_unsplit_term(cell)) {
            Some(cell) => Err(row.error(format!(
                "`{}` is one cell; separate cells by a tab, `,` or `;`, the same in every row",
                excerpt(cell)
            ))),
            None => Ok(None),
        };
    }
    let cell = |column: Option<usize>| row.cell(column?).map(str::to_owned);
    let term = UserTerm { chinese: cell(columns.chinese), english: cell(columns.english) };
    if term == UserTerm::default() {
        return Ok(None);
    }
    match row.cell(columns.name) {
        Some(name) if is_name(name) => Ok(Some((name.to_owned(), term))),
        Some(name) => Err(row.error(format!("`{}` is not an EXPRESS identifier", excerpt(name)))),
        None => Err(row.error(format!("column {} has no identifier", columns.name + 1))),
    }
}

fn is_unsplit_term(cell: &str) -> bool {
    cell.split_once([' ', ',', ';', '，', '；'])
        .is_some_and(|(name, rest)| is_name(name) && has_chinese(rest))
}

fn excerpt(cell: &str) -> String {
    const MAX_CHARS: usize = 60;
    match cell.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}…", &cell[..end]),
        None => cell.to_owned(),
    }
}
