//! EXPRESS analysis.
