//! The distinct tokens of a text, so that each is made, and looked up as a keyword, only once.

use std::ops::Range;

use hashbrown::HashTable;

use crate::builder::{Builder, Id};
use crate::lexer::{Block, first_block};
use crate::{SyntaxKind, keyword};

/// How many bytes of a token are compared as one number. Most tokens have no more.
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

pub(crate) struct Spellings {
    all: HashTable<Spelling>,
    /// Short words by a hash of their head, which is all of them. Most look-ups end here.
    recent: Box<[(u128, (SyntaxKind, Id))]>,
}

impl Spellings {
    pub(crate) fn with_capacity(distinct: usize) -> Self {
        let recent = vec![(0, (SyntaxKind::Eof, Id::NONE)); (distinct / 2).next_power_of_two()];
        Self { all: HashTable::with_capacity(distinct), recent: recent.into() }
    }

    /// The name, keyword or integer at `range` of `text`, where `block` starts.
    #[inline(always)]
    pub(crate) fn word(
        &mut self,
        builder: &mut Builder,
        kind: SyntaxKind,
        text: &str,
        (block, range): (&Block, Range<usize>),
    ) -> (SyntaxKind, Id) {
        if range.len() > HEAD {
            return self.token(builder, kind, text, range);
        }
        let head = head(block, range.len());
        let folded = (head as u64 ^ (head >> 61) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (folded >> 44) as usize & (self.recent.len() - 1);
        if self.recent[slot].0 != head {
            self.recent[slot] = (head, self.token(builder, kind, text, range));
        }
        self.recent[slot].1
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
        let (rest, bytes) = (&text.as_bytes()[range.start..], text.as_bytes());
        let (head, token) = (head(&first_block(rest), range.len()), &rest[..range.len()]);
        let is_same = |it: &Spelling| {
            it.head == head
                && it.len as usize == token.len()
                && (token.len() <= HEAD || it.bytes(bytes) == token)
        };
        match self.all.find(hash(head, token), is_same) {
            Some(spelling) => (spelling.kind, spelling.id),
            None => self.insert(builder, kind, text, range),
        }
    }

    #[cold]
    fn insert(
        &mut self,
        builder: &mut Builder,
        kind: SyntaxKind,
        text: &str,
        range: Range<usize>,
    ) -> (SyntaxKind, Id) {
        let (start, token, bytes) = (range.start, &text[range], text.as_bytes());
        let kind = if kind == SyntaxKind::Ident { keyword(token).unwrap_or(kind) } else { kind };
        let head = head(&first_block(&bytes[start..]), token.len());
        let id = builder.new_token(kind, token);
        let spelling = Spelling { head, start: start as u32, len: token.len() as u32, kind, id };
        self.all.insert_unique(hash(head, token.as_bytes()), spelling, |it| {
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

/// The first bytes of the token of this length that starts `block`.
#[inline(always)]
fn head(block: &Block, len: usize) -> u128 {
    u128::from_le_bytes(*block) & HEAD_MASKS[len.min(HEAD)]
}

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
