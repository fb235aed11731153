//! Look-ups that could take a step for each member of a wide select, or for each schema that has a
//! name. A large schema makes thousands of them, so together they would take quadratic time.

use std::borrow::Cow;
use std::sync::{Arc, PoisonError};

use crate::names::equal_range;
use crate::{AttrId, DeclId, Model, NameId, PossibleAttributes, SchemaId, Ty};

/// Up to this many, going through all of them is the quickest way.
const FEW: usize = 64;

impl Model {
    /// The attributes of this name that a value of type `receiver` can have.
    pub fn attributes_of_value(&self, receiver: &Ty, name: NameId) -> Arc<PossibleAttributes> {
        let with_type = |attrs: Vec<AttrId>| {
            let ty = Ty::any_of(attrs.iter().map(|&it| self.value_type(it).clone()));
            Arc::new(PossibleAttributes { attrs, ty })
        };
        let search = || {
            let entities: Vec<_> = self.possible_entities(receiver).collect();
            with_type(self.possible_attributes(&entities, name))
        };
        let Some(select) = self.domain(receiver).filter(|it| it.named.len() > FEW) else {
            return search();
        };
        let mut declarations = self.attributes_named(name);
        if let (Some(only), None) = (declarations.next(), declarations.next())
            && self.ancestry(self[only].owner).any(|it| select.named.binary_search(&it).is_ok())
        {
            return with_type(vec![only]);
        }
        let mut known = select.attributes.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(name).or_insert_with(search).clone()
    }

    /// Whether a value of this type can be something whose attributes are not all known.
    pub fn may_have_unknown_attributes(&self, ty: &Ty) -> bool {
        ty.alternatives().iter().any(|ty| match self.domain(ty) {
            Some(select) => select.has_open_member,
            None => self.is_open_shape(self.shape(ty)),
        })
    }

    pub(crate) fn is_open_shape(&self, shape: &Ty) -> bool {
        match shape {
            Ty::Named(id) => self.is_open(*id),
            _ => matches!(shape, Ty::Unknown | Ty::Generic { .. }),
        }
    }

    /// Of the [enumeration items of this name](Self::enum_items_named), at least those that `schema`
    /// can see or that a value of type `expected` can be. They keep their order.
    pub(crate) fn enum_items_near(
        &self,
        name: NameId,
        schema: SchemaId,
        expected: &Ty,
    ) -> Cow<'_, [(DeclId, u32)]> {
        let all = self.enum_items_named(name);
        if all.len() <= FEW || all.len() <= self.schemas_in_sight(schema).len() {
            return all.into();
        }
        let in_sight = self.schemas_in_sight(schema).iter();
        let visible = in_sight.flat_map(|&it| equal_range(all, it, |item| self[item.0].schema));
        let roots = self.possible(expected).filter_map(|it| self.type_def(self.enumeration(it)?));
        let enumerations = roots.flat_map(|def| self.relatives(def.root));
        let expected = enumerations.flat_map(|it| equal_range(all, it, |item| item.0));
        let mut near: Vec<_> = visible.chain(expected).copied().collect();
        near.sort_unstable();
        near.dedup();
        near.into()
    }
}
