//! "Did you mean": names that are spelled almost alike, at a cost that does not grow with the schema.

use super::reads::{self, Key, Read};
use super::sketch::{Sketch, Vicinity};
use super::{Model, Name};

/// Up to this many names, all are looked at.
const MOST_SCANNED: usize = 4096;
/// Of more, this many neighbours on each side of a word are, in each of two sort orders.
const WINDOW: usize = 256;
/// How many of those, by a cheap measure, go on to the exact one.
const SHORTLIST: usize = 12;
/// Longer words are compared with nothing.
const LONGEST_WORD: usize = 200;

/// A world's names, sorted forward and backward. A slip spares one end of a word or the other, so
/// in one of the orders the right word is near.
pub(super) struct Dictionary {
    forward: Vec<(Sketch, Name)>,
    backward: Vec<(Sketch, Name)>,
}

fn folded(word: &str) -> impl DoubleEndedIterator<Item = u8> {
    word.bytes().map(|byte| byte.to_ascii_lowercase())
}

impl Dictionary {
    fn new<'a>(names: impl Iterator<Item = &'a Name>) -> Self {
        let mut forward: Vec<_> = names.map(|name| (Sketch::of(name), name.clone())).collect();
        let mut backward = Vec::new();
        if forward.len() > MOST_SCANNED {
            forward.sort_by_cached_key(|it| it.1.to_ascii_lowercase());
            forward.dedup_by(|a, b| a.1 == b.1);
            backward = forward.clone();
            backward.sort_by_cached_key(|it| folded(&it.1).rev().collect::<Vec<_>>());
        }
        Self { forward, backward }
    }

    fn neighbours(&self, word: &str) -> impl Iterator<Item = &(Sketch, Name)> {
        let around = |at: usize| at.saturating_sub(WINDOW)..self.forward.len().min(at + WINDOW);
        if self.backward.is_empty() {
            return self.forward.iter().chain(&[]);
        }
        let forward = around(self.forward.partition_point(|it| folded(&it.1).lt(folded(word))));
        let backward =
            around(self.backward.partition_point(|it| folded(&it.1).rev().lt(folded(word).rev())));
        self.forward[forward].iter().chain(&self.backward[backward])
    }
}

impl Model {
    /// A few of the world's declared names that look most like `word`.
    pub(crate) fn names_like(&self, word: &str) -> Vec<&str> {
        let dictionary = self.spelling.get_or_init(|| Dictionary::new(self.all_names()));
        let centre = Sketch::of(word);
        let best = shortlist(centre, dictionary.neighbours(word).map(|it| (it.0, &*it.1)));
        if self.has_many_names() {
            // Any name may move the windows.
            reads::note(Read::Name(Key::ALL_NAMES));
        } else {
            let radius = best.get(SHORTLIST - 1).map_or(u32::MAX, |worst| worst.0);
            reads::note(Read::Vicinity(Vicinity { centre, radius }));
            for (_, name) in &best {
                self.name_id(name);
            }
        }
        comparable(word, best)
    }

    /// Whether suggestions are drawn from only some of the names.
    pub(super) fn has_many_names(&self) -> bool {
        self.decls.len() + self.imports.len() > MOST_SCANNED
    }
}

/// A few of the first `candidates` that look most like `word`.
pub(crate) fn most_alike<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Vec<&'a str> {
    let candidates = candidates.take(MOST_SCANNED / 4).map(|it| (Sketch::of(it), it));
    comparable(word, shortlist(Sketch::of(word), candidates))
}

/// The nearest candidates, each after its distance.
fn shortlist<'a>(
    sketch: Sketch,
    candidates: impl Iterator<Item = (Sketch, &'a str)>,
) -> Vec<(u32, &'a str)> {
    let mut best: Vec<(u32, &str)> = Vec::new();
    for (other, name) in candidates {
        let distance = sketch.distance(other);
        if best.get(SHORTLIST - 1).is_none_or(|worst| distance < worst.0)
            && best.iter().all(|it| it.1 != name)
        {
            best.insert(best.partition_point(|it| it.0 <= distance), (distance, name));
            best.truncate(SHORTLIST);
        }
    }
    best
}

fn comparable<'a>(word: &str, shortlist: Vec<(u32, &'a str)>) -> Vec<&'a str> {
    shortlist
        .into_iter()
        .map(|it| it.1)
        .filter(|name| name.len().max(word.len()) <= LONGEST_WORD)
        .collect()
}

pub(crate) struct Suggestion<'a> {
    pub(crate) name: &'a str,
    /// Whether it is an evident slip away, and nothing else is as near.
    pub(crate) is_certain: bool,
}

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn suggest<'a>(word: &str, candidates: &[&'a str]) -> Option<Suggestion<'a>> {
    let lower = word.to_ascii_lowercase();
    let tolerance = (word.len() / 3).clamp(1, 3);
    let near = candidates.iter().filter(|it| it.len().abs_diff(word.len()) <= tolerance);
    let mut ranked: Vec<_> =
        near.map(|&it| (strsim::osa_distance(&lower, &it.to_ascii_lowercase()), it)).collect();
    ranked.retain(|&(slips, name)| {
        (1..=tolerance).contains(&slips)
            && slips < word.len()
            && !(slips > 1 && swaps_a_word(word, name))
    });
    ranked.sort_unstable();
    let (slips, name) = *ranked.first()?;
    let is_alone = ranked.iter().all(|other| other.0 > slips || other.1.eq_ignore_ascii_case(name));
    Some(Suggestion { name, is_certain: is_alone && is_evident_slip(word, name) })
}

