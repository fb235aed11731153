//! Moves a declaration to another schema. `text` carries it over with its remarks, `uses` finds what
//! depends on where it is, and `interfaces` mends the clauses. A trial then proves the result.

mod interfaces;
mod text;
mod uses;

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange, TextSize};

use super::editable;
use crate::base::db::{Db, Project};
use crate::body::{FlawKind, Usage};
use crate::facts::Facts;
use crate::ide::neighbours::Neighbours;
use crate::ide::trial::{Carried, Trial, file_name, files_around};
use crate::model::{DeclId, Def, SchemaId, declared_in, schema_files, units};
use crate::semantics::{Cursor, Mention, Semantics, files_seeing};
use crate::source::Source;
use crate::{Analysis, FileId, Message, Severity, TextEdit, msg};

/// Where a declaration could be moved.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Moves {
    pub name: String,
    /// The likeliest first. None of them is proved yet.
    pub destinations: Vec<Destination>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Destination {
    pub file: FileId,
    pub schema: String,
}

/// A declaration at the top of a schema.
struct Subject<'db> {
    cursor: Cursor<'db>,
    sema: Semantics<'db>,
    source: Source<'db>,
    id: DeclId,
    node: Node<'db>,
    schema: SchemaId,
}

/// The schema that it goes to, which may be of another world.
struct Target<'db> {
    sema: Semantics<'db>,
    source: Source<'db>,
    schema: SchemaId,
    name: &'db str,
}

impl Analysis {
    /// None unless `offset` is on the keyword or the name that a declaration starts with.
    pub fn moves(&self, file: FileId, offset: TextSize) -> Option<Moves> {
        let db = self.db();
        let Subject { sema, id, schema, .. } = Subject::at(db, file, offset)?;
        let own = sema.model.schema_name(id);
        let mut worlds: Vec<Semantics<'_>> = Vec::new();
        for &file in Project::get(db).files(db).iter().filter(|&&it| editable(db, it).is_some()) {
            let world = Semantics::of(db, file);
            if !worlds.iter().any(|it| it.is(world)) {
                worlds.push(world);
            }
        }
        let mut others = Vec::new();
        for (world, other) in worlds.iter().flat_map(|&it| it.own_schemas().map(move |id| (it, id)))
        {
            let (file, name) =
                (world.model[other].place.file.into(), world.name(Def::Schema(other)));
            if !name.eq_ignore_ascii_case(own) && editable(db, file).is_some() {
                others.push((world, other, Destination { file, schema: name.to_owned() }));
            }
        }
        let neighbours = Neighbours::of(sema, schema);
        others.sort_by_cached_key(|&(world, other, ref it)| {
            let kind = neighbours.difference_in_kind(world, other);
            (it.file != file, kind, neighbours.distance(world, other))
        });
        let destinations = others.into_iter().map(|it| it.2).collect();
        Some(Moves { name: sema.model[id].name.to_string(), destinations })
    }

    /// The edits, file by file in source order, or the reason for refusing.
    pub fn move_declaration(
        &self,
        file: FileId,
        offset: TextSize,
        to: &Destination,
    ) -> Result<Vec<(FileId, TextEdit)>, Message> {
        let db = self.db();
        let subject = Subject::at(db, file, offset).ok_or_else(|| msg!(move_no_declaration))?;
        let target = Target::of(db, to).ok_or_else(|| msg!(move_no_schema, schema = &to.schema))?;
        let name = &*subject.sema.model[subject.id].name;
        let edits = self.proved_move(&subject, &target);
        edits.map_err(|cause| msg!(move_refused, name, schema = target.name, cause))
    }

