//! A page as a clean schema, with an account of what was changed.
//!
//! The reading of the page is cut into [`entries`], and [`printings`] ties each to its print. Those
//! get their [`doubts`], lose their [`repeats`], and make an [`excerpt`], or with the reference a
//! [`whole`] schema.

mod clauses;
mod constants;
mod doubts;
mod draft;
mod editions;
mod entries;
mod excerpt;
mod outcome;
mod printings;
mod repeats;
mod whole;

use express_analysis::scans::{Print, wording};
use express_analysis::{Analysis, FileId, FileKind, Rule};
use express_syntax::{Item, Parse, SyntaxKind};

pub use self::editions::conflicting_printings;
pub use self::outcome::{
    Account, Assembly, Conflict, Departure, Origin, Printed, Repair, RepairEdit,
};
use self::printings::Evidence;

/// The EXPRESS in a file as a clean schema. Sound text changes only in layout.
pub fn repair(analysis: &Analysis, file: FileId, assembly: Assembly<'_>) -> Repair {
    let source = analysis.source(file);
    let (mended, reparsed);
    let (scan, parse, mut departures) = match analysis.page_reading(file) {
        Some((scan, departures)) => (scan, source.parse, departures.to_vec()),
        None => {
            mended = analysis.mend_schema(file);
            reparsed = Parse::new(mended.0.text());
            (&mended.0, &reparsed, mended.1)
        }
    };
    let mut edits: Vec<RepairEdit> = scan.edits().iter().map(RepairEdit::new).collect();
    edits.sort_by_key(|edit| edit.range.start());

    let printed = analysis.text(file);
    let print = Print::new(&printed);
    let evidence = Evidence { scan, print: &print, edits: &edits, departures: &departures };
    let mut printings = evidence.printings(entries::cut(scan.text(), parse));
    let unread = evidence.unread_blocks(&printings);
    let is_scanned = source.is_page() && edits.iter().any(|it| it.rule != Rule::PrintedDialect);
    doubts::find(&mut printings, is_scanned.then(|| analysis.diagnostics(file)));
    let is_sound_schema = !source.is_page() && parse.errors().next().is_none();
    if !is_sound_schema {
        repeats::adopt_strays(&mut printings);
    }
    let repeats = if source.is_page() { repeats::drop_repeats(&mut printings) } else { Vec::new() };
    let draft = match analysis.reference(file).filter(|_| assembly.is_whole) {
        Some((text, parse)) => whole::draft(&printings, &entries::cut(text, parse), assembly),
        None if !is_sound_schema => {
            excerpt::draft(&printings, analysis.kind(file) == FileKind::Document, assembly)
        }
        None => excerpt::as_it_stands(&printings, assembly),
    };
    let (text, mut accounts, syntax_errors) = draft.finish();
    let declarations = accounts.iter().filter(|it| !it.reading.is_empty()).count();
    accounts.extend(unread);

    departures.retain(|it| !repeats.iter().any(|print| print.contains(it.range.start())));
    let departures = departures.iter().map(|it| Departure {
        range: it.range,
        message: wording::departure(it),
        is_doubtful: it.is_doubtful,
    });
    let is_code = |item: &Item| item.kind() != SyntaxKind::Eof && item.errors().is_empty();
    Repair {
        text,
        declarations,
        accounts,
        conflicts: conflicting_printings(analysis, &[file]),
        blocks: scan.blocks().to_vec(),
        has_code: !edits.is_empty() || source.parse.items().iter().any(is_code),
        refusal: scan.refusal().map(wording::refusal),
        edits,
        departures: departures.collect(),
        syntax_errors,
    }
}
