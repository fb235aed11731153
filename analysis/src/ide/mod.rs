//! Editor features, as plain data. Each file adds one feature's methods to
//! [`Analysis`](crate::Analysis); they take any offset, and give ranges of the text as it was given.
//!
//! The features share three views. `ItemView` says what the names in one item stand for, from the
//! checks' index and, where the parser skipped text, from its tokens. `Semantics` says what is
//! known of the thing that a name stands for. `Cursor` is a request's place in an item.

mod colours;
mod completion;
mod cursor;
#[cfg(test)]
mod fixture;
mod folding;
mod guess;
mod hierarchy;
mod hints;
mod hover;
mod item;
mod matching;
mod names;
mod navigation;
mod references;
mod remarks;
mod rename;
mod search;
mod selection;
mod semantics;
mod signature;
mod symbols;
mod tags;
#[cfg(test)]
mod tests;
mod tokens;

pub use colours::ColouredName;
pub use completion::{Completion, Completions};
pub use folding::{Fold, FoldKind};
pub use hints::NameHint;
pub use hover::{Hover, Markup};
pub use names::Language;
pub use navigation::{Navigation, Target};
pub use references::Occurrence;
pub use rename::Renaming;
pub(crate) use semantics::Semantics;
pub use semantics::SymbolKind;
pub use signature::SignatureHelp;
pub use symbols::Symbol;
