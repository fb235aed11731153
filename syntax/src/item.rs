//! A top-level node of a file. Each is parsed, and later checked, apart from the others.

use std::hash::BuildHasher;

use rowan::{GreenNode, TextRange, TextSize};
use rustc_hash::FxBuildHasher;

use crate::error::SyntaxError;
use crate::{Node, SyntaxKind, Token};

/// A schema's head or end, an interface clause, a constant block, a declaration, or a stretch of
/// text that is none of these. The last item of a file is an empty one of kind `Eof`.
#[derive(Debug, Clone)]
pub struct Item {
    pub(crate) leading: GreenNode,
    green: GreenNode,
    // These three repeat `green`, so that a pass over all items at each key touches no tree.
    kind: SyntaxKind,
    pub(crate) range: TextRange,
    name_hash: u64,
    errors: Vec<SyntaxError>,
    /// Whether it or its leading trivia holds a remark.
    pub(crate) has_remarks: bool,
    is_ascii: bool,
    /// The parse of this item depends on no text further than this from its start.
    pub(crate) reach: TextSize,
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        (self.range, &self.leading, &self.green, &self.errors)
            == (other.range, &other.leading, &other.green, &other.errors)
            && (self.has_remarks, self.is_ascii) == (other.has_remarks, other.is_ascii)
    }
}

impl Item {
    pub(crate) fn new(
        leading: GreenNode,
        green: GreenNode,
        start: TextSize,
        errors: Vec<SyntaxError>,
        reach: TextSize,
        has_remarks: bool,
        is_ascii: bool,
    ) -> Self {
        let node = Node::new(&green, start);
        let name = node.children().next().and_then(|name| name.child_tokens().next());
        let name_hash = FxBuildHasher.hash_one(name.map(Token::text));
        let (kind, range) = (node.kind(), node.range());
        Self { kind, range, name_hash, leading, green, errors, reach, has_remarks, is_ascii }
    }

    pub fn kind(&self) -> SyntaxKind {
        self.kind
    }

    /// A hash of the name that the item starts with, by which it is recognised after an edit.
    pub fn name_hash(&self) -> u64 {
        self.name_hash
    }

    /// Whether it and its leading trivia are ASCII.
    pub fn is_ascii(&self) -> bool {
        self.is_ascii
    }

    /// The item, at its place in the file.
    pub fn node(&self) -> Node<'_> {
        Node::new(&self.green, self.range.start())
    }

    /// The white space and remarks between the previous item and this one.
    pub fn leading(&self) -> Node<'_> {
        Node::new(&self.leading, self.leading_start())
    }

    pub fn green(&self) -> &GreenNode {
        &self.green
    }

    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The item's errors, with ranges that count from its start.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    pub(crate) fn leading_start(&self) -> TextSize {
        self.range.start() - self.leading.text_len()
    }
}
