//! Finds the entity or type that the user means.

use super::captions::qualified_name;
use crate::base::db::Db;
use crate::model::spelling::suggest;
use crate::model::{DeclId, Def, Model, model_of};
use crate::semantics::{Cursor, Semantics};
use crate::{Arg, FileId, Message, TextSize, msg};

const MOST_NAMESAKES_LISTED: usize = 5;

pub(super) struct Found<'db> {
    pub(super) sema: Semantics<'db>,
    pub(super) centre: DeclId,
    pub(super) note: Option<Message>,
}

#[derive(Clone, Copy)]
struct Candidate<'db> {
    model: &'db Model,
    id: DeclId,
    nearness: Nearness,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nearness {
    Declared,
    Interfaced,
    SameWorld,
}

impl<'db> Candidate<'db> {
    fn name(self) -> &'db str {
        &self.model[self.id].name
    }

    fn schema(self) -> &'db str {
        self.model[self.model[self.id].schema].name.as_deref().unwrap_or_default()
    }

    fn is_entity(self) -> bool {
        self.model.entity(self.id).is_some()
    }

    fn is_drawable(self) -> bool {
        self.model[self.id].kind.is_named_type()
    }

    fn describe(self, db: &dyn Db) -> Message {
        let path = FileId::from(self.model[self.id].place.file).path(db);
        let file = path.rsplit('/').next().unwrap_or(path);
        msg!(diagram_namesake, name = qualified_name(self.model, self.id), file)
    }
}

pub(super) fn by_name<'db>(
    db: &'db dyn Db,
    files: &[FileId],
    asked: &str,
) -> Result<Found<'db>, Message> {
    let (schema, name) =
        asked.split_once('.').map_or((None, asked), |(schema, name)| (Some(schema), name));
    let mut models: Vec<&Model> = Vec::new();
    for model in files.iter().map(|&file| model_of(db, file)) {
        if !models.iter().any(|&known| std::ptr::eq(known, model)) {
            models.push(model);
        }
    }
    let mut all: Vec<_> = models.iter().flat_map(|model| candidates(model, files, name)).collect();
    // STEP's modules tell `Product` from `product` by the capital alone.
    let rank =
        |it: &Candidate| (!it.is_drawable(), !it.is_entity(), it.nearness, it.name() != name);
    all.sort_by_key(rank);
    let in_schema =
        |it: &Candidate| schema.is_none_or(|schema| it.schema().eq_ignore_ascii_case(schema));
    let mut fitting = all.iter().copied().filter(in_schema);
    let Some(best) = fitting.next() else {
        let name_elsewhere = all.iter().find(|it| it.is_drawable()).map(|it| it.describe(db));
        let suggestion = name_elsewhere.map(Arg::from).or_else(|| similar_name(&models, name));
        let name = asked.escape_debug().to_string();
        return Err(match suggestion {
            Some(suggestion) => msg!(diagram_unknown_but_similar, name, suggestion),
            None => msg!(diagram_unknown, name),
        });
    };
    if !best.is_drawable() {
        return Err(msg!(diagram_not_a_type, name = best.name()));
    }
    let namesakes = fitting.filter(|it| it.is_drawable() && it.nearness == best.nearness);
    let namesakes: Vec<_> =
        namesakes.take(MOST_NAMESAKES_LISTED).map(|it| it.describe(db)).collect();
    let note = (!namesakes.is_empty())
        .then(|| msg!(diagram_namesakes, drawn = best.describe(db), others = Arg::list(namesakes)));
    Ok(Found { sema: Semantics { db, model: best.model }, centre: best.id, note })
}

/// Each declaration that `name` could mean, once.
fn candidates<'db>(model: &'db Model, files: &[FileId], name: &str) -> Vec<Candidate<'db>> {
    let schemas =
        model.schemas().filter(|&schema| files.contains(&model[schema].place.file.into()));
    let visible: Vec<_> = schemas.filter_map(|it| model.lookup(it, None, name).decl()).collect();
    let candidate = |id: DeclId| {
        let has_name = model[id].name.eq_ignore_ascii_case(name);
        let nearness = if has_name && files.contains(&model[id].place.file.into()) {
            Nearness::Declared
        } else if visible.contains(&id) {
            Nearness::Interfaced
        } else {
            has_name.then_some(Nearness::SameWorld)?
        };
        Some(Candidate { model, id, nearness })
    };
    model.decls().filter_map(candidate).collect()
}

fn similar_name(models: &[&Model], name: &str) -> Option<Arg> {
    let drawable = models.iter().flat_map(|model| {
        model.decls().filter(|&id| model[id].kind.is_named_type()).map(|id| &*model[id].name)
    });
    let names: Vec<&str> = drawable.collect();
    let part = name.to_ascii_lowercase();
    let holding_it = names.iter().copied().filter(|it| it.to_ascii_lowercase().contains(&part));
    let nearest = suggest(name, &names).map(|it| it.name);
    nearest.or_else(|| holding_it.min_by_key(|it| it.len())).map(|name| Arg::names([name]))
}

pub(super) fn at(db: &dyn Db, file: FileId, offset: TextSize) -> Option<(Semantics<'_>, DeclId)> {
    let cursor = Cursor::new(db, file, offset)?;
    let named = cursor.name_or_prose().and_then(|name| match name.defs[0] {
        Def::Decl(id) => Some((name.mention.sema, id)),
        _ => None,
    });
    let view = &cursor.view;
    let is_inside = view.item.range().contains_inclusive(cursor.offset);
    let around = view.decl_at(cursor.offset).filter(|_| is_inside).map(|id| (view.sema, id));
    named.into_iter().chain(around).find(|&(sema, id)| sema.model[id].kind.is_named_type())
}
