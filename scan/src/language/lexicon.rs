//! Every word that a page may be read as, and how name-like a new spelling is.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::grammar::GRAMMAR;
use super::ngrams::{self, Ngrams};
use super::outline::qualified_name;
use super::page_words::PageWords;
use super::role::Kinds;
use super::slips::likely_reading;
use super::spelling::{
    LABEL_PREFIXES, in_case_of, is_misread_keyword, is_snake_case, parts, stem, without_filler,
};
use crate::costs::{self, Cost};
use crate::page::glyph::is_word_byte;

const END_OF_NAME: u32 = 0;
/// How many pairs of parts are compared, to find what the unknown ones are misreadings of.
const MOST_COMPARISONS: usize = 5_000_000;
/// How many of a page's distinct words are learnt from.
const MOST_PRINTED: usize = 30_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct WordId(pub u32);

impl WordId {
    /// A word that nothing has counted.
    pub(crate) const UNSEEN: Self = Self(u32::MAX - 2);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// A keyword or mark, by its index in the grammar.
    Literal(u16),
    Name,
    Number,
    Text,
}

#[derive(Clone)]
pub(crate) struct Word {
    pub spelling: String,
    /// The spelling in capitals.
    pub key: String,
    pub class: Class,
    /// What a trusted source says that the word names.
    pub known: Kinds,
    /// The cost of spelling the word out as a new one.
    pub novelty: Cost,
    /// Whether it is built from parts of known names.
    pub is_well_formed: bool,
    /// How often the page prints it exactly so.
    pub printings: i32,
    /// The commoner word of the page that this one is likely a misreading of.
    pub correction: Option<WordId>,
}

/// What names are made of.
#[derive(Clone, Default)]
struct Habits {
    letters: Ngrams,
    /// The words that `letters` has counted.
    examples: FxHashSet<String>,
    /// How often each part of a name, such as the `RELATED` of `RelatedObjects`, is seen.
    parts: FxHashMap<String, u32>,
    /// The parts of trusted names, without their endings.
    stems: FxHashSet<String>,
}

/// Each thread of each pass takes a copy, so the copies share nearly all that they hold.
#[derive(Clone, Default)]
pub(crate) struct Lexicon {
    words: Vec<Arc<Word>>,
    /// By their keys.
    ids: HashTable<WordId>,
    habits: Arc<Habits>,
    /// What each unknown part met so far is a misreading of.
    respellings: FxHashMap<String, Option<String>>,
    /// Whether the known names are of the page's own family.
    pub is_familiar: bool,
    /// Whether the page's own names have underscores between their words.
    pub is_snake_case: bool,
}

impl Lexicon {
    /// `printed` are the page's own words, to learn spelling from when the `known` names are of another family.
    pub(crate) fn new(known: &[(&str, Kinds)], printed: Option<&[String]>) -> Self {
        let mut lexicon = Self { is_familiar: printed.is_none(), ..Self::default() };
        for (index, literal) in (0..).zip(&GRAMMAR.literals) {
            lexicon.insert(literal, Class::Literal(index), 0.0);
        }
        for &(name, kinds) in known {
            lexicon.learn(name, 2, true);
            let id = lexicon.find(name).unwrap_or_else(|| lexicon.insert(name, Class::Name, 0.0));
            lexicon.word_mut(id).known |= kinds;
        }
        for label in LABEL_PREFIXES
            .iter()
            .flat_map(|prefix| (1..100).map(move |number| format!("{prefix}{number}")))
        {
            let id = lexicon.intern(&label);
            lexicon.word_mut(id).known |= Kinds::LABEL;
        }
        lexicon.learn_page(printed.unwrap_or_default());
        lexicon
    }

    fn learn_page(&mut self, words: &[String]) {
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let printed = PageWords::new(&words);
        let names = printed.names(&words).into_iter().take(MOST_PRINTED);
        let names: Vec<_> =
            names.map(|(word, count)| (word, count, printed.correction(word))).collect();
        let likeliest = || {
            names.iter().map(|(word, count, correction)| {
                (correction.as_ref().map_or(*word, |it| &it.name), *count)
            })
        };
        for (name, count) in likeliest() {
            self.learn(name, count as u32, false);
        }
        for (name, count) in likeliest() {
            let id = self.intern(name);
            self.word_mut(id).printings += count;
        }
        self.is_snake_case = is_snake_case(words.iter().copied());
        for (word, _, correction) in &names {
            let Some(correction) = correction else { continue };
            let (id, better) = (self.intern(word), self.intern(&correction.name));
            let word = self.word_mut(id);
            word.novelty +=
                if correction.is_evident { costs::SLIP_OF_COMMONER } else { costs::LIKE_COMMONER };
            (word.is_well_formed, word.correction) = (false, Some(better));
        }
    }

