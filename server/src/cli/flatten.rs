//! `express-lsp flatten`

use std::collections::HashMap;
use std::path::PathBuf;

use express_analysis::{Location, Message, Severity, msg};
use express_export::LocatedMessage;
use express_syntax::{SyntaxKind, tokenize};

use super::console::Console;
use super::destination::Destination;
use super::load::Request;
use super::outcome::Outcome;
use super::place::placed;
use crate::error::Result;
use crate::files;
use crate::gate::Producer;
use crate::project::Snapshot;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The file of the short form; `-` is standard input. It is never changed
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// Files and folders with the schemas that it interfaces
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
    /// Which schema of the file to flatten [default: the one that no other there interfaces]
    #[arg(long, value_name = "NAME")]
    schema: Option<String>,
    /// Call the long form by this name, in its strings too [default: the schema's name]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// Write the long form to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    let several = || msg!(flatten_takes_one_file, path = files::name(&args.file));
    if args.file.is_dir() {
        return Err(several());
    }
    if let Some(name) = args.name.as_deref().filter(|it| !is_name(it)) {
        return Err(msg!(flatten_bad_name, name));
    }
    let destination = Destination::new(args.output.as_deref(), Producer::Flatten);
    let request = Request {
        paths: std::slice::from_ref(&args.file),
        libraries: &args.libraries,
        earlier_output: destination.earlier_output(),
        ..Request::default()
    };
    let snapshot = request.load(console)?;
    let [file] = snapshot.checked()[..] else { return Err(several()) };
    let placed_all = |faults: &[LocatedMessage]| {
        faults.iter().map(|it| placed(&snapshot, it)).collect::<Vec<_>>()
    };
    let long_form = match express_export::long_form(
        &snapshot.analysis,
        file.id,
        args.schema.as_deref(),
        args.name.as_deref(),
    ) {
        Ok(long_form) => long_form,
        Err(faults) => return Ok(Outcome::Incomplete.despite(&placed_all(&faults), console)),
    };
    destination.write(&long_form.text, &snapshot)?;
    console.notes(&placed_all(&long_form.notes));
    let defects = inherited_defects(&snapshot, &long_form.origins);
    for defect in &defects {
        console.note(defect);
    }
    for error in placed_all(&long_form.new_errors) {
        console.error(&error);
    }
    let (name, declarations, schemas) = (long_form.name, long_form.declarations, long_form.schemas);
    console.note(&msg!(flatten_summary, name, declarations, schemas, defects = defects.len()));
    Ok(Outcome::findings_if(!long_form.new_errors.is_empty()))
}

fn is_name(text: &str) -> bool {
    text.is_ascii() && tokenize(text).map(|(kind, _)| kind).eq([SyntaxKind::Ident])
}

/// The errors that `check` finds in these places.
fn inherited_defects(snapshot: &Snapshot, origins: &[Location]) -> Vec<Message> {
    let mut ranges: HashMap<_, Vec<_>> = HashMap::new();
    for origin in origins {
        ranges.entry(origin.file).or_default().push(origin.range);
    }
    let mut files: Vec<_> = ranges.keys().map(|&it| snapshot.file(it)).collect();
    files.sort_by_key(|it| &it.path);
    let mut defects = Vec::new();
    for (file, diagnostics) in files.iter().zip(snapshot.diagnostics_of(&files, &|| {})) {
        let mut ranges = ranges.remove(&file.id).unwrap_or_default();
        ranges.sort_by_key(|it| it.start());
        for error in diagnostics.into_iter().filter(|it| it.severity == Severity::Error) {
            let nearest = ranges.get(ranges.partition_point(|it| it.end() <= error.range.start()));
            if nearest.is_some_and(|it| it.contains(error.range.start())) {
                let fault = LocatedMessage {
                    location: Location { file: file.id, range: error.range },
                    message: error.message,
                };
                defects.push(msg!(
                    flatten_inherited,
                    defect = placed(snapshot, &fault),
                    rule = error.rule.name()
                ));
            }
        }
    }
    defects
}
