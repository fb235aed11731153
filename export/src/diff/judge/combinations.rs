//! Whether the constraints on subtypes still allow each combination of entities that they allowed.

use express_messages::{Message, msg};
use express_model::{Constraint, DeclId, Fit, Model};
use rustc_hash::FxHashSet;

use super::context::Judge;
use super::verdicts::{Harm, Suspects};
use crate::diff::change::{Aspect, title};
use crate::diff::edition::Pair;
use crate::diff::positions::some_of;
use crate::diff::subtypes::{Expr, expr_form, key};

type Set = FxHashSet<DeclId>;

pub(super) fn judge(judge: &mut Judge<'_, '_>) {
    let entities = judge.pairs().filter(|it| it.old.model.entity(it.old.id).is_some());
    for pair in entities.filter(|&it| constraint_forms(it) != constraint_forms(it.flipped())) {
        for new in constraints(pair.new.model, pair.new.id) {
            let reason = match abstraction(pair, new) {
                true => Some(
                    (new.source != new.subject)
                        .then(|| msg!(diff_now_abstract, subject = title(pair.new))),
                ),
                false => totality(pair, new).or_else(|| lost_combination(pair, new)).map(Some),
            };
            if let Some(reason) = reason {
                judge.verdicts.blame(Harm::to(pair.new, reason), &suspects_of(pair, new));
            }
        }
    }
}

/// The changes that may have made a constraint of the new model stricter.
pub(super) fn suspects_of(pair: Pair<'_>, new: &Constraint) -> Vec<Suspects> {
    let keys = |ids: &[DeclId]| pair.to.keys(pair.new.world, ids.iter().copied());
    let listed =
        new.expr.iter().flat_map(|it| it.entities(&|_| true)).chain(new.total_over.iter().copied());
    let whole: &[Aspect] = if new.source == new.subject { &[] } else { &[Aspect::Whole] };
    vec![
        Suspects::new(keys(&[new.source]), &[Aspect::Subtypes]),
        Suspects::new(keys(&[new.source]), whole),
        Suspects::new(keys(&listed.collect::<Vec<_>>()), &[Aspect::Supertypes, Aspect::Whole]),
    ]
}

fn constraints(model: &Model, entity: DeclId) -> impl Iterator<Item = &Constraint> {
    model.entity(entity).into_iter().flat_map(|it| &it.constraints).map(|&it| &model[it])
}

/// What the constraints on the old entity of `pair` say, in no order.
pub(super) fn constraint_forms(pair: Pair<'_>) -> Vec<(bool, Vec<String>, Option<String>, String)> {
    let model = pair.old.model;
    let form = |it: &Constraint| {
        let mut total: Vec<_> = it.total_over.iter().map(|&it| key(pair, it)).collect();
        total.sort();
        let is_at_home = model[it.source].schema == model[it.subject].schema;
        let home = if is_at_home {
            String::new()
        } else {
            model.schema_name(it.source).to_ascii_uppercase()
        };
        (it.is_abstract, total, it.expr.as_ref().and_then(|it| form(pair, it)), home)
    };
    let mut forms: Vec<_> = constraints(model, pair.old.id).map(form).collect();
    forms.sort();
    forms
}

fn form(pair: Pair<'_>, expr: &Expr) -> Option<String> {
    expr_form(expr, &|id| Some(key(pair, id)), false)
}

/// Whether an instance of the old entity may also be of an entity that is neither above nor below it.
pub(super) fn is_combinable(pair: Pair<'_>) -> bool {
    let (model, id) = (pair.old.model, pair.old.id);
    let beside = model.ancestry(id).filter(|&it| it != id).flat_map(|it| model.subtypes(it));
    let mut unrelated = beside.filter(|&&it| !model.is_a(id, it) && !model.is_a(it, id));
    unrelated.any(|&it| !pair.from.spend(1) || model.overlap(id, it) == Fit::Yes)
}

/// The old constraints that hold wherever the new one does.
fn old_constraints<'a>(pair: Pair<'a>, new: &Constraint) -> impl Iterator<Item = &'a Constraint> {
    let (from, home) = (pair.old.model, pair.new.model.schema_name(new.source));
    constraints(from, pair.old.id).filter(move |it| {
        from[it.source].schema == from[it.subject].schema
            || from.schema_name(it.source).eq_ignore_ascii_case(home)
    })
}

fn abstraction(pair: Pair<'_>, new: &Constraint) -> bool {
    new.is_abstract
        && !old_constraints(pair, new).any(|it| it.is_abstract || !it.total_over.is_empty())
}

fn totality(pair: Pair<'_>, new: &Constraint) -> Option<Message> {
    let (from, to) = (pair.old.model, pair.new.model);
    let is_covered = |&old: &DeclId| {
        pair.forward(old).is_some_and(|it| new.total_over.iter().any(|&listed| to.is_a(it, listed)))
    };
    let was_total = |old: &Constraint| {
        !old.total_over.is_empty() && old.total_over.iter().all(is_covered)
            || old.is_abstract && from.subtypes(old.subject).iter().all(is_covered)
    };
    let names = || some_of(&new.total_over.iter().map(|&it| &to[it].name).collect::<Vec<_>>());
    (!new.total_over.is_empty() && !old_constraints(pair, new).any(was_total))
        .then(|| msg!(diff_must_be_one_of, names = names()))
}

/// What ANDOR joins at the top of an expression.
fn operands(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::AndOr(inner) => inner.iter().flat_map(operands).collect(),
        _ => vec![expr],
    }
}

