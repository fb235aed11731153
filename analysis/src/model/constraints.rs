//! Supertype constraints: which entities one instance can belong to.
//!
//! The standard defines that by listing every allowed combination, which is exponential. Here each
//! question is about one given set of entities, and costs one pass over an expression.

use rustc_hash::FxHashSet;

use super::{ConstraintId, DeclId, Fit, Model};

/// A SUPERTYPE clause or a SUBTYPE_CONSTRAINT.
pub(crate) struct Constraint {
    /// The declaration that states it.
    pub(crate) source: DeclId,
    pub(crate) subject: DeclId,
    pub(crate) is_abstract: bool,
    pub(crate) total_over: Vec<DeclId>,
    /// Without the names that are not subtypes of the subject.
    pub(crate) expr: Option<SupertypeExpr<DeclId>>,
    /// Whether `expr` has an AND in it. Few have, and the others demand nothing of a subtype.
    pub(super) has_and: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum SupertypeExpr<T> {
    Entity(T),
    OneOf(Vec<Self>),
    And(Vec<Self>),
    AndOr(Vec<Self>),
}

/// Why an entity can have no instance.
pub(crate) enum Obstacle {
    /// It is both of two entities that the constraint keeps apart.
    Exclusive(ConstraintId, DeclId, DeclId),
    /// The constraint's AND or TOTAL_OVER wants it to be one of these too, and it can be none.
    Unmet(ConstraintId, Vec<DeclId>),
}

impl<T> SupertypeExpr<T> {
    pub(super) fn filter_map<U>(&self, map: &impl Fn(&T) -> Option<U>) -> Option<SupertypeExpr<U>> {
        let operands = self.operands().iter().filter_map(|it| it.filter_map(map)).collect();
        Some(match self {
            Self::Entity(entity) => SupertypeExpr::Entity(map(entity)?),
            Self::OneOf(_) => SupertypeExpr::OneOf(operands),
            Self::And(_) => SupertypeExpr::And(operands),
            Self::AndOr(_) => SupertypeExpr::AndOr(operands),
        })
    }

    pub(super) fn has_and(&self) -> bool {
        matches!(self, Self::And(_)) || self.operands().iter().any(Self::has_and)
    }

    pub(crate) fn operands(&self) -> &[Self] {
        match self {
            Self::Entity(_) => &[],
            Self::OneOf(operands) | Self::And(operands) | Self::AndOr(operands) => operands,
        }
    }
}

impl SupertypeExpr<DeclId> {
    /// The entities named in it that pass `keep`.
    pub(crate) fn entities(&self, keep: &impl Fn(DeclId) -> bool) -> Vec<DeclId> {
        match self {
            Self::Entity(entity) if keep(*entity) => vec![*entity],
            _ => self.operands().iter().flat_map(|it| it.entities(keep)).collect(),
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
        held.iter().for_each(|it| it.demands(holds, demands));
    }
}

impl Constraint {
    pub(super) fn listed(&self) -> Vec<DeclId> {
        self.expr.as_ref().map_or(Vec::new(), |expr| expr.entities(&|_| true))
    }
}

impl Model {
    pub(super) fn add_constraints(&mut self, constraints: Vec<Constraint>) {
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
    fn binds(&self, constraint: ConstraintId, entity: DeclId) -> bool {
        let home = self[self[constraint].source].schema;
        home == self[self[constraint].subject].schema || self.includes(self[entity].schema, home)
    }

    fn constraints_on(&self, entity: DeclId) -> &[ConstraintId] {
        self.entity(entity).map_or(&[], |entity| &entity.constraints)
    }

    /// Whether one instance can be both an `a` and a `b`: `Doubtful` if only a ONEOF forbids it.
    pub(crate) fn overlap(&self, a: DeclId, b: DeclId) -> Fit {
        if self.is_a(a, b) || self.is_a(b, a) || self.is_open(a) || self.is_open(b) {
            return Fit::Yes;
        }
        if !self.is_same_family(a, b) {
            return Fit::No;
        }
        let mut shared =
            self.ancestry(a).filter(|&it| self.is_a(b, it)).flat_map(|it| self.constraints_on(it));
        let conflict = |id: ConstraintId, pair: [DeclId; 2]| {
            self[id].expr.as_ref()?.conflict(&|it| pair.iter().any(|&one| self.is_a(one, it)))
        };
        // An entity that is impossible by itself is reported where it is declared.
        let is_excluded = shared.any(|&id| {
            self.binds(id, a)
                && conflict(id, [a, b]).is_some()
                && conflict(id, [a, a]).is_none()
                && conflict(id, [b, b]).is_none()
        });
        if is_excluded { Fit::Doubtful } else { Fit::Yes }
    }

    /// What keeps `entity` from having instances, unless the same already holds for a supertype.
    pub(crate) fn obstacle(&self, id: DeclId) -> Option<Obstacle> {
        let entity = self.entity(id).filter(|entity| !entity.is_open)?;
        let mut candidates: Vec<ConstraintId> = match entity.supertypes[..] {
            [] => return None,
            [only] => [&entity.listed_in[..], self.constraints_on(only)].concat(),
            _ => {
                self.ancestry(id).skip(1).flat_map(|it| self.constraints_on(it)).copied().collect()
            }
        };
        let mut seen = FxHashSet::default();
        candidates.retain(|&it| self.binds(it, id) && seen.insert(it));
        candidates.into_iter().find_map(|constraint| {
            let obstacle = self.obstacle_from(constraint, id)?;
            entity
                .supertypes
                .iter()
                .all(|&it| self.obstacle_from(constraint, it).is_none())
                .then_some(obstacle)
        })
    }

    /// Whether the constraint may list two of the entity's ancestors. Its ancestors are usually far
    /// fewer than a wide ONEOF's choices, and only the first few are counted.
    fn may_be_listed_twice(&self, id: ConstraintId, entity: DeclId) -> bool {
        const MOST_COUNTED: usize = 64;
        let is_listed = |&it: &DeclId| self.entity(it).is_some_and(|it| it.listed_in.contains(&id));
        // Directly under the subject alone, an entity is only one of those listed.
        self.supertypes(entity) != [self[id].subject] && {
            let mut ancestry = self.ancestry(entity);
            ancestry.by_ref().take(MOST_COUNTED).filter(is_listed).count() > 1
                || ancestry.next().is_some()
        }
    }

    fn obstacle_from(&self, id: ConstraintId, entity: DeclId) -> Option<Obstacle> {
        let Constraint { subject, total_over, expr, has_and, .. } = &self[id];
        let holds = |listed: DeclId| self.is_a(entity, listed);
        if entity == *subject || !holds(*subject) {
            return None;
        }
        if self.may_be_listed_twice(id, entity)
            && let Some((a, b)) = expr.as_ref().and_then(|expr| expr.conflict(&holds))
        {
            return Some(Obstacle::Exclusive(id, a, b));
        }
        let mut demands = Vec::new();
        if !total_over.iter().any(|&it| holds(it)) {
            demands.push(total_over.clone());
        }
        expr.iter().filter(|_| *has_and).for_each(|expr| expr.demands(&holds, &mut demands));
        let is_unmet = |options: &Vec<DeclId>| {
            !options.is_empty() && options.iter().all(|&it| self.overlap(entity, it) != Fit::Yes)
        };
        demands.into_iter().find(is_unmet).map(|options| Obstacle::Unmet(id, options))
    }
}
