//! One file for each feature, converting the analysis's plain data into what the client can take.

pub(super) mod actions;
pub(super) mod completion;
mod decoding;
pub(super) mod decorations;
pub(super) mod diagnostics;
pub(super) mod diagram;
pub(super) mod formatting;
pub(super) mod hover;
pub(super) mod lenses;
pub(super) mod misreadings;
pub(super) mod moves;
pub(super) mod navigation;
pub(super) mod ranges;
pub(super) mod reference_schema;
pub(super) mod references;
pub(super) mod repair;
pub(super) mod signature;
mod suppress;
pub(super) mod symbols;
pub(super) mod typing;
