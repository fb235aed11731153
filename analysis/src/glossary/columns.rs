//! Which column of a user's glossary holds what, from its header or else from its contents.

use super::sheet::{Row, has_chinese, is_name};

/// How many rows may come before the header, as a title.
const MAX_TITLE_ROWS: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Heading {
    Name,
    Chinese,
    English,
    /// Text about a term, which must not be taken for the term.
    Notes,
}

pub(super) struct Columns {
    pub(super) name: usize,
    pub(super) chinese: Option<usize>,
    pub(super) english: Option<usize>,
}

impl Heading {
    fn of(cell: &str) -> Option<Self> {
        let key = cell.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        // "Chinese name", "name (zh)" and "中文名称" say no more than the language does.
        let language = ["name", "term", "label", "名称", "术语", "译名", "翻译", "名"]
            .iter()
            .fold(key.clone(), |key, word| key.replace(word, ""));
        Some(match (language.as_str(), key.as_str()) {
            ("chinese" | "zh" | "zhcn" | "zhhans" | "cn" | "中文" | "简体中文" | "汉语", _)
            | (_, "translation" | "译名" | "译文") => Self::Chinese,
            ("english" | "en" | "enus" | "engb" | "英文" | "英语", _) => Self::English,
            (_, "name" | "identifier" | "entity" | "名称" | "标识" | "标识符" | "实体") => {
                Self::Name
            }
            (_, "note" | "notes" | "comment" | "description" | "备注" | "说明" | "描述") => {
                Self::Notes
            }
            _ => return None,
        })
    }
}

/// Parts the header, if any, from the rows of terms, and drops the title.
pub(super) fn split_header(rows: &[Row]) -> (Option<&Row>, &[Row]) {
    let has = |row: &Row, heading| row.filled().any(|cell| Heading::of(cell) == Some(heading));
    let names_a_language = |row: &Row| {
        row.has_several_cells() && (has(row, Heading::Chinese) || has(row, Heading::English))
    };
    let Some(first) = rows.iter().position(Row::has_several_cells) else { return (None, rows) };
    // `Name,名称` is a term, though both its cells could be headings.
    let is_term = rows[first].filled().any(is_name) && rows[first].filled().any(has_chinese);
    let header = (rows.iter().take(MAX_TITLE_ROWS + 1).position(names_a_language)).or((has(
        &rows[first],
        Heading::Name,
    )
        && !is_term)
        .then_some(first));
    match header {
        Some(header) => (Some(&rows[header]), &rows[header + 1..]),
        None => (None, &rows[first..]),
    }
}

impl Columns {
    pub(super) fn find(header: Option<&Row>, rows: &[Row]) -> Self {
        let width = header.or(rows.first()).map_or(0, |row| row.cells.len());
        let heading = |column: usize| header.and_then(|row| Heading::of(row.cell(column)?));
        let headed = |wanted| (0..width).filter(move |&column| heading(column) == Some(wanted));
        let mostly = |column: usize, test: fn(&str) -> bool| {
            let cells = || rows.iter().filter_map(|row| row.cell(column));
            let passed = cells().filter(|cell| test(cell)).count();
            passed > 0 && passed * 2 >= cells().count()
        };

        // Headings alone do not settle it: 名称 may head the Chinese, and 英文名称 the identifiers.
        let unknown = (0..width).filter(|&column| heading(column).is_none());
        let name = (headed(Heading::Name).chain(unknown).chain(headed(Heading::English)))
            .find(|&column| mostly(column, is_name))
            .or_else(|| headed(Heading::Name).next())
            .unwrap_or(0);
        let others = || (0..width).filter(|&column| column != name);
        let chinese = headed(Heading::Chinese).next().or_else(|| {
            others()
                .filter(|&column| heading(column) != Some(Heading::Notes))
                .find(|&column| mostly(column, has_chinese))
        });
        let english = others().find(|&column| match header {
            Some(_) => heading(column) == Some(Heading::English),
            None => Some(column) != chinese && mostly(column, is_english),
        });
        Self { name, chinese, english }
    }
}

fn is_english(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_alphabetic()) && !has_chinese(cell)
}
