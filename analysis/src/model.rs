//! The queries that keep `express-model`'s models up to date, and what the model leaves to its
//! user: finding a declaration's text, wording its kind, and guessing what a misspelt name means.

mod describe;
mod locate;
pub(crate) mod spelling;
mod unit;
mod worlds;

pub use describe::Describe;
pub(crate) use describe::describe_classes;
pub(crate) use express_model::*;
pub use locate::Site;
pub(crate) use locate::{declared_node, locate};
pub(crate) use unit::{Unit, file_signature, signature, units};
pub(crate) use worlds::{
    Provider, links, model_of, providers, remoteness, schema_files, schema_names, shared_model_of,
};
