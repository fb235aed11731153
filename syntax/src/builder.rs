//! Builds green nodes bottom-up, sharing every token and one-token node that repeats.
//!
//! The lexer lays the text out as a row of *pieces*, its tokens and trivia. The parser only moves
//! along the row, and pieces are first touched when a node is finished.

use rowan::{GreenNode, GreenToken, NodeOrToken};

use crate::SyntaxKind;

/// A distinct token of the text being parsed, or a node of one alone.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Id(u32);

impl Id {
    pub(crate) const NONE: Self = Self(u32::MAX);
}

/// Where a node starts. Finishing it again wraps the finished node.
#[derive(Clone, Copy)]
pub(crate) struct Marker(usize);

#[derive(Default)]
pub(crate) struct Builder {
    shared: Vec<NodeOrToken<GreenNode, GreenToken>>,
    /// For each token, the last nodes made of it alone: any other, and a `Name`.
    leaves: Vec<[(SyntaxKind, Id); 2]>,
    pub(crate) pieces: Vec<Id>,
    /// How many pieces are in the tree.
    pub(crate) taken: u32,
    /// What has no parent yet, but for the pieces from `stacked` on.
    open: Vec<NodeOrToken<GreenNode, GreenToken>>,
    stacked: u32,
}

impl Builder {
    pub(crate) fn with_capacity(distinct_tokens: usize) -> Self {
        let most = 4 * distinct_tokens;
        Self {
            shared: Vec::with_capacity(most),
            leaves: Vec::with_capacity(most),
            ..Self::default()
        }
    }

    pub(crate) fn new_token(&mut self, kind: SyntaxKind, text: &str) -> Id {
        self.share(GreenToken::new(kind.raw(), text).into())
    }

    /// Starts a new row. Nothing may be open.
    pub(crate) fn clear(&mut self) {
        self.pieces.clear();
        (self.taken, self.stacked) = (0, 0);
    }

    #[inline]
    fn share(&mut self, element: NodeOrToken<GreenNode, GreenToken>) -> Id {
        self.shared.push(element);
        self.leaves.push([(SyntaxKind::Eof, Id::NONE); 2]);
        Id(self.shared.len() as u32 - 1)
    }

    /// Puts a piece into a node of `kind`, alone.
    #[inline(always)]
    pub(crate) fn wrap(&mut self, piece: u32, kind: SyntaxKind) {
        let id = &mut self.pieces[piece as usize];
        match self.leaves[id.0 as usize][usize::from(kind == SyntaxKind::Name)] {
            (known, leaf) if known == kind => *id = leaf,
            _ => self.wrap_anew(piece, kind),
        }
    }

    #[cold]
    fn wrap_anew(&mut self, piece: u32, kind: SyntaxKind) {
        let token = self.pieces[piece as usize].0 as usize;
        let is_name = matches!(kind, SyntaxKind::Name | SyntaxKind::NameRef);
        let child = match &self.shared[token] {
            NodeOrToken::Token(word) if is_name && word.kind() != SyntaxKind::Ident.raw() => {
                GreenToken::new(SyntaxKind::Ident.raw(), word.text()).into()
            }
            other => other.clone(),
        };
        let leaf = self.share(GreenNode::new(kind.raw(), [child]).into());
        self.leaves[token][usize::from(kind == SyntaxKind::Name)] = (kind, leaf);
        self.pieces[piece as usize] = leaf;
    }

    #[inline]
    pub(crate) fn marker(&self) -> Marker {
        Marker(self.open.len() + (self.taken - self.stacked) as usize)
    }

    #[inline(never)]
    pub(crate) fn finish(&mut self, marker: Marker, kind: SyntaxKind) {
        let (pieces, shared) =
            (&self.pieces[self.stacked as usize..self.taken as usize], &*self.shared);
        self.open.extend(pieces.iter().map(|id| shared[id.0 as usize].clone()));
        self.stacked = self.taken;
        let node = GreenNode::new(kind.raw(), self.open.drain(marker.0..));
        self.open.push(NodeOrToken::Node(node));
    }

    /// Makes a node of all that is open.
    pub(crate) fn take(&mut self, kind: SyntaxKind) -> GreenNode {
        self.finish(Marker(0), kind);
        self.open.pop().and_then(NodeOrToken::into_node).expect("it was just made")
    }
}
