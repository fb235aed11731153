//! Questions about all the subtypes of an entity. Each gives up on a hierarchy that is too large to
//! say anything useful about.

use smallvec::SmallVec;

use crate::{DeclId, Model};

const MOST_VISITED: usize = 400;

/// How far a property reaches over some entities and their subtypes.
#[derive(Default)]
pub struct Coverage {
    /// How many branches have it.
    pub covered: usize,
    /// The highest entities that lack it, with all their subtypes.
    pub gaps: SmallVec<[DeclId; 4]>,
    visited: usize,
}

impl Model {
    pub fn subtypes(&self, entity: DeclId) -> &[DeclId] {
        self.entity(entity).map_or(&[], |entity| &entity.subtypes)
    }

    pub fn coverage(
        &self,
        tops: impl IntoIterator<Item = DeclId>,
        has: &impl Fn(DeclId) -> bool,
    ) -> Option<Coverage> {
        let mut coverage = Coverage::default();
        for top in tops {
            self.cover(top, has, &mut coverage)?;
        }
        coverage.gaps.sort_unstable();
        coverage.gaps.dedup();
        Some(coverage)
    }

    fn cover(&self, id: DeclId, has: &impl Fn(DeclId) -> bool, all: &mut Coverage) -> Option<()> {
        all.visited += 1;
        if all.visited > MOST_VISITED || self.is_open(id) {
            return None;
        }
        if has(id) {
            all.covered += 1;
            return Some(());
        }
        let (covered, gaps) = (all.covered, all.gaps.len());
        for &subtype in self.subtypes(id) {
            self.cover(subtype, has, all)?;
        }
        if all.covered == covered {
            all.gaps.truncate(gaps);
            all.gaps.push(id);
        }
        Some(())
    }

    /// Whether the two have no supertype in common, and no entity inherits from both their
    /// hierarchies. An instance of both then needs parts from a third.
    pub fn are_remote(&self, a: DeclId, b: DeclId) -> bool {
        let (Some(of_a), Some(of_b)) = (self.roots(a), self.roots(b)) else { return false };
        let is_under = |id: DeclId, roots: &[DeclId]| roots.iter().any(|&it| self.is_a(id, it));
        // Either hierarchy settles it, so both are walked in step until the smaller one ends.
        let mut sides = [(of_a.clone(), &of_b), (of_b.clone(), &of_a)];
        for _ in 0..MOST_VISITED {
            for (pending, others) in &mut sides {
                let Some(id) = pending.pop() else { return true };
                if is_under(id, others) || self.subtypes(id).len() > MOST_VISITED {
                    return false;
                }
                pending.extend_from_slice(self.subtypes(id));
            }
        }
        false
    }

    fn roots(&self, entity: DeclId) -> Option<SmallVec<[DeclId; 16]>> {
        let mut ancestry = self.ancestry(entity);
        let near = ancestry.by_ref().take(MOST_VISITED);
        let roots = near.filter(|&it| self.supertypes(it).is_empty()).collect();
        ancestry.next().is_none().then_some(roots)
    }
}
