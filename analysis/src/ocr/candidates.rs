//! The tokens that may start at each place of a block, whatever the grammar wants there.

use smallvec::SmallVec;

use super::Cost;
use super::channel::{Channel, UNDERSCORE_AS_GAP};
use super::evidence::{Evidence, PageEvidence};
use super::evident::slips;
use super::grammar::GRAMMAR;
use super::lexicon::{Class, Lexicon, WordId};
use super::role::Kinds;
use super::trie::Trie;
use crate::document::glyph::{Gap, Glyph, distance, shapes, starts_word, word_end};
use crate::document::text;

const LONGEST_NAME: usize = 120;
const LONGEST_STRING: usize = 400;
const MOST_VARIABLES: usize = 200;
/// Making one new name of two that the page uses apart.
const TWO_NAMES: Cost = 7.0;
const UNREADABLE_WORD: Cost = 10.0;
const UNREADABLE_MARK: Cost = 4.0;
const MOST_PIECES: usize = 4;
/// The dearest misreading that can make a glyph a quotation mark or a terminator.
const PLAUSIBLE: Cost = 7.0;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub word: WordId,
    pub end: usize,
    pub damage: Cost,
    /// Whether it may be a name inside a string, where names are printed in capitals.
    pub fits_string: bool,
}

/// The vocabularies to match against. The smaller one is, the more damage it can see through.
pub(super) struct Vocabularies {
    marks: Trie,
    keywords: Trie,
    known: Trie,
    page: Trie,
    local: Trie,
    /// In capitals.
    variables: Vec<String>,
}

fn trie(lexicon: &Lexicon, words: impl Iterator<Item = WordId>) -> Trie {
    Trie::new(words.map(|word| (lexicon[word].key.as_str(), word)))
}

impl Vocabularies {
    pub(super) fn new(lexicon: &mut Lexicon) -> Self {
        let small = ["0", "1", "2", "3", "0.0", "1.0"].map(|common| lexicon.intern(common));
        let literals = |keywords: bool| {
            let words = lexicon.words().filter(|(_, word)| matches!(word.class, Class::Literal(_)));
            words
                .filter(move |(_, word)| word.key.starts_with(char::is_alphabetic) == keywords)
                .map(|(id, _)| id)
        };
        let known = lexicon.words().filter(|(_, word)| word.known != Kinds::NONE).map(|(id, _)| id);
        Self {
            marks: trie(lexicon, literals(false).chain(small)),
            keywords: trie(lexicon, literals(true)),
            known: trie(lexicon, known),
            page: trie(lexicon, std::iter::empty()),
            local: trie(lexicon, std::iter::empty()),
            variables: Vec::new(),
        }
    }

    pub(super) fn set_page(&mut self, lexicon: &Lexicon, page: &PageEvidence) {
        let repeated = lexicon.words().filter(|(_, word)| word.printings >= 2).map(|(id, _)| id);
        self.page = trie(
            lexicon,
            page.names().chain(repeated).filter(|&word| lexicon[word].known == Kinds::NONE),
        );
    }

    pub(super) fn set_local(&mut self, lexicon: &Lexicon, evidence: &Evidence<'_>) {
        self.variables = evidence
            .variables()
            .take(MOST_VARIABLES)
            .map(|word| lexicon[word].key.clone())
            .collect();
        let words = evidence.local_words();
        self.local = trie(
            lexicon,
            words.filter(|&word| {
                matches!(lexicon[word].class, Class::Name | Class::Number | Class::Text)
            }),
        );
    }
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
    mark_tolerance: Cost,
    channel: &'b Channel,
    vocabularies: &'b mut Vocabularies,
    pub lexicon: &'b mut Lexicon,
}

impl<'b> Candidates<'b> {
    pub(super) fn new(
        source: &'b str,
        glyphs: &'b [Glyph],
        channel: &'b Channel,
        vocabularies: &'b mut Vocabularies,
        lexicon: &'b mut Lexicon,
        mark_tolerance: Cost,
    ) -> Self {
        let mut print = vec![Print::Mark; glyphs.len()];
        for start in (0..glyphs.len()).filter(|&at| starts_word(glyphs, at)) {
            let end = word_end(glyphs, start);
            let word = shapes(&glyphs[start..end]);
            print[start..end].fill(match () {
                () if word.len() > 1 && lexicon.is_trusted(&word) => Print::Trusted,
                () if word.len() > 1
                    && word.starts_with(char::is_alphabetic)
                    && lexicon.has_known_parts(&word) =>
                {
                    Print::WellFormed
                }
                () if word != "I"
                    && vocabularies.variables.contains(&word.to_ascii_uppercase()) =>
                {
                    Print::WellFormed
                }
                () => Print::Doubtful,
            });
        }
        Self { source, glyphs, print, mark_tolerance, channel, vocabularies, lexicon }
    }

