//! Corrects a Chinese label by the glossary, where one character of it is evidently misread.

use rustc_hash::FxHashSet;

use super::glyph::distance_up_to;
use super::{Page, Remark, remark};

/// A shorter word is often one character away from another that means the same.
const SHORTEST_TRANSLATION: usize = 3;
/// Nobody rewords a single character in a standard's term of this length.
const LONG_TERM: usize = 6;

/// The Chinese name that a glossary has for a declaration.
pub struct Term<'t> {
    pub name: &'t str,
    pub chinese: &'t str,
    /// Whether it is a standard's or the user's own, and not a translation.
    pub is_official: bool,
}

impl Page {
    /// The print of each label that is corrected stays, as a remark.
    pub(crate) fn correct_labels(&mut self, terms: &[Term<'_>]) {
        let mut pairs = None;
        for block in &mut self.blocks {
            let Some(label) = &mut block.label else { continue };
            let printed: Vec<char> = label.chars().collect();
            let near = terms.iter().filter(|term| term.chinese.len() == label.len());
            let named = near.filter_map(|term| {
                let place = only_difference(&printed, term.chinese)?;
                Some((distance_up_to(&block.name, term.name, 1)?, term, place))
            });
            let Some((_, term, place)) = named.min_by_key(|it| it.0) else { continue };
            let pairs = pairs.get_or_insert_with(|| known_pairs(terms));
            let around = &printed[place.saturating_sub(1)..printed.len().min(place + 2)];
            let is_word = around.windows(2).any(|pair| pairs.contains(&(pair[0], pair[1])));
            let is_misread = match term.is_official {
                true => printed.len() >= LONG_TERM || (printed.len() > 1 && !is_word),
                false => printed.len() >= SHORTEST_TRANSLATION && !is_word,
            };
            if is_misread {
                let text = remark(&format!("label printed as: {label}"));
                let before = block.glyphs[0].range.start().checked_sub(1.into());
                let range = express_syntax::TextRange::empty(before.unwrap_or_default());
                self.remarks.push(Remark { range, text, starts_line: true });
                term.chinese.clone_into(label);
            }
        }
        self.remarks.sort_by_key(|remark| remark.range.start());
    }
}

/// The one place at which the two differ, if there is just one.
fn only_difference(printed: &[char], term: &str) -> Option<usize> {
    let pairs = printed.iter().zip(term.chars()).enumerate();
    let mut places = pairs.filter(|(_, (one, other))| *one != other).map(|(place, _)| place);
    places.next().filter(|_| places.next().is_none() && printed.len() == term.chars().count())
}

/// The characters that stand side by side in some term.
fn known_pairs(terms: &[Term<'_>]) -> FxHashSet<(char, char)> {
    terms.iter().flat_map(|term| term.chinese.chars().zip(term.chinese.chars().skip(1))).collect()
}
