//! `express-lsp diff`

mod change_log;
mod data;
mod formats;

use std::path::{Path, PathBuf};

use express_analysis::msg;

use self::formats::{Format, Report};
use super::console::Console;
use super::editions::Editions;
use super::load::Request;
use super::outcome::Outcome;
use super::output;
use crate::error::Result;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The earlier edition: a file or a folder; `-` is standard input. With --since, this is the later edition
    #[arg(value_name = "OLD", required_unless_present = "since")]
    old: Option<PathBuf>,
    /// The later edition
    #[arg(value_name = "NEW", required_unless_present = "since", conflicts_with = "since")]
    new: Option<PathBuf>,
    /// Take the earlier edition from this git revision, file or folder
    #[arg(long, value_name = "EDITION")]
    since: Option<PathBuf>,
    /// Say which of these exchange files the later edition rejects, and exit with 1 if it rejects any
    #[arg(long, value_name = "FILE", num_args = 1..)]
    data: Vec<PathBuf>,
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
    let named = args.old.iter().chain(&args.new).chain(&args.data);
    if named.filter(|it| *it == Path::new("-")).count() > 1 {
        return Err(msg!(diff_one_standard_input));
    }
    let later = if args.since.is_some() { &args.old } else { &args.new };
    let new = Request { paths: later.as_slice(), libraries: &args.libraries, ..Request::default() };
    let editions = match (&args.since, &args.old) {
        (Some(since), _) => Editions::since(since, &new, console)?,
        (None, old) => Editions::of_paths(old.as_deref().expect("it is required"), &new, console)?,
    };
    let diff = editions.compare(console)?;
    let (files, failures) = data::try_files(&args.data, &editions, &diff, console)?;
    let report = Report { diff: &diff, editions: &editions, files: &files, console };
    output::stream(|out| report.write(out, args.format))?;
    let breaks = args.deny_breaking && diff.changes.iter().any(|it| it.is_breaking);
    Ok(Outcome::findings_if(breaks || files.iter().any(|it| it.is_rejected()))
        .despite(&failures, console))
}
