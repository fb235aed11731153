//! What a short form brings with it: the schemas that it rests on, and the entities and global rules
//! that its files are held to. A model may also hold schemas that only use it.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::{DeclId, Model, SchemaId};

/// A schema and all that it interfaces, explicitly or implicitly.
pub struct Closure {
    root: SchemaId,
    schemas: FixedBitSet,
    /// The entities and types that the root can name, and those that their attributes need.
    interfaced: FixedBitSet,
}

impl Closure {
    pub fn new(model: &Model, root: SchemaId) -> Self {
        let mut interfaced = FixedBitSet::with_capacity(model.decls().count());
        let mut pending: Vec<_> = visible(model, root).map(|it| it.1).collect();
        let mut sources = vec![root];
        while let Some(decl) = pending.pop() {
            if !interfaced.put(decl.index()) {
                pending.extend(needed_by(model, decl));
                sources.push(model[decl].schema);
            }
        }
        let mut schemas = FixedBitSet::with_capacity(model.schemas().count());
        while let Some(schema) = sources.pop() {
            if !schemas.put(schema.index()) {
                sources.extend(model.schemas().filter(|&it| model.includes(schema, it)));
                let imports = model.imports().map(|it| &model[it]).filter(|it| it.into == schema);
                sources.extend(imports.filter_map(|it| it.from));
            }
        }
        Self { root, schemas, interfaced }
    }

    pub fn has_schema(&self, schema: SchemaId) -> bool {
        self.schemas.contains(schema.index())
    }

    pub fn declarations(&self, model: &Model) -> impl Iterator<Item = DeclId> {
        model.decls().filter(|&it| self.has_schema(model[it].schema))
    }

    /// A global rule of another schema holds if all the entities after its FOR are interfaced.
    pub fn has_rule(&self, model: &Model, rule: DeclId, populations: &[DeclId]) -> bool {
        model[rule].schema == self.root
            || populations.iter().all(|it| self.interfaced.contains(it.index()))
    }

    /// A file writes the name that the root knows a thing by, if it knows one.
    pub fn keywords(&self, model: &Model) -> FxHashMap<String, DeclId> {
        let implicit = model.decls().filter(|it| self.interfaced.contains(it.index()));
        let names = implicit.map(|it| (&*model[it].name, it)).chain(visible(model, self.root));
        let named_types = names.filter(|it| model[it.1].kind.is_named_type());
        named_types.map(|(name, decl)| (name.to_ascii_uppercase(), decl)).collect()
    }
}

fn visible(model: &Model, schema: SchemaId) -> impl Iterator<Item = (&str, DeclId)> {
    model
        .all_names()
        .filter_map(move |name| Some((&**name, model.lookup(schema, None, name).decl()?)))
}

/// What is interfaced along with a declaration. The entities of a select are not.
fn needed_by(model: &Model, decl: DeclId) -> impl Iterator<Item = DeclId> {
    let types = model.own_attributes(decl).map(|it| &model[it].ty).chain(model.underlying(decl));
    let members = model.own_members(decl).iter().filter(|&&it| model.entity(it).is_none());
    let above = model.supertypes(decl).iter().copied().chain(model.bases(decl).nth(1));
    types.filter_map(|it| it.innermost().named()).chain(members.copied()).chain(above)
}
