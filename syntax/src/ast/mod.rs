//! Typed views on the tree. Every accessor allows for a part that broken text left out.

mod declarations;
mod expressions;
mod statements;
mod types;

pub use declarations::*;
pub use expressions::*;
pub use statements::*;
pub use types::*;

pub use crate::tree::AstNode;
use crate::{Children, Element, Node, SyntaxKind, Token};

/// Declares a view on the nodes of the kind with the same name. An accessor is `one Type`, the
/// first such child; `second Type`; `all Type`; `typed Type` or `assigned Type`, the child after `:` or
/// `:=`; `has TokenKind`; or `first Token`, for a node that the parser only makes around one.
macro_rules! views {
    ($($(#[$doc:meta])* $view:ident { $($(#[$field_doc:meta])* $field:ident: $how:ident $what:ident),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy)]
        pub struct $view<'a>(pub(in crate::ast) Node<'a>);

        impl<'a> AstNode<'a> for $view<'a> {
            #[inline]
            fn cast(node: Node<'a>) -> Option<Self> {
                (node.kind() == SyntaxKind::$view).then_some(Self(node))
            }

            #[inline]
            fn node(self) -> Node<'a> {
                self.0
            }
        }

        impl<'a> $view<'a> {
            $(accessor!($(#[$field_doc])* $field $how $what);)*
        }
    )*};
}

macro_rules! accessor {
    ($(#[$doc:meta])* $field:ident($node:ident) -> $result:ty = $body:expr) => {
        $(#[$doc])*
        #[inline]
        pub fn $field(self) -> $result {
            let $node = self.0;
            $body
        }
    };
    ($(#[$doc:meta])* $field:ident one $what:ident) => {
        accessor!($(#[$doc])* $field(it) -> Option<$what<'a>> = it.children_of_type().next());
    };
    ($(#[$doc:meta])* $field:ident second $what:ident) => {
        accessor!($(#[$doc])* $field(it) -> Option<$what<'a>> = it.children_of_type().nth(1));
    };
    ($(#[$doc:meta])* $field:ident all $what:ident) => {
        accessor!($(#[$doc])* $field(it) -> Children<'a, $what<'a>> = it.children_of_type());
    };
    ($field:ident typed $what:ident) => {
        accessor!($field(it) -> Option<$what<'a>> = child_after(it, SyntaxKind::Colon));
    };
    ($field:ident assigned $what:ident) => {
        accessor!($field(it) -> Option<$what<'a>> = child_after(it, SyntaxKind::Assign));
    };
    ($field:ident has $what:ident) => {
        accessor!($field(it) -> bool = it.child_token(SyntaxKind::$what).is_some());
    };
    ($field:ident first Token) => {
        accessor!($field(it) -> Token<'a> = first_token(it));
    };
}

/// Declares a choice between views.
macro_rules! choice {
    ($(#[$doc:meta])* $choice:ident { $($variant:ident($view:ident)),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy)]
        // Each variant is numbered as its kind, so that a cast has nothing to look up.
        #[repr(u16)]
        pub enum $choice<'a> {
            $($variant($view<'a>) = SyntaxKind::$view as u16,)*
        }

        impl<'a> AstNode<'a> for $choice<'a> {
            #[inline(always)]
            fn cast(node: Node<'a>) -> Option<Self> {
                match node.kind() {
                    $(SyntaxKind::$view => Some(Self::$variant($view(node))),)*
                    _ => None,
                }
            }

            #[inline]
            fn node(self) -> Node<'a> {
                match self {
                    $(Self::$variant(view) => view.node(),)*
                }
            }
        }
    };
}

use {accessor, choice, views};

views! {
    Name { token: first Token }
    NameRef { token: first Token }
    /// A bracketed list: of names for an enumeration's items, else of references.
    NameList { names: all Name, refs: all NameRef }
}

/// The first child after a token. A bare name is both a type and an expression, so only its
/// place tells which.
#[inline]
fn child_after<'a, T: AstNode<'a>>(node: Node<'a>, token: SyntaxKind) -> Option<T> {
    let mut elements = node.elements();
    while elements.next()?.as_token().is_none_or(|it| it.kind() != token) {}
    elements.nodes::<Node>().next().and_then(T::cast)
}

#[inline]
fn first_token(node: Node<'_>) -> Token<'_> {
    match node.elements().next() {
        Some(Element::Token(token)) => token,
        _ => unreachable!("this kind of node starts with a token"),
    }
}

impl<'a> Name<'a> {
    #[inline]
    pub fn text(self) -> &'a str {
        self.token().text()
    }
}

impl<'a> NameRef<'a> {
    #[inline]
    pub fn text(self) -> &'a str {
        self.token().text()
    }
}
