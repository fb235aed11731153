//! The salsa database and its inputs.

use std::sync::Arc;

use express_model::FileKey;
use express_syntax::Parse;
use salsa::plumbing::{AsId, FromId};

use crate::{Glossary, Rule};

pub(crate) use salsa::Database as Db;

#[salsa::db]
#[derive(Clone, Default)]
pub(crate) struct Database {
    pub(crate) storage: salsa::Storage<Self>,
}

#[salsa::db]
impl salsa::Database for Database {}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum FileKind {
    /// EXPRESS source. It is still read as a page when it evidently is one.
    Schema,
    /// Text, Markdown or HTML with EXPRESS in it.
    Document,
}

/// A file of a [`Workspace`](crate::Workspace).
#[salsa::input(debug)]
pub struct FileId {
    #[returns(deref)]
    pub(crate) path: String,
    pub(crate) text: Arc<String>,
    /// The parse of `text`. It is an input because each one is made from the one before.
    pub(crate) parse: Parse,
    #[returns(copy)]
    pub(crate) kind: FileKind,
    #[returns(copy)]
    pub(crate) is_library: bool,
    #[returns(copy)]
    pub(crate) reference: Option<FileId>,
    /// Whether the user is typing in this page. Then only its changed declarations are read again.
    #[returns(copy)]
    #[default]
    pub(crate) is_typed_in: bool,
}

impl From<FileId> for FileKey {
    fn from(file: FileId) -> Self {
        Self(file.as_id().as_bits())
    }
}

/// Every key in a model of this crate was made from a [`FileId`].
impl From<FileKey> for FileId {
    fn from(key: FileKey) -> Self {
        Self::from_id(salsa::Id::from_bits(key.0))
    }
}

impl PartialEq<FileId> for FileKey {
    fn eq(&self, file: &FileId) -> bool {
        *self == Self::from(*file)
    }
}

#[salsa::input(singleton)]
pub(crate) struct Project {
    #[returns(deref)]
    pub(crate) files: Vec<FileId>,
    pub(crate) glossary: Glossary,
    /// The rules with a group that someone has asked for.
    #[returns(deref)]
    pub(crate) optional_rules: Vec<Rule>,
}
