//! Decides which files make up a project, and the part that each plays.

use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use express_analysis::{Message, msg};
use rayon::prelude::*;

use super::inputs::{Inputs, Problems, Role};
use super::libraries::Libraries;
use super::walk::{FoundFile, WalkKind, walk};
use crate::config::{Config, Configs};
use crate::files::{self, Charset};

#[derive(Clone)]
pub(crate) struct Entry {
    /// As the user named it, or as a walk reached it.
    pub(crate) path: PathBuf,
    pub(crate) identity: PathBuf,
    pub(crate) role: Role,
    pub(crate) config: Arc<Config>,
    /// The encoding that an `express.toml` names for it.
    pub(crate) encoding: Option<Charset>,
    /// A library's file is never written, even if it was named and so is reported on.
    pub(crate) is_in_library: bool,
    depth: usize,
}

impl Entry {
    pub(crate) fn is_named(&self) -> bool {
        self.depth == 0
    }
}

#[derive(Default)]
pub(crate) struct FileSet {
    pub(crate) entries: Vec<Entry>,
    /// Every `express.toml` that applies to a checked path.
    pub(crate) configs: Vec<Arc<Config>>,
    pub(crate) libraries: Libraries,
    pub(crate) problems: Problems,
    index: HashMap<PathBuf, usize>,
    finder: Arc<Mutex<Configs>>,
    /// Finds the settings at the far end of a link. Mistakes in those are not this project's.
    link_targets: Configs,
    /// See [`Inputs::earlier_output`].
    earlier_output: Option<PathBuf>,
}

impl FileSet {
    /// The files under `paths`, with no libraries.
    pub(crate) fn of_paths(paths: &[PathBuf]) -> Self {
        Self::walked(paths, None).finished()
    }

    /// As [`Self::of_paths`], but a named file is treated as if a walk of the current folder had
    /// found it, so `exclude` applies to it.
    pub(crate) fn of_paths_as_if_found(paths: &[PathBuf]) -> Self {
        let mut file_set = Self::walked(paths, None);
        let here = files::identity(Path::new("."));
        file_set.config_of(&here);
        let configs = &mut file_set.link_targets;
        file_set.entries.retain_mut(|entry| {
            entry.depth += 1;
            !configs.exclude(&files::absolute(&entry.path), &here)
                && !configs.exclude(&entry.identity, &here)
        });
        file_set.finished()
    }

    fn walked(paths: &[PathBuf], earlier_output: Option<PathBuf>) -> Self {
        let mut file_set = Self { earlier_output, ..Self::default() };
        for path in paths {
            if path.is_dir() {
                file_set.config_of(&files::absolute(path));
            }
            if is_missing(path) {
                file_set.problems.setup.push(msg!(path_missing, path = files::name(path)));
            } else {
                file_set.add_path(path, Role::Checked, None);
            }
        }
        file_set
    }

    pub(super) fn of(inputs: &Inputs) -> Self {
        let mut file_set = Self::walked(&inputs.paths, inputs.earlier_output.clone());
        for buffer in inputs.buffers.values() {
            file_set.config_of_file(&buffer.path);
        }
        let defaults = Config::default();
        for library in &inputs.libraries {
            file_set.add_library(library, &defaults);
        }
        if let Some(reference) = &inputs.reference {
            file_set.add_reference(reference, &defaults, inputs);
        }
        for config in file_set.configs.clone() {
            for library in config.libraries.iter().filter(|_| !inputs.skips_configured_libraries) {
                file_set.add_library(library, &config);
            }
            if let (Some(reference), None) = (&config.reference, &inputs.reference) {
                file_set.add_reference(reference, &config, inputs);
            }
        }
        for (identity, buffer) in &inputs.buffers {
            let unplaced = FoundFile { path: buffer.path.clone(), depth: usize::MAX };
            file_set.add(unplaced, identity.clone(), Role::Buffer, None);
        }
        for folder in &inputs.sibling_folders {
            for FoundFile { path, .. } in walk(folder, &WalkKind::Shallow, &mut Vec::new()) {
                let identity = files::identity(&path);
                file_set.add(FoundFile { path, depth: usize::MAX }, identity, Role::Sibling, None);
            }
        }
        file_set.finished()
    }

