//! TYPE declarations: what a defined type comes to, what a select can hold, and which items an
//! enumeration has.

use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Classes, DeclId, Model, NameId, PossibleAttributes, Ty, TypeBody, TypeDef, graph};

/// Everything that a select can hold, through nested selects, its base and its extensions.
pub struct Domain {
    /// Entities, enumerations, simple types and aggregates; `Unknown` if a member is.
    shapes: Vec<Ty>,
    /// The named types passed on the way, sorted.
    pub(crate) named: Vec<DeclId>,
    classes: Classes,
    /// What a schema that is not here could add by extending it.
    future: Classes,
    /// Whether the attributes of some member are not all known.
    pub(crate) has_open_member: bool,
    /// The answers that [`Model::attributes_of_value`] has given, if the select is wide.
    pub(crate) attributes: Mutex<FxHashMap<NameId, Arc<PossibleAttributes>>>,
}

impl Model {
    pub(crate) fn link_defined_types(&mut self) {
        let definition = |id: usize, n: usize| {
            let base = self.type_def(DeclId::new(id)).filter(|_| n == 0)?.base;
            self.underlying(DeclId::new(id)).map_or(base, Ty::named).map(DeclId::index)
        };
        let ordered = graph::order(self.decls.len(), definition, |_, _| ());
        for cycle in ordered.cycles {
            let Some(def) = self.type_def_mut(DeclId::new(cycle[0])) else { continue };
            if let TypeBody::Defined(underlying) = &mut def.body {
                *underlying = Ty::Unknown;
            }
            (def.base, def.is_open) = (None, true);
            def.cycle = Some(cycle.into_iter().map(DeclId::new).collect());
        }
        for id in ordered.order.into_iter().map(DeclId::new) {
            self.link_type(id);
        }
        self.find_recursive_types();

        for id in self.decls() {
            for (name, position) in self.own_enum_items(id).to_vec().iter().zip(0..) {
                self.enum_items_by_name.list_mut(self.names.intern(name)).push((id, position));
            }
        }
    }

    /// Needs the type's underlying type and base to be linked already.
    fn link_type(&mut self, id: DeclId) {
        let Some(def) = self.type_def(id) else { return };
        let shape = match &def.body {
            // An entity cannot underlie a type; that is reported once, here.
            TypeBody::Defined(Ty::Named(it)) if self.entity(*it).is_some() => Ty::Unknown,
            TypeBody::Defined(underlying) => self.shape(underlying).clone(),
            _ => Ty::Named(id),
        };
        let (root, is_base_open) = match def.base.and_then(|base| self.type_def_mut(base)) {
            Some(base) => {
                base.extensions.push(id);
                (base.root, base.is_open)
            }
            None => (id, false),
        };
        if let Some(def) = self.type_def_mut(id) {
            (def.shape, def.root) = (shape, root);
            def.is_open |= is_base_open;
        }
    }

    /// Finds selects that list themselves, and aggregates of nothing but themselves. Recursion
    /// through both, as in a list of values that may be lists, is ordinary.
    fn find_recursive_types(&mut self) {
        let underlying = |id: usize, n: usize| self.underlying(DeclId::new(id)).filter(|_| n == 0);
        let member = |id: usize, n: usize| {
            let listed = self.own_members(DeclId::new(id)).get(n).copied();
            listed.or_else(|| underlying(id, n)?.named()).map(DeclId::index)
        };
        let element = |id, n| underlying(id, n)?.innermost().named().map(DeclId::index);
        let mut cycles = graph::order(self.decls.len(), member, |_, _| ()).cycles;
        cycles.extend(graph::order(self.decls.len(), element, |_, _| ()).cycles);
        for cycle in cycles {
            if let Some(def) = self.type_def_mut(DeclId::new(cycle[0])) {
                def.recursion = Some(cycle.into_iter().map(DeclId::new).collect());
            }
        }
    }

    /// What a defined type stands for. None for an enumeration, a select or anything else.
    pub fn underlying(&self, id: DeclId) -> Option<&Ty> {
        if let TypeBody::Defined(ty) = &self.type_def(id)?.body { Some(ty) } else { None }
    }

    /// The named type, the one that it stands for, and so on.
    pub fn definitions(&self, id: Option<DeclId>) -> impl Iterator<Item = DeclId> {
        std::iter::successors(id, |&it| self.underlying(it)?.named())
    }

    /// What a type comes to when defined types are seen through.
    #[inline]
    pub fn shape<'a>(&'a self, ty: &'a Ty) -> &'a Ty {
        match ty {
            Ty::Named(id) => self.type_def(*id).map_or(ty, |def| &def.shape),
            _ => ty,
        }
    }

