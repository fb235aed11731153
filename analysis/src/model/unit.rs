//! A file's items, each with its signature.

use std::sync::{Mutex, PoisonError};

use express_syntax::{Item, SyntaxKind};

use super::per_item::{Carry, Content, PerItem};
use super::signatures::Signature;
use super::{Name, Place};
use crate::FileId;
use crate::base::db::Db;
use crate::source::Source;

/// A top-level item, as the key of a query. It keeps its identity while its kind and name stay, wherever it moves.
#[salsa::tracked]
pub(crate) struct Unit<'db> {
    /// A hash of the name is enough, as units with equal keys are told apart by their order.
    #[returns(copy)]
    key: (SyntaxKind, u64),
    #[tracked]
    #[returns(copy)]
    pub(crate) place: Place,
    #[tracked]
    pub(crate) content: Content,
}

/// One unit for each of `Source::parse`'s items.
#[salsa::tracked(returns(deref))]
pub(crate) fn units(db: &dyn Db, file: FileId) -> Vec<Unit<'_>> {
    let unit = |(index, item): (usize, &Item)| {
        let place = Place { file, item: index as u32 };
        Unit::new(db, (item.kind(), item.name_hash()), place, Content::of(item))
    };
    Source::of(db, file).parse.items().iter().enumerate().map(unit).collect()
}

/// The signatures of a file's items, each made when it is first asked for.
#[derive(Clone, Copy)]
pub(crate) struct Signatures<'db>(&'db PerItem<Signature>);

/// It depends on nothing, and so lasts as long as the file.
#[salsa::tracked(no_eq)]
fn last_signatures(_db: &dyn Db, _file: FileId) -> Mutex<PerItem<Signature>> {
    Mutex::default()
}

#[salsa::tracked(no_eq)]
fn signature_cells(db: &dyn Db, file: FileId) -> PerItem<Signature> {
    let items = Source::of(db, file).parse.items();
    let mut last = last_signatures(db, file).lock().unwrap_or_else(PoisonError::into_inner);
    *last = last.carried_to(items, |_, _| Carry::Keep);
    last.clone()
}

impl<'db> Signatures<'db> {
    pub(crate) fn of(db: &'db dyn Db, file: FileId) -> Self {
        Self(signature_cells(db, file))
    }

    /// The indices of the items whose signature is still to be made.
    pub(crate) fn pending(self) -> Vec<usize> {
        self.0.pending()
    }

    pub(crate) fn make(self, item: usize) {
        self.0.get_or_init(item, |it| Signature::of(it.node(), &it.errors));
    }
}

/// All that the rest of the workspace can know of a file.
#[derive(PartialEq)]
pub(super) struct FileSignature {
    pub(super) is_excerpt: bool,
    items: PerItem<Signature>,
}

#[salsa::tracked]
pub(super) fn file_signature(db: &dyn Db, file: FileId) -> FileSignature {
    let (source, signatures) = (Source::of(db, file), Signatures::of(db, file));
    for item in signatures.pending() {
        signatures.make(item);
    }
    let items = signatures.0.clone();
    FileSignature { is_excerpt: source.is_page() || source.is_marked_as_excerpt(), items }
}

impl FileSignature {
    pub(super) fn items(&self) -> impl ExactSizeIterator<Item = &Signature> {
        self.items.values()
    }

    /// The names declared at schema level, each with its schema's name.
    pub(super) fn declared(
        &self,
    ) -> impl Iterator<Item = (Option<&Name>, &super::signatures::DeclSig)> {
        let mut schema = None;
        self.items().flat_map(move |item| {
            match item {
                Signature::Head(name) => schema = name.as_ref(),
                Signature::End => schema = None,
                _ => {}
            }
            item.decls().iter().filter(|decl| decl.parent.is_none()).map(move |decl| (schema, decl))
        })
    }
}
