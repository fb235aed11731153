//! Puts the changes of each entity together.

use express_model::AttrId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::attribute_pairing::Paired;
use super::attributes::Entity;
use super::change::Change;
use super::edition::Pair;
use super::meaning::Meanings;
use super::moves::Moves;
use super::positions::{KeyedSlot, common, layout};
use super::{subtypes, supertypes};

pub(super) fn compare<'a>(meanings: &Meanings<'a>, paired: &Paired<'a>, changes: &mut Vec<Change>) {
    let (old, new) = (meanings.old, meanings.new);
    let mut moves = Moves::new(&paired.shared);
    for fates in &paired.entities {
        let Some(pair) = Pair::of(old, new, fates.entity) else { continue };
        let entity = Entity { pair, meanings };
        supertypes::compare(pair, changes);
        subtypes::compare(pair, changes);
        changes.extend(entity.reordering(fates));
        for (one, other) in &fates.kept {
            changes.extend(entity.kept(one, other));
        }
        if fates.removed.is_empty() && fates.added.is_empty() && fates.moved.is_empty() {
            continue;
        }
        let layouts = layout(old, pair.old).zip(layout(new, pair.new)).map(<[_; 2]>::from);
        let positions = layouts.as_ref().map(|it| it.each_ref().map(|it| positions(it)));
        let position = |side: usize, id| positions.as_ref()?[side].get(&id).copied();
        changes.extend(fates.removed.iter().map(|it| entity.removed(it, position(0, it.id))));
        changes.extend(fates.added.iter().map(|it| entity.added(it, position(1, it.id))));
        let displaced = layouts.as_ref().map(displaced);
        for &ids in &fates.moved {
            changes.extend(moves.change(entity, ids, displaced.as_ref()));
        }
    }
}

/// Counted from one.
fn positions(layout: &[KeyedSlot]) -> FxHashMap<AttrId, usize> {
    layout.iter().map(|it| it.id).zip(1..).collect()
}

/// The attributes of both editions that have another place among those.
fn displaced([old, new]: &[Vec<KeyedSlot>; 2]) -> FxHashSet<&str> {
    let places = common(old, new).into_iter().zip(common(new, old));
    places.filter(|(one, other)| one != other).flat_map(<[_; 2]>::from).collect()
}
