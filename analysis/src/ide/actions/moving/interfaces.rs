//! Mends the interface clauses, so that each schema still sees and passes on what it did.

use rustc_hash::FxHashSet;

use super::text::Pieces;
use super::uses::{Named, Need, Uses};
use super::{Subject, Target};
use crate::ide::trial::file_name;
use crate::lints::fixes::{Clause, InterfacedName, clause_edits, interface_clauses};
use crate::model::{DeclId, ImportId, Lookup, Model, SchemaId};
use crate::source::Source;
use crate::{FileId, Message, TextEdit, msg};

pub(super) struct Mended {
    pub(super) edits: Vec<(FileId, TextEdit)>,
    pub(super) added: Vec<InterfacedName>,
}

struct Plan<'a, 'db> {
    subject: &'a Subject<'db>,
    target: &'a Target<'db>,
    model: &'db Model,
    /// The target, if it is in the subject's world.
    to: Option<SchemaId>,
    /// Names for the schemas of the subject's world, other than the target.
    added: Vec<(SchemaId, InterfacedName)>,
    added_to_target: Vec<InterfacedName>,
    removed: Vec<ImportId>,
}

pub(super) fn mend<'db>(
    subject: &Subject<'db>,
    target: &Target<'db>,
    uses: &Uses,
    pieces: &Pieces,
    files: &[FileId],
) -> Result<Mended, Message> {
    let mut plan = Plan {
        subject,
        target,
        model: subject.sema.model,
        to: target.schema_beside(subject),
        added: Vec::new(),
        added_to_target: Vec::new(),
        removed: Vec::new(),
    };
    plan.redirect_lists();
    plan.drop_forsaken_references(uses, pieces, files);
    plan.bring_needs(&uses.needs);
    let is_named_at_home = uses.users.contains(&subject.schema);
    if !plan.keeps_worlds_joined() && !is_named_at_home {
        plan.bring_needs(&uses.loose_needs);
    }
    plan.serve_users(uses, is_named_at_home || uses.has_loose_users && !plan.keeps_worlds_joined());
    plan.edits()
}

