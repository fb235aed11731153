//! Reads EXPRESS that has been through a printer and a scanner.
//!
//! The grammar says which tokens may come next, the evidence says which names, the channel prices
//! each misreading, and a search finds the cheapest reading of each declaration. The result is a
//! list of edits on the original page, of which diagnostics, quick fixes and `repair` are views.

mod automaton;
mod candidates;
mod channel;
mod clean;
mod decoder;
mod departures;
mod doubts;
mod edits;
mod evidence;
mod evident;
mod grammar;
mod lexicon;
mod ngrams;
mod outline;
mod passes;
mod paths;
mod printed;
mod query;
mod reader;
mod repair;
mod role;
mod schema;
mod search;
mod suspicion;
#[cfg(test)]
mod tests;
mod transcript;
mod triage;
mod trie;
mod verbatim;

pub use departures::Departure;
pub use edits::Edit;
pub(crate) use evident::likely_reading;
pub(crate) use query::{Reading, reading};
pub use repair::Repair;

/// How unlikely something is: the negative natural logarithm of its probability.
type Cost = f32;
