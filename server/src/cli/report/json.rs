//! `--format json`. Its fields are a promise to users' scripts.

use std::io::{self, Write};

use express_analysis::{Diagnostic, Fix, Language, Related, TextEdit};
use serde::Serialize;

use super::lazy::StreamedArray;
use super::{Report, Span, severity_name};
use crate::cli::output::write_json;
use crate::project::File;

#[derive(Serialize)]
struct Output<List> {
    diagnostics: List,
}

#[derive(Serialize)]
struct JsonDiagnostic {
    file: String,
    #[serde(flatten)]
    span: Span,
    severity: &'static str,
    code: &'static str,
    message: String,
    help: Option<String>,
    related: Vec<JsonRelated>,
    fixes: Vec<JsonFix>,
}

#[derive(Serialize)]
struct JsonRelated {
    file: String,
    #[serde(flatten)]
    span: Span,
    message: String,
}

#[derive(Serialize)]
struct JsonFix {
    title: String,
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

pub(super) fn write(out: &mut dyn Write, report: &Report, language: Language) -> io::Result<()> {
    let all =
        || report.diagnostics().map(|(file, found)| diagnostic(report, file, found, language));
    write_json(out, &Output { diagnostics: StreamedArray(all) })
}

fn diagnostic(
    report: &Report,
    file: &File,
    diagnostic: &Diagnostic,
    language: Language,
) -> JsonDiagnostic {
    JsonDiagnostic {
        file: file.name(),
        span: Span::new(file, diagnostic.range),
        severity: severity_name(diagnostic.severity),
        code: diagnostic.rule.name(),
        message: diagnostic.message.words(language),
        help: diagnostic.help.as_ref().map(|it| it.words(language)),
        related: diagnostic.related.iter().map(|one| related(report, one, language)).collect(),
        fixes: diagnostic.fixes.iter().map(|one| fix(report, file, one, language)).collect(),
    }
}

fn related(
    report: &Report,
    Related { location, message }: &Related,
    language: Language,
) -> JsonRelated {
    let file = report.snapshot.file(location.file);
    JsonRelated {
        file: file.name(),
        span: Span::new(file, location.range),
        message: message.words(language),
    }
}

fn fix(report: &Report, file: &File, fix: &Fix, language: Language) -> JsonFix {
    let file = report.snapshot.file(fix.file.unwrap_or(file.id));
    let edit = |edit: &TextEdit| JsonEdit {
        span: Span::new(file, edit.range),
        text: file.text.with_own_line_ends(&edit.text).into_owned(),
    };
    let edits = fix.edits.iter().map(edit).collect();
    JsonFix { title: fix.title.words(language), safe: fix.safe, file: file.name(), edits }
}
