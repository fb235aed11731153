//! The declarations of a page alone, as schemas that parse and say that they are not all there.

use express_analysis::scans::{EXCERPT, SUPPRESSION_MARKER};
use express_syntax::SyntaxKind::*;
use rustc_hash::FxHashMap;

use super::constants;
use super::draft::Draft;
use super::outcome::{Assembly, Origin};
use super::printings::Printing;

/// Writes each schema once, however often the page opens it. A document may leave out anything,
/// but a scanned schema that runs from head to end is complete.
pub(super) fn draft<'a>(
    printings: &[Printing<'_>],
    is_document: bool,
    assembly: Assembly<'a>,
) -> Draft<'a> {
    let (mut schemas, mut by_name) = (Vec::<Vec<&Printing<'_>>>::new(), FxHashMap::default());
    for printing in printings {
        let at = *by_name.entry(printing.entry.schema_key()).or_insert(schemas.len());
        schemas.resize(schemas.len().max(at + 1), Vec::new());
        schemas[at].push(printing);
    }
    let entries = || printings.iter().map(|it| it.entry);
    let last_bracket = entries().rfind(|it| matches!(it.kind(), SchemaHead | SchemaEnd));
    let has_end = last_bracket.is_some_and(|it| it.kind() == SchemaEnd);
    let mark = format!("(* {SUPPRESSION_MARKER} {EXCERPT} *)\n");
    let is_marked = entries().next().is_none_or(|first| ["", EXCERPT].contains(&first.schema))
        || entries().any(|it| it.leading.contains(&mark));

    let mut draft = Draft::new(assembly.whereabouts);
    if !is_marked && (is_document || !has_end) {
        draft.push(&mark);
    }
    for schema in &schemas {
        push_schema(&mut draft, schema);
    }
    draft
}

/// In the order that EXPRESS asks for. The head and the end are added if the page shows none.
fn push_schema(draft: &mut Draft<'_>, printings: &[&Printing<'_>]) {
    let sound = |kind| {
        let is_wanted = move |it: &&Printing<'_>| it.entry.kind() == kind && it.entry.parses();
        printings.iter().copied().filter(is_wanted)
    };
    match sound(SchemaHead).next() {
        Some(head) => push_as_read(draft, head),
        None => {
            let name = Some(printings[0].entry.schema).filter(|it| !it.is_empty());
            draft.push(&format!("\nSCHEMA {};\n", name.unwrap_or(EXCERPT)));
        }
    }
    sound(Interface).for_each(|it| push_as_read(draft, it));
    constants::push_joined(draft, sound(ConstantBlock).collect(), str::to_owned);

    let (head, end) = (sound(SchemaHead).next(), sound(SchemaEnd).next_back());
    let is = |one: Option<&Printing<'_>>, other| one.is_some_and(|it| std::ptr::eq(it, other));
    for &printing in printings {
        match printing.entry.kind() {
            Eof if end.is_some() => {}
            _ if !printing.entry.parses() => draft.push_as_remark(printing),
            Interface | ConstantBlock => {}
            _ if is(head, printing) || is(end, printing) => {}
            SchemaHead | SchemaEnd => draft.push_remarks(&printing.entry),
            _ => push_as_read(draft, printing),
        }
    }
    match end {
        Some(end) => std::iter::once(end).chain(sound(Eof)).for_each(|it| push_as_read(draft, it)),
        None => draft.push("\nEND_SCHEMA;\n"),
    }
}

pub(super) fn as_it_stands<'a>(printings: &[Printing<'_>], assembly: Assembly<'a>) -> Draft<'a> {
    let mut draft = Draft::new(assembly.whereabouts);
    printings.iter().for_each(|it| push_as_read(&mut draft, it));
    draft
}

fn push_as_read(draft: &mut Draft<'_>, printing: &Printing<'_>) {
    draft.push_printing(printing, printing.entry.code, Origin::Page);
}