impl<'db> Plan<'_, 'db> {
    fn source_of(&self, schema: SchemaId) -> Source<'db> {
        Source::of(self.subject.sema.db, self.model[schema].place.file.into())
    }

    fn clauses(&self, schema: SchemaId) -> impl Iterator<Item = Clause<'db>> + use<'db> {
        interface_clauses(self.model, self.source_of(schema), schema)
    }

    /// The schemas that `schema` interfaces whole, by USE or by REFERENCE.
    fn taken_whole(&self, schema: SchemaId, is_use: bool) -> Vec<SchemaId> {
        let whole =
            self.clauses(schema).filter(|it| !it.node.has_list() && it.node.is_use() == is_use);
        whole.filter_map(|it| it.resolved.interfaced).collect()
    }

    /// Whether `schema` USEs all of the target, at any remove.
    fn uses_target(&self, schema: SchemaId) -> bool {
        let (mut pending, mut seen) = (vec![schema], FxHashSet::default());
        while let Some(next) = pending.pop() {
            pending.extend(self.taken_whole(next, true).into_iter().filter(|&it| seen.insert(it)));
        }
        self.to.is_some_and(|it| seen.contains(&it))
    }

    fn is_named_type(&self) -> bool {
        self.model[self.subject.id].kind.is_named_type()
    }

    /// Whether `schema` will see the declaration through a whole schema.
    fn will_see(&self, schema: SchemaId) -> bool {
        self.to.is_some_and(|to| match self.is_named_type() {
            true => self.model.includes(schema, to),
            false => self.taken_whole(schema, false).contains(&to),
        })
    }

    fn take_from_target(&mut self, schema: SchemaId, is_use: bool, alias: Option<String>) {
        let name = self.model[self.subject.id].name.to_string();
        let added =
            (schema, InterfacedName { is_use, schema: self.target.name.into(), name, alias });
        let is_listed = self.imports_of(self.subject.id).any(|it| {
            let import = &self.model[it];
            (import.into, import.from, import.is_use) == (schema, self.to, is_use)
                && import.alias.as_deref() == added.1.alias.as_deref()
        });
        let is_used = |it: &(SchemaId, InterfacedName)| {
            it.0 == schema && it.1.alias == added.1.alias && (it.1.is_use || !is_use)
        };
        if !is_listed && !self.added.iter().any(is_used) {
            self.added.push(added);
        }
    }

    fn imports_of(&self, id: DeclId) -> impl Iterator<Item = ImportId> + use<'db> {
        let model = self.model;
        model.imports().filter(move |&it| model[it].binding.is_some_and(|it| it.decl == id))
    }

    /// A list that took the declaration from its old schema takes it from the new one.
    fn redirect_lists(&mut self) {
        for id in self.imports_of(self.subject.id) {
            let import = &self.model[id];
            if Some(import.into) == self.to {
                self.removed.push(id);
            } else if import.from == Some(self.subject.schema) {
                self.removed.push(id);
                let alias = import.alias.as_deref().map(str::to_owned);
                self.take_from_target(import.into, import.is_use, alias);
            }
        }
    }

    /// A USE stays, since it also passes the name on and lets an entity stand on its own.
    fn drop_forsaken_references(&mut self, uses: &Uses, pieces: &Pieces, files: &[FileId]) {
        let (model, subject) = (self.model, self.subject);
        let mut forsaken: Vec<_> =
            (self.clauses(subject.schema).flat_map(|it| it.resolved.imports()))
                .filter(|&it| !model[it].is_use)
                .filter_map(|it| Some((it, model[it].binding?.decl)))
                .filter(|it| uses.named.contains(&it.1))
                .collect();
        let items = forsaken.iter().flat_map(|it| model.own_enum_items(it.1));
        let names = forsaken.iter().map(|it| model[it.0].visible_name()).chain(items);
        let names: Vec<&str> = names.map(|it| &**it).collect();
        for named in Named::all(subject, files, &names) {
            let (file, start) = named.start();
            let goes_along = pieces.hold(file, start) && named.prefix().is_none();
            if named.mention.sema.is(subject.sema)
                && !goes_along
                && named.scope() == Some(subject.schema)
            {
                forsaken.retain(|it| Some(it.1) != named.declaration());
            }
        }
        let is_taken_from_here =
            |id| self.imports_of(id).any(|it| model[it].from == Some(subject.schema));
        forsaken.retain(|it| !is_taken_from_here(it.1));
        self.removed.extend(forsaken.iter().map(|it| it.0));
    }

    /// By REFERENCE, which changes nothing for the schemas that interface the target.
    fn bring_needs(&mut self, needs: &[Need]) {
        let model = self.model;
        for Need { id, alias } in needs {
            let visible = alias.as_deref().unwrap_or(&model[*id].name);
            let is_seen = self.to.is_some_and(
                |to| matches!(model.lookup(to, None, visible), Lookup::Found(it) if it.decl == *id),
            );
            let added = InterfacedName {
                is_use: false,
                schema: model.schema_name(*id).into(),
                name: model[*id].name.to_string(),
                alias: alias.clone(),
            };
            if !is_seen && !self.added_to_target.contains(&added) {
                self.added_to_target.push(added);
            }
        }
    }

    /// Whether the old schema and the new are sure to be of one world after the changes so far.
    fn keeps_worlds_joined(&self) -> bool {
        let home = self.model.schema_name(self.subject.id);
        let empties_a_clause = |it: &ImportId| {
            self.clauses(self.model[*it].into).any(|clause| clause.is_emptied_by(&self.removed))
        };
        self.subject.source.file == self.target.source.file
            || self.added_to_target.iter().any(|it| it.schema == home)
            || self.to.is_some() && !self.removed.iter().any(empties_a_clause)
    }

    /// Gives the declaration to its old schema if that needs it, and to those that had it with the
    /// whole of that schema.
    fn serve_users(&mut self, uses: &Uses, is_needed_at_home: bool) {
        let (home, is_type) = (self.subject.schema, self.is_named_type());
        let is_taken_back = is_needed_at_home && !self.will_see(home);
        if is_taken_back {
            self.take_from_target(home, is_type, None);
        }
        if is_type && (is_taken_back || self.uses_target(home)) {
            return;
        }
        let to = self.to;
        for schema in self.model.schemas().filter(|&it| Some(it) != to && it != home) {
            if is_type && self.taken_whole(schema, true).contains(&home) {
                if !self.uses_target(schema) {
                    self.take_from_target(schema, true, None);
                }
            } else if self.taken_whole(schema, false).contains(&home)
                && uses.users.contains(&schema)
                && !self.will_see(schema)
            {
                self.take_from_target(schema, false, None);
            }
        }
    }

    fn edits(self) -> Result<Mended, Message> {
        let Self { model, target, .. } = self;
        let mut changes = Vec::new();
        for schema in model.schemas().filter(|&it| Some(it) != self.to) {
            let added = self.added.iter().filter(|it| it.0 == schema).map(|it| it.1.clone());
            let added: Vec<_> = added.collect();
            if !added.is_empty() || self.removed.iter().any(|&it| model[it].into == schema) {
                changes.push((model, self.source_of(schema), schema, added, &self.removed[..]));
            }
        }
        let removed = if self.to.is_some() { &self.removed[..] } else { &[] };
        let added = self.added_to_target.clone();
        changes.push((target.sema.model, target.source, target.schema, added, removed));
        let mut mended = Mended { edits: Vec::new(), added: Vec::new() };
        for (model, source, schema, added, removed) in changes {
            let edits = clause_edits(model, source, schema, &added, removed).ok_or_else(|| {
                msg!(move_outside_schema, file = file_name(source.file.path(target.sema.db)))
            })?;
            mended.edits.extend(edits.into_iter().map(|it| (source.file, it)));
            mended.added.extend(added);
        }
        Ok(mended)
    }
}
