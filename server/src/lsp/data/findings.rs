//! The findings of `validate`, as diagnostics.

use std::ops::ControlFlow;

use express_analysis::{Message, Rule, Severity, msg};
use express_exchange::{Exchange, Span};
use serde_json::json;
use tower_lsp::lsp_types::{self as lsp, CodeAction, CodeActionKind, DiagnosticSeverity};

use super::revision::{Findings, Joined, Revision};
use super::schemas::Lack;
use crate::data::{DataDiagnostic, DataPlace, Published, Validation};
use crate::lsp::features::{actions, diagnostics};
use crate::lsp::notify::SchemaOffer;
use crate::lsp::profile::OFFER_SCHEMA;
use crate::lsp::view::View;
use crate::threads;

/// One habit of an exporter can give a finding on every line, which would stall the editor.
const MOST_SHOWN: usize = 1000;

/// None if the revision was outdated before they were found.
pub(super) fn find(revision: &Revision) -> Option<Findings> {
    let mut findings = of_text(revision)?;
    let error = revision.config_error();
    findings
        .diagnostics
        .extend(error.map(|it| note(revision, 0..0, DiagnosticSeverity::ERROR, it)));
    Some(findings)
}

fn of_text(revision: &Revision) -> Option<Findings> {
    let file = match revision.read() {
        Ok(file) => file,
        Err(error) => return Some(failure(revision, error)),
    };
    if revision.is_outdated() {
        return None;
    }
    let joined = match revision.join() {
        Ok(joined) => joined,
        Err(error) => return Some(of_syntax(revision, file, error)),
    };
    // On the shared workers, a long rule would hold up the checks of a schema that is being edited.
    threads::on_workers(|| Ok(of_validation(revision, file, joined)))
        .unwrap_or_else(|error| Some(failure(revision, &error)))
}

pub(super) fn failure(revision: &Revision, cause: &Message) -> Findings {
    only(note(revision, 0..0, DiagnosticSeverity::ERROR, cause))
}

fn only(diagnostic: lsp::Diagnostic) -> Findings {
    Findings { diagnostics: vec![diagnostic], ..Findings::default() }
}

fn of_syntax(revision: &Revision, file: &Exchange, lack: &Lack) -> Findings {
    let message = match (lack, missing_schema(revision)) {
        (Lack::Failed(cause), _) => msg!(editor_syntax_only, cause),
        (Lack::NotFound, Some(offer)) => offer.message.into(),
        (Lack::NotFound, None) => msg!(editor_no_schema_named),
    };
    let mut findings = only(note(revision, header(file), DiagnosticSeverity::WARNING, &message));
    let problems = file.problems().iter();
    let mut all = problems.filter_map(|it| DataDiagnostic::of_problem(it, revision.config()));
    let shown = all.by_ref().take(MOST_SHOWN).map(|it| convert(revision, None, it));
    findings.diagnostics.extend(shown);
    findings.diagnostics.extend(count(revision, file, MOST_SHOWN + all.count()));
    findings
}

fn of_validation(revision: &Revision, file: &Exchange, joined: &Joined) -> Option<Findings> {
    let (view, compiled) = (revision.view(joined), joined.compiled());
    let progress = |_, _| match revision.is_outdated() {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let (schema, population, config) = (&compiled.schema, joined.population(), revision.config());
    let validation = Validation::run(view.analysis(), schema, file, population, config, &progress)?;

    let notes = compiled.notes.iter();
    let notes = notes.map(|it| note(revision, header(file), DiagnosticSeverity::INFORMATION, it));
    let mut findings = Findings { diagnostics: notes.collect(), ..Findings::default() };
    let (all, mut inspector) = (&validation.report.findings, validation.inspector());
    for finding in all.iter().take(MOST_SHOWN) {
        if revision.is_outdated() {
            return None;
        }
        let described = validation.describe(view.analysis(), &mut inspector, finding);
        if finding.rule.is_some() {
            findings.of_rules.push((described.span.clone(), finding.clone()));
        }
        findings.diagnostics.push(convert(revision, Some(&view), described));
    }
    findings.diagnostics.extend(count(revision, file, all.len()));
    Some(findings)
}

/// What is said of the whole file stands at the name of its schema.
fn header(file: &Exchange) -> Span {
    file.schema_names().first().map_or(0..0, |it| it.span.clone())
}

fn count(revision: &Revision, file: &Exchange, total: usize) -> Option<lsp::Diagnostic> {
    let message = msg!(editor_first_findings, total, shown = MOST_SHOWN);
    let (range, words) = (revision.range(header(file)), revision.words(&message));
    let (rule, language) = (Rule::TooManyDiagnostics, revision.language());
    (total > MOST_SHOWN).then(|| {
        diagnostics::of_rule(rule, Severity::Warning, range, words, revision.profile(), language)
    })
}

fn note(
    revision: &Revision,
    span: Span,
    severity: DiagnosticSeverity,
    message: &Message,
) -> lsp::Diagnostic {
    diagnostics::plain(revision.range(span), severity, revision.words(message))
}

fn convert(revision: &Revision, schema: Option<&View>, found: DataDiagnostic) -> lsp::Diagnostic {
    let DataDiagnostic { code, severity, span, message, help, related, .. } = found;
    let information = |(place, message): (DataPlace, Message)| {
        let location = match place {
            DataPlace::Data(span) => revision.location(span),
            DataPlace::Schema(location) => schema?.location(&location),
        };
        Some(lsp::DiagnosticRelatedInformation { location, message: revision.words(&message) })
    };
    let message = match help {
        Some(help) => msg!(message_with_help, message, help),
        None => message,
    };
    let (range, words, profile) =
        (revision.range(span), revision.words(&message), revision.profile());
    let shows_related = profile.related_information && !related.is_empty();
    lsp::Diagnostic {
        related_information: shows_related
            .then(|| related.into_iter().filter_map(information).collect()),
        ..diagnostics::of_rule(code, severity, range, words, profile, revision.language())
    }
}

/// None unless the file names a schema that was not found.
pub(super) fn missing_schema(revision: &Revision) -> Option<SchemaOffer> {
    revision.join().as_ref().err().filter(|it| matches!(it, Lack::NotFound))?;
    let names = revision.schema_names();
    let published = Published::first_meant_by(&names);
    let name = published.map(|it| it.0).or(names.first())?.clone();
    Some(SchemaOffer {
        text_document: lsp::TextDocumentIdentifier::new(revision.document.uri.clone()),
        message: revision.words(&msg!(editor_schema_missing, name = &name)),
        download: published.map(|it| it.1.name),
        name,
    })
}

/// On the name of a missing schema, the offer is made again.
pub(in crate::lsp) fn actions(
    revision: &Revision,
    range: lsp::Range,
) -> Option<lsp::CodeActionResponse> {
    let (asked, name) = (revision.span(range), header(revision.file()?));
    let is_here = asked.start <= name.end && name.start <= asked.end;
    let offer =
        missing_schema(revision).filter(|_| is_here && revision.profile().offers_schemas)?;
    let title = revision.words(&msg!(action_get_schema, name = &offer.name));
    let command = lsp::Command::new(title.clone(), OFFER_SCHEMA.into(), Some(vec![json!(offer)]));
    let (kind, command) = (Some(CodeActionKind::QUICKFIX), Some(command));
    let action = CodeAction { title, kind, command, ..Default::default() };
    Some(actions::in_clients_form(vec![action], revision.profile()))
}
