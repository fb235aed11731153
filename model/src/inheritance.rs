//! The subtype graph.
//!
//! Listing each entity's ancestors would take quadratic space in a deep hierarchy. Instead the
//! first supertypes form a forest, numbered in preorder so that a subtree is a range of numbers,
//! and each entity notes where else in the forest its other supertypes attach it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::graph::{self, Components};
use crate::{Constraint, DeclId, Model};

/// How many second and later supertypes an entity and its ancestors may name in all.
pub const MAX_EXTRA_SUPERTYPES: usize = 1000;

#[derive(Default)]
pub(crate) struct Hierarchy {
    positions: Vec<Position>,
    supertypes_first: Vec<DeclId>,
}

#[derive(Clone, Default)]
struct Position {
    /// The numbers of the entity and of those below it in the forest.
    subtree: Range<u32>,
    /// The numbers, sorted, of the ancestors that are reached by other than a first supertype.
    extra_supertypes: Option<Arc<[u32]>>,
    /// Equal for entities that inheritance connects in any direction.
    family: usize,
}

impl Hierarchy {
    /// All declarations, each after its supertypes.
    pub(crate) fn supertypes_first(&self) -> &[DeclId] {
        &self.supertypes_first
    }

    pub(crate) fn subtree(&self, entity: DeclId) -> Range<u32> {
        self.positions[entity.index()].subtree.clone()
    }

    pub(crate) fn family(&self, entity: DeclId) -> usize {
        self.positions[entity.index()].family
    }

    /// Whether neither the entity nor an ancestor has a second supertype.
    pub(crate) fn has_one_line(&self, entity: DeclId) -> bool {
        self.positions[entity.index()].extra_supertypes.is_none()
    }

    /// The places in the forest that the entity hangs from. Its ancestors are all that lies above them.
    pub(crate) fn attachments(&self, entity: DeclId) -> impl Iterator<Item = u32> {
        let position = &self.positions[entity.index()];
        [position.subtree.start]
            .into_iter()
            .chain(position.extra_supertypes.iter().flat_map(|it| it.iter().copied()))
    }
}

impl Model {
    pub(crate) fn build_hierarchy(&mut self, constraints: &[Constraint]) {
        let order = self.cut_inheritance_cycles(constraints);
        let mut positions = vec![Position::default(); order.len()];
        let mut sizes = vec![1; order.len()];
        let mut families = Components::new(order.len());
        for &id in order.iter().rev() {
            if let Some(first) = self.supertypes(id).first() {
                sizes[first.index()] += sizes[id.index()];
            }
            for supertype in self.supertypes(id) {
                families.join(id.index(), supertype.index());
            }
        }
        // The next free number in each subtree, and last, among the roots.
        let mut free = vec![0; order.len() + 1];
        for &id in &order {
            let supertypes = self.supertypes(id);
            let next = &mut free[supertypes.first().map_or(order.len(), |it| it.index())];
            let subtree = *next..*next + sizes[id.index()];
            *next = subtree.end;
            free[id.index()] = subtree.start + 1;
            let inherits_openness = supertypes.iter().any(|&it| self.is_open(it));
            let mut extra_supertypes = match supertypes {
                [] => None,
                [only] => positions[only.index()].extra_supertypes.clone(),
                [_, others @ ..] => {
                    let inherited = supertypes.iter().flat_map(|it| {
                        positions[it.index()].extra_supertypes.iter().flat_map(|it| it.iter())
                    });
                    let mut extra_supertypes: Vec<u32> = inherited.copied().collect();
                    extra_supertypes
                        .extend(others.iter().map(|it| positions[it.index()].subtree.start));
                    extra_supertypes.sort();
                    extra_supertypes.dedup();
                    Some(extra_supertypes.into())
                }
            };
            if let Some(entity) = self.entity_mut(id) {
                entity.is_open |= inherits_openness;
                if extra_supertypes.as_ref().is_some_and(|it| it.len() > MAX_EXTRA_SUPERTYPES) {
                    entity.supertypes.truncate(1);
                    extra_supertypes =
                        positions[entity.supertypes[0].index()].extra_supertypes.clone();
                    (entity.has_too_many_supertypes, entity.is_open) = (!inherits_openness, true);
                }
            }
            positions[id.index()] =
                Position { subtree, extra_supertypes, family: families.find(id.index()) };
        }
        for id in self.decls() {
            for n in 0..self.supertypes(id).len() {
                if let Some(supertype) = self.entity_mut(self.supertypes(id)[n]) {
                    supertype.subtypes.push(id);
                }
            }
        }
        self.hierarchy = Hierarchy { positions, supertypes_first: order };
    }

