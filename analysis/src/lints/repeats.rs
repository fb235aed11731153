//! Finds the things in a list that an earlier one is equal to.

use smallvec::SmallVec;

/// Each repeat, after the first of its kind. A short list takes no allocation.
pub(super) fn repeats<T: Copy, Key: Ord>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> Key,
) -> Vec<(T, T)> {
    let (mut keyed, mut repeats) = (SmallVec::<[_; 4]>::new(), Vec::new());
    for item in items {
        keyed.push((key(&item), item));
    }
    keyed.sort_by(|a, b| a.0.cmp(&b.0));
    for equal in keyed.chunk_by(|a, b| a.0 == b.0).filter(|it| it.len() > 1) {
        repeats.extend(equal[1..].iter().map(|it| (equal[0].1, it.1)));
    }
    repeats
}
