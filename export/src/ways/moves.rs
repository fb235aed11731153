//! Each explicit attribute, as two moves between sets of entities.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::catalogue::{Attribute, Definition, Entity, Entry, Id, Lookup};

pub(super) struct Moves<'a> {
    /// Supertypes come before their subtypes. The sets hold positions in this list.
    pub(super) entities: Vec<&'a Entity>,
    positions: FxHashMap<&'a Id, usize>,
    pub(super) all: Vec<Move<'a>>,
}

#[derive(Clone)]
pub(super) struct Move<'a> {
    pub(super) attribute: &'a Attribute,
    pub(super) is_forward: bool,
    pub(super) from: FixedBitSet,
    pub(super) to: FixedBitSet,
    /// The entities that the attribute's type names, without their subtypes.
    pub(super) declared: Vec<usize>,
    pub(super) holder_breadth: u32,
    pub(super) held_breadth: u32,
}

impl<'a> Moves<'a> {
    pub(super) fn new(lookup: &Lookup<'a>) -> Self {
        let mut entities: Vec<_> =
            lookup.catalogue.schemas.iter().flat_map(|it| &it.entities).collect();
        entities.sort_by_key(|it| it.ancestors.len());
        let positions = entities.iter().zip(0..).map(|(it, at)| (&it.declaration.id, at)).collect();
        let mut moves = Self { entities, positions, all: Vec::new() };
        let mut families = vec![moves.none(); moves.entities.len()];
        // An attribute's id holds only in its model, and a catalogue may have several.
        let mut holders = FxHashMap::default();
        for (position, &entity) in moves.entities.iter().enumerate() {
            for ancestor in lookup.lineage(entity) {
                families[moves.positions[&ancestor.declaration.id]].insert(position);
            }
            for slot in entity.slots.iter().filter(|it| !it.derived) {
                let key = (slot.redeclared_in.last().unwrap_or(&slot.declared_in), slot.origin);
                holders.entry(key).or_insert_with(|| moves.none()).insert(position);
            }
        }
        let mut all = Vec::new();
        for (owner, attribute) in
            moves.entities.iter().flat_map(|&it| it.attributes.iter().map(move |own| (it, own)))
        {
            let named = attribute.ty.named().map(|it| entities_in(lookup, it)).unwrap_or_default();
            let declared: Vec<_> = named.into_iter().map(|it| moves.positions[it]).collect();
            let holding = holders.remove(&(&owner.declaration.id, attribute.origin));
            let Some(from) = holding.filter(|_| !declared.is_empty()) else { continue };
            let mut to = moves.none();
            declared.iter().for_each(|&it| to.union_with(&families[it]));
            let (holder_breadth, held_breadth) = (breadth(&from), breadth(&to));
            let forward = Move {
                attribute,
                is_forward: true,
                from,
                to,
                declared,
                holder_breadth,
                held_breadth,
            };
            let (from, to) = (forward.to.clone(), forward.from.clone());
            all.extend([forward.clone(), Move { is_forward: false, from, to, ..forward }]);
        }
        moves.all = all;
        moves
    }

    fn none(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.entities.len())
    }

    pub(super) fn only(&self, entity: &Entity) -> FixedBitSet {
        let mut set = self.none();
        set.insert(self.positions[&entity.declaration.id]);
        set
    }

    /// The entities from which one move leads to one of `ends`.
    pub(super) fn before(&self, ends: &FixedBitSet) -> FixedBitSet {
        let mut starts = self.none();
        for arriving in self.all.iter().filter(|it| !it.to.is_disjoint(ends)) {
            starts.union_with(&arriving.from);
        }
        starts
    }
}

/// Sixteen times the binary logarithm of its size.
fn breadth(set: &FixedBitSet) -> u32 {
    ((set.count_ones(..) as f64).log2() * 16.0) as u32
}

/// The entities that a type names, through selects, defined types and their aggregates.
fn entities_in<'a>(lookup: &Lookup<'a>, ty: &'a Id) -> Vec<&'a Id> {
    let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![ty]);
    while let Some(id) = pending.pop() {
        match lookup.get(id).filter(|_| seen.insert(id)) {
            Some(Entry::Entity(_)) => found.push(id),
            Some(Entry::Type(named)) => match &named.definition {
                Definition::Select { all_members, .. } => pending.extend(all_members),
                Definition::Defined { underlying } => pending.extend(underlying.named()),
                Definition::Enumeration { .. } => {}
            },
            _ => {}
        }
    }
    found
}
