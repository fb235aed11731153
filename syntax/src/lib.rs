//! The syntax of EXPRESS (ISO 10303-11, both editions): lexer, parser, tree and formatter.
//!
//! Parsing never fails. Any text gives a tree that spells it byte for byte, and a list of errors.

pub mod ast;
mod builder;
pub mod format;
mod grammar;
mod kind;
mod lexer;
mod parse;
mod parser;
mod tree;

pub use kind::{SyntaxKind, is_reserved, keyword};
pub use lexer::tokenize;
pub use parse::{Item, Parse, SyntaxError};
pub use parser::MAX_NESTING;
pub use rowan::{GreenNode, GreenToken, TextRange, TextSize};
pub use tree::{Element, Node, Token};
