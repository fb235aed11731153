//! Decides which files make up a project, and the part that each plays.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use anyhow::{Error, anyhow};
use rayon::prelude::*;

use super::walk::{Found, Reach, walk};
use super::{Inputs, Role};
use crate::config::{Config, Configs};
use crate::files;

pub(crate) struct Entry {
    /// As the user named it, or as a walk reached it.
    pub(crate) path: PathBuf,
    pub(crate) identity: PathBuf,
    pub(crate) role: Role,
    pub(crate) config: Arc<Config>,
    depth: usize,
}

#[derive(Default)]
pub(crate) struct Problems {
    /// Faults in the paths and settings, with which no result can be trusted.
    pub(crate) setup: Vec<Error>,
    /// Files and folders that had to be left out.
    pub(crate) unreadable: Vec<Error>,
}

#[derive(Default)]
pub(crate) struct Layout {
    pub(crate) entries: Vec<Entry>,
    /// Every `express.toml` that applies to a checked path.
    pub(crate) configs: Vec<Arc<Config>>,
    pub(crate) problems: Problems,
    index: HashMap<PathBuf, usize>,
    finder: Arc<Mutex<Configs>>,
}

impl Layout {
    /// The files under `paths`, with no libraries.
    pub(crate) fn of_paths(paths: &[PathBuf]) -> Self {
        let mut layout = Self::default();
        for path in paths {
            if path.is_dir() {
                layout.config_of(&files::absolute(path));
            }
            layout.add_path(path, Role::Checked, "");
        }
        layout.take_config_errors();
        layout
    }

    pub(super) fn of(inputs: &Inputs) -> Self {
        let mut layout = Self::of_paths(&inputs.paths);
        for buffer in inputs.buffers.values() {
            layout.config_of_file(&buffer.path);
        }
        for library in &inputs.libraries {
            layout.add_path(library, Role::Library, "the library ");
        }
        if let Some(reference) = &inputs.reference {
            layout.add_reference(reference, "the reference ");
        }
        for config in layout.configs.clone() {
            let origin = config.path.as_deref().unwrap_or(Path::new("")).display();
            for library in &config.libraries {
                layout.add_path(library, Role::Library, &format!("{origin}: the library "));
            }
            if let (Some(reference), None) = (&config.reference, &inputs.reference) {
                layout.add_reference(reference, &format!("{origin}: the reference "));
            }
        }
        for (identity, buffer) in &inputs.buffers {
            let unplaced = Found { path: buffer.path.clone(), depth: usize::MAX };
            layout.add(unplaced, identity.clone(), Role::Buffer);
        }
        for folder in &inputs.neighbourhoods {
            for Found { path, .. } in walk(folder, &Reach::Shallow, &mut Vec::new()) {
                let identity = files::identity(&path);
                layout.add(Found { path, depth: usize::MAX }, identity, Role::Neighbour);
            }
        }
        layout.take_config_errors();
        layout
    }

    fn add_reference(&mut self, path: &Path, described_as: &str) {
        if path.is_dir() {
            let error = anyhow!("{described_as}{} is a folder, not a file", path.display());
            return self.problems.setup.push(error);
        }
        self.add_path(path, Role::Library, described_as);
    }

    fn add_path(&mut self, path: &Path, role: Role, described_as: &str) {
        if path.try_exists().is_ok_and(|exists| !exists) {
            let error = anyhow!("{described_as}{} does not exist", path.display());
            return self.problems.setup.push(error);
        }
        let reach =
            if role == Role::Checked { Reach::Checked(&self.finder) } else { Reach::Library };
        let found = walk(path, &reach, &mut self.problems.unreadable);
        let identities: Vec<_> =
            found.par_iter().map(|found| files::identity(&found.path)).collect();
        for (found, identity) in found.into_iter().zip(identities) {
            self.add(found, identity, role);
        }
    }

    /// A file reached twice plays the part given by the nearer path: a library inside a checked
    /// folder is not reported on, and a file named inside a library is.
    fn add(&mut self, Found { path, depth }: Found, identity: PathBuf, role: Role) {
        let known = self.index.get(&identity).copied();
        if known.is_some_and(|known| self.entries[known].depth <= depth) {
            return;
        }
        let config = if role.is_checked() { self.config_of_file(&path) } else { Arc::default() };
        let entry = Entry { path, identity: identity.clone(), role, config, depth };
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

    fn take_config_errors(&mut self) {
        self.problems.setup.append(&mut self.finder.lock().expect("no walk is under way").errors);
    }
}
