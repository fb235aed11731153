//! `express-lsp diagram`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use express_analysis::msg;
use express_export::catalogue::Lookup;
use express_export::diagram::{self, Diagram, Labels, Options};
use express_export::ways::ways;

use super::console::Console;
use super::destination::Destination;
use super::export::{catalogue_of, report};
use super::load::Request;
use super::outcome::Outcome;
use super::show::find;
use crate::error::Result;
use crate::files;
use crate::gate::Producer;
use crate::project::Snapshot;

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
    /// The entity or type to draw, as NAME or SCHEMA.NAME; repeat it or use commas for several
    #[arg(long, value_name = "NAME", value_delimiter = ',', required_unless_present = "schema")]
    entity: Vec<String>,
    /// How many steps from it to go [default: 1]
    #[arg(long, value_name = "N")]
    depth: Option<u32>,
    /// Draw all that this schema declares
    #[arg(long, value_name = "NAME", conflicts_with_all = ["entity", "depth", "to"])]
    schema: Option<String>,
    /// Draw a way from the entity to this one, as `show --to` finds it
    #[arg(long, value_name = "OTHER", conflicts_with_all = ["depth", "inherited", "no_inherited"])]
    to: Option<String>,
    /// Which of those ways to draw
    #[arg(long, value_name = "N", default_value = "1", requires = "to")]
    way: NonZeroUsize,
    /// Draw all inherited attributes
    #[arg(long, overrides_with = "no_inherited")]
    inherited: bool,
    /// Draw no inherited attributes
    #[arg(long)]
    no_inherited: bool,
    /// Which names label the boxes and lines
    #[arg(long, value_enum, default_value = "both", value_name = "LANGUAGE")]
    labels: LabelsFlag,
    /// Write the SVG to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// More schemas to resolve names against
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LabelsFlag {
    /// The declared names, with the Chinese ones under them
    Both,
    /// The declared names
    En,
    /// The Chinese names, where there are any
    Zh,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    args.output.as_deref().map_or(Ok(()), check_format)?;
    let request = Request { paths: &args.paths, libraries: &args.libraries, ..Request::default() };
    let snapshot = request.load(console)?;
    let ids: Vec<_> = snapshot.checked().iter().map(|file| file.id).collect();
    let options = Options {
        depth: args.depth,
        expanded: &[],
        language: console.data_language,
        inherited: (args.inherited || args.no_inherited).then_some(args.inherited),
        labels: match args.labels {
            LabelsFlag::Both => Labels::Both,
            LabelsFlag::En => Labels::English,
            LabelsFlag::Zh => Labels::Chinese,
        },
    };
    let analysis = &snapshot.analysis;
    let diagram = match (&args.schema, &args.entity[..], &args.to) {
        (Some(schema), ..) => diagram::of_schema(analysis, &ids, schema, options)?,
        (_, [from], Some(to)) => way(&snapshot, [from, to], args.way, options, console)?,
        (_, [name], None) => diagram::of_name(analysis, &ids, name, options)?,
        (.., Some(_)) => return Err(msg!(diagram_takes_one_entity, flag = "--to")),
        _ if args.depth.is_some() => return Err(msg!(diagram_takes_one_entity, flag = "--depth")),
        (_, names, None) => {
            let mut notes = Vec::new();
            let diagram = diagram::of_names(analysis, &ids, names, options, &mut notes)?;
            console.notes(&notes);
            diagram
        }
    };
    if let Some(note) = &diagram.note {
        console.note(note);
    }
    Destination::new(args.output.as_deref(), Producer::Diagram).write(&diagram.svg, &snapshot)?;
    Ok(Outcome::Clean)
}

fn way(
    snapshot: &Snapshot,
    [from, to]: [&str; 2],
    number: NonZeroUsize,
    options: Options<'_>,
    console: Console,
) -> Result<Diagram> {
    let catalogue = catalogue_of(snapshot);
    let lookup = Lookup::new(&catalogue);
    report(&Vec::from_iter(&catalogue.problems), snapshot, console);
    let ends = (find(&lookup, from, console)?.entity()?, find(&lookup, to, console)?.entity()?);
    match ways(&lookup, ends.0, ends.1).get(number.get() - 1) {
        Some(way) => diagram::of_way(&snapshot.analysis, way, options),
        None => Err(msg!(diagram_no_such_way, number = number.get(), from, to)),
    }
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
