//! What every layer uses: the database, and diagnostics in its files.

pub(crate) mod bulky;
pub(crate) mod db;
pub(crate) mod located;
