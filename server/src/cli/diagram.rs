//! `express-lsp diagram`

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::{Outcome, load, output};
use crate::files;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files and folders that form one workspace; `-` is standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The entity to draw, as NAME or SCHEMA.NAME
    #[arg(long, value_name = "NAME")]
    entity: String,
    /// How many steps from the entity to go [default: 1]
    #[arg(long, value_name = "N")]
    depth: Option<u32>,
    /// Write the SVG to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// More schemas to resolve names against
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<Outcome> {
    let snapshot = load::load(&args.paths, &args.libraries, None)?;
    let ids: Vec<_> = snapshot.checked().iter().map(|file| file.id).collect();
    let diagram = snapshot.analysis.diagram(&ids, &args.entity, args.depth)?;
    diagram.note.iter().for_each(output::note);
    match &args.output {
        Some(path) => {
            let is_input = snapshot.find(&files::identity(path)).is_some();
            ensure!(!is_input, "{} is an input; choose another file for the SVG", path.display());
            files::write_atomically(path, diagram.svg.as_bytes())?;
        }
        None => output::print(&diagram.svg)?,
    }
    Ok(Outcome::Clean)
}
