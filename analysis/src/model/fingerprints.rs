//! A model reduced to one hash for each name, of all that it holds under that name.
//!
//! Numbers of declarations shift with every edit, so each is hashed as its *identity*: its name, kind
//! and scope. Every table is taken apart without `..`, so that a new field cannot be forgotten here.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use rustc_hash::{FxHashMap, FxHasher};

use super::reads::Key;
use super::{
    Aggregate, Attr, AttrId, Callable, Constraint, Decl, DeclId, DeclKind, Entity, Import, Model,
    Param, Schema, SupertypeExpr, Ty, TypeBody, TypeDef,
};

pub(super) struct Fingerprints {
    /// Of what no one name covers: the schemas and their interfaces.
    pub(super) frame: u64,
    pub(super) by_name: FxHashMap<Key, u64>,
    /// For each declaration.
    pub(super) identities: Vec<u64>,
    pub(super) by_identity: FxHashMap<u64, DeclId>,
    /// For each attribute, its owner and its position there.
    pub(super) attrs: Vec<(DeclId, u32)>,
}

struct Printer<'m> {
    model: &'m Model,
    identities: &'m [u64],
    hasher: FxHasher,
}

impl Fingerprints {
    pub(super) fn of(model: &Model) -> Self {
        let Model {
            // Each has its turn below.
            schemas: _,
            imports: _,
            decls,
            attrs,
            constraints,
            hierarchy: _,
            attr_index,
            scopes: _,
            lost_words,
            numbers,
            names,
            // These only index the others.
            slots: _,
            items_by_name: _,
            spelling: _,
        } = model;
        let mut by_name = FxHashMap::default();
        by_name.reserve(decls.len() + attrs.len());
        let mut file = |key: Key, print: u64| {
            let all: &mut u64 = by_name.entry(key).or_default();
            *all = hash((*all, print));
        };
        let (identities, by_identity) = identities(model);
        let print = |feed: &dyn Fn(&mut Printer)| {
            let mut printer =
                Printer { model, identities: &identities, hasher: FxHasher::default() };
            feed(&mut printer);
            printer.hasher.finish()
        };
        let lines = lines_of_descent(model, &identities);
        let constraints: Vec<_> =
            constraints.iter().map(|it| print(&|p| p.constraint(it))).collect();
        let attr_prints: Vec<_> = attrs.iter().map(|it| print(&|p| p.attr(it))).collect();
        for (id, decl) in model.decls().zip(decls) {
            let own = print(&|p| p.decl(decl, &constraints, &attr_prints));
            let number = matches!(decl.kind, DeclKind::Constant(..)).then(|| numbers.get(&id));
            let number = number.flatten().map(|it| (discriminant(it), it));
            file(decl.name.key(), hash((own, lines[id.index()], number)));
            for (position, item) in model.own_items(id).iter().enumerate() {
                file(item.key(), hash((identities[id.index()], position)));
            }
        }
        // In the order of the index, since a search takes the first that fits.
        for id in attr_index.all() {
            let Attr { name, owner, .. } = &model[id];
            file(name.key(), hash((attr_prints[id.index()], lines[owner.index()])));
        }
        if !lost_words.is_empty() {
            for (name, _) in names.all().filter(|it| lost_words.contains(&it.1)) {
                file(name.key(), 1);
            }
        }
        if model.has_many_names() {
            file(Key::ALL_NAMES, model.all_names().fold(0, |all, name| hash((all, name))));
        }
        let frame = print(&|p| p.frame());
        let attrs = (0..attrs.len()).map(|index| model.attr_place(AttrId::new(index))).collect();
        Self { frame, by_name, identities, by_identity, attrs }
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = FxHasher::default();
    value.hash(&mut hasher);
    hasher.finish()
}

fn identities(model: &Model) -> (Vec<u64>, FxHashMap<u64, DeclId>) {
    let mut all = Vec::with_capacity(model.decls.len());
    let mut ids = FxHashMap::with_capacity_and_hasher(model.decls.len(), Default::default());
    let mut repeats: FxHashMap<u64, usize> = FxHashMap::default();
    for (id, decl) in model.decls().zip(&model.decls) {
        let parent: Option<u64> = decl.parent.map(|it| all[it.index()]);
        let mut identity =
            hash((decl.name.folded_hash(), discriminant(&decl.kind), decl.schema, parent));
        if ids.contains_key(&identity) {
            identity =
                hash((identity, *repeats.entry(identity).and_modify(|it| *it += 1).or_default()));
        }
        ids.insert(identity, id);
        all.push(identity);
    }
    (all, ids)
}

/// For each entity, a hash of its family and of all its ancestors.
fn lines_of_descent(model: &Model, identities: &[u64]) -> Vec<u64> {
    // A family is known by its roots, which stay when a subtype comes or goes.
    let mut families = vec![0u64; identities.len()];
    for id in model.decls().filter(|&id| model.supertypes(id).is_empty()) {
        let family = &mut families[model.hierarchy.family(id)];
        *family = hash((*family, identities[id.index()]));
    }
    let mut lines = vec![0; identities.len()];
    for &id in model.hierarchy.supertypes_first() {
        let own = hash((identities[id.index()], families[model.hierarchy.family(id)]));
        let supertypes = model.supertypes(id).iter();
        lines[id.index()] = supertypes.fold(own, |all, it| hash((all, lines[it.index()])));
    }
    lines
}

impl Printer<'_> {
    fn add(&mut self, value: impl Hash) {
        value.hash(&mut self.hasher);
    }

