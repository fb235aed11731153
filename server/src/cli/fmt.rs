//! `express-lsp fmt`

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use express_analysis::msg;
use express_syntax::Parse;
use rayon::prelude::*;

use super::console::Console;
use super::outcome::Outcome;
use super::since::{Earlier, Today};
use super::{load, output, patch};
use crate::config::Config;
use crate::error::Result;
use crate::files;
use crate::gate::{self, Rewrite};
use crate::project::{Buffer, Entry, FileSet, ReadFailure};

/// How many files are in memory at once, for each core.
const FILES_PER_CORE: usize = 4;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files and folders; `-` formats standard input to standard output [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing; list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    /// Change nothing; print the changes as a diff, and exit with 1 if there are any
    #[arg(long)]
    diff: bool,
    /// Skip named files too if they are excluded, in a library, the reference, or not EXPRESS
    #[arg(long)]
    force_exclude: bool,
    /// Format only the declarations that differ from this git revision, file or folder
    #[arg(long, value_name = "EDITION")]
    since: Option<PathBuf>,
}

impl Args {
    fn writes(&self) -> bool {
        !self.check && !self.diff
    }
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    let paths = load::on_disk(&args.paths);
    let FileSet { mut entries, mut problems, configs, .. } = if args.force_exclude {
        FileSet::of_paths_as_if_found(&paths)
    } else {
        FileSet::of_paths(&paths)
    };
    load::fail_on(std::mem::take(&mut problems.setup), console)?;
    entries.retain(|entry| entry.is_named() || !entry.is_in_library);

    let earlier =
        args.since.as_ref().map(|it| earlier_items(it, args, &configs, console)).transpose()?;
    let is_wanted =
        |item: &str| earlier.as_ref().is_none_or(|it| !it.contains(&without_returns(item)));

    let input = load::standard_input(&args.paths)?;
    let (mut changed, mut unchanged) = (0usize, 0usize);
    if let Some(buffer) = &input {
        let rewrite = gate::formatted(buffer, false, &is_wanted)?;
        if args.writes() {
            output::print_filtered(&buffer.text, buffer.encoding, rewrite.as_ref())?;
        } else if let Some(rewrite) = &rewrite {
            show(rewrite, args, console)?;
            changed += 1;
        }
    }
    for batch in entries.chunks(FILES_PER_CORE * rayon::current_num_threads()) {
        let results: Vec<_> =
            batch.par_iter().map(|entry| format_file(entry, args, &is_wanted)).collect();
        for (entry, result) in batch.iter().zip(results) {
            match result {
                Ok(None) => unchanged += 1,
                Ok(Some(rewrite)) => match show(&rewrite, args, console) {
                    Ok(()) => changed += 1,
                    Err(error) => problems.unreadable.push(error),
                },
                Err(failure) => problems.add(&entry.path, entry.is_named(), failure),
            }
        }
    }

    console.notes(&problems.passed_over);
    if changed + unchanged == 0 && input.is_none() && !args.force_exclude {
        load::fail_on(problems.unreadable, console)?;
        return Err(msg!(nothing_to_format, cause = load::no_schemas_in(&paths)));
    }
    if !entries.is_empty() || input.is_none() {
        console.note(&if args.writes() {
            msg!(format_summary, changed, unchanged)
        } else {
            msg!(format_check_summary, changed, unchanged)
        });
    }
    Ok(Outcome::findings_if(!args.writes() && changed > 0).despite(&problems.unreadable, console))
}

/// The text of each item of the earlier edition.
fn earlier_items(
    since: &Path,
    args: &Args,
    configs: &[Arc<Config>],
    console: Console,
) -> Result<HashSet<String>> {
    let request = load::Request { paths: &args.paths, ..load::Request::default() };
    let earlier = Earlier::open(
        since,
        Today { request: &request, configs, library_files: Vec::new() },
        console,
    )?;
    let not_loaded = |cause| msg!(since_not_loaded, name = files::name(since), cause);
    let FileSet { entries, problems, .. } = FileSet::of_paths(&earlier.paths);
    load::fail_on([problems.setup, problems.unreadable].concat(), console).map_err(not_loaded)?;
    let mut items = HashSet::new();
    for entry in entries {
        let text = match Buffer::read(&entry.path, entry.encoding) {
            Ok(buffer) => buffer.text,
            Err(ReadFailure::Foreign(_)) if !entry.is_named() => continue,
            Err(failure) => return Err(not_loaded(failure.error(&entry.path))),
        };
        let parse = Parse::new(text.as_str());
        items.extend(parse.items().iter().map(|it| without_returns(&text.as_str()[it.range()])));
    }
    Ok(items)
}

/// Git may change line ends as it checks a file out.
fn without_returns(text: &str) -> String {
    text.replace('\r', "")
}

/// None if formatting does not change the file.
fn format_file(
    entry: &Entry,
    args: &Args,
    is_wanted: &dyn Fn(&str) -> bool,
) -> std::result::Result<Option<Rewrite>, ReadFailure> {
    let buffer = Buffer::read(&entry.path, entry.encoding)?;
    let rewrite =
        gate::formatted(&buffer, entry.is_in_library, is_wanted).map_err(ReadFailure::Failed)?;
    if let Some(rewrite) = rewrite.as_ref().filter(|_| args.writes()) {
        rewrite.save().map_err(ReadFailure::Failed)?;
    }
    Ok(rewrite)
}

fn show(rewrite: &Rewrite, args: &Args, console: Console) -> Result<()> {
    if args.diff {
        patch::print(rewrite)?;
    } else if args.check {
        let line = console.words(&msg!(would_reformat, path = files::name(&rewrite.path)));
        output::print(&(line + "\n"))?;
    }
    Ok(())
}
