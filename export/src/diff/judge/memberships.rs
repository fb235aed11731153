//! Whether a rule asks which types a value has, and may now get another answer.

use express_model::{DeclId, Model, Ty};
use rustc_hash::FxHashSet;

use super::context::Judge;
use super::verdicts::Suspects;
use crate::diff::change::{Aspect, ChangeKind};
use crate::diff::edition::{Edition, Entry, Key, Pair};
use crate::diff::meaning::Fact;

pub(super) fn judge(judge: &mut Judge<'_, '_>) {
    let meanings = judge.meanings;
    let (old, new) = (meanings.old, meanings.new);
    let mut sources: Vec<Entry<'_>> = Vec::new();
    for edition in [old, new] {
        let types = edition.entries.iter().filter(|it| it.is_used && it.kind().is_named_type());
        sources.extend(types.filter(|&&it| is_linked_anew(judge, edition, it)));
    }
    // Only a type above one whose links have changed can have other values.
    let mut suspects: FxHashSet<Key> = FxHashSet::default();
    for edition in [old, new] {
        let links = Links::of(edition);
        let keys = sources.iter().map(|&it| meanings.edition(it).key_of(it));
        let starts = keys.filter_map(|it| meanings.entry_in(edition, it));
        suspects
            .extend(links.above(starts).into_iter().map(|it| edition.key_of(edition.entries[it])));
    }
    let mut suspects = Vec::from_iter(suspects);
    suspects.sort_unstable();
    for key in suspects {
        judge_type(judge, key);
    }
    renamed_types(judge);
    roles(judge);
}

/// What is directly below an entity or a type: its subtypes, its members, or nothing.
fn below(model: &Model, id: DeclId) -> Vec<DeclId> {
    let shape = model.select(&Ty::Named(id)).and(model.definitions(Some(id)).nth(1));
    let members = model.relatives(id).flat_map(|it| model.own_members(it)).copied();
    model.subtypes(id).iter().copied().chain(members).chain(shape).collect()
}

/// Whether the declaration has other things directly below it than its counterpart, or has none.
fn is_linked_anew<'a>(judge: &Judge<'a, '_>, edition: &'a Edition<'a>, entry: Entry<'a>) -> bool {
    let other = if entry.is_old { judge.meanings.new } else { judge.meanings.old };
    let keys = |edition: &Edition<'_>, entry: Entry<'_>| {
        edition
            .keys(entry.world, below(entry.model, entry.id))
            .into_iter()
            .collect::<FxHashSet<_>>()
    };
    Pair::of(edition, other, entry.number)
        .is_none_or(|it| keys(edition, entry) != keys(other, it.new))
}

/// For each entry, the numbers of those that are directly above it.
struct Links(Vec<Vec<usize>>);

impl Links {
    fn of(edition: &Edition<'_>) -> Self {
        let mut above = vec![Vec::new(); edition.entries.len()];
        for entry in edition.entries.iter().filter(|it| it.kind().is_named_type()) {
            for lower in below(entry.model, entry.id)
                .into_iter()
                .filter_map(|it| edition.entry(entry.world, it))
            {
                above[lower.number].push(entry.number);
            }
        }
        Self(above)
    }

    fn above<'a>(&self, starts: impl Iterator<Item = Entry<'a>>) -> FxHashSet<usize> {
        let (mut found, mut pending) =
            (FxHashSet::default(), Vec::from_iter(starts.map(|it| it.number)));
        while let Some(number) = pending.pop() {
            if found.insert(number) {
                pending.extend(&self.0[number]);
            }
        }
        found
    }
}

/// All that is below the declaration at any depth, with itself.
fn descendants(edition: &Edition<'_>, top: Option<Entry<'_>>) -> Option<FxHashSet<Key>> {
    let Some(top) = top else { return Some(FxHashSet::default()) };
    let (mut found, mut pending) = (FxHashSet::default(), vec![top.id]);
    while let Some(id) = pending.pop() {
        if edition.key(top.world, id).is_some_and(|it| found.insert(it)) {
            let lower = below(top.model, id);
            edition.spend(1 + lower.len()).then_some(())?;
            pending.extend(lower);
        }
    }
    Some(found)
}

