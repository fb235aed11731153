//! What every layer uses: the database, and diagnostics in its files.

pub(crate) mod db;
pub(crate) mod located;
