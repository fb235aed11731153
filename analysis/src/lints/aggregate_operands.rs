//! An aggregate operator on a kind of aggregate that it is not defined for, as in `list * list`.
//!
//! | operator | left | right |
//! | --- | --- | --- |
//! | `*`, `<=`, `>=` | bag, set | bag, set |
//! | `-` | bag, set | bag, set, element |
//! | `+` | bag, set | bag, set, list, element |
//! | `+` | list | list, element |
//! | `+` | element | bag, set, list |
//! | `=`, `<>`, `:=:`, `:<>:` | any | the same kind, or a bag with a set |

use super::context::Context;
use crate::body::ExprId;
use crate::model::AggregateKind::{self, Array, List};
use crate::model::BinaryOp::{self, *};
use crate::model::{Classes, Fit};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, left: ExprId, operator: BinaryOp, right: ExprId) {
    let (model, a, b) = (cx.model, cx.ty(left), cx.ty(right));
    let kinds = (model.aggregate_kind(a), model.aggregate_kind(b));
    if kinds == (None, None) {
        return;
    }
    let is_element = |part, whole| {
        let element = model.element(whole);
        model.classes(&element).contains(Classes::AGGREGATE)
            && model.fit(&element, part) == Fit::Yes
    };
    let is_ordered = |kind: Option<AggregateKind>| matches!(kind, Some(Array | List));
    let culprit = match (operator, kinds) {
        (Multiply | LessEqual | GreaterEqual | Subtract, _) if is_ordered(kinds.0) => left,
        (Multiply | LessEqual | GreaterEqual, _) if is_ordered(kinds.1) => right,
        (Subtract, _) if is_ordered(kinds.1) && !is_element(b, a) => right,
        (Add, (Some(Array), _)) if kinds.1.is_none() || !is_element(a, b) => left,
        (Add, (_, Some(Array))) if kinds.0.is_none() || !is_element(b, a) => right,
        (Add, (Some(List), _))
            if !model.aggregate_kinds_fit(b, a) && !is_element(b, a) && !is_element(a, b) =>
        {
            right
        }
        (Equal | NotEqual | InstanceEqual | InstanceNotEqual, _)
            if !model.aggregate_kinds_fit(a, b) =>
        {
            right
        }
        _ => return,
    };
    let help = match operator {
        Add => msg!(help_union_operands),
        Multiply | Subtract | LessEqual | GreaterEqual => msg!(help_bags_and_sets_only),
        _ => msg!(help_compare_same_kind),
    };
    let operator = operator.text();
    let message = msg!(cannot_combine, operator, left = model.display(a), right = model.display(b));
    cx.report_expr(Rule::AggregateMismatch, culprit, message).help(help);
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn each_operator_has_its_kinds() {
        check(
            "ENTITY e; l, m : LIST OF REAL; s : SET OF REAL; b : BAG OF REAL; a : ARRAY [1:2] OF REAL;
               rows : SET OF LIST OF REAL; WHERE
               SIZEOF(s * b + l + 1.0 - b) > SIZEOF(1.0 + l + m + [2.0]) + SIZEOF(rows - l);
               SIZEOF(«aggregate-mismatch:l» * m) = SIZEOF(s * «aggregate-mismatch:a»);
               SIZEOF(«aggregate-mismatch:l» - 1.0) = SIZEOF(s - «aggregate-mismatch:l»);
               SIZEOF(«aggregate-mismatch:a» + 1.0) = SIZEOF(l + «aggregate-mismatch:s»);
               «aggregate-mismatch:l» <= m; s >= b; s = b; l = [1.0]; l = «aggregate-mismatch:s»;
             END_ENTITY;",
        );
    }
}
