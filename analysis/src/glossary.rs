//! English and Chinese names.
