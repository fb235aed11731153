//! The findings of one file, which are put into words only when a format asks for them.

use express_analysis::{Rule, Severity};
use express_eval::Inspector;

use crate::cli::report::{Entry, Source};
use crate::data::{DataDiagnostic, Validation};
use crate::project::Snapshot;

pub(super) enum Findings<'a> {
    Validated {
        source: Source<'a>,
        snapshot: &'a Snapshot,
        validation: &'a Validation<'a>,
        inspector: Box<Inspector<'a>>,
    },
    /// The file has no schema, so only its syntax was checked.
    OfSyntax { source: Source<'a>, diagnostics: Vec<DataDiagnostic> },
}

impl<'a> Findings<'a> {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Validated { validation, .. } => validation.report.findings.len(),
            Self::OfSyntax { diagnostics, .. } => diagnostics.len(),
        }
    }

    pub(super) fn kind(&self, at: usize) -> (Severity, Rule) {
        match self {
            Self::Validated { validation, .. } => {
                let finding = &validation.report.findings[at];
                (finding.severity, finding.code)
            }
            Self::OfSyntax { diagnostics, .. } => (diagnostics[at].severity, diagnostics[at].code),
        }
    }

    /// The rule, attribute or entity that a finding is about.
    pub(super) fn subject(&self, at: usize) -> Option<String> {
        match self {
            Self::Validated { validation, inspector, .. } => {
                inspector.subject(&validation.report.findings[at])
            }
            Self::OfSyntax { .. } => None,
        }
    }

    pub(super) fn entry(&mut self, at: usize) -> Entry<'a> {
        match self {
            Self::Validated { source, snapshot, validation, inspector } => {
                let finding = &validation.report.findings[at];
                let diagnostic = validation.describe(&snapshot.analysis, inspector, finding);
                Entry::in_data(*source, Some(snapshot), diagnostic)
            }
            Self::OfSyntax { source, diagnostics } => {
                Entry::in_data(*source, None, diagnostics[at].clone())
            }
        }
    }
}
