//! A standard prints its schema piece by piece in the text, and again in an annex.

use express_messages::msg;
use express_syntax::SyntaxKind::*;
use express_syntax::TextRange;
use rustc_hash::{FxHashMap, FxHashSet};

use super::entries::Entry;
use super::printings::Printing;

/// Gives a schema to what stands before the first head or after an end: one that declares its name,
/// or else the nearest.
pub(super) fn adopt_strays(printings: &mut [Printing<'_>]) {
    let (mut homes, mut strays, mut is_open) = (FxHashMap::default(), Vec::new(), false);
    for (at, Printing { entry, .. }) in printings.iter().enumerate() {
        is_open |= entry.kind() == SchemaHead;
        if !is_open {
            strays.push(at);
        } else if entry.is_declaration() && entry.kind() != ConstantBlock {
            homes.entry(entry.key()).or_insert(entry.schema);
        }
        is_open &= entry.kind() != SchemaEnd;
    }
    let first = printings.iter().map(|it| it.entry.schema).find(|it| !it.is_empty());
    for at in strays {
        let entry = &mut printings[at].entry;
        let nearest = if entry.schema.is_empty() { first } else { None };
        entry.schema = homes.get(&entry.key()).copied().or(nearest).unwrap_or(entry.schema);
    }
}

/// Leaves the best printing of each declaration in the place of the first. Gives the prints of
/// those that are dropped.
pub(super) fn drop_repeats(printings: &mut Vec<Printing<'_>>) -> Vec<TextRange> {
    blank_repeated_interfaces(printings);
    let (mut kept, mut dropped): (Vec<Printing<'_>>, _) = (Vec::new(), Vec::new());
    let mut by_name = FxHashMap::default();
    for mut printing in std::mem::take(printings) {
        let entry = printing.entry;
        let is_named =
            entry.is_declaration() && entry.kind() != ConstantBlock && !entry.name.is_empty();
        let first = is_named
            .then(|| *by_name.entry((entry.schema_key(), entry.key())).or_insert(kept.len()));
        let Some(first) = first.and_then(|at| kept.get_mut(at)) else {
            kept.push(printing);
            continue;
        };
        if printing.excels(first) {
            std::mem::swap(first, &mut printing);
            first.repeats = std::mem::take(&mut printing.repeats);
        }
        first.label = first.label.or(printing.label);
        dropped.push(printing.print.range);
        first.repeats.push(printing);
    }
    for best in &mut kept {
        // A printing that is more damaged speaks against it only by holding more, or other things.
        let is_rival = |it: &Printing<'_>| {
            it.damage() <= best.damage()
                || it.entry.names().len() > best.entry.names().len()
                || !it.resembles(best)
        };
        if best.repeats.iter().any(|it| is_rival(it) && !it.entry.says_the_same(&best.entry)) {
            best.doubts.push(msg!(doubt_other_printing));
        }
    }
    *printings = kept;
    dropped
}

/// Takes the code from each interface clause that brings in nothing more than another does.
fn blank_repeated_interfaces(printings: &mut [Printing<'_>]) {
    let mut by_source: FxHashMap<_, Vec<(usize, FxHashSet<String>)>> = FxHashMap::default();
    for (at, Printing { entry, .. }) in printings.iter().enumerate() {
        if entry.kind() == Interface && entry.parses() {
            let (source, names) = interfaced(entry);
            by_source.entry((entry.schema_key(), source)).or_default().push((at, names));
        }
    }
    for mut clauses in by_source.into_values() {
        // A clause without a list comes first, and then the longest.
        clauses.sort_by_key(|(_, names)| (!names.is_empty(), std::cmp::Reverse(names.len())));
        let (mut known, mut has_all) = (FxHashSet::default(), false);
        for (at, names) in clauses {
            let is_known = |name: &String| known.contains(name) || (has_all && !name.contains(' '));
            if names.iter().all(is_known) && (has_all || !names.is_empty()) {
                printings[at].entry.code = "";
            }
            has_all |= names.is_empty();
            known.extend(names);
        }
    }
}

/// In lower case: the words before a clause's list, and each entry of the list, such as `a as b`.
fn interfaced(clause: &Entry<'_>) -> (String, FxHashSet<String>) {
    let tokens: Vec<_> = clause.tokens().collect();
    let pieces = tokens.split(|it| matches!(it.kind(), LParen | Comma | RParen | Semicolon));
    let mut pieces = pieces.filter(|it| !it.is_empty()).map(|piece| {
        piece.iter().map(|it| it.text().to_ascii_lowercase()).collect::<Vec<_>>().join(" ")
    });
    (pieces.next().unwrap_or_default(), pieces.collect())
}
