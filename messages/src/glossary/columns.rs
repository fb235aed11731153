//! Which column of a user's glossary holds what, from its header or else from its contents.

use super::sheet::{Row, has_chinese, is_name};

/// How many rows may come before the header, as a title.
const MAX_TITLE_ROWS: usize = 10;
/// Spreadsheets may pad rows with thousands of empty cells.
const MAX_COLUMNS: usize = 64;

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
            (
                _,
                "name" | "term" | "identifier" | "entity" | "名称" | "标识" | "标识符" | "实体",
            ) => Self::Name,
            (_, "note" | "notes" | "comment" | "description" | "备注" | "说明" | "描述") => {
                Self::Notes
            }
            _ => return None,
        })
    }
}

/// Parts the header, if any, from the rows of terms, and drops the title above it.
pub(super) fn split_header(rows: &[Row]) -> (Option<&Row>, &[Row]) {
    let Some(first) = rows.iter().position(Row::has_several_cells) else { return (None, rows) };
    let header = if is_header(&rows[first]) || is_unfamiliar_header(&rows[first]) {
        Some(first)
    } else {
        rows.iter().take(MAX_TITLE_ROWS + 1).position(is_header)
    };
    match header {
        Some(header) => (Some(&rows[header]), &rows[header + 1..]),
        None => (None, rows),
    }
}

/// Two different headings, one of them a language: `Name,名称` and `zh,中文` are terms.
fn is_header(row: &Row) -> bool {
    let headings = || row.filled().filter_map(Heading::of);
    headings()
        .find(|heading| matches!(heading, Heading::Chinese | Heading::English))
        .is_some_and(|language| headings().any(|heading| heading != language))
}

/// Whether a first row with a single known heading is a header all the same.
fn is_unfamiliar_header(row: &Row) -> bool {
    let could_be_term = row.filled().any(is_name) && row.filled().any(has_chinese);
    let names_chinese =
        |cell: &str| has_chinese(cell) && Heading::of(cell) == Some(Heading::Chinese);
    row.filled().any(|cell| Heading::of(cell).is_some())
        && (!could_be_term || row.filled().any(names_chinese))
}

impl Columns {
    pub(super) fn find(header: Option<&Row>, rows: &[Row]) -> Self {
        let widest = header.into_iter().chain(rows).map(|row| row.cells.len()).max();
        let width = widest.unwrap_or(0).min(MAX_COLUMNS);
        let heading = |column: usize| header.and_then(|row| Heading::of(row.cell(column)?));
        let headed = |wanted| (0..width).filter(move |&column| heading(column) == Some(wanted));
        let mostly = |column: usize, test: fn(&str) -> bool| {
            let terms = || rows.iter().filter(|row| row.has_several_cells());
            let cells = || terms().filter_map(|row| row.cell(column));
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
