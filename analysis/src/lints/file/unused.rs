//! Interfaced items that their schema never names.

use express_syntax::ast::{self, AstNode};
use rustc_hash::{FxHashMap, FxHashSet};

use super::File;
use crate::model::{DeclId, Import, SchemaId, folded_hash};
use crate::{Diagnostic, Rule, msg};

/// A schema that USEs more items than this without naming them does so for their instances.
const MOST_FORGOTTEN_USES: usize = 3;

impl File<'_> {
    pub(super) fn unused_interfaces(self) -> Vec<Diagnostic> {
        let model = self.model;
        let mut unused: Vec<_> =
            self.interface_items().map(|(item, id)| (item, &model[id])).collect();
        // What a schema USEs, it passes on to those that interface it.
        unused.retain(|(_, import)| {
            self.is_sound(import) && !(import.is_use && model[import.into].is_interfaced)
        });
        if unused.is_empty() {
            return Vec::new();
        }
        let (named, unreadable) = self.named_items();
        unused.retain(|(_, import)| {
            !unreadable.contains(&import.into)
                && !named.contains(&(import.into, folded_hash(import.visible_name())))
        });
        let mut unused_uses: FxHashMap<SchemaId, usize> = FxHashMap::default();
        for (_, import) in unused.iter().filter(|it| it.1.is_use) {
            *unused_uses.entry(import.into).or_default() += 1;
        }
        unused.retain(|(_, import)| {
            !import.is_use || unused_uses[&import.into] <= MOST_FORGOTTEN_USES
        });
        let report = |(item, import): (ast::InterfaceItem, &Import)| {
            let message = msg!(unused_interface, name = &**import.visible_name());
            Diagnostic {
                help: import.is_use.then(|| msg!(help_unused_use)),
                ..Diagnostic::new(Rule::UnusedInterface, item.range(), message)
            }
        };
        unused.into_iter().map(report).collect()
    }

    /// Whether the item is interfaced without an error.
    fn is_sound(self, import: &Import) -> bool {
        let visible = self.model.lookup(import.into, None, import.visible_name()).decl();
        let is_allowed = |id: DeclId| !import.is_use || self.model[id].kind.is_named_type();
        import.fault.is_none()
            && import.binding.is_some_and(|it| Some(it.decl) == visible && is_allowed(it.decl))
    }

    /// The interfaced names that each schema uses, and the schemas that do not parse.
    fn named_items(self) -> (FxHashSet<(SchemaId, u64)>, FxHashSet<SchemaId>) {
        let (mut named, mut unreadable) = (FxHashSet::default(), FxHashSet::default());
        for (index, item) in self.source.parse.items().iter().enumerate() {
            let Some(resolved) = self.model.item_at(self.place(index)) else { continue };
            named.extend(
                self.reports[index].interfaced_names.iter().map(|&name| (resolved.schema, name)),
            );
            unreadable.extend((!item.errors().is_empty()).then_some(resolved.schema));
        }
        (named, unreadable)
    }
}
