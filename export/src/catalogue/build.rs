//! Decides which schemas a catalogue holds, and puts them together.

use std::collections::BTreeMap;

use express_analysis::inspect::Reach;
use express_analysis::{Analysis, FileId, Location};
use express_messages::msg;
use express_model::{DeclId, DeclKind, Def, ImportId, Model, SchemaId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::item::{Item, World};
use super::{
    Catalogue, FORMAT, Interface, InterfaceKind, InterfacedName, Position, Problem, Schema, ids,
};
use crate::LocatedMessage;
use crate::clauses::clauses;
use crate::problems::text_problems;

/// The schemas of `files`, and all that they interface. `position` names a file and counts its lines.
pub fn catalogue(
    analysis: &Analysis,
    files: &[FileId],
    position: &dyn Fn(Location) -> Position,
) -> Catalogue {
    let mut files = files.to_vec();
    files.sort_by_key(|&it| analysis.path(it));
    let mut worlds: Vec<World> = Vec::new();
    for model in files.iter().map(|&file| analysis.model(file)) {
        if !worlds.iter().any(|it| std::ptr::eq(it.model, model)) {
            let asked = model.schemas().filter(|&it| files.contains(&file_of(model, it)));
            let (reach, descriptions) = (Reach::new(model, asked), analysis.descriptions(model));
            let ids = FxHashMap::default();
            worlds.push(World { analysis, model, reach, descriptions, ids, position });
        }
    }
    assign_ids(&mut worlds);
    let mut catalogue = Catalogue { format: FORMAT, schemas: Vec::new(), problems: Vec::new() };
    for world in &worlds {
        world.add_to(&mut catalogue, &files);
    }
    let schemas = &mut catalogue.schemas;
    schemas.sort_by_cached_key(|it| (it.about.name.to_lowercase(), it.about.source.file.clone()));
    files.extend(schemas.iter().map(|it| it.about.source.location.file));
    let mut seen = FxHashSet::default();
    let distinct = files.into_iter().filter(|&it| seen.insert(it));
    let unread = distinct.flat_map(|file| text_problems(analysis, file));
    catalogue.problems.extend(unread.map(|it| Problem { declaration: None, message: it.message }));
    catalogue.problems.sort_by_key(|it| {
        (analysis.path(it.message.location.file), it.message.location.range.start())
    });
    catalogue
}

fn file_of(model: &Model, schema: SchemaId) -> FileId {
    model[schema].place.file.into()
}

fn assign_ids(worlds: &mut [World<'_>]) {
    let listed: Vec<Vec<DeclId>> = worlds.iter().map(World::listed).collect();
    let each = worlds.iter().zip(&listed);
    let all: Vec<_> =
        each.flat_map(|(world, ids)| ids.iter().map(|&it| (world.model, it))).collect();
    let mut ids = ids::assign(&all).into_iter();
    for (world, decls) in worlds.iter_mut().zip(listed) {
        world.ids = decls.into_iter().zip(&mut ids).collect();
    }
}

impl World<'_> {
    /// The declarations that get an entry.
    fn listed(&self) -> Vec<DeclId> {
        let has_entry = |id: &DeclId| {
            !matches!(self.model[*id].kind, DeclKind::Unreadable | DeclKind::SubtypeConstraint)
        };
        self.declarations().filter(has_entry).collect()
    }

    fn declarations(&self) -> impl Iterator<Item = DeclId> {
        self.model.decls().filter(|&id| self.model[id].parent.is_none() && self.reach.has(id))
    }

    fn add_to(&self, catalogue: &mut Catalogue, asked: &[FileId]) {
        let (model, problems) = (self.model, &mut catalogue.problems);
        let reached = model.schemas().filter(|&it| self.reach.has_schema(it));
        let mut schemas: BTreeMap<_, _> =
            reached.map(|id| (id, self.empty_schema(id, asked, problems))).collect();
        let decls: Vec<_> = self.declarations().collect();
        for decls in decls.chunk_by(|&a, &b| model[a].place == model[b].place) {
            let first = &model[decls[0]];
            let (Some(item), Some(schema)) =
                (Item::new(self, first.place), schemas.get_mut(&first.schema))
            else {
                continue;
            };
            problems.extend(item.problems(self.ids.get(&decls[0]).filter(|_| decls.len() == 1)));
            for &id in decls {
                problems.extend(self.cycle(id));
                match model[id].kind {
                    DeclKind::Entity(_) => schema.entities.extend(item.entity(id)),
                    DeclKind::Type(_) => schema.types.extend(item.named_type(id)),
                    DeclKind::Constant(..) => schema.constants.extend(item.constant(id)),
                    DeclKind::Function(_) => schema.functions.extend(item.algorithm(id)),
                    DeclKind::Procedure(_) => schema.procedures.extend(item.algorithm(id)),
                    DeclKind::Rule => schema.rules.extend(item.global_rule(id)),
                    DeclKind::SubtypeConstraint | DeclKind::Unreadable => {}
                }
            }
        }
        let attributes =
            schemas.values().flat_map(|it| &it.entities).flat_map(|it| it.own_attributes());
        let types = attributes.map(|it| (it.origin, it.ty.clone())).collect();
        for entity in schemas.values_mut().flat_map(|it| &mut it.entities) {
            entity.slots = self.slots(entity.declaration.origin.1, &types);
        }
        catalogue.schemas.extend(schemas.into_values());
    }

    /// The model cuts a cycle of supertypes or of definitions, so a link is missing.
    fn cycle(&self, id: DeclId) -> Option<Problem> {
        let is_cut = match &self.model[id].kind {
            DeclKind::Entity(it) => !it.cycles.is_empty() || it.has_too_many_supertypes,
            DeclKind::Type(it) => it.cycle.is_some(),
            _ => false,
        };
        let site = is_cut.then(|| self.analysis.locate(self.model, Def::Decl(id)))??;
        let message = msg!(export_link_left_out, name = &*self.model[id].name);
        let message = LocatedMessage { location: site.location(), message };
        Some(Problem { declaration: self.id(id), message })
    }

    /// With its interfaces, but no declarations.
    fn empty_schema(&self, id: SchemaId, asked: &[FileId], problems: &mut Vec<Problem>) -> Schema {
        let (model, file) = (self.model, file_of(self.model, id));
        let site = self.analysis.locate(model, Def::Schema(id));
        let start = Location { file, range: Default::default() };
        let name = |&id: &ImportId| InterfacedName {
            name: model[id].name.to_string(),
            alias: model[id].alias.as_ref().map(ToString::to_string),
            id: model[id].binding.and_then(|it| self.id(it.decl)),
        };
        let mut interfaces = Vec::new();
        for clause in clauses(self.analysis, model, file).into_iter().filter(|it| it.into == id) {
            let names: Vec<_> = clause.imports.iter().map(name).collect();
            let messages = match clause.from {
                None => vec![msg!(export_missing_schema, name = clause.schema_name)],
                Some(_) => (names.iter().filter(|it| it.id.is_none()))
                    .map(|it| msg!(export_unresolved, name = &it.name))
                    .collect(),
            };
            problems.extend(messages.into_iter().map(|message| Problem {
                declaration: None,
                message: LocatedMessage { location: clause.location, message },
            }));
            interfaces.push(Interface {
                kind: if clause.is_use { InterfaceKind::Use } else { InterfaceKind::Reference },
                schema: clause.schema_name.into(),
                names: Some(names).filter(|it| !it.is_empty()),
            });
        }
        Schema {
            about: self.about(Def::Schema(id), site.map_or(start, |it| it.location())),
            library: !asked.contains(&file),
            interfaces,
            entities: Vec::new(),
            types: Vec::new(),
            constants: Vec::new(),
            functions: Vec::new(),
            procedures: Vec::new(),
            rules: Vec::new(),
        }
    }
}
