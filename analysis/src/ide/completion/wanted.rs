//! Which types and attributes are legal in a place, and which of those are the likeliest.

use crate::model::{AttrId, AttrKind, Classes, DeclId, Model, Narrowing, Ty, TypeBody};
use crate::semantics::Semantics;

/// Orders equally good matches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tier {
    /// What the place asks for, in this order.
    Likely(usize),
    Near,
    Keyword,
    Declared,
    Far,
    /// What another schema offers, in this order.
    Interfaceable(usize),
}

/// Each declaration here is the one that is being written, if the model knows it.
pub(super) enum WantedType {
    Any,
    Entity,
    /// After SUBTYPE OF.
    Supertype(Option<DeclId>),
    /// After the `SELF\` of a redeclaration.
    Ancestor(DeclId),
    /// In a supertype constraint. An entity that is no subtype yet may be about to become one.
    Subtype(Option<DeclId>),
    /// The entity of an inverse attribute.
    ReferringTo(Option<DeclId>),
    /// After the `=` of a TYPE.
    Underlying(Option<DeclId>),
    /// After BASED_ON.
    Base {
        own: Option<DeclId>,
        is_select: bool,
    },
    Member {
        own: Option<DeclId>,
        only_entities: bool,
    },
    /// The type of an attribute that redeclares one of this type.
    Narrowing(Ty),
}

impl WantedType {
    /// None if `id` cannot stand in the place. It is of `sema`, and the place is in `here`.
    pub(super) fn tier(
        &self,
        here: Semantics<'_>,
        sema: Semantics<'_>,
        id: DeclId,
    ) -> Option<Tier> {
        let (model, ty) = (sema.model, Ty::Named(id));
        // A declaration of another world is related to none of this one.
        let holds = |own: Option<DeclId>, test: &dyn Fn(DeclId) -> bool| {
            sema.is(here) && own.is_some_and(test)
        };
        let is_entity = model.entity(id).is_some();
        let is_built_on = |own| model.bases(id).any(|it| it == own);
        let (is_legal, is_likely) = match *self {
            _ if !model[id].kind.is_named_type() => return None,
            Self::Any => (true, false),
            Self::Entity => (is_entity, false),
            Self::Supertype(own) => (is_entity && !holds(own, &|it| model.is_a(id, it)), false),
            Self::Ancestor(own) => {
                let above = here.model.ancestry(own).skip(1).position(|it| it == id);
                return above.filter(|_| sema.is(here)).map(Tier::Likely);
            }
            Self::Subtype(own) => (
                is_entity && !holds(own, &|it| model.is_a(it, id)),
                holds(own, &|it| model.supertypes(id).contains(&it)),
            ),
            Self::ReferringTo(own) => {
                let attrs = || model.own_attributes(id);
                (is_entity, holds(own, &|own| attrs().any(|it| refers_to(model, it, own))))
            }
            Self::Underlying(own) => (!is_entity && !holds(own, &|it| it == id), false),
            Self::Base { own, is_select } => {
                let def = model.type_def(id)?;
                let is_same_kind = matches!(def.body, TypeBody::Select { .. }) == is_select;
                (def.is_extensible && is_same_kind && !holds(own, &is_built_on), false)
            }
            Self::Member { own, only_entities } => {
                let fits = !only_entities || model.classes(&ty).contains(Classes::ENTITY);
                (fits && !holds(own, &|it| it == id), false)
            }
            Self::Narrowing(ref old) => {
                let narrows = |old: &Ty| model.narrows(&ty, old) == Narrowing::Yes;
                let is_legal = sema.is(here) && (narrows(old) || narrows(old.innermost()));
                (is_legal, is_legal && !(is_entity && model.is_open(id)))
            }
        };
        is_legal.then_some(if is_likely { Tier::Near } else { Tier::Declared })
    }
}

#[derive(Clone, Copy)]
pub(super) enum WantedAttribute {
    Any,
    /// After the FOR of an inverse attribute of this entity, or in a role.
    ReferringTo(Option<DeclId>),
    RedeclaredAs(AttrKind),
}

impl WantedAttribute {
    /// An entity's own attributes come before inherited ones.
    pub(super) fn among(self, model: &Model, entity: DeclId) -> Vec<AttrId> {
        let is_legal = |&id: &AttrId| match (self, model[id].kind) {
            (Self::Any, _) | (Self::RedeclaredAs(AttrKind::Derived), AttrKind::Explicit) => true,
            (Self::RedeclaredAs(new), old) => new == old,
            (Self::ReferringTo(_), _) => is_explicit(model, id),
        };
        let all = model.visible_attributes(entity).filter(|&it| !model.is_renamed_in(entity, it));
        let mut found: Vec<_> = all.filter(is_legal).collect();
        // If none refers back yet, the author has still to change one.
        if let Self::ReferringTo(Some(target)) = self
            && found.iter().any(|&it| refers_to(model, it, target))
        {
            found.retain(|&it| refers_to(model, it, target));
        }
        found
    }
}

fn is_explicit(model: &Model, id: AttrId) -> bool {
    model[model[id].root].kind == AttrKind::Explicit
}

/// The model cannot be asked, since it lets an entity that is half typed fit anywhere.
fn refers_to(model: &Model, id: AttrId, target: DeclId) -> bool {
    const DEEPEST: usize = 4;
    let holds_it = |ty: Ty| {
        model.possible_entities(&ty).any(|it| model.is_a(target, it) || model.is_a(it, target))
            || model.future_classes(&ty).contains(Classes::ENTITY)
    };
    let element = |ty: &Ty| Some(model.element(ty)).filter(|it| *it != Ty::Unknown);
    let nested = std::iter::successors(Some(model[id].ty.clone()), element);
    is_explicit(model, id) && nested.take(DEEPEST).any(holds_it)
}
