//! The tokens that may start at each place of a block, whatever the grammar wants there.

mod frames;
mod new_names;
mod sound_print;
mod values;
mod vocabularies;
mod wrapped;

use smallvec::SmallVec;

pub(super) use self::vocabularies::Vocabularies;
use self::wrapped::Wrapped;
use super::advice::{self, Advice};
use super::glyph_costs::GlyphCosts;
use super::trie::Trie;
use crate::costs::{self, Cost};
use crate::language::lexicon::{Class, Lexicon, WordId};
use crate::language::role::Kinds;
use crate::page::glyph::{Gap, Glyph, shapes, starts_word, word_end};

const LONGEST_NAME: usize = 120;
/// A declaration with more words than this is a vocabulary like the page's.
const MOST_LOCAL_WORDS: usize = 300;
/// In partial matches of a word, the unit in which work is counted.
const STEPS_PER_CANDIDATE: usize = 10;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub word: WordId,
    pub end: usize,
    pub damage: Cost,
    /// Whether it may be a name inside a string, where names are printed in capitals.
    pub fits_string: bool,
}

/// How much faith the word that a glyph is part of deserves.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Print {
    Doubtful,
    WellFormed,
    Trusted,
    /// The glyph is no part of a word.
    Mark,
}

pub(super) struct Candidates<'b> {
    source: &'b str,
    glyphs: &'b [Glyph],
    print: Vec<Print>,
    /// For each glyph, whether it follows the opening quote of a string that is printed whole.
    in_whole_string: Vec<bool>,
    /// In glyphs.
    widest_line: usize,
    mark_tolerance: Cost,
    /// The work done so far.
    pub steps: usize,
    glyph_costs: &'b GlyphCosts,
    vocabularies: &'b mut Vocabularies,
    pub lexicon: &'b mut Lexicon,
    advice: &'b Advice,
    pub wrapped: Vec<Wrapped>,
}

impl<'b> Candidates<'b> {
    pub(super) fn new(
        source: &'b str,
        glyphs: &'b [Glyph],
        glyph_costs: &'b GlyphCosts,
        vocabularies: &'b mut Vocabularies,
        lexicon: &'b mut Lexicon,
        advice: &'b Advice,
        mark_tolerance: Cost,
    ) -> Self {
        let mut print = vec![Print::Mark; glyphs.len()];
        for start in (0..glyphs.len()).filter(|&at| starts_word(glyphs, at)) {
            let end = word_end(glyphs, start);
            let word = shapes(&glyphs[start..end]);
            let is_usual = |id: WordId| {
                lexicon[id].correction.is_none()
                    && (!vocabularies.is_closed || vocabularies.declared.contains(&id))
            };
            let is_well_formed = || {
                word.len() > 1
                    && word.starts_with(char::is_alphabetic)
                    && lexicon.has_known_parts(&word)
                    && lexicon.find(&word).map_or(!vocabularies.is_closed, is_usual)
            };
            let is_variable =
                || word != "I" && vocabularies.variables.contains(&word.to_ascii_uppercase());
            print[start..end].fill(if word.len() > 1 && lexicon.is_trusted(&word) {
                Print::Trusted
            } else if is_well_formed() || is_variable() {
                Print::WellFormed
            } else {
                Print::Doubtful
            });
        }
        let lines = glyphs.chunk_by(|_, next| next.gap < Gap::Cell);
        Self {
            source,
            glyphs,
            print,
            in_whole_string: frames::whole_strings(glyphs),
            widest_line: lines.map(<[Glyph]>::len).max().unwrap_or_default(),
            mark_tolerance,
            steps: 0,
            glyph_costs,
            vocabularies,
            lexicon,
            advice,
            wrapped: Vec::new(),
        }
    }

