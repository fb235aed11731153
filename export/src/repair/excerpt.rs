//! The declarations of a page alone, as a schema that says that it is not all there.

use express_analysis::scans::{EXCERPT, SUPPRESSION_MARKER};
use express_syntax::SyntaxKind::{SchemaEnd, SchemaHead};

use super::draft::Draft;
use super::outcome::{Assembly, Origin};
use super::printings::Printing;

/// Adds the head or the end of a schema where the page shows none. A document may leave out
/// anything, but a scanned schema that runs from head to end is complete.
pub(super) fn draft<'a>(
    printings: &[Printing<'_>],
    is_document: bool,
    assembly: Assembly<'a>,
) -> Draft<'a> {
    let entries = || printings.iter().map(|it| it.entry).filter(|it| !it.code.is_empty());
    let brackets = || entries().filter(|it| matches!(it.kind(), SchemaHead | SchemaEnd));
    let head = brackets().next().filter(|it| it.kind() == SchemaHead);
    let has_end = brackets().next_back().is_some_and(|it| it.kind() == SchemaEnd);
    let mark = format!("(* {SUPPRESSION_MARKER} {EXCERPT} *)\n");

    let mut draft = Draft::new(assembly.whereabouts);
    match head {
        None => draft.push(&format!("SCHEMA {EXCERPT};\n")),
        Some(head) if head.name == EXCERPT || entries().any(|it| it.leading.contains(&mark)) => {}
        Some(_) if is_document || !has_end => draft.push(&mark),
        Some(_) => {}
    }
    push_all(&mut draft, printings);
    if !has_end {
        draft.push("\nEND_SCHEMA;\n");
    }
    draft
}

pub(super) fn as_it_stands<'a>(printings: &[Printing<'_>], assembly: Assembly<'a>) -> Draft<'a> {
    let mut draft = Draft::new(assembly.whereabouts);
    push_all(&mut draft, printings);
    draft
}

fn push_all(draft: &mut Draft<'_>, printings: &[Printing<'_>]) {
    for printing in printings {
        draft.push_printing(printing, printing.entry.code, Origin::Page);
    }
}
