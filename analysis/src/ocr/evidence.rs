//! How likely each token is before looking at the glyphs: from the rest of the page, the rest of
//! the declaration, and its namesake in the reference.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Cost;
use super::grammar::{GRAMMAR, Terminal};
use super::lexicon::{Lexicon, WordId};
use super::ngrams::{Forecast, History, Ngrams};
use super::outline::Declaration;
use super::role::{Kinds, Role};
use super::search::{Meaning, Read};

/// A name of this declaration or of its namesake.
const LOCAL_NAME: Cost = 3.0;
/// A name seen once elsewhere on the page.
const PAGE_NAME: Cost = 7.0;
const KNOWN_NAME: Cost = 8.0;
/// A new name with parts that no known name has, on a page whose names are known.
const ODD_NAME: Cost = 9.0;
const WRONG_KIND: Cost = 6.0;
/// The most that breaking a habit of the page or the namesake may cost, so that departures survive.
const SURPRISE: Cost = 3.0;

/// One token of an earlier reading.
#[derive(Clone)]
pub(super) struct Sighting {
    pub word: WordId,
    terminal: Terminal,
    glyphs: Range<usize>,
}

impl Sighting {
    pub(super) fn declares(&self) -> Kinds {
        match self.terminal {
            Terminal::Name(role) if role.declares => role.kinds,
            _ => Kinds::NONE,
        }
    }
}

pub(super) fn sightings(reads: &[Read]) -> Vec<Sighting> {
    let sighting = |read: &Read| match read.meaning {
        Meaning::Token(word, terminal) => {
            Some(Sighting { word, terminal, glyphs: read.glyphs.clone() })
        }
        _ => None,
    };
    reads.iter().filter_map(sighting).collect()
}

#[derive(Default)]
struct Tally {
    count: i32,
    declared: SmallVec<[Kinds; 4]>,
}

/// What the latest readings of a page's declarations hold.
#[derive(Default)]
pub(super) struct PageEvidence {
    names: FxHashMap<WordId, Tally>,
    tokens: Ngrams,
}

impl PageEvidence {
    pub(super) fn add(&mut self, sightings: &[Sighting]) {
        self.tokens.add(symbols(sightings), 1);
        for sighting in names(sightings) {
            let tally = self.names.entry(sighting.word).or_default();
            tally.count += 1;
            tally.declared.extend(Some(sighting.declares()).filter(|&kinds| kinds != Kinds::NONE));
        }
    }

    /// Takes back a declaration that is about to be read again, so that it is no witness for itself.
    pub(super) fn remove(&mut self, sightings: &[Sighting]) {
        self.tokens.add(symbols(sightings), -1);
        for sighting in names(sightings) {
            let tally = self.names.entry(sighting.word).or_default();
            tally.count -= 1;
            if let Some(index) =
                tally.declared.iter().position(|&kinds| kinds == sighting.declares())
            {
                tally.declared.swap_remove(index);
            }
        }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = WordId> {
        self.names.iter().filter(|(_, tally)| tally.count > 0).map(|(&word, _)| word)
    }
}

fn names(sightings: &[Sighting]) -> impl Iterator<Item = &Sighting> {
    sightings.iter().filter(|sighting| matches!(sighting.terminal, Terminal::Name(_)))
}

fn symbols(sightings: &[Sighting]) -> impl Iterator<Item = u32> {
    sightings.iter().map(|sighting| sighting.word.0)
}

/// The evidence for reading one declaration.
pub(super) struct Evidence<'p> {
    page: &'p PageEvidence,
    earlier: FxHashMap<WordId, Vec<&'p Sighting>>,
    namesake: FxHashMap<WordId, Kinds>,
    namesake_tokens: Ngrams,
    is_familiar: bool,
}

/// All that speaks for one word at one place.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    /// What it is declared as: in the namesake, in this declaration, by a trusted source, and
    /// elsewhere on the page.
    namesake: Kinds,
    own: Kinds,
    known: Kinds,
    declared: Kinds,
    sightings: i32,
    novelty: Cost,
    printings: i32,
    is_initial: bool,
    is_well_formed: bool,
}

impl Standing {
    /// Whether anything but its being printed says that a name exists.
    pub(super) fn is_vouched_for(&self) -> bool {
        self.namesake | self.own | self.known != Kinds::NONE
            || (self.is_well_formed && (self.declared != Kinds::NONE || self.printings >= 3))
    }
}

impl<'p> Evidence<'p> {
    pub(super) fn new(
        page: &'p PageEvidence,
        earlier: &'p [Sighting],
        namesake: Option<Declaration<'_, '_>>,
        lexicon: &mut Lexicon,
    ) -> Self {
        let mut evidence = Self {
            page,
            earlier: FxHashMap::default(),
            namesake: FxHashMap::default(),
            namesake_tokens: Ngrams::default(),
            is_familiar: lexicon.is_familiar,
        };
        names(earlier)
            .for_each(|sighting| evidence.earlier.entry(sighting.word).or_default().push(sighting));
        let words: Vec<WordId> = namesake
            .unwrap_or_default()
            .iter()
            .flat_map(|token| lexicon.intern_token(token.text))
            .collect();
        evidence.namesake_tokens.add(words.iter().map(|word| word.0), 1);
        // A name that the reference uses without declaring it can only have come from a string.
        let kinds = |word: WordId| {
            Some(lexicon[word].known).filter(|&kinds| kinds != Kinds::NONE).unwrap_or(Kinds::SCHEMA)
        };
        evidence.namesake.extend(words.iter().map(|&word| (word, kinds(word))));
        evidence
    }

