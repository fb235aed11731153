//! Arguments of built-ins that are the right sort of value, and still wrong: a set for INSERT, a real
//! for ODD, a stranger for VALUE_IN.

use super::context::Context;
use super::{assignment, comparison, impossible_number, indeterminate};
use crate::body::ExprId;
use crate::model::{AggregateKind, BuiltIn, Ty};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, call: ExprId) {
    let built_in = match cx.body[call].built_in() {
        None | Some(BuiltIn::Typeof | BuiltIn::Sizeof | BuiltIn::Usedin) => return,
        Some(built_in) => built_in,
    };
    let args = cx.body.exprs.operands(call);
    match (built_in, &args[..]) {
        (BuiltIn::Exists, &[value]) => indeterminate::exists(cx, call, value),
        (BuiltIn::Insert, &[list, _, position]) | (BuiltIn::Remove, &[list, position]) => {
            if !cx
                .model
                .aggregate_kinds_fit(cx.ty(list), &Ty::aggregate(AggregateKind::List, Ty::Unknown))
            {
                let message = msg!(needs_list, name = built_in.name(), found = cx.shown_type(list));
                cx.report_expr(Rule::TypeMismatch, list, message);
            }
            assignment::integer(cx, position, || msg!(role_position));
        }
        (BuiltIn::Odd, &[value]) if *cx.model.shape(cx.ty(value)) == Ty::REAL => {
            cx.report_expr(Rule::DoubtfulType, value, msg!(odd_of_real));
        }
        (BuiltIn::ValueIn, &[all, value]) => {
            comparison::comparable(
                cx,
                &cx.model.element(cx.ty(all)),
                cx.ty(value),
                cx.body[value].range,
            );
        }
        _ => {}
    }
    impossible_number::arguments(cx, built_in, &args);
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn lists_positions_and_elements() {
        check(
            "PROCEDURE p(VAR l : LIST OF REAL; VAR s : SET OF REAL; r : REAL);
               INSERT(l, r, 0); REMOVE(l, «impossible-number:0»); REMOVE(l, «doubtful-type:1.5»);
               REMOVE(«type-mismatch:s», 1); INSERT(«invalid-statement:[1.0]», r, 0);
               IF ODD(«doubtful-type:r») OR VALUE_IN(s, «type-mismatch:'x'») OR VALUE_IN(s, 1) THEN ; END_IF;
             END_PROCEDURE;",
        );
    }
}
