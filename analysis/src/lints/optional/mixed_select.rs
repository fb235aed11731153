//! A select of both entities and other values, which many databases and languages cannot hold in one
//! place. A member that is itself mixed is reported where it is declared, and not again here.

use express_syntax::ast::AstNode;

use crate::lints::context::Context;
use crate::model::{Classes, DeclId, Ty};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let model = cx.model;
    for (id, name, _) in cx.body.declarations() {
        let members = model.own_members(id);
        let first_that = |fits: fn(Classes) -> bool| {
            members.iter().copied().find(|&it: &DeclId| fits(model.classes(&Ty::Named(it))))
        };
        if let Some(entity) = first_that(|it| it == Classes::ENTITY)
            && let Some(value) = first_that(|it| !it.contains(Classes::ENTITY))
        {
            let (entity, value) = (cx.name_of(entity), cx.name_of(value));
            let message = msg!(mixed_select, name = name.text(), entity, value);
            cx.report(Rule::MixedSelect, name.range(), message);
        }
    }
}
