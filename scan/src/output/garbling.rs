//! Whether a scanner is likely to have made one word of another.

use rustc_hash::FxHashSet;

use crate::language::name_index::{NameIndex, words};
use crate::language::outline::Outline;
use crate::page::glyph::{Likeness, distance, likeness};

/// In units of [`distance`], as the next two are.
const LOOK_ALIKE: usize = 1;
/// One lost letter, or two look-alikes.
const SLIP: usize = 2;
/// How far a name that nothing declares may be from the one that was printed.
const NEAR_MISS: usize = 4;
/// Shorter names are too easily near one another.
const SHORTEST_COMPARED: usize = 5;
/// Comparing costs the product of two lengths.
pub(super) const LONGEST_COMPARED: usize = 80;
const MOST_NAMES_COMPARED: usize = 1000;

/// The names that a page and its reference declare.
pub(super) struct Names<'n> {
    page: &'n NameIndex,
    reference: &'n NameIndex,
}

impl<'n> Names<'n> {
    pub(super) fn new(page: &'n Outline<'_>, reference: &'n Outline<'_>) -> Self {
        Self { page: page.name_index(), reference: reference.name_index() }
    }

    fn ending_like(&self, capitals: &str) -> impl Iterator<Item = &'n FxHashSet<String>> + use<'n> {
        [self.page, self.reference].map(|it| it.ending_like(capitals)).into_iter().flatten()
    }

    /// Whether `name` is that of one of the reference's declarations, broken off in mid-word.
    pub(super) fn has_stump(&self, name: &str) -> bool {
        let declarations = &self.reference.declarations;
        let next = declarations.get(declarations.partition_point(|it| it.as_str() <= name));
        next.is_some_and(|it| it.starts_with(name) && is_cut_in_a_word(name, it))
    }

    pub(super) fn declare(&self, name: &str) -> bool {
        let name = name.to_ascii_uppercase();
        self.ending_like(&name).any(|names| names.contains(&name))
    }

    /// Whether `name` is nearly one that is declared, or one of `others`.
    pub(super) fn is_near_miss<'o>(
        &self,
        name: &str,
        mut others: impl Iterator<Item = &'o str>,
    ) -> bool {
        let is_near = |other: &str| {
            other.len().abs_diff(name.len()) <= 1 && distance(name, other) <= NEAR_MISS
        };
        let alike = self.ending_like(&name.to_ascii_uppercase());
        let mut alike = alike.flat_map(|names| names.iter().take(MOST_NAMES_COMPARED));
        (SHORTEST_COMPARED..LONGEST_COMPARED).contains(&name.len())
            && (alike.any(|it| is_near(it)) || others.any(is_near))
    }

    /// An author's new name is made of words, and a scanner's is not.
    pub(super) fn is_gibberish(&self, name: &str) -> bool {
        let is_vowel = |letter: &u8| b"AEIOUY".contains(letter);
        let cannot_be_said = |word: &String| match word.as_bytes() {
            [first, second, _, ..] if word.bytes().all(|it| it.is_ascii_alphabetic()) => {
                !is_vowel(first) && *first != b'S' && !is_vowel(second) && !b"HLRW".contains(second)
            }
            _ => false,
        };
        let in_capitals = name.bytes().all(|it| !it.is_ascii_lowercase());
        let mut new = words(name)
            .map(str::to_ascii_uppercase)
            .filter(|it| !self.reference.words.contains(it));
        // Abbreviations are written in capitals.
        !in_capitals && new.any(|word| cannot_be_said(&word))
    }
}

/// A scanner loses strokes and letters, and mistakes them for their like, but seldom adds any.
pub(super) fn is_slip_of(printed: &str, actual: &str) -> bool {
    let is_comparison = |text: &str| text.bytes().all(|byte| b"<=>".contains(&byte));
    if is_comparison(printed) && is_comparison(actual) {
        return actual.contains(printed) || (printed == "=" && actual.len() == 1);
    }
    let is_word =
        |text: &str| text.starts_with(|it: char| it.is_ascii_alphanumeric() || it == '\'');
    if !is_word(printed) || !is_word(actual) || printed.len().max(actual.len()) >= LONGEST_COMPARED
    {
        return false;
    }
    if printed.len() > actual.len() {
        return has_doubled_glyph(printed, actual);
    }
    // `x` for `y`, or `wr1` for `wr2`, is an author's change unless the two look alike.
    let letters =
        |text: &str| text.trim_end_matches(|it: char| it.is_ascii_digit()).to_ascii_uppercase();
    let is_renumbered = printed.len() == actual.len() && letters(printed) == letters(actual);
    let most = if actual.len() < 3 || is_renumbered { LOOK_ALIKE } else { SLIP };
    distance(printed, actual) <= most || is_cut_in_a_word(printed, actual)
}

/// One glyph read twice, as itself and as its like.
fn has_doubled_glyph(printed: &str, actual: &str) -> bool {
    let (printed, actual) = (printed.as_bytes(), actual.as_bytes());
    let is_extra = |at: usize, twin: usize| {
        printed[at] != printed[twin]
            && likeness(printed[at], printed[twin]) <= Likeness::Twin
            && [&printed[..at], &printed[at + 1..]].concat().eq_ignore_ascii_case(actual)
    };
    printed.len() == actual.len() + 1
        && (1..printed.len()).any(|at| is_extra(at, at - 1) || is_extra(at - 1, at))
}

fn is_cut_in_a_word(printed: &str, actual: &str) -> bool {
    let is_mid_word = |at: usize| match actual.as_bytes().get(at.wrapping_sub(1)..at + 1) {
        Some([before, after]) => {
            before.is_ascii_alphabetic()
                && (after.is_ascii_lowercase()
                    || (before.is_ascii_uppercase() && after.is_ascii_uppercase()))
        }
        _ => false,
    };
    actual.len() >= SHORTEST_COMPARED
        && actual
            .match_indices(printed)
            .any(|(at, _)| is_mid_word(at) || is_mid_word(at + printed.len()))
}

/// Whether `printed` ends as `actual` does, and has lost the capital that it starts with.
pub(super) fn has_lost_its_head(printed: &str, actual: &str) -> bool {
    printed.starts_with(|it: char| it.is_ascii_lowercase())
        && actual.starts_with(|it: char| it.is_ascii_uppercase())
        && words(printed).last() == words(actual).last()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scanner_loses_and_an_author_rewords() {
        for (printed, actual) in [
            (">", "<>"),
            ("=", ">"),
            ("PotPlnt", "PotPlant"),
            ("tPlant", "PotPlant"),
            ("9", "0"),
            ("ame", "name"),
            ("Yy", "y"),
            ("POT_PLA", "POT_PLANT"),
        ] {
            assert!(is_slip_of(printed, actual), "{printed}");
        }
        for (printed, actual) in [
            (">=", ">"),
            ("<", ">"),
            ("wr2", "wr1"),
            ("1", "0"),
            ("PotPlants", "PotPlant"),
            ("Plant", "PotPlant"),
        ] {
            assert!(!is_slip_of(printed, actual), "{printed}");
        }
        let (page, reference) = (Outline::default(), Outline::new("ENTITY GdnPot; END_ENTITY;"));
        let names = Names::new(&page, &reference);
        assert!(names.is_gibberish("GdnBvatio") && !names.is_gibberish("GdnTrellis"));
        assert!(names.has_stump("GdnPo") && !names.has_stump("Gdn"));
        assert!(has_lost_its_head("kPot", "GdnPot") && !has_lost_its_head("BigPot", "GdnPot"));
    }
}
