//! `express-lsp check`

use std::io::{self};
use std::path::PathBuf;

use express_analysis::{Diagnostic, Severity, msg};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::console::Console;
use super::load::{Loaded, Request};
use super::outcome::Outcome;
use super::progress::{with_bar, with_spinner};
use super::report::{Format, Report, TextOptions, remove_inherited};
use super::since::{Earlier, Today};
use super::{fix, output};
use crate::error::Result;
use crate::project::{File, Snapshot};
use crate::{files, gate};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files and folders that form one workspace; `-` is standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// A file or folder that resolves names and is not reported on; may be repeated
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
    /// The schema that scanned documents are read against
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// Exit with 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// Exit with 0, not 2, if there is no schema to check
    #[arg(long)]
    allow_empty: bool,
    /// Print every note, hint, misreading and repeated finding in text output, not only the first few
    #[arg(long)]
    all: bool,
    /// Apply the safe fixes, then report what is left
    #[arg(long)]
    fix: bool,
    /// Print the safe fixes as a diff, and change nothing
    #[arg(long, conflicts_with = "format")]
    diff: bool,
    /// Report only the findings that this git revision, file or folder does not have
    #[arg(long, value_name = "EDITION", conflicts_with_all = ["fix", "diff"])]
    since: Option<PathBuf>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    let request = Request {
        paths: &args.paths,
        libraries: &args.libraries,
        reference: args.reference.as_deref(),
        allows_empty: args.allow_empty,
        ..Request::default()
    };
    let Loaded { mut project, unreadable: mut failures } = request.load_readable(console)?;
    // Fixed standard input goes to standard output, so the report has to make way.
    let (mut has_changes, mut prints_text) = (false, false);
    if args.fix || args.diff {
        let fixed = gate::apply_safe_fixes(&mut project);
        has_changes = !fixed.changes.is_empty();
        if args.diff {
            failures.extend(fix::print_diff(&fixed.changes, console));
        } else {
            prints_text = fix::print_standard_input(&project, &fixed.changes)?;
            failures.extend(fix::save(&mut project, &fixed.changes, console));
        }
        console.notes(&fixed.withheld);
        failures.extend(fixed.refused);
    }

    let snapshot = project.snapshot();
    // An empty file breaks no rule, but it often means that an export or a pipe has failed.
    for file in snapshot.checked().iter().filter(|file| file.text.as_str().trim_start().is_empty())
    {
        console.notes(&[msg!(file_is_empty, path = files::name(&file.path))]);
    }
    let mut found = check(&snapshot, console);
    let inherited = match &args.since {
        Some(since) => {
            let earlier = Earlier::open(since, Today::of(&request, &snapshot), console)?;
            let earlier = earlier.load(console)?.map(|it| it.project.snapshot());
            let count = earlier.map_or(0, |it| {
                remove_inherited([&it, &snapshot], &check(&it, console), &mut found)
            });
            Some(msg!(since_inherited, count, name = files::name(since)))
        }
        None => None,
    };
    if args.format != Format::Text {
        console.notes(inherited.as_slice());
    }
    let mut report = Report::new(&snapshot, found);
    report.inherited = inherited;
    if report.caveats.without_express.len() == snapshot.checked().len() && !args.allow_empty {
        failures.extend(report.caveats.without_express.iter().cloned());
    } else {
        report.caveats.print(console);
    }
    if !args.diff {
        let colour = args.format == Format::Text && !prints_text && output::wants_colour();
        let options = TextOptions { colour, all: args.all };
        let write = |out: &mut dyn io::Write| report.write(out, args.format, options, console);
        match (prints_text, colour) {
            (true, _) => output::stream_to_standard_error(write),
            (false, true) => output::stream_coloured(write)?,
            (false, false) => output::stream(write)?,
        }
    }
    let fails = report.count(Severity::Error) > 0
        || (args.deny_warnings && report.count(Severity::Warning) > 0)
        || (args.diff && has_changes);
    Ok(Outcome::findings_if(fails).despite(&failures, console))
}

fn check(snapshot: &Snapshot, console: Console) -> Vec<(&File, Vec<Diagnostic>)> {
    let files = snapshot.checked();
    if let [file] = files[..] {
        let title = msg!(progress_reading, path = files::name(&file.path));
        let found = with_spinner(console, &title, || snapshot.diagnostics_of(&files, &|| ()));
        return files.into_iter().zip(found).collect();
    }
    let (title, done) = (msg!(progress_checking, count = files.len()), AtomicUsize::new(0));
    let diagnostics = with_bar(console, &title, |report| {
        snapshot.diagnostics_of(&files, &|| report(done.fetch_add(1, Relaxed) + 1, files.len()))
    });
    files.into_iter().zip(diagnostics).collect()
}
