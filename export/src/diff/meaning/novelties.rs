//! What only the new edition has, and so no rule can meet while it judges an old file.

use express_model::body::{Body, Callee, ExprId, ExprKind};
use express_model::{BinaryOp, DeclId};
use rustc_hash::FxHashSet;

use crate::diff::edition::{Edition, Entry};

pub(super) struct Novelties {
    /// By world.
    entities: FxHashSet<(usize, DeclId)>,
    /// Enumeration items, in upper case.
    items: FxHashSet<String>,
}

impl Novelties {
    pub(super) fn of(old: &Edition<'_>, new: &Edition<'_>) -> Self {
        let items_of = |edition: &Edition<'_>| -> FxHashSet<String> {
            let own = |entry: &Entry<'_>| {
                let (world, id) = (entry.world, entry.id);
                (0..entry.model.own_enum_items(id).len() as u32)
                    .map(move |at| edition.item_key(world, id, at))
            };
            edition.entries.iter().flat_map(own).collect()
        };
        let mut items = &items_of(new) - &items_of(old);
        let mut met = Vec::new();
        for &entry in &new.entries {
            if new.is_paired(entry.world, entry.id) {
                met.push((entry.world, entry.id));
            }
            // Code can make an instance or an item that is in no file.
            let Some(body) = new.body(entry) else { continue };
            for (id, expr) in body.exprs.iter() {
                match expr.kind {
                    ExprKind::Call { callee: Callee::Constructor(entity), .. } => {
                        met.push((entry.world, entity));
                    }
                    _ if !is_only_compared(body, id) => {
                        new.item_name(entry.world, expr.kind).map(|it| items.remove(&it));
                    }
                    _ => {}
                }
            }
        }
        let all = new.entries.iter().filter(|it| it.model.entity(it.id).is_some());
        let mut entities: FxHashSet<_> = all.map(|it| (it.world, it.id)).collect();
        while let Some((world, id)) = met.pop() {
            if entities.remove(&(world, id)) {
                met.extend(new.worlds[world].supertypes(id).iter().map(|&it| (world, it)));
            }
        }
        Self { entities, items }
    }

    pub(super) fn has_entity(&self, world: usize, id: DeclId) -> bool {
        self.entities.contains(&(world, id))
    }

    pub(super) fn has_item(&self, name: &str) -> bool {
        self.items.contains(name)
    }
}

fn is_only_compared(body: &Body, id: ExprId) -> bool {
    let Some(parent) = body[id].parent else { return false };
    let is_searched = |list: ExprId| {
        let test = body[list].parent.map(|it| body[it].kind);
        matches!(test, Some(ExprKind::Binary { operator: BinaryOp::In, right, .. }) if right == list)
    };
    match body[parent].kind {
        ExprKind::Binary { operator, .. } => operator.is_comparison(),
        ExprKind::Aggregate => is_searched(parent),
        _ => false,
    }
}
