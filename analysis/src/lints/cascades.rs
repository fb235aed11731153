//! One fault, one error: drops the findings that may only follow from another.

use std::cmp::Reverse;

use express_syntax::TextRange;
use rustc_hash::FxHashMap;

use super::context::Context;
use crate::body::ExprKind;
use crate::{Rule, Severity};

pub(super) fn drop_consequences(cx: &mut Context<'_, '_>) {
    if cx.findings.iter().any(|it| it.diagnostic.severity == Severity::Error) {
        cx.findings.retain(|it| !presumes_legal_code(it.diagnostic.rule));
    }
    keep_innermost_misfits(cx);
}

/// A misspelt name leaves a variable unset, a parameter unused, and so on.
fn presumes_legal_code(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        UnsetLocal
            | LocalNamedLikeIndex
            | IgnoredParameters
            | UnusedParameter
            | DetachedRule
            | LoopNeverRepeats
            | UnusedIterationVariable
            | RepeatedRule
            | RepeatedOperand
            | ConstantCondition
            | RedundantCondition
            | ImpliedAlternative
            | IncompleteDispatch
            | UnguardedSubtypeAttribute
    )
}

/// A bracket in the wrong place gives each operation around it a wrong operand.
fn keep_innermost_misfits(cx: &mut Context<'_, '_>) {
    let is_misfit =
        |rule| matches!(rule, Rule::TypeMismatch | Rule::NonLogicalRule | Rule::ArgumentCount);
    if cx.findings.len() < 2 || !cx.findings.iter().any(|it| is_misfit(it.diagnostic.rule)) {
        return;
    }
    let calls = cx.body.exprs.iter().filter_map(|(_, expr)| match expr.kind {
        ExprKind::Call { name, .. } => Some((name, expr.bare_range)),
        _ => None,
    });
    let calls: FxHashMap<TextRange, TextRange> = calls.collect();
    let mut misfits = Vec::new();
    for (position, finding) in cx.findings.iter().enumerate() {
        let range = finding.diagnostic.range;
        if is_misfit(finding.diagnostic.rule) {
            misfits.push((calls.get(&range).copied().unwrap_or(range), position));
        }
    }
    // In this order, a range that holds others is directly followed by one of them.
    misfits.sort_by_key(|it| (it.0.start(), Reverse(it.0.end()), Reverse(it.1)));
    let mut is_kept = vec![true; cx.findings.len()];
    for pair in misfits.windows(2) {
        is_kept[pair[0].1] = !pair[0].0.contains_range(pair[1].0);
    }
    let mut is_kept = is_kept.into_iter();
    cx.findings.retain(|_| is_kept.next().unwrap_or(true));
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn a_misspelt_target_leaves_no_variable_unset() {
        check(
            "FUNCTION f : REAL; LOCAL sum : REAL; END_LOCAL; «undefined-name:total» := 1.0; RETURN (sum); END_FUNCTION;",
        );
    }

    #[test]
    fn a_misplaced_bracket_is_one_error() {
        check(
            "ENTITY e; s : SET OF REAL; r : REAL; b : BOOLEAN; WHERE
               SIZEOF(«type-mismatch:s» > 1) OR b;
               ATAN(«argument-count:ABS»(r, 1.0)) > 0.0;
               («type-mismatch:r = 'a'») OR («type-mismatch:b = 1»);
             END_ENTITY;",
        );
    }
}
