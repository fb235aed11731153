//! Cursors over rowan's green tree. They are `Copy` and allocate nothing, which rowan's own
//! `SyntaxNode` does for every step; in return they know no parent.

use std::fmt;
use std::marker::PhantomData;
use std::sync::LazyLock;

use rowan::{
    GreenNode, GreenNodeData, GreenToken, GreenTokenData, NodeOrToken, TextRange, TextSize,
};

use crate::SyntaxKind;
use crate::lexer::Invisible;

pub type Element<'a> = NodeOrToken<Node<'a>, Token<'a>>;

pub(crate) fn kind_of(element: Element<'_>) -> SyntaxKind {
    match element {
        NodeOrToken::Node(node) => node.kind(),
        NodeOrToken::Token(token) => token.kind(),
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    green: &'a GreenNodeData,
    start: TextSize,
}

#[derive(Debug, Clone, Copy)]
pub struct Token<'a> {
    green: &'a GreenTokenData,
    start: TextSize,
}

/// A typed view on a node.
pub trait AstNode<'a>: Copy {
    fn cast(node: Node<'a>) -> Option<Self>;
    fn node(self) -> Node<'a>;

    #[inline]
    fn range(self) -> TextRange {
        self.node().range()
    }
}

impl<'a> AstNode<'a> for Node<'a> {
    #[inline]
    fn cast(node: Self) -> Option<Self> {
        Some(node)
    }

    #[inline]
    fn node(self) -> Self {
        self
    }
}

#[derive(Clone)]
pub struct Elements<'a> {
    rest: rowan::Children<'a>,
    start: TextSize,
}

/// The nodes of one type among some elements. The adapters of `Iterator` would do the same, but
/// are not inlined, and every walk over a tree spends its time here.
#[derive(Clone)]
pub struct Children<'a, T>(Elements<'a>, PhantomData<T>);

impl<'a> Elements<'a> {
    #[inline]
    pub(crate) fn nodes<T>(self) -> Children<'a, T> {
        Children(self, PhantomData)
    }
}

impl<T> Children<'_, T> {
    #[inline]
    pub(crate) fn none() -> Self {
        static EMPTY: LazyLock<GreenNode> =
            LazyLock::new(|| GreenNode::new(SyntaxKind::Error.raw(), []));
        Node::new(&EMPTY, TextSize::new(0)).elements().nodes()
    }
}

impl<'a> Iterator for Elements<'a> {
    type Item = Element<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Element<'a>> {
        let start = self.start;
        Some(match self.rest.next()? {
            NodeOrToken::Node(green) => {
                self.start += green.text_len();
                NodeOrToken::Node(Node { green, start })
            }
            NodeOrToken::Token(green) => {
                self.start += green.text_len();
                NodeOrToken::Token(Token { green, start })
            }
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl ExactSizeIterator for Elements<'_> {}

impl<'a, T: AstNode<'a>> Iterator for Children<'a, T> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        loop {
            if let NodeOrToken::Node(node) = self.0.next()?
                && let Some(child) = T::cast(node)
            {
                return Some(child);
            }
        }
    }
}

impl<'a> Node<'a> {
    #[inline]
    pub fn new(green: &'a GreenNodeData, start: TextSize) -> Self {
        Self { green, start }
    }

    #[inline]
    pub fn kind(self) -> SyntaxKind {
        SyntaxKind::from_raw(self.green.kind())
    }

    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    /// The nodes and tokens directly inside, trivia included.
    #[inline]
    pub fn elements(self) -> Elements<'a> {
        Elements { rest: self.green.children(), start: self.start }
    }

    #[inline]
    pub fn children(self) -> Children<'a, Self> {
        self.children_of_type()
    }

    #[inline]
    pub(crate) fn children_of_type<T: AstNode<'a>>(self) -> Children<'a, T> {
        self.elements().nodes()
    }

    /// The tokens directly inside, without trivia.
    #[inline]
    pub fn child_tokens(self) -> impl Iterator<Item = Token<'a>> + Clone {
        self.elements()
            .filter_map(NodeOrToken::into_token)
            .filter(|token| !token.kind().is_trivia())
    }

    #[inline]
    pub fn child_token(self, kind: SyntaxKind) -> Option<Token<'a>> {
        self.child_tokens().find(|token| token.kind() == kind)
    }

    /// Everything inside, at any depth, in source order; a node comes before its content.
    pub fn descendants(self) -> impl Iterator<Item = Element<'a>> {
        let mut open = vec![self.elements()];
        std::iter::from_fn(move || {
            loop {
                let Some(element) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                open.extend(element.as_node().map(|node| node.elements()));
                return Some(element);
            }
        })
    }

    /// All tokens at any depth, trivia included.
    pub fn tokens(self) -> impl Iterator<Item = Token<'a>> {
        self.descendants().filter_map(NodeOrToken::into_token)
    }

    /// This node and those inside it that hold the byte at `offset`, outermost first.
    pub fn path_to(self, offset: TextSize) -> impl Iterator<Item = Node<'a>> {
        let holds = move |node: &Node<'a>| node.range().contains(offset);
        std::iter::successors(Some(self).filter(holds), move |node| node.children().find(holds))
    }

    /// The token that holds the byte at `offset`.
    pub fn token_at(self, offset: TextSize) -> Option<Token<'a>> {
        let mut tokens =
            self.path_to(offset).last()?.elements().filter_map(NodeOrToken::into_token);
        tokens.find(|token| token.range().contains(offset))
    }

    fn write_text(self, text: &mut String) {
        for element in self.elements() {
            match element {
                NodeOrToken::Node(node) => node.write_text(text),
                NodeOrToken::Token(token) => text.push_str(token.text()),
            }
        }
    }

    fn write_outline(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?}", self.kind())?;
        for element in self.elements() {
            match element {
                NodeOrToken::Node(node) => write!(f, " {node:?}")?,
                NodeOrToken::Token(token) if token.kind().is_trivia() => {}
                NodeOrToken::Token(token) => write!(f, " {}", token.text())?,
            }
        }
        write!(f, ")")
    }
}

/// The source text.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::with_capacity(self.green.text_len().into());
        self.write_text(&mut text);
        f.write_str(&text)
    }
}

/// The structure, as nested lists without trivia.
impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_outline(f)
    }
}

impl<'a> Token<'a> {
    #[inline]
    pub fn kind(self) -> SyntaxKind {
        SyntaxKind::from_raw(self.green.kind())
    }

    #[inline]
    pub fn text(self) -> &'a str {
        self.green.text()
    }

    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    /// The token without its position, and a name without any zero-width characters inside it.
    #[inline]
    pub fn green(self) -> GreenToken {
        if self.text().is_ascii() || self.kind() != SyntaxKind::Ident {
            return self.green.to_owned();
        }
        GreenToken::new(self.green.kind(), &Invisible::strip(self.text()))
    }
}
