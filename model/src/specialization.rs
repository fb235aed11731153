//! Whether one type is a specialization of another, as a redeclared attribute's must be.

use rustc_hash::FxHashSet;

use crate::ty::Width;
use crate::{
    Aggregate, AggregateKind, Attr, AttrId, Bound, Classes, DeclId, Model, Simple, Ty, TypeBody,
};

/// Types may be recursive; this deep they are taken to agree.
const DEEPEST: u32 = 8;

/// Ordered from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Narrowing {
    /// It allows values that the other does not.
    No,
    /// It has the same sort of values, but is not built on the other's defined type.
    Loose,
    Yes,
}

impl From<bool> for Narrowing {
    fn from(narrows: bool) -> Self {
        if narrows { Self::Yes } else { Self::No }
    }
}

impl Model {
    pub fn narrows(&self, new: &Ty, old: &Ty) -> Narrowing {
        self.narrows_within(new, old, DEEPEST)
    }

    /// The attribute's type, or `Unknown` if it is redeclared wrongly: one fault, one error.
    pub fn value_type(&self, id: AttrId) -> &Ty {
        let Attr { ty, redeclares, .. } = &self[id];
        let is_faulty =
            redeclares.is_some_and(|it| self.narrows(ty, &self[it].ty) == Narrowing::No);
        if is_faulty { &Ty::Unknown } else { ty }
    }

    fn narrows_within(&self, new: &Ty, old: &Ty, depth: u32) -> Narrowing {
        let is_unknown = [new, old].iter().any(|it| *self.shape(it) == Ty::Unknown);
        let is_built_on_old =
            self.definitions(new.named()).any(|it| self.underlying(it) == Some(old));
        if depth == 0 || is_unknown || new == old || is_built_on_old {
            return Narrowing::Yes;
        }
        let old_domain = self.domain(old);
        let is_member = |id| old_domain.is_some_and(|it| it.named.binary_search(&id).is_ok());
        if self.definitions(new.named()).any(is_member) {
            return Narrowing::Yes;
        }
        if let Some(select) = self.select(new) {
            let is_extension = matches!(*self.shape(old), Ty::Named(old) if self.bases(select).any(|it| it == old));
            let members =
                if is_extension { Vec::new() } else { self.listed_members(select, &is_member) };
            let each =
                members.into_iter().map(|it| self.narrows_within(&Ty::Named(it), old, depth - 1));
            return each.min().unwrap_or(Narrowing::Yes);
        }
        let best = match old_domain {
            Some(_) if self.future_classes(old).intersects(self.classes(new)) => {
                return Narrowing::Yes;
            }
            _ => {
                self.possible(old).map(|old| self.shape_narrows(self.shape(new), old, depth)).max()
            }
        };
        // What is left of a defined type is its shape, and `new` is not built on that type.
        let is_by_shape = matches!(old, Ty::Named(_)) && matches!(self.shape(new), Ty::Simple(_));
        let cap = if is_by_shape && !self.possible(old).any(|it| *it == Ty::Unknown) {
            Narrowing::Loose
        } else {
            Narrowing::Yes
        };
        best.unwrap_or(Narrowing::No).min(cap)
    }

    /// The members that a select and its bases list, through nested selects, but for those that
    /// are `settled`. Extensions are left out: what they add is not this select's doing.
    fn listed_members(&self, select: DeclId, settled: &impl Fn(DeclId) -> bool) -> Vec<DeclId> {
        let (mut pending, mut leaves) = (vec![select], Vec::new());
        let mut seen = FxHashSet::from_iter([select]);
        while let Some(id) = pending.pop() {
            match self.type_def(id) {
                _ if settled(id) => {}
                Some(def) if let TypeBody::Select { members, .. } = &def.body => {
                    pending.extend(members.iter().chain(&def.base).filter(|&&it| seen.insert(it)));
                }
                _ => leaves.push(id),
            }
        }
        leaves
    }

    fn shape_narrows(&self, new: &Ty, old: &Ty, depth: u32) -> Narrowing {
        match (new, old) {
            (_, Ty::Unknown | Ty::Generic { is_entity: false, .. }) => Narrowing::Yes,
            (_, Ty::Generic { .. }) => (self.classes(new) == Classes::ENTITY).into(),
            (Ty::Simple(new), Ty::Simple(old)) => simple_narrows(*new, *old).into(),
            (&Ty::Named(new), &Ty::Named(old)) => {
                (self.is_a(new, old) || self.is_open(new) || self.share_base(new, old)).into()
            }
            (Ty::Aggregate(new), Ty::Aggregate(old)) if aggregate_narrows(new, old) => {
                self.narrows_within(&new.element, &old.element, depth - 1)
            }
            _ => Narrowing::No,
        }
    }
}

fn simple_narrows(new: Simple, old: Simple) -> bool {
    use Simple::*;
    match (new, old) {
        (String(new), String(old)) | (Binary(new), Binary(old)) => width_narrows(new, old),
        (Integer, Real | Number) | (Real, Number) | (Boolean, Logical) => true,
        _ => new == old,
    }
}

fn width_narrows(new: Option<Width>, old: Option<Width>) -> bool {
    match (new, old) {
        (_, None) => true,
        (None, Some(_)) => false,
        (Some(new), Some(old)) if old.is_fixed => {
            new.is_fixed && at_most(new.limit, old.limit) && at_most(old.limit, new.limit)
        }
        (Some(new), Some(old)) => at_most(new.limit, old.limit),
    }
}

fn aggregate_narrows(new: &Aggregate, old: &Aggregate) -> bool {
    use AggregateKind::*;
    if old.kind == Any {
        return true;
    }
    let kind_narrows = new.kind == old.kind || (new.kind, old.kind) == (Set, Bag);
    let unbounded = if old.kind == Array {
        (Bound::Computed, Bound::Computed)
    } else {
        (Bound::Literal(0), Bound::Open)
    };
    let ((new_lower, new_upper), (old_lower, old_upper)) =
        (new.bounds.unwrap_or(unbounded), old.bounds.unwrap_or(unbounded));
    let bounds_narrow = at_most(old_lower, new_lower) && at_most(new_upper, old_upper);
    kind_narrows
        && bounds_narrow
        && (new.is_unique || !old.is_unique)
        && (old.is_optional || !new.is_optional)
}

/// False only when that is certain.
fn at_most(a: Bound, b: Bound) -> bool {
    match (a, b) {
        (Bound::Literal(a), Bound::Literal(b)) => a <= b,
        (Bound::Open, Bound::Literal(_)) => false,
        _ => true,
    }
}
