//! Pairs the attributes of each entity: by name, along the line of inheritance, and by place.

use std::hash::Hash;

use express_model::{AttrId, AttrKind, DeclId, Def};
use express_syntax::compare::{Noun, Part, pair_off, pair_off_unique};
use rustc_hash::{FxHashMap, FxHashSet};

use super::edition::{Edition, Entry, Pair};
use super::spelling::form;

pub(super) const ATTRIBUTES: [Noun; 3] =
    [Noun::Attribute, Noun::DerivedAttribute, Noun::InverseAttribute];

pub(super) struct Attribute<'a> {
    pub(super) id: AttrId,
    pub(super) part: Part<'a>,
    /// The name of the nearest attribute before it that is in both editions, and how far it is.
    after: (String, usize),
}

/// What became of an entity's own attributes.
#[derive(Default)]
pub(super) struct Fates<'a> {
    /// The number of the old entity.
    pub(super) entity: usize,
    /// The renamed ones too.
    pub(super) kept: Vec<(Attribute<'a>, Attribute<'a>)>,
    pub(super) removed: Vec<Attribute<'a>>,
    pub(super) added: Vec<Attribute<'a>>,
    /// The old and the new declaration of those that it inherits in only one of the editions.
    pub(super) moved: Vec<[AttrId; 2]>,
}

/// For each edition, the attributes of supertypes that a subtype declares in the other edition.
/// Each has those subtypes, and whether the supertype declares it in this edition only.
pub(super) type Shared = [FxHashMap<(usize, AttrId), (FxHashSet<DeclId>, bool)>; 2];

pub(super) struct Paired<'a> {
    pub(super) entities: Vec<Fates<'a>>,
    pub(super) shared: Shared,
}

