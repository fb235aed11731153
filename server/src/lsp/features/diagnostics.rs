//! Diagnostics, pushed or pulled.

use express_analysis::{Diagnostic, Language, Related, Rule, Severity, TextRange};
use tower_lsp::lsp_types::{self as lsp, DiagnosticSeverity};

use super::{decoding, misreadings};
use crate::fixes::message_with_help;
use crate::lsp::profile::ClientProfile;
use crate::lsp::rule_pages;
use crate::lsp::view::View;
use crate::project::File;

/// Also says whether this is the first pull for an open document.
pub(in crate::lsp) fn pull(view: &View, file: &File) -> (Vec<lsp::Diagnostic>, bool) {
    let found = of(view, file);
    let open = view.open.get_mut(&file.identity);
    let is_first = open.is_some_and(|mut open| open.pulled.replace(found.clone()).is_none());
    (found, is_first)
}

pub(in crate::lsp) fn of(view: &View, file: &File) -> Vec<lsp::Diagnostic> {
    let Some(foreign) = &file.foreign else {
        let garbled = decoding::fault(view, file).map(|(range, message)| {
            plain(view.range(file, range), DiagnosticSeverity::WARNING, view.words(&message))
        });
        let found = for_editor(view, file, view.snapshot.diagnostics(file));
        return garbled.into_iter().chain(found).collect();
    };
    let message = view.words(&foreign.refusal(file.path.file_name().unwrap_or_default().as_ref()));
    vec![plain(view.range(file, TextRange::default()), DiagnosticSeverity::INFORMATION, message)]
}

pub(in crate::lsp) fn for_editor(
    view: &View,
    file: &File,
    found: Vec<Diagnostic>,
) -> Vec<lsp::Diagnostic> {
    misreadings::grouped(view, file, found).iter().map(|one| convert(view, file, one)).collect()
}

pub(in crate::lsp) fn report(items: Vec<lsp::Diagnostic>) -> lsp::DocumentDiagnosticReportResult {
    let full = lsp::RelatedFullDocumentDiagnosticReport {
        related_documents: None,
        full_document_diagnostic_report: lsp::FullDocumentDiagnosticReport {
            result_id: None,
            items,
        },
    };
    lsp::DocumentDiagnosticReport::Full(full).into()
}

pub(in crate::lsp) fn convert(
    view: &View,
    file: &File,
    diagnostic: &Diagnostic,
) -> lsp::Diagnostic {
    let related = |related: &Related| lsp::DiagnosticRelatedInformation {
        location: view.location(&related.location),
        message: view.words(&related.message),
    };
    let shows_related = view.profile.related_information && !diagnostic.related.is_empty();
    let (range, message) =
        (view.range(file, diagnostic.range), view.words(&message_with_help(diagnostic)));
    lsp::Diagnostic {
        related_information: shows_related
            .then(|| diagnostic.related.iter().map(related).collect()),
        ..of_rule(
            diagnostic.rule,
            diagnostic.severity,
            range,
            message,
            &view.profile,
            view.language(),
        )
    }
}

pub(in crate::lsp) fn of_rule(
    rule: Rule,
    severity: Severity,
    range: lsp::Range,
    message: String,
    profile: &ClientProfile,
    language: Language,
) -> lsp::Diagnostic {
    let severity = match severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Info => DiagnosticSeverity::INFORMATION,
        Severity::Hint => DiagnosticSeverity::HINT,
    };
    let page = profile.rule_links.then(|| rule_pages::link(rule, language));
    let is_faded = profile.unnecessary_tag && rule.is_unused_code();
    lsp::Diagnostic {
        code: Some(lsp::NumberOrString::String(rule.name().to_owned())),
        code_description: page.flatten().map(|href| lsp::CodeDescription { href }),
        tags: is_faded.then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..plain(range, severity, message)
    }
}

/// One that belongs to no rule.
pub(in crate::lsp) fn plain(
    range: lsp::Range,
    severity: DiagnosticSeverity,
    message: String,
) -> lsp::Diagnostic {
    let source = Some(env!("CARGO_PKG_NAME").to_owned());
    lsp::Diagnostic { range, severity: Some(severity), source, message, ..Default::default() }
}
