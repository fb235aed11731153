//! A value that cannot have the type that its place needs, as in `count := 'three'`.

use super::context::Context;
use crate::body::{Constant, DomainRule, ExprId, ExprKind, Meaning, Target, Transfer};
use crate::model::{Classes, Fit, Number, Ty};
use crate::{Message, Rule, msg};

pub(super) fn transfer(cx: &mut Context<'_, '_>, transfer: &Transfer) {
    let Transfer { value, ref declared, target } = *transfer;
    let (model, ty) = (cx.model, cx.ty(value));
    let is_fraction = || is_real_literal(cx, value) && *model.shape(declared) == Ty::INTEGER;
    // An initializer's elements have a union type, but each of them must fit.
    let has_stray_element = || match (cx.body[value].kind, model.shape(declared)) {
        (ExprKind::Aggregate, Ty::Aggregate(it)) => model
            .element(ty)
            .alternatives()
            .iter()
            .any(|each| model.fit(each, &it.element) != Fit::Yes),
        _ => false,
    };
    let (rule, help) = match model.fit(ty, declared) {
        Fit::No => (Rule::TypeMismatch, None),
        Fit::Doubtful => (Rule::DoubtfulType, Some(msg!(help_no_instance_is_both))),
        Fit::Yes if is_fraction() => (Rule::DoubtfulType, Some(msg!(help_write_integer))),
        Fit::Yes if !model.aggregate_kinds_fit(ty, declared) => (Rule::AggregateMismatch, None),
        Fit::Yes if has_stray_element() => (Rule::DoubtfulType, Some(msg!(help_stray_element))),
        Fit::Yes => return,
    };
    if rule != Rule::AggregateMismatch && fits_once_tested(cx, value, declared) {
        return;
    }
    let target = describe(cx, value, target);
    let message =
        msg!(wrong_value, target, declared = model.display(declared), found = model.display(ty));
    cx.report_expr(rule, value, message).diagnostic.help = help;
}

/// Whether an earlier TYPEOF test asks if the value is an entity that fits, or does so for each stray
/// element of an initializer. Whether that test can succeed is for `type_test` to say.
fn fits_once_tested(cx: &Context<'_, '_>, value: ExprId, declared: &Ty) -> bool {
    let (body, model) = (cx.body, cx.model);
    match (body[value].kind, model.shape(declared)) {
        (ExprKind::Repetition { value, .. }, _) => fits_once_tested(cx, value, declared),
        (ExprKind::Aggregate, Ty::Aggregate(it)) => {
            body.exprs.operands(value).into_iter().all(|element| {
                model.fit(cx.ty(element), &it.element) == Fit::Yes
                    || fits_once_tested(cx, element, &it.element)
            })
        }
        _ => body.strings.iter().any(|string| {
            matches!(string.meaning, Meaning::Type(id) if model.entity(id).is_some()
                && body.tested_value(string).is_some_and(|it| it < value && body.exprs.are_same(it, value))
                && model.fit(&Ty::Named(id), declared) == Fit::Yes)
        }),
    }
}

pub(super) fn describe(cx: &Context<'_, '_>, value: ExprId, target: Target) -> Message {
    let callee = || match cx.body[value].parent.map(|it| cx.body[it].kind) {
        Some(ExprKind::Call { name, .. }) => cx.body.text(name),
        _ => "",
    };
    match target {
        Target::Variable => msg!(target_variable),
        Target::Attribute => msg!(target_attribute),
        Target::Constant => msg!(target_constant),
        Target::Result => msg!(target_result),
        Target::Parameter(algorithm, position) => {
            let callable = cx.model[algorithm].kind.callable();
            let name = callable.map_or("", |it| &it.params[position as usize].name);
            msg!(target_parameter, name, callee = callee())
        }
        Target::ConstructedAttribute(attr) => {
            msg!(target_constructed, name = &*cx.model[attr].name, callee = callee())
        }
        Target::Substitute => msg!(target_substitute),
        Target::ListElement => msg!(target_list_element),
    }
}

pub(super) fn domain_rule(cx: &mut Context<'_, '_>, rule: &DomainRule) {
    if !cx.model.classes(cx.ty(rule.expr)).contains(Classes::LOGICAL) {
        let message = msg!(non_logical_rule, ty = cx.shown_type(rule.expr));
        cx.report_expr(Rule::NonLogicalRule, rule.expr, message);
    }
}

pub(super) fn index(cx: &mut Context<'_, '_>, first: ExprId, last: Option<ExprId>) {
    for position in [first].into_iter().chain(last) {
        integer(cx, position, || msg!(role_index));
    }
}

pub(super) fn repetition(cx: &mut Context<'_, '_>, count: ExprId) {
    integer(cx, count, || msg!(role_repetition));
}

pub(super) fn integer(cx: &mut Context<'_, '_>, id: ExprId, role: fn() -> Message) {
    if matches!(cx.body[id].constant, Some(Constant::Number(Number::Real(it))) if it.fract() != 0.0)
        || is_real_literal(cx, id)
    {
        cx.report_expr(Rule::DoubtfulType, id, msg!(real_for_integer, role = role()));
    }
}

fn is_real_literal(cx: &Context<'_, '_>, id: ExprId) -> bool {
    matches!(cx.body[id].kind, ExprKind::Literal(Constant::Number(Number::Real(_))))
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn a_type_test_guards_the_value_that_it_tests() {
        check(
            "ENTITY dish; END_ENTITY; ENTITY offer; END_ENTITY;
             FUNCTION f(d, other : dish) : SET OF offer;
               LOCAL o : offer := «type-mismatch:d»; END_LOCAL;
               IF «impossible-type-test:'S.OFFER'» IN TYPEOF(d) THEN o := d; RETURN ([d, o]); END_IF;
               RETURN («type-mismatch:[other]»);
             END_FUNCTION;",
        );
    }
}
