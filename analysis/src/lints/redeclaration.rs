//! A redeclaration, `SELF\entity.attribute`, that does not narrow what it inherits.

use rustc_hash::FxHashSet;

use super::context::Context;
use crate::body::Attribute;
use crate::model::{AttrId, AttrKind, Def, Describe, Narrowing};
use crate::{Message, Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let model = cx.model;
    let mut redeclared = FxHashSet::default();
    for attribute in &cx.body.attributes {
        let new = &model[attribute.id];
        let Some(old) = new.redeclares else { continue };
        let fault = if redeclared.contains(&(new.owner, new.root)) {
            Some((Rule::DuplicateName, msg!(redeclared_twice, attribute = model.full_name(old))))
        } else {
            widened_form(cx, attribute.id, old).map(|message| (Rule::InvalidRedeclaration, message))
        };
        if let Some((rule, message)) = fault {
            cx.report(rule, attribute.name_range, message)
                .see(Def::Attr(old), msg!(the_inherited_attribute));
        } else if narrows_type(cx, attribute, old) {
            redeclared.insert((new.owner, new.root));
        }
    }
}

fn widened_form(cx: &Context<'_, '_>, id: AttrId, inherited: AttrId) -> Option<Message> {
    let (new, old) = (&cx.model[id], &cx.model[inherited]);
    let attribute = || cx.model.full_name(inherited);
    if new.kind != old.kind && (old.kind, new.kind) != (AttrKind::Explicit, AttrKind::Derived) {
        let (old, new) = (old.kind.description(), new.kind.description());
        return Some(msg!(redeclared_kind, attribute = attribute(), old, new));
    }
    (new.is_optional && !old.is_optional)
        .then(|| msg!(redeclared_optional, attribute = attribute()))
}

fn narrows_type(cx: &mut Context<'_, '_>, declared: &Attribute, inherited: AttrId) -> bool {
    let model = cx.model;
    let narrowing = model.narrows(&model[declared.id].ty, model.value_type(inherited));
    if narrowing == Narrowing::Yes {
        return true;
    }
    let [new, old] = [declared.id, inherited].map(|it| model.display(&model[it].ty));
    let attribute = model.full_name(inherited);
    let (rule, message) = match narrowing {
        Narrowing::No => {
            (Rule::InvalidRedeclaration, msg!(does_not_specialize, new, old, attribute))
        }
        _ => (Rule::LooseRedeclaration, msg!(specializes_loosely, new, old, attribute)),
    };
    let range = cx.body[declared.ty].range;
    cx.report(rule, range, message).see(Def::Attr(inherited), msg!(the_inherited_attribute));
    false
}

#[cfg(test)]
mod tests;
