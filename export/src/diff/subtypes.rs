//! The changes of ABSTRACT, SUPERTYPE OF and SUBTYPE_CONSTRAINT.

use express_messages::{Message, msg};
use express_model::{Constraint, DeclId, Def, Fit, SupertypeExpr};
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, ChangeKind, title};
use super::edition::{Edition, Entry, Pair};
use super::positions::some_of;

type Expr = SupertypeExpr<DeclId>;

pub(super) fn compare(pair: Pair<'_>, changes: &mut Vec<Change>) {
    let (old, new) = (stated(pair.from, pair.old), stated(pair.to, pair.new));
    let is_abstract = |it: Option<&Constraint>| it.is_some_and(|it| it.is_abstract);
    let (subject, owner) = (title(pair.new), pair.new.name());
    let subjects = old.zip(new).map(|(old, new)| (pair.forward(old.subject), new.subject));
    if let Some((_, after)) = subjects.filter(|it| it.0 != Some(it.1)) {
        let message = msg!(diff_other_subject, subject, name = &*pair.new.model[after].name);
        let change = Change::of_pair(ChangeKind::Changed, pair, message);
        return changes.push(change.breaking_because(new.and_then(|it| harm(pair, it))));
    }
    if is_abstract(old) != is_abstract(new) {
        let (message, is_breaking) = match new.filter(|it| it.is_abstract) {
            Some(new) => (msg!(diff_now_abstract, subject = &subject), loses_instances(pair, new)),
            None => (msg!(diff_no_longer_abstract, subject = &subject), false),
        };
        changes.push(Change::of_pair(ChangeKind::Changed, pair, message).breaking_if(is_breaking));
    }
    let forms = |keep_all: bool| {
        [(pair, old), (pair.flipped(), new)].map(|(pair, it)| form(pair, it, keep_all))
    };
    let [before, after] = forms(true);
    if before == after {
        return;
    }
    // A subtype that comes, goes or takes another supertype is reported where it is declared.
    let [before, after] = forms(false);
    let reason = new.and_then(|it| tightening(pair, it));
    if before != after || reason.is_some() {
        let message = msg!(diff_subtypes_changed, owner);
        let mut change = Change::of_pair(ChangeKind::Changed, pair, message);
        if reason.is_none() {
            change = change.with(msg!(diff_no_combination_lost));
        }
        changes.push(change.breaking_because(reason));
    }
}

pub(super) fn stated<'a>(edition: &Edition<'a>, entry: Entry<'a>) -> Option<&'a Constraint> {
    edition.constraint(entry).map(|id| &entry.model[id])
}

/// Why a constraint of the new model may rule out an instance of the old.
pub(super) fn harm(pair: Pair<'_>, new: &Constraint) -> Option<Message> {
    let subject = pair.to.entry(pair.new.world, new.subject).map(title);
    match subject.filter(|_| loses_instances(pair, new)) {
        Some(subject) => Some(msg!(diff_now_abstract, subject)),
        None => tightening(pair, new),
    }
}

fn loses_instances(pair: Pair<'_>, new: &Constraint) -> bool {
    let old = pair.backward(new.subject).and_then(|it| pair.old.model.entity(it));
    new.is_abstract && old.is_some_and(|it| !it.is_abstract)
}

/// What a constraint of the old model says, in no order. Without `keep_all`, only of the entities
/// that are subtypes of its subject in both editions.
fn form(
    pair: Pair<'_>,
    constraint: Option<&Constraint>,
    keep_all: bool,
) -> (Option<String>, Vec<String>) {
    let Some(constraint) = constraint else { return Default::default() };
    let (subject, to) = (pair.forward(constraint.subject), pair.new.model);
    let name = |id: DeclId| {
        let is_kept = keep_all
            || pair.beside(id).zip(subject).is_some_and(|(it, subject)| {
                pair.old.model.supertypes(id).contains(&constraint.subject)
                    == to.supertypes(it.new.id).contains(&subject)
                    && to.is_a(it.new.id, subject)
            });
        is_kept.then(|| key(pair, id))
    };
    let mut total: Vec<_> = constraint.total_over.iter().filter_map(|&it| name(it)).collect();
    total.sort();
    (constraint.expr.as_ref().and_then(|it| expr_form(it, &name, true)), total)
}

fn key(pair: Pair<'_>, id: DeclId) -> String {
    let name = pair.from.new_name(pair.old.world, Def::Decl(id));
    name.unwrap_or(&pair.old.model[id].name).to_ascii_uppercase()
}

