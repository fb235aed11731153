//! `express-lsp doc`

use std::path::PathBuf;

use express_analysis::msg;
use express_export::site::{self, HOME, Since};

use super::console::Console;
use super::editions::Editions;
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
    /// Mark what is new or changed since this git revision, file or folder, and list the changes
    #[arg(long, value_name = "EDITION")]
    since: Option<PathBuf>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    if args.output.as_os_str() == "-" {
        return Err(msg!(site_not_a_folder, path = "-"));
    }
    let request = Request { paths: &args.paths, libraries: &args.libraries, ..Request::default() };
    let (snapshot, changes) = match &args.since {
        Some(since) => {
            let editions = Editions::since(since, &request, console)?;
            let diff = editions.compare(console)?;
            let ([name, _], [_, today]) = (editions.names(&diff), editions.0);
            // The folders are the author's own business, and differ between machines.
            let own_name =
                since.file_name().filter(|_| since.exists() && name == files::name(since));
            (
                today.snapshot,
                Some((own_name.map_or(name, |it| it.to_string_lossy().into_owned()), diff)),
            )
        }
        None => (request.load(console)?, None),
    };
    let since = changes.as_ref().map(|(name, diff)| Since::new(name, diff));
    let folder = SiteFolder::open(&args.output, &snapshot)?;
    let (catalogue, site) = with_spinner(console, &msg!(progress_site), || {
        let catalogue = catalogue_of(&snapshot);
        let site =
            site::site(&snapshot.analysis, &catalogue, since.as_ref(), console.data_language);
        (catalogue, site)
    });
    folder.replace_with(&site.files)?;
    let outcome = report(&Vec::from_iter(&catalogue.problems), &snapshot, console);
    console.notes(&site.notes.iter().map(|it| placed(&snapshot, it)).collect::<Vec<_>>());
    let pages = site.files.iter().filter(|it| it.path.ends_with(".html")).count();
    console.note(&msg!(site_summary, pages, path = files::name(&args.output.join(HOME))));
    Ok(outcome)
}
