//! Attributes that went to a supertype or came down from one.

use express_messages::msg;
use express_model::{AttrId, AttrKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::attribute_pairing::{Attribute, Shared, attributes};
use super::attributes::Entity;
use super::change::{Change, ChangeKind, subject};
use super::edition::Pair;
use super::positions::{concrete_heirs, some_of};

pub(super) struct Moves<'a, 'p> {
    shared: &'p Shared,
    /// The supertypes' attributes for which a change already lists the other entities affected.
    told: FxHashSet<(usize, usize, AttrId)>,
    /// The attributes of the entities met so far, by edition and entry.
    parts: FxHashMap<(usize, usize), Vec<Attribute<'a>>>,
}

impl<'a, 'p> Moves<'a, 'p> {
    pub(super) fn new(shared: &'p Shared) -> Self {
        Self { shared, told: FxHashSet::default(), parts: FxHashMap::default() }
    }

    /// `displaced` are the attributes that changed places, if that is known.
    pub(super) fn change(
        &mut self,
        entity: Entity<'a, '_>,
        ids: [AttrId; 2],
        displaced: Option<&FxHashSet<&str>>,
    ) -> Option<Change> {
        let (pair, [one, other]) = (entity.pair, entity.attrs(ids));
        let owners = Pair {
            old: pair.from.entry(pair.old.world, one.owner)?,
            new: pair.to.entry(pair.new.world, other.owner)?,
            ..pair
        };
        let keys = [(0, owners.old.number), (1, owners.new.number)];
        for (key, entry) in keys.into_iter().zip([owners.old, owners.new]) {
            self.parts.entry(key).or_insert_with(|| attributes(entry));
        }
        let [old, new] = [0, 1].map(|side| {
            let list = &self.parts[&keys[side]];
            list.get(list.partition_point(|it| it.id < ids[side]))
        });
        let (old, new) = (old?, new?);
        let (from, to) = (pair.old.model, pair.new.model);
        let (source, target) = (from[one.root].owner, to[other.root].owner);
        let subject = subject(owners.old, &old.part, &from[source].name);
        let is_upward = target != pair.new.id;
        let message = match &*to[target].name {
            name if is_upward => msg!(diff_moved_up, subject, name),
            name if pair.forward(source).is_none_or(|it| to.is_a(target, it)) => {
                msg!(diff_moved_down, subject, name)
            }
            name => msg!(diff_no_longer_inherited, subject, name),
        };
        let mut change =
            Change::of_part(ChangeKind::Moved, owners, [Some(&old.part), Some(&new.part)], message);
        (change.schema, change.declaration) =
            (pair.new.schema_name().into(), pair.new.name().into());
        if let Some([old, new]) = entity.difference(owners, [old, new]) {
            change = change.with(msg!(diff_also_changed, old, new));
        }
        let is_written = to[other.root].kind == AttrKind::Explicit;
        if is_written && displaced.is_none_or(|it| it.contains(&*other.name.to_ascii_uppercase())) {
            change = change.shifting(pair);
        }
        if is_written {
            let (side, pair, root) =
                if is_upward { (1, pair, other.root) } else { (0, pair.flipped(), one.root) };
            change = self.with_others(change, side, pair, root);
        }
        Some(change)
    }

    /// Adds the other entities that have the attribute `root` in `pair`'s new edition and not in its old.
    fn with_others(
        &mut self,
        mut change: Change,
        side: usize,
        pair: Pair<'a>,
        root: AttrId,
    ) -> Change {
        let (owner, world) = (pair.new.model[root].owner, pair.new.world);
        let (Some((subtypes, true)), Some(supertype)) =
            (self.shared[side].get(&(world, root)), pair.flipped().beside(owner))
        else {
            return change;
        };
        if !self.told.insert((side, world, root)) {
            return change;
        }
        let others = concrete_heirs(supertype.flipped(), subtypes);
        let others = others.unwrap_or_else(|| vec![supertype.old.name().to_owned()]);
        if others.is_empty() {
            return change;
        }
        let names = some_of(&others);
        change.shifted.extend(others);
        change.breaking_because(Some(if side == 1 {
            msg!(diff_others_gain, names)
        } else {
            msg!(diff_others_lose, names)
        }))
    }
}