    /// The variables that an earlier reading found declared.
    pub(super) fn variables(&self) -> impl Iterator<Item = WordId> {
        let is_variable = |sightings: &[&Sighting]| {
            sightings.iter().any(|sighting| sighting.declares() == Kinds::VARIABLE)
        };
        self.earlier
            .iter()
            .filter(move |(_, sightings)| is_variable(sightings))
            .map(|(&word, _)| word)
    }

    /// The words worth looking for however badly they are printed.
    pub(super) fn local_words(&self) -> impl Iterator<Item = WordId> {
        self.earlier.keys().chain(self.namesake.keys()).copied()
    }

    pub(super) fn standing(
        &self,
        word: WordId,
        glyphs: &Range<usize>,
        lexicon: &Lexicon,
    ) -> Standing {
        let mut standing = Standing {
            known: lexicon[word].known,
            novelty: lexicon[word].novelty,
            ..Standing::default()
        };
        standing.is_initial = lexicon[word].key.len() == 1;
        standing.is_well_formed = lexicon[word].is_well_formed;
        standing.namesake = self.namesake.get(&word).copied().unwrap_or_default();
        let is_elsewhere =
            |other: &Range<usize>| other.end <= glyphs.start || glyphs.end <= other.start;
        for sighting in self
            .earlier
            .get(&word)
            .into_iter()
            .flatten()
            .filter(|sighting| is_elsewhere(&sighting.glyphs))
            .take(16)
        {
            standing.sightings += 1;
            standing.own |= sighting.declares();
        }
        if let Some(tally) = self.page.names.get(&word) {
            standing.sightings += tally.count;
            standing.declared =
                tally.declared.iter().take(16).fold(Kinds::NONE, |all, &kinds| all | kinds);
        }
        // Readings copy each other's slips. Only the print can bear out a name that is declared nowhere.
        standing.printings = lexicon[word].printings;
        if standing.known | standing.own == Kinds::NONE && !self.is_familiar {
            let borne_out = standing.printings
                + i32::from(standing.declared != Kinds::NONE && standing.is_well_formed);
            standing.sightings = standing.sightings.min(borne_out).max(standing.printings - 1);
        }
        standing
    }

    /// The cost of a name in a role, by the best of the reasons to expect it.
    pub(super) fn name_cost(&self, standing: &Standing, role: Role) -> Cost {
        // Only a variable is declared twice in one declaration, and only a member twice on a page.
        let rivals =
            standing.own.without(Kinds::VARIABLE) | standing.declared.without(Kinds::MEMBERS);
        let is_taken = role.declares && rivals.meets(role.kinds);
        // Before a first reading has found the variables, any single letter may be one.
        let may_be_variable =
            standing.is_initial && self.earlier.is_empty() && role.kinds.meets(Kinds::VARIABLE);
        let is_own = standing.own.meets(role.kinds) && (!role.declares || standing.is_well_formed);
        if !is_taken && (standing.namesake.meets(role.kinds) || is_own || may_be_variable) {
            return LOCAL_NAME;
        }
        // Another declaration's variables are out of scope, though their names are often used again.
        let wanted = if role.declares { role.kinds } else { role.kinds.without(Kinds::VARIABLE) };
        let kinds = standing.known | standing.declared | standing.own | standing.namesake;
        let fits = !is_taken && (kinds == Kinds::NONE || kinds.meets(wanted));
        let mismatch = if fits {
            0.0
        } else if kinds == Kinds::LABEL || kinds == Kinds::SCHEMA {
            2.0 * WRONG_KIND
        } else {
            WRONG_KIND
        };
        let sightings = standing.sightings as Cost;
        let familiar = (PAGE_NAME - sightings.ln()).clamp(LOCAL_NAME + 0.5, KNOWN_NAME) + mismatch;
        if standing.known != Kinds::NONE {
            return familiar;
        }
        let oddity = match (standing.is_well_formed, self.is_familiar) {
            (false, true) => ODD_NAME,
            (false, false) if standing.printings == 0 => ODD_NAME / 3.0,
            _ => 0.0,
        };
        let new = standing.novelty + oddity + if role.declares { 2.0 } else { 4.0 };
        // The sightings of a name share the cost of spelling it, and its declaration vouches for it.
        // Where the names are known, though, an odd one is as likely the same slip made twice.
        let share = match (self.is_familiar, kinds != Kinds::NONE) {
            (true, true) if standing.is_well_formed => 0.5,
            (true, _) => 1.0,
            (false, true) => 0.5 / (sightings + 1.0),
            (false, false) => 1.5 / (sightings + 1.0),
        };
        if standing.sightings > 0 { new.min(familiar + share * new) } else { new }
    }

    pub(super) fn expectation(&self, history: History) -> Expectation<'_> {
        Expectation {
            page: self.page.tokens.forecast(history),
            namesake: self.namesake_tokens.forecast(history),
        }
    }
}

/// What the tokens just read lead one to expect.
pub(super) struct Expectation<'e> {
    page: Forecast<'e>,
    namesake: Forecast<'e>,
}

impl Expectation<'_> {
    /// The cost of `word`, given its cost by grammar and vocabulary alone.
    pub(super) fn cost(&self, word: WordId, terminal: Terminal, base: Cost) -> Cost {
        // Which of the two a page favours says nothing, since it may print one for the other throughout.
        let is_bound =
            terminal == Terminal::Figure || GRAMMAR.literals.get(word.0 as usize) == Some(&"?");
        let by_habit =
            if is_bound { (-base).exp() } else { self.page.probability(word.0, (-base).exp(), 0) };
        let cost = -self.namesake.probability(word.0, by_habit, 0).ln();
        cost.min(base + if is_bound { 0.0 } else { SURPRISE })
    }
}
