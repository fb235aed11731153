//! The syntax of EXPRESS (ISO 10303-11, both editions): lexer, parser, tree and formatter.
//!
//! Parsing never fails. Any text gives a tree that spells it byte for byte, and a list of errors.

pub mod ast;
mod builder;
pub mod compare;
mod error;
pub mod format;
mod grammar;
mod item;
mod kind;
mod lexer;
mod parse;
mod parser;
mod spellings;
mod stream;
mod tree;
mod unclosed;

pub use error::{Expected, Fault, Part, Place, SyntaxError};
pub use item::Item;
pub use kind::{SyntaxKind, is_reserved, keyword};
pub use lexer::{Invisible, is_word_byte, line_starts, tokenize};
pub use parse::Parse;
pub use parser::MAX_NESTING;
pub use rowan::{GreenNode, GreenToken, TextRange, TextSize};
pub use tree::{Children, Element, Elements, Node, Token};
pub use unclosed::{UnclosedBlock, unclosed_block};