    pub(super) fn at(&mut self, start: usize) -> Vec<Candidate> {
        let mut found = Vec::new();
        let Vocabularies { marks, keywords, known, page, local, .. } = &mut *self.vocabularies;
        let rest = &self.glyphs[start..];
        // A word may have a mark for its first letter, but not for its second as well.
        let may_be_word = rest[0].is_word()
            || rest.get(1).is_some_and(|second| second.is_word() && second.gap == Gap::None);
        let search = |trie: &mut Trie, tolerance, found: &mut Vec<Candidate>| {
            trie.matches(rest, self.channel, tolerance, |word, length, damage| {
                found.push(Candidate { word, end: start + length, damage, fits_string: true });
            });
        };
        // How much damage to see through, for marks and keywords, the declaration's names, and all names.
        let [fixed, near, far] = match self.print[start] {
            Print::Trusted => [6.0, 9.0, 6.0],
            Print::WellFormed => [9.0, 12.0, 8.0],
            Print::Mark => [10.0, 11.0, 8.0],
            Print::Doubtful => [13.0, 22.0, 10.0],
        };
        search(marks, self.mark_tolerance.min(fixed), &mut found);
        search(local, near, &mut found);
        if may_be_word {
            search(keywords, fixed, &mut found);
            search(page, far, &mut found);
            search(known, far, &mut found);
        }
        let is_long = word_end(rest, 0) >= 6
            || rest.iter().take(12).filter(|glyph| glyph.is_word()).count() >= 11;
        let is_explained = found.iter().any(|near| {
            near.end >= word_end(self.glyphs, start)
                && self.lexicon[near.word].known != Kinds::NONE
                && near.damage < 1.2 * (near.end - start) as Cost
                && near.end - start > 3
        });
        if self.lexicon.is_familiar
            && self.print[start] == Print::Doubtful
            && starts_word(self.glyphs, start)
            && is_long
            && !is_explained
        {
            search(known, 19.0, &mut found);
        }
        self.new_names(start, &mut found);
        self.numbers(start, &mut found);
        self.strings(start, &mut found);

        found.sort_by(|one, other| {
            (one.word, one.end)
                .cmp(&(other.word, other.end))
                .then(one.damage.total_cmp(&other.damage))
        });
        found.dedup_by_key(|candidate| (candidate.word, candidate.end));
        found.iter_mut().for_each(|candidate| candidate.damage += self.cut(candidate.end));
        found.retain(|candidate| {
            candidate.damage.is_finite() && self.respects_sound_print(start, candidate)
        });
        for candidate in &mut found {
            let small = self.glyphs[start..candidate.end]
                .iter()
                .filter(|glyph| glyph.shape.is_ascii_lowercase())
                .count();
            candidate.fits_string &= small * 4 <= candidate.end - start;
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
            ends.push((start + 1, UNREADABLE_MARK));
        } else if starts_word(self.glyphs, start) {
            let spelling = if self.print[start] == Print::Trusted {
                3.0
            } else {
                self.lexicon.dearest_letter() * (end - start) as Cost
            };
            ends.push((end, UNREADABLE_WORD + spelling));
        }
        // What a scanner makes of lines printed over each other, or of a script that it does not know.
        let chunk = self.glyphs[start..]
            .chunk_by(|_, next| next.gap == Gap::None)
            .next()
            .filter(|chunk| chunk[0].gap != Gap::None);
        let chunk = chunk.unwrap_or_default();
        let strange = chunk
            .iter()
            .filter(|glyph| {
                !glyph.printed.is_ascii()
                    && !glyph.is_han()
                    && (glyph.is_word() || glyph.shape == b'"')
            })
            .count();
        if strange > 0 && chunk.iter().filter(|glyph| !glyph.is_word()).count() >= 2 {
            ends.push((start + chunk.len(), 1.2 * chunk.len() as Cost));
        }
        ends
    }

