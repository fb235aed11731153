//! Conditions that constants and ranges decide, such as `(x = 1) AND (x = 2)` and `SIZEOF(s) >= 0`.
//! They check nothing, or refuse everything.

mod claim;
pub(super) mod implied;
pub(super) mod type_limits;

use smallvec::SmallVec;

use self::claim::{Claim, Span};
use super::context::Context;
use crate::body::{ExprId, ExprKind, Found};
use crate::facts::Facts;
use crate::model::BinaryOp::{self, *};
use crate::model::{AggregateKind, Bound, BuiltIn, Ty};
use crate::{Rule, msg};

/// A chain of AND whose links exclude each other, or one of OR whose links leave nothing out.
pub(super) fn chain(cx: &mut Context<'_, '_>, links: &[ExprId], operator: BinaryOp) {
    let (body, is_and) = (cx.body, operator == And);
    let mut subjects = SmallVec::<[_; 4]>::new();
    for &link in links {
        subjects.push((Claim::of(body, link, is_and).0, link));
    }
    subjects.sort_by_key(|it| it.0);
    for same_subject in subjects.chunk_by(|a, b| a.0 == b.0).filter(|it| it.len() > 1) {
        let claims = same_subject.iter().map(|&(_, link)| (Claim::of(body, link, is_and).1, link));
        let Some((one, other)) = contradiction(claims) else { continue };
        let message = if is_and { msg!(conditions_exclude) } else { msg!(conditions_exhaust) };
        cx.report_expr(Rule::ConstantCondition, one.max(other), message)
            .help(msg!(help_other_connective, operator = if is_and { "OR" } else { "AND" }))
            .see(body.local_def(body[one.min(other)].range), msg!(the_other_condition));
    }
}

/// If any two claims contradict each other, one of them is the first to name a value, or has the
/// highest lower end.
fn contradiction(
    claims: impl Iterator<Item = (Claim, ExprId)> + Clone,
) -> Option<(ExprId, ExprId)> {
    let named = claims.clone().find(|it| matches!(it.0, Claim::Is(_)));
    let spans = claims.clone().filter_map(|it| match it.0 {
        Claim::Within(span) if !span.is_empty() => Some((span, it)),
        _ => None,
    });
    let highest =
        spans.max_by(|a, b| a.0.low.total_cmp(&b.0.low).then(b.0.high.total_cmp(&a.0.high)));
    named.into_iter().chain(highest.map(|it| it.1)).find_map(|(claim, link)| {
        let is_possible = |it: Claim| !matches!(it, Claim::Within(span) if span.is_empty());
        Some((link, claims.clone().find(|it| is_possible(it.0) && it.0.contradicts(claim))?.1))
    })
}

pub(super) fn comparison(cx: &mut Context<'_, '_>, id: ExprId) {
    let body = cx.body;
    let Some((value, claim)) = Claim::against_constant(body, id, true) else { return };
    let (span, is_declared) = match (possible_values(body, value), declared_size(body, value)) {
        (_, Some(span)) if claim.contradicts(Claim::Within(span)) => (span, true),
        (Some(span), _) => (span, false),
        (None, _) => return,
    };
    let Some((_, opposite)) = Claim::against_constant(body, id, false) else { return };
    let (rule, message) = if claim.contradicts(Claim::Within(span)) {
        (Rule::ConstantCondition, msg!(condition_never_true))
    } else if !is_declared && opposite.contradicts(Claim::Within(span)) {
        // It may be meant as "any number", and refuses nothing.
        (Rule::RedundantCondition, msg!(condition_never_false))
    } else {
        return;
    };
    let (low, high) = (span.low.to_string(), span.high.to_string());
    let label = match span.high.is_finite() {
        true => msg!(value_between, low, high),
        false => msg!(value_at_least, low),
    };
    cx.report(rule, body[id].bare_range, message).see(body.local_def(body[value].range), label);
}

fn possible_values(body: &Facts<'_>, value: ExprId) -> Option<Span> {
    let high = match body[value].built_in()? {
        BuiltIn::Sizeof => most_elements(body, body.exprs.only_operand(value)?),
        BuiltIn::Loindex if counts_from_one(body, value) => {
            return Some(Span { low: 1.0, high: 1.0 });
        }
        BuiltIn::Hiindex | BuiltIn::Lobound | BuiltIn::Hibound if counts_from_one(body, value) => {
            None
        }
        BuiltIn::Length | BuiltIn::Blength | BuiltIn::Abs | BuiltIn::Sqrt => None,
        BuiltIn::Sin | BuiltIn::Cos => return Some(Span { low: -1.0, high: 1.0 }),
        _ => return None,
    };
    Some(Span { low: 0.0, high: high.map_or(f64::INFINITY, |it| it as f64) })
}

/// Whether a call's argument is a list, a set or a bag. The bounds of an array are indices, which may
/// be any integers, and those of the others are sizes.
fn counts_from_one(body: &Facts<'_>, call: ExprId) -> bool {
    let kind = body.exprs.only_operand(call).and_then(|it| body.model.aggregate_kind(&body[it].ty));
    matches!(kind, Some(AggregateKind::List | AggregateKind::Set | AggregateKind::Bag))
}

