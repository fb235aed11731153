//! General types that nothing ever settles: a GENERIC result with no type label, a general attribute
//! that an entity with instances inherits as it is, and arguments that give one label two types.

use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashMap;

use super::context::Context;
use crate::body::{Algorithm, AlgorithmKind, ExprId, TypeKind};
use crate::facts::Followup;
use crate::model::{AttrKind, DeclId, Def, Fit, Model, Name, Ty, folded_hash};
use crate::{Rule, msg};

/// How many supertypes are searched for general attributes.
const MOST_ANCESTORS: usize = 32;

pub(super) fn result(cx: &mut Context<'_, '_>, algorithm: &Algorithm) {
    let AlgorithmKind::Function { result } = algorithm.kind else { return };
    let mut ty = cx.body[result];
    while let TypeKind::Aggregate { element, .. } = ty.kind {
        ty = cx.body[element];
    }
    // A label that no parameter declares is an error already.
    if let TypeKind::Generic { is_entity: false, label: None } = ty.kind
        && !cx.body.errors.iter().any(|it| ty.range.contains_range(it.range))
    {
        cx.report(Rule::UnsettledGeneric, ty.range, msg!(result_needs_label))
            .help(msg!(help_result_label));
    }
}

pub(super) fn entity(cx: &mut Context<'_, '_>, id: DeclId, name: ast::Name<'_>) {
    let model = cx.model;

    // Below an entity that has instances, the fault is that entity's.
    let is_first_concrete = model.supertypes(id).iter().any(|&it| model.is_abstract(it));
    if model.is_abstract(id) || model.is_open(id) || !is_first_concrete {
        return;
    }
    let ancestors = model.ancestry(id).take(MOST_ANCESTORS).filter(|&it| model.is_abstract(it));
    let mut attrs = ancestors.flat_map(|it| model.own_attributes(it));
    let open = attrs.find(|&attr| {
        model[attr].ty.is_general()
            && model[attr].kind == AttrKind::Explicit
            && model.attribute(id, &model[attr].name).attr() == Some(attr)
            && !model.is_renamed_in(id, attr)
    });
    if let Some(attr) = open {
        let (attribute, owner) = (&*model[attr].name, cx.name_of(model[attr].owner));
        cx.report(
            Rule::UnsettledGeneric,
            name.range(),
            msg!(general_attribute_left, name = name.text(), attribute),
        )
        .help(msg!(help_settle_attribute, owner, attribute))
        .see_declaration(Def::Attr(attr))
        .then(Followup::NeedsWholeSchema);
    }
}

pub(super) fn arguments(cx: &mut Context<'_, '_>, call: ExprId, callee: DeclId) {
    let (body, model) = (cx.body, cx.model);
    let Some(it) = model[callee].kind.callable() else { return };
    if it.params.iter().filter(|it| matches!(it.ty.innermost(), Ty::Generic { .. })).count() < 2 {
        return;
    }
    let args = body.exprs.operands(call);
    if args.len() != it.params.len() {
        return;
    }
    let mut firsts = FxHashMap::default();
    for (param, &arg) in it.params.iter().zip(&args) {
        let Some((label, ty)) = labelled(model, &param.ty, cx.ty(arg).clone()) else { continue };
        let (first, settled) = firsts.entry(folded_hash(label)).or_insert((arg, ty.clone()));
        if model.fit(settled, &ty) == Fit::No
            && !model.classes(settled).intersects(model.classes(&ty))
        {
            let (one, other) = (model.display(settled), model.display(&ty));
            cx.report_expr(
                Rule::TypeMismatch,
                arg,
                msg!(label_conflict, label = &**label, one, other),
            )
            .see(body.local_def(body[*first].range), msg!(first_here));
        }
    }
}

/// The label in a parameter's type, and the type that an argument gives it.
fn labelled<'t>(model: &Model, formal: &'t Ty, actual: Ty) -> Option<(&'t Name, Ty)> {
    match formal {
        Ty::Generic { label, .. } => Some((label.as_ref()?, actual)),
        Ty::Aggregate(it) => labelled(model, &it.element, model.element(&actual)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn labels() {
        check(
            "FUNCTION tail(l : LIST OF GENERIC) : LIST OF «unsettled-generic:GENERIC»; RETURN (l); END_FUNCTION;
             FUNCTION has(l : LIST OF GENERIC : t; x : GENERIC : t) : LOGICAL; RETURN (x IN l); END_FUNCTION;
             ENTITY e; l : LIST OF REAL; WHERE has(l, 1); has(l, «type-mismatch:'one'»); END_ENTITY;",
        );
    }

    #[test]
    fn an_entity_with_instances_settles_what_it_inherits() {
        check(
            "ENTITY pledge ABSTRACT; article : SET OF GENERIC_ENTITY; END_ENTITY;
             ENTITY «unsettled-generic:weekly» SUBTYPE OF (pledge); END_ENTITY;
             ENTITY daily SUBTYPE OF (weekly); END_ENTITY;
             ENTITY yearly SUBTYPE OF (pledge); SELF\\pledge.article RENAMED goods : SET OF daily; END_ENTITY;",
        );
    }
}
