//! A file's items as salsa entities, so that each is summarised and checked on its own.

use std::sync::Arc;

use express_syntax::{GreenNode, Item, Node, SyntaxError, SyntaxKind, TextSize};

use super::signatures::Signature;
use super::{Name, Place};
use crate::FileId;
use crate::db::{Db, Source};

/// A top-level item. It keeps its identity while its kind and name stay, wherever it moves.
#[salsa::tracked]
pub(crate) struct Unit<'db> {
    #[returns(copy)]
    key: (SyntaxKind, Option<NameKey>),
    #[tracked]
    #[returns(copy)]
    pub(crate) place: Place,
    #[tracked]
    pub(crate) content: Content,
}

/// A hash is enough, as units with equal keys are told apart by their order.
type NameKey = u64;

#[derive(PartialEq)]
pub(crate) struct Content {
    green: GreenNode,
    pub(crate) errors: Vec<SyntaxError>,
}

impl Content {
    /// The item's tree. Its ranges count from the item's start.
    pub(crate) fn node(&self) -> Node<'_> {
        Node::new(&self.green, TextSize::new(0))
    }
}

/// One unit for each of `Source::parse`'s items.
#[salsa::tracked(returns(deref))]
pub(crate) fn units(db: &dyn Db, file: FileId) -> Vec<Unit<'_>> {
    let unit = |(index, item): (usize, &Item)| {
        let place = Place { file, item: index as u32 };
        let content = Content { green: item.green().clone(), errors: item.errors().to_vec() };
        Unit::new(db, (item.kind(), name_key(item)), place, content)
    };
    Source::of(db, file).parse.items().iter().enumerate().map(unit).collect()
}

fn name_key(item: &Item) -> Option<NameKey> {
    let name = item.node().children().next()?.child_tokens().next()?;
    Some(std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, name.text()))
}

#[salsa::tracked]
pub(crate) fn signature<'db>(db: &'db dyn Db, unit: Unit<'db>) -> Arc<Signature> {
    let content = unit.content(db);
    Arc::new(Signature::of(content.node(), &content.errors))
}

/// All that the rest of the workspace can know of a file.
#[derive(PartialEq)]
pub(super) struct FileSignature {
    pub(super) is_page: bool,
    pub(super) items: Vec<Arc<Signature>>,
}

#[salsa::tracked]
pub(super) fn file_signature(db: &dyn Db, file: FileId) -> FileSignature {
    let items = units(db, file).iter().map(|&unit| signature(db, unit).clone()).collect();
    FileSignature { is_page: Source::of(db, file).is_page(), items }
}

impl FileSignature {
    /// The names declared at schema level, each with its schema's name.
    pub(super) fn declared(
        &self,
    ) -> impl Iterator<Item = (Option<&Name>, &super::signatures::DeclSig)> {
        let mut schema = None;
        self.items.iter().flat_map(move |item| {
            match &**item {
                Signature::Head(name) => schema = name.as_ref(),
                Signature::End => schema = None,
                _ => {}
            }
            item.decls().iter().filter(|decl| decl.parent.is_none()).map(move |decl| (schema, decl))
        })
    }
}
