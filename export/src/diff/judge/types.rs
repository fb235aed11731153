//! Whether each TYPE still takes all its values, and whether rules still read them alike.

use express_messages::{Arg, Message, msg};
use express_model::{DeclId, Ty, TypeBody};
use rustc_hash::FxHashSet;

use super::choices::{self, Loss, rules_of};
use super::context::Judge;
use super::readings::{self, Origin};
use super::values::Values;
use super::verdicts::{Harm, Suspects};
use crate::diff::change::ChangeKind::{self, Added, Changed, Removed, Renamed};
use crate::diff::change::{Aspect, Change};
use crate::diff::edition::{Entry, Key, Pair};
use crate::diff::meaning::{Fact, Meanings, Piece, View};
use crate::diff::positions::some_of;

pub(super) fn judge(judge: &mut Judge<'_, '_>) {
    let meanings = judge.meanings;
    let mut changed = FxHashSet::default();
    let types = || {
        Pair::all(meanings.old, meanings.new)
            .filter(|it| it.is_of_one_kind() && it.old.model.type_def(it.old.id).is_some())
    };
    let same: FxHashSet<Key> =
        types().filter(|&it| is_same(meanings, it)).map(|it| it.key()).collect();
    for edition in [meanings.old, meanings.new] {
        for &entry in
            edition.entries.iter().filter(|it| it.is_used && it.model.type_def(it.id).is_some())
        {
            if !same.contains(&edition.key_of(entry)) {
                changed.extend(edition.keys(entry.world, entry.model.relatives(entry.id)));
            }
        }
    }
    for pair in types().filter(|it| changed.contains(&it.key())) {
        let tys = [pair.old, pair.new].map(|it| Ty::Named(it.id));
        match (pair.old.model.shape(&tys[0]), pair.new.model.shape(&tys[1])) {
            (Ty::Named(_), Ty::Named(_)) => constructed(judge, pair),
            _ => defined(judge, pair),
        }
    }
}

/// Whether the declaration itself says the same in both editions.
fn is_same<'a>(meanings: &Meanings<'a>, pair: Pair<'a>) -> bool {
    let [old, new] = [pair.old, pair.new].map(|entry| {
        let (edition, def) = (meanings.edition(entry), entry.model.type_def(entry.id)?);
        let mut members = match &def.body {
            TypeBody::Select { members, .. } => edition.keys(entry.world, members.iter().copied()),
            _ => Vec::new(),
        };
        members.sort_unstable();
        let items: Vec<_> =
            entry.model.own_enum_items(entry.id).iter().map(|it| it.to_ascii_uppercase()).collect();
        let definition = meanings.code(entry, Piece::Definition, View::OldFiles).term;
        let base = def
            .base
            .map(|it| (edition.key(entry.world, it), entry.schema_name().to_ascii_uppercase()));
        Some((
            std::mem::discriminant(&def.body),
            members,
            items,
            definition,
            base,
            rules_of(meanings, entry, [entry.id]),
        ))
    });
    old == new
}

fn defined<'a>(judge: &mut Judge<'a, '_>, pair: Pair<'a>) {
    let (meanings, own) = (judge.meanings, [pair.key()]);
    let definitions = meanings.both(pair, [Piece::Definition; 2], View::OldFiles);
    let suspects = [
        Suspects::new(own, &[Aspect::Whole]),
        Suspects::mentioned_in(definitions.iter().map(|it| &**it)),
    ];
    let has_same_limits = meanings.are_same(pair, [Piece::Limits(None); 2], View::OldFiles);
    let values = Values { meanings, pair, has_same_limits };
    let [Some(old), Some(new)] = [pair.old, pair.new].map(|it| it.model.underlying(it.id)) else {
        return judge.verdicts.blame(Harm::to(pair.new, msg!(diff_values_do_not_fit)), &suspects);
    };
    if definitions[0].term != definitions[1].term {
        // The rules of the old type may be what keeps its values within the new underlying type.
        if !values.stay_valid(old, new) && !values.stay_valid(&Ty::Named(pair.old.id), new) {
            judge.verdicts.blame(Harm::to(pair.new, msg!(diff_values_do_not_fit)), &suspects);
        }
        for (origin, fact) in
            [(Origin::File, Fact::Type as fn(_) -> _), (Origin::Computed, Fact::Conversion)]
        {
            let reading = readings::compare(judge, pair, [old, new], origin, has_same_limits);
            if !reading.is_same() {
                judge.blame_if_observed(pair.new, &reading.groups(&[fact(pair.new.id)]), &suspects);
            }
        }
    }
    let known = rules_of(meanings, pair.old, pair.old.model.definitions(Some(pair.old.id)));
    for rule in
        meanings.rules(pair.new).iter().filter(|it| !meanings.terms().follows(it.code.term, &known))
    {
        judge.blame_rule(rule, Some(pair), &suspects[..1]);
    }
}