/// At the top of the expression, to name a subtype alone constrains nothing, so it is left out.
fn expr_form(expr: &Expr, name: &dyn Fn(DeclId) -> Option<String>, is_top: bool) -> Option<String> {
    let operator = match expr {
        Expr::Entity(id) => return name(*id).filter(|_| !is_top),
        Expr::OneOf(_) => "ONEOF",
        Expr::And(_) => "AND",
        Expr::AndOr(_) => "ANDOR",
    };
    let is_free = is_top && matches!(expr, Expr::AndOr(_));
    let mut operands = Vec::new();
    let mut pending: Vec<_> = expr.operands().iter().collect();
    while let Some(operand) = pending.pop() {
        if std::mem::discriminant(operand) == std::mem::discriminant(expr) {
            pending.extend(operand.operands());
        } else {
            operands.extend(expr_form(operand, name, is_free));
        }
    }
    operands.sort();
    match operands.len() {
        0 | 1 => operands.pop().filter(|it| !is_top || it.contains('(')),
        _ => Some(format!("{operator}({})", operands.join(","))),
    }
}

/// The expression and all inside it.
fn nodes(expr: &Expr) -> impl Iterator<Item = &Expr> {
    let mut pending = vec![expr];
    std::iter::from_fn(move || pending.pop().inspect(|it| pending.extend(it.operands())))
}

fn tightening(pair: Pair<'_>, new: &Constraint) -> Option<Message> {
    let (from, to) = (pair.old.model, pair.new.model);
    let subject = pair.backward(new.subject).and_then(|it| from.entity(it));
    let olds: Vec<&Constraint> =
        subject.iter().flat_map(|it| &it.constraints).map(|&it| &from[it]).collect();
    if !pair.from.spend(olds.len()) {
        return Some(msg!(diff_combinations_may_be_lost));
    }
    let names = |ids: &[DeclId]| some_of(&ids.iter().map(|&it| &to[it].name).collect::<Vec<_>>());
    let covered: FxHashSet<_> = new.total_over.iter().filter_map(|&it| pair.backward(it)).collect();
    let was_total = |old: &&Constraint| {
        !old.total_over.is_empty() && old.total_over.iter().all(|it| covered.contains(it))
    };
    if !new.total_over.is_empty() && subject.is_some() && !olds.iter().any(was_total) {
        return Some(msg!(diff_must_be_one_of, names = names(&new.total_over)));
    }
    let old_nodes = || olds.iter().filter_map(|it| it.expr.as_ref()).flat_map(nodes);
    let and_form = |pair: Pair<'_>, expr| expr_form(expr, &|id| Some(key(pair, id)), false);
    let ands: FxHashSet<_> =
        old_nodes().filter(|it| matches!(it, Expr::And(_))).map(|it| and_form(pair, it)).collect();
    // For each entity, the first old ONEOF that names it, and its choice there.
    let mut choices = FxHashMap::default();
    for (number, one_of) in old_nodes().filter(|it| matches!(it, Expr::OneOf(_))).enumerate() {
        for (choice, operand) in one_of.operands().iter().enumerate() {
            for id in operand.entities(&|_| true) {
                choices.entry(id).or_insert((number, choice));
            }
        }
    }
    let survivors = |expr: &Expr| expr.entities(&|it| pair.backward(it).is_some());
    for node in new.expr.iter().flat_map(nodes) {
        let reason = match node {
            Expr::And(_)
                if !survivors(node).is_empty()
                    && !ands.contains(&and_form(pair.flipped(), node)) =>
            {
                Some(msg!(diff_must_combine, names = names(&node.entities(&|_| true))))
            }
            Expr::OneOf(operands) => {
                let listed = operands.iter().zip(0..).flat_map(|(it, choice)| {
                    survivors(it)
                        .into_iter()
                        .filter_map(move |id| Some((pair.backward(id)?, choice)))
                });
                newly_exclusive(pair, &listed.collect::<Vec<_>>(), &choices)
            }
            _ => None,
        };
        if reason.is_some() {
            return reason;
        }
    }
    None
}

/// Two old entities in different choices of a new ONEOF, of which an instance could be both.
fn newly_exclusive(
    pair: Pair<'_>,
    listed: &[(DeclId, usize)],
    old_choices: &FxHashMap<DeclId, (usize, usize)>,
) -> Option<Message> {
    let from = pair.old.model;
    // Most are in one old ONEOF and as far apart as before. Only the others are tried one by one.
    let one_of = listed.iter().find_map(|it| old_choices.get(&it.0)).map(|it| it.0);
    let mut taken = FxHashMap::default();
    let strays = listed.iter().filter(|(id, choice)| match old_choices.get(id) {
        Some(&(number, old)) if Some(number) == one_of => {
            taken.entry(old).or_insert(choice) != &choice
        }
        _ => true,
    });
    for &(stray, choice) in strays {
        for &(other, _) in listed.iter().filter(|it| it.1 != choice && it.0 != stray) {
            if !pair.from.spend(listed.len()) {
                return Some(msg!(diff_combinations_may_be_lost));
            }
            if from.overlap(stray, other) == Fit::Yes {
                return Some(msg!(
                    diff_now_exclusive,
                    one = &*from[stray].name,
                    other = &*from[other].name
                ));
            }
        }
    }
    None
}
