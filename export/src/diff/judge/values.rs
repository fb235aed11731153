//! Whether a new type takes every value of an old one, written as ISO 10303-21 writes it.
//!
//! A type that is in both editions counts as the same, since its own changes are judged on it.

use express_model::{Aggregate, AggregateKind, Bound, DeclId, Model, Simple, Ty};

use super::choices::{self, rules_of};
use crate::diff::edition::Pair;
use crate::diff::meaning::Meanings;

#[derive(Clone, Copy)]
pub(super) struct Values<'a, 'm> {
    pub(super) meanings: &'m Meanings<'a>,
    /// The declarations that have the two types.
    pub(super) pair: Pair<'a>,
    /// Whether the bounds and widths that are computed from an instance mean the same.
    pub(super) has_same_limits: bool,
}

impl<'a> Values<'a, '_> {
    pub(super) fn stay_valid(mut self, old: &Ty, new: &Ty) -> bool {
        let (pair, from, to) = (self.pair, self.pair.old.model, self.pair.new.model);
        let (mut old, mut new) = (old, new);
        while pair.from.spend(1) {
            if let Some(id) = new.named() {
                if from.definitions(old.named()).any(|it| pair.forward(it) == Some(id)) {
                    return true;
                }
                if let (&Ty::Named(_), &Ty::Named(_), Some(old)) =
                    (from.shape(old), to.shape(new), old.named())
                {
                    return choices::losses(self.meanings, pair, old, id).is_empty();
                }
                if !self.rules_follow(old, id) {
                    return false;
                }
                if let Some(ty) = to.underlying(id) {
                    (new, self.has_same_limits) = (ty, false);
                    continue;
                }
            }
            self.has_same_limits &= old.named().is_none();
            match (from.shape(old), new) {
                (Ty::Simple(old), Ty::Simple(new)) => return self.simple(*old, *new),
                (Ty::Aggregate(one), Ty::Aggregate(other)) if self.aggregate(one, other) => {
                    (old, new) = (&one.element, &other.element);
                }
                (Ty::Generic { is_entity, .. }, Ty::Generic { is_entity: only_entities, .. }) => {
                    return is_entity >= only_entities;
                }
                (old, Ty::Generic { is_entity, .. }) => {
                    return !is_entity || old.named().is_some_and(|it| from.entity(it).is_some());
                }
                _ => return false,
            }
        }
        false
    }

    /// Whether each value of the `old` type satisfies the rules that the type `new` states itself.
    pub(super) fn rules_follow(self, old: &Ty, new: DeclId) -> bool {
        let (meanings, pair) = (self.meanings, self.pair);
        let known = rules_of(meanings, pair.old, pair.old.model.definitions(old.named()));
        let wanted = rules_of(meanings, pair.new, [new]);
        // A rule that indexes an aggregate means something else in an aggregate of another kind.
        let layout = |model: &Model, ty: &Ty| match model.shape(ty) {
            Ty::Aggregate(it) => {
                Some((it.kind, it.bounds.filter(|_| it.kind == AggregateKind::Array)))
            }
            _ => None,
        };
        let is_read_alike = layout(pair.old.model, old) == layout(pair.new.model, &Ty::Named(new));
        wanted.iter().all(|&it| is_read_alike && meanings.terms().follows(it, &known))
    }

    fn simple(self, old: Simple, new: Simple) -> bool {
        match (old, new) {
            (Simple::String(old), Simple::String(new))
            | (Simple::Binary(old), Simple::Binary(new)) => {
                let Some(new) = new else { return true };
                old.is_some_and(|old| {
                    self.is_at_most(old.limit, new.limit)
                        && (!new.is_fixed || old.is_fixed && self.is_at_most(new.limit, old.limit))
                })
            }
            // A real is written with a full stop, so an integer is not one.
            (Simple::Integer | Simple::Real, Simple::Number)
            | (Simple::Boolean, Simple::Logical) => true,
            _ => old == new,
        }
    }

    /// Every kind of aggregate is written alike.
    fn aggregate(self, old: &Aggregate, new: &Aggregate) -> bool {
        let is_unique = |it: &Aggregate| it.is_unique || it.kind == AggregateKind::Set;
        let is_array = |it: &Aggregate| it.kind == AggregateKind::Array;
        let is_computed = sizes(old).0 == Bound::Computed && is_array(old)
            || sizes(new).0 == Bound::Computed && is_array(new);
        is_unique(old) >= is_unique(new)
            && old.is_optional <= new.is_optional
            && (!is_computed || old.kind == new.kind && old.bounds == new.bounds)
            && self.sizes_fit(sizes(old), sizes(new))
    }

    pub(super) fn sizes_fit(self, old: (Bound, Bound), new: (Bound, Bound)) -> bool {
        (new.0 == Bound::Literal(0) || self.is_at_most(new.0, old.0))
            && self.is_at_most(old.1, new.1)
    }

    fn is_at_most(self, one: Bound, other: Bound) -> bool {
        match (one, other) {
            (_, Bound::Open) => true,
            (Bound::Literal(one), Bound::Literal(other)) => one <= other,
            (Bound::Computed, Bound::Computed) => self.has_same_limits,
            _ => false,
        }
    }
}

/// The fewest and the most elements.
fn sizes(aggregate: &Aggregate) -> (Bound, Bound) {
    match (aggregate.kind, aggregate.bounds) {
        (_, None) => (Bound::Literal(0), Bound::Open),
        (AggregateKind::Array, Some((Bound::Literal(low), Bound::Literal(high)))) => {
            let size = Bound::Literal(high.saturating_sub(low).saturating_add(1));
            (size, size)
        }
        (AggregateKind::Array, _) => (Bound::Computed, Bound::Computed),
        (_, Some(bounds)) => bounds,
    }
}

/// How many instances an inverse attribute of this type wants to refer to its owner.
pub(super) fn cardinality(ty: &Ty) -> (Bound, Bound) {
    match ty {
        Ty::Aggregate(aggregate) => sizes(aggregate),
        _ => (Bound::Literal(1), Bound::Literal(1)),
    }
}

pub(super) fn is_unlimited(inverse: &Ty) -> bool {
    cardinality(inverse) == (Bound::Literal(0), Bound::Open)
}
