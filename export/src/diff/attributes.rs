//! The changes of an entity's own attributes.

use express_analysis::inspect::Describe;
use express_messages::{Message, msg};
use express_model::{Attr, AttrId, AttrKind, Bound, Def, Ty};
use express_syntax::compare::{Form, Noun, Part, quote};
use express_syntax::{Element, SyntaxKind};

use super::attribute_pairing::{Attribute, Fates};
use super::change::{Change, ChangeKind, subject};
use super::edition::Pair;
use super::positions::some_of;
use super::reach::Reach;
use super::spelling::{Difference, Speller, difference, quotes};
use super::values::{Values, sizes};

fn has_position(attr: &Attr) -> bool {
    attr.kind == AttrKind::Explicit && !attr.is_redeclaration
}

/// How many instances an inverse attribute wants to refer to its owner.
fn cardinality(attr: &Attr) -> (Bound, Bound) {
    match &attr.ty {
        Ty::Aggregate(aggregate) => sizes(aggregate),
        _ => (Bound::Literal(1), Bound::Literal(1)),
    }
}

/// Whether an attribute of the new model is an inverse that the instances of an old file may fail.
pub(super) fn limits_users(pair: Pair<'_>, attr: &Attr) -> bool {
    let is_new_leaf = |id| {
        pair.backward(id).is_none()
            && pair.new.model.entity(id).is_some_and(|it| it.subtypes.is_empty())
    };
    let (fewest, most) = cardinality(attr);
    let has_old_users = !matches!(*attr.ty.innermost(), Ty::Named(id) if is_new_leaf(id));
    attr.kind == AttrKind::Inverse
        && (fewest != Bound::Literal(0) || most != Bound::Open && has_old_users)
}

#[derive(Clone, Copy)]
pub(super) struct Entity<'a, 'r> {
    pub(super) pair: Pair<'a>,
    pub(super) reach: &'r Reach<'a>,
}

