//! Compares two versions of a declaration.
//!
//! A declaration is made of [`Part`]s, such as attributes, items and rules. Each has a [`Form`],
//! which is what it says without the way it is written. [`pair_parts`] tells which parts of two
//! versions belong together. A [`Spelling`] brings in what only the caller knows about names.

mod form;
mod pairing;
mod parts;
mod quote;
#[cfg(test)]
mod tests;

pub use form::{Form, InPrint, Spelling};
pub use pairing::{Compared, Pairing, pair_off, pair_off_unique, pair_parts};
pub use parts::{Meaning, Noun, Part, parts};
pub use quote::{quote, quote_difference, quote_from};
