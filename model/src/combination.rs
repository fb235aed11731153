//! Whether one instance may be of exactly a given set of entities (ISO 10303-11, annex B).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::Components;
use crate::{Constraint, ConstraintId, DeclId, Model, SchemaId, SupertypeExpr};

/// Why no instance can be of exactly some set of entities.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Refusal {
    /// The set has `entity`, but not its `supertype`.
    MissingSupertype { entity: DeclId, supertype: DeclId },
    /// No entities of the set join these two by inheritance.
    Unrelated(DeclId, DeclId),
    /// The constraint makes its subject ABSTRACT, and the set has none of the subject's subtypes.
    Abstract { constraint: ConstraintId },
    /// The set has none of the entities in the constraint's TOTAL_OVER.
    TotalOver { constraint: ConstraintId },
    /// A ONEOF keeps these two apart.
    OneOf { constraint: ConstraintId, entities: (DeclId, DeclId) },
    /// An AND allows `entity` only together with more of `absent`.
    And { constraint: ConstraintId, entity: DeclId, absent: Vec<DeclId> },
}

type Set = FxHashSet<DeclId>;

impl Model {
    /// The first reason why an instance in a population of `schema` cannot be of exactly `entities`.
    /// They include all supertypes, so for an instance of one entity pass its [`Self::lineage`].
    ///
    /// A SUBTYPE_CONSTRAINT on another schema's entity counts only if `schema`, or the schema of one
    /// of the entities, has it or interfaces its whole schema.
    pub fn refusal(&self, schema: SchemaId, entities: &[DeclId]) -> Option<Refusal> {
        if let Some(refusal) = self.gap_in_inheritance(entities) {
            return Some(refusal);
        }
        let set: Set = entities.iter().copied().collect();
        let counts = |&id: &ConstraintId| {
            self.includes(schema, self[self[id].source].schema)
                || entities.iter().any(|&entity| self.binds(id, entity))
        };
        let constraints = entities.iter().flat_map(|&it| self.constraints_on(it)).copied();
        constraints.filter(counts).find_map(|id| self.refusal_by(id, &set))
    }

    fn gap_in_inheritance(&self, entities: &[DeclId]) -> Option<Refusal> {
        let positions: FxHashMap<DeclId, usize> = entities.iter().copied().zip(0..).collect();
        let mut joined = Components::new(entities.len());
        for &entity in entities {
            for &supertype in self.supertypes(entity) {
                let Some(&above) = positions.get(&supertype) else {
                    return Some(Refusal::MissingSupertype { entity, supertype });
                };
                joined.join(positions[&entity], above);
            }
        }
        // An unknown supertype may be what joins them.
        let first = *entities.first().filter(|_| entities.iter().all(|&it| !self.is_open(it)))?;
        let mut part = |entity: DeclId| joined.find(positions[&entity]);
        let apart = entities.iter().find(|&&it| part(it) != part(first))?;
        Some(Refusal::Unrelated(first, *apart))
    }

    fn refusal_by(&self, constraint: ConstraintId, set: &Set) -> Option<Refusal> {
        let Constraint { subject, is_abstract, total_over, expr, .. } = &self[constraint];
        if *is_abstract && !self.subtypes(*subject).iter().any(|it| set.contains(it)) {
            return Some(Refusal::Abstract { constraint });
        }
        if !total_over.is_empty() && !total_over.iter().any(|it| set.contains(it)) {
            return Some(Refusal::TotalOver { constraint });
        }
        let expr = expr.as_ref()?;
        let admitted = match admitted(expr, set) {
            Ok(admitted) => admitted,
            Err(entities) => return Some(Refusal::OneOf { constraint, entities }),
        };
        let entity = *expr.entities(&|it| set.contains(&it) && !admitted.contains(&it)).first()?;
        Some(Refusal::And { constraint, entity, absent: absent_partners(expr, entity, set) })
    }
}

impl SupertypeExpr<DeclId> {
    /// Whether one instance may be of all the entities in `set` that the expression names.
    pub fn admits(&self, set: &FxHashSet<DeclId>) -> bool {
        admitted(self, set).is_ok_and(|admitted| {
            self.entities(&|it| set.contains(&it) && !admitted.contains(&it)).is_empty()
        })
    }
}

/// The members of `set` that `expr` admits, or else two that a ONEOF in it keeps apart. An entity
/// may be named several times, and one place that admits it is enough.
fn admitted(expr: &SupertypeExpr<DeclId>, set: &Set) -> Result<Vec<DeclId>, (DeclId, DeclId)> {
    let operands = expr.operands().iter().map(|it| admitted(it, set));
    match expr {
        SupertypeExpr::Entity(entity) => Ok(set.get(entity).copied().into_iter().collect()),
        SupertypeExpr::AndOr(_) => Ok(operands.collect::<Result<Vec<_>, _>>()?.concat()),
        SupertypeExpr::And(_) => {
            let sides = operands.collect::<Result<Vec<_>, _>>()?;
            Ok(if sides.iter().any(Vec::is_empty) { Vec::new() } else { sides.concat() })
        }
        SupertypeExpr::OneOf(_) => {
            // One choice must admit all that any of them has, as `a AND b` in ONEOF (a, b, a AND b).
            let choices: Vec<_> = operands.filter(|it| *it != Ok(Vec::new())).collect();
            let members = |it: &Result<Vec<_>, _>| it.clone().unwrap_or_else(|(a, b)| vec![a, b]);
            let all: Vec<DeclId> = choices.iter().flat_map(members).collect();
            let mut verdicts = choices.into_iter().map(|choice| {
                let within = choice?;
                match all.iter().find(|it| !within.contains(it)) {
                    Some(&outside) => Err((within[0], outside)),
                    None => Ok(within),
                }
            });
            let first = verdicts.next().unwrap_or(Ok(Vec::new()));
            first.or_else(|conflict| verdicts.find_map(Result::ok).ok_or(conflict))
        }
    }
}

/// The entities that are not in `set`, on the unmet sides of each AND around `entity`.
fn absent_partners(expr: &SupertypeExpr<DeclId>, entity: DeclId, set: &Set) -> Vec<DeclId> {
    let mut absent = Vec::new();
    for operand in expr.operands() {
        let partners = if !operand.entities(&|it| it == entity).is_empty() {
            absent_partners(operand, entity, set)
        } else if matches!(expr, SupertypeExpr::And(_)) && admitted(operand, set) == Ok(Vec::new())
        {
            operand.entities(&|it| !set.contains(&it))
        } else {
            continue;
        };
        absent.extend(partners);
    }
    absent.sort_unstable();
    absent.dedup();
    absent
}
