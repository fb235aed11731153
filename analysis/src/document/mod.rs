//! Finds the EXPRESS in a page.
