//! A function that tests for each subtype or member but one, and gives `?` for that one. Usually the
//! subtype was added later, and the rules that call the function decide nothing for it.

use express_syntax::TextRange;
use smallvec::SmallVec;

use super::context::Context;
use crate::body::{Algorithm, Constant, ExprId, LocalKind, Meaning, Stmt, StmtKind};
use crate::facts::{Facts, Followup};
use crate::model::{DeclId, Def};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, algorithm: &Algorithm) {
    let (body, model) = (cx.body, cx.model);
    if !algorithm.is_function() {
        return;
    }
    if body.strings.len() < 2 {
        return;
    }
    let Some(fallback) = gives_nothing(body, &algorithm.statements, algorithm.name_range) else {
        return;
    };
    let mut tests: SmallVec<[(ExprId, DeclId); 8]> = SmallVec::new();
    for string in &body.strings {
        if let (Meaning::Type(id), Some(value)) = (string.meaning, body.tested_value(string))
            && algorithm.exprs.contains(&value)
            && body[body.exprs.root(value)]
                .variable()
                .is_some_and(|it| body[it].kind != LocalKind::QueryVariable)
        {
            tests.push((value, id));
        }
    }
    let Some(&(value, _)) = tests.iter().min_by_key(|it| it.0) else { return };
    tests.retain(|it| body.exprs.are_same(it.0, value));
    let is_tested =
        |id: DeclId| tests.iter().any(|it| model.is_a(id, it.1) || model.selects(it.1, id));
    let ty = &body[value].ty;
    // A misspelt name, which is reported already, may be the missing test.
    let is_misspelt = cx.findings.iter().any(|it| it.diagnostic.rule == Rule::UnknownTypeString);
    if let Some(coverage) = model.coverage(model.possible_entities(ty), &is_tested)
        && let [omitted] = coverage.gaps[..]
        && coverage.covered >= 2
        && !is_misspelt
    {
        let message = msg!(
            incomplete_dispatch,
            name = cx.name_of(algorithm.id),
            omitted = cx.name_of(omitted)
        );
        cx.report(Rule::IncompleteDispatch, fallback, message)
            .see(Def::Decl(omitted), msg!(the_omitted_type))
            .then(Followup::NeedsWholeSchema);
    }
}

/// Where the block, if all its tests fail, comes to `RETURN (?)`. If it comes to no RETURN, `end`.
fn gives_nothing(body: &Facts<'_>, block: &[Stmt], end: TextRange) -> Option<TextRange> {
    let last = block.last()?;
    match &last.kind {
        &StmtKind::Return(Some(value)) => {
            matches!(body[value].constant, Some(Constant::Indeterminate | Constant::Unknown))
                .then_some(last.range)
        }
        StmtKind::If { otherwise, .. } if otherwise.is_empty() => Some(end),
        StmtKind::If { otherwise: rest, .. } | StmtKind::Compound(rest) => {
            gives_nothing(body, rest, end)
        }
        StmtKind::Case { arms, .. } => match arms.iter().find(|it| it.labels.is_empty()) {
            Some(otherwise) => gives_nothing(body, &otherwise.body, end),
            None => Some(end),
        },
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    fn check_function(statements: &str) {
        check(&format!(
            "ENTITY berth ABSTRACT SUPERTYPE; END_ENTITY; ENTITY buoy SUBTYPE OF (berth); END_ENTITY;
             ENTITY jetty SUBTYPE OF (berth); END_ENTITY; ENTITY raft SUBTYPE OF (berth); END_ENTITY;
             FUNCTION f(b : berth) : INTEGER; {statements} END_FUNCTION;"
        ));
    }

    #[test]
    fn one_subtype_is_left_out() {
        check_function(
            "CASE TRUE OF 'S.BUOY' IN TYPEOF(b) : RETURN (1); 'S.RAFT' IN TYPEOF(b) : RETURN (2);
             OTHERWISE : «incomplete-dispatch:RETURN (?);» END_CASE;",
        );
        check_function(
            "LOCAL t : SET OF STRING := TYPEOF(b); END_LOCAL;
             IF SIZEOF(['S.BUOY', 'S.RAFT'] * t) = 1 THEN RETURN (1); END_IF;
             «incomplete-dispatch:RETURN (?);»",
        );
    }

    #[test]
    fn the_last_one_may_be_the_default() {
        check_function(
            "IF 'S.BUOY' IN TYPEOF(b) THEN RETURN (1); END_IF;
             IF 'S.RAFT' IN TYPEOF(b) THEN RETURN (2); END_IF; RETURN (3);",
        );
        check_function("IF 'S.BUOY' IN TYPEOF(b) THEN RETURN (1); END_IF; RETURN (?);");
    }
}
