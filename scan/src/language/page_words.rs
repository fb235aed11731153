//! What a page's own words say about each other, where nothing else is known of its names.

use std::hash::Hash;

use express_syntax::is_reserved;
use rustc_hash::{FxHashMap, FxHashSet};

use super::slips::slips;
use super::spelling::{
    is_misread_keyword, is_misread_label, is_snake_case, numbered_label, parts, without_filler,
};
use crate::costs;
use crate::page::glyph::{distance, is_word_byte};

/// A shorter part is too easily one slip away from another word.
const SHORTEST_PART: usize = 4;
const SHORTEST_WITH_LOST_LETTER: usize = 7;
/// In how many different words a slip is seen before it is believed.
const HABIT: i32 = 3;
/// Only this many of the commonest parts are compared with the others.
const COMMON_PARTS: usize = 400;
/// A page with more distinct parts than this is no schema.
const MOST_PARTS: usize = 10_000;

/// The names in `text`. Two names never stand side by side, so pieces with only a space between
/// them are taken for one, in the page's own style.
pub(crate) fn names_in<'t>(texts: impl Iterator<Item = &'t str>) -> Vec<String> {
    let is_part = |character| u8::try_from(character).is_ok_and(is_word_byte) || character == ' ';
    let is_keyword = |piece: &&str| {
        if is_reserved(piece) {
            !piece.contains(char::is_lowercase)
        } else {
            is_misread_keyword(piece)
        }
    };
    let runs = texts.flat_map(|text| text.split(move |character| !is_part(character)));
    let runs: Vec<Vec<&str>> = runs.map(|run| run.split(' ').collect()).collect();
    let joint = if is_snake_case(runs.iter().flatten().copied()) { "_" } else { "" };
    let names =
        runs.iter().flat_map(|run| run.split(|piece| piece.is_empty() || is_keyword(piece)));
    let names = names.map(|pieces| pieces.join(joint).replace("__", "_"));
    let names = names.map(|name| without_filler(&name).to_owned());
    names.filter(|name| name.starts_with(char::is_alphabetic) && !is_reserved(name)).collect()
}

pub(crate) struct PageWords<'p> {
    counts: FxHashMap<&'p str, i32>,
    /// What each part is taken for, if it is a misreading of a commoner one.
    better_parts: FxHashMap<&'p str, &'p str>,
    /// The parts that end in 2, without it.
    series: FxHashSet<&'p str>,
}

/// The name that a printed word stands for.
pub(crate) struct Correction {
    pub name: String,
    pub is_evident: bool,
}

