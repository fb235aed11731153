//! `express-lsp fmt`

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use express_analysis::FileKind;
use rayon::prelude::*;

use super::output::{self, count};
use super::{Outcome, load};
use crate::files;
use crate::project::{Buffer, Layout};
use crate::text::Text;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files and folders; `-` formats standard input to standard output
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Change nothing; list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
}

pub(super) fn run(args: &Args) -> Result<Outcome> {
    let paths = load::on_disk(&args.paths);
    let Layout { entries, problems, .. } = Layout::of_paths(&paths);
    load::fail_on(problems.setup)?;
    let mut failures = problems.unreadable;
    let mut changed = Vec::new();

    if let Some(Buffer { path, text, encoding, .. }) = load::standard_input(&args.paths)? {
        let formatted = formatted(&text);
        if !args.check {
            output::print_bytes(&encoding.encode(&formatted)?)?;
        } else if formatted != text.as_str() {
            changed.push(path);
        }
    } else if entries.is_empty() && failures.is_empty() {
        bail!("nothing to format: {}", load::no_schemas_in(&paths));
    }

    let results: Vec<_> =
        entries.par_iter().map(|entry| format_file(&entry.path, args.check)).collect();
    let mut unchanged = 0;
    for (entry, result) in entries.iter().zip(results) {
        match result {
            Ok(true) => changed.push(entry.path.clone()),
            Ok(false) => unchanged += 1,
            Err(error) => failures.push(error),
        }
    }
    if args.check {
        let line =
            |path: &PathBuf| format!("Would reformat {}\n", files::with_forward_slashes(path));
        output::print(&changed.iter().map(line).collect::<String>())?;
    }
    if !entries.is_empty() {
        let verb = if args.check { "would be reformatted" } else { "reformatted" };
        output::note(format!("{} {verb}, {unchanged} unchanged.", count(changed.len(), "file")));
    }
    Ok(Outcome::findings_if(args.check && !changed.is_empty()).despite(&failures))
}

/// Returns whether formatting changes the file.
fn format_file(path: &Path, only_check: bool) -> Result<bool> {
    let Buffer { text, encoding, kind, .. } = Buffer::read(path)?;
    ensure!(
        kind == FileKind::Schema,
        "{} is a document, not a schema; `express-lsp repair` prints the EXPRESS in it",
        path.display()
    );
    let formatted = formatted(&text);
    let differs = formatted != text.as_str();
    if differs && !only_check {
        files::rewrite(path, encoding, text.as_str(), &formatted)?;
    }
    Ok(differs)
}

fn formatted(text: &Text) -> String {
    text.with_own_line_ends(&express_syntax::format::format(text.normalized())).into_owned()
}
