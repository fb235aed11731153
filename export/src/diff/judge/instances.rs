//! Whether each instance of an old entity is still valid: its records, its rules and its entities.

use express_messages::{Message, msg};
use express_model::{DeclId, Refusal};
use rustc_hash::FxHashSet;

use super::attributes::Class;
use super::combinations::{constraint_forms, is_combinable, suspects_of};
use super::context::Judge;
use super::verdicts::{Harm, Suspects};
use crate::diff::change::{Aspect, ChangeKind, title};
use crate::diff::edition::{Edition, Entry, Pair};
use crate::diff::meaning::{Fact, Meanings, Piece, Rule, View};
use crate::diff::positions::lineage;

pub(super) fn judge(judge: &mut Judge<'_, '_>) {
    let shifted = judge.verdicts.all().flat_map(|it| &it.1.shifted);
    let shifted: FxHashSet<String> = shifted.cloned().collect();
    let mut has_given_up = false;
    for pair in changed_entities(judge.meanings) {
        let is_abstract = pair.old.model.is_abstract(pair.old.id);
        if is_abstract && !judge.dependencies().has(pair.new.world, Fact::Construction(pair.new.id))
        {
            continue;
        }
        let lineages = lineage(pair.from, pair.old).zip(lineage(pair.to, pair.new));
        let Some(lineages) = lineages.map(<[_; 2]>::from) else {
            if !std::mem::replace(&mut has_given_up, true) {
                give_up(judge, pair);
            }
            continue;
        };
        let class = Class::new(pair, lineages);
        if is_abstract {
            // No file has an instance of it alone, but a rule makes one.
            class.judge_readings(judge);
            continue;
        }
        if !shifted.contains(pair.new.name()) {
            class.judge_positions(judge);
        }
        records(judge, &class);
        class.judge_values(judge);
        class.judge_readings(judge);
        rules(judge, &class);
        entities(judge, &class);
    }
}

/// The entities that differ, or inherit from one that does.
fn changed_entities<'a>(meanings: &Meanings<'a>) -> Vec<Pair<'a>> {
    let (old, new) = (meanings.old, meanings.new);
    let pair = |entry: Entry<'_>| Pair::of(old, new, entry.number).filter(|it| it.is_of_one_kind());
    let entities =
        old.entries.iter().copied().filter(|it| it.is_used && it.model.entity(it.id).is_some());
    let mut pending: Vec<_> =
        entities.filter(|&it| pair(it).is_none_or(|it| !is_same(meanings, it))).collect();
    let mut changed = vec![false; old.entries.len()];
    while let Some(entry) = pending.pop() {
        if !std::mem::replace(&mut changed[entry.number], true) {
            pending.extend(
                entry.model.subtypes(entry.id).iter().filter_map(|&it| old.entry(entry.world, it)),
            );
        }
    }
    old.entries
        .iter()
        .filter(|it| changed[it.number] && it.is_used)
        .filter_map(|&it| pair(it))
        .collect()
}

/// Whether the declaration itself says the same in both editions.
fn is_same<'a>(meanings: &Meanings<'a>, pair: Pair<'a>) -> bool {
    let [old, new] = [pair, pair.flipped()].map(|pair| {
        let (edition, entry, model) = (pair.from, pair.old, pair.old.model);
        let attribute = |id| {
            let term = meanings.code(entry, Piece::Attribute(id), View::OldFiles).term;
            let root = model[id].root;
            (
                model[id].name.to_ascii_uppercase(),
                edition.attribute_key(entry.world, root),
                edition.key(entry.world, model[root].owner),
                term,
            )
        };
        let attributes: Vec<_> = model.own_attributes(entry.id).map(attribute).collect();
        let rules: Vec<_> =
            meanings.rules(entry).iter().map(|it| (it.is_unique(), it.code.term)).collect();
        let supertypes = edition.keys(entry.world, model.supertypes(entry.id).iter().copied());
        (supertypes, attributes, rules, constraint_forms(pair))
    });
    old == new
}

/// The hierarchy is too deep to follow, so no change to an entity is known to be harmless.
fn give_up<'a>(judge: &mut Judge<'a, '_>, pair: Pair<'a>) {
    let entities = judge.pairs().filter(|it| it.new.model.entity(it.new.id).is_some());
    let aspects = &[Aspect::Attribute, Aspect::Rule, Aspect::Supertypes, Aspect::Subtypes];
    let suspects = Suspects::new(entities.map(|it| it.key()).collect::<Vec<_>>(), aspects);
    judge.verdicts.blame(Harm::to(pair.new, msg!(diff_too_large)), &[suspects]);
}

