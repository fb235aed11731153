//! `express-lsp diff`

mod formats;

use std::path::{Path, PathBuf};

use express_analysis::{FileId, FileKind, msg};

use self::formats::{Format, Report};
use super::console::Console;
use super::load::Request;
use super::outcome::Outcome;
use super::output;
use super::place::placed;
use crate::error::Result;
use crate::files;
use crate::project::Snapshot;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The earlier edition: a file or a folder; `-` is standard input
    #[arg(value_name = "OLD")]
    old: PathBuf,
    /// The later edition
    #[arg(value_name = "NEW")]
    new: PathBuf,
    /// How to print the changes
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    format: Format,
    /// Exit with 1 if a change may make a valid exchange file invalid
    #[arg(long)]
    deny_breaking: bool,
    /// More schemas to resolve the names of both editions against; they are not compared
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    if args.old == Path::new("-") && args.new == args.old {
        return Err(msg!(diff_one_standard_input));
    }
    // Each has a project of its own, as their schemas have the same names.
    let (old, old_files) = edition(&args.old, &args.libraries, console)?;
    let (new, new_files) = edition(&args.new, &args.libraries, console)?;
    let diff = match express_export::diff(&old.analysis, &old_files, &new.analysis, &new_files) {
        Ok(diff) => diff,
        Err([before, after]) => {
            let errors = before
                .iter()
                .map(|it| placed(&old, it))
                .chain(after.iter().map(|it| placed(&new, it)));
            return Ok(Outcome::Incomplete.despite(&errors.collect::<Vec<_>>(), console));
        }
    };
    let shared =
        diff.shared_faults.iter().map(|it| msg!(diff_shared_fault, fault = placed(&new, it)));
    console.notes(&shared.collect::<Vec<_>>());
    let report = Report { diff: &diff, editions: [(&old, &args.old), (&new, &args.new)], console };
    output::stream(|out| report.write(out, args.format))?;
    Ok(Outcome::findings_if(args.deny_breaking && diff.changes.iter().any(|it| it.is_breaking)))
}

fn edition(
    path: &Path,
    libraries: &[PathBuf],
    console: Console,
) -> Result<(Snapshot, Vec<FileId>)> {
    let snapshot =
        Request { paths: &[path.to_owned()], libraries, ..Request::default() }.load(console)?;
    let mut checked = snapshot.checked();
    // A folder's documents are no part of its schemas.
    checked.retain(|file| !path.is_dir() || file.kind == FileKind::Schema);
    // A failed `git show` leaves an empty file, which must not pass for an edition.
    if checked.iter().all(|file| file.text.as_str().trim().is_empty()) {
        return Err(msg!(diff_nothing_declared, path = files::name(path)));
    }
    let ids: Vec<_> = checked.iter().map(|file| file.id).collect();

    Ok((snapshot, ids))
}