    pub(super) fn at(&mut self, start: usize) -> Vec<Candidate> {
        let mut found = Vec::new();
        let Vocabularies { marks, keywords, known, page, local, local_words, frontiers, .. } =
            &mut *self.vocabularies;
        let rest = &self.glyphs[start..];
        // A word may have a mark for its first letter, but not for its second as well.
        let may_be_word = rest[0].is_word()
            || rest.get(1).is_some_and(|second| {
                second.is_word()
                    && second.gap == Gap::None
                    && self.print[start + 1] != Print::Trusted
            });
        let mut search = |trie: &Trie, tolerance, found: &mut Vec<Candidate>| {
            self.steps += trie.matches(
                rest,
                self.glyph_costs,
                tolerance,
                frontiers,
                |word, length, damage| {
                    found.push(Candidate { word, end: start + length, damage, fits_string: true });
                },
            );
        };
        // How much damage to see through, for marks and keywords, the declaration's names, and all names.
        let [fixed, near, far] = match self.print[start] {
            Print::Trusted => costs::TRUSTED_TOLERANCE,
            Print::WellFormed => costs::WELL_FORMED_TOLERANCE,
            Print::Mark => costs::MARK_TOLERANCE,
            Print::Doubtful => costs::DOUBTFUL_TOLERANCE,
        };
        search(marks, self.mark_tolerance.min(fixed), &mut found);
        if may_be_word || self.print.get(start + 1).is_some_and(|&next| next != Print::Trusted) {
            search(
                local,
                if local_words.len() > MOST_LOCAL_WORDS { far } else { near },
                &mut found,
            );
        }
        if may_be_word {
            search(keywords, fixed, &mut found);
            search(page, far, &mut found);
            search(known, far, &mut found);
        }
        let is_long = word_end(rest, 0) >= 6
            || rest.iter().take(12).filter(|glyph| glyph.is_word()).count() >= 11;
        let printed_end = word_end(self.glyphs, start);
        let is_explained = found.iter().any(|near| {
            near.end >= printed_end
                && self.lexicon[near.word].known != Kinds::NONE
                && near.damage < costs::EXPLAINED_GLYPH * (near.end - start) as Cost
                && near.end - start > 3
        });
        if self.lexicon.is_familiar
            && self.print[start] == Print::Doubtful
            && starts_word(self.glyphs, start)
            && is_long
            && !is_explained
        {
            search(known, costs::DEEP_TOLERANCE, &mut found);
        }
        self.new_names(start, &mut found);
        self.numbers(start, &mut found);
        self.strings(start, &mut found);

        self.steps += found.iter().map(|it| STEPS_PER_CANDIDATE + it.end - start).sum::<usize>();
        found.sort_by(|one, other| {
            (one.word, one.end)
                .cmp(&(other.word, other.end))
                .then(one.damage.total_cmp(&other.damage))
        });
        found.dedup_by_key(|candidate| (candidate.word, candidate.end));
        for candidate in found.iter_mut() {
            candidate.damage += self.cut(start, candidate)
                + self.fusion(start, candidate)
                + self.unfixing(start, candidate);
        }
        found.retain(|candidate| {
            candidate.damage.is_finite()
                && self.respects_sound_print(start, candidate)
                && !self.cuts_string(start, candidate)
        });
        self.respect_frame(start, &mut found);
        for candidate in &mut found {
            let small = self.glyphs[start..candidate.end]
                .iter()
                .filter(|glyph| glyph.shape.is_ascii_lowercase())
                .count();
            let word = &self.lexicon[candidate.word];
            let is_keyword = matches!(word.class, Class::Literal(_))
                && word.key.starts_with(char::is_alphabetic);
            if is_keyword
                && small == candidate.end - start
                && self.glyphs[0].shape.is_ascii_uppercase()
            {
                candidate.damage += costs::SMALL_KEYWORD;
            }
            candidate.fits_string &= small * costs::LETTERS_PER_SMALL <= candidate.end - start;
        }
        self.wrapped_names(start, &mut found);
        for hint in [&self.advice.names, &self.advice.ruins]
            .into_iter()
            .flat_map(|it| advice::at(it, start))
        {
            let (word, end) = (hint.word, hint.glyphs.end);
            let same = found.iter().position(|it| (it.word, it.end) == (word, end));
            let damage =
                same.map_or(hint.damage, |at| found.swap_remove(at).damage.min(hint.damage));
            found.push(Candidate { word, end, damage, fits_string: false });
        }
        // The likeliest first, so that the search can give up on the others sooner.
        found.sort_by(|one, other| {
            one.damage.total_cmp(&other.damage).then(other.end.cmp(&one.end))
        });
        found
    }

    /// Where unreadable text that begins at `start` may end, and what it costs. A word costs more
    /// than it would as code, so that nothing is given up for being new.
    pub(super) fn unreadable(&self, start: usize) -> SmallVec<[(usize, Cost); 2]> {
        let mut ends = SmallVec::new();
        let end = word_end(self.glyphs, start);
        if end == start {
            ends.push((start + 1, costs::UNREADABLE_MARK));
        } else if starts_word(self.glyphs, start) {
            let spelling = if self.print[start] == Print::Trusted {
                costs::TRUSTED_SPELLING
            } else {
                self.lexicon.dearest_letter() * (end - start) as Cost
            };
            ends.push((end, costs::UNREADABLE_WORD + spelling));
        }
        // What a scanner makes of lines printed over each other, or of a script that it does not know.
        let rest = if self.glyphs[start].gap == Gap::None { &[] } else { &self.glyphs[start..] };
        let chunk = rest.chunk_by(|_, next| next.gap == Gap::None).next().unwrap_or_default();
        let strange = chunk
            .iter()
            .filter(|glyph| {
                !glyph.printed.is_ascii()
                    && !glyph.is_han()
                    && !('！'..='～').contains(&glyph.printed)
                    && (glyph.is_word() || glyph.shape == b'"')
            })
            .count();
        if strange > 0 && chunk.iter().filter(|glyph| !glyph.is_word()).count() >= 2 {
            ends.push((start + chunk.len(), costs::NOISE_GLYPH * chunk.len() as Cost));
        }
        if self.glyphs[start].gap == Gap::Line {
            let line = rest.chunk_by(|_, next| next.gap < Gap::Cell).next().unwrap_or_default();
            if is_babble(line) && !self.print[start..start + line.len()].contains(&Print::Trusted) {
                ends.push((start + line.len(), costs::BABBLE_GLYPH * line.len() as Cost));
            }
        }
        ends
    }
}

/// Words side by side between stray marks, which is what an engine makes of a smudged line.
fn is_babble(line: &[Glyph]) -> bool {
    let are_apart =
        |pair: &[Glyph]| pair[0].is_word() && pair[1].is_word() && pair[1].gap == Gap::Space;
    !line[0].is_word()
        && line.iter().all(|glyph| !b";:,.()[]'\\".contains(&glyph.shape))
        && line.windows(2).any(are_apart)
}