    fn cut_inheritance_cycles(&mut self, constraints: &[Constraint]) -> Vec<DeclId> {
        // The mistake in a cycle is likeliest where the supertype does not list its subtype, and
        // at the entity with most subtypes, which was probably the top.
        let evidence = std::cell::LazyCell::new(|| {
            let listed = constraints
                .iter()
                .flat_map(|it| it.listed().into_iter().map(|listed| (listed, it.subject)));
            let mut subtypes = vec![0; self.decls.len()];
            for supertype in self.decls().flat_map(|id| self.supertypes(id)) {
                subtypes[supertype.index()] += 1;
            }
            (listed.collect::<FxHashSet<_>>(), subtypes)
        });
        let trust = |from: usize, to: usize| {
            let (listed, subtypes) = &*evidence;
            let is_first = self.supertypes(DeclId::new(from))[0].index() == to;
            (listed.contains(&(DeclId::new(from), DeclId::new(to))), is_first, -subtypes[from])
        };
        let edge = |id, n: usize| self.supertypes(DeclId::new(id)).get(n).map(|it| it.index());
        let ordered = graph::order(self.decls.len(), edge, trust);
        for cycle in ordered.cycles {
            let cycle: Vec<DeclId> = cycle.into_iter().map(DeclId::new).collect();
            if let Some(entity) = self.entity_mut(cycle[0]) {
                entity.supertypes.retain(|it| *it != cycle[1 % cycle.len()]);
                entity.is_open = true;
                entity.cycles.push(cycle);
            }
        }
        ordered.order.into_iter().map(DeclId::new).collect()
    }

    pub fn supertypes(&self, entity: DeclId) -> &[DeclId] {
        self.entity(entity).map_or(&[], |entity| &entity.supertypes)
    }

    /// Whether the entity may have supertypes or attributes that are not known.
    pub fn is_open(&self, entity: DeclId) -> bool {
        self.entity(entity).is_some_and(|entity| entity.is_open)
    }

    /// Whether `entity` is `ancestor` or inherits from it.
    #[inline]
    pub fn is_a(&self, entity: DeclId, ancestor: DeclId) -> bool {
        let (position, subtree) = (
            &self.hierarchy.positions[entity.index()],
            &self.hierarchy.positions[ancestor.index()].subtree,
        );
        subtree.contains(&position.subtree.start)
            || position.extra_supertypes.as_ref().is_some_and(|extra_supertypes| {
                extra_supertypes
                    .get(extra_supertypes.partition_point(|&it| it < subtree.start))
                    .is_some_and(|&it| it < subtree.end)
            })
    }

    pub(crate) fn is_same_family(&self, a: DeclId, b: DeclId) -> bool {
        self.hierarchy.family(a) == self.hierarchy.family(b)
    }

    /// The entity and its ancestors, each once, nearer ones tending to come first.
    pub fn ancestry(&self, entity: DeclId) -> impl Iterator<Item = DeclId> {
        let has_one_line = self.hierarchy.has_one_line(entity);
        let mut seen = FxHashSet::default();
        seen.reserve(if has_one_line { 0 } else { 16 });
        let mut pending = smallvec::SmallVec::<[DeclId; 8]>::from_slice(&[entity]);
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            for &supertype in self.supertypes(next).iter().rev() {
                if has_one_line || seen.insert(supertype) {
                    pending.push(supertype);
                }
            }
            Some(next)
        })
    }

    /// The entity's ancestors and then itself, in the order in which an exchange file lists their
    /// attributes.
    pub fn lineage(&self, entity: DeclId) -> Vec<DeclId> {
        self.joint_lineage(&[entity])
    }

    /// The entities and their ancestors, each once and after its own supertypes.
    pub fn joint_lineage(&self, entities: &[DeclId]) -> Vec<DeclId> {
        let mut seen = FxHashSet::default();
        let mut lineage = Vec::new();
        let mut path = vec![(None, entities.iter())];
        while let Some((id, supertypes)) = path.last_mut() {
            match supertypes.find(|&&it| seen.insert(it)) {
                Some(&next) => path.push((Some(next), self.supertypes(next).iter())),
                None => {
                    lineage.extend(*id);
                    path.pop();
                }
            }
        }
        lineage
    }
}
