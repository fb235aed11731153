//! A written value of the right type that its place still cannot hold: too many elements for the
//! bounds, too many characters for the width, UNKNOWN for a BOOLEAN.

use super::assignment::describe;
use super::context::Context;
use super::repeats::repeats;
use crate::body::{Constant, ExprId, ExprKind, Target, Transfer};
use crate::model::{Aggregate, AggregateKind, Bound, Simple, Ty};
use crate::{Message, Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, transfer: &Transfer) {
    if matches!(transfer.target, Target::Substitute) {
        return;
    }
    // A variable commonly starts empty, and grows into its bounds.
    let may_grow =
        matches!(transfer.target, Target::Variable | Target::Result | Target::Parameter(..));
    if let Some((value, found)) = excess(cx, transfer.value, &transfer.declared, may_grow) {
        let target = describe(cx, transfer.value, transfer.target);
        let message = msg!(
            value_does_not_fit,
            target,
            declared = cx.model.display(&transfer.declared),
            found
        );
        cx.report_expr(Rule::ValueDoesNotFit, value, message);
    }
}

/// The part of the value that does not fit, and what is the matter with it.
fn excess(
    cx: &Context<'_, '_>,
    id: ExprId,
    declared: &Ty,
    may_grow: bool,
) -> Option<(ExprId, Message)> {
    let value = &cx.body[id];
    if let ExprKind::Repetition { value, .. } = value.kind {
        return excess(cx, value, declared, may_grow);
    }
    if value.constant.is_none() && value.kind != ExprKind::Aggregate {
        return None;
    }
    let (width, length) = match (cx.model.shape(declared), value.constant, value.kind) {
        (Ty::Aggregate(aggregate), _, ExprKind::Aggregate) => {
            return elements(cx, id, aggregate, may_grow);
        }
        (&Ty::BOOLEAN, Some(Constant::Unknown), _) => return Some((id, msg!(found_unknown))),
        (Ty::Simple(Simple::String(Some(width))), Some(Constant::String(text)), _) => {
            (width, cx.body[text].chars().count())
        }
        (Ty::Simple(Simple::Binary(Some(width))), Some(Constant::Binary(bits)), _) => {
            (width, cx.body[bits].len())
        }
        _ => return None,
    };
    let Bound::Literal(limit @ 1..) = width.limit else { return None };
    let length = length as i64;
    (length > limit || width.is_fixed && length < limit).then(|| (id, msg!(found_length, length)))
}

fn elements(
    cx: &Context<'_, '_>,
    id: ExprId,
    declared: &Aggregate,
    may_grow: bool,
) -> Option<(ExprId, Message)> {
    let body = cx.body;
    let literal = |bound| if let Bound::Literal(it) = bound { Some(it) } else { None };
    let (low, high) = declared.bounds.map_or((None, None), |it| (literal(it.0), literal(it.1)));
    let (fewest, most) = match declared.kind {
        AggregateKind::Array => {
            let size = low.zip(high).and_then(|(low, high)| high.checked_sub(low)?.checked_add(1));
            (size.filter(|_| !declared.is_optional), size)
        }
        _ => (low, high),
    };
    if let Some(count) = body.exprs.element_count(id)
        && (most.is_some_and(|it| count > it)
            || fewest.is_some_and(|it| count < it) && !(may_grow && count == 0))
    {
        return Some((id, msg!(found_count, count)));
    }
    let elements = body.exprs.operands(id);
    if declared.is_unique || declared.kind == AggregateKind::Set {
        let known = elements
            .iter()
            .filter(|&&it| body[it].constant.is_some_and(|it| it != Constant::Indeterminate));
        if let Some(&(_, &copy)) = repeats(known, |&&it| body[it].fingerprint).first() {
            return Some((copy, msg!(found_twice)));
        }
    }
    elements.iter().find_map(|&it| excess(cx, it, &declared.element, may_grow))
}

pub(super) fn repetition(cx: &mut Context<'_, '_>, count: ExprId) {
    if let Some(..0) = cx.body[count].constant.and_then(Constant::integer) {
        cx.report_expr(Rule::InvalidBounds, count, msg!(negative_repetition));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn counts() {
        check(
            "CONSTANT two : INTEGER := 2;
               a : LIST [two:two] OF REAL := «value-does-not-fit:[0.0 : two, 1.0]»;
               b : ARRAY [0:2] OF REAL := «value-does-not-fit:[1.0, 2.0]»;
               c : LIST OF LIST [1:2] OF REAL := [[1.0], «value-does-not-fit:[]»];
               d : SET OF INTEGER := [1, 2, «value-does-not-fit:1»];
               e : BAG OF INTEGER := [1, 1, 0 : «invalid-bounds:-two»];
               f : ARRAY [-1:1] OF REAL := [0.0 : 3];
             END_CONSTANT;
             FUNCTION g : SET [1:?] OF REAL; LOCAL s : SET [1:?] OF REAL := []; END_LOCAL; RETURN (s); END_FUNCTION;",
        );
    }

    #[test]
    fn widths_and_truth() {
        check(
            "CONSTANT two : INTEGER := 2;
               a : STRING(two) := «value-does-not-fit:'abc'»; b : STRING(3) FIXED := 'a''c';
               c : STRING(3) FIXED := «value-does-not-fit:'ab'»; d : BINARY(2) := «value-does-not-fit:%101»;
               e : BOOLEAN := «value-does-not-fit:UNKNOWN»; f : LOGICAL := UNKNOWN;
             END_CONSTANT;",
        );
    }
}
