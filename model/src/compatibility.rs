//! Whether a value of one type can be a value of another.
//!
//! The question is "can be", not "always is": EXPRESS lets a supertype or a select stand where one
//! of its subtypes or members is wanted, and leaves the rest to run time.

use smallvec::SmallVec;

use crate::{AggregateKind, Classes, DeclId, Model, Ty};

/// Types may be recursive; this deep into two aggregates they are taken to fit.
const DEEPEST: u32 = 4;

/// Ordered from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// The types are related, but a ONEOF keeps them apart.
    Doubtful,
    Yes,
}

impl Model {
    pub fn fit(&self, a: &Ty, b: &Ty) -> Fit {
        self.fit_within(a, b, DEEPEST)
    }

    fn fit_within(&self, a: &Ty, b: &Ty, depth: u32) -> Fit {
        let is_plainly_so = match (a, b) {
            (&Ty::Named(a), &Ty::Named(b)) => self.is_a(a, b) || self.is_a(b, a),
            (Ty::Aggregate(a), Ty::Aggregate(b)) if depth > 0 => {
                return self.fit_within(&a.element, &b.element, depth - 1);
            }
            (Ty::Simple(a), Ty::Simple(b)) => a.class() == b.class(),
            (Ty::Unknown | Ty::Generic { is_entity: false, .. }, _)
            | (_, Ty::Unknown | Ty::Generic { is_entity: false, .. }) => true,
            _ => a == b,
        };
        if is_plainly_so || depth == 0 {
            return Fit::Yes;
        }
        let (classes_a, classes_b) = (self.classes(a), self.classes(b));
        if !classes_a.intersects(classes_b) {
            return Fit::No;
        }
        let is_plain = (classes_a & classes_b)
            .intersects(Classes::NUMBER | Classes::LOGICAL | Classes::STRING | Classes::BINARY);
        if is_plain
            || self.is_member(a, b)
            || self.is_member(b, a)
            || self.future_classes(a).intersects(classes_b)
            || self.future_classes(b).intersects(classes_a)
        {
            return Fit::Yes;
        }
        // Nearly always one is a subtype of the other, which is much cheaper to see.
        let others: SmallVec<[DeclId; 16]> = self.possible_entities(b).collect();
        let is_related = |a| others.iter().any(|&b| self.is_a(a, b) || self.is_a(b, a));
        if self.possible_entities(a).any(is_related) {
            return Fit::Yes;
        }
        let mut best = Fit::No;
        for (a, b) in self.possible(a).flat_map(|a| self.possible(b).map(move |b| (a, b))) {
            best = best.max(self.shapes_fit(a, b, depth));
            if best == Fit::Yes {
                break;
            }
        }
        best
    }

    /// Spares a walk through a large select.
    fn is_member(&self, member: &Ty, select: &Ty) -> bool {
        let Ty::Named(member) = member else { return false };
        self.domain(select).is_some_and(|domain| domain.named.binary_search(member).is_ok())
    }

    fn shapes_fit(&self, a: &Ty, b: &Ty, depth: u32) -> Fit {
        let fits = match (a, b) {
            (Ty::Aggregate(a), Ty::Aggregate(b)) => {
                return self.fit_within(&a.element, &b.element, depth - 1);
            }
            (&Ty::Named(a), &Ty::Named(b)) => match (self.type_def(a), self.type_def(b)) {
                (None, None) => return self.overlap(a, b),
                (Some(def_a), Some(def_b)) => {
                    self.share_base(a, b) || def_a.is_open || def_b.is_open
                }
                _ => false,
            },
            _ => self.classes(a).intersects(self.classes(b)),
        };
        if fits { Fit::Yes } else { Fit::No }
    }

    /// Whether an attribute of type `holder` can refer to a `target`, directly or in aggregates.
    pub fn can_refer(&self, holder: &Ty, target: &Ty) -> Fit {
        let mut best = self.fit(holder, target);
        let mut holder = holder.clone();
        for _ in 0..2 * DEEPEST {
            if best == Fit::Yes || !self.classes(&holder).contains(Classes::AGGREGATE) {
                break;
            }
            holder = self.element(&holder);
            best = best.max(self.fit(&holder, target));
        }
        best
    }

    /// False when an aggregate of one kind stands where another is declared. Bags and sets mix.
    pub fn aggregate_kinds_fit(&self, value: &Ty, declared: &Ty) -> bool {
        use AggregateKind::*;
        match self.aggregate_kind(value).zip(self.aggregate_kind(declared)) {
            None | Some((Any, _) | (_, Any) | (Bag | Set, Bag | Set)) => true,
            Some((value, declared)) => value == declared,
        }
    }

    /// The kind of aggregate that a type certainly is.
    pub fn aggregate_kind(&self, ty: &Ty) -> Option<AggregateKind> {
        match self.shape(ty) {
            Ty::Aggregate(aggregate) => Some(aggregate.kind),
            _ => None,
        }
    }
}
