//! An OPTIONAL attribute that is queried or read through, in a declaration that never asks whether it
//! exists. The result is indeterminate when it is absent, which may or may not be meant.

use rustc_hash::FxHashSet;

use crate::body::ExprKind;
use crate::lints::context::Context;
use crate::model::{BuiltIn, Def};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let (body, model) = (cx.body, cx.model);
    let mut settled = FxHashSet::default();
    for (id, _) in body.exprs.iter().filter(|it| {
        matches!(it.1.built_in(), Some(BuiltIn::Exists | BuiltIn::Nvl | BuiltIn::Typeof))
    }) {
        let tested = std::iter::successors(body.exprs.operands(id).first().copied(), |&it| {
            body.exprs.base(it)
        });
        settled.extend(tested.filter_map(|it| body[it].attribute()).map(|it| model[it].root));
    }
    for (id, expr) in body.exprs.iter() {
        let needed = match expr.kind {
            ExprKind::Query { source, .. } => Some(source),
            _ => body.exprs.base(id),
        };
        if let Some(needed) = needed
            && let Some(attr) = body[needed].attribute().filter(|&it| model[it].is_optional)
            && settled.insert(model[attr].root)
        {
            cx.report_expr(
                Rule::UnguardedOptional,
                needed,
                msg!(unguarded_optional, name = &*model[attr].name),
            )
            .see_declaration(Def::Attr(attr));
        }
    }
}