impl<'p> PageWords<'p> {
    pub(crate) fn new(words: &[&'p str]) -> Self {
        let counts = count(words.iter().copied());
        let part_counts = count(words.iter().flat_map(|word| parts(word)));
        let series = part_counts.keys().filter_map(|part| part.strip_suffix('2')).collect();
        let mut long: Vec<(&str, i32)> =
            part_counts.into_iter().filter(|(part, _)| part.len() >= SHORTEST_PART).collect();
        long.sort_unstable_by_key(|&(part, count)| (-count, part));
        long.truncate(MOST_PARTS);
        let better = |&(part, count): &(&'p str, i32)| {
            let is_better = |&&(other, more): &&(&str, i32)| {
                // Letters run together far more often than they fall apart.
                let is_fused = || {
                    other.len() == part.len() + 1
                        && !other.ends_with(part)
                        && is_evident(part, other)
                };
                (more >= costs::COMMONER_SPELLING * count
                    && (is_near(part, other) || (count == 1 && has_stray_start(part, other))))
                    || (2 * more >= count && is_fused())
            };
            Some((part, long.iter().take(COMMON_PARTS).find(is_better)?.0))
        };
        let pairs: Vec<(&str, &str)> = long.iter().filter_map(better).collect();
        // `mole` may well stand beside `role`. A scanner makes the same slip in many words.
        let slips = count(pairs.iter().map(|&(part, other)| difference(part, other)));
        let is_habit = |&(part, other): &(&str, &str)| {
            is_evident(part, other)
                || part.len() != other.len()
                || (slips[&difference(part, other)] >= HABIT
                    && (part.len() > SHORTEST_PART
                        || counts.get(part).is_none_or(|&count| count < 2)))
        };
        Self { better_parts: pairs.iter().copied().filter(is_habit).collect(), counts, series }
    }

    /// Each distinct word that may be a name, with how often it is printed, in a fixed order.
    pub(crate) fn names(&self, in_order: &[&'p str]) -> Vec<(&'p str, i32)> {
        let mut left = self.counts.clone();
        let first = |word: &&'p str| Some((*word, left.remove(word)?));
        in_order.iter().filter_map(first).filter(|(word, _)| !is_misread_convention(word)).collect()
    }

    /// None unless the rest of the page shows `word` to be misread.
    pub(crate) fn correction(&self, word: &str) -> Option<Correction> {
        let respelled =
            parts(word).find_map(|part| Some(word.replacen(part, self.better_parts.get(part)?, 1)));
        let name = respelled
            .or_else(|| self.in_series(word))
            .or_else(|| self.with_first_letter_mended(word))?;
        Some(Correction { is_evident: is_evident(word, &name), name })
    }

    /// `vecl` is the `vec1` of a page that also prints `vec2`.
    fn in_series(&self, word: &str) -> Option<String> {
        let numbered = |at: usize, digit: &str| [&word[..at], digit, &word[at + 1..]].concat();
        let mut ones =
            word.match_indices(['l', 'I', 'i', 'L']).map(|(at, _)| at).filter(|&at| at > 0).take(8);
        ones.find(|&at| self.counts.contains_key(numbered(at, "2").as_str()))
            .map(|at| numbered(at, "1"))
            .or_else(|| self.without_echo(word))
    }

    /// `veci1` is that `vec1` with its last glyph read twice.
    fn without_echo(&self, word: &str) -> Option<String> {
        parts(word).find_map(|part| {
            let stem = part.strip_suffix('1')?.strip_suffix(['l', 'I', 'i'])?;
            self.series.contains(stem).then(|| word.replacen(part, &format!("{stem}1"), 1))
        })
    }

    /// The commoner word that `word` is but for a letter gained or lost at its start, as happens at
    /// the edge of a page.
    fn with_first_letter_mended(&self, word: &str) -> Option<String> {
        let count = self.counts[word];
        let needed = if count == 1 && word.len() > 5 { 2 } else { 4 * count };
        if word.len() < 3 || !word.starts_with(char::is_lowercase) {
            return None;
        }
        let shorter = word.contains('_').then(|| word[1..].to_owned());
        let mut others =
            shorter.into_iter().chain(('a'..='z').map(|letter| format!("{letter}{word}")));
        others.find(|other| self.counts.get(&**other).is_some_and(|&more| more >= needed))
    }
}

fn is_evident(printed: &str, actual: &str) -> bool {
    slips(printed.as_bytes(), actual.as_bytes()) == Some(1)
}

/// One look-alike letter apart, or one letter that is neither the first nor the last.
fn is_near(printed: &str, actual: &str) -> bool {
    let ends = |word: &str| (word.bytes().next(), word.bytes().last());
    match printed.len().abs_diff(actual.len()) {
        0 => distance(printed, actual) == 1,
        1 if actual.len() >= SHORTEST_WITH_LOST_LETTER && ends(printed) == ends(actual) => {
            distance(printed, actual) <= 2
        }

        _ => false,
    }
}

/// English has one prefix of one letter, as in `asymmetric`.
fn has_stray_start(printed: &str, actual: &str) -> bool {
    actual.len() >= SHORTEST_WITH_LOST_LETTER
        && &printed[1..] == actual
        && !printed.starts_with(['a', 'A'])
}

/// The first letters in which two words differ.
fn difference(printed: &str, actual: &str) -> Option<(u8, u8)> {
    printed.bytes().zip(actual.bytes()).find(|(one, other)| one != other)
}

fn count<T: Hash + Eq>(things: impl Iterator<Item = T>) -> FxHashMap<T, i32> {
    let mut counts = FxHashMap::default();
    for thing in things {
        *counts.entry(thing).or_default() += 1;
    }
    counts
}

/// Whether a word is a misread keyword or rule label, or a keyword run into a name. A page may
/// print one of these dozens of times, and it is no more a name for that.
fn is_misread_convention(word: &str) -> bool {
    numbered_label(word, 0).is_some() || is_misread_label(word) || is_misread_keyword(word)
}
