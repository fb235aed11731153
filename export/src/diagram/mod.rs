//! EXPRESS-G diagrams of the neighbourhood of an entity or a type.
//!
//! [`explore`] walks the model and decides what to show, [`layout`] places it, [`svg`] writes it.

mod captions;
mod drawing;
mod explore;
mod fan;
mod find;
mod folds;
mod layout;
mod relations;
mod request;
mod sketch;
mod svg;
#[cfg(test)]
mod tests;
mod text;

use express_analysis::{Analysis, FileId};
use express_messages::{Message, msg};
use express_model::{DeclId, Model};
use express_syntax::TextSize;

pub use request::{Diagram, Options, Target};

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
