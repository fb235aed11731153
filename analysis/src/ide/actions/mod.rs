//! The edits that an author would otherwise make by hand. Each is a suggestion, since only the author
//! knows what was meant. They are worked out when an editor asks, so a check pays nothing for them.

mod declare;
mod enumeration;
mod expected;
mod moving;
mod oneof;
mod select;

use express_syntax::SyntaxKind::{Eof, SchemaEnd, SchemaHead};
use express_syntax::TextRange;
use express_syntax::ast::AstNode;

pub use self::moving::{Destination, Moves};
use crate::base::db::Db;
use crate::facts::Facts;
use crate::lints::fixes::{InterfacedName, Layout, clause_edits};
use crate::model::{DeclId, Lookup, Model, SchemaId, units};
use crate::semantics::{Semantics, items_within};
use crate::source::{Source, needs_reading};
use crate::{Analysis, FileId, Message, TextEdit};

/// A selection may hold thousands of declarations, which is too many for a menu.
const MOST_ITEMS: usize = 50;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Action {
    pub title: Message,
    /// The text that it is about. It mends the finding there, if there is one.
    pub subject: TextRange,
    /// The file to edit, which may be another than the one that was asked about.
    pub file: FileId,
    /// In source order.
    pub edits: Vec<TextEdit>,
}

impl Analysis {
    /// The actions on what `range` touches, apart from [moves](Self::moves).
    pub fn actions(&self, file: FileId, range: TextRange) -> Vec<Action> {
        let (db, mut actions) = (self.db(), Vec::new());
        let Some(source) = editable(db, file) else { return actions };
        for (item, index) in items_within(source, range).take(MOST_ITEMS) {
            let unit = units(db, file)[index as usize];
            let Some(facts) = Facts::of(db, unit, None) else { continue };
            let mut offers = Offers {
                sema: Semantics::of(db, file),
                model: facts.model,
                facts: &facts,
                source,
                item: item.range(),
                asked: range,
                actions: &mut actions,
            };
            offers.items_of_other_enumerations();
            offers.missing_declarations();
            offers.places_in_oneof();
            offers.places_in_selects();
        }
        actions
    }
}

/// None for a library, and for a page or other scanned text.
fn editable(db: &dyn Db, file: FileId) -> Option<Source<'_>> {
    (!file.is_library(db) && !needs_reading(db, file)).then(|| Source::of(db, file))
}

/// Gathers the actions on one item. Ranges in its facts count from the item's start.
struct Offers<'a, 'db> {
    sema: Semantics<'db>,
    model: &'db Model,
    facts: &'a Facts<'db>,
    source: Source<'db>,
    item: TextRange,
    asked: TextRange,
    actions: &'a mut Vec<Action>,
}

impl<'db> Offers<'_, 'db> {
    fn in_file(&self, range: TextRange) -> TextRange {
        range + self.item.start()
    }

    fn is_asked_about(&self, range: TextRange) -> bool {
        self.in_file(range).intersect(self.asked).is_some()
    }

    fn layout(&self) -> Layout<'db> {
        Layout(self.source)
    }

    fn name_of(&self, id: DeclId) -> &'db str {
        &self.model[id].name
    }

    /// The item's declarations whose names are asked about.
    fn declarations_asked_about(&self) -> Vec<(DeclId, TextRange)> {
        let all = self.facts.declarations().map(|(id, name, _)| (id, name.range()));
        all.filter(|it| self.is_asked_about(it.1)).collect()
    }

    /// Begins to change the file that holds `schema`, if that may be changed.
    fn draft(&self, schema: SchemaId) -> Option<Draft<'db>> {
        let file = self.model[schema].place.file.into();
        let source = editable(self.sema.db, file).filter(|_| self.sema.has(file))?;
        Some(Draft { model: self.model, schema, layout: Layout(source), edits: Vec::new() })
    }

    fn offer(&mut self, title: Message, subject: TextRange, draft: Draft<'_>) {
        let Draft { layout, mut edits, .. } = draft;
        edits.sort_by_key(|it| (it.range.start(), it.range.end()));
        let file = layout.0.file;
        if !self.actions.iter().any(|it| it.file == file && it.edits == edits) {
            self.actions.push(Action { title, subject: self.in_file(subject), file, edits });
        }
    }
}

/// The edits of one action, which are all in one schema.
struct Draft<'db> {
    model: &'db Model,
    schema: SchemaId,
    layout: Layout<'db>,
    edits: Vec<TextEdit>,
}

impl Draft<'_> {
    /// The name to write for a declaration, which is REFERENCEd if the schema does not see it. None if
    /// the name stands for something else there.
    fn name(&mut self, id: DeclId) -> Option<String> {
        let (model, name) = (self.model, self.model[id].name.to_string());
        match model.lookup(self.schema, None, &name) {
            Lookup::Found(binding) if binding.decl == id => {}
            Lookup::Undefined | Lookup::Hidden if model[id].parent.is_none() => {
                let schema = model[model[id].schema].name.as_deref()?.to_owned();
                let added =
                    InterfacedName { is_use: false, schema, name: name.clone(), alias: None };
                self.edits.extend(clause_edits(model, self.layout.0, self.schema, &[added], &[])?);
            }
            _ => return None,
        }
        Some(name)
    }

    /// Declares a TYPE after the item at `index`.
    fn declare_type(&mut self, index: usize, name: &str, underlying: &str) {
        let [opener, closer] = ["TYPE", "END_TYPE;"].map(|it| self.layout.keywords(it));
        let lines = [format!("{opener} {name} = {underlying};"), closer];
        self.edits.push(self.layout.after_item(index).insert(&lines));
    }
}

/// The index of the last item of a schema before its END_SCHEMA.
fn last_item(source: Source<'_>, model: &Model, schema: SchemaId) -> usize {
    let head = model[schema].place.item as usize;
    let rest = source.parse.items()[head + 1..].iter();
    head + rest.take_while(|it| !matches!(it.kind(), SchemaEnd | SchemaHead | Eof)).count()
}

#[cfg(test)]
mod tests;