fn judge_type(judge: &mut Judge<'_, '_>, key: Key) {
    let meanings = judge.meanings;
    let (old, new) = (meanings.entry_in(meanings.old, key), meanings.entry_in(meanings.new, key));
    let name = meanings.entry(key).name();
    let worlds = 0..meanings.new.worlds.len();
    let is_observed = |world| {
        let has = |fact| judge.dependencies().has(world, fact);
        new.is_some_and(|it| it.world == world && has(Fact::Membership(it.id)))
            || has(Fact::AllNames)
            || has(Fact::ComputedNames) && has(Fact::word(name))
    };
    if !worlds.into_iter().any(is_observed) {
        return;
    }
    let both = descendants(meanings.old, old).zip(descendants(meanings.new, new));
    let is_value = |&&key: &&Key| {
        let is_in_both = meanings
            .entry_in(meanings.old, key)
            .and(meanings.entry_in(meanings.new, key))
            .is_some();
        let entry = meanings.entry_in(meanings.old, key);
        is_in_both
            && entry.is_some_and(|it| {
                it.model
                    .entity(it.id)
                    .map_or(below(it.model, it.id).is_empty(), |it| !it.is_abstract)
            })
    };
    let (mut moved, near): (Vec<Key>, Vec<Key>) = match &both {
        Some((old, new)) => (
            old.symmetric_difference(new).filter(is_value).copied().collect(),
            old.union(new).copied().collect(),
        ),
        None => (vec![key], vec![key]),
    };
    moved.sort_unstable();
    let Some(witness) = moved.iter().find_map(|&it| meanings.entry_in(meanings.new, it)) else {
        return;
    };

    // The cause is a new or a lost link between something that moved and the type.
    let differing: Vec<Key> =
        both.iter().flat_map(|(old, new)| old.symmetric_difference(new)).copied().collect();
    let names = differing.iter().map(|&it| meanings.entry(it).name());
    let links = [
        Suspects::new(differing.clone(), &[Aspect::Supertypes]),
        Suspects::new(family(judge, &near), &[Aspect::Choice]).named(names),
    ];
    let mut causes: Vec<_> =
        links.into_iter().filter(|it| !judge.verdicts.find(it).is_empty()).collect();
    if causes.is_empty() {
        let types = near.iter().copied().filter(|&it| {
            it == key || matches!(meanings.entry(it).kind(), express_model::DeclKind::Type(_))
        });
        causes.push(Suspects::new(family(judge, &types.collect::<Vec<_>>()), &[Aspect::Whole]));
    }
    let owner = new.filter(|it| it.world == witness.world).unwrap_or(witness);
    let direct = Vec::from_iter(
        new.filter(|it| it.world == owner.world)
            .map(|it| Fact::Membership(it.id))
            .into_iter()
            .chain([Fact::AllNames]),
    );
    for cause in causes {
        judge.blame_if_observed(owner, &[&direct], std::slice::from_ref(&cause));
        judge.blame_if_observed(owner, &[&[Fact::ComputedNames], &[Fact::word(name)]], &[cause]);
    }
}

/// The declarations, with the bases and extensions that they have in either edition.
fn family(judge: &Judge<'_, '_>, keys: &[Key]) -> Vec<Key> {
    let meanings = judge.meanings;
    let relatives = |edition: &Edition<'_>, key| {
        meanings.entry_in(edition, key).map(|it| edition.keys(it.world, it.model.relatives(it.id)))
    };
    keys.iter()
        .flat_map(|&key| [relatives(meanings.old, key), relatives(meanings.new, key)])
        .flatten()
        .flatten()
        .collect()
}

/// A name that is put together at run time does not follow its type to a new name.
fn renamed_types(judge: &mut Judge<'_, '_>) {
    let pairs = Pair::all(judge.meanings.old, judge.meanings.new);
    for pair in pairs.filter(|it| it.new.kind().is_named_type()) {
        let words = [pair.old, pair.new].map(|it| Fact::word(it.name()));
        if words[0] != words[1] {
            let suspects = Suspects::new([pair.key()], &[Aspect::Whole]);
            judge.blame_if_observed(pair.new, &[&[Fact::ComputedNames], &words], &[suspects]);
        }
    }
}

/// ROLESOF spells out the names of attributes and of the entities that declare them.
fn roles(judge: &mut Judge<'_, '_>) {
    let is_respelt = |it: &crate::diff::change::Change| {
        it.aspect == Aspect::Attribute && matches!(it.kind, ChangeKind::Moved | ChangeKind::Renamed)
    };
    let changed = judge
        .verdicts
        .all()
        .filter(|it| is_respelt(it.1))
        .filter_map(|it| Some((judge.verdicts.entry(it.1)?, it.1.member.clone()?)));
    for (owner, name) in changed.collect::<Vec<_>>() {
        let suspects =
            Suspects::new([Key::New(owner.number)], &[Aspect::Attribute]).named([&*name]);
        let model = owner.model;
        let may_refer = model.attribute(owner.id, &name).attr().is_none_or(|it| {
            model
                .classes(model.shape(&model[it].ty).innermost())
                .contains(express_model::Classes::ENTITY)
        });
        if may_refer {
            judge.blame_if_observed(owner, &[&[Fact::Roles]], &[suspects]);
        }
    }
}
