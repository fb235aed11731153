//! Hands a file's model and trees to whoever compiles them, and leads back from there to the files.

use std::sync::Arc;

use express_model::{FileKey, ItemPlace, Model};
use express_syntax::{Parse, TextRange};
use rustc_hash::FxHashMap;

use crate::model::shared_model_of;
use crate::source::Source;
use crate::{Analysis, FileId, Location};

/// A file and all the files that interface clauses tie it to.
pub struct World<'a> {
    pub model: Arc<Model>,
    parses: FxHashMap<FileKey, &'a Parse>,
}

impl<'a> World<'a> {
    /// The tree of one of the model's files. For damaged text it is the tree of the reading.
    pub fn parse(&self, file: FileKey) -> &'a Parse {
        self.parses[&file]
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> {
        self.parses.keys().map(|&key| key.into())
    }
}

impl Analysis {
    /// Runs no lints.
    pub fn world(&self, file: FileId) -> World<'_> {
        self.make_signatures(file);
        let model = shared_model_of(self.db(), file).clone();
        let of_schemas = model.schemas().map(|it| model[it].place.file);
        let of_declarations = model.decls().map(|it| model[it].place.file);
        let mut parses = FxHashMap::default();
        for key in of_schemas.chain(of_declarations) {
            parses.entry(key).or_insert_with(|| Source::of(self.db(), key.into()).parse);
        }
        World { model, parses }
    }

    /// Where a range that counts from the start of an item is, in the file as it was given.
    pub fn location_in_item(&self, place: ItemPlace, range: TextRange) -> Location {
        let source = Source::of(self.db(), place.file.into());
        source.location(range + source.parse.items()[place.item as usize].range().start())
    }
}
