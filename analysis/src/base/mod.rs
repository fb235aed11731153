//! What every layer uses: the database, diagnostics, the glossary, messages and the catalogue of rules.

pub(crate) mod bulky;
pub(crate) mod db;
pub(crate) mod diagnostic;
pub mod glossary;
pub(crate) mod message;
pub(crate) mod rules;
