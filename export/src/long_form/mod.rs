//! One schema in 1994 EXPRESS that says what a schema and all that it interfaces say, after annex G of
//! ISO 10303-11:2004.
//!
//! `contents`, `selects` and `demands` find what is *taken* from the `sources`, and `plan` says which of that is
//! *kept* as a declaration, and under what name. The `printer` copies each from its tree, with the
//! replacements that `lists`, `subtypes` and `attributes` ask for. Last, `verification` checks the result.

mod attributes;
mod contents;
mod demands;
mod editions;
mod lists;
mod obstacles;
mod plan;
mod printer;
mod remarks;
mod selects;
mod sources;
mod strings;
mod subtypes;
#[cfg(test)]
mod tests;
mod verification;
mod writer;

use express_analysis::{Analysis, FileId, Location};
use express_messages::{Arg, msg};
use express_model::{Model, SchemaId};
use express_syntax::TextRange;
use express_syntax::format::format;
use rustc_hash::FxHashSet;

use self::contents::Contents;
use self::plan::Plan;
use self::sources::Sources;
use super::clauses::clauses;
use super::problems::{LocatedMessage, first_in_each_file, text_problems};

/// What [`long_form`] makes of a schema.
#[derive(Debug, Clone, PartialEq)]
pub struct LongForm {
    pub name: String,
    /// Formatted, with line feeds.
    pub text: String,
    pub declarations: usize,
    pub schemas: usize,
    /// What it had to choose, rename, leave out or make up.
    pub notes: Vec<LocatedMessage>,
    /// Its errors that the sources lack, each at the place in the sources that it comes from.
    pub new_errors: Vec<LocatedMessage>,
    /// The declarations and interface clauses that it rests on, whose defects it inherits.
    pub origins: Vec<Location>,
}

/// The long form of a schema in `file`: the one called `schema`, or else the only one that no
/// other schema there interfaces. It keeps that schema's name unless `name` gives another.
pub fn long_form(
    analysis: &Analysis,
    file: FileId,
    schema: Option<&str>,
    name: Option<&str>,
) -> Result<LongForm, Vec<LocatedMessage>> {
    let model = analysis.model(file);
    let sources = Sources::new(analysis, model, root(analysis, model, file, schema)?);
    let mut contents = Contents::of_interfaces(&sources);
    let filled = demands::settle(&mut contents);
    let lacking_items = obstacles::examine(&contents)?;
    let name = name.unwrap_or(sources.schema_name(sources.root));
    let plan = Plan::new(&contents, filled, name);
    let (mut text, kept) = (writer::write(&plan), plan.kept().count());
    lists::note_unused_extensions(&plan);
    let (made, notes) = plan.finish();
    if !made.is_empty() {
        text += &format!("\n\n(* Made for the long form *)\n\n{}", made.join("\n\n"));
    }
    text += "\n\nEND_SCHEMA;\n";
    let text = format(&text.replace("\r\n", "\n").replace('\r', "\n"));
    let new_errors = verification::new_errors(&plan, &text).map_err(|it| vec![it])?;
    let clauses = contents.clauses.iter().map(|it| it.location);
    let taken = contents.written().map(|it| Location { file: it.file, range: it.node.range() });
    Ok(LongForm {
        name: name.to_owned(),
        text,
        declarations: kept + made.len(),
        schemas: contents.schemas.len(),
        notes: [editions::notes(&contents), notes].concat(),
        new_errors,
        origins: clauses.chain(lacking_items).chain(taken).collect(),
    })
}

fn root(
    analysis: &Analysis,
    model: &Model,
    file: FileId,
    wanted: Option<&str>,
) -> Result<SchemaId, Vec<LocatedMessage>> {
    let named = model.schemas().filter(|&it| model[it].place.file == file);
    let all: Vec<_> = named.filter_map(|it| Some((it, &**model[it].name.as_ref()?))).collect();
    let interfaced: FxHashSet<_> = clauses(analysis, model, file)
        .iter()
        .filter_map(|it| it.from.filter(|&from| from != it.into))
        .collect();
    let mut candidates = all.iter().filter(|(id, name)| match wanted {
        Some(wanted) => name.eq_ignore_ascii_case(wanted),
        None => !interfaced.contains(id),
    });
    let names = Arg::names(all.iter().map(|it| it.1));
    let message = match (candidates.next(), candidates.next(), wanted) {
        (Some(only), None, _) | (Some(only), _, Some(_)) => return Ok(only.0),
        _ if let faults @ [_, ..] = &first_in_each_file(text_problems(analysis, file))[..] => {
            return Err(faults.to_vec());
        }
        _ if all.is_empty() => msg!(flatten_no_schema),
        (.., Some(name)) => msg!(flatten_no_such_schema, name, names),
        _ => msg!(flatten_which_schema, names),
    };
    Err(vec![LocatedMessage { location: Location { file, range: TextRange::default() }, message }])
}
