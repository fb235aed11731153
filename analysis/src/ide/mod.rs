//! Editor features, as plain data. Each file adds one feature's methods to
//! [`Analysis`](crate::Analysis); they take any offset, and give ranges of the text as it was given.
//!
//! The features share three views. `ItemView` says what the names in one item stand for, from the
//! checks' index and, where the parser skipped text, from its tokens. `Semantics` says what is
//! known of the thing that a name stands for. `Cursor` is a request's place in an item.

mod cursor;
#[cfg(test)]
mod fixture;
mod guess;
mod hover;
mod item;
mod names;
mod navigation;
mod remarks;
mod semantics;
mod signature;
mod tags;
mod tokens;

pub use hover::{Hover, Markup};
pub use names::Language;
pub use navigation::{Navigation, Target};
pub(crate) use semantics::Semantics;
pub use semantics::SymbolKind;
pub use signature::SignatureHelp;