/// A complex instance has a record for each of its entities, with the values that the entity declares.
fn records<'a>(judge: &mut Judge<'a, '_>, class: &Class<'a>) {
    let pair = class.pair;
    let records = |edition: &Edition<'_>, entry: Entry<'_>, lineage: &[DeclId]| {
        let record = |&id: &DeclId| {
            (edition.key(entry.world, id), entry.model.constructor_params(id).count())
        };
        lineage.iter().map(record).collect::<FxHashSet<_>>()
    };
    if records(pair.from, pair.old, &class.lineages[0])
        != records(pair.to, pair.new, &class.lineages[1])
        && is_combinable(pair)
    {
        let suspects = Suspects::new(class.keys.clone(), &[Aspect::Supertypes, Aspect::Attribute]);
        let moves = judge.verdicts.find(&suspects.clone().of_kinds(&[ChangeKind::Moved]));
        let supertypes = judge.verdicts.find(&class.inheritance());
        let reason = || msg!(diff_complex_records, entity = pair.new.name());
        if moves.is_empty() && supertypes.is_empty() {
            // An attribute came or went, which shifts positions in any instance.
            let others =
                suspects.of_kinds(&[ChangeKind::Added, ChangeKind::Removed, ChangeKind::Changed]);
            let is_explained =
                |at| judge.verdicts.all().any(|it| it.0 == at && !it.1.shifted.is_empty());
            if !class.shifts() && !judge.verdicts.find(&others).into_iter().any(is_explained) {
                judge.verdicts.blame(Harm::to(pair.new, reason()), &[]);
            }
        }
        for position in moves.into_iter().chain(supertypes) {
            judge.verdicts.mark(position, Some(reason()), [pair.new.name()]);
        }
    }
}

fn rules<'a>(judge: &mut Judge<'a, '_>, class: &Class<'a>) {
    let (meanings, pair) = (judge.meanings, class.pair);
    let [olds, news] = [0, 1].map(|side| {
        let near = [pair.old, pair.new][side];
        let owners = class.lineages[side]
            .iter()
            .filter_map(|&it| meanings.edition(near).entry(near.world, it));
        owners.map(|it| meanings.rules(it)).collect::<Vec<_>>()
    });
    let olds = || olds.iter().flat_map(|it| it.iter());
    let known: Vec<_> = olds().filter(|it| !it.is_unique()).map(|it| it.code.term).collect();
    for rule in news.iter().flat_map(|it| it.iter()) {
        let follows = match rule.is_unique() {
            true => olds().any(|old| old.is_unique() && is_as_unique(meanings, pair, old, rule)),
            false => meanings.terms().follows(rule.code.term, &known),
        };
        if pair.to.spend(1 + known.len() / 8) && follows {
            continue;
        }
        let owners = pair.flipped().beside(rule.owner.id).map(Pair::flipped);
        let is_newly_inherited =
            owners.is_none_or(|it| !pair.old.model.is_a(pair.old.id, it.old.id));
        let moved = Suspects::new([judge.meanings.new.key_of(rule.owner)], &[Aspect::Rule])
            .of_kinds(&[ChangeKind::Moved]);
        let reason = match is_newly_inherited {
            true => Some(msg!(diff_inherits_constraints, name = rule.owner.name())),
            false if judge.verdicts.find(&moved).is_empty() => None,
            false => Some(msg!(diff_others_gain, names = format!("`{}`", pair.new.name()))),
        };
        let harm = Harm { part: Some(rule.part.clone()), ..Harm::to(rule.owner, reason) };
        let others = Vec::from_iter(is_newly_inherited.then(|| class.inheritance()));
        judge.blame_rule_for(harm, rule, owners, &others);
    }
}

/// Whether the old UNIQUE rule keeps apart all the old instances that the new one is about.
fn is_as_unique<'a>(
    meanings: &Meanings<'a>,
    pair: Pair<'a>,
    old: &Rule<'a>,
    new: &Rule<'a>,
) -> bool {
    let (from, to) = (pair.old.model, pair.new.model);
    if !meanings.terms().follows(new.code.term, &[old.code.term]) {
        return false;
    }
    let (mut pending, mut seen) = (vec![new.owner.id], FxHashSet::default());
    while let Some(id) = pending.pop() {
        let was = pair.backward(id).filter(|&it| from.entity(it).is_some_and(|it| !it.is_abstract));
        if !pair.to.spend(1) || was.is_some_and(|it| !from.is_a(it, old.owner.id)) {
            return false;
        }
        pending.extend(to.subtypes(id).iter().filter(|&&it| seen.insert(it)));
    }
    true
}

/// Whether an instance may still be of this entity alone.
fn entities<'a>(judge: &mut Judge<'a, '_>, class: &Class<'a>) {
    let (pair, to) = (class.pair, class.pair.new.model);
    let refusal =
        |entry: Entry<'_>, lineage| entry.model.refusal(entry.model[entry.id].schema, lineage);
    let (None, Some(refusal)) =
        (refusal(pair.old, &class.lineages[0]), refusal(pair.new, &class.lineages[1]))
    else {
        return;
    };
    let (constraint, reason): (_, Option<Message>) = match refusal {
        Refusal::Abstract { constraint } => {
            let is_stated_here = to[constraint].source == pair.new.id;
            (
                Some(constraint),
                (!is_stated_here).then(|| msg!(diff_now_abstract, subject = title(pair.new))),
            )
        }
        Refusal::TotalOver { constraint }
        | Refusal::OneOf { constraint, .. }
        | Refusal::And { constraint, .. } => {
            (Some(constraint), Some(msg!(diff_not_alone, entity = pair.new.name())))
        }
        _ => (None, Some(msg!(diff_not_alone, entity = pair.new.name()))),
    };
    let mut suspects = constraint.map(|it| suspects_of(pair, &to[it])).unwrap_or_default();
    suspects.push(class.inheritance());
    judge.verdicts.blame(Harm::to(pair.new, reason), &suspects);
}