    fn ids(&mut self, ids: &[DeclId]) {
        self.add(ids.len());
        for id in ids {
            self.add(self.identities[id.index()]);
        }
    }

    fn frame(&mut self) {
        for schema in &self.model.schemas {
            let Schema {
                name,
                place,
                is_open,
                lacks_sources,
                is_excerpt,
                has_reference,
                has_interfaces,
                is_interfaced,
            } = schema;
            self.add((name, place.file, is_open, lacks_sources, is_excerpt));
            self.add((has_reference, has_interfaces, is_interfaced));
        }
        for import in &self.model.imports {
            let Import { name, alias, is_use, place: _, into, from, binding, fault } = import;
            self.add((name, alias, is_use, into, from, fault, binding.map(|it| it.alias)));
            self.ids(binding.map(|it| it.decl).as_slice());
        }
        self.model.hash_whole_interfaces(&mut self.hasher);
        self.add(self.model.has_many_names());
    }

    fn decl(&mut self, decl: &Decl, constraint_prints: &[u64], attr_prints: &[u64]) {
        let Decl { name, schema, parent, place, is_damaged, kind } = decl;
        self.add((name, schema, place.file, is_damaged, discriminant(kind)));
        self.ids(parent.as_slice());
        match kind {
            DeclKind::Entity(entity) => self.entity(entity, constraint_prints, attr_prints),
            DeclKind::Type(def) => self.type_def(def),
            DeclKind::Function(Callable { params, result })
            | DeclKind::Procedure(Callable { params, result }) => {
                for Param { name, is_var, ty } in params {
                    self.add((name, is_var));
                    self.ty(ty);
                }
                self.ty(result);
            }
            DeclKind::Constant(ty, text) => {
                self.add(text);
                self.ty(ty);
            }
            DeclKind::Rule | DeclKind::SubtypeConstraint | DeclKind::Unreadable => {}
        }
    }

    fn entity(&mut self, entity: &Entity, constraint_prints: &[u64], attr_prints: &[u64]) {
        let Entity {
            is_abstract,
            is_open,
            supertypes,
            subtypes,
            has_too_many_supertypes,
            cycles,
            constraints,
            listed_in,
            attrs,
        } = entity;
        self.add((is_abstract, is_open, has_too_many_supertypes));
        self.add(&attr_prints[attrs.start as usize..attrs.end as usize]);
        for ids in [&**supertypes, subtypes].into_iter().chain(cycles.iter().map(Vec::as_slice)) {
            self.ids(ids);
        }
        for list in [constraints, listed_in] {
            self.add(list.len());
            for id in list {
                self.add(constraint_prints[id.index()]);
            }
        }
    }

    fn type_def(&mut self, def: &TypeDef) {
        let TypeDef {
            body,
            base,
            extensions,
            is_extensible,
            is_open,
            cycle,
            recursion,
            shape,
            root,
        } = def;
        self.add((discriminant(body), is_extensible, is_open));
        self.ids(base.as_slice());
        self.ids(&[*root]);
        self.ids(extensions);
        self.ids(cycle.as_deref().unwrap_or_default());
        self.ids(recursion.as_deref().unwrap_or_default());
        self.ty(shape);
        match body {
            TypeBody::Defined(ty) => self.ty(ty),
            TypeBody::Enumeration(items) => self.add(items),
            // The domain follows from the types that it reaches, and `Changes` follows those.
            TypeBody::Select { members, is_generic_entity, domain: _ } => {
                self.add(is_generic_entity);
                self.ids(members);
            }
        }
    }

    fn attr(&mut self, attr: &Attr) {
        let Attr { name, owner, kind, is_optional, ty, is_redeclaration, redeclares, root } = attr;
        self.add((name, discriminant(kind), is_optional, is_redeclaration));
        self.ids(&[*owner]);
        self.ty(ty);
        for &other in redeclares.iter().flat_map(|it| [it, root]) {
            self.add(&self.model[other].name);
            self.ids(&[self.model[other].owner]);
        }
    }

    fn constraint(&mut self, constraint: &Constraint) {
        let Constraint { source, subject, is_abstract, total_over, expr, has_and, paths: _ } =
            constraint;
        self.add((is_abstract, has_and));
        self.ids(&[*source, *subject]);
        self.ids(total_over);
        if let Some(expr) = expr {
            self.supertype_expr(expr);
        }
    }

    fn supertype_expr(&mut self, expr: &SupertypeExpr<DeclId>) {
        self.add((discriminant(expr), expr.operands().len()));
        if let SupertypeExpr::Entity(id) = expr {
            self.ids(&[*id]);
        }
        for operand in expr.operands() {
            self.supertype_expr(operand);
        }
    }

    fn ty(&mut self, ty: &Ty) {
        self.add(discriminant(ty));
        match ty {
            Ty::Unknown => {}
            Ty::Simple(simple) => self.add(simple),
            Ty::Named(id) => self.ids(&[*id]),
            Ty::Generic { is_entity, label } => self.add((is_entity, label)),
            Ty::Aggregate(aggregate) => {
                let Aggregate { kind, bounds, is_optional, is_unique, element } = &**aggregate;
                self.add((kind, bounds, is_optional, is_unique));
                self.ty(element);
            }
            Ty::AnyOf(types) => {
                for ty in types.iter() {
                    self.ty(ty);
                }
            }
        }
    }
}
