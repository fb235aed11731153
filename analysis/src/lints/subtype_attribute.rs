//! An attribute that only some subtypes have, read in a declaration that tests no type. For the
//! other subtypes the value is indeterminate.

use super::context::Context;
use crate::body::{ExprKind, Found};
use crate::facts::Followup;
use crate::model::{BuiltIn, Def, Ty};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let (body, model) = (cx.body, cx.model);
    let mut tests_types = None;
    let first_rule = body.domain_rules.first().map(|it| body[it.expr].range.start());
    for (_, expr) in body.exprs.iter() {
        let ExprKind::Attribute {
            base: Some(base), name: range, found: Found::Possible(attr), ..
        } = expr.kind
        else {
            continue;
        };
        if *tests_types.get_or_insert_with(|| body.exprs.iter().any(|it| it.1.names.is_some())) {
            return;
        }
        // A rule about one member of a select is meant to pass for the others.
        let is_entity = matches!(body[base].ty, Ty::Named(it) if model.entity(it).is_some());
        let is_derivation =
            body.algorithms.is_empty() && first_rule.is_none_or(|it| range.end() < it);
        let is_guarded = matches!(
            expr.parent.and_then(|it| body[it].built_in()),
            Some(BuiltIn::Exists | BuiltIn::Nvl)
        );
        if is_guarded
            || !(is_entity || is_derivation)
            || matches!(body[base].kind, ExprKind::Group { .. })
        {
            continue;
        }
        let name = &*model[attr].name;
        let Some(key) = model.name_id(name) else { continue };
        let has_it = |entity| model.attribute_by_id(entity, key).attr().is_some();
        if let Some(coverage) = model.coverage(model.possible_entities(&body[base].ty), &has_it)
            && let [lacking, ..] = coverage.gaps[..]
            && coverage.covered > 0
        {
            let message = msg!(subtype_lacks_attribute, name, lacking = cx.name_of(lacking));
            cx.report(Rule::UnguardedSubtypeAttribute, range, message)
                .see(Def::Decl(lacking), msg!(has_no_such_attribute))
                .then(Followup::NeedsWholeSchema);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn only_where_no_type_is_tested() {
        check(
"ENTITY leg ABSTRACT SUPERTYPE; END_ENTITY;
             ENTITY run SUBTYPE OF (leg); lanes, metres : INTEGER; END_ENTITY;
             ENTITY swim SUBTYPE OF (leg); metres : INTEGER; END_ENTITY;
             TYPE either = SELECT (run, swim); END_TYPE;
             ENTITY a; l : leg; e : either; DERIVE n : INTEGER := e.«unguarded-subtype-attribute:lanes»;
             WHERE l.«unguarded-subtype-attribute:lanes» > l.metres; e.lanes > NVL(l.lanes, 0); END_ENTITY;
             ENTITY b; l : leg; WHERE 'S.RUN' IN TYPEOF(l); l.lanes > 0; END_ENTITY;",
);
    }
}