/// The old entities whose instances are of some entity that a new expression names.
fn old_entities(pair: Pair<'_>, expr: &Expr) -> Vec<DeclId> {
    let (mut found, mut pending, mut seen) = (Vec::new(), expr.entities(&|_| true), Set::default());
    pending.reverse();
    while let Some(id) = pending.pop() {
        match pair.backward(id) {
            _ if !seen.insert(id) => {}
            Some(old) => found.push(old),
            None => pending.extend(pair.new.model.subtypes(id)),
        }
    }
    found
}

fn lost_combination(pair: Pair<'_>, new: &Constraint) -> Option<Message> {
    let olds: Vec<&Expr> = old_constraints(pair, new).filter_map(|it| it.expr.as_ref()).collect();
    let whole = new.expr.as_ref()?;
    let form_of_new = |it| form(pair.flipped(), it);
    if olds.iter().any(|it| form(pair, it) == form_of_new(whole)) {
        return None;
    }
    let old_operands: Vec<_> = olds.iter().flat_map(|it| operands(it)).collect();
    let old_forms: FxHashSet<_> = old_operands.iter().map(|it| form(pair, it)).collect();
    operands(whole).into_iter().find_map(|operand| {
        let listed = operand.entities(&|_| true);
        let is_plain =
            !operand.has_and() && listed.iter().collect::<FxHashSet<_>>().len() == listed.len();
        let mut involved = old_entities(pair, operand);
        if !operand.has_and()
            && (old_forms.contains(&form_of_new(operand))
                || old_operands.iter().any(|it| keeps_all_apart(it, &involved)))
        {
            return None;
        }
        if is_plain {
            // Without AND, and with each entity named once, a ONEOF forbids only pairs.
            return search(pair, &involved, 2, &|_| true, operand);
        }
        let mut relevant: Vec<&Expr> = Vec::new();
        let touches = |entities: &[DeclId], involved: &[DeclId]| {
            entities.iter().any(|it| involved.contains(it))
        };
        // An old expression is relied on only if all that it says about these entities is followed.
        for old in &olds {
            let parts = operands(old).into_iter().map(|it| it.entities(&|_| true));
            let near: Vec<_> = parts.filter(|it| touches(it, &involved)).flatten().collect();
            for id in near {
                if !involved.contains(&id) {
                    involved.push(id);
                }
            }
        }
        for old in &olds {
            let parts = operands(old);
            let is_inside = |it: &&Expr| it.entities(&|id| !involved.contains(&id)).is_empty();
            let is_shared = |part: &Expr| {
                parts.iter().any(|&it| {
                    !std::ptr::eq(it, part)
                        && touches(&it.entities(&|_| true), &part.entities(&|_| true))
                })
            };
            if is_inside(old) {
                relevant.push(old);
            } else {
                relevant.extend(
                    parts
                        .iter()
                        .copied()
                        .filter(is_inside)
                        .filter(|it| !it.has_and() || !is_shared(it)),
                );
            }
        }
        let is_whole_followed = old_entities(pair, whole).iter().all(|it| involved.contains(it));
        let was_allowed = |set: &Set| relevant.iter().all(|it| it.admits(set));
        search(
            pair,
            &involved,
            involved.len(),
            &was_allowed,
            if is_whole_followed { whole } else { operand },
        )
    })
}

/// Whether the old expression is a ONEOF of single entities, among which are all of `entities`.
fn keeps_all_apart(old: &Expr, entities: &[DeclId]) -> bool {
    let Expr::OneOf(choices) = old else { return false };
    let single = |it: &Expr| if let &Expr::Entity(id) = it { Some(id) } else { None };
    let listed: Option<Set> = choices.iter().map(single).collect();
    listed.is_some_and(|listed| entities.iter().all(|it| listed.contains(it)))
}

/// Tries the combinations of at most `most` of the old entities, from the smallest on.
fn search(
    pair: Pair<'_>,
    involved: &[DeclId],
    most: usize,
    was_allowed: &dyn Fn(&Set) -> bool,
    new: &Expr,
) -> Option<Message> {
    let (from, to) = (pair.old.model, pair.new.model);
    let mut pending = std::collections::VecDeque::from([(Vec::new(), 0)]);
    while let Some((chosen, next)) = pending.pop_front() {
        for (position, &id) in involved.iter().enumerate().skip(next) {
            if !pair.from.spend(1 + chosen.len()) {
                return Some(msg!(diff_combinations_may_be_lost));
            }
            if chosen.iter().any(|&it| from.overlap(it, id) != Fit::Yes) {
                continue;
            }
            let chosen = [&chosen[..], &[id]].concat();
            let now: Vec<_> = chosen.iter().filter_map(|&it| pair.forward(it)).collect();
            if was_allowed(&Set::from_iter(from.joint_lineage(&chosen)))
                && !new.admits(&Set::from_iter(to.joint_lineage(&now)))
            {
                return Some(match chosen[..] {
                    [one, other] if !new.has_and() => {
                        msg!(diff_now_exclusive, one = &*from[one].name, other = &*from[other].name)
                    }
                    _ => {
                        let names: Vec<_> = chosen.iter().map(|&it| &from[it].name).collect();
                        msg!(diff_combination_lost, names = some_of(&names))
                    }
                });
            }
            if chosen.len() < most {
                pending.push_back((chosen, position + 1));
            }
        }
    }
    None
}
