//! The list of changes, and the blame that is put on them.

use express_messages::{Message, msg};
use express_syntax::compare::Part;
use rustc_hash::FxHashMap;

use crate::diff::change::{Aspect, Change, ChangeKind, subject, title};
use crate::diff::edition::{Entry, Key};
use crate::diff::meaning::{Code, Meanings};

/// A way in which the new edition may refuse what the old one allowed.
pub(super) struct Harm<'a> {
    /// The declaration of the new edition that refuses.
    pub(super) owner: Entry<'a>,
    /// Its rule, if it is one.
    pub(super) part: Option<Part<'a>>,
    /// Missing if the change speaks for itself, as a new rule does.
    pub(super) reason: Option<Message>,
    /// The other declarations whose findings the harm may explain.
    pub(super) affected: Vec<&'a str>,
}

impl<'a> Harm<'a> {
    pub(super) fn to(owner: Entry<'a>, reason: impl Into<Option<Message>>) -> Self {
        Self { owner, part: None, reason: reason.into(), affected: Vec::new() }
    }
}

/// Some of the changes in some declarations.
#[derive(Clone)]
pub(super) struct Suspects {
    keys: Vec<Key>,
    aspects: &'static [Aspect],
    kinds: Option<&'static [ChangeKind]>,
    /// An empty name stands for a member that has none.
    members: Option<Vec<String>>,
}

impl Suspects {
    pub(super) fn new(keys: impl Into<Vec<Key>>, aspects: &'static [Aspect]) -> Self {
        Self { keys: keys.into(), aspects, kinds: None, members: None }
    }

    /// The things that code names, which is why its meaning may change while its words do not.
    pub(super) fn mentioned_in<'c>(codes: impl IntoIterator<Item = &'c Code>) -> Self {
        let mentions = codes.into_iter().flat_map(|it| &it.mentions);
        let (keys, members): (Vec<_>, Vec<_>) =
            mentions.map(|it| (it.0, it.1.as_deref().unwrap_or_default())).unzip();
        Self::new(keys, &[Aspect::Whole, Aspect::Attribute, Aspect::Choice]).named(members)
    }

    pub(super) fn of_kinds(self, kinds: &'static [ChangeKind]) -> Self {
        Self { kinds: Some(kinds), ..self }
    }

    pub(super) fn named<'n>(self, members: impl IntoIterator<Item = &'n str>) -> Self {
        Self { members: Some(members.into_iter().map(str::to_owned).collect()), ..self }
    }

    fn include(&self, change: &Change) -> bool {
        let names = [change.member.as_deref().or(Some("")), change.old_name.as_deref()];
        let is_named =
            |member: &String| names.iter().flatten().any(|it| it.eq_ignore_ascii_case(member));
        self.aspects.contains(&change.aspect)
            && self.kinds.is_none_or(|it| it.contains(&change.kind))
            && self.members.as_ref().is_none_or(|it| it.iter().any(is_named))
    }
}

pub(super) struct Verdicts<'a, 'm> {
    meanings: &'m Meanings<'a>,
    /// A change that is withdrawn leaves a gap, so that the others keep their positions.
    changes: Vec<Option<Change>>,
    positions: FxHashMap<Key, Vec<usize>>,
    /// The changes that were made for harms with no other cause, by declaration and by rule.
    unexplained: FxHashMap<(Key, Option<u32>), usize>,
}

impl<'a, 'm> Verdicts<'a, 'm> {
    pub(super) fn new(meanings: &'m Meanings<'a>, changes: Vec<Change>) -> Self {
        let (positions, unexplained) = Default::default();
        let mut verdicts = Self { meanings, changes: Vec::new(), positions, unexplained };
        for change in changes {
            verdicts.add(change);
        }
        verdicts
    }

    pub(super) fn add(&mut self, change: Change) -> usize {
        if let Some(entry) = self.entry(&change) {
            let key = self.meanings.edition(entry).key_of(entry);
            self.positions.entry(key).or_default().push(self.changes.len());
        }
        self.changes.push(Some(change));
        self.changes.len() - 1
    }

