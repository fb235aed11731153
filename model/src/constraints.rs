//! Supertype constraints: which entities one instance can belong to.
//!
//! The standard defines that by listing every allowed combination, which is exponential. Here each
//! question is about one given set of entities, and costs one pass over an expression.

use std::sync::OnceLock;

use smallvec::SmallVec;

use crate::{ConstraintId, DeclId, Fit, Model};

/// A SUPERTYPE clause or a SUBTYPE_CONSTRAINT.
pub struct Constraint {
    /// The declaration that states it.
    pub source: DeclId,
    pub subject: DeclId,
    pub is_abstract: bool,
    pub total_over: Vec<DeclId>,
    /// Without the names that are not subtypes of the subject.
    pub expr: Option<SupertypeExpr<DeclId>>,
    /// Whether `expr` has an AND in it. Few have, and the others demand nothing of a subtype.
    pub(crate) has_and: bool,
    /// Each entity in `expr` with the way to it, sorted by entity.
    pub(crate) paths: OnceLock<Vec<(DeclId, Path)>>,
}

/// Which operand to take at each level of an expression.
type Path = SmallVec<[u32; 4]>;

#[derive(Debug, PartialEq, Eq)]
pub enum SupertypeExpr<T> {
    Entity(T),
    OneOf(Vec<Self>),
    And(Vec<Self>),
    AndOr(Vec<Self>),
}

/// Why an entity can have no instance.
pub enum Obstacle {
    /// It is both of two entities that the constraint keeps apart.
    Exclusive(ConstraintId, DeclId, DeclId),
    /// The constraint's AND or TOTAL_OVER wants it to be one of these too, and it can be none.
    Unmet(ConstraintId, Vec<DeclId>),
}

impl<T> SupertypeExpr<T> {
    pub(crate) fn filter_map<U>(&self, map: &impl Fn(&T) -> Option<U>) -> Option<SupertypeExpr<U>> {
        let operands = self.operands().iter().filter_map(|it| it.filter_map(map)).collect();
        Some(match self {
            Self::Entity(entity) => SupertypeExpr::Entity(map(entity)?),
            Self::OneOf(_) => SupertypeExpr::OneOf(operands),
            Self::And(_) => SupertypeExpr::And(operands),
            Self::AndOr(_) => SupertypeExpr::AndOr(operands),
        })
    }

    pub fn has_and(&self) -> bool {
        matches!(self, Self::And(_)) || self.operands().iter().any(Self::has_and)
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Entity(_) => &[],
            Self::OneOf(operands) | Self::And(operands) | Self::AndOr(operands) => operands,
        }
    }
}

impl SupertypeExpr<DeclId> {
    /// The entities named in it that pass `keep`.
    pub fn entities(&self, keep: &impl Fn(DeclId) -> bool) -> Vec<DeclId> {
        let mut entities = Vec::new();
        self.collect_entities(keep, &mut entities);
        entities
    }

    fn collect_entities(&self, keep: &impl Fn(DeclId) -> bool, entities: &mut Vec<DeclId>) {
        match self {
            Self::Entity(entity) if keep(*entity) => entities.push(*entity),
            _ => self.operands().iter().for_each(|it| it.collect_entities(keep, entities)),
        }
    }

    fn collect_paths(&self, path: &mut Path, paths: &mut Vec<(DeclId, Path)>) {
        if let Self::Entity(entity) = self {
            paths.push((*entity, path.clone()));
        }
        for (operand, position) in self.operands().iter().zip(0..) {
            path.push(position);
            operand.collect_paths(path, paths);
            path.pop();
        }
    }

    /// The expression with only the entities that the sorted `paths` lead to from this `depth` on.
    fn narrowed(&self, paths: &[&Path], depth: usize) -> Self {
        let operands = || {
            paths
                .chunk_by(|a, b| a[depth] == b[depth])
                .map(|it| self.operands()[it[0][depth] as usize].narrowed(it, depth + 1))
                .collect()
        };
        match self {
            Self::Entity(entity) => Self::Entity(*entity),
            Self::OneOf(_) => Self::OneOf(operands()),
            Self::And(_) => Self::And(operands()),
            Self::AndOr(_) => Self::AndOr(operands()),
        }
    }

