//! Answers a question about one name: what it is, what uses it, or how it is tied to another.
//!
//! [`find`] says what a name means. An [`Answer`] about that is data, which is serialised or
//! written as text.

mod answer;
mod entity_text;
mod find;
mod page;
#[cfg(test)]
mod tests;
mod text;

pub use answer::Answer;
pub use find::{Found, Subject, find};
