//! What the references of a file show: a name in another letter case than its declaration, and a
//! select or an enumeration that nothing names.

use rustc_hash::FxHashSet;

use crate::base::db::Db;
use crate::body::{Index, Usage};
use crate::facts::Finding;
use crate::lints::context::Context;
use crate::model::{DeclId, Def, Model, TypeBody, locate};
use crate::source::Source;
use crate::{Rule, msg};

pub(super) fn letter_case(cx: &mut Context<'_, '_>, index: &Index) {
    let (body, mut reported) = (cx.body, None);
    for reference in index.references.iter().filter(|it| it.usage == Usage::Use) {
        let (range, def) = (reference.range, reference.alias.map_or(reference.def, Def::Alias));
        let written = body.text(range);
        let declared = cx.model.name_of(def, |_, name| body.text(name));
        if !matches!(def, Def::BuiltIn(_))
            && written != declared
            && written.eq_ignore_ascii_case(declared)
            && reported.replace(range) != Some(range)
        {
            cx.report(Rule::ReferenceCase, range, msg!(reference_case, written, declared))
                .see_declaration(def)
                .replace_with(declared, true);
        }
    }
}

/// The selects and enumerations that an item names.
pub(super) fn used_types(model: &Model, index: &Index) -> Vec<DeclId> {
    let uses = index.references.iter().filter(|it| it.usage != Usage::Declaration);
    let used = uses.filter_map(|it| if let Def::Decl(id) = it.def { Some(id) } else { None });
    used.filter(|&id| is_list(model, id)).collect()
}

fn is_list(model: &Model, id: DeclId) -> bool {
    model.type_def(id).is_some_and(|it| !matches!(it.body, TypeBody::Defined(_)))
}

pub(super) fn unused_types(
    db: &dyn Db,
    source: Source<'_>,
    model: &Model,
    used: FxHashSet<DeclId>,
) -> Vec<Finding> {
    if source.is_page() || source.parse.items().iter().any(|it| !it.errors().is_empty()) {
        return Vec::new();
    }
    let own = model.decls().filter(|&id| model[id].place.file == source.file && is_list(model, id));
    let unused = own.filter(|id| !used.contains(id)).filter_map(|id| {
        // An extension does its work by being there, and other schemas may want the type.
        let def = model.type_def(id)?;
        if def.base.is_some() || def.is_extensible || model[model[id].schema].is_interfaced {
            return None;
        }
        let range = locate(db, model, Def::Decl(id))?.name;
        Some(Finding::new(Rule::UnusedType, range, msg!(unused_type, name = &*model[id].name)))
    });
    unused.collect()
}
