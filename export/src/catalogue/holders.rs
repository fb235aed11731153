//! The references of a catalogue, turned round.

use rustc_hash::FxHashMap;

use super::{Attribute, Catalogue, Definition, Entity, Id};

/// For each entity and type, what names it.
#[derive(Default)]
pub(super) struct Holders<'a> {
    pub(super) attributes: FxHashMap<&'a str, Vec<(&'a Entity, &'a Attribute)>>,
    /// The selects that list it, and the types that are defined by it.
    pub(super) types: FxHashMap<&'a str, Vec<&'a Id>>,
}

impl<'a> Holders<'a> {
    pub(super) fn new(catalogue: &'a Catalogue) -> Self {
        let mut holders = Self::default();
        for entity in catalogue.schemas.iter().flat_map(|it| &it.entities) {
            for attribute in entity.attributes.iter().chain(&entity.derived) {
                if let Some(named) = attribute.ty.named() {
                    holders.attributes.entry(named).or_default().push((entity, attribute));
                }
            }
        }
        for ty in catalogue.schemas.iter().flat_map(|it| &it.types) {
            let held: Vec<&Id> = match &ty.definition {
                Definition::Defined { underlying } => underlying.named().into_iter().collect(),
                Definition::Select { all_members, members, .. } => {
                    members.iter().chain(all_members).collect()
                }
                Definition::Enumeration { .. } => Vec::new(),
            };
            for id in held {
                let types = holders.types.entry(id).or_default();
                if types.last() != Some(&&ty.declaration.id) {
                    types.push(&ty.declaration.id);
                }
            }
        }
        holders
    }
}
