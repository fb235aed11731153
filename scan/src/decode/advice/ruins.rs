//! Print that is too ruined for any vocabulary to match, as where two lines are printed over each
//! other. Only the few names that the declaration calls for are held against it.

use std::ops::Range;

use super::{Adviser, Hint};
use crate::costs::{self, Cost};
use crate::decode::reads::{Meaning, Read, Sighting};
use crate::language::grammar::Terminal;
use crate::language::lexicon::{Class, WordId};
use crate::language::role::Kinds;
use crate::page::glyph::{Gap, Glyph, distance, shapes};

const RUIN_LENGTHS: Range<usize> = 5..60;
const MOST_NAMES: usize = 80;
const MOST_RUINS: usize = 40;
/// As in `END ENTITY`.
const CLOSER_PIECES: usize = 2;
/// A shorter name is too easily a few letters away from another.
const SHORTEST_QUALIFIER: usize = 8;

impl Adviser<'_> {
    pub(super) fn ruins(&mut self, sightings: &[Sighting]) -> Vec<Hint> {
        if !self.glyph_costs.is_rough {
            return Vec::new();
        }
        let names = self.called_for(sightings);
        let glyphs = &self.block.glyphs;
        let mut end = 0;
        let chunks = glyphs.chunk_by(|_, next| next.gap == Gap::None).map(|chunk| {
            end += chunk.len();
            end - chunk.len()..end
        });
        let mut hints = Vec::new();
        for chunk in chunks.filter(|chunk| self.is_ruin(chunk)).take(MOST_RUINS) {
            // The ruin may go on after a gap.
            let next = (chunk.end + 1..glyphs.len()).find(|&at| glyphs[at].gap != Gap::None);
            let longer = next.filter(|&end| {
                glyphs[chunk.end].gap == Gap::Space && self.is_misread(&(chunk.end..end))
            });
            for end in std::iter::once(chunk.end).chain(longer) {
                hints.extend(self.resembled(chunk.start..end, &names));
            }
        }
        hints.extend(self.qualifiers(sightings, &names));
        hints
    }

    /// The closing keyword for the last words of a block, unless they were read as just that.
    /// Their pieces would make a clause of their own otherwise.
    pub(super) fn ruined_closer(&self, sightings: &[Sighting]) -> Option<Hint> {
        let is_closer = |it: &&Sighting| self.lexicon[it.word].key.starts_with("END_");
        // Without a head, any closing keyword is a guess.
        let body = sightings.get(2..).filter(|_| sightings[1].declares() != Kinds::NONE)?;
        let closer = body.iter().rev().take(2).find(is_closer)?;
        let glyphs = &self.block.glyphs;
        let end = glyphs.iter().rposition(Glyph::is_word).map_or(0, |last| last + 1);
        let is_start = |&at: &usize| glyphs[at].gap != Gap::None || glyphs[at - 1].shape == b';';
        let starts = (1..end).rev().take(RUIN_LENGTHS.end).filter(is_start).take(CLOSER_PIECES);
        let is_whole = !closer.glyphs.is_empty() && is_start(&closer.glyphs.start.max(1));
        let ruins = starts.filter(|_| !is_whole).map(|start| start..end);
        let hints = ruins.filter_map(|ruin| self.hint(&ruin, closer.word));
        hints.min_by(|one, other| one.damage.total_cmp(&other.damage))
    }

    /// None unless `ruin` is more like `word` than chance would have it.
    fn hint(&self, ruin: &Range<usize>, word: WordId) -> Option<Hint> {
        let (printed, key) = (shapes(&self.block.glyphs[ruin.clone()]), &self.lexicon[word].key);
        let distance = distance(&printed, key) as Cost;
        let length = (key.len() + printed.len()) as Cost / 2.0;
        let damage = costs::RUIN + costs::RUIN_DISTANCE * distance;
        (distance <= costs::MOST_RUIN * length).then(|| Hint { word, glyphs: ruin.clone(), damage })
    }

    /// The `names` that `ruin` may be, and was not read as.
    fn resembled(&self, mut ruin: Range<usize>, names: &[WordId]) -> Vec<Hint> {
        // Marks at its end may be code.
        let glyphs = &self.block.glyphs;
        ruin.end -= glyphs[ruin.clone()].iter().rev().take_while(|it| !it.is_word()).count();
        let is_read_there = |word: WordId| {
            self.reads_in(&ruin)
                .any(|read| matches!(read.meaning, Meaning::Token(it, _) if it == word))
        };
        let hints = names.iter().filter_map(|&word| self.hint(&ruin, word));
        hints.filter(|hint| !is_read_there(hint.word)).collect()
    }

    fn reads_in(&self, glyphs: &Range<usize>) -> impl Iterator<Item = &Read> {
        let first = self.reads.partition_point(|read| read.glyphs.end <= glyphs.start);
        self.reads[first..].iter().take_while(|read| read.glyphs.start < glyphs.end)
    }

    /// The names of the namesake, and those that the declaration uses but does not declare.
    fn called_for(&mut self, sightings: &[Sighting]) -> Vec<WordId> {
        let is_called_for = |it: &&Sighting| {
            matches!(it.terminal, Terminal::Name(role) if role.kinds.meets(Kinds::VARIABLE))
                && self.lexicon[it.word].known.meets(Kinds::ATTRIBUTE)
        };
        let mut names: Vec<WordId> =
            sightings.iter().filter(is_called_for).map(|it| it.word).collect();
        let namesake = self.namesake.unwrap_or_default().iter().skip(2).filter(|it| it.is_name());
        names.extend(namesake.map(|token| self.lexicon.intern(token.text)));
        names.sort_unstable();
        names.dedup();
        names.retain(|&word| self.lexicon[word].key.len() + 1 >= RUIN_LENGTHS.start);
        names.truncate(MOST_NAMES);
        names
    }

    /// Whether a run of glyphs is no word of any spelling, and was not read as known words.
    fn is_ruin(&self, chunk: &Range<usize>) -> bool {
        let glyphs = &self.block.glyphs[chunk.clone()];
        let is_dirt = |glyph: &Glyph| !glyph.is_word() && !b".,\\()[]:".contains(&glyph.shape);
        let is_jumble = |pair: &[Glyph]| {
            (is_dirt(&pair[0]) && pair[1].is_word())
                || pair.iter().all(|it| b".(:;/".contains(&it.shape))
                || (pair[0].shape == b'(' && pair[1].shape == b'-')
        };
        RUIN_LENGTHS.contains(&chunk.len())
            && glyphs.windows(2).any(is_jumble)
            && self.is_misread(chunk)
    }

    fn is_misread(&self, glyphs: &Range<usize>) -> bool {
        let is_failure = |read: &Read| match read.meaning {
            Meaning::Token(word, _) => {
                let word = &self.lexicon[word];
                let is_new = word.class == Class::Name && word.known == Kinds::NONE;
                is_new || word.class == Class::Text
            }
            Meaning::Speck => false,
            Meaning::Aside | Meaning::Unreadable => true,
        };
        glyphs.len() < RUIN_LENGTHS.end && self.reads_in(glyphs).any(is_failure)
    }

    /// A qualifier that resolves to nothing is no departure, however well it is spelled.
    fn qualifiers(&self, sightings: &[Sighting], names: &[WordId]) -> Vec<Hint> {
        let mut hints = Vec::new();
        for pair in sightings.windows(2).filter(|pair| self.is_unresolved(&pair[1])) {
            let (glyphs, mark) = (pair[1].glyphs.clone(), &self.lexicon[pair[0].word].key);
            if !matches!(mark.as_str(), "." | "\\") || glyphs.len() < SHORTEST_QUALIFIER {
                continue;
            }
            let printed = &self.block.glyphs[glyphs.clone()];
            for &word in names.iter().filter(|&&word| self.lexicon[word].known.meets(Kinds::TYPE)) {
                let key = &self.lexicon[word].key;
                if distance(&shapes(printed), key) <= costs::SAME_NAME_DISTANCE {
                    let damage = self.glyph_costs.damage(printed, key);
                    hints.push(Hint { word, glyphs: glyphs.clone(), damage });
                }
            }
        }
        hints
    }
}
