//! EXPRESS syntax.

pub mod format;
