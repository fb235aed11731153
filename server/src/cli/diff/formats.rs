//! The output formats of `diff`. The fields of its JSON are a promise to users' scripts.

use std::io::{self, Write};

use express_analysis::{Language, Location, Message, msg};
use express_export::{Change, Diff};
use serde::Serialize;
use serde_json::{Value, json};

use super::change_log;
use super::data::Verdict;
use crate::cli::console::Console;
use crate::cli::editions::Editions;
use crate::cli::output::write_json;
use crate::cli::place::place;
use crate::cli::report::Span;
use crate::files;
use crate::text::printable_line;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Format {
    /// For people, with breaking changes first
    #[default]
    Text,
    /// For programs
    Json,
    /// A change log for release notes
    Markdown,
}

pub(super) struct Report<'a> {
    pub(super) diff: &'a Diff,
    pub(super) editions: &'a Editions,
    pub(super) files: &'a [Verdict],
    pub(super) console: Console,
}

#[derive(Serialize)]
struct Output<'a> {
    changes: Vec<JsonChange<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    files: Vec<Value>,
}

#[derive(Serialize)]
struct JsonChange<'a> {
    kind: &'static str,
    schema: &'a str,
    declaration: &'a str,
    old_name: Option<&'a str>,
    member: Option<&'a str>,
    breaking: bool,
    message: String,
    shifted: &'a [String],
    old: Option<Position>,
    new: Option<Position>,
}

#[derive(Serialize)]
struct Position {
    file: String,
    #[serde(flatten)]
    span: Span,
}

fn line(message: &Message, language: Language) -> String {
    printable_line(&message.words(language)).into_owned()
}

impl Report<'_> {
    pub(super) fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text => self.text(out, self.console.language),
            Format::Json => {
                write_json(out, &Output { changes: self.json(), files: self.json_files() })
            }
            Format::Markdown => {
                let language = self.console.data_language;
                change_log::write(out, self.diff, self.editions, language)?;
                change_log::write_files(out, self.diff, self.files, language)
            }
        }
    }

    /// The breaking changes and then the others, each under its heading, unless there are none.
    fn groups(&self) -> impl Iterator<Item = (Message, Vec<&Change>)> {
        let (breaking, other) =
            self.diff.changes.iter().partition::<Vec<_>, _>(|it| it.is_breaking);
        let groups = [(msg!(diff_heading_breaking), breaking), (msg!(diff_heading_other), other)];
        groups.into_iter().filter(|group| !group.1.is_empty())
    }

    fn text(&self, out: &mut dyn Write, language: Language) -> io::Result<()> {
        let [old, new] = self.editions.0.each_ref().map(|it| &it.snapshot);
        for (heading, changes) in self.groups() {
            writeln!(out, "{}", line(&heading, language))?;
            for change in changes {
                let at =
                    change.new.map(|it| place(new, it)).or(change.old.map(|it| place(old, it)));
                let at = at.unwrap_or_default();
                writeln!(out, "  {}: {}", printable_line(&at), line(&change.message, language))?;
            }
            writeln!(out)?;
        }
        writeln!(out, "{}", line(&self.diff.summary(), language))?;
        for verdict in self.files {
            writeln!(out, "\n{}", line(&verdict.summary(), language))?;
            for rejection in &verdict.rejections {
                for cause in rejection.causes(self.diff) {
                    writeln!(out, "  {}", line(&cause, language))?;
                }
                let (path, (number, column, message)) =
                    (files::name(&verdict.path), &rejection.first);
                writeln!(
                    out,
                    "    {}:{number}:{column}: {}",
                    printable_line(&path),
                    line(message, language)
                )?;
            }
        }
        Ok(())
    }

    fn json_files(&self) -> Vec<Value> {
        let file = |verdict: &Verdict| {
            let causes = verdict.rejections.iter().map(|it| {
                let (line, column, message) = &it.first;
                let message = message.words(self.console.data_language);
                json!({ "changes": it.changes, "errors": it.count, "line": line, "column": column, "message": message })
            });
            json!({
                "file": files::with_forward_slashes(&verdict.path),
                "rejected": verdict.is_rejected(),
                "old_errors": verdict.old_errors,
                "new_errors": verdict.new_errors(),
                "new_warnings": verdict.new_warnings,
                "causes": causes.collect::<Vec<_>>(),
            })
        };
        self.files.iter().map(file).collect()
    }

    fn json(&self) -> Vec<JsonChange<'_>> {
        let position = |side: usize, location: Location| {
            let file = self.editions.0[side].snapshot.file(location.file);
            Position { file: file.name(), span: Span::new(file, location.range) }
        };
        let changes = self.diff.changes.iter().map(|change| JsonChange {
            kind: change.kind.name(),
            schema: &change.schema,
            declaration: &change.declaration,
            old_name: change.old_name.as_deref(),
            member: change.member.as_deref(),
            breaking: change.is_breaking,
            message: change.message.words(self.console.data_language),
            shifted: &change.shifted,
            old: change.old.map(|it| position(0, it)),
            new: change.new.map(|it| position(1, it)),
        });
        changes.collect()
    }
}
