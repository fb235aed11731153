//! `express-lsp doc`

use std::path::PathBuf;

use express_analysis::msg;
use express_export::site::{self, HOME};

use super::console::Console;
use super::export::{catalogue_of, report};
use super::load::Request;
use super::outcome::Outcome;
use super::place::placed;
use super::progress::with_spinner;
use crate::error::Result;
use crate::files;
use crate::gate::SiteFolder;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files and folders that form one workspace; `-` is standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder of the site. It must be new or empty, or hold only an earlier site
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// More schemas to resolve names against; those that are interfaced get pages too
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    if args.output.as_os_str() == "-" {
        return Err(msg!(site_not_a_folder, path = "-"));
    }
    let request = Request { paths: &args.paths, libraries: &args.libraries, ..Request::default() };
    let snapshot = request.load(console)?;
    let folder = SiteFolder::open(&args.output, &snapshot)?;
    let (catalogue, site) = with_spinner(console, &msg!(progress_site), || {
        let catalogue = catalogue_of(&snapshot);
        let site = site::site(&snapshot.analysis, &catalogue, console.data_language);
        (catalogue, site)
    });
    folder.replace_with(&site.files)?;
    let outcome = report(&Vec::from_iter(&catalogue.problems), &snapshot, console);
    console.notes(&site.notes.iter().map(|it| placed(&snapshot, it)).collect::<Vec<_>>());
    let pages = site.files.iter().filter(|it| it.path.ends_with(".html")).count();
    console.note(&msg!(site_summary, pages, path = files::name(&args.output.join(HOME))));
    Ok(outcome)
}
