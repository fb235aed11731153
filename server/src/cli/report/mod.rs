//! The output formats of `check` and `validate`.

mod entry;
mod github;
mod identity;
mod json;
mod lazy;
mod place;
mod sarif;
mod snippet;
mod text;

use std::io::{self, Write};

use express_analysis::{Diagnostic, Language, Message, Severity, msg};

pub(super) use self::entry::{Entries, Entry, Visit};
pub(super) use self::identity::remove_inherited;
pub(super) use self::place::{Place, Source, Span};
pub(super) use self::snippet::Printer;
pub(super) use self::text::{TextOptions, counts};
use super::caveats::Caveats;
use super::console::Console;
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

impl Format {
    /// Writes any format but text, which each command lays out for itself.
    pub(super) fn write_for_programs(
        self,
        out: &mut dyn Write,
        entries: &mut dyn Entries,
        language: Language,
    ) -> io::Result<()> {
        match self {
            Format::Text | Format::Json => json::write(out, entries, language),
            Format::Github => github::write(out, entries, language),
            Format::Sarif => sarif::write(out, entries, language),
        }
    }
}

/// What `check` has found.
pub(super) struct Report<'a> {
    snapshot: &'a Snapshot,
    files: Vec<(&'a File, Vec<Diagnostic>)>,
    pub(super) caveats: Caveats,
    /// Says how many findings were left out because an earlier edition has them too.
    pub(super) inherited: Option<Message>,
}

impl<'a> Report<'a> {
    pub(super) fn new(snapshot: &'a Snapshot, mut files: Vec<(&'a File, Vec<Diagnostic>)>) -> Self {
        // No program could apply an edit to unpacked text.
        for (_, found) in files.iter_mut().filter(|(file, _)| file.package.is_some()) {
            for diagnostic in found {
                diagnostic.fixes.clear();
            }
        }
        Self { snapshot, files, caveats: Caveats::of_checked(snapshot), inherited: None }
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
            _ => format.write_for_programs(out, &mut &*self, console.data_language),
        }
    }

    pub(super) fn count(&self, severity: Severity) -> usize {
        self.diagnostics().filter(|(_, diagnostic)| diagnostic.severity == severity).count()
    }

    fn diagnostics(&self) -> impl Iterator<Item = (&File, &Diagnostic)> {
        self.files.iter().flat_map(|(file, found)| found.iter().map(move |one| (*file, one)))
    }
}

impl Entries for &Report<'_> {
    fn each(&mut self, visit: Visit) {
        let entry = |(file, diagnostic)| Entry::in_schema(self.snapshot, file, diagnostic);
        let _ = self.diagnostics().map(entry).try_for_each(|it| visit(&it));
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
