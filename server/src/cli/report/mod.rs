//! The output formats of `check`.

mod github;
mod json;
mod sarif;
mod text;

use express_analysis::{Diagnostic, Severity};
use express_syntax::TextRange;
use serde::Serialize;

pub(super) use self::text::TextOptions;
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
    pub(super) fn new(snapshot: &'a Snapshot, files: Vec<(&'a File, Vec<Diagnostic>)>) -> Self {
        Self { snapshot, files }
    }

    pub(super) fn render(&self, format: Format, options: TextOptions) -> String {
        match format {
            Format::Text => text::render(self, options),
            Format::Json => json::render(self),
            Format::Github => github::render(self),
            Format::Sarif => sarif::render(self),
        }
    }

    pub(super) fn count(&self, severity: Severity) -> usize {
        self.diagnostics().filter(|(_, diagnostic)| diagnostic.severity == severity).count()
    }

    fn diagnostics(&self) -> impl Iterator<Item = (&File, &Diagnostic)> {
        self.files.iter().flat_map(|(file, found)| found.iter().map(move |one| (*file, one)))
    }
}

/// Lines and character columns from one; the end is just past the last character.
#[derive(Serialize)]
pub(super) struct Span {
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
}

impl Span {
    pub(super) fn new(file: &File, range: TextRange) -> Self {
        let (line, column) = file.text.line_column(range.start());
        let (end_line, end_column) = file.text.line_column(range.end());
        Self { line, column, end_line, end_column }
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

fn pretty_json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("reports have only string keys") + "\n"
}