    pub(super) fn entry(&self, change: &Change) -> Option<Entry<'a>> {
        let (is_old, number) = change.entry?;
        Some(if is_old { self.meanings.old } else { self.meanings.new }.entries[number])
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (usize, &Change)> {
        self.changes.iter().enumerate().filter_map(|(at, it)| Some((at, it.as_ref()?)))
    }

    pub(super) fn find(&self, suspects: &Suspects) -> Vec<usize> {
        let all = suspects.keys.iter().filter_map(|it| self.positions.get(it)).flatten().copied();
        let mut found: Vec<_> = all
            .filter(|&at| self.changes[at].as_ref().is_some_and(|it| suspects.include(it)))
            .collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    pub(super) fn withdraw(&mut self, position: usize) -> Option<Change> {
        self.changes[position].take()
    }

    /// Blames the changes of the first of the `suspects` that has any.
    pub(super) fn blame(&mut self, harm: Harm<'a>, suspects: &[Suspects]) {
        let found = suspects.iter().map(|it| self.find(it)).find(|it| !it.is_empty());
        for position in found.unwrap_or_else(|| vec![self.change_for(&harm)]) {
            self.mark(
                position,
                harm.reason.clone(),
                harm.affected.iter().copied().chain([harm.owner.name()]),
            );
        }
    }

    /// A change keeps the first reason that it is given.
    pub(super) fn mark<'n>(
        &mut self,
        position: usize,
        reason: Option<Message>,
        affected: impl IntoIterator<Item = &'n str>,
    ) {
        let Some(mut change) = self.changes[position].take() else { return };
        if !change.is_breaking {
            change = change.breaking_because(reason).breaking_if(true);
        }
        change.affected.extend(affected.into_iter().map(str::to_ascii_uppercase));
        self.changes[position] = Some(change);
    }

    fn change_for(&mut self, harm: &Harm<'a>) -> usize {
        let Harm { owner, part, .. } = harm;
        let key = (Key::New(owner.number), part.as_ref().map(|it| it.place.start().into()));
        if let Some(&position) = self.unexplained.get(&key) {
            return position;
        }
        let subject =
            part.as_ref().map_or_else(|| title(*owner), |it| subject(*owner, it, owner.name()));
        let change = Change {
            member: part.as_ref().and_then(|it| Some(it.name?.text().to_owned())),
            old: self.meanings.counterpart(*owner).map(Entry::location),
            new: Some(part.as_ref().map_or(owner.location(), |it| owner.location_of(it.place))),
            ..Change::of(ChangeKind::Changed, *owner, msg!(diff_changed_indirectly, subject))
        };
        // It is no suspect for other harms, so it stays out of `positions`.
        self.changes.push(Some(if part.is_some() { change.about(Aspect::Rule) } else { change }));
        self.unexplained.insert(key, self.changes.len() - 1);
        self.changes.len() - 1
    }

    /// Says why a change that looks harmful is not. A library's change is kept only if it is breaking.
    pub(super) fn finish(mut self) -> Vec<Change> {
        use ChangeKind::*;
        let changes = std::mem::take(&mut self.changes);
        let explained = |change: Change| {
            let entry = self.entry(&change);
            if change.is_breaking {
                return Some(change);
            }
            let is_global_rule =
                entry.is_some_and(|it| matches!(it.kind(), express_model::DeclKind::Rule));
            let detail = match (change.aspect, change.kind) {
                (Aspect::Rule, Added | Changed) => Some(msg!(diff_old_files_comply)),
                (Aspect::Whole, Added | Changed) if is_global_rule => {
                    Some(msg!(diff_old_files_comply))
                }
                (Aspect::Subtypes, _) => Some(msg!(diff_no_combination_lost)),
                (Aspect::Choice, Removed) => Some(msg!(diff_no_value_lost)),
                _ => None,
            };
            let other = entry.and_then(|it| self.meanings.counterpart(it));
            let is_compared =
                entry.is_none_or(|it| it.is_compared) || other.is_some_and(|it| it.is_compared);
            is_compared.then(|| detail.into_iter().fold(change, Change::with))
        };
        changes.into_iter().flatten().filter_map(explained).collect()
    }
}
