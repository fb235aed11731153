//! An alternative of an OR that holds only when another does, as in `(n > 0) OR (n > 5)` and
//! `a OR (a AND b)`. What it was meant to check goes unchecked.

use super::claim::Claim;
use crate::body::ExprId;
use crate::facts::Facts;
use crate::lints::context::Context;
use crate::model::BinaryOp::And;
use crate::{Rule, msg};

/// Each alternative is compared with every other, so a longer OR is left alone.
const MOST_ALTERNATIVES: usize = 32;

pub(in crate::lints) fn check(cx: &mut Context<'_, '_>, alternatives: &[ExprId]) {
    if alternatives.len() > MOST_ALTERNATIVES {
        return;
    }
    let body = cx.body;
    let mut needed = alternatives.to_vec();
    // Of two that imply each other, the later one is reported.
    for &alternative in alternatives.iter().rev() {
        let demands = body.exprs.chain(alternative, And);
        let covers = |&other: &ExprId| {
            !body.exprs.are_same(alternative, other)
                && demands.iter().any(|&demand| implies(body, demand, other))
        };
        if let Some(wider) = needed.iter().copied().find(covers) {
            needed.retain(|&it| it != alternative);
            cx.report_expr(Rule::ImpliedAlternative, alternative, msg!(implied_alternative))
                .see(body.local_def(body[wider].range), msg!(the_wider_alternative));
        }
    }
}

fn implies(body: &Facts<'_>, narrow: ExprId, wide: ExprId) -> bool {
    let (subject, claim) = Claim::of(body, narrow, true);
    // An interval has no one opposite, so spans are compared as they are.
    match (claim, Claim::of(body, wide, true)) {
        (_, (other_subject, _)) if other_subject != subject => false,
        (Claim::Within(span), _) if span.is_empty() => false,
        (Claim::Within(span), (_, Claim::Within(other))) => span.and(other) == span,
        _ => {
            let (other_subject, opposite) = Claim::of(body, wide, false);
            other_subject == subject && claim.contradicts(opposite)
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn alternatives_that_add_nothing() {
        check(
            "ENTITY e; n, m : INTEGER; w : STRING; b : BOOLEAN; WHERE
               (n > 0) OR «implied-alternative:(n > 5)»;
               «implied-alternative:(n = 3)» OR {1 <= n <= 9};
               (w <> 'a') OR «implied-alternative:(w = 'b')»;
               b OR «implied-alternative:((n > m) AND b)»;
               «implied-alternative:(n < m)» OR (m >= n);
               (n > 0) OR «implied-alternative:(n >= 1)»;
               (w <> 'a') OR ((w = 'a') AND b); (n > 5) OR (m > 0); (n < 0) OR (n > 5); (n > 0) XOR (n > 5);
             END_ENTITY;",
        );
    }
}
