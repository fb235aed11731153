//! The syntax of EXPRESS (ISO 10303-11, both editions): lexer, parser, tree and formatter.
//!
//! An editor must understand a schema while it is half written, and a formatter must not lose a
//! remark. So parsing never fails: any text gives a tree that spells it byte for byte, and a list of
//! errors. This crate knows nothing of what names mean, and has no words for its errors.
//!
//! A [`Parse`] is a list of [`Item`]s, the top-level nodes of a file. Each has a tree of its own, so
//! [`Parse::reparse`] can keep those that an edit does not affect. [`ast`] gives typed views on the
//! trees, [`format`](mod@format) lays them out, and [`compare`] tells how two declarations differ.
//!
//! ```
//! use express_syntax::Parse;
//! use express_syntax::ast::{AstNode, EntityDecl};
//!
//! let text = "SCHEMA plant;
//!     ENTITY pump; rate : ; END_ENTITY; -- The type is missing.
//!     ENTITY valve; END_ENTITY;
//! END_SCHEMA;";
//! let parse = Parse::new(text);
//!
//! // The mistake gives one error, and both entities are still there.
//! assert_eq!(parse.errors().count(), 1);
//! let entities = parse.items().iter().filter_map(|item| EntityDecl::cast(item.node()));
//! let names: Vec<_> = entities.filter_map(|entity| Some(entity.name()?.text())).collect();
//! assert_eq!(names, ["pump", "valve"]);
//!
//! // Nothing is lost.
//! assert_eq!(parse.root().to_string(), text);
//! ```

#![forbid(unsafe_code)]

pub mod ast;
mod builder;
pub mod compare;
mod error;
pub mod format;
mod grammar;
mod interner;
mod item;
mod kind;
mod lexer;
mod parse;
mod parser;
mod stream;
mod tree;
mod unclosed;

pub use error::{ErrorKind, Expected, Part, SyntaxError, TokenContext};
pub use item::Item;
pub use kind::{SyntaxKind, is_reserved, keyword};
pub use lexer::{Invisible, is_name_character, is_word_byte, line_end, line_starts, tokenize};
pub use parse::Parse;
pub use parser::MAX_NESTING;
pub use rowan::{GreenNode, GreenToken, TextRange, TextSize};
pub use tree::{Children, Element, Elements, Node, Token};
pub use unclosed::{UnclosedBlock, unclosed_block};
