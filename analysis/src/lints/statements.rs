//! Statements that cannot stand where they do, and a function with no RETURN.

use super::context::Context;
use crate::body::{Algorithm, AlgorithmKind, ExprId, ExprKind, Found, Stmt, StmtKind};
use crate::model::{AttrKind, Def, Describe};
use crate::{Rule, msg};

pub(super) fn misplaced(
    cx: &mut Context<'_, '_>,
    algorithm: &Algorithm,
    statement: &Stmt,
    in_loop: bool,
) {
    let message = match (&statement.kind, &algorithm.kind) {
        (StmtKind::Escape | StmtKind::Skip, _) if !in_loop => msg!(jump_outside_loop),
        (StmtKind::Return(None), AlgorithmKind::Function { .. }) => msg!(return_needs_value),
        (StmtKind::Return(Some(_)), AlgorithmKind::Procedure) => msg!(return_takes_no_value),
        (StmtKind::Return(_), AlgorithmKind::Rule { .. }) => msg!(return_in_rule),
        _ => return,
    };
    cx.report(Rule::InvalidStatement, statement.range, message);
}

pub(super) fn missing_return(cx: &mut Context<'_, '_>, algorithm: &Algorithm) {
    if !algorithm.is_function() {
        return;
    }
    let mut returns = false;
    Stmt::walk(&algorithm.statements, &mut |it, _| {
        returns |= matches!(it.kind, StmtKind::Return(_))
    });
    if !returns {
        cx.report(
            Rule::MissingReturn,
            algorithm.name_range,
            msg!(missing_return, name = cx.name_of(algorithm.id)),
        );
    }
}

/// `part.volume := 1.0`, where the volume is derived.
pub(super) fn computed_target(cx: &mut Context<'_, '_>, target: ExprId) {
    let mut last = target;
    while let ExprKind::Index { base, .. } = cx.body[last].kind {
        last = base;
    }
    if let ExprKind::Attribute { name, found: Found::Declared(attr), .. } = cx.body[last].kind
        && cx.model[attr].kind != AttrKind::Explicit
    {
        let message = msg!(
            assigned_to_computed,
            name = &*cx.model[attr].name,
            kind = cx.model[attr].kind.description()
        );
        cx.report(Rule::InvalidStatement, name, message).see_declaration(Def::Attr(attr));
    }
}

#[cfg(test)]
mod tests;
