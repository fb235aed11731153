//! The distinct tokens of a text, so that each is made, and looked up as a keyword, only once.

use std::ops::Range;

use hashbrown::HashTable;

use crate::builder::{Builder, Id};
use crate::{SyntaxKind, keyword};

/// How many bytes of a token are compared as one number. Nearly all tokens have no more.
const HEAD: usize = size_of::<u128>();

/// For each length, the bits of a head that belong to the token.
static HEAD_MASKS: [u128; HEAD + 1] = {
    let mut masks = [0; HEAD + 1];
    let mut len = 1;
    while len <= HEAD {
        masks[len] = masks[len - 1] << 8 | 0xff;
        len += 1;
    }
    masks
};

struct Spelling {
    head: u128,
    /// Where it was first met.
    start: u32,
    len: u32,
    kind: SyntaxKind,
    id: Id,
}

pub(crate) struct Spellings(HashTable<Spelling>);

impl Spellings {
    pub(crate) fn with_capacity(distinct: usize) -> Self {
        Self(HashTable::with_capacity(distinct))
    }

    /// The token at `range` of `text`, which the lexer took for a `kind`.
    #[inline(never)]
    pub(crate) fn token(
        &mut self,
        builder: &mut Builder,
        kind: SyntaxKind,
        text: &str,
        range: Range<usize>,
    ) -> (SyntaxKind, Id) {
        let (bytes, token) = (text.as_bytes(), &text.as_bytes()[range.clone()]);
        let head = head(&bytes[range.start..], token.len());
        let is_same = |it: &Spelling| {
            it.head == head
                && it.len as usize == token.len()
                && (token.len() <= HEAD || it.bytes(bytes) == token)
        };
        match self.0.find(hash(head, token), is_same) {
            Some(spelling) => (spelling.kind, spelling.id),
            None => self.insert(builder, kind, text, range),
        }
    }

    /// The word of this length that starts `block`, if it fits there and was met before.
    #[inline(always)]
    pub(crate) fn find_short(&self, block: &[u8; HEAD], len: usize) -> Option<(SyntaxKind, Id)> {
        let head = u128::from_le_bytes(*block) & HEAD_MASKS.get(len)?;
        let found = self.0.find(hash(head, &[]), |it| it.head == head && it.len as usize == len)?;
        Some((found.kind, found.id))
    }

    #[cold]
    fn insert(
        &mut self,
        builder: &mut Builder,
        kind: SyntaxKind,
        text: &str,
        range: Range<usize>,
    ) -> (SyntaxKind, Id) {
        let (start, token, bytes) = (range.start as u32, &text[range.clone()], text.as_bytes());
        let kind = if kind == SyntaxKind::Ident { keyword(token).unwrap_or(kind) } else { kind };
        let (head, id) = (head(&bytes[range.start..], token.len()), builder.new_token(kind, token));
        let spelling = Spelling { head, start, len: token.len() as u32, kind, id };
        self.0.insert_unique(hash(head, token.as_bytes()), spelling, |it| {
            hash(it.head, it.bytes(bytes))
        });
        (kind, id)
    }
}

impl Spelling {
    fn bytes<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        &text[self.start as usize..][..self.len as usize]
    }
}

/// The first bytes of the token of this length that starts `rest`.
#[inline(always)]
fn head(rest: &[u8], len: usize) -> u128 {
    let block = match rest.first_chunk() {
        Some(&block) => u128::from_le_bytes(block),
        None => rest.iter().rfold(0, |block, &byte| block << 8 | u128::from(byte)),
    };
    block & HEAD_MASKS[len.min(HEAD)]
}

/// `token` matters only where it is longer than its head.
#[inline(always)]
fn hash(head: u128, token: &[u8]) -> u64 {
    let mix = |seed: u64, block: u128| {
        let (low, high) = (block as u64 ^ seed, (block >> 64) as u64 ^ 0x1319_8a2e_0370_7344);
        let product = u128::from(low) * u128::from(high);
        product as u64 ^ (product >> 64) as u64
    };
    let mut hash = mix(0x243f_6a88_85a3_08d3, head);
    // From the end, as what is left over at the start is in the head.
    for &block in token.get(1..).unwrap_or_default().as_rchunks().1 {
        hash = mix(hash, u128::from_le_bytes(block));
    }
    hash
}
