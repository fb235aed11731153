//! `express-lsp diagram`

use std::path::{Path, PathBuf};

use express_analysis::msg;
use express_export::diagram::Options;

use super::console::Console;
use super::destination::Destination;
use super::load::Request;
use super::outcome::Outcome;
use crate::error::Result;
use crate::files;
use crate::gate::Producer;

/// Extensions that promise a picture in another format.
const OTHER_FORMATS: [&str; 17] = [
    "apng", "avif", "bmp", "emf", "eps", "gif", "heic", "ico", "jpeg", "jpg", "pdf", "png", "ps",
    "svgz", "tif", "tiff", "webp",
];

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files and folders that form one workspace; `-` is standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The entity or type to draw, as NAME or SCHEMA.NAME
    #[arg(long, value_name = "NAME")]
    entity: String,
    /// How many steps from it to go [default: 1]
    #[arg(long, value_name = "N")]
    depth: Option<u32>,
    /// Write the SVG to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// More schemas to resolve names against
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    args.output.as_deref().map_or(Ok(()), check_format)?;
    let request = Request { paths: &args.paths, libraries: &args.libraries, ..Request::default() };
    let snapshot = request.load(console)?;
    let ids: Vec<_> = snapshot.checked().iter().map(|file| file.id).collect();
    let options = Options { depth: args.depth, expanded: &[], language: console.data_language };
    let diagram =
        express_export::diagram::of_name(&snapshot.analysis, &ids, &args.entity, options)?;
    if let Some(note) = &diagram.note {
        console.note(note);
    }
    Destination::new(args.output.as_deref(), Producer::Diagram).write(&diagram.svg, &snapshot)?;
    Ok(Outcome::Clean)
}

fn check_format(path: &Path) -> Result<()> {
    let extension = path.extension().unwrap_or_default();
    match OTHER_FORMATS.iter().find(|it| extension.eq_ignore_ascii_case(it)) {
        Some(format) => {
            let suggestion = files::name(&path.with_extension("svg"));
            Err(msg!(diagram_only_svg, format = format.to_uppercase(), suggestion))
        }
        None => Ok(()),
    }
}
