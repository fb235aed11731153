//! Follows the references of a catalogue.

use express_model::AttrId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::holders::Holders;
use super::{
    Algorithm, Attribute, Catalogue, Constant, Declaration, Definition, Entity, GlobalRule, Id,
    NamedType, Rule, Schema, Type,
};

/// A declaration of any kind.
#[derive(Debug, Clone, Copy)]
pub enum Entry<'a> {
    Entity(&'a Entity),
    Type(&'a NamedType),
    Constant(&'a Constant),
    Function(&'a Algorithm),
    Procedure(&'a Algorithm),
    Rule(&'a GlobalRule),
}

impl<'a> Entry<'a> {
    pub fn declaration(self) -> &'a Declaration {
        match self {
            Self::Entity(it) => &it.declaration,
            Self::Type(it) => &it.declaration,
            Self::Constant(it) => &it.declaration,
            Self::Function(it) | Self::Procedure(it) => &it.declaration,
            Self::Rule(it) => &it.declaration,
        }
    }

    pub fn id(self) -> &'a Id {
        &self.declaration().id
    }

    pub fn definition(self) -> Option<&'a Definition> {
        match self {
            Self::Type(it) => Some(&it.definition),
            _ => None,
        }
    }

    /// Its own WHERE rules.
    pub fn rules(self) -> &'a [Rule] {
        match self {
            Self::Entity(it) => &it.rules,
            Self::Type(it) => &it.rules,
            Self::Rule(it) => &it.rules,
            _ => &[],
        }
    }
}

impl Schema {
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        (self.entities.iter().map(Entry::Entity))
            .chain(self.types.iter().map(Entry::Type))
            .chain(self.constants.iter().map(Entry::Constant))
            .chain(self.functions.iter().map(Entry::Function))
            .chain(self.procedures.iter().map(Entry::Procedure))
            .chain(self.rules.iter().map(Entry::Rule))
    }
}

/// A catalogue with its indices. Make one, and ask it many times.
pub struct Lookup<'a> {
    pub catalogue: &'a Catalogue,
    entries: FxHashMap<&'a str, (&'a Schema, Entry<'a>)>,
    pub(super) holders: Holders<'a>,
}

impl<'a> Lookup<'a> {
    pub fn new(catalogue: &'a Catalogue) -> Self {
        let entries =
            |schema: &'a Schema| schema.entries().map(move |it| (&**it.id(), (schema, it)));
        let entries = catalogue.schemas.iter().flat_map(entries).collect();
        Self { catalogue, entries, holders: Holders::new(catalogue) }
    }

    pub fn get(&self, id: &str) -> Option<Entry<'a>> {
        self.entries.get(id).map(|it| it.1)
    }

    pub fn schema_of(&self, id: &str) -> Option<&'a Schema> {
        self.entries.get(id).map(|it| it.0)
    }

    pub fn entity(&self, id: &str) -> Option<&'a Entity> {
        match self.get(id)? {
            Entry::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    /// The entity's ancestors, and then itself.
    pub fn lineage(&self, entity: &'a Entity) -> impl DoubleEndedIterator<Item = &'a Entity> {
        entity.ancestors.iter().filter_map(|it| self.entity(it)).chain([entity])
    }

    /// An entity's ancestors, or the types that a type is defined by or based on, and then itself.
    pub fn inheritance(&self, entry: Entry<'a>) -> Vec<Entry<'a>> {
        if let Entry::Entity(entity) = entry {
            return self.lineage(entity).map(Entry::Entity).collect();
        }
        let above = |entry: &Entry<'a>| match entry.definition()? {
            Definition::Defined { underlying: Type::Named { name } } => self.get(name),
            definition => self.get(definition.family()?.based_on.as_ref()?),
        };
        let mut line: Vec<_> = std::iter::successors(Some(entry), above).collect();
        line.reverse();
        line
    }

    /// The types that are BASED_ON it, at any remove.
    pub fn extensions(&self, entry: Entry<'a>) -> Vec<Entry<'a>> {
        let (mut all, mut done) = (vec![entry], 0);
        while let Some(&next) = all.get(done) {
            let family = next.definition().and_then(Definition::family);
            all.extend(
                family.into_iter().flat_map(|it| &it.extensions).filter_map(|it| self.get(it)),
            );
            done += 1;
        }
        all.split_off(1)
    }

    /// The attribute that a slot of `entity` has as its `origin`.
    pub fn attribute(&self, entity: &'a Entity, origin: AttrId) -> Option<&'a Attribute> {
        self.lineage(entity).flat_map(Entity::own_attributes).find(|it| it.origin == origin)
    }

    /// The attributes in one list of the entity and of its ancestors, each with the entity that
    /// declares it. One that is redeclared on the way is left out.
    pub fn in_force(
        &self,
        entity: &'a Entity,
        list: fn(&Entity) -> &[Attribute],
    ) -> Vec<(&'a Entity, &'a Attribute)> {
        let all = self.lineage(entity).flat_map(Entity::own_attributes);
        let last: FxHashMap<_, _> = all.map(|it| (it.root, it.origin)).collect();
        let listed =
            self.lineage(entity).flat_map(|owner| list(owner).iter().map(move |it| (owner, it)));
        listed.filter(|it| last[&it.1.root] == it.1.origin).collect()
    }

    /// These functions and procedures and all that they call, the nearest first.
    pub fn called(&self, calls: &'a [Id]) -> Vec<&'a Algorithm> {
        let mut seen = FxHashSet::default();
        let mut unseen = |calls: &'a [Id]| -> Vec<&'a Algorithm> {
            let algorithm = |id: &Id| match self.get(id)? {
                Entry::Function(it) | Entry::Procedure(it) => Some(it),
                _ => None,
            };
            calls.iter().filter(|&it| seen.insert(it)).filter_map(algorithm).collect()
        };
        let (mut found, mut done) = (unseen(calls), 0);
        while let Some(&next) = found.get(done) {
            found.extend(unseen(&next.calls));
            done += 1;
        }
        found
    }
}
