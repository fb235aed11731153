//! The output formats of `check`.

mod github;
mod json;
mod lazy;
mod sarif;
mod text;

use std::io::{self, Write};

use express_analysis::package::PageOrParagraph;
use express_analysis::{Diagnostic, Message, Severity, msg};
use express_syntax::TextRange;
use serde::Serialize;

pub(super) use self::text::TextOptions;
use super::console::Console;
use crate::fixes::message_with_help;
use crate::project::{File, Snapshot};

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// For people, with source lines
    #[default]
    Text,
    /// For programs
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

pub(super) struct Report<'a> {
    snapshot: &'a Snapshot,
    files: Vec<(&'a File, Vec<Diagnostic>)>,
}

impl<'a> Report<'a> {
    pub(super) fn new(snapshot: &'a Snapshot, mut files: Vec<(&'a File, Vec<Diagnostic>)>) -> Self {
        // No program could apply an edit to unpacked text.
        for (_, found) in files.iter_mut().filter(|(file, _)| file.package.is_some()) {
            for diagnostic in found {
                diagnostic.fixes.clear();
            }
        }
        Self { snapshot, files }
    }

    /// Writes as it goes, since a report can be far larger than what it reports on.
    pub(super) fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        options: TextOptions,
        console: Console,
    ) -> io::Result<()> {
        match format {
            Format::Text => text::write(out, self, options, console),
            Format::Json => json::write(out, self, console.data_language),
            Format::Github => github::write(out, self, console.data_language),
            Format::Sarif => sarif::write(out, self, console.data_language),
        }
    }

    pub(super) fn count(&self, severity: Severity) -> usize {
        self.diagnostics().filter(|(_, diagnostic)| diagnostic.severity == severity).count()
    }

    fn diagnostics(&self) -> impl Iterator<Item = (&File, &Diagnostic)> {
        self.files.iter().flat_map(|(file, found)| found.iter().map(move |one| (*file, one)))
    }
}

/// Lines and character columns from one; the end is just past the last character. In a PDF or a
/// Word file they count in the unpacked text, and the page or the paragraph is given too.
#[derive(Serialize)]
pub(super) struct Span {
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paragraph: Option<usize>,
}

impl Span {
    pub(super) fn new(file: &File, range: TextRange) -> Self {
        let (line, column) = file.text.line_column(range.start());
        let (end_line, end_column) = file.text.line_column(range.end());
        let (page, paragraph) = match file.place(range.start()) {
            Some(PageOrParagraph::Page(number)) => (Some(number), None),
            Some(PageOrParagraph::Paragraph(number)) => (None, Some(number)),
            None => (None, None),
        };
        Self { line, column, end_line, end_column, page, paragraph }
    }
}

/// For formats that have no field for a page or a paragraph.
fn placed_message(file: &File, diagnostic: &Diagnostic) -> Message {
    let message = message_with_help(diagnostic);
    match file.package {
        Some(_) => {
            msg!(message_at_place, place = file.place_words(diagnostic.range.start()), message)
        }
        None => message,
    }
}

pub(super) fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "info",
        Severity::Hint => "hint",
    }
}

/// For people; programs get [`severity_name`].
pub(super) fn severity_word(severity: Severity) -> Message {
    msg!(severity_word, severity = severity_name(severity))
}
