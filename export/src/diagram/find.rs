//! Finds the entity or type that the user means.

use express_analysis::inspect::suggest;
use express_analysis::{Analysis, FileId};
use express_messages::{Arg, Message, msg};
use express_model::{DeclId, Model, SchemaId};

use super::captions::qualified_name;

const MOST_NAMESAKES_LISTED: usize = 5;

pub(super) struct Found<'a> {
    pub(super) model: &'a Model,
    pub(super) centre: DeclId,
    pub(super) note: Option<Message>,
}

#[derive(Clone, Copy)]
struct Candidate<'a> {
    model: &'a Model,
    id: DeclId,
    nearness: Nearness,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nearness {
    Declared,
    Interfaced,
    SameWorld,
}

impl<'a> Candidate<'a> {
    fn name(self) -> &'a str {
        &self.model[self.id].name
    }

    fn schema(self) -> &'a str {
        self.model[self.model[self.id].schema].name.as_deref().unwrap_or_default()
    }

    fn is_entity(self) -> bool {
        self.model.entity(self.id).is_some()
    }

    fn is_drawable(self) -> bool {
        self.model[self.id].kind.is_named_type()
    }

    fn describe(self, analysis: &Analysis) -> Message {
        let path = analysis.path(self.model[self.id].place.file.into());
        let file = path.rsplit('/').next().unwrap_or(path);
        msg!(diagram_namesake, name = qualified_name(self.model, self.id), file)
    }
}

pub(super) fn by_name<'a>(
    analysis: &'a Analysis,
    files: &[FileId],
    asked: &str,
) -> Result<Found<'a>, Message> {
    let (schema, name) =
        asked.split_once('.').map_or((None, asked), |(schema, name)| (Some(schema), name));
    let mut models: Vec<&Model> = Vec::new();
    for model in files.iter().map(|&file| analysis.model(file)) {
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
        let name_elsewhere = all.iter().find(|it| it.is_drawable()).map(|it| it.describe(analysis));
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
        namesakes.take(MOST_NAMESAKES_LISTED).map(|it| it.describe(analysis)).collect();
    let note = (!namesakes.is_empty()).then(|| {
        msg!(diagram_namesakes, drawn = best.describe(analysis), others = Arg::list(namesakes))
    });
    Ok(Found { model: best.model, centre: best.id, note })
}

/// A schema that `files` declare comes before one that they only interface.
pub(super) fn schema<'a>(
    analysis: &'a Analysis,
    files: &[FileId],
    name: &str,
) -> Result<(&'a Model, SchemaId), Message> {
    let models = files.iter().map(|&file| analysis.model(file));
    let all = models.flat_map(|model| model.schemas_named(name).iter().map(move |&it| (model, it)));
    all.min_by_key(|&(model, id)| !files.contains(&model[id].place.file.into()))
        .ok_or_else(|| msg!(diagram_unknown_schema, name = name.escape_debug().to_string()))
}

/// Each declaration that `name` could mean, once.
fn candidates<'a>(model: &'a Model, files: &[FileId], name: &str) -> Vec<Candidate<'a>> {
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
