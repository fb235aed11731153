//! Finds names that are spelled almost alike, at a cost that does not grow with the schema.

use crate::{Model, Name};

/// Up to this many names, all are looked at.
const MOST_SCANNED: usize = 4096;
/// With more names, only this many on each side of a word are looked at, in each of two sort orders.
const WINDOW: usize = 256;
/// How many names a search returns.
const SHORTLIST: usize = 12;
/// Longer words are compared with nothing.
const LONGEST_WORD: usize = 200;

/// A world's names, sorted forward and backward. A slip spares one end of a word or the other, so
/// in one of the orders the right word is near.
pub(crate) struct Dictionary {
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
    pub fn names_like(&self, word: &str) -> Vec<&str> {
        let dictionary = self.dictionary.get_or_init(|| Dictionary::new(self.all_names()));
        shortlist(word, dictionary.neighbours(word).map(|it| (it.0, &*it.1)))
    }
}

/// A few of the first `candidates` that look most like `word`.
pub fn most_alike<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let candidates = candidates.take(MOST_SCANNED / 4).map(|it| (Sketch::of(it), it));
    shortlist(word, candidates)
}

/// The candidates that are nearest to `word`, the nearest first.
fn shortlist<'a>(word: &str, candidates: impl Iterator<Item = (Sketch, &'a str)>) -> Vec<&'a str> {
    let sketch = Sketch::of(word);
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
    let names = best.into_iter().map(|it| it.1);
    names.filter(|name| name.len().max(word.len()) <= LONGEST_WORD).collect()
}

/// The pairs of adjacent letters in a word, as a set of bits. Like words share most of them.
#[derive(Clone, Copy)]
struct Sketch(u128);

impl Sketch {
    fn of(word: &str) -> Self {
        let bit = |pair: &[u8]| (u16::from(pair[0] | 0x20) * 31 + u16::from(pair[1] | 0x20)) % 127;
        Self(word.as_bytes().windows(2).fold(0, |all, pair| all | 1 << bit(pair)))
    }

    fn distance(self, other: Self) -> u32 {
        (self.0 ^ other.0).count_ones()
    }
}
