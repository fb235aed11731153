//! What `repair` did to a document. The JSON fields are a promise to users' scripts.

use express_analysis::{Rule, msg};
use express_export::{Origin, Repair, RepairEdit as Edit};
use express_syntax::TextRange;
use serde::Serialize;
use serde_json::{Value, json};

use crate::cli::caveats::Caveats;
use crate::cli::console::Console;
use crate::cli::output;
use crate::cli::report::Span;
use crate::error::Result;
use crate::files;
use crate::project::Pages;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    /// One line for each edit and departure
    Text,
    /// For programs; it holds the schema too
    Json,
    /// A review sheet to hand over, with each declaration's print beside its reading
    Html,
}

pub(super) struct RepairReport<'a> {
    pub(super) pages: &'a Pages<'a>,
    pub(super) repair: &'a Repair,
    pub(super) caveats: &'a Caveats,
    pub(super) console: Console,
}

impl RepairReport<'_> {
    pub(super) fn print(&self, format: Format) -> Result<()> {
        match format {
            Format::Text => output::print(
                &self.lines(true).into_iter().map(|line| line + "\n").collect::<String>(),
            ),
            Format::Json => output::print_json(&self.json()),
            Format::Html => output::print(&self.sheet()),
        }
    }

    /// The lines about places that someone must compare with the printed page.
    pub(super) fn points_to_review(&self) -> Vec<String> {
        self.lines(false)
    }

    /// The edits, the origins if they are not all the same, then the departures.
    fn lines(&self, lists_all: bool) -> Vec<String> {
        let is_wanted = |edit: &Edit| lists_all || edit.is_unreadable();
        let edits = self.repair.edits.iter().filter(|edit| is_wanted(edit)).map(|edit| {
            let message = if edit.is_unreadable() {
                self.console.words(&edit.message)
            } else {
                format!(
                    "{} ({:.0}%)",
                    self.console.words(&edit.message),
                    (100.0 * edit.confidence).floor()
                )
            };
            self.line(edit.range, edit.rule.name(), &message)
        });
        let mut departures: Vec<_> = self.repair.departures.iter().collect();
        // What matters most comes last, where a terminal leaves it in view.
        departures.sort_by_key(|it| !it.is_doubtful);
        let departures = departures.into_iter().map(|it| {
            self.line(it.range, Rule::ReferenceDeparture.name(), &self.console.words(&it.message))
        });
        let accounts = &self.repair.accounts;
        let has_origins =
            self.pages.len() > 1 || accounts.iter().any(|it| it.origin != Origin::Page);
        let origins = accounts.iter().filter(|it| has_origins && !it.reading.is_empty());
        let origins =
            origins.filter(|it| lists_all || it.origin != Origin::Page).filter_map(|it| {
                let message =
                    msg!(repair_declaration_origin, name = &it.name, origin = it.origin.name());
                Some(self.line(it.print.as_ref()?.range, "origin", &self.console.words(&message)))
            });
        edits.chain(origins).chain(departures).collect()
    }

    fn line(&self, range: TextRange, topic: &str, message: &str) -> String {
        let (file, range) = self.pages.locate(range);
        let (line, column) = file.text.line_column(range.start());
        let place = match file.package {
            Some(_) => self.console.words(&file.whereabouts(range.start())),
            None => format!("{}:{line}:{column}", files::name(&file.path)),
        };
        format!("{place}: {topic}: {message}")
    }

    fn json(&self) -> Value {
        let language = self.console.data_language;
        let (unreadable, edits): (Vec<&Edit>, Vec<&Edit>) =
            self.repair.edits.iter().partition(|edit| edit.is_unreadable());
        let edit = |edit: &&Edit| {
            let fields = json!({
                "code": edit.rule.name(),
                "message": edit.message.words(language),
                "printed": edit.printed,
                "reading": edit.reading,
                "confidence": (f64::from(edit.confidence) * 100.0).floor() / 100.0,
            });
            self.placed(edit.range, fields)
        };
        let unreadable =
            unreadable.iter().map(|it| self.placed(it.range, json!({ "printed": it.printed })));
        let departures = self.repair.departures.iter();
        let departures = departures.map(|it| {
            self.placed(
                it.range,
                json!({ "message": it.message.words(language), "doubtful": it.is_doubtful }),
            )
        });
        let origins = self.repair.accounts.iter().filter(|it| !it.reading.is_empty()).map(|it| {
            let fields = json!({
                "name": it.name,
                "label": it.label,
                "origin": it.origin.name(),
                "doubtful": it.is_doubtful(),
                "doubts": it.doubts.iter().map(|it| it.words(language)).collect::<Value>(),
            });
            match &it.print {
                Some(print) => self.placed(print.range, fields),
                None => fields,
            }
        });
        json!({
            "file": self.pages.first().name(),
            "files": self.pages.files().map(|file| file.name()).collect::<Value>(),
            "origins": origins.collect::<Value>(),
            "declarations": self.repair.declarations,
            "syntax_errors": self.repair.syntax_errors,
            "edits": edits.iter().map(edit).collect::<Value>(),
            "unreadable": unreadable.collect::<Value>(),
            "departures": departures.collect::<Value>(),
            "notes": self.caveats.all().map(|it| it.words(language)).collect::<Value>(),
            "schema": self.repair.text,
        })
    }

    fn placed(&self, range: TextRange, fields: Value) -> Value {
        let (file, range) = self.pages.locate(range);
        json!(Placed { file: file.name(), span: Span::new(file, range), fields })
    }
}

#[derive(Serialize)]
struct Placed {
    file: String,
    #[serde(flatten)]
    span: Span,
    #[serde(flatten)]
    fields: Value,
}
