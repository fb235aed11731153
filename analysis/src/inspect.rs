//! What another crate may read of an [`Analysis`]: its models, the text that they were built from,
//! and what remarks and glossaries add. Nothing here shows the database behind them.

mod descriptions;
mod reach;

use express_model::body::{Body, Index, Reference};
use express_model::{DeclId, Def, ItemPlace, Model};
use express_syntax::{TextRange, TextSize};

pub use self::descriptions::{Description, Descriptions, Passage, Phrase};
pub use self::reach::Reach;
use crate::facts::{Facts, index_unit};
pub use crate::model::spelling::{Suggestion, suggest};
pub use crate::model::{Describe, Site};
use crate::model::{locate, model_of, schema_files, units};
use crate::semantics::annotations::{PathKind, annotations};
pub use crate::semantics::annotations::{Topic, proposition_heading, section_heading};
pub use crate::semantics::{ChineseName, UNOFFICIAL_MARK};
use crate::semantics::{Cursor, ItemView, Semantics};
pub use crate::source::Source;
use crate::{Analysis, Diagnostic, FileId, FileKind, Rule, lints};

/// A path in a remark: its tag, as in `(*"plant.pump" … *)`, or a link, as in `<<express:plant.pump>>`.
pub struct RemarkPath {
    pub range: TextRange,
    pub is_tag: bool,
    /// What the path leads to.
    pub subject: Def,
    /// The names of the path, as far as they resolve.
    pub names: Vec<Reference>,
}

impl Analysis {
    /// The model of all files that interface clauses tie to this one.
    pub fn model(&self, file: FileId) -> &Model {
        model_of(self.db(), file)
    }

    pub fn source(&self, file: FileId) -> Source<'_> {
        Source::of(self.db(), file)
    }

    pub fn kind(&self, file: FileId) -> FileKind {
        file.kind(self.db())
    }

    /// What each name in an item stands for. It is kept until the item or its model changes.
    pub fn item_index(&self, place: ItemPlace) -> &Index {
        index_unit(self.db(), units(self.db(), place.file.into())[place.item as usize])
    }

    /// The item, lowered anew at each call. Its ranges count from the item's start.
    pub fn body(&self, place: ItemPlace) -> Option<Body> {
        let item = *units(self.db(), place.file.into()).get(place.item as usize)?;
        Facts::of(self.db(), item, None).map(|it| it.body)
    }

    /// Where something of `model` is declared.
    pub fn locate(&self, model: &Model, def: Def) -> Option<Site<'_>> {
        locate(self.db(), model, def)
    }

    /// The file of each schema of this name in the workspace.
    pub fn files_declaring(&self, schema: &str) -> &[FileId] {
        schema_files(self.db()).get(&schema.to_ascii_lowercase()).map_or(&[], Vec::as_slice)
    }

    /// In source order, and whether or not a remark suppresses them.
    pub fn syntax_errors(&self, file: FileId) -> Vec<Diagnostic> {
        let mut errors = lints::syntax_errors(self.source(file));
        errors.retain(|it| it.rule == Rule::SyntaxError);
        errors.sort_by_key(|it| it.range.start());
        errors
    }

    pub fn chinese_name<'a>(&'a self, model: &'a Model, def: Def) -> Option<ChineseName<'a>> {
        Semantics { db: self.db(), model }.chinese_name(def)
    }

    /// The entity or type that is named at `offset`, or else the one declared around it.
    pub fn named_type_at(&self, file: FileId, offset: TextSize) -> Option<(&Model, DeclId)> {
        let cursor = Cursor::new(self.db(), file, offset)?;
        let named = cursor.name_or_prose().and_then(|name| match name.defs[0] {
            Def::Decl(id) => Some((name.mention.sema.model, id)),
            _ => None,
        });
        let view = &cursor.view;
        let is_inside = view.item.range().contains_inclusive(cursor.offset);
        let around = view.decl_at(cursor.offset).filter(|_| is_inside);
        let around = around.map(|id| (view.sema.model, id));
        named.into_iter().chain(around).find(|&(model, id)| model[id].kind.is_named_type())
    }

    /// The paths in the file's remarks that lead to something of its own model, in source order.
    pub fn remark_paths(&self, file: FileId) -> Vec<RemarkPath> {
        let (source, found) = (self.source(file), annotations(self.db(), file));
        let tags = found.tags.iter().map(|it| (it.path, PathKind::Tag));
        let links = found.links.iter().map(|it| (it.path, PathKind::Link));
        let resolve = |(range, kind): (TextRange, PathKind)| {
            let item = &source.parse.items()[source.parse.item_index_at(range.start())];
            let path =
                ItemView::at(self.db(), source, item.range().start())?.resolve_path(range, kind);
            let subject =
                path.subject.filter(|_| std::ptr::eq(path.sema.model, self.model(file)))?;
            Some(RemarkPath { range, is_tag: kind == PathKind::Tag, subject, names: path.names })
        };
        let mut paths: Vec<_> = tags.chain(links).filter_map(resolve).collect();
        paths.sort_by_key(|it| it.range.start());
        paths
    }
}
