//! What one reading of a block tells the next. The search sees only a few tokens back, so whatever
//! takes the whole declaration to notice reaches it as advice about a place.

mod labels;
mod locals;
mod ruins;

use std::ops::Range;

use super::glyph_costs::GlyphCosts;
use super::reads::{Read, Sighting};
use crate::costs::Cost;
use crate::language::lexicon::{Lexicon, WordId};
use crate::language::objections::Ground;
use crate::language::outline::Declaration;
use crate::page::Block;

/// A word to try at a place, however unlike the print it is.
#[derive(Clone, PartialEq)]
pub(super) struct Hint {
    pub word: WordId,
    pub glyphs: Range<usize>,
    pub damage: Cost,
}

/// A token that the checker refused.
#[derive(Clone, PartialEq)]
pub(super) struct Objection {
    pub word: WordId,
    pub glyphs: Range<usize>,
    pub ground: Ground,
    /// Whether it was read as a value by itself. After a full stop the same name may be right.
    pub is_bare: bool,
}

/// Each list is in the order of the print.
#[derive(Default)]
pub(super) struct Advice {
    pub objections: Vec<Objection>,
    /// How names are declared, going by the rest of the declaration.
    pub names: Vec<Hint>,
    /// What ruined print may have been.
    pub ruins: Vec<Hint>,
}

/// All that advice on one block is drawn from.
pub(super) struct Adviser<'a> {
    pub block: &'a Block,
    pub reads: &'a [Read],
    pub objections: Vec<Objection>,
    /// The names that the page uses and declares nowhere.
    pub wanted: &'a [WordId],
    pub namesake: Option<Declaration<'a, 'a>>,
    pub glyph_costs: &'a GlyphCosts,
    pub lexicon: &'a mut Lexicon,
}

impl Adviser<'_> {
    /// Adds to `advice`, and puts the names that it decides on into `sightings`. Returns whether
    /// anything is new.
    pub(super) fn advise(mut self, advice: &mut Advice, sightings: &mut [Sighting]) -> bool {
        let mut names = self.local_names(sightings);
        names.extend(self.rule_labels(sightings));
        names.extend(self.labelled_name(sightings));
        let mut ruins = self.ruins(sightings);
        ruins.extend(self.ruined_closer(sightings));

        let is_new = |hint: &Hint, old: &[Hint]| {
            at(old, hint.glyphs.start).iter().all(|old| old.word != hint.word)
        };
        let is_made_before =
            |new: &Objection| advice.objections_at(&new.glyphs).any(|old| old.word == new.word);
        let has_news = names.iter().any(|hint| is_new(hint, &advice.names))
            || ruins.iter().any(|hint| is_new(hint, &advice.ruins))
            || !self.objections.iter().all(is_made_before);

        // Advice that was taken is kept, or the next reading would fall back.
        let is_read = |word: WordId, glyphs: &Range<usize>| {
            let first = sightings.partition_point(|it| it.glyphs.end <= glyphs.start);
            let mut there = sightings[first..].iter().take_while(|it| it.glyphs.start < glyphs.end);
            there.any(|it| it.word == word)
        };
        advice.objections.retain(|old| !is_read(old.word, &old.glyphs));
        advice.objections.append(&mut self.objections);
        advice.objections.sort_by_key(|objection| objection.glyphs.start);
        for (hints, new) in [(&mut advice.names, names), (&mut advice.ruins, ruins)] {
            hints.retain(|old| {
                is_read(old.word, &old.glyphs)
                    && !new.iter().any(|it| (it.word, &it.glyphs) == (old.word, &old.glyphs))
            });
            hints.extend(new);
            hints.sort_by_key(|hint| hint.glyphs.start);
        }
        has_news
    }

    fn is_unresolved(&self, sighting: &Sighting) -> bool {
        let start = sighting.glyphs.start;
        let found = self.objections.binary_search_by_key(&start, |it| it.glyphs.start);
        found.is_ok_and(|index| self.objections[index].ground == Ground::Unresolved)
    }
}

impl Advice {
    pub(super) fn objections_at(&self, glyphs: &Range<usize>) -> impl Iterator<Item = &Objection> {
        let next = self.objections.partition_point(|it| it.glyphs.start < glyphs.end);
        self.objections[..next].iter().rev().take_while(|it| it.glyphs.end > glyphs.start)
    }
}

/// The `hints` that start at `start`.
pub(super) fn at(hints: &[Hint], start: usize) -> &[Hint] {
    let rest = &hints[hints.partition_point(|hint| hint.glyphs.start < start)..];
    &rest[..rest.iter().take_while(|hint| hint.glyphs.start == start).count()]
}
