//! The changes of defined types, enumerations and selects.

use express_messages::msg;
use express_model::{Def, TypeBody};
use express_syntax::compare::{Noun, Part, pair_off, pair_off_unique};

use super::change::{Aspect, Change, ChangeKind, changed_from, title};
use super::edition::{Edition, Pair};
use super::meaning::{Meanings, Piece};
use super::renames::are_alike;
use super::spelling::{are_spelt_alike, lists, quotes};

/// An item counts as renamed if one of a like name follows the same item.
pub(super) fn note_renamed_items<'src>(old: &mut Edition<'src>, new: &Edition<'src>) {
    let mut renamed = Vec::new();
    for pair in Pair::all(old, new) {
        let lists = [pair.old, pair.new].map(|it| it.model.own_enum_items(it.id));
        let [mut before, mut after] =
            [0, 1].map(|side| (0..lists[side].len()).map(|at| (side, at)).collect());
        let name = |side: usize, at: usize| lists[side][at].to_ascii_uppercase();
        pair_off(&mut before, &mut after, |&(side, at)| Some(name(side, at)));
        let place = |&(side, at): &(usize, usize)| Some(at.checked_sub(1).map(|it| name(side, it)));
        for ((_, one), (_, other)) in pair_off_unique(&mut before, &mut after, place) {
            if are_alike(&lists[0][one], &lists[1][other]) {
                let def = Def::EnumItem(pair.old.id, one as u32);
                renamed.push((pair.old.world, def, lists[0][one].clone(), lists[1][other].clone()));
            }
        }
    }
    for (world, def, name, new_name) in renamed {
        old.note_rename(world, def, &name, &new_name);
    }
}

pub(super) fn compare<'a>(meanings: &Meanings<'a>, pair: Pair<'a>, changes: &mut Vec<Change>) {
    let [Some(old), Some(new)] = [pair.old, pair.new].map(|it| it.model.type_def(it.id)) else {
        return;
    };
    let [Some(one), Some(other)] =
        [pair.old, pair.new].map(|it| it.parts(&[Noun::UnderlyingType]).pop())
    else {
        return;
    };
    let parts = [&one, &other];
    let difference = match (&old.body, &new.body) {
        (TypeBody::Defined(_), TypeBody::Defined(_)) => {
            meanings.difference(pair, parts, [Piece::Definition; 2])
        }
        _ => (!are_spelt_alike(pair, parts)).then(|| quotes(pair, &one, &other)),
    };
    let message = difference.map(|it| changed_from(title(pair.new), it));
    changes
        .extend(message.map(|it| Change::of_part(ChangeKind::Changed, pair, parts.map(Some), it)));
    if std::mem::discriminant(&old.body) == std::mem::discriminant(&new.body) {
        choices(pair, matches!(old.body, TypeBody::Enumeration(_)), changes);
    }
}

/// The items of an enumeration, which have an order, or the members of a select.
fn choices(pair: Pair<'_>, is_enumeration: bool, changes: &mut Vec<Change>) {
    let (mut old, mut new) = lists(pair, Noun::Item);
    let mut kept = pair_off(&mut old, &mut new, |it| Some(it.0.clone()));
    kept.retain(|_| is_enumeration);
    let text = |part: &Part<'_>| part.name.map(|it| it.text().to_ascii_uppercase());
    for ((_, one), (_, other)) in &kept {
        if text(one) != text(other) {
            changes.push(Change::renamed(pair, one, other));
        }
    }
    if !kept.is_sorted_by_key(|(_, (_, part))| part.place.start()) {
        let message = msg!(diff_items_reordered, owner = pair.new.name());
        changes.push(Change::of_pair(ChangeKind::Changed, pair, message).about(Aspect::Choice));
    }
    changes.extend(old.iter().map(|it| Change::removed(pair, &it.1)));
    changes.extend(new.iter().map(|it| Change::added(pair, &it.1)));
}
