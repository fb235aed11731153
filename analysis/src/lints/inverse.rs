//! An inverse attribute whose attribute after FOR cannot refer back.

use super::context::Context;
use crate::body::Attribute;
use crate::model::{AttrKind, Def, Describe, Fit, Ty};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, inverse: &Attribute) {
    let Some((id, range)) = inverse.inverts else { return };
    let model = cx.model;
    let (attr, entity) = (&model[id], model[inverse.id].owner);
    let message = if model[attr.root].kind != AttrKind::Explicit {
        msg!(
            inverse_of_non_explicit,
            attribute = model.full_name(id),
            kind = attr.kind.description()
        )
    } else if model.can_refer(model.value_type(id), &Ty::Named(entity)) != Fit::Yes {
        let ty = model.display(&attr.ty);
        msg!(inverse_never_refers, attribute = model.full_name(id), ty, entity = cx.name_of(entity))
    } else {
        return;
    };
    cx.report(Rule::InvalidInverse, range, message).see_declaration(Def::Attr(id));
}
