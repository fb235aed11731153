//! A list that names one thing twice, where the second was often meant to be something else.

use express_syntax::ast::{self, AstNode};

use super::context::Context;
use super::repeats::repeats;
use crate::body::{Arm, ExprId, ExprKind, NameInString, UniqueRule};
use crate::{Rule, msg};

pub(super) fn declaration<'a>(cx: &mut Context<'_, 'a>, declaration: ast::Declaration<'a>) {
    match declaration {
        ast::Declaration::Entity(entity) => {
            names(cx, entity.supertypes());
            supertype_expr(cx, entity.supertype_clause().and_then(ast::SupertypeClause::expr));
        }
        ast::Declaration::Type(decl) if let Some(ast::Type::Select(select)) = decl.underlying() => {
            names(cx, select.members())
        }
        ast::Declaration::SubtypeConstraint(constraint) => {
            let total_over = constraint.total_over().and_then(ast::TotalOver::list);
            names(cx, total_over.into_iter().flat_map(ast::NameList::refs));
            supertype_expr(cx, constraint.expr());
        }
        ast::Declaration::Rule(rule) => {
            names(cx, rule.entities().into_iter().flat_map(ast::NameList::refs))
        }
        _ => {}
    }
}

fn supertype_expr<'a>(cx: &mut Context<'_, 'a>, expr: Option<ast::SupertypeExpr<'a>>) {
    let Some(expr) = expr.filter(|it| !matches!(it, ast::SupertypeExpr::Entity(_))) else { return };
    names(cx, expr.node().children().filter_map(ast::NameRef::cast));
    for operand in expr.operands() {
        supertype_expr(cx, Some(operand));
    }
}

fn names<'a>(cx: &mut Context<'_, 'a>, names: impl Iterator<Item = ast::NameRef<'a>>) {
    cx.report_repeats(names.map(|it| (it.text(), it.range())), Rule::ListedTwice, |name| {
        msg!(listed_twice, name)
    });
}

pub(super) fn unique_rule(cx: &mut Context<'_, '_>, rule: &UniqueRule) {
    let model = cx.model;
    for (_, &(attr, range)) in repeats(&rule.attributes, |it| model[it.0].root) {
        cx.report(
            Rule::ListedTwice,
            range,
            msg!(listed_twice, name = &*model[model[attr].root].name),
        );
    }
}

pub(super) fn case(cx: &mut Context<'_, '_>, arms: &[Arm]) {
    values(cx, arms.iter().flat_map(|arm| &arm.labels).copied());
}

/// The list after IN.
pub(super) fn choices(cx: &mut Context<'_, '_>, list: ExprId) {
    if cx.body[list].kind == ExprKind::Aggregate {
        values(cx, cx.body.exprs.operands(list));
    }
}

fn values(cx: &mut Context<'_, '_>, ids: impl IntoIterator<Item = ExprId>) {
    let body = cx.body;
    for (first, copy) in repeats(ids, |&it| body[it].fingerprint) {
        cx.report_expr(
            Rule::ListedTwice,
            copy,
            msg!(listed_twice, name = body.text(body[copy].bare_range)),
        )
        .see(body.local_def(body[first].range), msg!(first_here));
    }
}

/// The names that one operation tests against TYPEOF or ROLESOF, however each is joined.
pub(super) fn type_names(cx: &mut Context<'_, '_>, list: &[NameInString]) {
    if list.len() < 2 {
        return;
    }
    for (first, copy) in repeats(list, |it| &it.text.value) {
        let first = cx.body.local_def(first.text.range);
        cx.report(Rule::ListedTwice, copy.text.range, msg!(listed_twice, name = &copy.text.value))
            .see(first, msg!(first_here));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn type_names_and_choices() {
        check(
            "ENTITY a; n : INTEGER; WHERE
               SIZEOF(['S.B', 'S.A', «listed-twice:'S.' + 'B'»] * TYPEOF(SELF)) = 1;
               n IN [1, 2, «listed-twice:1»];
             END_ENTITY;
             ENTITY b SUBTYPE OF (a); END_ENTITY;",
        );
    }
}
