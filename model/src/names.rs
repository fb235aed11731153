//! Names, which EXPRESS compares without regard to letter case.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;

use express_syntax::{GreenToken, Token};
use foldhash::fast::FixedState;
use hashbrown::HashTable;

/// A name as it is spelled, without a position.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Name {
    /// Kept, as each model looks up every name of every signature anew.
    folded_hash: u64,
    token: GreenToken,
}

impl Name {
    /// Most names share their token with their namesakes, and then no text is read.
    #[inline]
    fn is(&self, other: &Self) -> bool {
        std::ptr::eq(&*self.token, &*other.token)
            || self.folded_hash == other.folded_hash && is_same_name(self, other)
    }
}

impl From<Token<'_>> for Name {
    fn from(token: Token<'_>) -> Self {
        let token = token.green();
        Self { folded_hash: folded_hash(token.text()), token }
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write(self.as_bytes());
    }
}

impl Deref for Name {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.token.text()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

/// Stands for all spellings of a name, within one model.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(u32);

impl NameId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(crate) struct Names(HashTable<(Name, NameId)>);

impl Names {
    pub(crate) fn reserve(&mut self, more: usize) {
        self.0.reserve(more, |it| it.0.folded_hash);
    }

    pub(crate) fn intern(&mut self, name: &Name) -> NameId {
        let next = NameId(self.0.len() as u32);
        let entry = self.0.entry(name.folded_hash, |it| it.0.is(name), |it| it.0.folded_hash);
        entry.or_insert_with(|| (name.clone(), next)).get().1
    }

    pub(crate) fn get(&self, text: &str) -> Option<NameId> {
        self.0.find(folded_hash(text), |it| is_same_name(&it.0, text)).map(|it| it.1)
    }

    pub(crate) fn id_of(&self, name: &Name) -> Option<NameId> {
        self.0.find(name.folded_hash, |it| it.0.is(name)).map(|it| it.1)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }
}

/// Most uses keep the declared spelling, which is quicker to compare.
#[inline]
pub fn is_same_name(a: &str, b: &str) -> bool {
    a == b || a.eq_ignore_ascii_case(b)
}

/// A hash that is equal for all spellings of a name.
#[inline]
pub fn folded_hash(text: &str) -> u64 {
    // This bit is all that tells an ASCII letter's cases apart.
    const CASE_BIT: u8 = 0x20;
    let fold = |word: &[u8; 8]| u64::from_ne_bytes(*word) | u64::from_ne_bytes([CASE_BIT; 8]);
    let bytes = text.as_bytes();
    let (words, rest) = bytes.as_chunks();
    let mut hasher = FixedState::default().build_hasher();
    for word in words {
        hasher.write_u64(fold(word));
    }
    // The last word may overlap the one before, which is quicker than gathering the odd bytes.
    hasher.write_u64(match bytes.last_chunk() {
        Some(last) => fold(last),
        None => rest.iter().fold(0, |word, byte| word << 8 | u64::from(byte | CASE_BIT)),
    });
    hasher.write_usize(bytes.len());
    hasher.finish()
}

/// Lists of values by name, in one allocation.
pub(crate) struct ByName<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for ByName<T> {
    fn default() -> Self {
        Self { starts: Vec::new(), values: Vec::new() }
    }
}

impl<T> ByName<T> {
    /// The values of each name keep their order.
    pub(crate) fn new(pairs: Vec<(NameId, T)>) -> Self
    where
        T: Clone,
    {
        let names = pairs.iter().map(|it| it.0.index() + 1).max().unwrap_or_default();
        // First the end of each list, which moves to its start as the list is filled from behind.
        let mut starts = vec![0; names + 1];
        for (name, _) in &pairs {
            starts[name.index()] += 1;
        }
        let mut total = 0;
        for end in &mut starts {
            total += *end;
            *end = total;
        }
        let mut values: Vec<T> = pairs.iter().map(|it| it.1.clone()).collect();
        for (name, value) in pairs.into_iter().rev() {
            starts[name.index()] -= 1;
            values[starts[name.index()] as usize] = value;
        }
        Self { starts, values }
    }

    #[inline]
    pub(crate) fn get(&self, name: NameId) -> &[T] {
        match self.starts.get(name.0 as usize..) {
            Some(&[start, end, ..]) => &self.values[start as usize..end as usize],
            _ => &[],
        }
    }

    pub(crate) fn lists_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        let mut rest = self.values.as_mut_slice();
        self.starts
            .windows(2)
            .filter_map(move |pair| rest.split_off_mut(..(pair[1] - pair[0]) as usize))
    }
}

/// The elements with this key, of a list that is sorted by it.
pub(crate) fn equal_range<T, K: Ord>(sorted: &[T], key: K, key_of: impl Fn(&T) -> K) -> &[T] {
    let rest = &sorted[sorted.partition_point(|it| key_of(it) < key)..];
    &rest[..rest.partition_point(|it| key_of(it) == key)]
}
