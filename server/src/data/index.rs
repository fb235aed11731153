//! Finds the file that declares a schema, and the files that it needs.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use express_analysis::{Arg, Message, msg};
use rayon::prelude::*;

use super::outline::Outline;
use super::published::Published;
use super::store;
use crate::config::{Config, Configs};
use crate::error::Result;
use crate::files;
use crate::project::{Buffer, WalkKind, walk_for};

/// A file this many steps below a folder of the workspace is still found. The current folder may be
/// a whole disk.
const WORKSPACE_DEPTH: usize = 4;

/// The places to look in, in order. The user's own folder comes after them.
#[derive(Clone)]
pub(crate) struct Search {
    workspace: Vec<PathBuf>,
    libraries: Vec<PathBuf>,
}

pub(crate) struct Found {
    pub(crate) path: PathBuf,
    /// The name that the file declares, in upper case.
    pub(crate) name: String,
    /// What was guessed or chosen.
    pub(crate) notes: Vec<Message>,
}

/// Walks each place once, and only when the places before it had no answer.
#[derive(Default)]
pub(crate) struct SchemaIndex {
    /// The files of each place, nearest first.
    places: HashMap<(PathBuf, bool), Vec<Arc<Outline>>>,
    outlines: HashMap<PathBuf, Arc<Outline>>,
    configs: Arc<Mutex<Configs>>,
    /// An editor's text, which stands in for what is on disk, by the file's identity.
    pub(super) buffers: BTreeMap<PathBuf, Buffer>,
}

impl Search {
    /// Looks in `folders`, the current folder, the folder of `express.toml`, and the libraries.
    pub(crate) fn new(folders: &[&Path], libraries: &[PathBuf], config: &Config) -> Self {
        Self::within(&[folders, &[Path::new(".")]].concat(), libraries, config)
    }

    /// As [`Self::new`], but not in the current folder, which means nothing to an editor's user.
    pub(crate) fn within(folders: &[&Path], libraries: &[PathBuf], config: &Config) -> Self {
        let project = config.path.as_deref().and_then(Path::parent);
        let folders = folders.iter().copied().chain(project);
        let named = |it: &Path| if it == "" { ".".into() } else { it.to_owned() };
        Self {
            workspace: folders.map(named).collect(),
            libraries: [libraries, &config.libraries].concat(),
        }
    }

    /// The same search, but beginning beside a file.
    fn beside(&self, file: &Path) -> Self {
        let mut search = self.clone();
        search.workspace.splice(..0, file.parent().filter(|it| *it != "").map(Path::to_owned));
        search
    }

    /// Each place, and whether it is a library.
    fn places(&self) -> impl Iterator<Item = (PathBuf, bool)> {
        let libraries = self.libraries.iter().cloned().chain(store::folder().ok());
        self.workspace.iter().map(|it| (it.clone(), false)).chain(libraries.map(|it| (it, true)))
    }
}

impl SchemaIndex {
    pub(crate) fn with_buffers(buffers: BTreeMap<PathBuf, Buffer>) -> Self {
        Self { buffers, ..Self::default() }
    }

    /// The first of the `names` that some file declares, or else a schema that goes by one of them.
    /// The error says how to get the schema.
    pub(crate) fn find(&mut self, names: &[String], search: &Search) -> Result<Found> {
        let exact = names.iter().map(|name| (name, name.to_ascii_uppercase()));
        let aliases = names.iter().flat_map(|name| {
            Published::meant_by(name)
                .into_iter()
                .map(move |it| (name, it.schema.to_ascii_uppercase()))
        });
        for (asked, name) in exact.chain(aliases) {
            let offers = self.offers(&name, search);
            let Some((first, others)) = offers.split_first() else { continue };
            let mut notes = Vec::new();
            if !asked.eq_ignore_ascii_case(&name) {
                notes.push(msg!(validate_alias, asked, name = &name));
            }
            if names.len() > 1 {
                notes.push(msg!(validate_several_names, names = Arg::names(names), name = asked));
            }
            if !others.is_empty() {
                let others = Arg::list(others.iter().map(|it| files::name(&it.path)));
                notes.push(msg!(
                    validate_several_offers,
                    name = &name,
                    path = files::name(&first.path),
                    others
                ));
            }
            return Ok(Found { path: first.path.clone(), name, notes });
        }
        Err(match (Published::first_meant_by(names), names.first()) {
            (Some((name, entry)), _) => msg!(validate_schema_to_download, name, entry = entry.name),
            (None, Some(name)) => msg!(validate_schema_missing, name),
            (None, None) => msg!(validate_no_schema_named),
        })
    }

    /// The files of all the schemas that the `roots` interface, directly or not.
    pub(crate) fn needed_by(&mut self, roots: &[&Path], search: &Search) -> Vec<PathBuf> {
        let mut files: Vec<_> = roots.iter().map(|it| self.outline(it)).collect();
        let search = roots.iter().rev().fold(search.clone(), |search, root| search.beside(root));
        let mut next = 0;
        while let Some(file) = files.get(next).cloned() {
            for name in &file.interfaced {
                if !files.iter().any(|it| it.declares(name)) {
                    files.extend(self.offers(name, &search).into_iter().next());
                }
            }
            next += 1;
        }
        files[roots.len()..].iter().map(|it| it.path.clone()).collect()
    }

    pub(crate) fn declares(&mut self, path: &Path, name: &str) -> bool {
        self.outline(path).declares(name)
    }

    fn outline(&mut self, path: &Path) -> Arc<Outline> {
        let read = || Outline::read(path, &self.buffers).into();
        self.outlines.entry(path.to_owned()).or_insert_with(read).clone()
    }

    /// The files that declare the name, in the first place that has any.
    fn offers(&mut self, name: &str, search: &Search) -> Vec<Arc<Outline>> {
        let in_place = |(place, is_library): (PathBuf, bool)| -> Vec<_> {
            let all = self.files_of(&place, is_library).iter();
            all.filter(|it| it.declares(name)).cloned().collect()
        };
        search.places().map(in_place).find(|it| !it.is_empty()).unwrap_or_default()
    }

    fn files_of(&mut self, place: &Path, is_library: bool) -> &[Arc<Outline>] {
        self.places.entry((files::absolute(place), is_library)).or_insert_with(|| {
            let (kind, depth) = match is_library {
                true => (WalkKind::Library, None),
                false => (WalkKind::Checked(&self.configs), Some(WORKSPACE_DEPTH)),
            };
            let mut found = walk_for(place, &kind, depth, &files::is_schema, &mut Vec::new());
            if !is_library {
                // A project often keeps a published schema at its top, and tells Git to ignore it.
                found.retain(|it| it.depth > 1);
                found.extend(walk_for(
                    place,
                    &WalkKind::Shallow,
                    None,
                    &files::is_schema,
                    &mut Vec::new(),
                ));
            }
            found.sort_by_key(|it| it.depth);
            let outline = |path: &Path| {
                let read = || Outline::read(path, &self.buffers).into();
                self.outlines.get(path).cloned().unwrap_or_else(read)
            };
            let outlines: Vec<_> = found.par_iter().map(|it| outline(&it.path)).collect();
            self.outlines.extend(outlines.iter().map(|it| (it.path.clone(), it.clone())));
            outlines
        })
    }
}
