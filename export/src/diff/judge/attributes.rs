//! Whether each attribute of an entity, with all that it inherits, still takes and gives the same.

use express_messages::{Message, msg};
use express_model::{AggregateKind, AttrId, AttrKind, Bound, Classes, DeclId, Slot, Ty};
use express_syntax::compare::pair_off;
use rustc_hash::FxHashMap;

use super::context::Judge;
use super::readings::{self, Origin, Reading};
use super::values::{Values, cardinality, is_unlimited};
use super::verdicts::{Harm, Suspects};
use crate::diff::change::Aspect;
use crate::diff::edition::{Edition, Entry, Key, Pair};
use crate::diff::meaning::{Fact, Piece, View};

/// An entity in both editions, with its ancestors.
pub(super) struct Class<'a> {
    pub(super) pair: Pair<'a>,
    pub(super) lineages: [Vec<DeclId>; 2],
    /// Of both lineages.
    pub(super) keys: Vec<Key>,
    fields: [Vec<Field>; 2],
}

/// An attribute as it holds for one entity.
#[derive(Clone)]
struct Field {
    /// Equal in both editions. The owner is there only if two attributes have the name.
    key: (String, Option<Key>),
    /// Its most special declaration.
    id: AttrId,
    slot: Option<Slot>,
}

fn fields(edition: &Edition<'_>, entry: Entry<'_>) -> Vec<Field> {
    let model = entry.model;
    let mut slots: FxHashMap<_, _> =
        model.layout(entry.id).into_iter().map(|it| (it.attr, it)).collect();
    let field = |id: AttrId| {
        let root = model[id].root;
        let is_alone = model
            .attribute(entry.id, &model[id].name)
            .attr()
            .is_some_and(|it| model[it].root == root);
        let owner = edition.key(entry.world, model[root].owner).filter(|_| !is_alone);
        Field {
            key: (edition.attribute_key(entry.world, root), owner),
            id,
            slot: slots.remove(&root),
        }
    };
    model.all_attributes(entry.id).into_iter().map(field).collect()
}

impl<'a> Class<'a> {
    pub(super) fn new(pair: Pair<'a>, lineages: [Vec<DeclId>; 2]) -> Self {
        let mut keys = pair.from.keys(pair.old.world, lineages[0].iter().copied());
        keys.extend(pair.to.keys(pair.new.world, lineages[1].iter().copied()));
        Self {
            pair,
            lineages,
            keys,
            fields: [fields(pair.from, pair.old), fields(pair.to, pair.new)],
        }
    }

    /// The changes by which it has other ancestors.
    pub(super) fn inheritance(&self) -> Suspects {
        Suspects::new(self.keys.clone(), &[Aspect::Supertypes])
    }

    /// Whether an instance lists other values than before, or in another order.
    pub(super) fn shifts(&self) -> bool {
        let [old, new] = self
            .fields
            .each_ref()
            .map(|it| it.iter().filter(|it| it.slot.is_some()).map(|it| &it.key.0));
        !old.eq(new)
    }

    /// For an entity that no change lists as shifted.
    pub(super) fn judge_positions(&self, judge: &mut Judge<'a, '_>) {
        let owners = |side: usize| {
            self.fields[side].iter().filter(|it| it.slot.is_some()).map(|it| it.key.1)
        };
        let has_swapped =
            owners(0).zip(owners(1)).any(|it| it.0.and(it.1).is_some() && it.0 != it.1);
        if self.shifts() || has_swapped {
            let reason = msg!(diff_shifts, entity = self.pair.new.name(), subtypes = 0usize);
            let suspects =
                [self.inheritance(), Suspects::new(self.keys.clone(), &[Aspect::Attribute])];
            judge.verdicts.blame(Harm::to(self.pair.new, reason), &suspects);
        }
    }

    /// The attributes of both editions, and then those of only the old and only the new one.
    fn paired_fields(&self) -> (Vec<(Field, Field)>, [Vec<Field>; 2]) {
        let [mut removed, mut added] = self.fields.clone();
        let mut kept = pair_off(&mut removed, &mut added, |it| Some(it.key.clone()));
        kept.extend(pair_off(&mut removed, &mut added, |it| Some(it.key.0.clone())));
        (kept, [removed, added])
    }

    /// Whether the values that a file gives are still taken.
    pub(super) fn judge_values(&self, judge: &mut Judge<'a, '_>) {
        let (kept, _) = self.paired_fields();
        for (old, new) in &kept {
            let slots = old.slot.as_ref().zip(new.slot.as_ref());
            if let Some(reason) = slots.and_then(|(old, new)| self.slot_harm(judge, old, new)) {
                self.blame(judge, [Some(old.id), Some(new.id)], reason);
            }
        }
        let mut limiting = self.inverses(1);
        limiting.retain(|&it| !self.allows_old_users(judge, it));
        for id in limiting {
            let old = kept.iter().find(|it| it.1.id == id).map(|it| it.0.id);
            self.blame(judge, [old, Some(id)], msg!(diff_limits_users));
        }
    }

