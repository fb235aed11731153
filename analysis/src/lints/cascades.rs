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
    use crate::Severity;
    use crate::fixture::{Fixture, check};

    #[test]
    fn a_misspelt_target_leaves_no_variable_unset() {
        check(
            "FUNCTION f : REAL; LOCAL sum : REAL; END_LOCAL; «undefined-name:total» := 1.0; RETURN (sum); END_FUNCTION;",
        );
    }

    #[test]
    fn one_bad_declaration_is_one_error_however_it_is_used() {
        let users = "ENTITY user; v : bad; all : LIST OF bad; DERIVE w : bad := same(v);
              WHERE v = w; v IN all; 'S.BAD' IN TYPEOF(all[1]); END_ENTITY;
            FUNCTION same(x : bad) : bad; RETURN (x); END_FUNCTION;";
        for declaration in [
            "TYPE bad = lost; END_TYPE;",
            "TYPE bad = bad; END_TYPE;",
            "TYPE bad = other; END_TYPE; TYPE other = bad; END_TYPE;",
            "TYPE bad = user; END_TYPE;",
            "TYPE bad = same; END_TYPE;",
            "TYPE bad = ; END_TYPE;",
            "TYPE bad = GENERIC; END_TYPE;",
            "TYPE bad = SELECT (lost); END_TYPE;",
            "TYPE bad = SELECT BASED_ON lost; END_TYPE;",
            "TYPE bad = ENUMERATION BASED_ON lost WITH (a); END_TYPE;",
            "TYPE bad = ENUMERATION OF (a, a); END_TYPE;",
            "TYPE bad = ENUMERATION OF (a b); END_TYPE;",
            "TYPE bad = STRING(0); END_TYPE;",
            "TYPE bad = ARRAY OF REAL; END_TYPE;",
            "TYPE bad = LIST [3:1] OF REAL; END_TYPE;",
            "TYPE bad = REAL; END_TYPE; ENTITY bad; END_ENTITY;",
            "ENTITY bad SUBTYPE OF (lost); END_ENTITY;",
            "ENTITY bad SUBTYPE OF (bad); END_ENTITY;",
            "ENTITY bad SUPERTYPE OF (ONEOF (user)); END_ENTITY;",
            "ENTITY bad; a, b : lost; WHERE a > b; END_ENTITY;",
            "ENTITY bad; a : REAL; a : STRING; WHERE a > 0.0; END_ENTITY;",
            "ENTITY bad; SELF\\lost.a : REAL; WHERE a > 0.0; END_ENTITY;",
            "ENTITY bad; INVERSE u : lost FOR v; WHERE u.v = SELF; END_ENTITY;",
            "ENTITY bad; a REAL; END_ENTITY;",
            "ENTITY bad; a : REAL;",
        ] {
            let found = Fixture::new(&format!("{declaration}\n{users}")).diagnostics();
            let faults = found.iter().filter(|it| it.severity <= Severity::Warning);
            assert_eq!(faults.count(), 1, "{declaration}: {found:#?}");
        }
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
