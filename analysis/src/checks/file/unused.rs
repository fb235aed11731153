//! Interfaced items that their schema never names.

use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashSet;

use super::File;
use crate::checks::check_unit;
use crate::model::{Slot, units};
use crate::{Diagnostic, Rule};

impl File<'_> {
    pub(super) fn unused_interfaces(self) -> Vec<Diagnostic> {
        let items = self.source.parse.items();
        let slot = |index: usize| self.model.slot(self.place(index));
        let lists = items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((ast::Interface::cast(item.node())?, slot(index)?)));
        let lists: Vec<(ast::Interface, &Slot)> = lists.filter(|it| it.0.has_list()).collect();
        if lists.is_empty() {
            return Vec::new();
        }
        let (mut named, mut unreadable) = (FxHashSet::default(), FxHashSet::default());
        for (index, &unit) in units(self.db, self.source.file).iter().enumerate() {
            let Some(slot) = slot(index) else { continue };
            named.extend(
                check_unit(self.db, unit).interfaced_names.iter().map(|&name| (slot.schema, name)),
            );
            unreadable.extend((!items[index].errors().is_empty()).then_some(slot.schema));
        }
        let mut diagnostics = Vec::new();
        for (list, slot) in lists.into_iter().filter(|it| !unreadable.contains(&it.1.schema)) {
            // What a schema USEs, it passes on to those that interface it.
            if list.is_use() && self.model[slot.schema].is_interfaced {
                continue;
            }
            for (item, import) in list.items().zip(slot.imports().map(|it| &self.model[it])) {
                let name = import.visible_name();
                if import.binding.is_some()
                    && self
                        .model
                        .name_id(name)
                        .is_some_and(|it| !named.contains(&(slot.schema, it)))
                {
                    let help = list.is_use().then(|| "USE also lets its instances exist on their own here; keep it if that is meant".into());
                    let message = format!("`{name}` is interfaced but never named in this schema");
                    diagnostics.push(Diagnostic {
                        help,
                        ..Diagnostic::new(Rule::UnusedInterface, item.range(), message)
                    });
                }
            }
        }
        diagnostics
    }
}
