//! `express-lsp export`

use std::path::PathBuf;

use express_analysis::{Location, Message};
use express_export::catalogue::{self, Catalogue, Position, Problem, Schema};
use serde::Serialize;

use super::console::Console;
use super::destination::Destination;
use super::load::Request;
use super::outcome::Outcome;
use super::output;
use super::place::placed;
use crate::error::{Result, io_cause};
use crate::files;
use crate::gate::Producer;
use crate::project::Snapshot;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files and folders that form one workspace; `-` is standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// More schemas to resolve names against; those that are interfaced are exported too
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
    /// Write the JSON to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    /// By this the write gate knows an earlier export.
    generator: &'static str,
    schemas: &'a [Schema],
    problems: Vec<WordedProblem>,
}

#[derive(Serialize)]
pub(super) struct WordedProblem {
    message: String,
    source: Position,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    let request = Request { paths: &args.paths, libraries: &args.libraries, ..Request::default() };
    let snapshot = request.load(console)?;
    let catalogue = catalogue_of(&snapshot);
    let problems: Vec<_> = catalogue.problems.iter().collect();
    let document = Document {
        format: catalogue.format,
        generator: "express-lsp export",
        schemas: &catalogue.schemas,
        problems: worded(&problems, &snapshot, console),
    };
    let mut json = Vec::new();
    output::write_json(&mut json, &document).map_err(io_cause)?;
    let destination = Destination::new(args.output.as_deref(), Producer::Export);
    destination.write(&String::from_utf8_lossy(&json), &snapshot)?;
    Ok(report(&problems, &snapshot, console))
}

/// Of the files that the command line names.
pub(super) fn catalogue_of(snapshot: &Snapshot) -> Catalogue {
    let files: Vec<_> = snapshot.checked().iter().map(|file| file.id).collect();
    catalogue::catalogue(&snapshot.analysis, &files, &|it| position(snapshot, it))
}

fn position(snapshot: &Snapshot, location: Location) -> Position {
    let file = snapshot.file(location.file);
    let (line, column) = file.text.line_column(location.range.start());
    Position { file: files::name(&file.path), line, column, location }
}

pub(super) fn worded(
    problems: &[&Problem],
    snapshot: &Snapshot,
    console: Console,
) -> Vec<WordedProblem> {
    let worded = |problem: &&Problem| WordedProblem {
        message: problem.message.message.words(console.data_language),
        source: position(snapshot, problem.message.location),
    };
    problems.iter().map(worded).collect()
}

/// Says on standard error what the output lacks.
pub(super) fn report(problems: &[&Problem], snapshot: &Snapshot, console: Console) -> Outcome {
    let notes: Vec<Message> = problems.iter().map(|it| placed(snapshot, &it.message)).collect();
    console.notes(&notes);
    Outcome::findings_if(!notes.is_empty())
}
