//! The output formats of `diff`. The fields of its JSON are a promise to users' scripts.

use std::io::{self, Write};
use std::path::Path;

use express_analysis::{Language, Location, Message, msg};
use express_export::{Change, ChangeKind, Diff};
use serde::Serialize;

use crate::cli::console::Console;
use crate::cli::output::write_json;
use crate::cli::place::place;
use crate::cli::report::Span;
use crate::files;
use crate::project::Snapshot;
use crate::text::printable_line;

/// In the order of a change log.
const KINDS: [ChangeKind; 5] = [
    ChangeKind::Removed,
    ChangeKind::Renamed,
    ChangeKind::Moved,
    ChangeKind::Changed,
    ChangeKind::Added,
];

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
    /// The old and the new, each with the path that was given for it.
    pub(super) editions: [(&'a Snapshot, &'a Path); 2],
    pub(super) console: Console,
}

#[derive(Serialize)]
struct Output<'a> {
    changes: Vec<JsonChange<'a>>,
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

fn kind_name(kind: ChangeKind) -> &'static str {
    match kind {
        ChangeKind::Added => "added",
        ChangeKind::Removed => "removed",
        ChangeKind::Renamed => "renamed",
        ChangeKind::Changed => "changed",
        ChangeKind::Moved => "moved",
    }
}

fn line(message: &Message, language: Language) -> String {
    printable_line(&message.words(language)).into_owned()
}

impl Report<'_> {
    pub(super) fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text => self.text(out, self.console.language),
            Format::Json => write_json(out, &Output { changes: self.json() }),
            Format::Markdown => self.markdown(out, self.console.data_language),
        }
    }

    /// The breaking changes and then the others, each under its heading, unless there are none.
    fn groups(&self) -> impl Iterator<Item = (Message, Vec<&Change>)> {
        let (breaking, other) =
            self.diff.changes.iter().partition::<Vec<_>, _>(|it| it.is_breaking);
        let groups = [(msg!(diff_heading_breaking), breaking), (msg!(diff_heading_other), other)];
        groups.into_iter().filter(|group| !group.1.is_empty())
    }

    fn counts(&self) -> Message {
        let changes = &self.diff.changes;
        if changes.is_empty() {
            return msg!(diff_nothing);
        }
        let [removed, renamed, moved, changed, added] =
            KINDS.map(|kind| changes.iter().filter(|it| it.kind == kind).count());
        let (total, breaking) = (changes.len(), changes.iter().filter(|it| it.is_breaking).count());
        msg!(diff_counts, total, breaking, added, removed, renamed, moved, changed)
    }

    fn text(&self, out: &mut dyn Write, language: Language) -> io::Result<()> {
        let [(old, _), (new, _)] = self.editions;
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
        writeln!(out, "{}", line(&self.counts(), language))
    }

    fn markdown(&self, out: &mut dyn Write, language: Language) -> io::Result<()> {
        let [old, new] = self.edition_names().map(|name| format!("`{}`", name.replace('`', "'")));
        writeln!(out, "# {}\n", line(&msg!(diff_heading, old, new), language))?;
        writeln!(out, "{}", line(&self.counts(), language))?;
        for (heading, changes) in self.groups() {
            writeln!(out, "\n## {}", line(&heading, language))?;
            if changes[0].is_breaking {
                writeln!(out, "\n{}", line(&msg!(diff_breaking_explained), language))?;
            }
            for kind in KINDS.into_iter().filter(|&kind| changes.iter().any(|it| it.kind == kind)) {
                let heading = msg!(diff_heading_kind, kind = kind_name(kind));
                writeln!(out, "\n### {}\n", line(&heading, language))?;
                for change in changes.iter().filter(|it| it.kind == kind) {
                    let mut words = line(&change.message, language);
                    if let Some(first) = words.get_mut(..1) {
                        first.make_ascii_uppercase();
                    }
                    match self.diff.new_schemas.len() {
                        2.. if change.schema != change.declaration => {
                            writeln!(out, "- {words} (`{}`)", printable_line(&change.schema))?
                        }
                        _ => writeln!(out, "- {words}")?,
                    }
                }
            }
        }
        Ok(())
    }

    /// The schemas' names if they tell the editions apart, and else the paths.
    fn edition_names(&self) -> [String; 2] {
        match (&self.diff.old_schemas[..], &self.diff.new_schemas[..]) {
            ([old], [new]) if !old.eq_ignore_ascii_case(new) => [old.clone(), new.clone()],
            _ => self.editions.map(|(_, path)| files::name(path)),
        }
    }

    fn json(&self) -> Vec<JsonChange<'_>> {
        let position = |side: usize, location: Location| {
            let file = self.editions[side].0.file(location.file);
            Position { file: file.name(), span: Span::new(file, location.range) }
        };
        let changes = self.diff.changes.iter().map(|change| JsonChange {
            kind: kind_name(change.kind),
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
