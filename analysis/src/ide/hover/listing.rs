//! Blocks of EXPRESS: aligned lists of attributes and enumeration items, and quoted source.

use super::card::{Span, text};
use super::writer::Writer;
use crate::model::Def;
use crate::msg;
use crate::semantics::UNOFFICIAL_MARK;

const LONGEST_LINE: usize = 2000;

/// One long entry must not push all the others' remarks out of sight.
const WIDEST_COLUMN: usize = 64;

impl Writer<'_> {
    /// The Chinese name for a listing, where a footnote says which are unofficial.
    pub(super) fn listed_name(&mut self, def: Def) -> Option<String> {
        let name = self.sema.chinese_name(def)?;
        self.has_footnote |= name.needs_footnote();
        Some(name.marked())
    }

    pub(super) fn footnote(&mut self) {
        if self.has_footnote {
            let note = msg!(unofficial_name);
            self.card.lines([vec![text(format!("{UNOFFICIAL_MARK} ")), Span::Aside(note)]]);
        }
    }
}

/// Lines of code, each with its remark in one column.
pub(super) fn with_remarks(rows: Vec<(String, Option<String>)>) -> Vec<String> {
    let widths = rows.iter().filter(|row| row.1.is_some()).map(|row| row.0.len());
    let width = widths.filter(|&it| it <= WIDEST_COLUMN).max().unwrap_or_default();
    let line = |(code, remark)| match remark {
        Some(remark) => format!("{code:width$}  -- {remark}"),
        None => code,
    };
    rows.into_iter().map(line).collect()
}

/// The lines of a clause, with the later ones moved left to a small indent.
pub(super) fn source_lines(source: &str) -> Vec<String> {
    let lines = source.split(['\r', '\n']).filter(|line| !line.trim().is_empty());
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = lines.clone().skip(1).map(indent).min().unwrap_or_default();
    let moved = |(position, line): (usize, &str)| match position {
        // Its name may be padded to line up with neighbours that are not shown.
        0 => line
            .split_once("  :")
            .map_or(line.into(), |(name, rest)| format!("{} :{rest}", name.trim_end())),
        _ if line.trim_start().to_ascii_uppercase().starts_with("END_") => line.trim_start().into(),
        _ => format!("  {}", &line[shared..]),
    };
    lines.enumerate().map(moved).collect()
}

pub(super) fn shortened(mut lines: Vec<String>, most: usize) -> Vec<String> {
    if lines.len() > most {
        lines.splice(most - 1.., ["…".into()]);
    }
    for line in lines.iter_mut().filter(|line| line.len() > LONGEST_LINE) {
        line.replace_range(line.floor_char_boundary(LONGEST_LINE).., "…");
    }
    lines
}
