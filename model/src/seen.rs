//! A set for walks that nearly always meet only a few things.

use std::hash::Hash;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

const FEW: usize = 16;

/// The first few members take no allocation.
pub(crate) struct Seen<T> {
    first: SmallVec<[T; FEW]>,
    rest: FxHashSet<T>,
}

impl<T: Eq + Hash> Seen<T> {
    pub(crate) fn new() -> Self {
        Self { first: SmallVec::new(), rest: FxHashSet::default() }
    }

    /// Whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, member: T) -> bool {
        if self.first.contains(&member) {
            return false;
        }
        if self.first.len() == FEW {
            return self.rest.insert(member);
        }
        self.first.push(member);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_member_is_new_once() {
        let mut seen = Seen::new();
        assert!((0..3 * FEW).all(|it| seen.insert(it)));
        assert!((0..3 * FEW).all(|it| !seen.insert(it)));
    }
}