/// Whether `written` can only be a slip for `name`, and is no name of its own: an underscore is lost or
/// added, a long word has lost a letter, or in its middle one is added or two have changed places.
/// Another letter, or an ending, tells `span_x` from `span_y` and `wheel` from `wheels`.
pub(crate) fn is_evident_slip(written: &str, name: &str) -> bool {
    const SHORTEST_WORD: usize = 5;
    /// The last letters that make another word of a word: `wheels`, `curved`, `holder`, `spanx`.
    const ENDINGS: &[u8] = b"sdrxyz";
    if differ_in_underscores(written, name) {
        return true;
    }
    let (a, b) = (written.as_bytes(), name.as_bytes());
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let at = short.iter().zip(long).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    // In a name of mixed case, a capital starts a word.
    let has_lower_case = long.iter().any(u8::is_ascii_lowercase);
    let is_inner = |it: &&u8| it.is_ascii_lowercase() || !has_lower_case && it.is_ascii_uppercase();
    let before = long[..at].iter().rev().take_while(is_inner).count();
    let before =
        before + usize::from(long[..at - before].last().is_some_and(u8::is_ascii_uppercase));
    let after = long[at..].iter().take_while(is_inner).count();
    if before == 0 || after == 0 || before + after < SHORTEST_WORD {
        return false;
    }
    if short.len() == long.len() {
        let swapped = |from: &[u8]| [from[at + 1], from[at]];
        after >= 2
            && swapped(long).eq_ignore_ascii_case(&short[at..at + 2])
            && long[at + 2..].eq_ignore_ascii_case(&short[at + 2..])
    } else {
        let is_cut_short = a.len() < b.len() && !ENDINGS.contains(&long[at].to_ascii_lowercase());
        (after >= 2 || long[at] == long[at - 1] || is_cut_short)
            && long[at + 1..].eq_ignore_ascii_case(&short[at..])
    }
}

/// Whether a typist could have written `printed` for `name`. Only a scanner takes a letter for a
/// digit, an `l` for an `I`, or one letter for two.
pub(crate) fn is_typing_slip(printed: &str, name: &str) -> bool {
    let (a, b) = (printed.to_ascii_lowercase(), name.to_ascii_lowercase());
    differ_in_underscores(printed, name)
        || a.is_ascii()
            && has_same_digits(&a, &b)
            && strsim::osa_distance(&a, &b) == 1
            && a.replace('l', "i") != b.replace('l', "i")
}

fn differ_in_underscores(a: &str, b: &str) -> bool {
    let letters = |word| folded(word).filter(|&it| it != b'_');
    letters(a).eq(letters(b))
}

/// Whether two names differ only as `curve_2d` and `curve_3d` do.
pub(crate) fn is_other_number(a: &str, b: &str) -> bool {
    a.len() == b.len()
        && !has_same_digits(a, b)
        && a.bytes().zip(b.bytes()).all(|(a, b)| a.is_ascii_digit() == b.is_ascii_digit())
}

/// Whether one snake_case name has another word in it than the other, as `x_arm` and `x_mim` do.
fn swaps_a_word(a: &str, b: &str) -> bool {
    let (a, b) = (a.to_ascii_lowercase(), b.to_ascii_lowercase());
    let is_other_word =
        |(a, b): (&str, &str)| 2 * strsim::osa_distance(a, b) > a.len().max(b.len());
    a.matches('_').count() == b.matches('_').count()
        && a.split('_').zip(b.split('_')).any(is_other_word)
}

fn has_same_digits(a: &str, b: &str) -> bool {
    a.bytes().filter(u8::is_ascii_digit).eq(b.bytes().filter(u8::is_ascii_digit))
}

#[cfg(test)]
mod tests {
    use super::is_evident_slip;

    #[test]
    fn a_slip_is_evident_only_if_it_makes_no_plausible_name() {
        for (written, name) in [
            ("lenght", "length"),
            ("palet_2", "pallet_2"),
            ("IfcColunm", "IfcColumn"),
            ("wheelset", "wheel_set"),
            ("valv", "valve"),
        ] {
            assert!(is_evident_slip(written, name), "{written}");
        }
        for (written, name) in [
            ("span_y", "span_x"),
            ("wheel", "wheels"),
            ("curve", "curved"),
            ("valves", "valve"),
            ("planet", "plane"),
            ("outer", "other"),
            ("span_xy", "span_yx"),
            ("OffsetXAxis", "OffsetAxis"),
            ("asymmetric", "symmetric"),
            ("curve_2d", "curve_3d"),
            ("", "a"),
        ] {
            assert!(!is_evident_slip(written, name), "{written}");
        }
    }
}
