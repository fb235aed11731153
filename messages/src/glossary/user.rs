//! The terms of a user's glossary file.

use super::columns::{Columns, split_header};
use super::sheet::{self, GlossaryError, Row, has_chinese, is_name};
use crate::msg;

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
    check_chinese_survived(&rows)?;
    let (header, rows) = split_header(&rows);
    let columns = Columns::find(header, rows);
    let terms: Vec<_> = rows
        .iter()
        .filter_map(|row| read_row(row, &columns).transpose())
        .collect::<Result<_, _>>()?;
    match rows.first() {
        Some(first) if columns.chinese.or(columns.english).is_none() => {
            Err(header.unwrap_or(first).error(msg!(glossary_no_column)))
        }
        _ => Ok(terms),
    }
}

/// Saved in a Western code page, each Chinese character becomes a `?`.
fn check_chinese_survived(rows: &[Row]) -> Result<(), GlossaryError> {
    let is_lost = |cell: &str| cell.chars().all(|c| c == '?');
    match rows.iter().find(|row| row.filled().any(is_lost)) {
        Some(row) if !rows.iter().flat_map(Row::filled).any(has_chinese) => {
            Err(row.error(msg!(glossary_chinese_lost)))
        }
        _ => Ok(()),
    }
}

/// Nothing for a title, a section heading, or an identifier that is not translated yet.
fn read_row(row: &Row, columns: &Columns) -> Result<Option<(String, UserTerm)>, GlossaryError> {
    if let [cell] = row.cells.as_slice()
        && is_unsplit_term(cell, columns)
    {
        return Err(row.error(msg!(glossary_one_cell, cell = excerpt(cell))));
    }
    let cell = |column: Option<usize>| row.cell(column?).map(str::to_owned);
    let term = UserTerm { chinese: cell(columns.chinese), english: cell(columns.english) };
    let is_caption = !row.has_several_cells() && row.cell(0).is_some();
    if is_caption || term == UserTerm::default() {
        return Ok(None);
    }
    match row.cell(columns.name) {
        Some(name) if is_name(name) => Ok(Some((name.to_owned(), term))),
        Some(name) => Err(row.error(msg!(glossary_not_a_name, cell = excerpt(name)))),
        None => Err(row.error(msg!(glossary_no_name, column = columns.name + 1))),
    }
}

fn is_unsplit_term(cell: &str, columns: &Columns) -> bool {
    let splits_at = |separators: &[char]| {
        cell.split_once(separators)
            .is_some_and(|(name, rest)| is_name(name.trim_end()) && has_chinese(rest))
    };
    // Among sound rows, `IFC 术语表` is more likely a title than a term.
    splits_at(&[',', ';', '，', '；', '\t']) || (columns.chinese.is_none() && splits_at(&[' ']))
}

