//! Types, as values are checked against them and converted to them.

use std::sync::OnceLock;

use express_model::{AggregateKind, DeclId, Simple};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::code::Node;
use super::{ItemId, Program, RoutineId, RuleId, TypeId};

pub(crate) enum Type {
    Any,
    /// The schema has an error where this type is written.
    Unsound,
    AnyEntity,
    Entity(DeclId),
    Simple(Simple, Option<Width>),
    Aggregate(AggregateType),
    /// Any TYPE declaration. Its `underlying` may be an enumeration or a select.
    Defined {
        decl: DeclId,
        underlying: TypeId,
        rules: Vec<RuleId>,
    },
    Enumeration(Enumeration),
    Select(Select),
}

pub(crate) struct Width {
    pub(crate) limit: Limit,
    pub(crate) is_fixed: bool,
}

pub(crate) struct AggregateType {
    pub(crate) kind: AggregateKind,
    pub(crate) bounds: Option<[Limit; 2]>,
    pub(crate) is_optional: bool,
    pub(crate) is_unique: bool,
    pub(crate) element: TypeId,
}

/// A bound or a width.
pub(crate) enum Limit {
    Fixed(i64),
    Open,
    /// In an entity or a defined type, where it may read the instance.
    OfInstance(RoutineId),
    /// In an algorithm, where it may read the variables.
    InFrame(Node),
}

pub(crate) struct Enumeration {
    /// With those of its bases and extensions.
    pub(crate) items: Vec<ItemId>,
    /// Whether it may have items that are not known.
    pub(crate) is_open: bool,
}

pub(crate) struct Select {
    /// With those of its bases and extensions.
    pub(crate) members: Vec<TypeId>,
    /// Whether it may have members that are not known.
    pub(crate) is_open: bool,
    pub(crate) domain: OnceLock<Domain>,
}

/// What a select allows, through all the selects inside it.
#[derive(Default)]
pub(crate) struct Domain {
    /// Entities and defined types, by the number of their declaration.
    pub(crate) members: FixedBitSet,
    pub(crate) is_open: bool,
    /// Whether a select inside it has WHERE rules.
    pub(crate) has_inner_rules: bool,
}

impl std::ops::Index<TypeId> for Program {
    type Output = Type;

    #[inline]
    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0 as usize]
    }
}

impl Program {
    /// The type, and each type that it is defined by, down to one that has no name.
    #[inline]
    pub(crate) fn definitions(&self, ty: TypeId) -> impl Iterator<Item = (TypeId, &Type)> {
        let underlying = |&(_, ty): &(TypeId, &Type)| match *ty {
            Type::Defined { underlying, .. } => Some((underlying, &self[underlying])),
            _ => None,
        };
        std::iter::successors(Some((ty, &self[ty])), underlying)
    }

    /// What the type comes to when defined types are seen through.
    #[inline]
    pub(crate) fn shape(&self, mut ty: TypeId) -> &Type {
        loop {
            match &self[ty] {
                Type::Defined { underlying, .. } => ty = *underlying,
                shape => return shape,
            }
        }
    }

    /// The type itself if it is a defined type, since only those are part of a value.
    #[inline]
    pub(crate) fn tag(&self, ty: TypeId) -> TypeId {
        if matches!(self[ty], Type::Defined { .. }) { ty } else { TypeId::ANY }
    }

    pub(crate) fn declaration(&self, ty: TypeId) -> Option<DeclId> {
        match self[ty] {
            Type::Entity(decl) | Type::Defined { decl, .. } => Some(decl),
            _ => None,
        }
    }

    pub(crate) fn domain<'p>(&'p self, select: &'p Select) -> &'p Domain {
        select.domain.get_or_init(|| {
            let mut domain = Domain::default();
            domain.members.grow(self.named.len());
            let mut pending = vec![select];
            while let Some(select) = pending.pop() {
                domain.is_open |= select.is_open;
                for &member in &select.members {
                    let Some(decl) = self.declaration(member) else { continue };
                    if !domain.members.put(decl.index())
                        && let Type::Select(inner) = self.shape(member)
                    {
                        pending.push(inner);
                        domain.has_inner_rules |= self.has_rules(member);
                    }
                }
            }
            domain
        })
    }

    fn has_rules(&self, ty: TypeId) -> bool {
        self.definitions(ty)
            .any(|it| matches!(it.1, Type::Defined { rules, .. } if !rules.is_empty()))
    }
}

/// Enumeration items by their names in upper case.
#[derive(Default)]
pub(crate) struct Items {
    names: Vec<String>,
    ids: FxHashMap<String, ItemId>,
}

impl Items {
    pub(crate) fn intern(&mut self, name: &str) -> ItemId {
        *self.ids.entry(name.to_ascii_uppercase()).or_insert_with_key(|name| {
            self.names.push(name.clone());
            ItemId(self.names.len() as u32 - 1)
        })
    }

    pub(crate) fn find(&self, name: &str) -> Option<ItemId> {
        self.ids.get(name).copied()
    }

    pub(crate) fn name(&self, id: ItemId) -> &str {
        &self.names[id.0 as usize]
    }
}
