//! `express-lsp show`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use express_export::catalogue::Lookup;
use express_export::show::{self, Answer, Subject};
use serde::Serialize;

use super::console::Console;
use super::export::{WordedProblem, catalogue_of, report, worded};
use super::load::Request;
use super::outcome::Outcome;
use super::output;
use crate::error::Result;
use crate::text::printable;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A declaration, NAME.MEMBER, SCHEMA.NAME or a schema, in English or Chinese
    #[arg(value_name = "NAME")]
    name: String,
    /// Files and folders that form one workspace; `-` is standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// List every attribute that can hold it, or the code that calls it
    #[arg(long)]
    used_by: bool,
    /// List the shortest ways from it to this entity
    #[arg(long, value_name = "OTHER", conflicts_with = "used_by")]
    to: Option<String>,
    /// How many ways to list
    #[arg(long, value_name = "N", default_value = "10", requires = "to")]
    ways: NonZeroUsize,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    format: Format,
    /// More schemas to resolve names against
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    #[serde(flatten)]
    answer: &'a Answer<'a>,
    problems: Vec<WordedProblem>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    let request = Request { paths: &args.paths, libraries: &args.libraries, ..Request::default() };
    let snapshot = request.load(console)?;
    let catalogue = catalogue_of(&snapshot);
    let lookup = Lookup::new(&catalogue);
    let mut problems: Vec<_> = catalogue.problems.iter().collect();
    // What could not be read may be the reason that a name is not found.
    let subject = find(&lookup, &args.name, console).inspect_err(|_| {
        let general = problems.iter().copied().filter(|it| it.declaration.is_none());
        report(&Vec::from_iter(general), &snapshot, console);
    })?;
    let answer = match &args.to {
        Some(other) => {
            let (from, to) = (subject.entity()?, find(&lookup, other, console)?.entity()?);
            Answer::ways(&lookup, from, to, args.ways.get())
        }
        None if args.used_by => Answer::used_by(&lookup, subject)?,
        None => {
            problems.retain(|it| {
                it.declaration.as_ref().is_none_or(|id| subject.rests_on(&lookup, id))
            });
            Answer::about(&lookup, subject)
        }
    };
    match args.format {
        Format::Text => output::print(&printable(&answer.text(&lookup, console.language)))?,
        Format::Json => {
            let problems = worded(&problems, &snapshot, console);
            output::print_json(&Document { format: catalogue.format, answer: &answer, problems })?;
        }
    }
    Ok(report(&problems, &snapshot, console))
}

/// Says which meaning it took, if the name has several.
pub(super) fn find<'a>(lookup: &Lookup<'a>, name: &str, console: Console) -> Result<Subject<'a>> {
    let found = show::find(lookup, name)?;
    console.notes(found.note.as_slice());
    Ok(found.subject)
}
