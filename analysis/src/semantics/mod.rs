//! "What is at this place?", for the lints and the editor features.
//!
//! `Semantics` says what is known of the thing that a name stands for. `ItemView` says what the
//! names in one item stand for, from the item's index and, where the parser skipped text, from its
//! tokens. A `Mention` is one such name, and `Cursor` is a request's place in an item.

pub(crate) mod annotations;
mod cursor;
mod defs;
mod documentation;
mod guess;
mod hierarchy;
mod item;
mod mentions;
mod names;
mod remarks;
mod search;
mod tokens;

pub(crate) use cursor::{Cursor, Pointed};
pub(crate) use defs::{Identity, Semantics};
pub use defs::{SymbolKind, Target};
pub(crate) use documentation::{Passage, Piece};

pub(crate) use hierarchy::{children, descendants, named_types};
pub(crate) use item::ItemView;
pub(crate) use mentions::Mention;
pub use names::{ChineseName, UNOFFICIAL_MARK};
pub(crate) use search::{files_seeing, items_with, items_within, mentions_of, mentions_within};
pub(crate) use tokens::{Tokens, line_breaks, on_boundary, range_at, token_before};
