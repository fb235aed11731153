//! Forms whose meaning is plain, but that the grammar does not allow.

use express_syntax::{TextRange, TextSize};

use super::context::Context;
use crate::body::{Callee, ExprId, ExprKind};
use crate::model::UnaryOp;
use crate::{Rule, TextEdit, msg};

fn is_compound(kind: ExprKind) -> bool {
    matches!(kind, ExprKind::Interval { .. } | ExprKind::Query { .. } | ExprKind::Aggregate)
}

/// `NOT {0 <= x <= 9}`
pub(super) fn unary(cx: &mut Context<'_, '_>, operator: UnaryOp, id: ExprId) {
    let operand = &cx.body[id];
    if !operand.is_bracketed()
        && (is_compound(operand.kind) || matches!(operand.kind, ExprKind::Unary { .. }))
    {
        let insert = |at, text: &str| TextEdit { range: TextRange::empty(at), text: text.into() };
        let brackets = vec![insert(operand.range.start(), "("), insert(operand.range.end(), ")")];
        let message = msg!(operand_needs_brackets, operator = operator.text());
        cx.report_expr(Rule::NonstandardSyntax, id, message).offer(
            msg!(fix_add_brackets),
            true,
            brackets,
        );
    }
}

/// `(a + b)[1]`
pub(super) fn qualified(cx: &mut Context<'_, '_>, base: ExprId) {
    if cx.body[base].is_bracketed() || is_compound(cx.body[base].kind) {
        cx.report_expr(Rule::NonstandardSyntax, base, msg!(qualifier_misplaced));
    }
}

/// `now()`
pub(super) fn call(cx: &mut Context<'_, '_>, id: ExprId, callee: Callee, name: TextRange) {
    let (body, range) = (cx.body, cx.body[id].bare_range);
    if let Callee::Algorithm(callee) = callee
        && cx.model[callee].kind.callable().is_some_and(|it| it.params.is_empty())
        && range != name
        && body.exprs.operands(id).is_empty()
        && let Some(list) = body.item.path_to(range.end() - TextSize::new(1)).last()
    {
        let has_remark = list.tokens().any(|it| it.kind().is_remark());
        cx.report(Rule::NonstandardSyntax, list.range(), msg!(empty_brackets))
            .replace_with("", !has_remark);
    }
}
