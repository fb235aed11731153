//! Names, which EXPRESS compares without regard to letter case.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;

use express_syntax::{GreenToken, Token};
use foldhash::fast::FixedState;
use hashbrown::HashTable;
use smallvec::SmallVec;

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
    pub(crate) fn intern(&mut self, name: &Name) -> NameId {
        let next = NameId(self.0.len() as u32);
        let entry = self.0.entry(name.folded_hash, |it| it.0.is(name), |it| it.0.folded_hash);
        entry.or_insert_with(|| (name.clone(), next)).get().1
    }

    pub(crate) fn get(&self, text: &str) -> Option<NameId> {
        self.0.find(folded_hash(text), |it| is_same_name(&it.0, text)).map(|it| it.1)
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
    // The last word may overlap the one before, which is quicker than gathering the odd bytes.
    let last = match bytes.last_chunk() {
        Some(last) => fold(last),
        None => rest.iter().fold(0, |word, byte| word << 8 | u64::from(byte | CASE_BIT)),
    };
    let mix = |hash: u64, word: u64| FixedState::default().hash_one((hash, word));
    mix(words.iter().map(fold).fold(bytes.len() as u64, mix), last)
}

/// Lists of values by name. Nearly every name has one value or none.
pub(crate) struct ByName<T>(Vec<SmallVec<[T; 1]>>);

impl<T> Default for ByName<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> ByName<T> {
    pub(crate) fn list_mut(&mut self, name: NameId) -> &mut SmallVec<[T; 1]> {
        self.0.resize_with(self.0.len().max(name.index() + 1), SmallVec::new);
        &mut self.0[name.index()]
    }

    pub(crate) fn get(&self, name: NameId) -> &[T] {
        self.0.get(name.index()).map_or(&[], |values| values)
    }

    pub(crate) fn lists_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        self.0.iter_mut().map(SmallVec::as_mut_slice)
    }
}

/// What a name means in each scope that has it, sorted by scope.
impl<Scope: Ord + Copy, T: Copy> ByName<(Scope, T)> {
    pub(crate) fn in_scope(&self, scope: Scope, name: NameId) -> Option<T> {
        let list = self.get(name);
        list.binary_search_by_key(&scope, |it| it.0).ok().map(|at| list[at].1)
    }

    /// False if the scope has the name already. It then keeps its first meaning.
    pub(crate) fn declare(&mut self, scope: Scope, name: NameId, meaning: T) -> bool {
        let list = self.list_mut(name);
        let place = list.binary_search_by_key(&scope, |it| it.0);
        place.map_err(|at| list.insert(at, (scope, meaning))).is_err()
    }
}

/// The elements with this key, of a list that is sorted by it.
pub(crate) fn equal_range<T, K: Ord>(sorted: &[T], key: K, key_of: impl Fn(&T) -> K) -> &[T] {
    let rest = &sorted[sorted.partition_point(|it| key_of(it) < key)..];
    &rest[..rest.partition_point(|it| key_of(it) == key)]
}