    /// The cost of ending a token at `end`. A well-formed word is seldom cut, unless its first or last
    /// letter is a mark.
    fn cut(&self, end: usize) -> Cost {
        if end == self.glyphs.len() || !self.glyphs[end].is_word() || starts_word(self.glyphs, end)
        {
            return 0.0;
        }
        let is_at_edge = starts_word(self.glyphs, end - 1)
            || word_end(&self.glyphs[..self.glyphs.len().min(end + 2)], end) == end + 1;
        match self.print[end] {
            Print::WellFormed if is_at_edge => 4.0,
            Print::WellFormed => 9.0,
            Print::Trusted => Cost::INFINITY,
            Print::Doubtful | Print::Mark => 1.0,
        }
    }

    /// Print that makes sense as it stands is never read as some other word: that is how a
    /// departure from the reference survives.
    fn respects_sound_print(&self, start: usize, candidate: &Candidate) -> bool {
        let end = candidate.end;
        let word = &self.lexicon[candidate.word];
        if word.class == Class::Number
            && self.glyphs[start..end]
                .iter()
                .all(|glyph| glyph.shape.is_ascii_digit() || glyph.shape == b'.')
        {
            return shapes(&self.glyphs[start..end]).trim_end_matches('.')
                == word.key.trim_end_matches('.');
        }
        let least = self.print[start..end].iter().copied().min().unwrap_or(Print::Mark);
        let is_word = matches!(word.class, Class::Name | Class::Number)
            || word.key.starts_with(char::is_alphabetic);
        if !is_word || self.print[start] == Print::Mark || candidate.damage == 0.0 {
            return true;
        }
        let printed = shapes(&self.glyphs[start..end]);
        let is_evident = || slips(printed.as_bytes(), word.spelling.as_bytes()).is_some();
        if least >= Print::WellFormed {
            return is_evident();
        }
        // Where few names are misread, a cleanly printed one is at most a slip or two from the truth.
        let is_clean = !self.channel.is_rough
            && word.class == Class::Name
            && self.glyphs[start..end].iter().all(Glyph::is_word);
        !is_clean || is_evident() || distance(&printed, &word.key) <= 1 + word.key.len() / 8
    }

    /// The word at `start` as a name of its own, alone and joined to the pieces after it.
    fn new_names(&mut self, start: usize, found: &mut Vec<Candidate>) {
        if !self.glyphs[start].shape.is_ascii_alphabetic() {
            return;
        }
        let mut spellings = vec![(String::new(), 0.0)];
        let (mut at, mut fits_string) = (start, true);
        for _ in 0..MOST_PIECES {
            let end = word_end(self.glyphs, at);
            let piece = shapes(&self.glyphs[at..end]);
            let is_keyword =
                express_syntax::is_reserved(&piece) && !piece.contains(char::is_lowercase);
            if piece.is_empty() || is_keyword || end - start > LONGEST_NAME {
                return;
            }
            if at > start {
                let gap = self.glyphs[at].gap;
                fits_string &= gap == Gap::Line;
                spellings.iter_mut().for_each(|(_, damage)| *damage += self.channel.gap(gap));
                let (plain, damage) = spellings[0].clone();
                let (last, _) = spellings[spellings.len() - 1].clone();
                let is_name = |word: &str| {
                    self.lexicon.find(word).is_some_and(|id| self.lexicon[id].printings >= 2)
                };
                let are_names =
                    piece.starts_with(char::is_lowercase) && is_name(&plain) && is_name(&piece);
                spellings.push((format!("{plain}_"), damage + UNDERSCORE_AS_GAP));
                if are_names {
                    spellings.iter_mut().for_each(|(_, damage)| *damage += TWO_NAMES);
                }
                if last != plain {
                    spellings.push((format!("{last}_"), damage + 2.0 * UNDERSCORE_AS_GAP));
                }
            }
            let last = self.glyphs[end - 1].shape;
            let may_end_in_mark = piece.len() > 1
                && b";,')]"
                    .iter()
                    .any(|&mark| self.channel.misreadings(last)[usize::from(mark)] <= PLAUSIBLE);
            for (spelling, damage) in &mut spellings {
                spelling.push_str(&piece);
                for cut in 0..=usize::from(may_end_in_mark) {
                    let word = self.lexicon.intern(&spelling[..spelling.len() - cut]);
                    found.push(Candidate { word, end: end - cut, damage: *damage, fits_string });
                }
                if let Some((respelled, parts)) =
                    self.lexicon.respelled(spelling).filter(|_| starts_word(self.glyphs, start))
                {
                    let damage = *damage + self.channel.respelling() * parts as Cost;
                    found.push(Candidate {
                        word: self.lexicon.intern(&respelled),
                        end,
                        damage,
                        fits_string,
                    });
                }
            }
            at = end;
        }
    }