    /// Two entities that pass `holds` and that a ONEOF in it keeps apart.
    fn conflict(&self, holds: &impl Fn(DeclId) -> bool) -> Option<(DeclId, DeclId)> {
        let Self::OneOf(choices) = self else {
            return self.operands().iter().find_map(|it| it.conflict(holds));
        };
        // An entity may be named in several choices, so it is enough that one choice has them all.
        let held = self.entities(holds);
        if held.len() < 2 {
            return None;
        }
        let mut first_conflict = None;
        for choice in choices {
            let within = choice.entities(holds);
            let Some(&inside) = within.first() else { continue };
            let conflict = match held.iter().find(|it| !within.contains(it)) {
                Some(&outside) => (inside, outside),
                None => choice.conflict(holds)?,
            };
            first_conflict.get_or_insert(conflict);
        }
        first_conflict
    }

    /// For each AND with a side that `holds` and a side that does not, the entities of the latter.
    fn demands(&self, holds: &impl Fn(DeclId) -> bool, demands: &mut Vec<Vec<DeclId>>) {
        let (held, others): (Vec<_>, Vec<_>) =
            self.operands().iter().partition(|it| !it.entities(holds).is_empty());
        match (self, &held[..]) {
            (Self::And(_), [_, ..]) => {
                demands.extend(others.iter().map(|it| it.entities(&|_| true)))
            }
            // Named in several branches, an entity may be satisfied by any of them.
            (_, [_, _, ..]) => return,
            _ => {}
        }
        for operand in held {
            operand.demands(holds, demands);
        }
    }
}

impl Constraint {
    pub(crate) fn listed(&self) -> Vec<DeclId> {
        self.expr.as_ref().map_or(Vec::new(), |expr| expr.entities(&|_| true))
    }
}

impl Model {
    pub(crate) fn add_constraints(&mut self, constraints: Vec<Constraint>) {
        for mut constraint in constraints {
            let id = ConstraintId::new(self.constraints.len());
            let is_subtype = |entity: DeclId| {
                entity != constraint.subject && self.is_a(entity, constraint.subject)
            };
            constraint.expr = constraint
                .expr
                .and_then(|it| it.filter_map(&|&entity| is_subtype(entity).then_some(entity)));
            if !constraint.total_over.iter().all(|&it| is_subtype(it)) {
                constraint.total_over.clear();
            }
            for listed in constraint.listed() {
                if let Some(entity) =
                    self.entity_mut(listed).filter(|it| it.listed_in.last() != Some(&id))
                {
                    entity.listed_in.push(id);
                }
            }
            let is_at_home = self[constraint.source].schema == self[constraint.subject].schema;
            if let Some(subject) = self.entity_mut(constraint.subject) {
                subject.is_abstract |= constraint.is_abstract && is_at_home;
                subject.constraints.push(id);
            }
            self.constraints.push(constraint);
        }
    }

    /// Whether a constraint holds where `entity` is declared. One that another schema adds to an
    /// interfaced entity holds only in that schema.
    pub(crate) fn binds(&self, constraint: ConstraintId, entity: DeclId) -> bool {
        let home = self[self[constraint].source].schema;
        home == self[self[constraint].subject].schema || self.includes(self[entity].schema, home)
    }

    pub(crate) fn constraints_on(&self, entity: DeclId) -> &[ConstraintId] {
        self.entity(entity).map_or(&[], |entity| &entity.constraints)
    }

    /// Two ancestors of `entities` that a ONEOF of the constraint keeps apart. It goes through the
    /// ancestors or through the listed entities, whichever are fewer.
    fn conflict(&self, id: ConstraintId, entities: &[DeclId]) -> Option<(DeclId, DeclId)> {
        let expr = self[id].expr.as_ref()?;
        let paths = self[id].paths.get_or_init(|| {
            let mut paths = Vec::new();
            expr.collect_paths(&mut Path::new(), &mut paths);
            paths.sort_unstable();
            paths
        });
        let mut ancestors = entities.iter().flat_map(|&it| self.ancestry(it));
        let mut held = SmallVec::<[&Path; 8]>::new();
        for ancestor in ancestors.by_ref().take(paths.len()) {
            let from = &paths[paths.partition_point(|it| it.0 < ancestor)..];
            held.extend(from.iter().take_while(|it| it.0 == ancestor).map(|it| &it.1));
        }
        if ancestors.next().is_some() {
            return expr.conflict(&|it| entities.iter().any(|&one| self.is_a(one, it)));
        }
        held.sort_unstable();
        held.dedup();
        if held.len() < 2 {
            return None;
        }
        expr.narrowed(&held, 0).conflict(&|_| true)
    }

