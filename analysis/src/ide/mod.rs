//! Editor features, as plain data. Each file adds one feature's methods to
//! [`Analysis`](crate::Analysis); they take any offset, and give ranges of the text as it was given.

mod actions;
mod colours;
mod completion;
#[cfg(test)]
mod fixture;
mod folding;
mod hierarchy;
mod hints;
mod hover;
mod lenses;
mod matching;
mod navigation;
mod neighbours;
mod references;
mod rename;
mod selection;
mod signature;
mod symbols;
#[cfg(test)]
mod tests;
mod trial;
mod words;

pub use actions::{Action, Destination, Moves};
pub use colours::ColouredName;
pub use completion::{Completion, Completions};
pub use folding::{Fold, FoldKind};
pub use hints::NameHint;
pub use hover::{Hover, Listing, Markup, markdown_text};
pub use lenses::{Lens, LensKind};
pub use navigation::Navigation;
pub use references::Occurrence;
pub use rename::Renaming;
pub use signature::SignatureHelp;
pub use symbols::Symbol;

pub use crate::semantics::{SymbolKind, Target};