/// A select, an enumeration, or another name for one.
fn constructed<'a>(judge: &mut Judge<'a, '_>, pair: Pair<'a>) {
    let losses = choices::losses(judge.meanings, pair, pair.old.id, pair.new.id);
    join_rules(judge, pair, losses.is_empty());
    let reason = msg!(diff_no_longer_takes, owner = pair.new.name(), names = names_of(&losses));
    for loss in &losses {
        blame_loss(judge, pair, loss, &reason);
    }

    let [old, new] = [pair.old, pair.new].map(|it| items_in_order(judge.meanings, it));
    let kept = |items: &[String], others: &[String]| {
        let others: FxHashSet<_> = others.iter().collect();
        items.iter().filter(|it| others.contains(it)).cloned().collect::<Vec<_>>()
    };
    if kept(&old, &new) != kept(&new, &old) {
        let family = family(judge.meanings, pair.new);
        let suspects = [
            Suspects::new(family.clone(), &[Aspect::Choice]).of_kinds(&[Changed]),
            Suspects::new(family, &[Aspect::Choice, Aspect::Whole]),
        ];
        judge.blame_if_observed(pair.new, &[&[Fact::Type(pair.new.id)], &[Fact::Order]], &suspects);
    }
}

/// The type, those that it stands for, and their bases and extensions.
fn family<'a>(meanings: &Meanings<'a>, entry: Entry<'a>) -> Vec<Key> {
    let types = entry.model.definitions(Some(entry.id)).flat_map(|it| entry.model.relatives(it));
    meanings.edition(entry).keys(entry.world, types)
}

fn items_in_order<'a>(meanings: &Meanings<'a>, entry: Entry<'a>) -> Vec<String> {
    let (model, edition) = (entry.model, meanings.edition(entry));
    let own = |id: DeclId| {
        (0..model.own_enum_items(id).len() as u32)
            .map(move |at| edition.item_key(entry.world, id, at))
    };
    let enumeration = model.enumeration(&Ty::Named(entry.id));
    enumeration.into_iter().flat_map(|it| model.relatives(it)).flat_map(own).collect()
}

fn blame_loss<'a>(judge: &mut Judge<'a, '_>, pair: Pair<'a>, loss: &Loss, reason: &Message) {
    let from = pair.old.model;
    let path = pair.from.keys(pair.old.world, loss.old_path.iter().copied());
    let barring = pair.to.keys(pair.new.world, loss.barring.iter().copied());
    let listed = loss.old_path.iter().map(|&it| &*from[it].name).chain([&*loss.listed_as]);
    let removal =
        Suspects::new(path.clone(), &[Aspect::Choice]).of_kinds(&[Removed, Renamed]).named(listed);
    // A removal from the type's own list speaks for itself.
    let is_own = loss.old_path.len() == 1 && !judge.verdicts.find(&removal).is_empty();
    let lost = from.declared_anywhere(&loss.name).flat_map(|it| from.ancestry(it).chain([it]));
    let suspects = [
        removal,
        Suspects::new(barring.clone(), &[Aspect::Rule]).of_kinds(&[Added, Changed]),
        Suspects::new([path, barring].concat(), &[Aspect::Whole]),
        Suspects::new(pair.from.keys(pair.old.world, lost), &[Aspect::Supertypes, Aspect::Whole]),
    ];
    judge.verdicts.blame(Harm::to(pair.new, (!is_own).then(|| reason.clone())), &suspects);
}

/// A long form narrows a select by dozens of rules that test types, and each tool words them in its
/// own way. Their changes become one, or none if the type takes the same values as before.
fn join_rules<'a>(judge: &mut Judge<'a, '_>, pair: Pair<'a>, takes_all: bool) {
    let meanings = judge.meanings;
    let tests_only = |entry| {
        rules_of(meanings, entry, [entry.id])
            .iter()
            .all(|&it| meanings.terms().is_made_of_tests(it))
    };
    let positions = judge.verdicts.find(&Suspects::new([pair.key()], &[Aspect::Rule]));
    if positions.len() < 2 || !tests_only(pair.old) || !tests_only(pair.new) {
        return;
    }
    for position in positions {
        judge.verdicts.withdraw(position);
    }
    let gains = choices::losses(meanings, pair.flipped(), pair.new.id, pair.old.id);
    if !takes_all || !gains.is_empty() {
        let message = msg!(diff_narrowing_changed, owner = pair.new.name());
        let change = Change::of_pair(ChangeKind::Changed, pair, message).about(Aspect::Rule);
        let detail = (!gains.is_empty()).then(|| msg!(diff_now_takes, names = names_of(&gains)));
        judge.verdicts.add(detail.into_iter().fold(change, Change::with));
    }
}

fn names_of(losses: &[Loss]) -> Arg {
    let mut names: Vec<_> = losses.iter().map(|it| it.name.as_str()).collect();
    names.sort_unstable();
    names.dedup();
    some_of(&names)
}