    /// The shapes that a value of this type can have. None of them is a select or a union.
    pub fn possible<'a>(&'a self, ty: &'a Ty) -> impl Iterator<Item = &'a Ty> + Clone {
        ty.alternatives().iter().flat_map(|ty| match self.domain(ty) {
            Some(domain) => &domain.shapes,
            None => std::slice::from_ref(self.shape(ty)),
        })
    }

    /// The entities that a value of this type is declared to be one of.
    pub fn possible_entities<'a>(&'a self, ty: &'a Ty) -> impl Iterator<Item = DeclId> + Clone {
        self.possible(ty).filter_map(Ty::named).filter(|&id| self.entity(id).is_some())
    }

    /// The sorts of value that the type allows, now or once it is extended.
    #[inline]
    pub fn classes(&self, ty: &Ty) -> Classes {
        match ty {
            Ty::Simple(simple) => simple.class(),
            Ty::Aggregate(_) => Classes::AGGREGATE,
            Ty::Generic { is_entity: true, .. } => Classes::ENTITY,
            Ty::Generic { .. } | Ty::Unknown => Classes::all(),
            Ty::AnyOf(types) => self.classes_of_any(types),
            Ty::Named(id) => self.classes_of_named(*id),
        }
    }

    /// Its recursion would keep [`Self::classes`] from being inlined.
    #[inline(never)]
    fn classes_of_any(&self, types: &[Ty]) -> Classes {
        types.iter().map(|it| self.classes(it)).collect()
    }

    fn classes_of_named(&self, id: DeclId) -> Classes {
        match self.type_def(id).map(|def| &def.shape) {
            None => Classes::ENTITY,
            Some(shape @ Ty::Named(_)) => {
                self.domain(shape).map_or(Classes::ENUMERATION, |it| it.classes | it.future)
            }
            Some(shape) => self.classes(shape),
        }
    }

    /// The sorts of value that an extension elsewhere could add to the type.
    pub fn future_classes(&self, ty: &Ty) -> Classes {
        ty.alternatives().iter().filter_map(|it| self.domain(it)).map(|it| it.future).collect()
    }

    /// The element type of whatever aggregates a value of this type can be.
    pub fn element(&self, ty: &Ty) -> Ty {
        if let Ty::Aggregate(aggregate) = self.shape(ty) {
            return aggregate.element.clone();
        }
        Ty::any_of(self.possible(ty).filter_map(|shape| match shape {
            Ty::Aggregate(aggregate) => Some(aggregate.element.clone()),
            Ty::Unknown | Ty::Generic { is_entity: false, .. } => Some(Ty::Unknown),
            _ => None,
        }))
    }

    #[inline(always)]
    pub(crate) fn domain(&self, ty: &Ty) -> Option<&Domain> {
        let Ty::Named(id) = *self.shape(ty) else { return None };
        match &self.type_def(id)?.body {
            TypeBody::Select { domain, .. } => Some(domain.get_or_init(|| self.close_select(id))),
            _ => None,
        }
    }

    #[cold]
    fn close_select(&self, select: DeclId) -> Domain {
        let mut domain = Domain {
            shapes: Vec::new(),
            named: Vec::new(),
            classes: Classes::empty(),
            future: Classes::empty(),
            has_open_member: false,
            attributes: Mutex::default(),
        };
        let mut seen = FxHashSet::default();
        seen.insert(select);
        let mut pending = vec![select];
        let mut is_open = false;
        while let Some(id) = pending.pop() {
            domain.named.push(id);
            let shape = self.shape(&Ty::Named(id)).clone();
            match (self.type_def(id), &shape) {
                (Some(def @ TypeDef { body: TypeBody::Select { .. }, .. }), _) => {
                    if def.is_extensible {
                        let is_narrow = self.takes_only_entities(id);
                        domain.future |= if is_narrow { Classes::ENTITY } else { Classes::all() };
                    }
                    for relative in self.relatives(id) {
                        is_open |= self.type_def(relative).is_some_and(|it| it.is_open);
                        let members = self.own_members(relative);
                        pending.extend(members.iter().rev().filter(|&&it| seen.insert(it)));
                    }
                }
                (_, &Ty::Named(it)) if self.is_select(it) => {
                    pending.extend(seen.insert(it).then_some(it))
                }
                (_, Ty::Simple(_)) if domain.shapes.contains(&shape) => {}
                _ => domain.shapes.push(shape),
            }
        }
        if is_open || domain.shapes.is_empty() && domain.future.is_empty() {
            domain.shapes.push(Ty::Unknown);
        }
        domain.classes = domain.shapes.iter().map(|it| self.classes(it)).collect();
        domain.has_open_member = domain.shapes.iter().any(|it| self.is_open_shape(it));
        domain.named.sort_unstable();
        domain
    }

    /// Whether `select` is one, and lists `member` at any depth.
    pub fn selects(&self, select: DeclId, member: DeclId) -> bool {
        self.domain(&Ty::Named(select)).is_some_and(|it| it.named.binary_search(&member).is_ok())
    }

    /// Whether `ty` is a closed select, and no member of it is defined by `id`, nor `id` by a member.
    pub fn excludes_defined_type(&self, ty: &Ty, id: DeclId) -> bool {
        /// Longer lists and lines of definition are not followed.
        const MOST_FOLLOWED: usize = 256;
        let is_built_on = |a, b| {
            self.definitions(Some(a))
                .enumerate()
                .any(|(depth, it)| it == b || depth == MOST_FOLLOWED)
        };
        let Some(domain) = self.domain(ty).filter(|it| it.named.len() <= MOST_FOLLOWED) else {
            return false;
        };
        matches!(self.shape(&Ty::Named(id)), Ty::Simple(_))
            && domain.future.is_empty()
            && !domain.shapes.contains(&Ty::Unknown)
            && !domain.named.iter().any(|&it| is_built_on(it, id) || is_built_on(id, it))
    }

    pub fn is_select(&self, id: DeclId) -> bool {
        matches!(self.type_def(id), Some(TypeDef { body: TypeBody::Select { .. }, .. }))
    }

    /// The select that a type comes to.
    pub fn select(&self, ty: &Ty) -> Option<DeclId> {
        self.shape(ty).named().filter(|&id| self.is_select(id))
    }

    /// The members that a select lists itself.
    pub fn own_members(&self, select: DeclId) -> &[DeclId] {
        match self.type_def(select) {
            Some(TypeDef { body: TypeBody::Select { members, .. }, .. }) => members,
            _ => &[],
        }
    }

    /// Whether the select, or one that it extends, is GENERIC_ENTITY.
    pub fn takes_only_entities(&self, select: DeclId) -> bool {
        let mut definitions = self.bases(select).filter_map(|it| self.type_def(it));
        definitions.any(|it| matches!(it.body, TypeBody::Select { is_generic_entity: true, .. }))
    }

    /// The type, the one that it is BASED_ON, and so on.
    pub fn bases(&self, id: DeclId) -> impl Iterator<Item = DeclId> {
        std::iter::successors(Some(id), |&it| self.type_def(it)?.base)
    }

    /// The types whose lists count for this one: itself, its bases and its extensions.
    pub fn relatives(&self, id: DeclId) -> impl Iterator<Item = DeclId> {
        let extensions = |id| self.type_def(id).map_or(&[][..], |def| &def.extensions);
        let mut pending = extensions(id).to_vec();
        self.bases(id).chain(std::iter::from_fn(move || {
            pending.pop().inspect(|&it| pending.extend(extensions(it)))
        }))
    }

    /// Whether two types are one, or extend one.
    pub fn share_base(&self, a: DeclId, b: DeclId) -> bool {
        self.type_def(a).zip(self.type_def(b)).is_some_and(|(a, b)| a.root == b.root)
    }

    /// The enumeration that a type comes to.
    pub fn enumeration(&self, ty: &Ty) -> Option<DeclId> {
        let Ty::Named(id) = *self.shape(ty) else { return None };
        matches!(self.type_def(id)?.body, TypeBody::Enumeration(_)).then_some(id)
    }

    /// The items that an enumeration lists itself.
    pub fn own_enum_items(&self, enumeration: DeclId) -> &[crate::Name] {
        match self.type_def(enumeration) {
            Some(TypeDef { body: TypeBody::Enumeration(items), .. }) => items,
            _ => &[],
        }
    }

    /// Each enumeration that lists an item of this name, with the item's position in it.
    pub fn enum_items_named(&self, name: NameId) -> &[(DeclId, u32)] {
        self.enum_items_by_name.get(name)
    }

    /// The item of this name that `enumeration` has, as its own, by its base or by an extension.
    pub fn enum_item(&self, enumeration: DeclId, name: &str) -> Option<(DeclId, u32)> {
        let named = self.enum_items_named(self.name_id(name)?);
        self.relatives(enumeration).find_map(|relative| {
            named
                .get(named.partition_point(|it| it.0 < relative))
                .filter(|it| it.0 == relative)
                .copied()
        })
    }
}
