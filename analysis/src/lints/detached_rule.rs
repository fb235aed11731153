//! A domain rule that mentions neither SELF nor an attribute, and so is the same for every instance.

use super::context::Context;
use crate::body::{Callee, DomainRule, ExprKind};
use crate::model::Classes;
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, rule: &DomainRule) {
    let (body, model) = (cx.body, cx.model);
    let may_be_own = |kind| {
        matches!(
            kind,
            ExprKind::SelfValue
                | ExprKind::Attribute { base: None, .. }
                | ExprKind::Unresolved
                | ExprKind::Call { callee: Callee::Unresolved, .. }
        )
    };
    if model[rule.owner].kind.is_named_type()
        && !body.exprs.within(rule.expr).iter().any(|it| may_be_own(it.kind))
        && !model.is_open(rule.owner)
        && model.classes(cx.ty(rule.expr)).contains(Classes::LOGICAL)
    {
        cx.report_expr(Rule::DetachedRule, rule.expr, msg!(detached_rule));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn a_rule_must_be_about_its_instance() {
        check(
            "CONSTANT most : INTEGER := 9; END_CONSTANT;
             TYPE small = INTEGER; WHERE «detached-rule:most > 0»; SELF < most; END_TYPE;
             ENTITY e; n : small; WHERE «detached-rule:FALSE»; n > 0; END_ENTITY;
             RULE r FOR (e); WHERE SIZEOF(e) < most; END_RULE;",
        );
    }
}
