//! Counts of what follows what: letters in names, and tokens in declarations.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

pub(crate) const ORDER: usize = 3;

/// The symbols just read, latest first.
pub(crate) type History = [u32; ORDER];
pub(crate) const START: History = [u32::MAX; ORDER];

pub(crate) fn after(history: History, symbol: u32) -> History {
    [symbol, history[0], history[1]]
}

#[derive(Clone, Copy, Default)]
struct Context {
    total: i32,
    distinct: i32,
}

#[derive(Clone, Default)]
pub(crate) struct Ngrams {
    contexts: FxHashMap<u64, Context>,
    counts: FxHashMap<(u64, u32), i32>,
}

/// What is known about the symbol after one history, from the shortest context to the longest.
pub(crate) struct Forecast<'n> {
    ngrams: &'n Ngrams,
    contexts: smallvec::SmallVec<[(u64, Context); ORDER]>,
}

fn keys(history: History) -> impl Iterator<Item = u64> {
    history.into_iter().scan(1u64, |key, symbol| {
        *key = FxBuildHasher.hash_one((*key, symbol));
        Some(*key)
    })
}

impl Ngrams {
    /// Counts a sequence `times` more times; a negative number takes it back.
    pub(crate) fn add(&mut self, symbols: impl IntoIterator<Item = u32>, times: i32) {
        let mut history = START;
        for symbol in symbols {
            for key in keys(history) {
                let (context, count) = (
                    self.contexts.entry(key).or_default(),
                    self.counts.entry((key, symbol)).or_default(),
                );
                context.total += times;
                context.distinct += i32::from(*count + times > 0) - i32::from(*count > 0);
                *count += times;
            }
            history = after(history, symbol);
        }
    }

    pub(crate) fn forecast(&self, history: History) -> Forecast<'_> {
        let known = |key| {
            self.contexts
                .get(&key)
                .filter(|context| context.total > 0)
                .map(|context| (key, *context))
        };
        Forecast { ngrams: self, contexts: keys(history).map_while(known).collect() }
    }
}

impl Forecast<'_> {
    /// Refines the probability `prior` of `symbol` by Witten-Bell interpolation, leaving out
    /// `own` sightings of it.
    pub(crate) fn probability(&self, symbol: u32, prior: f32, own: i32) -> f32 {
        let mut probability = prior;
        let mut is_seen = true;
        for (key, context) in &self.contexts {
            let count = if is_seen {
                self.ngrams.counts.get(&(*key, symbol)).map_or(0, |count| count - own)
            } else {
                0
            };
            is_seen = count > 0;
            let novel = context.distinct as f32;
            probability = (count.max(0) as f32 + novel * probability)
                / ((context.total - own) as f32 + novel);
        }
        probability
    }
}
