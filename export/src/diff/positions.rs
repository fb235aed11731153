//! The order of an instance's values in an exchange file, and the entities that a change to it affects.

use express_messages::{Arg, msg};
use express_model::{AttrId, DeclId};
use rustc_hash::FxHashSet;

use super::change::Change;
use super::edition::{Edition, Entry, Pair};

/// How many names a message lists.
const MOST_NAMED: usize = 3;

/// The entity's ancestors and then itself. None once the allowance of steps is used up.
pub(super) fn lineage(edition: &Edition<'_>, entry: Entry<'_>) -> Option<Vec<DeclId>> {
    let lineage = edition.spend(1).then(|| entry.model.lineage(entry.id))?;
    let steps = lineage.iter().map(|&it| 1 + entry.model.own_attributes(it).count());
    edition.spend(steps.sum()).then_some(lineage)
}

/// A slot's attribute, with the key by which the other edition's is found.
pub(super) struct KeyedSlot {
    pub(super) key: String,
    pub(super) id: AttrId,
}

pub(super) fn layout(edition: &Edition<'_>, entry: Entry<'_>) -> Option<Vec<KeyedSlot>> {
    // The layout costs as many steps as the lineage, which counts them.
    lineage(edition, entry)?;
    let attrs = entry.model.layout(entry.id).into_iter().map(|slot| slot.attr);
    Some(attrs.map(|id| KeyedSlot { key: edition.attribute_key(entry.world, id), id }).collect())
}

/// The keys of `slots` that `others` has too.
pub(super) fn common<'a>(slots: &'a [KeyedSlot], others: &[KeyedSlot]) -> Vec<&'a str> {
    let others: FxHashSet<&str> = others.iter().map(|it| it.key.as_str()).collect();
    slots.iter().map(|it| it.key.as_str()).filter(|it| others.contains(it)).collect()
}

/// The new entity and those below it that the old edition has too, without `spared` and those below
/// them. None once the allowance of steps is used up.
pub(super) fn heirs(pair: Pair<'_>, spared: &FxHashSet<DeclId>) -> Option<Vec<DeclId>> {
    let mut found = vec![pair.new.id];
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(entity) = found.get(next).and_then(|&it| pair.new.model.entity(it)) {
        pair.to.spend(1 + entity.subtypes.len()).then_some(())?;
        found
            .extend(entity.subtypes.iter().filter(|&&it| !spared.contains(&it) && seen.insert(it)));
        next += 1;
    }
    found.retain(|&it| pair.backward(it).is_some());
    Some(found)
}

/// Those of the [`heirs`] that can have instances of their own.
pub(super) fn concrete_heirs(pair: Pair<'_>, spared: &FxHashSet<DeclId>) -> Option<Vec<String>> {
    let model = pair.new.model;
    let heirs = heirs(pair, spared)?.into_iter();
    let concrete = heirs.filter(|&it| model.entity(it).is_some_and(|it| !it.is_abstract));
    Some(concrete.map(|it| model[it].name.to_string()).collect())
}

/// The first few names, and the count of the rest.
pub(super) fn some_of(names: &[impl std::fmt::Display]) -> Arg {
    let list = Arg::names(names.iter().take(MOST_NAMED));
    match names.len().saturating_sub(MOST_NAMED) {
        0 => list,
        more => msg!(list_and_more, list, more).into(),
    }
}

impl Change {
    /// Marks the change as the cause that the entity's values are listed differently.
    pub(super) fn shifting(mut self, pair: Pair<'_>) -> Self {
        let entity = pair.new.name();
        let detail = match heirs(pair, &FxHashSet::default()) {
            Some(heirs) => {
                self.shifted.extend(heirs.iter().map(|&it| pair.new.model[it].name.to_string()));
                msg!(diff_shifts, entity, subtypes = heirs.len() - 1)
            }
            None => {
                self.shifted.push(entity.to_owned());
                msg!(diff_shifts_uncounted, entity)
            }
        };
        self.breaking_because(Some(detail))
    }
}