impl<'a> Entity<'a, '_> {
    pub(super) fn attrs(self, [old, new]: [AttrId; 2]) -> [&'a Attr; 2] {
        [&self.pair.old.model[old], &self.pair.new.model[new]]
    }

    pub(super) fn reordering(self, fates: &Fates<'_>) -> Option<Change> {
        let pair = self.pair;
        let mut before: Vec<_> = (fates.kept.iter())
            .filter(|(one, other)| self.attrs([one.id, other.id]).into_iter().all(has_position))
            .collect();
        before.sort_by_key(|it| it.0.id);
        let mut after = before.clone();
        after.sort_by_key(|it| it.1.id);
        let is_displaced = |&at: &usize| before[at].0.id != after[at].0.id;
        let span = (0..before.len()).find(is_displaced)?..=(0..before.len()).rfind(is_displaced)?;
        let (first, owner) = (after[*span.start()], pair.new.name());
        let [old, new] = [&before, &after].map(|list| {
            some_of(
                &list[span.clone()]
                    .iter()
                    .map(|it| &pair.new.model[it.1.id].name)
                    .collect::<Vec<_>>(),
            )
        });
        let (parts, message) =
            ([&first.0.part, &first.1.part], msg!(diff_reordered, owner, old, new));
        Some(Change::of_part(ChangeKind::Changed, pair, parts.map(Some), message).shifting(pair))
    }

    pub(super) fn kept(self, old: &Attribute<'_>, new: &Attribute<'_>) -> Vec<Change> {
        let (pair, [one, other]) = (self.pair, self.attrs([old.id, new.id]));
        let mut changes = Vec::new();
        let follows_its_root = one.is_redeclaration
            && pair.from.attribute_key(pair.old.world, one.root) == other.name.to_ascii_uppercase()
            && one.name.eq_ignore_ascii_case(&pair.old.model[one.root].name);
        if !one.name.eq_ignore_ascii_case(&other.name) && !follows_its_root {
            changes.push(Change::renamed(pair, &old.part, &new.part));
        }
        if one.kind != other.kind {
            let subject = subject(pair.old, &old.part, pair.new.name());
            let message = msg!(diff_attribute_became, subject, kind = other.kind.description());
            let change = Change::of_part(
                ChangeKind::Changed,
                pair,
                [Some(&old.part), Some(&new.part)],
                message,
            );
            changes.push(if has_position(one) || has_position(other) {
                change.shifting(pair)
            } else {
                change.breaking_because(self.harm(Values::new(pair), [old.id, new.id]))
            });
            return changes;
        }
        let change =
            || Change::changed(pair, &old.part, &new.part, quotes(pair, &old.part, &new.part));
        match difference(pair, &old.part, &new.part) {
            Difference::None => {}
            Difference::Wording => changes.push(change().with(msg!(diff_same_meaning))),
            Difference::Meaning => {
                changes.push(change().breaking_because(self.harm_of_change(pair, [old, new])));
            }
        }
        changes
    }

    /// `owners` are the entities that declare the two.
    pub(super) fn harm_of_change(
        self,
        owners: Pair<'a>,
        [old, new]: [&Attribute<'_>; 2],
    ) -> Option<Message> {
        let values = Values::of(owners, &old.part, &new.part);
        let [one, other] = self.attrs([old.id, new.id]);
        let derivation = |part: &Part<'_>, edition, entry| {
            Form::of(part.code.last().cloned(), &Speller::loose(edition, entry))
        };
        if [one.kind, other.kind] == [AttrKind::Derived; 2]
            && derivation(&old.part, owners.from, owners.old)
                == derivation(&new.part, owners.to, owners.new)
        {
            return None;
        }
        if one.kind != AttrKind::Inverse || other.kind != AttrKind::Inverse {
            return self.harm(values, [old.id, new.id]);
        }
        let users = |part: &Part<'_>, edition, entry| {
            let tokens = part.tokens();
            let start =
                tokens.iter().rposition(|it| it.kind() == SyntaxKind::OfKw).map_or(0, |it| it + 1);
            Form::of(
                tokens[start..].iter().copied().map(Element::Token),
                &Speller::exact(edition, entry),
            )
        };
        if users(&old.part, owners.from, owners.old) != users(&new.part, owners.to, owners.new) {
            return self.harm(values, [old.id, new.id]);
        }
        (!values.sizes_fit(cardinality(one), cardinality(other))).then(|| msg!(diff_limits_users))
    }

    /// Why an instance that had the one attribute may be invalid with the other.
    fn harm(self, values: Values<'a>, ids: [AttrId; 2]) -> Option<Message> {
        let [old, new] = self.attrs(ids);
        match (old.kind == AttrKind::Explicit, new.kind == AttrKind::Explicit) {
            (true, false) => Some(msg!(diff_must_be_starred)),
            (false, true) => Some(msg!(diff_must_be_given)),
            (true, true) if old.is_optional && !new.is_optional => Some(msg!(diff_must_be_given)),
            (true, true) => {
                (!values.stay_valid(&old.ty, &new.ty)).then(|| msg!(diff_values_do_not_fit))
            }
            _ if limits_users(self.pair, new) => Some(msg!(diff_limits_users)),
            _ => self.reach.reason(self.pair.new, Def::Attr(ids[1])),
        }
    }

    pub(super) fn removed(self, old: &Attribute<'_>, position: Option<usize>) -> Change {
        let (pair, attr) = (self.pair, &self.pair.old.model[old.id]);
        let change = Change::removed(pair, &old.part);
        if has_position(attr) {
            return at(change, position).shifting(pair);
        }
        let name = pair.from.attribute_key(pair.old.world, attr.root);
        match pair.new.model.attribute(pair.new.id, &name).attr() {
            Some(new) if attr.is_redeclaration && attr.kind != AttrKind::Inverse => {
                change.breaking_because(self.harm(Values::new(pair), [old.id, new]))
            }
            _ => change,
        }
    }

    pub(super) fn added(self, new: &Attribute<'_>, position: Option<usize>) -> Change {
        let (pair, attr) = (self.pair, &self.pair.new.model[new.id]);
        let mut change = Change::added(pair, &new.part);
        if new.part.noun != Noun::DerivedAttribute {
            change.message =
                msg!(diff_with_code, change = change.message, code = quote(&new.part.tokens()));
        }
        if has_position(attr) {
            return at(change, position).shifting(pair);
        }
        let name = &pair.new.model[attr.root].name;
        match pair.old.model.attribute(pair.old.id, name).attr() {
            Some(old) if attr.is_redeclaration => {
                change.breaking_because(self.harm(Values::new(pair), [old, new.id]))
            }
            _ => change.breaking_because(limits_users(pair, attr).then(|| msg!(diff_limits_users))),
        }
    }
}

fn at(mut change: Change, position: Option<usize>) -> Change {
    if let Some(position) = position {
        change.message = msg!(diff_at_position, change = change.message, position);
    }
    change
}
