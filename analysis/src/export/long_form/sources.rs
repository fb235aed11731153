//! The text of a world's declarations, and the interface clauses of its schemas.

use express_syntax::{Item, Node, TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::db::Db;
use crate::body::{Index, Reference};
use crate::export::clauses::{Clause, clauses};
use crate::facts::index_unit;
use crate::model::{DeclId, Model, SchemaId, Ty, TypeBody, Unit, declared_in, units};
use crate::source::Source;
use crate::{FileId, Location};

/// A declaration at the top of a schema. Ranges are of its file.
#[derive(Clone, Copy)]
pub(super) struct Written<'db> {
    db: &'db dyn Db,
    pub(super) id: DeclId,
    pub(super) file: FileId,
    pub(super) node: Node<'db>,
    pub(super) item: &'db Item,
    pub(super) unit: Unit<'db>,
    name: TextRange,
}

impl<'db> Written<'db> {
    pub(super) fn location(self) -> Location {
        Location { file: self.file, range: self.name }
    }

    pub(super) fn index(self) -> &'db Index {
        index_unit(self.db, self.unit)
    }

    /// What the ranges of the index count from.
    pub(super) fn origin(self) -> TextSize {
        self.item.range().start()
    }

    /// The names that start in `range`.
    pub(super) fn references(self, range: TextRange) -> impl Iterator<Item = Reference> + use<'db> {
        let (all, origin) = (&self.index().references, self.origin());
        let rest = &all[all.partition_point(|it| it.range.start() + origin < range.start())..];
        let in_file = rest.iter().map(move |it| Reference { range: it.range + origin, ..*it });
        in_file.take_while(move |it| it.range.start() < range.end())
    }
}

/// The schemas that one schema interfaces, at any remove, and itself.
pub(super) struct Sources<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) model: &'db Model,
    pub(super) root: SchemaId,
    pub(super) schemas: FxHashSet<SchemaId>,
    clauses: FxHashMap<SchemaId, Vec<Clause<'db>>>,
    declarations: FxHashMap<SchemaId, Vec<DeclId>>,
    written: FxHashMap<DeclId, Written<'db>>,
}

impl<'db> Sources<'db> {
    pub(super) fn new(db: &'db dyn Db, model: &'db Model, root: SchemaId) -> Self {
        let mut this = Self {
            db,
            model,
            root,
            schemas: FxHashSet::default(),
            clauses: FxHashMap::default(),
            declarations: FxHashMap::default(),
            written: FxHashMap::default(),
        };
        let (mut files, mut schemas) = (FxHashSet::default(), FxHashSet::from_iter([root]));
        let mut pending = vec![root];
        while let Some(schema) = pending.pop() {
            let file = model[schema].place.file.into();
            if files.insert(file) {
                this.add_file(file);
            }
            let interfaced = this.clauses(schema).iter().filter_map(|it| it.from);
            pending.extend(interfaced.filter(|&it| schemas.insert(it)));
        }
        Self { schemas, ..this }
    }

    fn add_file(&mut self, file: FileId) {
        let (db, model) = (self.db, self.model);
        for clause in clauses(db, model, file) {
            self.clauses.entry(clause.into).or_default().push(clause);
        }
        for (item, &unit) in Source::of(db, file).parse.items().iter().zip(units(db, file)) {
            let Some(resolved) = model.item_at(unit.place(db)) else { continue };
            for (id, declared) in resolved.decls().zip(declared_in(item.node())) {
                if model[id].parent.is_none() {
                    self.declarations.entry(resolved.schema).or_default().push(id);
                    let (node, name) = (declared.node, declared.name.range());
                    self.written.insert(id, Written { db, id, file, node, item, unit, name });
                }
            }
        }
    }

    pub(super) fn clauses(&self, schema: SchemaId) -> &[Clause<'db>] {
        self.clauses.get(&schema).map_or(&[], Vec::as_slice)
    }

    pub(super) fn declarations(&self, schema: SchemaId) -> &[DeclId] {
        self.declarations.get(&schema).map_or(&[], Vec::as_slice)
    }

    /// None for a nested declaration, and for one of a schema that is out of reach.
    pub(super) fn written(&self, id: DeclId) -> Option<Written<'db>> {
        self.written.get(&id).copied()
    }

    pub(super) fn head(&self, schema: SchemaId) -> Location {
        let place = self.model[schema].place;
        let item = &Source::of(self.db, place.file.into()).parse.items()[place.item as usize];
        Location { file: place.file.into(), range: item.range() }
    }

    pub(super) fn schema_name(&self, schema: SchemaId) -> &'db str {
        self.model[schema].name.as_deref().unwrap_or_default()
    }
}

pub(super) fn members(model: &Model, id: DeclId) -> &[DeclId] {
    match model.type_def(id).map(|it| &it.body) {
        Some(TypeBody::Select { members, .. }) => members,
        _ => &[],
    }
}

/// The select that a type is, or renames.
pub(super) fn select_behind(model: &Model, id: DeclId) -> Option<DeclId> {
    match *model.shape(&Ty::Named(id)) {
        Ty::Named(select) if model.is_select(select) => Some(select),
        _ => None,
    }
}
