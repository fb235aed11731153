//! How near the other schemas of a workspace are to one schema.

use std::collections::VecDeque;

use crate::lints::fixes::difference_in_kind;
use crate::model::{Def, ItemPlace, SchemaId, remoteness};
use crate::semantics::Semantics;

pub(super) struct Neighbours<'db> {
    sema: Semantics<'db>,
    schema: SchemaId,
    /// For each schema of the world, how many interface clauses lead there, in either direction.
    steps: Vec<u32>,
}

impl<'db> Neighbours<'db> {
    pub(super) fn of(sema: Semantics<'db>, schema: SchemaId) -> Self {
        let model = sema.model;
        let mut links = vec![Vec::new(); model.schemas().count()];
        for from in model.schemas() {
            let head = model[from].place;
            let items =
                (head.item + 1..).map_while(|item| model.item_at(ItemPlace { item, ..head }));
            let clauses = items.take_while(|it| it.schema == from && it.decls().next().is_none());
            for to in clauses.filter_map(|it| it.interfaced) {
                links[from.index()].push(to.index());
                links[to.index()].push(from.index());
            }
        }
        let mut steps = vec![u32::MAX; links.len()];
        steps[schema.index()] = 0;
        let mut pending = VecDeque::from([schema.index()]);
        while let Some(from) = pending.pop_front() {
            for &to in &links[from] {
                if steps[to] == u32::MAX {
                    steps[to] = steps[from] + 1;
                    pending.push_back(to);
                }
            }
        }
        Self { sema, schema, steps }
    }

    pub(super) fn difference_in_kind(&self, sema: Semantics<'_>, other: SchemaId) -> (bool, bool) {
        difference_in_kind(self.sema.name(Def::Schema(self.schema)), sema.name(Def::Schema(other)))
    }

    /// By interface clauses, and then by folders. The least is the nearest.
    pub(super) fn distance(&self, sema: Semantics<'_>, other: SchemaId) -> impl Ord + use<'db> {
        let steps = if sema.is(self.sema) { self.steps[other.index()] } else { u32::MAX };
        let (own, file) = (self.sema.model[self.schema].place.file, sema.model[other].place.file);
        (steps, remoteness(self.sema.db, own.into(), file.into()))
    }
}
