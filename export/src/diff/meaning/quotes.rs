//! Quotes two versions of some code from where their meanings part.

use express_syntax::compare::{Part, quote_from};
use express_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::reader::Code;
use crate::diff::edition::Pair;

/// The old and the new code. `parts` are all of it, and `codes` are what it means.
pub(super) fn quotes(pair: Pair<'_>, parts: [&Part<'_>; 2], codes: [&Code; 2]) -> [String; 2] {
    let [old, new] = codes.map(|it| &it.steps);
    let same = old.iter().zip(new).take_while(|(old, new)| old.1 == new.1).count();
    let ranges = [0, 1].map(|side| match codes[side].steps.get(same) {
        Some(step) => step.0,
        None if old.len() + new.len() > 2 * same => TextRange::empty(parts[side].extent().end()),
        None => parts[side].extent(),
    });
    let inside =
        |side: usize| codes[side].nodes.iter().filter(move |it| ranges[side].contains_range(it.0));
    [0, 1].map(|side| {
        let (entry, range) = ([pair.old, pair.new][side], ranges[side]);
        let others: FxHashSet<_> = inside(1 - side).map(|it| it.1).collect();
        let is_alike = inside(side).any(|it| others.contains(&it.1));
        let first = inside(side).find(|it| is_alike && !others.contains(&it.1));
        let start: TextSize = first.map_or(range.start(), |it| it.0.start());
        // The end of a block is shown by the keyword that follows it.
        let end = if range.is_empty() { entry.node.range().end() } else { range.end() };
        quote_from(&entry.tokens_in(TextRange::new(range.start(), end.max(range.start()))), start)
    })
}
