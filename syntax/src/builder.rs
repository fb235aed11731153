//! Builds green nodes bottom-up, sharing every token and one-token node that repeats.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxBuildHasher;

use crate::{SyntaxKind, keyword};

/// A distinct token of the text being parsed.
#[derive(Clone, Copy)]
pub(crate) struct TokenId(u32);

/// Where a node starts. Finishing it again wraps the finished node.
#[derive(Clone, Copy)]
pub(crate) struct Marker(usize);

struct Shared {
    token: GreenToken,
    /// The last node made of this token alone.
    leaf: Option<GreenNode>,
}

pub(crate) struct Builder {
    shared: Vec<Shared>,
    by_text: HashTable<(u64, TokenId)>,
    /// One-byte tokens are half of all tokens, and need no hashing.
    by_byte: [Option<TokenId>; 128],
    open: Vec<NodeOrToken<GreenNode, GreenToken>>,
}

impl Builder {
    pub(crate) fn new() -> Self {
        Self { shared: vec![], by_text: HashTable::new(), by_byte: [None; 128], open: vec![] }
    }

    /// Tells keywords from names too, so that each spelling is looked up once.
    #[inline]
    pub(crate) fn intern(&mut self, kind: SyntaxKind, text: &str) -> (SyntaxKind, TokenId) {
        if let [byte] = *text.as_bytes() {
            let slot = &mut self.by_byte[usize::from(byte)];
            return (kind, *slot.get_or_insert_with(|| share(&mut self.shared, kind, text)));
        }
        let hash = FxBuildHasher.hash_one(text.as_bytes());
        let is_same = |&(_, id): &(u64, TokenId)| self.shared[id.0 as usize].token.text() == text;
        if let Some(&(_, id)) = self.by_text.find(hash, is_same) {
            return (SyntaxKind::from_raw(self.shared[id.0 as usize].token.kind()), id);
        }
        let kind = if kind == SyntaxKind::Ident { keyword(text).unwrap_or(kind) } else { kind };
        let id = share(&mut self.shared, kind, text);
        self.by_text.insert_unique(hash, (hash, id), |entry| entry.0);
        (kind, id)
    }

    #[inline]
    pub(crate) fn token(&mut self, id: TokenId) {
        self.open.push(NodeOrToken::Token(self.shared[id.0 as usize].token.clone()));
    }

    /// Adds a node of `kind` that holds just the token.
    pub(crate) fn leaf(&mut self, kind: SyntaxKind, id: TokenId) {
        let Shared { token, leaf } = &mut self.shared[id.0 as usize];
        let node = match leaf {
            Some(node) if node.kind() == kind.raw() => node,
            _ => leaf.insert(GreenNode::new(kind.raw(), [token.clone().into()])),
        };
        self.open.push(NodeOrToken::Node(node.clone()));
    }

    /// Adds a node of `kind` that holds `text` as an `Ident`, whatever it lexed as.
    pub(crate) fn leaf_as_name(&mut self, kind: SyntaxKind, text: &str) {
        let token = GreenToken::new(SyntaxKind::Ident.raw(), text);
        self.open.push(GreenNode::new(kind.raw(), [token.into()]).into());
    }

    pub(crate) fn marker(&self) -> Marker {
        Marker(self.open.len())
    }

    pub(crate) fn finish(&mut self, marker: Marker, kind: SyntaxKind) {
        let node = self.take(marker, kind);
        self.open.push(NodeOrToken::Node(node));
    }

    pub(crate) fn take(&mut self, marker: Marker, kind: SyntaxKind) -> GreenNode {
        GreenNode::new(kind.raw(), self.open.drain(marker.0..))
    }
}

fn share(shared: &mut Vec<Shared>, kind: SyntaxKind, text: &str) -> TokenId {
    shared.push(Shared { token: GreenToken::new(kind.raw(), text), leaf: None });
    TokenId(shared.len() as u32 - 1)
}
