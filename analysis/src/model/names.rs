//! Names, which EXPRESS compares without regard to letter case.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use express_syntax::{GreenToken, Token};
use hashbrown::HashTable;

/// A name as it is spelled, without a position.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Name {
    /// Kept, as each model looks up every name of every signature anew.
    folded_hash: u64,
    token: GreenToken,
}

impl Name {
    pub(crate) fn folded_hash(&self) -> u64 {
        self.folded_hash
    }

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
pub(crate) struct NameId(u32);

impl NameId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(super) struct Names(HashTable<(Name, NameId)>);

impl Names {
    pub(super) fn reserve(&mut self, more: usize) {
        self.0.reserve(more, |it| it.0.folded_hash);
    }

    pub(super) fn intern(&mut self, name: &Name) -> NameId {
        let next = NameId(self.0.len() as u32);
        let entry = self.0.entry(name.folded_hash, |it| it.0.is(name), |it| it.0.folded_hash);
        entry.or_insert_with(|| (name.clone(), next)).get().1
    }

    #[inline(always)]
    pub(super) fn get(&self, hash: u64, text: &str) -> Option<NameId> {
        self.0.find(hash, |it| is_same_name(&it.0, text)).map(|it| it.1)
    }

    pub(super) fn id_of(&self, name: &Name) -> Option<NameId> {
        self.0.find(name.folded_hash, |it| it.0.is(name)).map(|it| it.1)
    }

    pub(super) fn all(&self) -> impl ExactSizeIterator<Item = &(Name, NameId)> {
        self.0.iter()
    }
}

/// Most uses keep the declared spelling, and many share its token.
#[inline(always)]
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    a.len() == b.len() && (a.as_ptr() == b.as_ptr() || is_same_but_for_case(a, b))
}

/// Of two names of one length.
#[inline(never)]
fn is_same_but_for_case(a: &str, b: &str) -> bool {
    a == b || a.eq_ignore_ascii_case(b)
}

/// Hashes eight bytes at a time, with the bit that tells the letter cases apart set in each.
#[inline(always)]
pub(crate) fn folded_hash(text: &str) -> u64 {
    const CASE_BITS: u64 = u64::from_ne_bytes([0x20; 8]);
    // Both halves of the product, so that every letter reaches the low bits, by which tables place it.
    let mix = |hash: u64, word: u64| {
        let product = u128::from(hash ^ (word | CASE_BITS)) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    let bytes = text.as_bytes();
    let seed = (bytes.len() as u64).wrapping_mul(0x243f_6a88_85a3_08d3);
    // The pieces may overlap, which is quicker than gathering the odd bytes.
    if let Some(&last) = bytes.last_chunk() {
        let (mut hash, mut rest) = (seed, bytes);
        while let Some((&word, after @ [_, ..])) = rest.split_first_chunk() {
            (hash, rest) = (mix(hash, u64::from_ne_bytes(word)), after);
        }
        return mix(hash, u64::from_ne_bytes(last));
    }
    let word = match (bytes.first_chunk().zip(bytes.last_chunk()), bytes) {
        (Some((&first, &last)), _) => {
            u64::from(u32::from_ne_bytes(first)) << 32 | u64::from(u32::from_ne_bytes(last))
        }
        (None, []) => 0,
        (None, _) => {
            let [first, middle, last] = [0, bytes.len() / 2, bytes.len() - 1].map(|at| bytes[at]);
            u64::from(first) << 16 | u64::from(middle) << 8 | u64::from(last)
        }
    };
    mix(seed, word)
}

/// Lists of values by name, in one allocation.
pub(super) struct ByName<T> {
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
    pub(super) fn new(pairs: Vec<(NameId, T)>) -> Self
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
    pub(super) fn get(&self, name: NameId) -> &[T] {
        match self.starts.get(name.0 as usize..) {
            Some(&[start, end, ..]) => &self.values[start as usize..end as usize],
            _ => &[],
        }
    }

    pub(super) fn all(&self) -> &[T] {
        &self.values
    }

    pub(super) fn lists_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        let mut rest = self.values.as_mut_slice();
        self.starts
            .windows(2)
            .filter_map(move |pair| rest.split_off_mut(..(pair[1] - pair[0]) as usize))
    }
}
