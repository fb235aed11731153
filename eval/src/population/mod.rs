//! The instances of one file, seen through a schema.

pub(crate) mod binding;
pub(crate) mod class;
pub(crate) mod type_names;

use std::sync::OnceLock;

use elsa::sync::FrozenMap;
use express_exchange::{Exchange, InstanceId, Use, Users};
use express_model::{AttrId, DeclId};
use rayon::prelude::*;

use self::binding::Binding;
use self::class::Class;
use self::type_names::TypeNames;
use crate::budget::Budget;
use crate::program::{Program, TypeId};

/// A file joined to a program. It fills some tables on first use.
pub struct Population<'a> {
    pub(crate) program: &'a Program,
    pub(crate) file: &'a Exchange,
    /// What each evaluation may use. It starts as [`Budget::for_file`].
    pub budget: Budget,
    pub(crate) users: Users,
    /// One for each shape of the file.
    bindings: Vec<Binding>,
    /// The instances of each shape.
    by_shape: Vec<Vec<InstanceId>>,
    /// For each declaration, the instances of that entity.
    extents: Vec<OnceLock<Vec<InstanceId>>>,
    /// The classes of the instances that rules construct.
    built: FrozenMap<Vec<DeclId>, Box<Class>>,
    value_types: FrozenMap<(TypeId, &'static [&'static str]), Box<TypeNames>>,
}

impl<'a> Population<'a> {
    pub fn new(program: &'a Program, file: &'a Exchange) -> Self {
        let bind = || file.shapes().par_iter().map(|it| Binding::new(program, it)).collect();
        let sort = || {
            let mut by_shape = vec![Vec::new(); file.shapes().len()];
            file.instances().for_each(|it| by_shape[file.shape_id(it).index()].push(it));
            by_shape
        };
        let (users, (bindings, by_shape)) = rayon::join(|| Users::new(file), || (bind(), sort()));
        Self {
            program,
            file,
            budget: Budget::for_file(file),
            users,
            bindings,
            by_shape,
            extents: program.named.iter().map(|_| OnceLock::new()).collect(),
            built: FrozenMap::new(),
            value_types: FrozenMap::new(),
        }
    }

    #[inline]
    pub(crate) fn binding(&self, instance: InstanceId) -> &Binding {
        &self.bindings[self.file.shape_id(instance).index()]
    }

    /// The name of the instance's entity in the schema's spelling, or else as the file has it.
    pub fn entity_name(&self, instance: InstanceId) -> Option<String> {
        let written = || self.file.shape(instance).keywords();
        self.binding(instance).class.as_ref().map(|it| it.name(self.program)).or_else(written)
    }

    pub fn users(&self) -> &Users {
        &self.users
    }

    /// The attribute that holds a reference, if the user's parameters match its attributes.
    pub fn attribute_of(&self, used: Use) -> Option<AttrId> {
        let binding = self.binding(used.user);
        let class = binding.class.as_ref().filter(|_| binding.is_readable)?;
        Some(class.slots[used.slot as usize].declarations[0].0)
    }

    /// The instances of the entity and its subtypes, in the order of the file.
    pub fn extent(&self, entity: DeclId) -> &[InstanceId] {
        self.extents[entity.index()].get_or_init(|| {
            let is_member = |it: &Binding| it.class.as_ref().is_some_and(|it| it.is_a(entity));
            let shapes = self.bindings.iter().zip(&self.by_shape).filter(|it| is_member(it.0));
            let mut members: Vec<_> = shapes.flat_map(|it| it.1).copied().collect();
            // This sort merges runs that are in order already.
            members.sort();
            members
        })
    }

    pub(crate) fn built_class(&self, mut entities: Vec<DeclId>) -> &Class {
        let model = &*self.program.model;
        entities = entities.iter().flat_map(|&it| model.ancestry(it)).collect();
        entities.sort_unstable();
        entities.dedup();
        self.built.get(&entities).unwrap_or_else(|| {
            let slots = model.complex_layout(&entities).into_iter().flat_map(|it| it.slots);
            let class = Class::new(self.program, &entities, slots.collect());
            self.built.insert(entities, Box::new(class))
        })
    }

    /// TYPEOF of a value that is no instance.
    pub(crate) fn value_types(&self, tag: TypeId, keywords: &'static [&'static str]) -> &TypeNames {
        self.value_types.get(&(tag, keywords)).unwrap_or_else(|| {
            let program = self.program;
            let named: Vec<_> =
                program.definitions(tag).filter_map(|it| program.declaration(it.0)).collect();
            self.value_types
                .insert((tag, keywords), Box::new(TypeNames::new(program, &named, keywords)))
        })
    }
}