    fn learn(&mut self, word: &str, weight: u32, is_trusted: bool) {
        let Habits { letters, examples, parts: counts, stems } = Arc::make_mut(&mut self.habits);
        for part in parts(word).map(str::to_ascii_uppercase) {
            if let Some(stem) = stem(&part).filter(|it| is_trusted && !stems.contains(*it)) {
                stems.insert(stem.to_owned());
            }
            *counts.entry(part).or_default() += weight;
        }
        let key = word.to_ascii_uppercase();
        if !examples.contains(&key) {
            letters.add(key.bytes().map(u32::from).chain([END_OF_NAME]), 1);
            examples.insert(key);
        }
    }

    fn insert(&mut self, spelling: &str, class: Class, novelty: Cost) -> WordId {
        let id = WordId(self.words.len() as u32);
        let is_well_formed = novelty == 0.0 || self.has_known_parts(spelling);
        let Self { words, ids, .. } = self;
        words.push(Arc::new(Word {
            spelling: spelling.to_owned(),
            key: key(spelling),
            class,
            known: Kinds::NONE,
            novelty,
            is_well_formed,
            printings: 0,
            correction: None,
        }));
        let hash = |id: &WordId| FxBuildHasher.hash_one(&words[id.0 as usize].key);
        ids.insert_unique(hash(&id), id, hash);
        id
    }

    fn word_mut(&mut self, id: WordId) -> &mut Word {
        Arc::make_mut(&mut self.words[id.0 as usize])
    }

    pub(crate) fn find(&self, spelling: &str) -> Option<WordId> {
        let key = key(spelling);
        self.ids.find(FxBuildHasher.hash_one(&key), |&id| self[id].key == key).copied()
    }

    pub(crate) fn intern(&mut self, spelling: &str) -> WordId {
        if let Some(id) = self.find(spelling) {
            // A string gives a name in capitals, and says nothing of how it is written elsewhere.
            let word = &self[id];
            let is_unsettled = word.known == Kinds::NONE && word.spelling == word.key;
            if word.class == Class::Name && is_unsettled && word.spelling != spelling {
                spelling.clone_into(&mut self.word_mut(id).spelling);
            }
            return id;
        }
        let (class, novelty) = match spelling.as_bytes().first() {
            Some(b'\'' | b'"') => (Class::Text, self.text_novelty(spelling)),
            Some(b'0'..=b'9' | b'%') => (Class::Number, number_novelty(spelling, self.is_familiar)),
            _ => (Class::Name, self.name_novelty(spelling)),
        };
        self.insert(spelling, class, novelty)
    }

    /// The words that the search reads a sound token as: a qualified name in quotes is several.
    pub(crate) fn intern_token(&mut self, token: &str) -> Vec<WordId> {
        let Some(inside) = qualified_name(token) else { return vec![self.intern(token)] };
        let names = inside
            .split_inclusive('.')
            .flat_map(|part| part.strip_suffix('.').map_or([part, ""], |name| [name, "."]));
        ["'"]
            .into_iter()
            .chain(names)
            .chain(["'"])
            .filter(|word| !word.is_empty())
            .map(|word| self.intern(word))
            .collect()
    }

    fn name_novelty(&self, spelling: &str) -> Cost {
        let key = spelling.to_ascii_uppercase();
        // A word that the page prints once must not be the reason to expect itself, or a piece of itself.
        let own = i32::from(!self.is_familiar || self.habits.examples.contains(&key));
        let mut history = ngrams::START;
        let costs = key.bytes().map(u32::from).chain([END_OF_NAME]).map(|letter| {
            let probability = self.habits.letters.forecast(history).probability(
                letter,
                costs::LETTER_PROBABILITY,
                own,
            );
            history = ngrams::after(history, letter);
            (-probability.ln()).min(self.dearest_letter())
        });
        costs.sum::<Cost>() + if is_misread_keyword(spelling) { costs::LIKE_KEYWORD } else { 0.0 }
    }

