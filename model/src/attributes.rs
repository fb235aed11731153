//! Finds an entity's attributes, inherited ones too, without walking its ancestors.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::names::ByName;
use crate::{Attr, AttrId, AttrKind, DeclId, Fit, Model, Name, NameId, Ty};

/// For each `SELF\entity.attribute` whose entity resolves, that entity and the attribute's name.
pub(crate) type Redeclarations = FxHashMap<AttrId, (DeclId, Name)>;

#[derive(Default)]
pub(crate) struct AttrIndex {
    /// In the preorder of their owners.
    by_name: ByName<Owned>,
    /// Redeclarations that give their attribute a new name.
    renamings: Vec<AttrId>,
    /// Each attribute name with each family (entities connected by inheritance) that has it. None
    /// stands for an open entity, which may belong to any family.
    families: OnceLock<FxHashSet<(NameId, Option<usize>)>>,
}

struct Owned {
    attr: AttrId,
    subtree: Range<u32>,
    /// Where in the same list the nearest ancestor by first supertypes has its attribute.
    enclosing: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum AttrLookup {
    Found(AttrId),
    /// Inherited from two supertypes that each declare their own.
    Ambiguous(AttrId, AttrId),
    Absent,
}

/// What `value.name` can be.
pub struct PossibleAttributes {
    /// As [`Model::possible_attributes`] gives them.
    pub attrs: Vec<AttrId>,
    /// The union of their types.
    pub ty: Ty,
}

impl AttrLookup {
    pub fn attr(self) -> Option<AttrId> {
        match self {
            Self::Found(attr) | Self::Ambiguous(attr, _) => Some(attr),
            Self::Absent => None,
        }
    }
}

impl Model {
    pub(crate) fn index_attributes(&mut self, redeclarations: &Redeclarations) {
        let by_name = &mut self.attr_index.by_name;
        for (index, attr) in self.attrs.iter().enumerate() {
            let subtree = self.hierarchy.subtree(attr.owner);
            let owned = Owned { attr: AttrId::new(index), subtree, enclosing: None };
            by_name.list_mut(self.names.intern(&attr.name)).push(owned);
        }
        for list in by_name.lists_mut().filter(|list| list.len() > 1) {
            // Of an entity's duplicates the first comes last, where the search looks first.
            list.sort_by_key(|it| (it.subtree.start, std::cmp::Reverse(it.attr)));
            for at in 1..list.len() {
                list[at].enclosing = nearest(list, Some(at - 1), list[at].subtree.start);
            }
        }

        for entity in self.hierarchy.supertypes_first().to_vec() {
            for id in self.own_attributes(entity) {
                let Some((group, name)) =
                    self[id].is_redeclaration.then(|| redeclarations.get(&id)).flatten()
                else {
                    continue;
                };
                let is_supertype = *group != entity && self.is_a(entity, *group);
                let Some(redeclared) = self.attribute(*group, name).attr().filter(|_| is_supertype)
                else {
                    continue;
                };
                self.attrs[id.index()].root = self[redeclared].root;
                self.attrs[id.index()].redeclares =
                    Some(self.narrowest_inherited(entity, redeclared));
                if !self[id].name.eq_ignore_ascii_case(name) {
                    self.attr_index.renamings.push(id);
                }
            }
        }
    }

    /// `attr`, or its redeclaration in a nearer supertype of `entity`.
    fn narrowest_inherited(&self, entity: DeclId, attr: AttrId) -> AttrId {
        let inherited = self
            .supertypes(entity)
            .iter()
            .filter_map(|&it| self.attribute(it, &self[attr].name).attr());
        inherited.fold(attr, |best, other| {
            let is_narrower = self[other].root == self[attr].root
                && self.is_a(self[other].owner, self[best].owner);
            if is_narrower { other } else { best }
        })
    }

    /// The most specific declaration of the attribute that `entity` has under `name`.
    pub fn attribute(&self, entity: DeclId, name: &str) -> AttrLookup {
        self.name_id(name).map_or(AttrLookup::Absent, |name| self.attribute_by_id(entity, name))
    }

    pub fn attribute_by_id(&self, entity: DeclId, name: NameId) -> AttrLookup {
        let list = self.attr_index.by_name.get(name);
        let nearest_above = |number| {
            let last_before = list.partition_point(|it| it.subtree.start <= number).checked_sub(1);
            nearest(list, last_before, number).map(|at| list[at].attr)
        };
        if list.is_empty() || self.hierarchy.has_one_line(entity) {
            let found = nearest_above(self.hierarchy.subtree(entity).start);
            return found.map_or(AttrLookup::Absent, AttrLookup::Found);
        }
        self.most_specific(entity, self.hierarchy.attachments(entity).filter_map(nearest_above))
    }

