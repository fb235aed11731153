//! The query that stands between a damaged file and the rest of analysis.

use express_syntax::{Parse, SyntaxKind, TextRange, TextSize};

use super::departures::{Departure, departures};
use super::outline::Outline;
use super::reader::{Context, Name, Outcome, read_page, read_schema};
use super::role::Kinds;
use super::triage::{Triage, triage};
use crate::db::{Db, Project};
use crate::glossary::NameKind;
use crate::{Diagnostic, FileId, FileKind, Rule};

/// A longer text is not searched for EXPRESS.
const LONGEST_PAGE: usize = 16 << 20;

/// What a page, or a schema with misreadings, most likely says.
#[derive(PartialEq)]
pub(crate) struct Reading {
    pub(super) outcome: Outcome,
    pub(super) departures: Vec<Departure>,
    parse: Parse,
    is_page: bool,
    findings: Vec<Diagnostic>,
}

impl Reading {
    pub(crate) fn text(&self) -> &str {
        &self.outcome.clean.text
    }

    pub(crate) fn parse(&self) -> &Parse {
        &self.parse
    }

    pub(crate) fn is_page(&self) -> bool {
        self.is_page
    }

    /// The damage and the departures, on the original text.
    pub(crate) fn findings(&self) -> &[Diagnostic] {
        &self.findings
    }

    pub(crate) fn to_original(&self, range: TextRange) -> TextRange {
        self.outcome.clean.to_original(range)
    }

    #[expect(clippy::wrong_self_convention, reason = "the inverse of `to_original`")]
    pub(crate) fn from_original(&self, offset: TextSize) -> TextSize {
        self.outcome.clean.to_clean(offset)
    }

    fn new(outcome: Outcome, is_page: bool, departures: Vec<Departure>) -> Self {
        let departure =
            |it: &Departure| Diagnostic::new(Rule::ReferenceDeparture, it.range, &it.message);
        let findings = outcome
            .edits
            .iter()
            .map(|edit| edit.diagnostic())
            .chain(departures.iter().map(departure));
        Self {
            findings: findings.collect(),
            parse: Parse::new(&outcome.clean.text),
            outcome,
            departures,
            is_page,
        }
    }
}

/// None for sound text and for ordinary syntax errors, at the cost of a glance at the parse.
#[salsa::tracked]
pub(crate) fn reading(db: &dyn Db, file: FileId) -> Option<Reading> {
    let (text, parse) = (file.text(db), file.parse(db));
    let is_document = file.kind(db) == FileKind::Document;
    let is_known =
        |name: &str| Project::get(db).glossary(db).names().any(|known| known.name == name);
    let is_sound_schema =
        || parse.errors().next().is_none() && parse.items()[0].kind() == SyntaxKind::SchemaHead;
    let verdict = if is_document && !is_sound_schema() {
        Triage::Page
    } else {
        triage(text, parse, &is_known)
    };
    match verdict {
        Triage::Schema => None,
        Triage::Damaged(stretches) => {
            let outcome = with_context(db, file, |context| read_schema(text, &stretches, context));
            (!outcome.edits.is_empty()).then(|| Reading::new(outcome, false, Vec::new()))
        }
        Triage::Page if text.len() > LONGEST_PAGE => is_document.then(refusal),
        Triage::Page => with_context(db, file, |context| {
            let outcome = read_page(text, context);
            let departures = context.reference.map(|reference| departures_of(&outcome, reference));
            (is_document || !outcome.blocks.is_empty())
                .then(|| Reading::new(outcome, true, departures.unwrap_or_default()))
        }),
    }
}

fn refusal() -> Reading {
    let message = format!(
        "this document is too large to search for EXPRESS: the limit is {} MiB",
        LONGEST_PAGE >> 20
    );
    let findings = vec![Diagnostic::new(Rule::OcrUnreadable, TextRange::default(), message)];
    Reading { findings, ..Reading::new(Outcome::default(), true, Vec::new()) }
}

/// The departures from `reference`, on the original text.
pub(super) fn departures_of(outcome: &Outcome, reference: &Outline<'_>) -> Vec<Departure> {
    let unreadable: Vec<TextRange> =
        outcome.edits.iter().filter(|edit| edit.is_unreadable()).map(|edit| edit.range).collect();
    let is_complete = |declaration| {
        let place = outcome.clean.to_original(declaration);
        let next = unreadable.partition_point(|range| range.end() < place.start());
        unreadable.get(next).is_none_or(|range| range.start() > place.end())
    };
    let mut found = departures(&Outline::new(&outcome.clean.text), reference, is_complete);
    found
        .iter_mut()
        .for_each(|departure| departure.range = outcome.clean.to_original(departure.range));
    found.sort_by_key(|departure| departure.range.start());
    found
}

/// Runs `read` with the glossary and the file's reference.
pub(super) fn with_context<T>(
    db: &dyn Db,
    file: FileId,
    read: impl FnOnce(&Context<'_>) -> T,
) -> T {
    let glossary: Vec<Name<'_>> = Project::get(db)
        .glossary(db)
        .names()
        .map(|known| (known.name, kinds(known.kind)))
        .collect();
    let reference = file.reference(db).map(|reference| Outline::new(reference.text(db)));
    read(&Context {
        glossary: &glossary,
        reference: reference.as_ref(),
        checkpoint: &|| db.unwind_if_revision_cancelled(),
    })
}

fn kinds(kind: NameKind) -> Kinds {
    match kind {
        NameKind::Entity | NameKind::Type => Kinds::TYPE,
        NameKind::Function | NameKind::Rule => Kinds::FUNCTION,
        NameKind::Module => Kinds::SCHEMA,
        NameKind::Attribute => Kinds::ATTRIBUTE,
        NameKind::Item => Kinds::ITEM,
        NameKind::Label => Kinds::LABEL,
        NameKind::Variable => Kinds::VARIABLE,
    }
}
