//! Exchange files: reading them, finding and compiling their schemas, and judging them.
//!
//! The command line and the language server both use this layer, so it prints nothing. The steps are
//! [`read_each`] for the bytes, [`SchemaIndex`] for the file that declares a schema, [`Schema`] for the
//! compiled program, and [`Validation`] for the findings at the levels that `express.toml` sets.

mod archive;
mod download;
mod expression;
mod extension;
mod index;
mod input;
mod loaded;
mod outline;
mod published;
mod read;
mod schema;
pub(crate) mod store;
mod validation;

pub(crate) use self::expression::compile_expression;
pub(crate) use self::index::{SchemaIndex, Search};
pub(crate) use self::input::{Input, Unread};
pub(crate) use self::loaded::LoadedSchema;
pub(crate) use self::published::Published;
pub(crate) use self::read::{files_under, read_each};
pub(crate) use self::schema::Schema;
pub(crate) use self::validation::{DataDiagnostic, DataPlace, Validation};
