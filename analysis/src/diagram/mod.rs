//! EXPRESS-G diagrams.