    fn finished(mut self) -> Self {
        self.problems.setup.append(&mut self.finder.lock().expect("no walk is under way").errors);
        self.libraries = Libraries::of(&self.configs);
        let references = self.configs.iter().filter_map(|config| config.reference.as_deref());
        let references: Vec<_> = references.map(files::identity).collect();
        for entry in &mut self.entries {
            let is_in_linked_library = is_linked(&entry.path, &entry.identity) && {
                let folder = entry.identity.parent().unwrap_or(&entry.identity);
                Libraries::of(&[self.link_targets.nearest(folder)])
                    .hold(&entry.identity, &entry.identity)
            };
            entry.is_in_library = entry.role == Role::Library
                || is_in_linked_library
                || self.libraries.hold(&entry.path, &entry.identity)
                || (!entry.is_named() && references.contains(&entry.identity));
        }
        self
    }

    fn add_library(&mut self, path: &Path, named_in: &Config) {
        if is_missing(path) {
            return self.reject(msg!(library_missing, path = files::name(path)), named_in);
        }
        self.add_path(path, Role::Library, named_in.encoding);
    }

    /// A reference is treated as a library until it is opened, which is how an editor names a file.
    fn add_reference(&mut self, path: &Path, named_in: &Config, inputs: &Inputs) {
        let identity = files::identity(path);
        if is_missing(path) {
            self.reject(msg!(reference_path_missing, path = files::name(path)), named_in);
        } else if path.is_dir() {
            self.reject(msg!(reference_is_folder, path = files::name(path)), named_in);
        } else if let Some(buffer) = inputs.buffers.get(&identity) {
            self.add(
                FoundFile { path: buffer.path.clone(), depth: 0 },
                identity,
                Role::Buffer,
                None,
            );
        } else {
            self.add_path(path, Role::Library, named_in.encoding);
        }
    }

    fn reject(&mut self, cause: Message, named_in: &Config) {
        self.problems.setup.push(match &named_in.path {
            Some(path) => msg!(cause_in_file, path = files::name(path), cause),
            None => cause,
        });
    }

    fn add_path(&mut self, path: &Path, role: Role, encoding: Option<Charset>) {
        let walk_kind =
            if role == Role::Checked { WalkKind::Checked(&self.finder) } else { WalkKind::Library };
        let found = walk(path, &walk_kind, &mut self.problems.unreadable);
        let identities: Vec<_> =
            found.par_iter().map(|found| files::identity(&found.path)).collect();
        let root = files::identity(path);
        for (found, identity) in found.into_iter().zip(identities) {
            let is_left_out = self.earlier_output.as_ref() == Some(&identity)
                || (role == Role::Checked
                    && is_linked(&found.path, &identity)
                    && self.link_targets.exclude(&identity, &root));
            if found.depth == 0 || !is_left_out {
                self.add(found, identity, role, encoding);
            }
        }
    }

    /// A file reached twice plays the part given by the nearer path: a library inside a checked
    /// folder is not reported on, and a file named inside a library is.
    fn add(&mut self, found: FoundFile, identity: PathBuf, role: Role, encoding: Option<Charset>) {
        let FoundFile { path, depth } = found;
        let known = self.index.get(&identity).copied();
        if known.is_some_and(|known| self.entries[known].depth <= depth) {
            return;
        }
        let config = if role.is_checked() { self.config_of_file(&path) } else { Arc::default() };
        let (encoding, is_in_library) = (config.encoding.or(encoding), false);
        let entry = Entry {
            path,
            identity: identity.clone(),
            role,
            config,
            encoding,
            is_in_library,
            depth,
        };
        match known {
            Some(known) => self.entries[known] = entry,
            None => {
                self.index.insert(identity, self.entries.len());
                self.entries.push(entry);
            }
        }
    }

    fn config_of_file(&mut self, path: &Path) -> Arc<Config> {
        let path = files::absolute(path);
        self.config_of(path.parent().unwrap_or(&path))
    }

    fn config_of(&mut self, folder: &Path) -> Arc<Config> {
        let config = self.finder.lock().expect("no walk is under way").nearest(folder);
        if config.path.is_some() && !self.configs.iter().any(|known| Arc::ptr_eq(known, &config)) {
            self.configs.push(config.clone());
        }
        config
    }
}

fn is_linked(path: &Path, identity: &Path) -> bool {
    files::absolute(path) != identity
}

/// To Windows, a pattern that matched nothing is an invalid name rather than a missing file.
fn is_missing(path: &Path) -> bool {
    path.try_exists().map_or_else(|error| error.kind() == ErrorKind::InvalidFilename, |it| !it)
}