    /// Chooses among the attributes of one name that `entity` inherits along several lines.
    #[inline(never)]
    fn most_specific(&self, entity: DeclId, inherited: impl Iterator<Item = AttrId>) -> AttrLookup {
        let mut found = SmallVec::<[AttrId; 4]>::new();
        for attr in inherited {
            let hides =
                |nearer: AttrId, other: AttrId| self.is_a(self[nearer].owner, self[other].owner);
            if !found.iter().any(|&other| hides(other, attr)) {
                found.retain(|other| !hides(attr, *other));
                found.push(attr);
            }
        }
        if found.len() > 1 && found.iter().any(|&attr| !self.is_renamed_in(entity, attr)) {
            found.retain(|attr| !self.is_renamed_in(entity, *attr));
        }
        let Some(&first) = found.first() else { return AttrLookup::Absent };
        // A redeclaration that did not resolve may be of the same attribute.
        let is_sound = |id: AttrId| !self[self[id].root].is_redeclaration;
        match found.iter().find(|&&other| {
            self[other].root != self[first].root && is_sound(other) && is_sound(first)
        }) {
            Some(&other) => AttrLookup::Ambiguous(first, other),
            None => AttrLookup::Found(first),
        }
    }

    /// Whether `entity` knows the attribute by another name.
    pub fn is_renamed_in(&self, entity: DeclId, attr: AttrId) -> bool {
        self.attr_index.renamings.iter().any(|&renaming| {
            let Attr { root, owner, name, .. } = &self[renaming];
            *root == self[attr].root
                && self.is_a(entity, *owner)
                && !name.eq_ignore_ascii_case(&self[attr].name)
        })
    }

    /// Every declaration of an attribute of this name, in any entity.
    pub fn attributes_named(&self, name: NameId) -> impl Iterator<Item = AttrId> {
        self.attr_index.by_name.get(name).iter().map(|it| it.attr)
    }

    /// As [`Self::attributes_named`], but nothing if there are many and inheritance connects none of
    /// them with `entities`.
    pub fn attributes_near(
        &self,
        entities: &[DeclId],
        name: NameId,
    ) -> impl Iterator<Item = AttrId> {
        const MOST_SCANNED: usize = 256;
        let family = |entity| (!self.is_open(entity)).then(|| self.hierarchy.family(entity));
        let is_connected = || {
            let families = self.attr_index.families.get_or_init(|| {
                self.attrs
                    .iter()
                    .filter_map(|it| Some((self.name_id(&it.name)?, family(it.owner))))
                    .collect()
            });
            families.contains(&(name, None))
                || entities
                    .iter()
                    .any(|&it| self.is_open(it) || families.contains(&(name, family(it))))
        };
        let all = self.attr_index.by_name.get(name);
        let near = if all.len() <= MOST_SCANNED || is_connected() { all } else { &[] };
        near.iter().map(|it| it.attr)
    }

    /// The attributes of this name that an instance of one of `entities` can have: by its declared
    /// type, else as a subtype, else as part of a complex instance.
    pub fn possible_attributes(&self, entities: &[DeclId], name: NameId) -> Vec<AttrId> {
        let mut found: Vec<AttrId> =
            entities.iter().filter_map(|&it| self.attribute_by_id(it, name).attr()).collect();
        let declared = found.len();
        if declared < entities.len() {
            let is_below =
                |attr: &AttrId| entities.iter().any(|&it| self.is_a(self[*attr].owner, it));
            found.extend(self.attributes_near(entities, name).filter(is_below));
        }
        if found.is_empty() {
            let is_beside = |attr: &AttrId| {
                entities.iter().any(|&it| self.overlap(self[*attr].owner, it) == Fit::Yes)
            };
            found.extend(self.attributes_near(entities, name).filter(is_beside));
        }
        let mut seen = FxHashSet::default();
        found.retain(|&it| seen.insert(it));
        found
    }

    /// Every attribute declaration of the entity and its ancestors, nearer ones first.
    pub fn visible_attributes(&self, entity: DeclId) -> impl Iterator<Item = AttrId> {
        self.ancestry(entity).flat_map(|it| self.own_attributes(it))
    }

    /// The names of the attributes in the entity and its nearer ancestors, to suggest from.
    pub fn nearby_attributes(&self, entity: DeclId) -> impl Iterator<Item = &str> {
        const MOST_ANCESTORS: usize = 64;
        let entities = self.ancestry(entity).take(MOST_ANCESTORS);
        entities.flat_map(|it| self.own_attributes(it)).map(|it| &*self[it].name)
    }

    /// The attributes that the entity's constructor takes: its own explicit ones.
    pub fn constructor_params(&self, entity: DeclId) -> impl Iterator<Item = AttrId> + Clone {
        let own = self.own_attributes(entity);
        own.filter(|&it| self[it].kind == AttrKind::Explicit && !self[it].is_redeclaration)
    }
}

/// From `start` outward, the first attribute whose owner is a forest ancestor of `number`.
#[inline]
fn nearest(list: &[Owned], start: Option<usize>, number: u32) -> Option<usize> {
    std::iter::successors(start, |&at| list[at].enclosing)
        .find(|&at| list[at].subtree.contains(&number))
}
