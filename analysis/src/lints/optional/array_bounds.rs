//! An ARRAY whose bound is made from an OPTIONAL attribute, and so has no size when that is absent.

use crate::body::{ExprId, TypeKind};
use crate::lints::context::Context;
use crate::model::{AggregateKind, BuiltIn, Def};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let (body, model) = (cx.body, cx.model);
    let is_guarded = |id: ExprId| {
        std::iter::successors(body[id].parent, |&it| body[it].parent)
            .any(|it| matches!(body[it].built_in(), Some(BuiltIn::Nvl | BuiltIn::Exists)))
    };
    for ty in &body.types {
        let TypeKind::Aggregate { kind: AggregateKind::Array, bounds: Some(bounds), .. } = ty.kind
        else {
            continue;
        };
        // An OPTIONAL array may well be absent along with its bound.
        let may_be_absent = || {
            let mut attributes = body.attributes.iter().filter(|it| model[it.id].is_optional);
            attributes.any(|it| it.range.contains_range(ty.range))
        };
        for id in [bounds.lower, bounds.upper].into_iter().flat_map(|it| body.exprs.ids_within(it))
        {
            if let Some(attr) = body[id].attribute().filter(|&it| model[it].is_optional)
                && !is_guarded(id)
                && !may_be_absent()
            {
                let message = msg!(optional_array_bound, name = &*model[attr].name);
                cx.report_expr(Rule::OptionalArrayBound, id, message)
                    .see_declaration(Def::Attr(attr));
            }
        }
    }
}
