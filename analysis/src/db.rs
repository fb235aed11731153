//! The salsa database and its inputs.

use std::sync::Arc;

use express_syntax::{Parse, TextRange};

use crate::{Glossary, Location, ocr};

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
}

#[salsa::input(singleton)]
pub(crate) struct Project {
    #[returns(deref)]
    pub(crate) files: Vec<FileId>,
    pub(crate) glossary: Glossary,
}

/// The EXPRESS that analysis runs on: the file's own text, or the likely reading of damaged text.
/// Every range inside the model and the checks is a range of this.
#[derive(Clone, Copy)]
pub(crate) struct Source<'db> {
    pub(crate) file: FileId,
    pub(crate) text: &'db str,
    pub(crate) parse: &'db Parse,
    pub(crate) reading: Option<&'db ocr::Reading>,
}

impl<'db> Source<'db> {
    pub(crate) fn of(db: &'db dyn Db, file: FileId) -> Self {
        match ocr::reading(db, file).as_ref() {
            Some(reading) => {
                Self { file, text: reading.text(), parse: reading.parse(), reading: Some(reading) }
            }
            None => Self { file, text: file.text(db), parse: file.parse(db), reading: None },
        }
    }

    pub(crate) fn is_page(self) -> bool {
        self.reading.is_some_and(ocr::Reading::is_page)
    }

    /// Where `range` is in the file as it was given.
    pub(crate) fn original(self, range: TextRange) -> TextRange {
        self.reading.map_or(range, |reading| reading.to_original(range))
    }

    pub(crate) fn location(self, range: TextRange) -> Location {
        Location { file: self.file, range: self.original(range) }
    }
}
