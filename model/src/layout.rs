//! Which value stands where in an exchange file (ISO 10303-21).
//!
//! An instance lists one value for each explicit attribute, those of its supertypes first. A
//! redeclaration adds no value. It only changes what may stand in the inherited attribute's slot.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{AttrId, AttrKind, DeclId, Model, Ty};

/// A place in the list of values of a record.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Slot {
    /// The attribute as it was first declared.
    pub attr: AttrId,
    /// The entity that declares `attr`.
    pub owner: DeclId,
    /// The declarations that hold for this instance: `attr`, or its most special redeclaration.
    /// There are several where entities that do not inherit from each other each redeclare it.
    pub declarations: SmallVec<[AttrId; 2]>,
    /// Whether the value may be left out, and written `$`.
    pub is_optional: bool,
    /// Whether the attribute is redeclared as derived, and so written `*`.
    pub is_derived: bool,
}

impl Slot {
    /// The value must be of all of these types.
    pub fn types<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = &'a Ty> {
        self.declarations.iter().map(|&it| &model[it].ty)
    }
}

/// One entity's part of a complex instance.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Record {
    pub entity: DeclId,
    pub slots: Vec<Slot>,
}

impl Model {
    /// The slots of an instance of `entity` alone. Some may be missing if it [is open](Self::is_open).
    pub fn layout(&self, entity: DeclId) -> Vec<Slot> {
        self.slots(&self.lineage(entity))
    }

    /// The records of a complex instance: one for each of `entities` and of their supertypes, in
    /// the order of their upper-case names. Each has the slots that its entity declares itself.
    pub fn complex_layout(&self, entities: &[DeclId]) -> Vec<Record> {
        let lineage = self.joint_lineage(entities);
        let mut slots = self.slots(&lineage).into_iter().peekable();
        let record = |&entity: &DeclId| {
            let own = std::iter::from_fn(|| slots.next_if(|slot| slot.owner == entity));
            Record { entity, slots: own.collect() }
        };
        let mut records: Vec<_> = lineage.iter().map(record).collect();
        records.sort_by_cached_key(|record| self[record.entity].name.to_ascii_uppercase());
        records
    }

    /// Each attribute of the entity once, derived and inverse ones too, in the order of its
    /// [layout](Self::layout) and as its most special declaration.
    pub fn all_attributes(&self, entity: DeclId) -> Vec<AttrId> {
        let all = self.declarations_in_force(&self.lineage(entity));
        all.into_iter().map(|declarations| declarations[declarations.len() - 1]).collect()
    }

    fn slots(&self, lineage: &[DeclId]) -> Vec<Slot> {
        let slot = |declarations: SmallVec<[AttrId; 2]>| {
            let attr = self[declarations[0]].root;
            // A redeclaration that does not resolve is its own root, but never has a slot of its own.
            let is_written = self[attr].kind == AttrKind::Explicit && !self[attr].is_redeclaration;
            is_written.then(|| Slot {
                attr,
                owner: self[attr].owner,
                is_optional: declarations.iter().all(|&it| self[it].is_optional),
                is_derived: declarations.iter().any(|&it| self[it].kind == AttrKind::Derived),
                declarations,
            })
        };
        self.declarations_in_force(lineage).into_iter().filter_map(slot).collect()
    }

    /// For each attribute of `lineage`, those of its declarations that no subtype there replaces.
    fn declarations_in_force(&self, lineage: &[DeclId]) -> Vec<SmallVec<[AttrId; 2]>> {
        let mut all: Vec<SmallVec<[AttrId; 2]>> = Vec::new();
        let mut positions = FxHashMap::default();
        for attr in lineage.iter().flat_map(|&it| self.own_attributes(it)) {
            let position = *positions.entry(self[attr].root).or_insert(all.len());
            all.resize_with(positions.len(), SmallVec::new);
            all[position].retain(|earlier| !self.is_a(self[attr].owner, self[*earlier].owner));
            all[position].push(attr);
        }
        all
    }
}
