//! Numbers that no tool can work out: a literal beyond what a machine holds, a division by zero, and
//! a built-in function outside its domain.

use super::context::Context;
use crate::body::{Constant, ExprId};
use crate::model::{ArithmeticError, BinaryOp, BuiltIn, Number};
use crate::{Rule, msg};

pub(super) fn oversized(cx: &mut Context<'_, '_>, id: ExprId, is_real: bool) {
    let message = if is_real { msg!(real_too_large) } else { msg!(integer_too_large) };
    cx.report(Rule::ImpossibleNumber, cx.body[id].bare_range, message);
}

/// `id` is a real literal whose value is zero, though its digits may not be.
pub(super) fn vanished(cx: &mut Context<'_, '_>, id: ExprId) {
    let range = cx.body[id].bare_range;
    // Nothing shorter than `1.E-324` can vanish.
    if u32::from(range.len()) >= 7
        && let Some(digits) = cx.body.text(range).split(['e', 'E']).next()
        && !digits.trim_matches(['0', '.']).is_empty()
    {
        cx.report(Rule::ImpossibleNumber, range, msg!(real_too_small));
    }
}

fn value(cx: &Context<'_, '_>, id: ExprId) -> Option<Number> {
    cx.body[id].constant.and_then(Constant::number)
}

pub(super) fn divisor(cx: &mut Context<'_, '_>, operator: BinaryOp, id: ExprId) {
    if let (Some(divide), Some(divisor)) = (operator.arithmetic(), value(cx, id))
        && divide(Number::Integer(0), divisor) == Err(ArithmeticError::DivisionByZero)
    {
        cx.report_expr(Rule::ImpossibleNumber, id, msg!(division_by_zero));
    }
}

pub(super) fn arguments(cx: &mut Context<'_, '_>, built_in: BuiltIn, args: &[ExprId]) {
    let Some((&last, number)) = args.last().and_then(|it| Some((it, value(cx, *it)?))) else {
        return;
    };
    let is_undefined = |result| result == Err(ArithmeticError::OutsideDomain);
    let is_outside = match built_in {
        BuiltIn::Atan => value(cx, args[0]).is_some_and(|it| is_undefined(it.atan(number))),
        BuiltIn::Remove => number.real() <= 0.0,
        BuiltIn::Insert => number.real() < 0.0,
        _ => built_in.arithmetic().is_some_and(|apply| is_undefined(apply(number))),
    };
    if is_outside {
        cx.report_expr(Rule::ImpossibleNumber, last, msg!(outside_domain, name = built_in.name()));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn numbers_without_a_value() {
        check(
            "CONSTANT none : REAL := 0.000000E-400; big : REAL := 1.7E308;
               a : REAL := «impossible-number:1.0E400»; b : REAL := «impossible-number:1.0E-400»;
               c : INTEGER := «impossible-number:99999999999999999999»;
               d : REAL := 1.0 / «impossible-number:none»;
               e : REAL := SQRT(«impossible-number:-1.0») + SQRT(0.0) + LOG(«impossible-number:0»);
               f : REAL := ACOS(«impossible-number:2.0») + ASIN(-1.0) + ATAN(1.0, 0.0);
             END_CONSTANT;",
        );
    }

    #[test]
    fn div_and_mod_truncate_their_divisor() {
        check(
            "CONSTANT a : INTEGER := 7 DIV «impossible-number:0.5»; b : INTEGER := 7 MOD «impossible-number:(-0.5)»; c : REAL := 7 / 0.5; END_CONSTANT;",
        );
    }
}
