//! `--format sarif`: SARIF 2.1.0.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;

use express_analysis::{Fix, Language, Message, Rule, Severity, TextEdit};
use serde::Serialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use super::lazy::StreamedArray;
use super::{Entries, Entry, Place, Source, Span};
use crate::cli::output::write_json;
use crate::files;
use crate::project::File;

#[derive(Serialize)]
struct Log<Results> {
    #[serde(rename = "$schema")]
    schema: &'static str,
    runs: [Run<Results>; 1],
    version: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Run<Results> {
    column_kind: &'static str,
    results: Results,
    tool: Value,
}

pub(super) fn write(
    out: &mut dyn Write,
    entries: &mut dyn Entries,
    language: Language,
) -> io::Result<()> {
    let base = Url::from_directory_path(files::absolute(Path::new("."))).ok();
    let (writer, entries) =
        (Writer { base, language, seen: RefCell::default() }, RefCell::new(entries));
    let results = StreamedArray { entries: &entries, convert: |it: &Entry| writer.result(it) };
    let tool = json!({ "driver": {
        "name": env!("CARGO_PKG_NAME"),
        "version": env!("CARGO_PKG_VERSION"),
        "rules": Rule::ALL.iter().map(|&it| rule(it, language)).collect::<Vec<_>>(),
    }});
    let runs = [Run { column_kind: "unicodeCodePoints", results, tool }];
    let schema = "https://json.schemastore.org/sarif-2.1.0.json";
    write_json(out, &Log { schema, runs, version: "2.1.0" })
}

struct Writer {
    /// The current folder. Files in it get relative URIs, which code scanning needs.
    base: Option<Url>,
    language: Language,
    /// How many results have had each file and fingerprint.
    seen: RefCell<HashMap<(String, String), usize>>,
}

impl Writer {
    /// By this, code scanning knows a finding again after its line has moved. Equal findings in one
    /// file are numbered.
    fn fingerprint(&self, entry: &Entry) -> String {
        let digest = ring::digest::digest(&ring::digest::SHA256, entry.identity().as_bytes());
        let hash: String = digest.as_ref()[..8].iter().map(|it| format!("{it:02x}")).collect();
        let mut seen = self.seen.borrow_mut();
        let count = seen.entry((entry.place.source.name(), hash.clone())).or_default();
        *count += 1;
        format!("{hash}:{count}")
    }

    fn result(&self, entry: &Entry) -> Value {
        let related = entry.related.iter().enumerate().map(|(id, one)| self.related(id, one));
        let mut result = json!({
            "ruleId": entry.code.name(),
            "ruleIndex": Rule::ALL.iter().position(|&rule| rule == entry.code),
            "level": level(entry.severity),
            "message": message(&entry.placed_message().words(self.language)),
            "locations": [{ "physicalLocation": self.location(entry.place) }],
            "partialFingerprints": { "expressLsp/v1": self.fingerprint(entry) },
            "relatedLocations": related.collect::<Vec<_>>(),
            "fixes": entry.fixes.iter().map(|(file, fix)| self.fix(file, fix)).collect::<Vec<_>>(),
        });
        if let Some(instance) = &entry.instance {
            result["properties"] = json!(instance);
        }
        result
    }

    fn related(&self, id: usize, (place, text): &(Place, Message)) -> Value {
        let location = self.location(*place);
        json!({ "id": id, "physicalLocation": location, "message": message(&text.words(self.language)) })
    }

    fn fix(&self, file: &File, fix: &Fix) -> Value {
        let replacement = |edit: &TextEdit| {
            let text = file.text.with_own_line_ends(&edit.text);
            json!({ "deletedRegion": region(Span::new(file, edit.range)), "insertedContent": { "text": text } })
        };
        json!({
            "description": message(&fix.title.words(self.language)),
            "artifactChanges": [{
                "artifactLocation": self.artifact(Source::Schema(file)),
                "replacements": fix.edits.iter().map(replacement).collect::<Vec<_>>(),
            }],
        })
    }

    fn location(&self, place: Place) -> Value {
        json!({ "artifactLocation": self.artifact(place.source), "region": region(place.span()) })
    }

    fn artifact(&self, source: Source) -> Value {
        let uri =
            Url::from_file_path(files::absolute(source.path())).map_or(source.name(), String::from);
        let relative = self.base.as_ref().and_then(|base| uri.strip_prefix(base.as_str()));
        let uri = relative.map_or(uri.clone(), |relative| relative.replace(':', "%3A"));
        // Browsers put up with these in a path, but RFC 3986 does not.
        let strict = ['[', ']', '|', '^'].into_iter().fold(uri, |uri, character| {
            uri.replace(character, &format!("%{:02X}", character as u8))
        });
        json!({ "uri": strict })
    }
}

fn rule(rule: Rule, language: Language) -> Value {
    let explanation = rule.explanation().words(language);
    let mut configuration = json!({ "level": level(rule.default_severity()) });
    if rule.group().is_some() {
        configuration["enabled"] = false.into();
    }
    json!({
        "id": rule.name(),
        "shortDescription": message(&rule.summary().words(language)),
        "fullDescription": message(&explanation),
        // GitHub's code scanning requires it.
        "help": message(&format!("{explanation}\n\n{}", rule.example())),
        "defaultConfiguration": configuration,
    })
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "note",
    }
}

/// In SARIF's plain text, braces mark placeholders and `[text](target)` is a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "\\](") })
}

fn region(Span { line, column, end_line, end_column, .. }: Span) -> Value {
    json!({ "startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column })
}
