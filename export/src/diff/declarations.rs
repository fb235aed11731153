//! Declarations that were added, removed, renamed or moved, or that changed their kind.

use std::cell::LazyCell;

use express_messages::{Message, msg};
use express_model::{DeclId, DeclKind, Ty};
use rustc_hash::FxHashSet;

use super::change::{Change, ChangeKind, noun, title};
use super::edition::{Edition, Entry, Pair};
use super::schemas::Schemas;

pub(super) fn compare<'a>(
    old: &'a Edition<'a>,
    new: &'a Edition<'a>,
    schemas: &Schemas<'_>,
    changes: &mut Vec<Change>,
) {
    let members = LazyCell::new(|| select_members(old));
    // Why it matters that the declaration's name is gone.
    let loss = |change: Change, entry: Entry<'_>| match entry.kind() {
        DeclKind::Entity(_) => change.breaking_if(can_have_instances(entry)),
        DeclKind::Type(_) if members.contains(&(entry.world, entry.id)) => {
            change.breaking_because(Some(msg!(diff_type_is_written)))
        }
        _ => change,
    };
    for entry in old.unpaired() {
        let change =
            Change::of(ChangeKind::Removed, entry, msg!(diff_removed, subject = title(entry)));
        changes.push(loss(Change { old: Some(entry.location()), ..change }, entry));
    }
    for pair in Pair::all(old, new) {
        let (subject, name) = (|| title(pair.old), pair.new.name());
        if !pair.old.name().eq_ignore_ascii_case(name) {
            let change = Change::of_pair(
                ChangeKind::Renamed,
                pair,
                msg!(diff_renamed, subject = subject(), name),
            );
            changes
                .push(loss(Change { old_name: Some(pair.old.name().into()), ..change }, pair.old));
        }
        if schemas.has_moved(pair) {
            let (old, new) = (pair.old.schema_name(), pair.new.schema_name());
            let message = msg!(diff_moved_between_schemas, subject = subject(), old, new);
            changes.push(
                Change::of_pair(ChangeKind::Moved, pair, message)
                    .breaking_because(left_behind(pair)),
            );
        }
        if !pair.is_of_one_kind() {
            let message = msg!(diff_other_kind, name, old = noun(pair.old), new = noun(pair.new));
            let is_breaking = pair.old.kind().is_named_type();
            changes
                .push(Change::of_pair(ChangeKind::Changed, pair, message).breaking_if(is_breaking));
        }
    }
    for entry in new.unpaired() {
        let change = Change::of(ChangeKind::Added, entry, msg!(diff_added, subject = title(entry)));
        changes.push(Change { new: Some(entry.location()), ..change });
    }
}

/// False for an abstract entity without subtypes.
pub(super) fn can_have_instances(entry: Entry<'_>) -> bool {
    entry.model.entity(entry.id).is_some_and(|it| !it.is_abstract || !it.subtypes.is_empty())
}

/// The types whose names an exchange file spells out: those in a select that are no selects,
/// and those that are defined as one of these.
fn select_members(edition: &Edition<'_>) -> FxHashSet<(usize, DeclId)> {
    let mut all = FxHashSet::default();
    for entry in &edition.entries {
        let model = entry.model;
        let members = model.own_members(entry.id).iter().copied();
        let named = members.filter(|&it| model.select(&Ty::Named(it)).is_none());
        all.extend(named.map(|it| (entry.world, it)));
    }
    let is_special_case = |entry: &&Entry<'_>| {
        entry.model.definitions(Some(entry.id)).any(|it| all.contains(&(entry.world, it)))
    };
    let special_cases: Vec<_> = edition.entries.iter().filter(is_special_case).collect();
    all.extend(special_cases.into_iter().map(|it| (it.world, it.id)));
    all
}

/// An entity that went to another schema, and that its old schema does not see.
fn left_behind(pair: Pair<'_>) -> Option<Message> {
    let (model, schema) = (pair.new.model, pair.old.schema_name());
    let mut homes = model.schemas_named(schema).iter();
    let is_seen =
        homes.any(|&it| model.lookup(it, None, pair.new.name()).decl() == Some(pair.new.id));
    (model.entity(pair.new.id).is_some() && !is_seen).then(|| msg!(diff_not_interfaced, schema))
}
