//! Makes the catalogue's defined types, enumerations and selects.

use express_model::{DeclId, Def, TypeBody};
use rustc_hash::FxHashSet;

use super::item::Item;
use super::{Definition, Family, NamedType, Type};

impl Item<'_> {
    pub(super) fn named_type(&self, id: DeclId) -> Option<NamedType> {
        let (world, model) = (self.world, self.world.model);
        let def = model.type_def(id)?;
        let family = Family {
            extensible: def.is_extensible,
            based_on: def.base.and_then(|it| world.id(it)),
            extensions: world.ids(&def.extensions),
        };
        let mut parts = world.reach.relatives(id);
        let definition = match &def.body {
            TypeBody::Defined(_) => {
                // A type that is defined by itself would send every reader round in a circle.
                let written = self.body.defined_types.first().filter(|_| def.cycle.is_none());
                let missing = || Type::Unresolved { text: String::new() };
                Definition::Defined {
                    underlying: written.map_or_else(missing, |it| self.type_tree(it.1)),
                }
            }
            TypeBody::Enumeration(names) => {
                let item = |position| {
                    let def = Def::EnumItem(id, position);
                    let site = world.analysis.locate(model, def)?;
                    Some(world.about(def, site.location()))
                };
                let mut seen = FxHashSet::default();
                let all = parts.iter().flat_map(|&it| model.own_enum_items(it));
                let distinct = all.filter(|it| seen.insert(it.to_ascii_lowercase()));
                Definition::Enumeration {
                    family,
                    items: (0..names.len() as u32).filter_map(item).collect(),
                    all_items: distinct.map(ToString::to_string).collect(),
                }
            }
            TypeBody::Select { members, .. } => {
                let nested = world.reach.nested_selects(id).into_iter();
                parts = nested.flat_map(|it| world.reach.relatives(it)).collect();
                Definition::Select {
                    family,
                    generic_entity: model.takes_only_entities(id),
                    members: world.ids(members),
                    all_members: world.ids(&world.reach.flattened_members(id)),
                }
            }
        };
        Some(NamedType {
            declaration: world.declaration(id)?,
            definition,
            complete: !parts.iter().filter_map(|&it| model.type_def(it)).any(|it| it.is_open),
            rules: self.rules(id),
        })
    }
}
