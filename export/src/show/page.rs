//! Lays out an answer for a terminal: a head, and then sections of indented lines.

use express_analysis::inspect::UNOFFICIAL_MARK;
use express_messages::{Language, Message, msg};
use unicode_width::UnicodeWidthStr;

use crate::catalogue::{About, Passage, Position};

const WIDTH: usize = 100;
/// One long cell must not push all the others' neighbours out of sight.
const WIDEST_COLUMN: usize = 72;

pub(super) struct Page {
    language: Language,
    paragraphs: Vec<String>,
    needs_footnote: bool,
}

impl Page {
    pub(super) fn new(language: Language) -> Self {
        Self { language, paragraphs: Vec::new(), needs_footnote: false }
    }

    pub(super) fn finish(mut self) -> String {
        if self.needs_footnote {
            self.paragraph(format!("{UNOFFICIAL_MARK} {}", self.words(&msg!(unofficial_name))));
        }
        self.paragraphs.join("\n\n") + "\n"
    }

    pub(super) fn words(&self, message: &Message) -> String {
        message.words(self.language)
    }

    pub(super) fn paragraph(&mut self, text: String) {
        self.paragraphs.push(text);
    }

    /// Empty if it has none.
    pub(super) fn chinese_name(&mut self, about: &About) -> String {
        let name = about.chinese_name.as_ref().map(|it| it.borrowed());
        self.needs_footnote |= name.is_some_and(|it| it.needs_footnote());
        name.map(|it| it.marked()).unwrap_or_default()
    }

    /// `IfcWall · Wall · 墙`, what and where it is, and its documentation.
    pub(super) fn named_head(&mut self, about: &About, what: &Message) {
        let english =
            Some(about.english_name.clone()).filter(|it| !it.eq_ignore_ascii_case(&about.name));
        let mut names = vec![about.name.clone()];
        names.extend(
            english.into_iter().chain([self.chinese_name(about)]).filter(|it| !it.is_empty()),
        );
        self.head(&names.join(" · "), what, &about.source, &about.documentation);
    }

    pub(super) fn head(
        &mut self,
        title: &str,
        what: &Message,
        at: &Position,
        passages: &[Passage],
    ) {
        let what = self.words(what);
        let Position { file, line, column, .. } = at;
        self.paragraph(format!("{title}\n{} · {file}:{line}:{column}", what.trim_start()));
        for passage in passages {
            let heading = passage.heading();
            match heading {
                Some(heading) => {
                    self.section(&heading, passage.text.lines().map(Into::into).collect())
                }
                None => self.paragraph(passage.text.clone()),
            }
        }
    }

    /// Nothing is written if there are no lines.
    pub(super) fn section(&mut self, heading: &Message, lines: Vec<String>) {
        if !lines.is_empty() {
            self.paragraph(format!("{}\n{}", self.words(heading), indented(lines).join("\n")));
        }
    }

    /// Names with commas between them, in lines of a terminal's width.
    pub(super) fn names<'n>(
        &mut self,
        heading: &Message,
        names: impl IntoIterator<Item = &'n str>,
    ) {
        let mut lines: Vec<String> = Vec::new();
        for name in names {
            match lines.last_mut() {
                Some(line) if line.len() + name.len() + 5 <= WIDTH => *line += &format!(", {name}"),
                Some(line) => {
                    line.push(',');
                    lines.push(name.into());
                }
                None => lines.push(name.into()),
            }
        }
        self.section(heading, lines);
    }
}

pub(super) fn indented(lines: Vec<String>) -> Vec<String> {
    lines.into_iter().map(|it| format!("  {it}").trim_end().into()).collect()
}

/// Rows with their columns lined up. A column that is empty throughout is left out.
pub(super) fn table<const N: usize>(rows: &[[String; N]]) -> Vec<String> {
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<_> = (0..N).map(|it| width(it).min(WIDEST_COLUMN)).collect();
    let line = |row: &[String; N]| {
        let cells = row.iter().zip(&widths).filter(|it| *it.1 > 0);
        let padded = cells
            .map(|(cell, width)| cell.clone() + &" ".repeat(width.saturating_sub(cell.width())));
        padded.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

/// Source text whose first line lost its indent. The later lines keep their shape, at `margin`.
pub(super) fn source_lines(text: &str, margin: usize) -> Vec<String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\t', "  ");
    let mut lines = text.lines().filter(|it| !it.trim().is_empty());
    let first = lines.next().map(String::from);
    let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let shared = lines.clone().map(indent).min().unwrap_or_default();
    first.into_iter().chain(lines.map(|it| " ".repeat(margin) + it[shared..].trim_end())).collect()
}