    /// Whether rules still read the same from an instance.
    pub(super) fn judge_readings(&self, judge: &mut Judge<'a, '_>) {
        let (kept, [removed, added]) = self.paired_fields();
        for (old, new) in &kept {
            self.judge_reading(judge, old.id, new.id);
        }
        let (from, to) = (self.pair.old.model, self.pair.new.model);
        let only_old = removed.iter().map(|it| (&from[it.id].name, [Some(it.id), None]));
        for (name, ids) in
            only_old.chain(added.iter().map(|it| (&to[it.id].name, [None, Some(it.id)])))
        {
            let mut lookups = judge.dependencies().lookups(self.pair.new, name);
            // Code that sought the name in vain, at run time, may now find it declared.
            let was_known =
                from.name_id(name).is_some_and(|it| from.attributes_named(it).next().is_some());
            lookups.extend(ids[1].filter(|_| was_known).map(|it| Fact::Attribute(to[it].root)));
            let suspects = self.suspects(judge, ids);
            judge.blame_if_observed(self.pair.new, &[&lookups], &suspects);
        }
    }

    /// The entities that declare an old and a new attribute.
    fn owners(&self, old: AttrId, new: AttrId) -> Option<Pair<'a>> {
        let Pair { from, to, old: heir, new: new_heir } = self.pair;
        let old = from.entry(heir.world, heir.model[old].owner)?;
        Some(Pair { old, new: to.entry(new_heir.world, new_heir.model[new].owner)?, from, to })
    }

    fn are_same(
        &self,
        judge: &Judge<'a, '_>,
        old: AttrId,
        new: AttrId,
        piece: fn(AttrId) -> Piece,
    ) -> bool {
        self.owners(old, new)
            .is_some_and(|it| judge.meanings.are_same(it, [piece(old), piece(new)], View::OldFiles))
    }

    fn values<'m>(&self, judge: &Judge<'a, 'm>, old: AttrId, new: AttrId) -> Values<'a, 'm> {
        let has_same_limits = self.are_same(judge, old, new, |it| Piece::Limits(Some(it)));
        Values { meanings: judge.meanings, pair: self.pair, has_same_limits }
    }

    fn suspects(&self, judge: &Judge<'a, '_>, ids: [Option<AttrId>; 2]) -> Vec<Suspects> {
        let ends = [self.pair.old, self.pair.new].into_iter().zip(ids);
        let ends: Vec<_> = ends.filter_map(|(entry, id)| Some((entry, id?))).collect();
        let names = || {
            ends.iter()
                .flat_map(|(it, id)| [&*it.model[*id].name, &*it.model[it.model[*id].root].name])
        };
        let owner = |&(near, id): &(Entry<'a>, AttrId)| {
            Some((judge.meanings.edition(near).entry(near.world, near.model[id].owner)?, id))
        };
        let owners: Vec<_> = ends.iter().filter_map(owner).collect();
        let codes: Vec<_> = owners
            .iter()
            .map(|it| judge.meanings.code(it.0, Piece::Attribute(it.1), View::OldFiles))
            .collect();
        let keys: Vec<_> =
            owners.iter().map(|it| judge.meanings.edition(it.0).key_of(it.0)).collect();
        let is_declared_alike = keys.len() == 2 && keys[0] == keys[1];
        let mut suspects = vec![
            Suspects::new(keys, &[Aspect::Attribute]).named(names()),
            Suspects::mentioned_in(codes.iter().map(|it| &**it)),
            Suspects::new(self.keys.clone(), &[Aspect::Attribute]).named(names()),
        ];
        suspects.insert(if is_declared_alike { 3 } else { 1 }, self.inheritance());
        suspects
    }

    fn blame(&self, judge: &mut Judge<'a, '_>, ids: [Option<AttrId>; 2], reason: Message) {
        let (pair, suspects) = (self.pair, self.suspects(judge, ids));
        let owner = ids[1].and_then(|it| pair.to.entry(pair.new.world, pair.new.model[it].owner));
        let harm =
            Harm { affected: vec![pair.new.name()], ..Harm::to(owner.unwrap_or(pair.new), reason) };
        judge.verdicts.blame(harm, &suspects);
    }

    fn slot_harm(&self, judge: &Judge<'a, '_>, old: &Slot, new: &Slot) -> Option<Message> {
        let (from, to) = (self.pair.old.model, self.pair.new.model);
        let fits = |old: AttrId, new: AttrId| {
            self.are_same(judge, old, new, Piece::Attribute)
                || self.values(judge, old, new).stay_valid(&from[old].ty, &to[new].ty)
        };
        // The first declaration decides how a value that is no instance is written.
        let is_written_alike = || {
            old.declarations[..] == [old.attr]
                || from.classes(from.shape(&from[old.declarations[0]].ty).innermost())
                    == Classes::ENTITY
                || fits(old.attr, new.attr)
        };
        match (old.is_derived, new.is_derived) {
            (true, true) => None,
            (false, true) => Some(msg!(diff_must_be_starred)),
            (true, false) => Some(msg!(diff_must_be_given)),
            _ if old.is_optional && !new.is_optional => Some(msg!(diff_must_be_given)),
            _ => {
                let all_fit = new
                    .declarations
                    .iter()
                    .all(|&new| old.declarations.iter().any(|&old| fits(old, new)));
                (!all_fit || !is_written_alike()).then(|| msg!(diff_values_do_not_fit))
            }
        }
    }

    /// Blames the change if a rule that reads the attribute may get another value.
    fn judge_reading(&self, judge: &mut Judge<'a, '_>, old: AttrId, new: AttrId) {
        let (pair, one, other) = (self.pair, &self.pair.old.model[old], &self.pair.new.model[new]);
        let suspects = |judge: &Judge<'a, '_>| self.suspects(judge, [Some(old), Some(new)]);
        if !one.name.eq_ignore_ascii_case(&other.name) {
            let name = pair.old.model.name_id(&one.name);
            let is_followed = name.and_then(|it| pair.from.looked_up_name(pair.old.world, it))
                == Some(other.name.to_ascii_uppercase());
            let mut lookups = judge.dependencies().lookups(pair.new, &one.name);
            if !is_followed {
                lookups.extend(judge.dependencies().lookups(pair.new, &other.name));
            }
            let suspects = suspects(judge);
            judge.blame_if_observed(pair.new, &[&lookups], &suspects);
        }
        if self.are_same(judge, old, new, Piece::Attribute) {
            return;
        }
        let origin = if other.kind == AttrKind::Explicit { Origin::File } else { Origin::Computed };
        let reading = match one.kind == other.kind && self.are_same(judge, old, new, Piece::Source)
        {
            true => {
                let has_same_limits = self.values(judge, old, new).has_same_limits;
                readings::compare(judge, pair, [&one.ty, &other.ty], origin, has_same_limits)
            }
            false => Reading::Differs,
        };
        if !reading.is_same() {
            let owner = self.owners(old, new).map_or(pair.new, |it| it.new);
            let suspects = suspects(judge);
            judge.blame_if_observed(
                owner,
                &reading.groups(&[Fact::Attribute(other.root)]),
                &suspects,
            );
        }
    }

    /// The inverse attributes whose bounds an instance is held to.
    fn inverses(&self, side: usize) -> Vec<AttrId> {
        let model = [self.pair.old, self.pair.new][side].model;
        let all = self.lineages[side].iter().flat_map(|&it| model.own_attributes(it));
        let mut inverses = Vec::new();
        for id in all.filter(|&it| model[it].kind == AttrKind::Inverse) {
            inverses.retain(|&it| Some(it) != model[id].redeclares);
            inverses.push(id);
        }
        inverses
    }

    fn allows_old_users(&self, judge: &Judge<'a, '_>, new: AttrId) -> bool {
        let (pair, ty) = (self.pair, &self.pair.new.model[new].ty);
        let has_no_users =
            || ty.innermost().named().is_some_and(|it| judge.meanings.is_novel(pair.new.world, it));
        // A bag counts an instance once for each time that it refers to the owner.
        let is_bag = |ty: &Ty| matches!(ty, Ty::Aggregate(it) if it.kind == AggregateKind::Bag);
        let follows = |&old: &AttrId| {
            let (was, (fewest, most)) = (&pair.old.model[old].ty, cardinality(ty));
            let counts_alike = match (is_bag(was), is_bag(ty)) {
                (false, true) => most == Bound::Open,
                (true, false) => matches!(fewest, Bound::Literal(0 | 1)),
                _ => true,
            };
            counts_alike
                && self.are_same(judge, old, new, Piece::Source)
                && self.values(judge, old, new).sizes_fit(cardinality(was), (fewest, most))
        };
        is_unlimited(ty)
            || self.inverses(0).iter().any(follows)
            || cardinality(ty).0 == Bound::Literal(0) && has_no_users()
    }
}
