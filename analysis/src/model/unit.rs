//! A file's items as salsa sees them, and their signatures.

use std::sync::Arc;

use express_model::{FileSignature, ItemPlace, Signature};
use express_syntax::{GreenNode, Item, Node, SyntaxError, SyntaxKind, TextSize};

use crate::FileId;
use crate::base::db::Db;
use crate::source::Source;

/// An item as the key of a query. It keeps its identity while its kind and name stay the same, so
/// what was worked out for it survives edits to the rest of the file.
#[salsa::tracked]
pub(crate) struct Unit<'db> {
    /// A hash of the name is enough, as salsa tells units with equal keys apart by their order.
    #[returns(copy)]
    key: (SyntaxKind, u64),
    #[tracked]
    #[returns(copy)]
    pub(crate) place: ItemPlace,
    #[tracked]
    pub(crate) tree: ItemTree,
}

/// An item's tree and syntax errors. Their ranges count from the item's start, so they stay equal
/// when the item moves.
#[derive(Clone)]
pub(crate) struct ItemTree {
    green: GreenNode,
    pub(crate) errors: Vec<SyntaxError>,
}

impl ItemTree {
    pub(crate) fn node(&self) -> Node<'_> {
        Node::new(&self.green, TextSize::new(0))
    }
}

impl PartialEq for ItemTree {
    fn eq(&self, other: &Self) -> bool {
        // Nearly all items share their tree with the last parse, and rowan would compare it whole.
        (std::ptr::eq(&*self.green, &*other.green) || self.green == other.green)
            && self.errors == other.errors
    }
}

/// One unit for each of `Source::parse`'s items.
#[salsa::tracked(returns(deref))]
pub(crate) fn units(db: &dyn Db, file: FileId) -> Vec<Unit<'_>> {
    let unit = |(index, item): (usize, &Item)| {
        let place = ItemPlace { file: file.into(), item: index as u32 };
        let tree = ItemTree { green: item.green().clone(), errors: item.errors().to_vec() };
        Unit::new(db, (item.kind(), item.name_hash()), place, tree)
    };
    Source::of(db, file).parse.items().iter().enumerate().map(unit).collect()
}

/// An edit to a rule or a statement gives an equal signature, so the model is kept.
#[salsa::tracked]
pub(crate) fn signature<'db>(db: &'db dyn Db, unit: Unit<'db>) -> Arc<Signature> {
    let tree = unit.tree(db);
    Signature::of(tree.node(), &tree.errors).into()
}

#[salsa::tracked]
pub(crate) fn file_signature(db: &dyn Db, file: FileId) -> FileSignature {
    FileSignature {
        is_excerpt: *is_excerpt(db, file),
        items: units(db, file).iter().map(|&unit| signature(db, unit).clone()).collect(),
    }
}

/// A query, so that [`file_signature`] does not depend on the file's text.
#[salsa::tracked]
fn is_excerpt(db: &dyn Db, file: FileId) -> bool {
    let source = Source::of(db, file);
    source.is_page() || source.is_marked_as_excerpt()
}
