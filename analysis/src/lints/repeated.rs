//! Code that was copied and not changed: a rule, an operand, an argument or a branch that is the same
//! as its neighbour. What the copy was meant to check goes unchecked.

use super::context::Context;
use super::repeats::repeats;
use crate::body::{ExprId, ExprKind, Stmt, StmtKind};
use crate::model::BinaryOp::{self, *};
use crate::model::{Classes, DeclId, DeclKind};
use crate::{Message, Rule, msg};

pub(super) fn rules(cx: &mut Context<'_, '_>) {
    let body = cx.body;
    let rules = body.domain_rules.iter().filter(|it| body[it.expr].constant.is_none());
    for (first, copy) in repeats(rules, |it| (it.owner, body[it.expr].fingerprint)) {
        let [first, copy] = [first, copy]
            .map(|it| it.label.as_ref().map_or(body[it.expr].range, |label| label.range()));
        cx.report(Rule::RepeatedRule, copy, msg!(repeated_rule))
            .see(body.local_def(first), msg!(first_here));
    }
}

fn report(cx: &mut Context<'_, '_>, first: ExprId, copy: ExprId, message: Message) {
    let first = cx.body.local_def(cx.body[first].range);
    cx.report_expr(Rule::RepeatedOperand, copy, message).see(first, msg!(first_here));
}

/// The links of a chain of AND, OR or XOR.
pub(super) fn chain(cx: &mut Context<'_, '_>, links: &[ExprId], operator: BinaryOp) {
    let body = cx.body;
    for (&first, &copy) in repeats(links, |&&it| body[it].fingerprint) {
        let operator = operator.text();
        report(cx, first, copy, msg!(repeated_link, operator));
    }
}

/// A comparison, a difference or a quotient.
pub(super) fn sides(cx: &mut Context<'_, '_>, left: ExprId, operator: BinaryOp, right: ExprId) {
    let is_arithmetic = matches!(operator, Subtract | Divide | Div | Mod);
    if cx.body.exprs.are_same(left, right) && !(is_arithmetic && cx.body[left].constant.is_some()) {
        report(cx, left, right, msg!(same_sides, operator = operator.text()));
    }
}

/// `dot_product(v, v)` has its uses, so only a function that gives a verdict counts as comparing.
pub(super) fn arguments(cx: &mut Context<'_, '_>, call: ExprId, callee: DeclId) {
    let (body, model) = (cx.body, cx.model);
    let DeclKind::Function(function) = &model[callee].kind else { return };
    let [one, other, ..] = &function.params[..] else { return };
    if one.ty != other.ty || model.classes(&function.result) != Classes::LOGICAL {
        return;
    }
    if let [first, second, ..] = body.exprs.operands(call)[..]
        && body.exprs.are_same(first, second)
        && body[first].constant.is_none()
        && body[first].kind != ExprKind::Aggregate
    {
        let (name, one, other) = (cx.name_of(callee), &*one.name, &*other.name);
        cx.report_expr(Rule::RepeatedArgument, second, msg!(repeated_argument, name, one, other))
            .see(body.local_def(body[first].range), msg!(first_here));
    }
}

pub(super) fn statement(cx: &mut Context<'_, '_>, statement: &Stmt) {
    match &statement.kind {
        &StmtKind::Assign { target, value } if cx.body.exprs.are_same(target, value) => {
            report(cx, target, value, msg!(assigned_to_itself));
        }
        StmtKind::If { condition, then, otherwise } => {
            if let [Stmt { kind: StmtKind::If { condition: next, .. }, .. }, ..] = otherwise[..]
                && cx.body.exprs.are_same(*condition, next)
            {
                report(cx, *condition, next, msg!(repeated_condition));
            } else if let ([one], [other]) = (&then[..], &otherwise[..])
                && let Some((first, copy)) = same_effect(cx, one, other)
            {
                report(cx, first, copy, msg!(same_branches));
            }
        }
        _ => {}
    }
}

fn same_effect(cx: &Context<'_, '_>, one: &Stmt, other: &Stmt) -> Option<(ExprId, ExprId)> {
    let values = match (&one.kind, &other.kind) {
        (StmtKind::Return(a), StmtKind::Return(b)) => a.zip(*b)?,
        (&StmtKind::Assign { target: x, value: a }, &StmtKind::Assign { target: y, value: b })
            if cx.body.exprs.are_same(x, y) =>
        {
            (a, b)
        }
        _ => return None,
    };
    cx.body.exprs.are_same(values.0, values.1).then_some(values)
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn rules_and_operands() {
        check(
            "CONSTANT least : REAL := 1.0; END_CONSTANT;
             ENTITY e; w, h : REAL; all : SET OF REAL; WHERE
               a : SIZEOF(QUERY(x <* all | x > w)) = 0;
               «repeated-rule:b» : (sizeof(QUERY(y <* ALL | (y > W))) = 0);
               c : (w > 0.0) OR (h > 0.0) OR «repeated-operand:(w > 0.0)»;
               d : w - «repeated-operand:w» < h * h;
               f : h <= «repeated-operand:SELF.h»;
               g : least < w; i : w < least;
             END_ENTITY;",
        );
    }

    #[test]
    fn arguments_and_statements() {
        check(
            "FUNCTION near(a, b : REAL) : LOGICAL; RETURN (a - b < 1.0); END_FUNCTION;
             FUNCTION times(a, b : REAL) : REAL; RETURN (a * b); END_FUNCTION;
             FUNCTION f(a, b : REAL) : REAL;
               a := «repeated-operand:a»;
               IF near(a, «repeated-argument:a») THEN b := 1.0; ELSE b := «repeated-operand:1.0»; END_IF;
               IF a > b THEN b := a; ELSE IF «repeated-operand:a > b» THEN a := b; END_IF; END_IF;
               IF near(0.0, 0.0) THEN a := 1.0; ELSE b := 1.0; END_IF;
               RETURN (times(a, a));
             END_FUNCTION;",
        );
    }
}