    fn proved_move<'db>(
        &self,
        subject: &Subject<'db>,
        target: &Target<'db>,
    ) -> Result<Vec<(FileId, TextEdit)>, Message> {
        let db = self.db();
        subject.check_is_understood()?;
        let mut files = files_seeing(db, subject.source.file);
        let pieces = text::pieces(subject);
        let uses = uses::Uses::find(subject, target, &pieces, &files);
        let clauses = interfaces::mend(subject, target, &uses, &pieces, &files)?;
        let (inner, outer) = uses
            .respellings
            .iter()
            .cloned()
            .partition::<Vec<_>, _>(|(file, edit)| pieces.hold(*file, edit.range.start()));
        let inner: Vec<_> = inner.into_iter().map(|it| it.1).collect();
        let (carriage, carried) = text::carry(subject, target, &pieces, &inner);
        let mut edits = [outer, clauses.edits, carriage].concat();
        edits.sort_by_key(|(file, it)| (self.path(*file), it.range.start(), it.range.end()));
        // A link may stand in a remark that goes with its clause.
        edits.dedup_by(|next, kept| next.0 == kept.0 && next.1.range.start() < kept.1.range.end());
        if let Some(&(file, _)) = edits.iter().find(|it| editable(db, it.0).is_none()) {
            let name = file_name(self.path(file));
            return Err(match file.is_library(db) {
                true => msg!(move_changes_library, file = name),
                false => msg!(move_changes_scan, file = name),
            });
        }

        files.extend(files_seeing(db, target.source.file));
        files.sort_by_key(|it| self.path(*it));
        files.dedup();
        let mut names = subject.names();
        names.push(subject.sema.model.schema_name(subject.id));
        names.extend(clauses.added.iter().map(|it| it.alias.as_deref().unwrap_or(&it.name)));
        // A new clause might lead to another edition of its schema.
        let namesakes = clauses
            .added
            .iter()
            .filter_map(|it| schema_files(db).get(&it.schema.to_ascii_lowercase()));
        let seen: Vec<_> = files.iter().chain(namesakes.flatten()).copied().collect();
        self.try_move(&files_around(db, &seen), &files, &names, &edits, carried)?;
        Ok(joined(edits))
    }

    /// Only `names`, strings and the moved text can come to mean something else.
    fn try_move(
        &self,
        copied: &[FileId],
        checked: &[FileId],
        names: &[&str],
        edits: &[(FileId, TextEdit)],
        carried: Vec<Carried>,
    ) -> Result<(), Message> {
        let trial = Trial::new(self, copied, edits, carried);
        trial.check_findings(checked, |it| it.severity == Severity::Error)?;
        trial.check_meanings(checked, names, |mention: &Mention<'_>| {
            let (file, range) = (mention.source.file, mention.reference.range);
            let is_replaced =
                || edits.iter().any(|it| it.0 == file && it.1.range.contains(range.start()));
            let may_change = mention.reference.usage == Usage::InString
                || names.iter().any(|it| it.eq_ignore_ascii_case(&mention.source.text[range]));
            trial.is_carried(file, range.start()) || may_change && !is_replaced()
        })
    }
}

/// Makes one edit of those that touch, since editors differ in how they order such edits.
fn joined(mut edits: Vec<(FileId, TextEdit)>) -> Vec<(FileId, TextEdit)> {
    edits.dedup_by(|next, kept| {
        let touches = next.0 == kept.0 && next.1.range.start() == kept.1.range.end();
        if touches {
            kept.1.range = kept.1.range.cover(next.1.range);
            kept.1.text.push_str(&next.1.text);
        }
        touches
    });
    edits
}

impl<'db> Subject<'db> {
    fn at(db: &'db dyn Db, file: FileId, offset: TextSize) -> Option<Self> {
        let source = editable(db, file)?;
        let cursor = Cursor::new(db, file, offset)?;
        let (sema, schema) = (cursor.view.sema, cursor.view.schema);
        sema.model[schema].name.as_ref()?;
        let ids = sema.model.item_at(cursor.view.place)?.decls();
        let (id, declared) = ids.zip(declared_in(cursor.view.item.node())).find(|(id, it)| {
            let head = TextRange::new(it.node.range().start(), it.name.range().end());
            let is_declaration = ast::Declaration::cast(it.node).is_some()
                || ast::ConstantDecl::cast(it.node).is_some();
            is_declaration
                && sema.model[*id].parent.is_none()
                && head.contains_inclusive(cursor.offset)
        })?;
        Some(Self { cursor, sema, source, id, node: declared.node, schema })
    }

    /// Its own, and those of its attributes or enumeration items.
    fn names(&self) -> Vec<&'db str> {
        let all = std::iter::once(Def::Decl(self.id)).chain(self.sema.members(self.id));
        all.map(|it| self.sema.name(it)).collect()
    }

    /// No clause can be written for a name that is skipped, or is from a schema that is missing.
    fn check_is_understood(&self) -> Result<(), Message> {
        let (db, view) = (self.sema.db, &self.cursor.view);
        if !view.item.errors().is_empty() {
            return Err(msg!(move_syntax_error));
        }
        let facts = Facts::of(db, units(db, self.source.file)[view.place.item as usize], None);
        let mut flaws =
            facts.iter().flat_map(|it| &it.flaws).filter(|it| it.kind == FlawKind::Unresolved);
        match flaws.find(|it| self.node.range().contains_range(view.in_file(it.range))) {
            Some(flaw) if self.sema.model[self.schema].is_open => {
                Err(msg!(move_unknown_name, name = &self.source.text[view.in_file(flaw.range)]))
            }
            _ => Ok(()),
        }
    }
}

impl<'db> Target<'db> {
    fn of(db: &'db dyn Db, destination: &Destination) -> Option<Self> {
        let (source, sema) =
            (Source::of(db, destination.file), Semantics::of(db, destination.file));
        let mut named = sema.model.schemas_named(&destination.schema).iter().copied();
        let schema = named.find(|&it| sema.model[it].place.file == destination.file)?;
        Some(Self { sema, source, schema, name: sema.name(Def::Schema(schema)) })
    }

    /// Its schema, if that is in the subject's world.
    fn schema_beside(&self, subject: &Subject<'_>) -> Option<SchemaId> {
        self.sema.is(subject.sema).then_some(self.schema)
    }
}

#[cfg(test)]
mod tests;
