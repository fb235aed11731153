//! Values that are compared though no value has both their types, as in `colour = 3`.

use express_syntax::TextRange;

use super::context::Context;
use crate::body::{Arm, ExprId};
use crate::model::{DeclId, Def, Fit, Ty};
use crate::{Rule, msg};

/// Whether the two can be compared.
pub(super) fn sides(cx: &mut Context<'_, '_>, left: ExprId, right: ExprId) -> bool {
    comparable(cx, cx.ty(left), cx.ty(right), cx.body[left].range.cover(cx.body[right].range))
}

pub(super) fn membership(cx: &mut Context<'_, '_>, value: ExprId, all: ExprId) {
    let range = cx.body[value].range.cover(cx.body[all].range);
    comparable(cx, cx.ty(value), &cx.model.element(cx.ty(all)), range);
}

pub(super) fn interval(cx: &mut Context<'_, '_>, id: ExprId) {
    let mut previous = &Ty::Unknown;
    for part in cx.body.exprs.operands(id) {
        let is_sound = comparable(cx, previous, cx.ty(part), cx.body[part].range);
        previous = if is_sound { cx.ty(part) } else { &Ty::Unknown };
    }
    order(cx, id);
}

/// A comparison by order, or an interval. An extension may add items anywhere, so they have no order.
pub(super) fn order(cx: &mut Context<'_, '_>, id: ExprId) {
    let model = cx.model;
    let is_unordered = |it: &DeclId| {
        model.type_def(*it).is_some_and(|def| def.is_extensible || def.base.is_some())
    };
    let operands = cx.body.exprs.operands(id).into_iter();
    if let Some(ty) = operands.filter_map(|it| model.enumeration(cx.ty(it))).find(is_unordered) {
        let message = msg!(unordered_items, ty = cx.name_of(ty));
        cx.report(Rule::DoubtfulType, cx.body[id].bare_range, message)
            .see_declaration(Def::Decl(ty));
    }
}

pub(super) fn case(cx: &mut Context<'_, '_>, selector: ExprId, arms: &[Arm]) {
    for &label in arms.iter().flat_map(|arm| &arm.labels) {
        comparable(cx, cx.ty(selector), cx.ty(label), cx.body[label].range);
    }
}

pub(super) fn comparable(cx: &mut Context<'_, '_>, a: &Ty, b: &Ty, range: TextRange) -> bool {
    let model = cx.model;
    if model.fit(a, b) == Fit::Yes {
        return true;
    }
    let (one, other) = (model.display(a), model.display(b));
    if let Some((a, b)) = model.enumeration(a).zip(model.enumeration(b)) {
        cx.report(Rule::UnrelatedEnumeration, range, msg!(unrelated_enumeration, one, other))
            .see(Def::Decl(a), msg!(one_enumeration))
            .see(Def::Decl(b), msg!(other_enumeration));
    } else if model.classes(a).intersects(model.classes(b)) {
        cx.report(Rule::DoubtfulType, range, msg!(never_equal, one, other));
    } else {
        cx.report(Rule::TypeMismatch, range, msg!(cannot_compare, one, other));
    }
    false
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn only_a_closed_enumeration_has_an_order() {
        check(
            "TYPE grade = EXTENSIBLE ENUMERATION OF (low, high); END_TYPE;
             TYPE finer = ENUMERATION BASED_ON grade WITH (top); END_TYPE;
             TYPE tide = ENUMERATION OF (ebb, flood); END_TYPE;
             ENTITY e; g : grade; f : finer; t : tide; WHERE
               «doubtful-type:g < high»; «doubtful-type:{low <= f <= top}»; g <> low; t < flood;
             END_ENTITY;",
        );
    }
}
