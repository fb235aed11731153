//! The changes of an entity's SUBTYPE OF, and of the attributes that it inherits through it.

use express_messages::{Arg, Message, msg};
use express_model::DeclId;
use express_syntax::compare::{Noun, pair_off};
use rustc_hash::FxHashSet;

use super::change::{Aspect, Change, ChangeKind};
use super::edition::{Entry, Pair};
use super::positions::{KeyedSlot, common, layout, lineage, some_of};
use super::spelling::lists;

pub(super) fn compare(pair: Pair<'_>, changes: &mut Vec<Change>) {
    let (mut old, mut new) = lists(pair, Noun::Supertype);
    if old.iter().map(|it| &it.0).eq(new.iter().map(|it| &it.0)) {
        return;
    }
    let [before, after] =
        [&old, &new].map(|list| Arg::names(list.iter().filter_map(|it| Some(it.1.name?.text()))));
    pair_off(&mut old, &mut new, |it| Some(it.0.clone()));
    let change = match (&old[..], &new[..]) {
        ([], [added]) => Change::added(pair, &added.1),
        ([removed], []) => Change::removed(pair, &removed.1),
        _ => {
            let message =
                msg!(diff_supertypes_changed, owner = pair.new.name(), old = before, new = after);
            let change = Change::of_pair(ChangeKind::Changed, pair, message);
            Change {
                member: new.first().or(old.first()).and_then(|it| Some(it.1.name?.text().into())),
                ..change.about(Aspect::Supertypes)
            }
        }
    };
    changes.push(match Inheritance::of(pair) {
        Some(inheritance) => inheritance.judge(change),
        None => change.shifting(pair),
    });
}

struct Inheritance<'a> {
    pair: Pair<'a>,
    /// The ancestors of only the old entity, and of only the new.
    lost: Vec<DeclId>,
    gained: Vec<DeclId>,
    layouts: [Vec<KeyedSlot>; 2],
}

impl<'a> Inheritance<'a> {
    fn of(pair: Pair<'a>) -> Option<Self> {
        let only_old = |pair: Pair<'_>| {
            let mut ancestors = lineage(pair.from, pair.old)?;
            ancestors.retain(|&it| {
                pair.forward(it).is_none_or(|it| !pair.new.model.is_a(pair.new.id, it))
            });
            Some(ancestors)
        };
        let layouts = [layout(pair.from, pair.old)?, layout(pair.to, pair.new)?];
        Some(Self { pair, lost: only_old(pair)?, gained: only_old(pair.flipped())?, layouts })
    }

    fn judge(&self, mut change: Change) -> Change {
        let (pair, [old, new]) = (self.pair, &self.layouts);
        let (before, after) = (common(old, new), common(new, old));
        let kept: FxHashSet<&str> = before.iter().copied().collect();
        // What the other ancestors gain or lose is reported on them.
        let only = |layout: &[KeyedSlot], entry: Entry<'a>, owners: &[DeclId]| -> Vec<&'a str> {
            let owners: FxHashSet<_> = owners.iter().collect();
            let attrs =
                layout.iter().filter(|it| !kept.contains(&*it.key)).map(|it| &entry.model[it.id]);
            attrs.filter(|it| owners.contains(&it.owner)).map(|it| &*it.name).collect()
        };
        let (lost, gained) = (only(old, pair.old, &self.lost), only(new, pair.new, &self.gained));
        if !lost.is_empty() {
            change = change.with(msg!(diff_loses_attributes, names = some_of(&lost)));
        }
        if !gained.is_empty() {
            change = change.with(msg!(diff_gains_attributes, names = some_of(&gained)));
        }
        if !lost.is_empty() || !gained.is_empty() || before != after {
            return change.shifting(pair);
        }
        change.breaking_because(self.lost_kinship())
    }

    fn lost_kinship(&self) -> Option<Message> {
        let pair = self.pair;
        let ancestor = self.lost.iter().rev().find_map(|&it| pair.forward(it))?;
        Some(msg!(diff_no_longer_a, name = &*pair.new.model[ancestor].name))
    }
}
