//! The changes of an entity's own attributes.

use express_analysis::inspect::Describe;
use express_messages::msg;
use express_model::{Attr, AttrId, AttrKind};
use express_syntax::compare::{Noun, quote};

use super::attribute_pairing::{Attribute, Fates};
use super::change::{Change, ChangeKind, subject};
use super::edition::Pair;
use super::meaning::{Meanings, Piece};
use super::positions::some_of;

fn has_position(attr: &Attr) -> bool {
    attr.kind == AttrKind::Explicit && !attr.is_redeclaration
}

#[derive(Clone, Copy)]
pub(super) struct Entity<'a, 'r> {
    pub(super) pair: Pair<'a>,
    pub(super) meanings: &'r Meanings<'a>,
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
            let shifts = has_position(one) || has_position(other);
            changes.push(if shifts { change.shifting(pair) } else { change });
            return changes;
        }
        let quotes = self.difference(pair, [old, new]);
        changes.extend(quotes.map(|it| Change::changed(pair, &old.part, &new.part, it)));
        changes
    }

    /// `owners` are the entities that declare the two.
    pub(super) fn difference(
        self,
        owners: Pair<'a>,
        both: [&Attribute<'_>; 2],
    ) -> Option<[String; 2]> {
        self.meanings.difference(
            owners,
            both.map(|it| &it.part),
            both.map(|it| Piece::Attribute(it.id)),
        )
    }

    pub(super) fn removed(self, old: &Attribute<'_>, position: Option<usize>) -> Change {
        let change = Change::removed(self.pair, &old.part);
        if has_position(&self.pair.old.model[old.id]) {
            at(change, position).shifting(self.pair)
        } else {
            change
        }
    }

    pub(super) fn added(self, new: &Attribute<'_>, position: Option<usize>) -> Change {
        let mut change = Change::added(self.pair, &new.part);
        if new.part.noun != Noun::DerivedAttribute {
            change.message =
                msg!(diff_with_code, change = change.message, code = quote(&new.part.tokens()));
        }
        if has_position(&self.pair.new.model[new.id]) {
            at(change, position).shifting(self.pair)
        } else {
            change
        }
    }
}

fn at(mut change: Change, position: Option<usize>) -> Change {
    if let Some(position) = position {
        change.message = msg!(diff_at_position, change = change.message, position);
    }
    change
}
