//! The changes of defined types, enumerations and selects.

use std::cell::LazyCell;

use express_messages::msg;
use express_model::{Def, Ty, TypeBody, TypeDef};
use express_syntax::compare::{Noun, Part, pair_off, pair_off_unique};

use super::change::{Change, ChangeKind, changed_from, title};
use super::edition::{Edition, Pair};
use super::renames::are_alike;
use super::spelling::{Difference, difference, lists, quotes};
use super::values::{Values, choices};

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

pub(super) fn compare(pair: Pair<'_>, changes: &mut Vec<Change>) {
    let [Some(old), Some(new)] = [pair.old, pair.new].map(|it| it.model.type_def(it.id)) else {
        return;
    };
    changes.extend(underlying(pair, old, new));
    match (&old.body, &new.body) {
        (TypeBody::Enumeration(_), TypeBody::Enumeration(_)) => items(pair, changes),
        (TypeBody::Select { .. }, TypeBody::Select { .. }) => members(pair, changes),
        _ => {}
    }
}

fn underlying<'a>(pair: Pair<'a>, old: &'a TypeDef, new: &'a TypeDef) -> Option<Change> {
    let [one, other] = [pair.old, pair.new].map(|it| it.parts(&[Noun::UnderlyingType]).pop());
    let (one, other) = (one?, other?);
    if difference(pair, &one, &other) == Difference::None {
        return None;
    }
    let (old_ty, new_ty) = (Ty::Named(pair.old.id), Ty::Named(pair.new.id));
    let values = Values::of(pair, &one, &other);
    let stay_valid = match (&old.body, &new.body) {
        (TypeBody::Defined(old), TypeBody::Defined(new)) => values.stay_valid(old, new),
        // The list is judged item by item.
        (one, other) if std::mem::discriminant(one) == std::mem::discriminant(other) => {
            old.base.is_none_or(|base| new.base.is_some() && pair.forward(base) == new.base)
        }
        _ => match (pair.old.model.shape(&old_ty), pair.new.model.shape(&new_ty)) {
            (&Ty::Named(old), &Ty::Named(new)) => values.constructed(old, new),
            _ => false,
        },
    };
    let message = changed_from(title(pair.new), quotes(pair, &one, &other));
    let change = Change::of_part(ChangeKind::Changed, pair, [Some(&one), Some(&other)], message);
    Some(change.breaking_because((!stay_valid).then(|| msg!(diff_values_do_not_fit))))
}

fn text<'a>(part: &Part<'a>) -> &'a str {
    part.name.map_or("", |it| it.text())
}

fn items(pair: Pair<'_>, changes: &mut Vec<Change>) {
    let (mut old, mut new) = lists(pair, Noun::Item);
    let kept = pair_off(&mut old, &mut new, |it| Some(it.0.clone()));
    for ((_, one), (_, other)) in &kept {
        if !text(one).eq_ignore_ascii_case(text(other)) {
            changes.push(Change::renamed(pair, one, other).breaking_if(true));
        }
    }
    if !kept.is_sorted_by_key(|(_, (_, part))| part.place.start()) {
        let message = msg!(diff_items_reordered, owner = pair.new.name());
        changes.push(Change::of_pair(ChangeKind::Changed, pair, message));
    }
    for (_, part) in &old {
        let change = Change::removed(pair, part);
        changes.push(match pair.new.model.enum_item(pair.new.id, text(part)) {
            Some(_) => change.with(msg!(diff_still_allowed)),
            None => change.breaking_if(true),
        });
    }
    changes.extend(new.iter().map(|it| Change::added(pair, &it.1)));
}

fn members(pair: Pair<'_>, changes: &mut Vec<Change>) {
    let (mut old, mut new) = lists(pair, Noun::Item);
    pair_off(&mut old, &mut new, |it| Some(it.0.clone()));
    let (model, choices) = (pair.old.model, LazyCell::new(|| choices(pair.flipped(), pair.new.id)));
    for (_, part) in &old {
        let member = model.lookup(model[pair.old.id].schema, None, text(part)).decl();
        let is_allowed = member
            .zip(choices.as_ref())
            .is_some_and(|(member, choices)| Values::new(pair).is_among(member, choices));
        let change = Change::removed(pair, part);
        changes.push(if is_allowed {
            change.with(msg!(diff_still_allowed))
        } else {
            change.breaking_if(true)
        });
    }
    changes.extend(new.iter().map(|it| Change::added(pair, &it.1)));
}
