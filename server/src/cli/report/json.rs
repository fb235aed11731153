//! `--format json`. Its fields are a promise to users' scripts.

use express_analysis::{Diagnostic, Fix, Related, TextEdit};
use serde::Serialize;

use super::{Report, Span, pretty_json, severity_name};
use crate::project::File;

#[derive(Serialize)]
struct Output<'a> {
    diagnostics: Vec<JsonDiagnostic<'a>>,
}

#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    file: String,
    #[serde(flatten)]
    span: Span,
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    help: Option<&'a str>,
    related: Vec<JsonRelated<'a>>,
    fixes: Vec<JsonFix<'a>>,
}

#[derive(Serialize)]
struct JsonRelated<'a> {
    file: String,
    #[serde(flatten)]
    span: Span,
    message: &'a str,
}

#[derive(Serialize)]
struct JsonFix<'a> {
    title: &'a str,
    safe: bool,
    file: String,
    edits: Vec<JsonEdit>,
}

#[derive(Serialize)]
struct JsonEdit {
    #[serde(flatten)]
    span: Span,
    text: String,
}

pub(super) fn render(report: &Report) -> String {
    let diagnostics = report.diagnostics().map(|(file, found)| diagnostic(report, file, found));
    pretty_json(&Output { diagnostics: diagnostics.collect() })
}

fn diagnostic<'a>(report: &Report, file: &File, diagnostic: &'a Diagnostic) -> JsonDiagnostic<'a> {
    JsonDiagnostic {
        file: file.name(),
        span: Span::new(file, diagnostic.range),
        severity: severity_name(diagnostic.severity),
        code: diagnostic.rule.name(),
        message: &diagnostic.message,
        help: diagnostic.help.as_deref(),
        related: diagnostic.related.iter().map(|one| related(report, one)).collect(),
        fixes: diagnostic.fixes.iter().map(|one| fix(report, file, one)).collect(),
    }
}

fn related<'a>(report: &Report, Related { location, message }: &'a Related) -> JsonRelated<'a> {
    let file = report.snapshot.file(location.file);
    JsonRelated { file: file.name(), span: Span::new(file, location.range), message }
}

fn fix<'a>(report: &Report, file: &File, fix: &'a Fix) -> JsonFix<'a> {
    let file = report.snapshot.file(fix.file.unwrap_or(file.id));
    let edit = |edit: &TextEdit| JsonEdit {
        span: Span::new(file, edit.range),
        text: file.text.with_own_line_ends(&edit.text).into_owned(),
    };
    let edits = fix.edits.iter().map(edit).collect();
    JsonFix { title: &fix.title, safe: fix.safe, file: file.name(), edits }
}