    /// The constraints on the ancestors of both, found through those ancestors or through all
    /// constraints, whichever are fewer.
    fn shared_constraints(&self, a: DeclId, b: DeclId) -> SmallVec<[ConstraintId; 8]> {
        let mut ancestry = self.ancestry(a);
        let near = ancestry.by_ref().take(self.constraints.len()).filter(|&it| self.is_a(b, it));
        let shared = near.flat_map(|it| self.constraints_on(it)).copied().collect();
        if ancestry.next().is_none() {
            return shared;
        }
        let all = (0..self.constraints.len()).map(ConstraintId::new);
        all.filter(|&it| self.is_a(a, self[it].subject) && self.is_a(b, self[it].subject)).collect()
    }

    /// Whether one instance can be both an `a` and a `b`: `Doubtful` if only a ONEOF forbids it.
    pub fn overlap(&self, a: DeclId, b: DeclId) -> Fit {
        if self.is_a(a, b) || self.is_a(b, a) || self.is_open(a) || self.is_open(b) {
            return Fit::Yes;
        }
        if !self.is_same_family(a, b) {
            return Fit::No;
        }

        // An entity that is impossible by itself is reported where it is declared.
        let is_excluded = self.shared_constraints(a, b).into_iter().any(|id| {
            self.binds(id, a)
                && self.conflict(id, &[a, b]).is_some()
                && self.conflict(id, &[a]).is_none()
                && self.conflict(id, &[b]).is_none()
        });
        if is_excluded { Fit::Doubtful } else { Fit::Yes }
    }

    /// What keeps `entity` from having instances, unless the same already holds for a supertype.
    pub fn obstacle(&self, id: DeclId) -> Option<Obstacle> {
        let entity = self.entity(id).filter(|entity| !entity.is_open)?;
        let mut candidates: SmallVec<[ConstraintId; 8]> = match entity.supertypes[..] {
            [] => return None,
            [only] => entity.listed_in.iter().chain(self.constraints_on(only)).copied().collect(),
            _ => {
                self.ancestry(id).skip(1).flat_map(|it| self.constraints_on(it)).copied().collect()
            }
        };
        candidates.dedup();
        candidates.iter().filter(|&&it| self.binds(it, id)).find_map(|&constraint| {
            let obstacle = self.obstacle_from(constraint, id)?;
            entity
                .supertypes
                .iter()
                .all(|&it| self.obstacle_from(constraint, it).is_none())
                .then_some(obstacle)
        })
    }

    fn obstacle_from(&self, id: ConstraintId, entity: DeclId) -> Option<Obstacle> {
        let Constraint { subject, total_over, expr, has_and, .. } = &self[id];
        let holds = |listed: DeclId| self.is_a(entity, listed);
        if entity == *subject || !holds(*subject) {
            return None;
        }
        // Directly under the subject alone, an entity is only one of those listed.
        if self.supertypes(entity) != [*subject]
            && let Some((a, b)) = self.conflict(id, &[entity])
        {
            return Some(Obstacle::Exclusive(id, a, b));
        }
        let mut demands = Vec::new();
        if !total_over.is_empty() && !total_over.iter().any(|&it| holds(it)) {
            demands.push(total_over.clone());
        }
        if let Some(expr) = expr
            && *has_and
        {
            expr.demands(&holds, &mut demands);
        }
        let is_unmet = |options: &Vec<DeclId>| {
            !options.is_empty() && options.iter().all(|&it| self.overlap(entity, it) != Fit::Yes)
        };
        demands.into_iter().find(is_unmet).map(|options| Obstacle::Unmet(id, options))
    }
}