    /// Marks are dear, or the code between two strings would pass for a string.
    fn text_novelty(&self, spelling: &str) -> Cost {
        let cost = |character: char| match character {
            '\'' => costs::TEXT_QUOTE,
            'a'..='z' | ' ' | '_' => costs::TEXT_LETTER,
            '(' | ')' | ';' | ',' | '[' | ']' | '|' => costs::TEXT_MARK,
            _ => self.dearest_letter() + costs::TEXT_OTHER,
        };
        let inside = spelling.trim_matches('\'');
        let is_name = inside.contains(char::is_lowercase) && inside.bytes().all(is_word_byte);
        let as_name = if is_name { self.name_novelty(inside) } else { Cost::INFINITY };
        let word_cost = |word: &str| {
            let spelled: Cost = word.chars().map(cost).sum();
            let letters = word.trim_matches(['\'', ' ']);
            if !letters.bytes().all(|byte| byte.is_ascii_lowercase()) {
                spelled
            } else if self.is_known_part(&letters.to_ascii_uppercase()) {
                spelled.min(costs::KNOWN_WORD)
            } else {
                spelled.min(costs::NEW_WORD)
            }
        };
        as_name.min(spelling.split_inclusive(' ').map(word_cost).sum())
    }

    /// `name` with each of its unknown parts replaced by the known part that it is evidently a
    /// misreading of, and the number of those.
    pub(crate) fn respelled(&mut self, name: &str) -> Option<(String, usize)> {
        let (mut spelling, mut changed) = (name.to_owned(), 0);
        for part in parts(name) {
            let key = part.to_ascii_uppercase();
            if part.len() < 3 || self.is_known_part(&key) {
                continue;
            }
            let (respellings, parts) = (&mut self.respellings, &self.habits.parts);
            if respellings.len() * parts.len() > MOST_COMPARISONS && !respellings.contains_key(part)
            {
                continue;
            }
            let known = || {
                parts.iter().filter(|(_, weight)| **weight >= 2).map(|(known, _)| known.as_str())
            };
            let respelling = respellings.entry(part.to_owned()).or_insert_with(|| {
                let without_stray = known().find(|known| known.len() >= 4 && *known == &key[1..]);
                likely_reading(part, known()).or(without_stray).map(|known| in_case_of(part, known))
            });
            if let Some(respelling) = respelling {
                spelling = spelling.replacen(part, respelling, 1);
                changed += 1;
            }
        }
        (changed > 0).then_some((spelling, changed))
    }

    pub(crate) fn dearest_letter(&self) -> Cost {
        if self.is_familiar { costs::DEAREST_LETTER } else { costs::DEAREST_STRANGE_LETTER }
    }

    pub(crate) fn has_known_parts(&self, name: &str) -> bool {
        let name =
            name.strip_suffix(['2', '3', '4']).filter(|stem| self.is_trusted(stem)).unwrap_or(name);
        without_filler(name) == name
            && parts(name).all(|part| self.is_known_part(&part.to_ascii_uppercase()))
    }

    fn is_known_part(&self, key: &str) -> bool {
        self.habits.parts.get(key).is_some_and(|&weight| weight >= 2)
            || stem(key).is_some_and(|stem| self.habits.stems.contains(stem))
    }

    /// Whether a printed word is a keyword, or a name from a trusted source.
    pub(crate) fn is_trusted(&self, printed: &str) -> bool {
        self.find(printed).is_some_and(|id| {
            matches!(self[id].class, Class::Literal(_)) || self[id].known != Kinds::NONE
        })
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = (WordId, &Word)> {
        (0..).map(WordId).zip(self.words.iter().map(|word| &**word))
    }
}

impl std::ops::Index<WordId> for Lexicon {
    type Output = Word;

    fn index(&self, id: WordId) -> &Word {
        &self.words[id.0 as usize]
    }
}

/// Letter case matters only in strings.
fn key(spelling: &str) -> String {
    if spelling.starts_with('\'') { spelling.to_owned() } else { spelling.to_ascii_uppercase() }
}

fn number_novelty(spelling: &str, is_familiar: bool) -> Cost {
    let cost = |digit| match digit {
        b'0' | b'1' | b'.' => costs::COMMON_DIGIT,
        b'2' | b'3' => costs::SMALL_DIGIT,
        // Far more often a `?` than itself.
        b'7' if spelling.len() == 1 && is_familiar => costs::FAMILIAR_SEVEN,
        b'7' if spelling.len() == 1 => costs::SEVEN,
        _ => costs::RARE_DIGIT,
    };
    spelling.bytes().map(cost).sum()
}
