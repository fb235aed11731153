//! EXPRESS-G diagrams.
//!
//! For the neighbourhood of one entity or type, [`explore`] walks the model and decides what to
//! show, and [`layout`] places it. For several, a whole schema or a way, [`survey`] and [`columns`]
//! do the same. [`svg`] writes either.

mod captions;
mod chart;
mod columns;
mod drawing;
mod explore;
mod fan;
mod find;
mod folds;
mod layout;
mod relations;
mod request;
mod sketch;
mod survey;
mod svg;
#[cfg(test)]
mod tests;
mod text;

use express_analysis::{Analysis, FileId};
use express_messages::{Message, msg};
use express_model::{Decl, DeclId, Model};
use express_syntax::TextSize;

use self::relations::Relations;
pub use self::request::{Diagram, Labels, Options, Target};
use self::survey::Survey;
use crate::ways::Way;

/// The boxes and labels of a diagram that has no centre, and so nothing to fold.
const MOST_NODES: usize = 400;

/// Draws the entity or type that `files` declare or interface as `name` or `schema.name`.
pub fn of_name(
    analysis: &Analysis,
    files: &[FileId],
    name: &str,
    options: Options<'_>,
) -> Result<Diagram, Message> {
    let found = find::by_name(analysis, files, name)?;
    Ok(Diagram { note: found.note, ..draw(analysis, found.model, found.centre, options) })
}

/// Draws several entities and types, and what ties them together. `notes` gets the choices among namesakes.
pub fn of_names(
    analysis: &Analysis,
    files: &[FileId],
    names: &[String],
    options: Options<'_>,
    notes: &mut Vec<Message>,
) -> Result<Diagram, Message> {
    let first = names.first().map_or("", String::as_str);
    let model = find::by_name(analysis, files, first)?.model;
    let own_files = files.iter().copied().filter(|&it| std::ptr::eq(analysis.model(it), model));
    let own_files: Vec<_> = own_files.collect();
    let mut chosen = Vec::new();
    for other in names {
        find::by_name(analysis, files, other)?;
        let found = find::by_name(analysis, &own_files, other);
        let found = found.map_err(|_| msg!(diagram_unrelated, first, other))?;
        notes.extend(found.note);
        if !chosen.contains(&found.centre) {
            chosen.push(found.centre);
        }
    }
    let name = chosen.iter().map(|&it| &*model[it].name).collect::<Vec<_>>().join(", ");
    draw_chart(Relations { analysis, model }, name, options, |it| it.declarations(&chosen, true))
}

/// Draws all the entities and types that a schema declares.
pub fn of_schema(
    analysis: &Analysis,
    files: &[FileId],
    name: &str,
    options: Options<'_>,
) -> Result<Diagram, Message> {
    let (model, schema) = find::schema(analysis, files, name)?;
    let is_drawn =
        |it: &Decl| it.schema == schema && it.parent.is_none() && it.kind.is_named_type();
    let chosen: Vec<_> = model.decls().filter(|&id| is_drawn(&model[id])).collect();
    let name = match chosen[..] {
        [] => return Err(msg!(diagram_empty_schema, name)),
        _ if chosen.len() > MOST_NODES => return Err(msg!(diagram_too_large, most = MOST_NODES)),
        [first, ..] => model.schema_name(first).to_owned(),
    };
    draw_chart(Relations { analysis, model }, name, options, |it| it.declarations(&chosen, false))
}

pub fn of_way(
    analysis: &Analysis,
    way: &Way<'_>,
    options: Options<'_>,
) -> Result<Diagram, Message> {
    let (from, to) =
        (&way.steps[0].from.declaration, &way.steps[way.steps.len() - 1].to.declaration);
    let relations = Relations { analysis, model: analysis.model(from.origin.0) };
    draw_chart(relations, format!("{} → {}", from.id, to.id), options, |it| it.way(way))
}

fn draw_chart(
    relations: Relations<'_>,
    name: String,
    options: Options<'_>,
    fill: impl FnOnce(&mut Survey<'_>),
) -> Result<Diagram, Message> {
    let mut survey = Survey::new(relations, options);
    fill(&mut survey);
    let (chart, targets) = survey.finish();
    if chart.nodes.len() > MOST_NODES {
        return Err(msg!(diagram_too_large, most = MOST_NODES));
    }
    let title = msg!(diagram_title, name = &name).words(options.language);
    let svg = svg::Svg { title: &title, drawing: &columns::lay_out(&chart) }.to_string();
    Ok(Diagram { qualified_name: name.clone(), name, svg, targets, note: None })
}

/// Draws the entity or type that is named at `offset`, or else the one declared around it.
pub fn at(
    analysis: &Analysis,
    file: FileId,
    offset: TextSize,
    options: Options<'_>,
) -> Option<Diagram> {
    let (model, centre) = analysis.named_type_at(file, offset)?;
    Some(draw(analysis, model, centre, options))
}

fn draw(analysis: &Analysis, model: &Model, centre: DeclId, options: Options<'_>) -> Diagram {
    let (sketch, targets) = explore::explore(analysis, model, centre, options);
    let name = model[centre].name.to_string();
    let title = msg!(diagram_title, name = &name).words(options.language);
    let svg = svg::Svg { title: &title, drawing: &layout::lay_out(&sketch) }.to_string();
    let qualified_name = captions::qualified_name(model, centre);
    Diagram { name, qualified_name, svg, targets, note: None }
}
