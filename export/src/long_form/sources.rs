//! The text of a world's declarations, and the interface clauses of its schemas.

use std::cell::OnceCell;
use std::mem::discriminant;

use express_analysis::inspect::Reach;
use express_analysis::{Analysis, FileId, Location};
use express_model::body::{Body, Index, Reference, lower};
use express_model::{DeclId, Declared, ItemPlace, Model, SchemaId, declared_in};
use express_syntax::{Item, Node, TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::clauses::{Clause, clauses};

/// A declaration at the top of a schema. Ranges are of its file.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub(super) sources: &'a Sources<'a>,
    pub(super) id: DeclId,
    pub(super) file: FileId,
    pub(super) node: Node<'a>,
    pub(super) item: &'a Item,
    name: TextRange,
}

impl<'a> Written<'a> {
    pub(super) fn location(self) -> Location {
        Location { file: self.file, range: self.name }
    }

    pub(super) fn place(self) -> ItemPlace {
        self.sources.model[self.id].place
    }

    /// The lowered item that holds it.
    pub(super) fn body(self, index: Option<&mut Index>) -> Option<Body> {
        let item = Node::new(self.item.green(), TextSize::new(0));
        lower(self.sources.model, self.place(), item, self.item.errors(), index)
    }

    /// Has one meaning for each name. An attribute that is read through a select has one for each
    /// member, and to keep all those would take memory in the square of the select's width.
    pub(super) fn index(self) -> &'a Index {
        self.sources.indexes[&self.place()].get_or_init(|| {
            let mut index = Index::default();
            self.body(Some(&mut index));
            index.references.dedup_by_key(|it| (it.range, discriminant(&it.def)));
            index.references.shrink_to_fit();
            index.types = Vec::new();
            index
        })
    }

    /// What the ranges of the index count from.
    pub(super) fn origin(self) -> TextSize {
        self.item.range().start()
    }

    /// The names that start in `range`.
    pub(super) fn references(self, range: TextRange) -> impl Iterator<Item = Reference> + use<'a> {
        let (all, origin) = (&self.index().references, self.origin());
        let rest = &all[all.partition_point(|it| it.range.start() + origin < range.start())..];
        let in_file = rest.iter().map(move |it| Reference { range: it.range + origin, ..*it });
        in_file.take_while(move |it| it.range.start() < range.end())
    }
}

/// The schemas that one schema interfaces, at any remove, and itself.
pub(super) struct Sources<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) model: &'a Model,
    pub(super) root: SchemaId,
    pub(super) reach: Reach<'a>,
    clauses: FxHashMap<SchemaId, Vec<Clause<'a>>>,
    declarations: FxHashMap<SchemaId, Vec<DeclId>>,
    nodes: FxHashMap<DeclId, (&'a Item, Declared<'a>)>,
    indexes: FxHashMap<ItemPlace, OnceCell<Index>>,
}

impl<'a> Sources<'a> {
    pub(super) fn new(analysis: &'a Analysis, model: &'a Model, root: SchemaId) -> Self {
        let mut this = Self {
            analysis,
            model,
            root,
            reach: Reach::new(model, [root]),
            clauses: FxHashMap::default(),
            declarations: FxHashMap::default(),
            nodes: FxHashMap::default(),
            indexes: FxHashMap::default(),
        };
        let reached = model.schemas().filter(|&it| this.reach.has_schema(it));
        for file in reached.map(|it| model[it].place.file).collect::<FxHashSet<_>>() {
            this.add_file(file.into());
        }
        this
    }

    fn add_file(&mut self, file: FileId) {
        let (analysis, model) = (self.analysis, self.model);
        for clause in clauses(analysis, model, file) {
            self.clauses.entry(clause.into).or_default().push(clause);
        }
        for (item, index) in analysis.source(file).parse.items().iter().zip(0..) {
            let place = ItemPlace { file: file.into(), item: index };
            let Some(resolved) = model.item_at(place) else { continue };
            self.indexes.insert(place, OnceCell::new());
            for (id, declared) in resolved.decls().zip(declared_in(item.node())) {
                if model[id].parent.is_none() {
                    self.declarations.entry(resolved.schema).or_default().push(id);
                    self.nodes.insert(id, (item, declared));
                }
            }
        }
    }

    pub(super) fn clauses(&self, schema: SchemaId) -> &[Clause<'a>] {
        self.clauses.get(&schema).map_or(&[], Vec::as_slice)
    }

    pub(super) fn declarations(&self, schema: SchemaId) -> &[DeclId] {
        self.declarations.get(&schema).map_or(&[], Vec::as_slice)
    }

    /// None for a nested declaration, and for one of a schema that is out of reach.
    pub(super) fn written(&self, id: DeclId) -> Option<Written<'_>> {
        let &(item, Declared { node, name, .. }) = self.nodes.get(&id)?;
        let file = self.model[id].place.file.into();
        Some(Written { sources: self, id, file, node, item, name: name.range() })
    }

    pub(super) fn head(&self, schema: SchemaId) -> Location {
        let place = self.model[schema].place;
        let item = &self.analysis.source(place.file.into()).parse.items()[place.item as usize];
        Location { file: place.file.into(), range: item.range() }
    }

    pub(super) fn schema_name(&self, schema: SchemaId) -> &'a str {
        self.model[schema].name.as_deref().unwrap_or_default()
    }
}
