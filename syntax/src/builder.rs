//! Builds green nodes from the bottom up.
//!
//! All tokens, trivia included, are appended to a list as they are lexed. To consume one, the parser
//! only counts it. The tokens are copied from the list when the node around them is finished.

use rowan::{GreenNode, NodeOrToken};

use crate::SyntaxKind;
use crate::interner::{GreenElement, Interned, Interner};

/// Where a node starts. Finishing it again wraps the finished node.
#[derive(Clone, Copy)]
pub(crate) struct Marker(usize);

pub(crate) struct Builder<'t> {
    pub(crate) interner: Interner<'t>,
    pub(crate) lexed: Vec<Interned>,
    /// How many of `lexed` the parser has consumed.
    pub(crate) consumed: u32,
    /// The tokens and finished nodes that wait for a parent.
    children: Vec<GreenElement>,
    /// How many of `lexed` have been copied to `children`.
    copied: u32,
}

impl<'t> Builder<'t> {
    pub(crate) fn new(interner: Interner<'t>, tokens: usize) -> Self {
        let lexed = Vec::with_capacity(tokens);
        Self { interner, lexed, consumed: 0, children: Vec::new(), copied: 0 }
    }

    /// Forgets the lexed tokens. No node may be unfinished.
    pub(crate) fn clear(&mut self) {
        self.lexed.clear();
        (self.consumed, self.copied) = (0, 0);
    }

    /// Puts the lexed token at `index` into a node of `kind`, alone.
    #[inline]
    pub(crate) fn wrap(&mut self, index: u32, kind: SyntaxKind) {
        let token = &mut self.lexed[index as usize];
        *token = self.interner.node_around(*token, kind);
    }

    #[inline]
    pub(crate) fn marker(&self) -> Marker {
        Marker(self.children.len() + (self.consumed - self.copied) as usize)
    }

    #[inline(never)]
    pub(crate) fn finish(&mut self, marker: Marker, kind: SyntaxKind) {
        let tokens = &self.lexed[self.copied as usize..self.consumed as usize];
        self.children.extend(self.interner.elements(tokens));
        self.copied = self.consumed;
        let node = GreenNode::new(kind.raw(), self.children.drain(marker.0..));
        self.children.push(NodeOrToken::Node(node));
    }

    /// Makes a node of all that was consumed and has no parent.
    pub(crate) fn take(&mut self, kind: SyntaxKind) -> GreenNode {
        self.finish(Marker(0), kind);
        self.children.pop().and_then(NodeOrToken::into_node).expect("it was just made")
    }
}
