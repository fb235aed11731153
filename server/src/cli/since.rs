//! `--since`: the earlier edition of the paths on a command line.

use std::path::{Path, PathBuf};

use express_analysis::{Arg, msg};

use super::console::Console;
use super::load::{self, Loaded, Request};
use crate::config::Config;
use crate::error::Result;
use crate::files;
use crate::project::Snapshot;
use crate::revision::Checkout;

pub(super) struct Earlier {
    /// As the user wrote it.
    pub(super) name: PathBuf,
    /// Empty if the revision has none of the paths.
    pub(super) paths: Vec<PathBuf>,
    libraries: Vec<PathBuf>,
    reference: Option<PathBuf>,
    checkout: Option<Checkout>,
}

/// What today's edition was loaded from.
pub(super) struct Today<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) configs: &'a [std::sync::Arc<Config>],
    pub(super) library_files: Vec<PathBuf>,
}

impl<'a> Today<'a> {
    pub(super) fn of(request: &'a Request<'a>, snapshot: &'a Snapshot) -> Self {
        let library_files = snapshot.libraries_by_name().iter().map(|it| it.path.clone()).collect();
        Self { request, configs: snapshot.configs(), library_files }
    }
}

impl Earlier {
    /// `since` is a file or a folder if one has that name, and else a git revision.
    pub(super) fn open(since: &Path, today: Today<'_>, console: Console) -> Result<Self> {
        let Today { request, configs, library_files } = today;
        let libraries: Vec<_> =
            request.libraries.iter().flat_map(|it| load::expanded(it)).collect();
        let (name, reference) = (since.to_owned(), request.reference.map(Path::to_owned));
        if since.exists() {
            return Ok(Self {
                paths: vec![name.clone()],
                name,
                libraries,
                reference,
                checkout: None,
            });
        }
        if request.paths.iter().any(|it| it == "-") {
            return Err(msg!(since_standard_input));
        }
        let paths = load::on_disk(request.paths);
        let settings = configs.iter().flat_map(|it| it.path.iter().chain(&it.glossaries));
        let needed: Vec<_> = settings.cloned().chain(library_files.iter().cloned()).collect();
        let revision = since.to_string_lossy();
        let checkout = Checkout::new(&revision, &paths[0], &[&paths[..], &needed].concat())?;
        let borrowed = checkout.add_untracked(&needed)?;
        let mut notes = Vec::new();
        if let [first, more @ ..] =
            &Vec::from_iter(borrowed.into_iter().filter(|it| library_files.contains(it)))[..]
        {
            notes.push(msg!(
                since_untracked,
                path = files::name(first),
                more = more.len(),
                name = &*revision
            ));
        }
        let unlinked = checkout.make_links().into_iter();
        notes.extend(
            unlinked.map(|it| msg!(since_link_left_out, path = files::name(it), name = &*revision)),
        );
        let absent: Vec<_> = paths.iter().filter(|it| !checkout.copy_of(it).exists()).collect();
        if !absent.is_empty() {
            let paths = Arg::names(absent.iter().map(|it| files::name(it)));
            notes.push(msg!(since_all_new, paths, name = &*revision));
        }
        console.notes(&notes);

        let copies = |paths: &[PathBuf]| {
            paths.iter().map(|it| checkout.copy_of(it)).filter(|it| it.exists()).collect::<Vec<_>>()
        };
        let (paths, libraries, reference) =
            (copies(&paths), copies(&libraries), copies(reference.as_slice()).pop());
        Ok(Self { name, paths, libraries, reference, checkout: Some(checkout) })
    }

    /// None if the revision has none of the paths. A file of a revision is named `REVISION:PATH`.
    pub(super) fn load(&self, console: Console) -> Result<Option<Loaded>> {
        if self.paths.is_empty() {
            return Ok(None);
        }
        let (paths, libraries, reference) =
            (&self.paths, &self.libraries, self.reference.as_deref());
        let request = Request { paths, libraries, reference, ..Request::default() };
        let mut loaded = request
            .load_quietly(console)
            .map_err(|cause| msg!(since_not_loaded, name = files::name(&self.name), cause))?;
        if let Some(checkout) = &self.checkout {
            let shown = |copy: &Path| {
                let path = checkout.path_in_git(copy).or_else(|| Some(copy.file_name()?.into()))?;
                Some(
                    format!("{}:{}", self.name.display(), files::with_forward_slashes(&path))
                        .into(),
                )
            };
            loaded.project.show_paths_as(shown);
        }
        Ok(Some(loaded))
    }
}
