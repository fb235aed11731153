//! How a rule could tell a value of one type from the same value of another.

use express_model::{AggregateKind, Bound, DeclId, Model, Simple, Ty};

use super::context::Judge;
use crate::diff::edition::{Entry, Pair};
use crate::diff::meaning::Fact;

pub(super) enum Reading {
    /// Any rule that reads the value may get another result.
    Differs,
    /// Only a rule that also depends on one of these may. None does if there are none.
    DiffersIn(Vec<Fact>),
}

impl Reading {
    pub(super) fn is_same(&self) -> bool {
        matches!(self, Self::DiffersIn(facts) if facts.is_empty())
    }

    /// The groups of facts on which a rule must depend. `read` are those by which it gets the value.
    pub(super) fn groups<'f>(&'f self, read: &'f [Fact]) -> Vec<&'f [Fact]> {
        match self {
            Self::Differs => vec![read],
            Self::DiffersIn(facts) => vec![read, facts],
        }
    }
}

/// A computed value is converted to its type, which can change it. A value in a file is only read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    File,
    Computed,
}

/// `has_same_limits` says that the computed bounds of the two types mean the same.
pub(super) fn compare(
    judge: &Judge<'_, '_>,
    pair: Pair<'_>,
    [mut old, mut new]: [&Ty; 2],
    origin: Origin,
    has_same_limits: bool,
) -> Reading {
    let (from, to, mut facts) = (pair.old.model, pair.new.model, Vec::new());
    while pair.from.spend(1) {
        let types = |model: &'_ Model, ty| -> Vec<DeclId> {
            let is_tag = !matches!(*model.shape(ty), Ty::Named(it) if model.enumeration(&Ty::Named(it)).is_none());
            model.definitions(ty.named().filter(|_| is_tag)).collect()
        };
        let (olds, news) = (types(from, old), types(to, new));
        let shared = |id: &DeclId| pair.forward(*id).is_some_and(|it| news.contains(&it));
        for &id in olds.iter().filter(|it| !shared(it)) {
            note_name(judge, pair, &from[id].name, pair.forward(id), &mut facts);
        }
        for &id in news.iter().filter(|&&it| pair.backward(it).is_none_or(|it| !olds.contains(&it)))
        {
            note_name(judge, pair, &to[id].name, Some(id), &mut facts);
        }
        // What a type of both editions stands for is judged on that type.
        if olds.iter().any(shared) {
            return Reading::DiffersIn(facts);
        }
        match (from.shape(old), to.shape(new)) {
            (Ty::Aggregate(one), Ty::Aggregate(other)) => {
                let is_computed =
                    one.bounds.is_some_and(|it| it.0 == Bound::Computed || it.1 == Bound::Computed);
                let has_other_bounds =
                    one.bounds != other.bounds || is_computed && !has_same_limits;
                let has_array = [one.kind, other.kind].contains(&AggregateKind::Array);
                let is_other_kind = one.kind != other.kind;
                if has_array && (is_other_kind || has_other_bounds)
                    || is_other_kind && origin == Origin::Computed
                {
                    break;
                }
                facts.extend(has_other_bounds.then_some(Fact::Bounds));
                if is_other_kind {
                    facts.extend([
                        Fact::Kinds,
                        Fact::DeepEquality,
                        Fact::ValueTypes,
                        Fact::AllNames,
                    ]);
                    facts.extend(["LIST", "BAG", "SET"].map(Fact::word));
                }
                (old, new) = (&one.element, &other.element);
            }
            (&Ty::Simple(one), &Ty::Simple(other)) => {
                // An integer that is given the type REAL becomes a real.
                if (one == Simple::Real) != (other == Simple::Real) && origin == Origin::Computed {
                    break;
                }
                return Reading::DiffersIn(facts);
            }
            (Ty::Named(_), Ty::Named(_)) => {
                facts.extend(from.enumeration(old).map(|_| Fact::Order));
                return Reading::DiffersIn(facts);
            }
            (Ty::Unknown, Ty::Unknown) | (Ty::Generic { .. }, Ty::Generic { .. }) => {
                return Reading::DiffersIn(facts);
            }
            _ => break,
        }
    }
    Reading::Differs
}

/// TYPEOF gives the name of a type, and those of the selects that hold it, in only one edition.
fn note_name(
    judge: &Judge<'_, '_>,
    pair: Pair<'_>,
    name: &str,
    in_new: Option<DeclId>,
    facts: &mut Vec<Fact>,
) {
    facts.extend([Fact::word(name), Fact::ValueTypes, Fact::AllNames]);
    let Some(member) = in_new else { return };
    let Entry { model, world, .. } = pair.new;
    for select in model.decls().filter(|&it| model.select(&Ty::Named(it)).is_some()) {
        let tests = [Fact::Membership(select), Fact::word(&model[select].name)];
        // Finding all the members of a select is costly, so it is done only if a rule asks.
        if tests.iter().any(|it| judge.dependencies().has(world, it.clone()))
            && model.selects(select, member)
        {
            facts.extend(tests);
        }
    }
}
