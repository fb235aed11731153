//! EXPRESS syntax.
