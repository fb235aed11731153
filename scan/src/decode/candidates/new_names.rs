//! Names that no vocabulary lists, spelled from the print.

use std::ops::Range;

use super::{Candidate, Candidates, LONGEST_NAME};
use crate::costs::{self, Cost};
use crate::language::spelling::{is_filled, is_misread_keyword, parts, without_filler};
use crate::page::glyph::{Gap, shapes, starts_word, word_end};

const MOST_PIECES: usize = 4;

impl Candidates<'_> {
    /// The word at `start` as a name of its own, alone and joined to the pieces after it.
    pub(super) fn new_names(&mut self, start: usize, found: &mut Vec<Candidate>) {
        if !self.glyphs[start].shape.is_ascii_alphabetic() {
            return;
        }
        // The pieces joined as they are, with underscores, and with underscores but where a line ends.
        let mut spellings: [(String, Cost); 3] = Default::default();
        let (mut at, mut previous, mut is_spaced) = (start, String::new(), false);
        for _ in 0..if self.lexicon.is_snake_case { 2 * MOST_PIECES } else { MOST_PIECES } {
            let end = word_end(&self.glyphs[..self.glyphs.len().min(start + LONGEST_NAME + 1)], at);
            let piece = shapes(&self.glyphs[at..end]);
            let is_keyword =
                express_syntax::is_reserved(&piece) && !piece.contains(char::is_lowercase);
            let follows_name =
                at > start && self.lexicon.is_snake_case && !previous.contains(char::is_lowercase);
            if piece.is_empty() || (is_keyword && !follows_name) || end - start > LONGEST_NAME {
                return;
            }
            if at > start {
                if self.are_two_entries(start..at, at..end) {
                    return;
                }
                self.join(&mut spellings, &previous, &piece, self.glyphs[at].gap);
                is_spaced |= self.glyphs[at].gap != Gap::Line;
            }
            for (spelling, _) in spellings.iter_mut() {
                spelling.push_str(&piece);
            }
            for (index, (spelling, damage)) in spellings.iter().enumerate() {
                if spellings[..index].iter().all(|(other, _)| other != spelling) {
                    let fits_string = !is_spaced || (index > 0 && self.lexicon.is_snake_case);
                    let trimmed = without_filler(spelling);
                    let is_stray = at > start || is_filled(spelling);
                    let (spelling, damage) = match is_stray && trimmed.len() < spelling.len() {
                        true => (trimmed, *damage + self.glyph_costs.speck(b'_')),
                        false => (spelling.as_str(), *damage),
                    };
                    let word = self.lexicon.intern(spelling);
                    let name = Candidate { word, end, damage, fits_string };
                    self.offer_name(name, spelling, start, found);
                }
            }
            (at, previous) = (end, piece);
        }
    }

    /// Whether two words between the marks of a list have lost their comma, and are not one name.
    /// A name does not repeat its first or last word, nor wrap on a line that has room for it.
    fn are_two_entries(&self, first: Range<usize>, second: Range<usize>) -> bool {
        let glyphs = self.glyphs;
        let is_among = |at: usize, marks: &[u8]| {
            glyphs.get(at).is_some_and(|glyph| marks.contains(&glyph.shape))
        };
        if !is_among(first.start.wrapping_sub(1), b"(,") || !is_among(second.end, b",)") {
            return false;
        }
        let (one, other) = (shapes(&glyphs[first]), shapes(&glyphs[second.clone()]));
        let (one, other): (Vec<_>, Vec<_>) = (parts(&one).collect(), parts(&other).collect());
        let has_room = || {
            let line = glyphs[..second.start].iter().rev().take_while(|it| it.gap < Gap::Cell);
            line.count() + second.len() < self.widest_line
        };
        one.first() == other.first()
            || one.last() == other.last()
            || (glyphs[second.start].gap == Gap::Line && has_room())
    }

    fn join(&self, spellings: &mut [(String, Cost); 3], previous: &str, next: &str, gap: Gap) {
        let has_underscore = previous.ends_with('_') || next.starts_with('_');
        let are_words = self.lexicon.is_snake_case && gap == Gap::Space;
        let adds_underscore = [false, true, gap == Gap::Space].map(|adds| adds && !has_underscore);
        for ((spelling, damage), adds_underscore) in spellings.iter_mut().zip(adds_underscore) {
            *damage += self.glyph_costs.gap(gap)
                + if is_misread_keyword(next) { costs::TWO_NAMES } else { 0.0 };
            if adds_underscore {
                spelling.push('_');
                *damage += self.glyph_costs.lost(b'_', gap);
            } else if are_words && !has_underscore {
                *damage += costs::TWO_WORDS;
            }
        }
    }

    /// Offers a new name, and the names that it may be a misreading of.
    fn offer_name(
        &mut self,
        name: Candidate,
        spelling: &str,
        start: usize,
        found: &mut Vec<Candidate>,
    ) {
        found.push(name);
        let last = self.glyph_costs.misreadings(self.glyphs[name.end - 1].shape);
        if !starts_word(self.glyphs, name.end - 1)
            && spelling.len() > 1
            && b";,')]".iter().any(|&mark| last[usize::from(mark)] <= costs::PLAUSIBLE)
        {
            let word = self.lexicon.intern(&spelling[..spelling.len() - 1]);
            found.push(Candidate { word, end: name.end - 1, ..name });
        }
        if starts_word(self.glyphs, start) {
            let respelled = self.lexicon.respelled(spelling);
            let respelled = respelled.map(|(better, slips)| (self.lexicon.intern(&better), slips));
            let corrected = self.lexicon[name.word].correction.map(|better| (better, 1));
            found.extend(respelled.into_iter().chain(corrected).map(|(word, slips)| Candidate {
                word,
                damage: name.damage + self.glyph_costs.respelling() * slips as Cost,
                ..name
            }));
        }
    }
}