pub(super) fn attributes(entry: Entry<'_>) -> Vec<Attribute<'_>> {
    let ids = entry.model.own_attributes(entry.id);
    let parts = ids.zip(entry.parts(&ATTRIBUTES));
    parts.map(|(id, part)| Attribute { id, part, after: Default::default() }).collect()
}

pub(super) fn pair_attributes<'a>(old: &mut Edition<'a>, new: &Edition<'a>) -> Paired<'a> {
    let entities = Pair::all(old, new).filter(|it| it.is_of_one_kind());
    let entities = entities.filter(|it| it.old.model.entity(it.old.id).is_some());
    let numbers: Vec<_> = entities.map(|it| [it.old.number, it.new.number]).collect();
    let ends: Vec<_> = numbers.iter().map(|it| [old.entries[it[0]], new.entries[it[1]]]).collect();
    let mut shared = Shared::default();
    let mut all: Vec<_> = ends.iter().map(|&it| Fates::by_name(it, &mut shared)).collect();
    for (fates, ends) in all.iter_mut().zip(&ends) {
        for (side, list) in [&mut fates.removed, &mut fates.added].into_iter().enumerate() {
            list.retain(|it| {
                let moved = shared[side].get_mut(&(ends[side].world, it.id));
                moved.map(|(_, is_here_only)| *is_here_only = true).is_none()
            });
        }
    }
    // A derivation or an inverse may name a renamed attribute, so the explicit ones come first.
    for noun in ATTRIBUTES {
        for (fates, &ends) in all.iter_mut().zip(&ends) {
            fates.pair_renamed(old, new, ends, noun);
        }
    }
    for (fates, &ends) in all.iter_mut().zip(&ends) {
        fates.pair_redeclarations(old, new, ends);
    }
    Paired { entities: all, shared }
}

impl<'a> Fates<'a> {
    fn by_name(ends: [Entry<'a>; 2], shared: &mut Shared) -> Self {
        let key = |entry: Entry<'_>, id: AttrId| {
            let attr = &entry.model[id];
            (!attr.is_redeclaration).then(|| attr.name.to_ascii_uppercase())
        };
        let mut lists = ends.map(attributes);
        let names = [0, 1].map(|side| {
            lists[side].iter().filter_map(|it| key(ends[side], it.id)).collect::<FxHashSet<_>>()
        });
        for (side, list) in lists.iter_mut().enumerate() {
            let mut after = (String::new(), 0);
            for attribute in list {
                let Some(name) = key(ends[side], attribute.id) else { continue };
                after = if names[1 - side].contains(&name) {
                    (name, 0)
                } else {
                    (after.0, after.1 + 1)
                };
                attribute.after = after.clone();
            }
        }
        let [removed, added] = lists;
        let mut fates = Self { entity: ends[0].number, removed, added, ..Self::default() };
        fates.kept = pair_off(&mut fates.removed, &mut fates.added, |it| {
            (it.after.1 == 0 && !it.after.0.is_empty()).then(|| it.after.0.clone())
        });
        fates.find_moves(ends, shared);
        fates
    }

    fn find_moves(&mut self, ends: [Entry<'a>; 2], shared: &mut Shared) {
        let mut taken: [FxHashSet<AttrId>; 2] = Default::default();
        for (side, list) in [&self.removed, &self.added].into_iter().enumerate() {
            let (here, there) = (ends[side], ends[1 - side]);
            for own in list.iter().map(|it| it.id).filter(|&it| !here.model[it].is_redeclaration) {
                let found = there.model.attribute(there.id, &here.model[own].name).attr();
                let Some(inherited) = found else { continue };
                let root = there.model[inherited].root;
                if there.model[root].owner == there.id
                    || there.model[root].kind != here.model[own].kind
                {
                    continue;
                }
                shared[1 - side].entry((there.world, root)).or_default().0.insert(there.id);
                taken[side].insert(own);
                taken[1 - side].insert(inherited);
                self.moved.push(if side == 0 { [own, inherited] } else { [inherited, own] });
            }
        }
        self.removed.retain(|it| !taken[0].contains(&it.id));
        self.added.retain(|it| !taken[1].contains(&it.id));
    }

    /// An explicit attribute is renamed if its place and its type stay, and any other if it says the
    /// same.
    fn pair_renamed(
        &mut self,
        old: &mut Edition<'a>,
        new: &Edition<'a>,
        ends: [Entry<'a>; 2],
        noun: Noun,
    ) {
        let renamed = self.pair_by(|side, it| {
            let attr = &ends[side].model[it.id];
            (!attr.is_redeclaration && it.part.noun == noun).then(|| {
                let place = (attr.kind == AttrKind::Explicit).then(|| it.after.clone());
                (place, form([&*old, new][side], ends[side], &it.part))
            })
        });
        for (one, other) in &self.kept[self.kept.len() - renamed..] {
            let (name, new_name) = (&ends[0].model[one.id].name, &ends[1].model[other.id].name);
            old.note_rename(ends[0].world, Def::Attr(one.id), name, new_name);
        }
    }

    fn pair_redeclarations(
        &mut self,
        old: &mut Edition<'a>,
        new: &Edition<'a>,
        ends: [Entry<'a>; 2],
    ) {
        // Two supertypes may each have an attribute of the name.
        self.pair_by(|side, it| {
            let (Entry { model, world, .. }, edition) = (ends[side], [&*old, new][side]);
            let owner = model[model[it.id].root].owner;
            let owner = edition.new_name(world, Def::Decl(owner)).unwrap_or(&model[owner].name);
            let names = || (owner.to_ascii_uppercase(), edition.attribute_key(world, it.id));
            model[it.id].is_redeclaration.then(names)
        });
        let paired = self.pair_by(|side, it| {
            let attr = &ends[side].model[it.id];
            let root = || [&*old, new][side].attribute_key(ends[side].world, attr.root);
            attr.is_redeclaration.then(root)
        });
        for (one, other) in &self.kept[self.kept.len() - paired..] {
            let (name, new_name) = (&ends[0].model[one.id].name, &ends[1].model[other.id].name);
            if old.attribute_key(ends[0].world, one.id) != new_name.to_ascii_uppercase() {
                old.note_rename(ends[0].world, Def::Attr(one.id), name, new_name);
            }
        }
    }

    /// Keeps the removed and added attributes of equal keys, and counts the pairs.
    fn pair_by<K: Clone + Eq + Hash>(
        &mut self,
        key: impl Fn(usize, &Attribute<'a>) -> Option<K>,
    ) -> usize {
        if self.removed.is_empty() || self.added.is_empty() {
            return 0;
        }
        let mut removed: Vec<_> = self.removed.drain(..).map(|it| (key(0, &it), it)).collect();
        let mut added: Vec<_> = self.added.drain(..).map(|it| (key(1, &it), it)).collect();
        let pairs = pair_off_unique(&mut removed, &mut added, |it| it.0.clone());
        self.removed.extend(removed.into_iter().map(|it| it.1));
        self.added.extend(added.into_iter().map(|it| it.1));
        let count = pairs.len();
        self.kept.extend(pairs.into_iter().map(|(one, other)| (one.1, other.1)));
        count
    }
}
