//! Tests for a missing value that cannot work: `x = ?`, which is always UNKNOWN, and EXISTS of
//! something that is empty rather than absent.

use super::context::Context;
use crate::body::{Arm, Constant, ExprId, ExprKind, Found, LocalKind};
use crate::facts::Facts;
use crate::model::BinaryOp::{self, *};
use crate::model::{AttrKind, BuiltIn, Def, Ty};
use crate::{Rule, msg};

fn is_indeterminate(body: &Facts<'_>, id: ExprId) -> bool {
    body[id].constant == Some(Constant::Indeterminate)
}

pub(super) fn comparison(
    cx: &mut Context<'_, '_>,
    id: ExprId,
    left: ExprId,
    operator: BinaryOp,
    right: ExprId,
) {
    let body = cx.body;
    let value = match (is_indeterminate(body, left), is_indeterminate(body, right)) {
        (false, false) => return,
        (true, _) => right,
        (false, true) => left,
    };
    let finding = cx.report(
        Rule::ComparedWithIndeterminate,
        body[id].bare_range,
        msg!(compared_with_indeterminate),
    );
    let negation = match operator {
        Equal | InstanceEqual => "NOT ",
        NotEqual | InstanceNotEqual => "",
        _ => return,
    };
    let test = format!("{negation}EXISTS({})", body.text(body[value].bare_range));
    finding.help(msg!(help_use_exists)).replace_with(&test, false);
}

pub(super) fn case(cx: &mut Context<'_, '_>, arms: &[Arm]) {
    for &label in arms.iter().flat_map(|arm| &arm.labels) {
        if is_indeterminate(cx.body, label) {
            cx.report_expr(
                Rule::ComparedWithIndeterminate,
                label,
                msg!(compared_with_indeterminate),
            )
            .help(msg!(help_use_exists));
        }
    }
}

pub(super) fn exists(cx: &mut Context<'_, '_>, call: ExprId, value: ExprId) {
    let (body, model) = (cx.body, cx.model);
    let inverse = match body[value].kind {
        ExprKind::Attribute { base, found: Found::Declared(attr), .. }
            if model[attr].kind == AttrKind::Inverse
                && matches!(model[attr].ty, Ty::Aggregate(_))
                && base.is_none_or(|it| is_present(body, it)) =>
        {
            Some(attr)
        }
        ExprKind::Query { source, .. } if is_present(body, source) => None,
        _ if matches!(body[value].built_in(), Some(BuiltIn::Usedin | BuiltIn::Typeof)) => None,
        _ => return,
    };
    let test = format!("(SIZEOF({}) > 0)", body.text(body[value].bare_range));
    let finding =
        cx.report(Rule::ConstantCondition, body[call].bare_range, msg!(exists_of_aggregate));
    finding.help(msg!(help_use_sizeof)).replace_with(&test, false);
    if let Some(attr) = inverse {
        finding.see_declaration(Def::Attr(attr));
    }
}

/// Whether nothing on the way to the value may be absent, so that EXISTS cannot be asking for that.
fn is_present(body: &Facts<'_>, id: ExprId) -> bool {
    let model = body.model;
    std::iter::successors(Some(id), |&it| body.exprs.base(it)).all(|it| match body[it].kind {
        ExprKind::SelfValue | ExprKind::Population(_) => true,
        ExprKind::Variable { id, .. } => body[id].kind != LocalKind::Variable,
        ExprKind::Attribute { found: Found::Declared(attr), .. } => {
            !model[attr].is_optional && model[attr].kind != AttrKind::Derived
        }
        ExprKind::Group { base, entity: Some(group), .. } => {
            matches!(body[base].ty, Ty::Named(entity) if model.is_a(entity, group))
        }
        _ => body[it].built_in() == Some(BuiltIn::Usedin),
    })
}

#[cfg(test)]
mod tests {
    use crate::fixture::{check, check_fix};

    #[test]
    fn comparisons_with_the_indeterminate_value() {
        let function =
            |test| format!("FUNCTION f(n : INTEGER) : LOGICAL; RETURN ({test}); END_FUNCTION;");
        check_fix(&function("n = ?"), false, "(NOT EXISTS(n))");
        check_fix(&function("? :<>: n"), false, "(EXISTS(n))");
        check(&function("«compared-with-indeterminate:n < ?»"));
    }

    #[test]
    fn exists_of_what_is_only_ever_empty() {
        check(
            "ENTITY loan; of_book : book; END_ENTITY;
             ENTITY book; sequel : OPTIONAL book; tags : OPTIONAL SET OF STRING;
             INVERSE loans : SET OF loan FOR of_book; WHERE
               «constant-condition:EXISTS(SELF.loans)»;
               «constant-condition:EXISTS(USEDIN(SELF, ''))»;
               EXISTS(sequel.loans); EXISTS(tags); EXISTS(QUERY(t <* tags | t = 'new'));
             END_ENTITY;",
        );
    }
}