/// Whether it is the number of elements in an aggregate.
pub(super) fn is_size(body: &Facts<'_>, id: ExprId) -> bool {
    match body[id].built_in() {
        Some(BuiltIn::Sizeof) => true,
        Some(BuiltIn::Hiindex) => counts_from_one(body, id),
        _ => false,
    }
}

/// An intersection with a written list is no longer than that list.
fn most_elements(body: &Facts<'_>, aggregate: ExprId) -> Option<i64> {
    let ExprKind::Binary { operator: Multiply, left, right } = body[aggregate].kind else {
        return None;
    };
    body.exprs.element_count(left).or_else(|| body.exprs.element_count(right))
}

/// The bounds of an attribute whose size is taken. Nothing holds a variable to its bounds.
fn declared_size(body: &Facts<'_>, value: ExprId) -> Option<Span> {
    let operand = &body[body.exprs.only_operand(value).filter(|_| is_size(body, value))?];
    let ExprKind::Attribute { found: Found::Declared(_), .. } = operand.kind else { return None };
    let Ty::Aggregate(aggregate) = body.model.shape(&operand.ty) else { return None };
    let (low, high) = aggregate.bounds.filter(|_| aggregate.kind != AggregateKind::Array)?;
    let end = |bound, open| if let Bound::Literal(it) = bound { it as f64 } else { open };
    // An algorithm may test for too few elements as a precaution.
    let low = if body.algorithms.is_empty() { end(low, 0.0) } else { 0.0 };
    Some(Span { low, high: end(high, f64::INFINITY) })
}

pub(super) fn interval(cx: &mut Context<'_, '_>, id: ExprId) {
    if Span::of_interval(cx.body, id).is_some_and(|it| it.1.is_empty()) {
        cx.report_expr(Rule::ConstantCondition, id, msg!(empty_interval));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    fn check_rules(rules: &str) {
        check(&format!(
            "CONSTANT top : INTEGER := 9; END_CONSTANT;
             TYPE tide = ENUMERATION OF (high, low); END_TYPE;
             ENTITY e; n, m : INTEGER; r : REAL; t : tide; w : STRING; o : OPTIONAL REAL;
               pair : SET [1:2] OF INTEGER; WHERE {rules} END_ENTITY;"
        ));
    }

    #[test]
    fn links_that_exclude_each_other() {
        check_rules(
            "(n = 1) AND (m = 1) AND «constant-condition:(SELF.n = 2)»;
             (w = 'a') AND «constant-condition:('a' <> w)»;
             (r > top) AND «constant-condition:{0.0 <= r <= 9.0}»;
             (n > 1) AND «constant-condition:(n < 2)»;
             (n < m) AND «constant-condition:(m < n)»;
             EXISTS(o) AND «constant-condition:NOT EXISTS(o)»;
             (r > 1) AND (r < 2); (n >= 1) AND (n <= 1); (n <> 1) AND (n <> 2); (top < n) AND (n > m);",
        );
    }

    #[test]
    fn links_that_leave_nothing_out() {
        check_rules(
            "(t <> high) OR «constant-condition:(t <> low)»;
             NOT (w = 'a') OR «constant-condition:NOT (w = 'b')»;
             (r >= 0.0) OR «constant-condition:(r <= 1.0)»;
             (t = high) OR (t = low); (r < 0.0) OR (r > 0.0); (n = 1) XOR (n = 2);",
        );
    }

    #[test]
    fn bounds_are_sizes_except_in_an_array() {
        for kind in ["LIST", "SET", "BAG"] {
            check(&format!(
                "ENTITY e; x : {kind} [2:3] OF REAL; WHERE
                   «constant-condition:LOINDEX(x) = 0»; «constant-condition:HIINDEX(x) = 4»;
                   «constant-condition:LOBOUND(x) < 0»; «constant-condition:HIBOUND(x) < 0»;
                   LOINDEX(x) = 1; HIINDEX(x) = 2; LOBOUND(x) = 2; HIBOUND(x) = 3; SIZEOF(x) = 3;
                 END_ENTITY;"
            ));
        }
        check(
            "ENTITY e; x : ARRAY [-4:-2] OF REAL; WHERE «constant-condition:SIZEOF(x) < 0»;
               LOINDEX(x) = -4; HIINDEX(x) = -2; LOBOUND(x) < 0; HIBOUND(x) < 0; SIZEOF(x) = 3;
             END_ENTITY;
             FUNCTION f(x : AGGREGATE OF REAL; y : ARRAY OF REAL) : LOGICAL;
               REPEAT i := HIINDEX(y) TO 1; ; END_REPEAT;
               RETURN ((LOINDEX(x) = 0) AND (HIINDEX(x) < 0));
             END_FUNCTION;",
        );
    }

    #[test]
    fn ranges() {
        check_rules(
            "SIZEOF(pair) >= 0; «constant-condition:0 > LENGTH(w)»;
             «constant-condition:SIZEOF(pair) = 3»; «constant-condition:SIZEOF(pair * [1, 2]) = 3»;
             «constant-condition:{top <= n <= 1}»; «constant-condition:{1.0 < r <= 1.0}»;
             SIZEOF(pair) >= 1; SIZEOF(pair * [1, 2]) = 2; {1 <= n <= 1}; ABS(r) > 0.0;",
        );
    }
}
