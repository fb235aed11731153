//! Whether a new type takes every value of an old one, written as ISO 10303-21 writes it.
//!
//! A type that is in both editions counts as the same, since its own changes are reported on it.

use express_model::{Aggregate, AggregateKind, Bound, DeclId, Model, Simple, Ty, TypeBody};
use express_syntax::compare::{Form, Part};
use express_syntax::{Node, SyntaxKind};
use rustc_hash::FxHashSet;

use super::edition::Pair;
use super::limits::follow_from;
use super::spelling::Speller;

#[derive(Clone, Copy)]
pub(super) struct Values<'a> {
    pair: Pair<'a>,
    /// Whether the bounds and widths that are not numbers are written the same.
    has_same_limits: bool,
}

/// The entities and other named types that a select comes to, or an entity alone.
pub(super) type Choices = FxHashSet<DeclId>;

impl<'a> Values<'a> {
    /// For the types in two versions of a part.
    pub(super) fn of(pair: Pair<'a>, old: &Part<'_>, new: &Part<'_>) -> Self {
        let limits = |part: &Part<'_>, edition, entry| {
            let inside =
                part.code.iter().filter_map(|it| it.as_node()).flat_map(|it| it.descendants());
            let is_limit =
                |it: &Node<'_>| matches!(it.kind(), SyntaxKind::Bounds | SyntaxKind::Width);
            Form::of(
                inside.filter(|it| it.as_node().is_some_and(is_limit)),
                &Speller::exact(edition, entry),
            )
        };
        Self {
            pair,
            has_same_limits: limits(old, pair.from, pair.old) == limits(new, pair.to, pair.new),
        }
    }

    pub(super) fn new(pair: Pair<'a>) -> Self {
        Self { pair, has_same_limits: false }
    }

    pub(super) fn stay_valid(self, mut old: &'a Ty, mut new: &'a Ty) -> bool {
        let (pair, from, to) = (self.pair, self.pair.old.model, self.pair.new.model);
        while pair.from.spend(1) {
            if let Some(id) = named(new) {
                let chain =
                    || std::iter::successors(named(old), |&it| named(underlying(from, it)?));
                if chain().any(|it| !pair.from.spend(1) || pair.forward(it) == Some(id)) {
                    return pair.from.spend(1);
                }
                if !follow_from(pair, id, chain()) {
                    return false;
                }
                if let Some(ty) = underlying(to, id) {
                    new = ty;
                    continue;
                }
            }
            match (from.shape(old), new) {
                (Ty::Simple(old), Ty::Simple(new)) => return self.simple(*old, *new),
                (Ty::Aggregate(one), Ty::Aggregate(other)) if self.aggregate(one, other) => {
                    (old, new) = (&one.element, &other.element);
                }
                (&Ty::Named(old), &Ty::Named(new)) => return self.constructed(old, new),
                (Ty::Generic { is_entity, .. }, Ty::Generic { is_entity: only_entities, .. }) => {
                    return is_entity >= only_entities;
                }
                (old, Ty::Generic { is_entity, .. }) => {
                    return !is_entity || named(old).is_some_and(|it| from.entity(it).is_some());
                }
                _ => return false,
            }
        }
        false
    }

    /// For entities, selects and enumerations.
    pub(super) fn constructed(self, old: DeclId, new: DeclId) -> bool {
        let (pair, from, to) = (self.pair, self.pair.old.model, self.pair.new.model);
        if from.enumeration(&Ty::Named(old)).is_some() {
            let mut items = from.relatives(old).flat_map(|it| from.own_enum_items(it));
            return to.enumeration(&Ty::Named(new)).is_some()
                && items.all(|item| pair.from.spend(1) && to.enum_item(new, item).is_some());
        }
        // In a select, a value that is no instance is written with the name of its type.
        if !to.is_select(new) && to.entity(new).is_none() {
            return false;
        }
        choices(pair.flipped(), new).is_some_and(|choices| self.is_among(old, &choices))
    }

    /// Whether each value that a select took for its member `old` is one of the new `choices`.
    pub(super) fn is_among(self, old: DeclId, new: &Choices) -> bool {
        let (pair, from, to) = (self.pair, self.pair.old.model, self.pair.new.model);
        let Some(choices) = choices(pair, old) else { return false };
        let mut pending: Vec<_> = choices.iter().copied().collect();
        let mut seen = choices;
        while let Some(id) = pending.pop() {
            let mut ancestry = pair.forward(id).into_iter().flat_map(|it| to.ancestry(it));
            if ancestry.any(|it| !pair.to.spend(1) || new.contains(&it)) && pair.to.spend(1) {
                continue;
            }
            match from.entity(id) {
                Some(entity)
                    if entity.is_abstract
                        && !entity.subtypes.is_empty()
                        && pair.to.spend(entity.subtypes.len()) =>
                {
                    pending.extend(entity.subtypes.iter().filter(|&&it| seen.insert(it)));
                }
                _ => return false,
            }
        }
        true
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
        is_unique(old) >= is_unique(new)
            && old.is_optional <= new.is_optional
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
pub(super) fn sizes(aggregate: &Aggregate) -> (Bound, Bound) {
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

/// For a type of the old model. None once the allowance of steps is used up.
pub(super) fn choices(pair: Pair<'_>, id: DeclId) -> Option<Choices> {
    let model = pair.old.model;
    let (mut seen, mut pending) = (Choices::from_iter([id]), vec![id]);
    let mut choices = Choices::default();
    while let Some(id) = pending.pop() {
        let Some(select) = named(model.shape(&Ty::Named(id))).filter(|&it| model.is_select(it))
        else {
            choices.insert(id);
            continue;
        };
        for relative in model.relatives(select) {
            if let TypeBody::Select { members, .. } = &model.type_def(relative)?.body {
                pair.from.spend(1 + members.len()).then_some(())?;
                pending.extend(members.iter().filter(|&&it| seen.insert(it)));
            }
        }
    }
    Some(choices)
}

fn named(ty: &Ty) -> Option<DeclId> {
    match ty {
        Ty::Named(id) => Some(*id),
        _ => None,
    }
}

fn underlying(model: &Model, id: DeclId) -> Option<&Ty> {
    match &model.type_def(id)?.body {
        TypeBody::Defined(ty) => Some(ty),
        _ => None,
    }
}
