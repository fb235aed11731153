//! Exchange files in the editor.
//!
//! They never enter the project. Each edit makes a new [`revision`], which is read, joined to its
//! schema and validated away from the session's queue, and keeps the results for later requests.
//! Its schema is loaded into a project of its own, as `validate` loads it, but with the editor's
//! unsaved text. So no edit ever waits for a validation.

pub(super) mod adding;
pub(super) mod completion;
mod cursor;
pub(super) mod decorations;
mod documents;
pub(super) mod findings;
pub(super) mod hover;
pub(super) mod navigation;
pub(super) mod outline;
mod revision;
mod schemas;
pub(super) mod signature;

pub(super) use self::documents::{DataDocuments, OpenData};
pub(super) use self::revision::{LANGUAGE, Revision};
pub(super) use self::schemas::Surroundings;