    /// Each prefix of the number at `start` that is itself a number.
    fn numbers(&mut self, start: usize, found: &mut Vec<Candidate>) {
        let (mut spelling, mut damage) = (String::new(), 0.0);
        for (at, glyph) in self.glyphs.iter().enumerate().skip(start).take(LONGEST_NAME) {
            let follows_point = spelling.ends_with('.');
            let fits = match glyph.shape {
                b'0'..=b'9' => true,
                b'%' => spelling.is_empty(),
                b'.' => !spelling.is_empty() && !spelling.contains(['.', '%']),
                b'e' | b'E' => spelling.contains('.') && !spelling.contains(['e', 'E']),
                b'+' | b'-' => spelling.ends_with(['e', 'E']),
                _ => false,
            };
            if !fits || (at > start && glyph.gap != Gap::None && !follows_point) {
                return;
            }
            damage += if at > start { self.channel.gap(glyph.gap) } else { 0.0 };
            spelling.push(char::from(glyph.shape));
            let is_cut_short = self
                .glyphs
                .get(at + 1)
                .is_some_and(|next| next.gap == Gap::None && next.shape.is_ascii_digit());
            if (!is_cut_short || word_end(self.glyphs, at) == at + 2)
                && (glyph.shape.is_ascii_digit() || glyph.shape == b'.')
            {
                found.push(Candidate {
                    word: self.lexicon.intern(&spelling),
                    end: at + 1,
                    damage,
                    fits_string: false,
                });
            }
        }
    }

    /// Strings of free text. One that has lost a quotation mark can only be a single word.
    fn strings(&mut self, start: usize, found: &mut Vec<Candidate>) {
        let glyphs = &self.glyphs[start..self.glyphs.len().min(start + LONGEST_STRING)];
        let channel = self.channel;
        let as_quote = |glyph: &Glyph| {
            Some(channel.misreadings(glyph.shape)[usize::from(b'\'')])
                .filter(|&cost| cost <= PLAUSIBLE && !glyph.is_word())
        };
        let lost_quote = GRAMMAR
            .index_of("'")
            .and_then(|quote| channel.omitted(quote))
            .map_or(Cost::INFINITY, |cost| cost + 2.0);
        let mut offer = |spelling: String, length: usize, damage: Cost| {
            found.push(Candidate {
                word: self.lexicon.intern(&spelling),
                end: start + length,
                damage,
                fits_string: false,
            });
        };
        if glyphs[0].shape == b'"' {
            offer("''".to_owned(), 1, 2.0);
            let digits =
                glyphs[1..].iter().take_while(|glyph| glyph.shape.is_ascii_hexdigit()).count();
            if digits > 0
                && digits % 8 == 0
                && glyphs.get(digits + 1).is_some_and(|close| close.shape == b'"')
            {
                offer(shapes(&glyphs[..digits + 2]), digits + 2, 0.0);
            }
        }
        let opening = as_quote(&glyphs[0]);
        let first = usize::from(opening.is_some());
        let (mut damage, mut is_one_word, mut at) = (opening.unwrap_or(lost_quote), true, first);
        while let Some(glyph) = glyphs.get(at) {
            let inside = || text(self.source, &glyphs[first..at]);
            if at > first
                && is_one_word
                && opening.is_some()
                && (!glyph.is_word() || glyph.gap != Gap::None)
            {
                offer(format!("'{}'", inside()), at, damage + lost_quote);
            }
            is_one_word &= at == 0 || glyph.gap == Gap::None;
            damage += if at > 0 && glyph.gap == Gap::Line { 6.0 } else { 0.0 };
            if let Some(closing) = as_quote(glyph).filter(|_| opening.is_some() || is_one_word) {
                let whole = text(self.source, &glyphs[..=at]);
                let mut between = whole.chars();
                between.next_back();
                offer(
                    format!("'{}'", between.skip(first).collect::<String>()),
                    at + 1,
                    damage + closing,
                );
                let is_doubled = glyph.printed == '\''
                    && glyphs
                        .get(at + 1)
                        .is_some_and(|next| next.printed == '\'' && next.gap == Gap::None);
                if is_doubled {
                    at += 1;
                } else if glyph.shape == b'\'' {
                    return;
                }
            }
            is_one_word &= glyph.is_word() || glyph.shape == b'-';
            if opening.is_none() && !is_one_word {
                return;
            }
            at += 1;
        }
    }
}
