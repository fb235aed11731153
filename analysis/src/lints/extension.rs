//! BASED_ON a type that cannot be extended so.

use express_syntax::ast::{self, AstNode};

use super::context::Context;
use crate::model::{Classes, DeclId, Def, Describe, Ty};
use crate::{Rule, msg};

pub(super) fn check<'a>(cx: &mut Context<'_, 'a>, id: DeclId, decl: ast::TypeDecl<'a>) {
    match decl.underlying() {
        Some(ast::Type::Enum(ty)) => base(cx, id, ty.base()),
        Some(ast::Type::Select(ty)) => {
            base(cx, id, ty.base());
            if cx.model.takes_only_entities(id) {
                entity_members(cx, ty);
            }
        }
        _ => {}
    }
}

fn base<'a>(cx: &mut Context<'_, 'a>, id: DeclId, written: Option<ast::NameRef<'a>>) {
    let model = cx.model;
    let Some((name, base)) = written.and_then(|it| Some((it, cx.body.resolved(it)?))) else {
        return;
    };
    let (kind, base_kind) = (model[id].kind.description(), model[base].kind.description());
    let is_extensible = model.type_def(base).is_some_and(|def| def.is_extensible);
    if model[base].is_damaged || kind == base_kind && is_extensible {
        return;
    }
    let message = if kind == base_kind {
        msg!(not_extensible, name = name.text())
    } else {
        msg!(wrong_base, kind, name = name.text(), base_kind)
    };
    cx.report(Rule::InvalidExtension, name.range(), message).see_declaration(Def::Decl(base));
}

fn entity_members<'a>(cx: &mut Context<'_, 'a>, select: ast::SelectType<'a>) {
    for name in select.members() {
        if let Some(member) = cx.body.resolved(name)
            && !cx.model.classes(&Ty::Named(member)).contains(Classes::ENTITY)
        {
            cx.report(
                Rule::InvalidExtension,
                name.range(),
                msg!(member_not_entity, name = name.text()),
            )
            .see_declaration(Def::Decl(member));
        }
    }
}
