//! Follows a defined type to what it stands for.

use express_model::{DeclId, Model, Ty, TypeBody};

/// The type, the one that it stands for, and so on.
pub(super) fn definitions(model: &Model, id: Option<DeclId>) -> impl Iterator<Item = DeclId> {
    std::iter::successors(id, |&it| match model.type_def(it)?.body {
        TypeBody::Defined(Ty::Named(underlying)) => Some(underlying),
        _ => None,
    })
}
