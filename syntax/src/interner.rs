//! Makes each distinct token of a text only once, so that the tree shares it wherever it occurs.

use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;

use crate::SyntaxKind::{self, *};
use crate::keyword;

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// Stands for a distinct token, or for a node that holds one token and nothing else.
#[derive(Clone, Copy)]
pub(crate) struct Interned(u32);

pub(crate) struct Interner<'t> {
    elements: Vec<GreenElement>,
    by_text: FxHashMap<&'t [u8], (SyntaxKind, Interned)>,
    /// Tokens of one byte, which are half of all that are looked up, need no hashing.
    by_byte: [Option<(SyntaxKind, Interned)>; 256],
    /// For each element, the last node of another kind and the last `Name` that were made around it.
    wrappers: Vec<[Option<(SyntaxKind, Interned)>; 2]>,
}

impl<'t> Interner<'t> {
    /// Each token may get two nodes around it.
    pub(crate) fn with_capacity(tokens: usize) -> Self {
        Self {
            elements: Vec::with_capacity(3 * tokens),
            by_text: FxHashMap::with_capacity_and_hasher(tokens, Default::default()),
            by_byte: [None; 256],
            wrappers: Vec::with_capacity(3 * tokens),
        }
    }

    #[inline]
    pub(crate) fn elements(&self, ids: &[Interned]) -> impl Iterator<Item = GreenElement> {
        let elements = &self.elements[..];
        ids.iter().map(move |id| elements[id.0 as usize].clone())
    }

    /// The kind of the token with this text, and the token, if it has been inserted.
    #[inline]
    pub(crate) fn find(&self, text: &[u8]) -> Option<(SyntaxKind, Interned)> {
        match text {
            &[byte] => self.by_byte[usize::from(byte)],
            bytes => self.by_text.get(bytes).copied(),
        }
    }

    /// Makes a token for [`Self::find`]. Its kind is that of a keyword if the `Ident` is one.
    #[cold]
    pub(crate) fn insert(&mut self, kind: SyntaxKind, text: &'t str) -> (SyntaxKind, Interned) {
        let kind = if kind == Ident { keyword(text).unwrap_or(kind) } else { kind };
        let token = (kind, self.new_token(kind, text));
        match text.as_bytes() {
            &[byte] => self.by_byte[usize::from(byte)] = Some(token),
            bytes => _ = self.by_text.insert(bytes, token),
        }
        token
    }

    /// Makes a token that [`Self::find`] does not find.
    pub(crate) fn new_token(&mut self, kind: SyntaxKind, text: &str) -> Interned {
        self.push(GreenToken::new(kind.raw(), text).into())
    }

    /// A node of `kind` around `token` alone. In a name, a keyword becomes an `Ident`.
    #[inline]
    pub(crate) fn node_around(&mut self, token: Interned, kind: SyntaxKind) -> Interned {
        match self.wrappers[token.0 as usize][usize::from(kind == Name)] {
            Some((known, node)) if known == kind => node,
            _ => self.new_node_around(token, kind),
        }
    }

    #[cold]
    fn new_node_around(&mut self, token: Interned, kind: SyntaxKind) -> Interned {
        let child = match (&self.elements[token.0 as usize], kind) {
            (NodeOrToken::Token(word), Name | NameRef) if word.kind() != Ident.raw() => {
                GreenToken::new(Ident.raw(), word.text()).into()
            }
            (other, _) => other.clone(),
        };
        let node = self.push(GreenNode::new(kind.raw(), [child]).into());
        self.wrappers[token.0 as usize][usize::from(kind == Name)] = Some((kind, node));
        node
    }

    fn push(&mut self, element: GreenElement) -> Interned {
        self.elements.push(element);
        self.wrappers.push([None; 2]);
        Interned(self.elements.len() as u32 - 1)
    }
}
