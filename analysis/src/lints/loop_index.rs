//! A loop whose first or last turn indexes outside an aggregate, as one from 0 over a list does. The
//! element is indeterminate there, and so is all that is made from it.

use super::constant_condition::is_size;
use super::context::Context;
use crate::body::{Constant, Expr, ExprId, ExprKind, Increment, Repeat, Stmt, VariableId};
use crate::facts::Facts;
use crate::model::BinaryOp::{Add, Subtract};
use crate::model::{AggregateKind, BuiltIn, Ty};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, statement: &Stmt, repeat: &Repeat) {
    let (body, model) = (cx.body, cx.model);
    let Some(Increment { variable, from: first, to: last, step }) = repeat.increment else {
        return;
    };
    let exprs = body.exprs.run(&statement.exprs);
    if exprs.iter().any(|it| it.variable() == Some(variable) && may_be_tested(body, it)) {
        return;
    }
    // With a longer step or a condition, the loop may stop short of its last value.
    let reaches_last = step.is_none_or(|it| matches!(integer(body, it), Some(1 | -1)))
        && repeat.while_condition.or(repeat.until_condition).is_none();
    for expr in exprs {
        let ExprKind::Index { base, first: position, last: None } = expr.kind else { continue };
        let Some(offset) = offset_from(body, position, variable) else { continue };
        let Ty::Aggregate(aggregate) = model.shape(&body[base].ty) else { continue };
        if matches!(
            expr.parent.and_then(|it| body[it].built_in()),
            Some(BuiltIn::Exists | BuiltIn::Nvl)
        ) {
            continue;
        }
        let fault_at = |limit: ExprId| {
            let Some(value) = integer(body, limit) else {
                let is_own_size = is_size(body, limit)
                    && aggregate.kind != AggregateKind::Array
                    && body.exprs.are_same(body.exprs.only_operand(limit)?, base);
                return (is_own_size && offset > 0).then(|| (limit, msg!(loop_index_past_end)));
            };
            let index = value.checked_add(offset).filter(|&it| aggregate.lacks_index(it))?;
            let (name, ty) = (body[variable].name.text(), cx.shown_type(base));
            Some((limit, msg!(loop_index_outside, name, value, index, ty)))
        };
        if let Some((limit, message)) =
            fault_at(first).or_else(|| fault_at(last).filter(|_| reaches_last))
        {
            cx.report_expr(Rule::ImpossibleIndex, position, message)
                .see(body.local_def(body[limit].range), msg!(the_loops_limit));
            // The limit is one mistake, however many indices it spoils.
            return;
        }
    }
}

fn integer(body: &Facts<'_>, id: ExprId) -> Option<i64> {
    body[id].constant.and_then(Constant::integer)
}

/// The `n` of an index that is `variable + n`.
fn offset_from(body: &Facts<'_>, index: ExprId, variable: VariableId) -> Option<i64> {
    let is_variable = |id: ExprId| body[id].variable() == Some(variable);
    match body[index].kind {
        ExprKind::Binary { operator: Add, left, right } if is_variable(left) => {
            integer(body, right)
        }
        ExprKind::Binary { operator: Add, left, right } if is_variable(right) => {
            integer(body, left)
        }
        ExprKind::Binary { operator: Subtract, left, right } if is_variable(left) => {
            integer(body, right)?.checked_neg()
        }
        _ => is_variable(index).then_some(0),
    }
}

/// Whether a use of the variable may keep a turn away from an index: it is in a condition or stands
/// alone, as a CASE selector does.
fn may_be_tested(body: &Facts<'_>, usage: &Expr) -> bool {
    let mut around = std::iter::successors(usage.parent, |&it| body[it].parent)
        .map(|it| &body[it])
        .take_while(|it| !matches!(it.kind, ExprKind::Index { .. }));
    usage.parent.is_none() || around.any(|it| matches!(it.ty, Ty::LOGICAL | Ty::BOOLEAN))
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn the_first_and_the_last_turn() {
        check(
            "FUNCTION f(l : LIST OF REAL; a : ARRAY [0:2] OF REAL) : REAL;
               LOCAL t : REAL := 0.0; END_LOCAL;
               REPEAT i := 0 TO SIZEOF(l); t := t + l[«impossible-index:i»] * l[i]; END_REPEAT;
               REPEAT i := 1 TO SIZEOF(l); t := t + l[«impossible-index:i - 1»]; END_REPEAT;
               REPEAT i := 1 TO HIINDEX(l); t := t + l[«impossible-index:i + 1»]; END_REPEAT;
               REPEAT i := SIZEOF(l) TO 0 BY -1; t := t + l[«impossible-index:i»]; END_REPEAT;
               REPEAT i := 0 TO 3; t := t + a[«impossible-index:i»]; END_REPEAT;
               REPEAT i := 0 TO 3 BY 2; t := t + a[i]; END_REPEAT;
               REPEAT i := 0 TO SIZEOF(l) - 1; t := t + l[i + 1] + NVL(l[i], 0.0); END_REPEAT;
               REPEAT i := 0 TO SIZEOF(l); IF i > 0 THEN t := t + l[i]; END_IF; END_REPEAT;
               RETURN (t);
             END_FUNCTION;",
        );
    }
}
