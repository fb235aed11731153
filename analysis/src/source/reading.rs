//! Reads a damaged file, so that the checks can run on the text that it most likely has.

use std::sync::Arc;

use express_scan::{self as scan, Condition, Context, Departure, Kinds, Name, Outline};
use express_syntax::{Parse, SyntaxKind, TextRange};

use super::{memories, wording};
use crate::base::db::{Db, Project};
use crate::glossary::{NameKind, TermSource};
use crate::{Diagnostic, FileId, FileKind, Rule};

/// What a page, or a schema with misreadings, most likely says.
#[derive(PartialEq)]
pub(crate) struct Reading {
    pub(crate) scan: scan::Reading,
    pub(crate) departures: Vec<Departure>,
    pub(super) parse: Parse,
    pub(crate) is_page: bool,
    /// The damage and the departures, on the original text.
    pub(crate) findings: Vec<Diagnostic>,
}

impl Reading {
    /// Whether what stands at `range` of the clean text rests on a guess.
    pub(crate) fn is_doubtful(&self, range: TextRange) -> bool {
        self.is_page && self.scan.is_doubtful(range)
    }

    fn of_page(scan: scan::Reading, departures: Vec<Departure>) -> Self {
        let refusal = scan.refusal().map(|why| {
            Diagnostic::new(Rule::OcrUnreadable, TextRange::default(), wording::refusal(why))
        });
        let findings = (refusal.into_iter())
            .chain(scan.edits().iter().map(wording::edit_finding))
            .chain(departures.iter().map(wording::departure_finding))
            .collect();
        Self { findings, parse: Parse::new(scan.text()), scan, departures, is_page: true }
    }

    fn of_schema(scan: scan::Reading, text: &str, parse: &Parse) -> Self {
        let mut parse = parse.clone();
        parse.reparse(text, scan.text());
        let findings = scan.edits().iter().map(wording::edit_finding).collect();
        Self { findings, parse, scan, departures: Vec::new(), is_page: false }
    }
}

/// Whether the file is sound, damaged or a page. Every request asks, and with a syntax error the
/// answer takes a while, so it is a query.
#[salsa::tracked]
fn condition(db: &dyn Db, file: FileId) -> Condition {
    let (text, parse) = (file.text(db), file.parse(db));
    let is_sound_schema =
        || parse.errors().next().is_none() && parse.items()[0].kind() == SyntaxKind::SchemaHead;
    if file.kind(db) == FileKind::Document && !is_sound_schema() {
        return Condition::Page;
    }
    let is_known =
        |name: &str| Project::get(db).glossary(db).names().any(|known| known.name == name);
    scan::condition(text, parse, &is_known)
}

/// Whether the file must be read as damaged text, which is slow. Finding that out is quick.
pub(crate) fn needs_reading(db: &dyn Db, file: FileId) -> bool {
    *condition(db, file) != Condition::Typed
}

/// None for sound text and for ordinary syntax errors.
#[salsa::tracked]
pub(crate) fn reading(db: &dyn Db, file: FileId) -> Option<Reading> {
    let (text, parse) = (file.text(db), file.parse(db));
    let is_document = file.kind(db) == FileKind::Document;
    match condition(db, file) {
        Condition::Typed => None,
        Condition::Damaged(stretches) => {
            let read = with_context(db, file, |context| {
                scan::read_schema(text, parse, stretches, context)
            });
            (!read.edits().is_empty()).then(|| Reading::of_schema(read, text, parse))
        }
        Condition::Page => with_context(db, file, |context| {
            let read = read_page(db, file, context);
            let departures = context.reference.map(|reference| read.departures(reference));
            (is_document || !read.blocks().is_empty())
                .then(|| Reading::of_page(read, departures.unwrap_or_default()))
        }),
    }
}

fn read_page(db: &dyn Db, file: FileId, context: &Context<'_>) -> scan::Reading {
    if let Some(memory) = file.is_typed_in(db).then(|| memories::recall(db, file)).flatten() {
        return scan::reread_page(file.text(db), context, &mut memories::lock(&memory));
    }
    let mut memory = None;
    let read = scan::reread_page(file.text(db), context, &mut memory);
    memories::keep(db, file, memory);
    read
}

/// Reads every broken declaration of a schema, and not only those that are evidently misread.
pub(crate) fn read_all_broken(db: &dyn Db, file: FileId) -> scan::Reading {
    let (text, parse) = (file.text(db), file.parse(db));
    let stretches = scan::broken_stretches(parse);
    with_context(db, file, |context| scan::read_schema(text, parse, &stretches, context))
}

/// The departures of `read` from the file's reference, if it has one.
pub(crate) fn departures(db: &dyn Db, file: FileId, read: &scan::Reading) -> Vec<Departure> {
    let reference = reference_of(db, file);
    reference.map(|reference| read.departures(reference)).unwrap_or_default()
}

self_cell::self_cell! {
    struct OutlinedText {
        owner: Arc<String>,
        #[covariant]
        dependent: Outline,
    }
}

/// A query, since a page is read at each key and its reference seldom changes.
#[salsa::tracked(no_eq)]
fn outlined(db: &dyn Db, file: FileId) -> OutlinedText {
    OutlinedText::new(file.text(db).clone(), |text| Outline::new(text))
}

fn reference_of(db: &dyn Db, file: FileId) -> Option<&Outline<'_>> {
    Some(outlined(db, file.reference(db)?).borrow_dependent())
}

/// Runs `read` with the glossary and the file's reference.
fn with_context<T>(db: &dyn Db, file: FileId, read: impl FnOnce(&Context<'_>) -> T) -> T {
    let glossary = Project::get(db).glossary(db);
    let names: Vec<Name<'_>> = glossary.names().map(|it| (it.name, kinds(it.kind))).collect();
    let declarations = names.iter().filter(|it| it.1 == Kinds::TYPE || it.1 == Kinds::FUNCTION);
    let terms = declarations.filter_map(|&(name, _)| {
        let term = glossary.term(name)?;
        let is_official = term.source != TermSource::Model;
        Some(scan::Term { name, chinese: term.chinese?, is_official })
    });
    read(&Context {
        glossary: &names,
        terms: &terms.collect::<Vec<_>>(),
        reference: reference_of(db, file),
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

#[cfg(test)]
mod tests {
    use crate::Rule;
    use crate::fixture::Fixture;

    #[test]
    fn a_fragment_is_a_scan_only_with_a_sign_of_print() {
        let rules = |statement: &str| {
            let found = Fixture::new(&format!(
                "-- It has no SCHEMA around it.
                 FUNCTION f(n : INTEGER) : INTEGER; {statement} RETURN (n); END_FUNCTION;
                 ENTITY e; s : ship; END_ENTITY;"
            ));
            found.diagnostics().iter().map(|it| it.rule).collect::<Vec<_>>()
        };
        for slip in ["IF (n > 0) n := 1;", "n := (n + 1;", "n := 1"] {
            let rules = rules(slip);
            assert!(rules.contains(&Rule::SyntaxError), "{slip}: {rules:?}");
            assert!(rules.iter().all(|it| !it.name().starts_with("ocr")), "{slip}: {rules:?}");
        }
        assert!(rules("n ：= 1;").iter().any(|it| it.is_ocr()));
    }
}
