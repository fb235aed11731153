//! `--format github`: workflow commands that GitHub Actions shows as annotations.

use std::io::{self, Write};

use express_analysis::{Language, Severity};

use super::entry::try_each;
use super::{Entries, Entry, Span};
use crate::text::printable;

pub(super) fn write(
    out: &mut dyn Write,
    entries: &mut dyn Entries,
    language: Language,
) -> io::Result<()> {
    try_each(entries, |entry| out.write_all(annotation(entry, language).as_bytes()))
}

fn annotation(entry: &Entry, language: Language) -> String {
    let command = match entry.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "notice",
    };
    let Span { line, column, end_line, end_column, .. } = entry.place.span();
    // GitHub takes columns only for an annotation on one line.
    let columns = if line == end_line {
        format!(",col={column},endColumn={end_column}")
    } else {
        String::new()
    };
    format!(
        "::{command} file={},line={line},endLine={end_line}{columns},title={}::{}\n",
        escape_property(&entry.place.source.name()),
        entry.code.name(),
        escape_data(&entry.placed_message().words(language)),
    )
}

fn escape_data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

fn escape_property(text: &str) -> String {
    escape_data(text).replace(':', "%3A").replace(',', "%2C")
}
