//! What some schemas can see of their world.
//!
//! A world also holds the modules that build on a schema. Their subtypes and extensions are no part
//! of that schema, so a list that is made for it leaves them out.

use express_model::{DeclId, ItemPlace, Model, SchemaId, Ty};
use rustc_hash::FxHashSet;

/// Some schemas, and all that they interface at any remove.
pub struct Reach<'a> {
    model: &'a Model,
    schemas: FxHashSet<SchemaId>,
}

impl<'a> Reach<'a> {
    pub fn new(model: &'a Model, roots: impl IntoIterator<Item = SchemaId>) -> Self {
        let (mut schemas, mut pending) = (FxHashSet::default(), Vec::from_iter(roots));
        while let Some(schema) = pending.pop() {
            if schemas.insert(schema) {
                let head = model[schema].place;
                let items =
                    (head.item..).map_while(|item| model.item_at(ItemPlace { item, ..head }));
                let own = items.take_while(|it| it.schema == schema);
                pending.extend(own.filter_map(|it| it.interfaced));
            }
        }
        Self { model, schemas }
    }

    pub fn has_schema(&self, schema: SchemaId) -> bool {
        self.schemas.contains(&schema)
    }

    pub fn has(&self, id: DeclId) -> bool {
        self.has_schema(self.model[id].schema)
    }

    /// The types whose lists count for this one: its bases from the first on, itself, and the
    /// extensions that are in reach.
    pub fn relatives(&self, id: DeclId) -> Vec<DeclId> {
        let mut all: Vec<_> = self.model.bases(id).collect();
        let extensions = self.model.relatives(id).skip(all.len()).filter(|&it| self.has(it));
        let mut extensions: Vec<_> = extensions.collect();
        extensions.sort_unstable();
        all.reverse();
        all.extend(extensions);
        all
    }

    /// The members of a select and of its [relatives](Self::relatives), each once.
    pub fn members(&self, select: DeclId) -> Vec<DeclId> {
        let mut seen = FxHashSet::default();
        let all = self.relatives(select).into_iter().flat_map(|it| self.model.own_members(it));
        all.copied().filter(|&it| seen.insert(it)).collect()
    }

    /// As [`Self::members`], with each nested select replaced by what it can hold.
    pub fn flattened_members(&self, select: DeclId) -> Vec<DeclId> {
        self.unfold(select).1
    }

    /// The select, and those that it lists at any depth.
    pub fn nested_selects(&self, select: DeclId) -> Vec<DeclId> {
        self.unfold(select).0
    }

    /// The selects that are passed, and the other members.
    fn unfold(&self, select: DeclId) -> (Vec<DeclId>, Vec<DeclId>) {
        let (mut selects, mut found) = (Vec::new(), Vec::new());
        let (mut seen, mut pending) = (FxHashSet::default(), vec![select]);
        while let Some(id) = pending.pop() {
            match self.model.select(&Ty::Named(id)) {
                Some(nested) if seen.insert(nested) => {
                    selects.push(nested);
                    pending.extend(self.members(nested).into_iter().rev());
                }
                Some(_) => {}
                None => found.extend(seen.insert(id).then_some(id)),
            }
        }
        (selects, found)
    }
}
