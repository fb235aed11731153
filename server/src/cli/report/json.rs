//! `--format json`. Its fields are a promise to users' scripts.

use std::cell::RefCell;
use std::io::{self, Write};

use express_analysis::{Fix, Language, Message, TextEdit};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::entry::Instance;
use super::lazy::StreamedArray;
use super::{Entries, Entry, Place, Span, severity_name};
use crate::cli::output::write_json;
use crate::project::File;

struct Output<'a> {
    entries: RefCell<&'a mut dyn Entries>,
    language: Language,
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
    #[serde(flatten)]
    instance: Option<Instance>,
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

pub(super) fn write(
    out: &mut dyn Write,
    entries: &mut dyn Entries,
    language: Language,
) -> io::Result<()> {
    write_json(out, &Output { entries: RefCell::new(entries), language })
}

impl Serialize for Output<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        let convert = |entry: &Entry| diagnostic(entry, self.language);
        fields
            .serialize_entry("diagnostics", &StreamedArray { entries: &self.entries, convert })?;
        for (name, value) in self.entries.borrow().further_fields() {
            fields.serialize_entry(name, &value)?;
        }
        fields.end()
    }
}

fn diagnostic(entry: &Entry, language: Language) -> JsonDiagnostic {
    let related = |(place, message): &(Place, Message)| JsonRelated {
        file: place.source.name(),
        span: place.span(),
        message: message.words(language),
    };
    JsonDiagnostic {
        file: entry.place.source.name(),
        span: entry.place.span(),
        severity: severity_name(entry.severity),
        code: entry.code.name(),
        message: entry.message.words(language),
        help: entry.help.as_ref().map(|it| it.words(language)),
        related: entry.related.iter().map(related).collect(),
        fixes: entry.fixes.iter().map(|(file, one)| fix(file, one, language)).collect(),
        instance: entry.instance.clone(),
    }
}

fn fix(file: &File, fix: &Fix, language: Language) -> JsonFix {
    let edit = |edit: &TextEdit| JsonEdit {
        span: Span::new(file, edit.range),
        text: file.text.with_own_line_ends(&edit.text).into_owned(),
    };
    let edits = fix.edits.iter().map(edit).collect();
    JsonFix { title: fix.title.words(language), safe: fix.safe, file: file.name(), edits }
}