fn excerpt(cell: &str) -> String {
    const MAX_CHARS: usize = 60;
    match cell.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}…", &cell[..end]),
        None => cell.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each term as `name=chinese/english`.
    fn terms(text: &str) -> Vec<String> {
        let show = |(name, term): (String, UserTerm)| {
            let (chinese, english) = (term.chinese, term.english);
            format!("{name}={}/{}", chinese.unwrap_or_default(), english.unwrap_or_default())
        };
        read(text).unwrap_or_else(|e| panic!("{text:?}: {e:?}")).into_iter().map(show).collect()
    }

    #[track_caller]
    fn check(texts: &[&str], expected: &[&str]) {
        for text in texts {
            assert_eq!(terms(text), expected, "{text:?}");
        }
    }

    #[track_caller]
    fn check_error(text: &str, expected: &str) {
        assert_eq!(read(text).unwrap_err().message().english(), expected);
    }

    const PLAIN: &[&str] = &["pump=泵/", "valve=阀门/"];

    #[test]
    fn any_separator_and_line_end() {
        let texts = [
            "pump\t泵\nvalve\t阀门",
            "pump,泵\r\nvalve,阀门\r\n",
            "pump;泵\rvalve;阀门\r",
            "sep=|\npump|泵\nvalve|阀门",
            "\"sep=;\"\r\npump;泵\r\nvalve;阀门",
            "sep=\t\npump\t泵\nvalve\t阀门",
        ];
        check(&texts, PLAIN);
    }

    #[test]
    fn marks_padding_and_blank_rows() {
        let texts = [
            "\u{feff}\"pump\",\"泵\"\n\u{feff}valve,阀门\n\u{1a}",
            "\n,,\n pump\u{a0}, \u{3000}泵,,\n\n,,\nvalve, \"阀门\"\n",
            ",pump,泵\n,valve,阀门",
        ];
        check(&texts, PLAIN);
    }

    #[test]
    fn headers_and_titles() {
        let texts = [
            "name,chinese\npump,泵\nvalve,阀门",
            "Chinese Name;Identifier\n泵;pump\n阀门;valve",
            "name\tas_printed\npump\t泵\nvalve\t阀门",
            "term,meaning\npump,泵\nvalve,阀门",
            "序号,名称,标识\n1,泵,pump\n2,阀门,valve",
            "中文名称,英文名称\n泵,pump\n阀门,valve",
            "EXPRESS 术语表,,\n\n备注,实体,名称（中文）\n常用,pump,泵\n常用,valve,阀门",
            "Glossary,术语表\nName,zh-CN\npump,泵\nvalve,阀门",
            "Plant terms; draft, May\npump\t泵\nvalve\t阀门",
            "IFC 术语表\n泵,pump\n阀门,valve",
            "IFC,中文名\npump,泵\nvalve,阀门",
        ];
        check(&texts, PLAIN);
    }

    #[test]
    fn a_first_term_that_looks_like_a_header_is_kept() {
        check(&["Name,名称\npump,泵"], &["Name=名称/", "pump=泵/"]);
    }

    #[test]
    fn a_later_term_that_looks_like_a_header_hides_nothing() {
        check(&["pump,泵\ntranslation,平移"], &["pump=泵/", "translation=平移/"]);
        check(&["pump,泵\nzh,中文"], &["pump=泵/", "zh=中文/"]);
    }

    #[test]
    fn the_english_column_is_optional() {
        let texts = [
            "pump,泵,Water Pump\nvalve,阀门",
            "English,中文,Name,Notes\nWater Pump,泵,pump,x\n,阀门,valve,y",
            "pump,Water Pump,泵\nvalve,,阀门",
        ];
        check(&texts, &["pump=泵/Water Pump", "valve=阀门/"]);
        check(&["valve,阀门\npump,泵,Water Pump"], &["valve=阀门/", "pump=泵/Water Pump"]);
        check(&["Water Pump,泵,pump"], &["pump=泵/Water Pump"]);
    }

    #[test]
    fn cells_may_hold_separators_quotes_and_line_breaks() {
        check(&["pump,\"泵, \"\"水\"\"\r\n泵\""], &["pump=泵, \"水\" 泵/"]);
        check(&["pump;泵,水泵\nvalve;阀门,阀"], &["pump=泵,水泵/", "valve=阀门,阀/"]);
        check(&["pipe\t2\"管\nvalve\t阀门"], &["pipe=2\"管/", "valve=阀门/"]);
    }

    #[test]
    fn section_headings_and_untranslated_rows_are_passed_over() {
        let texts = [
            "name,中文,notes\n设备\npump,泵\ntank,,later\npipe\nvalve,阀门",
            "name,中文\npump,泵\nHVAC 设备,\nvalve,阀门",
        ];
        check(&texts, PLAIN);
        check(&["", "\u{feff}\n", "name,chinese\n"], &[]);
    }

    #[test]
    fn errors_name_the_line_and_the_cause() {
        check_error(
            "sep=,\r\npump,\"水\r\n泵\"\r\n\r\ngate valve,闸阀",
            "line 5: `gate valve` is not an EXPRESS identifier",
        );
        check_error("name,中文\npump,泵\n,阀门", "line 3: column 1 has no identifier");
        check_error(
            "pump,泵\nvalve,\"阀门\ntank,水箱\n",
            "line 2: a quotation mark opens a cell and none closes it",
        );
        check_error("pump,1\nvalve,2", "line 1: found no column of Chinese or English names");
        check_error("pump\nvalve", "line 1: found no column of Chinese or English names");
    }

    #[test]
    fn a_row_with_the_wrong_separator_is_an_error() {
        let help = "is one cell; separate cells by a tab, `,` or `;`, the same in every row";
        check_error("pump,泵\nvalve，阀门", &format!("line 2: `valve，阀门` {help}"));
        check_error("valve，阀门\npump,泵", &format!("line 1: `valve，阀门` {help}"));
        check_error("pump,泵\nvalve\t阀门", &format!("line 1: `pump,泵` {help}"));
        check_error("pump,泵\ntank,水箱\nvalve\t阀门", &format!("line 3: `valve\t阀门` {help}"));
        check_error("pump 泵\nvalve 阀门", &format!("line 1: `pump 泵` {help}"));
    }

    #[test]
    fn chinese_lost_in_saving_is_an_error() {
        let cause = "the Chinese has turned into question marks; save the sheet as UTF-8";
        check_error("name,chinese\npump,?\nvalve,??", &format!("line 2: {cause}"));
        check_error("pump,?,Pump\nvalve,??,Valve", &format!("line 1: {cause}"));
    }
}
