//! What a project is made from, and what may go wrong in loading it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use express_analysis::{Message, msg};

use super::buffer::{Buffer, ReadFailure};
use crate::files;

/// What the command line or the editor asks to load. Each `express.toml` adds to this.
#[derive(Default)]
pub(crate) struct Inputs {
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) libraries: Vec<PathBuf>,
    /// Leaves out the libraries of every `express.toml`, since `libraries` has all that is needed.
    pub(crate) skips_configured_libraries: bool,
    /// Overrides the reference of every `express.toml`.
    pub(crate) reference: Option<PathBuf>,
    /// Text that stands in for what is on disk, by [`files::identity`].
    pub(crate) buffers: BTreeMap<PathBuf, Buffer>,
    /// Folders whose own schemas resolve names for a buffer that lies outside `paths`.
    pub(crate) sibling_folders: BTreeSet<PathBuf>,
    /// The identity of the file that the command wrote last time and will replace. Walks skip it.
    pub(crate) earlier_output: Option<PathBuf>,
}

/// Why a file is in the project.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It lies under one of the paths.
    Checked,
    /// It is standard input, an open reference, or an open document outside the paths.
    Buffer,
    Library,
    /// It lies beside an open document that is outside the paths.
    Sibling,
}

impl Role {
    pub(crate) fn is_checked(self) -> bool {
        matches!(self, Role::Checked | Role::Buffer)
    }
}

#[derive(Default)]
pub(crate) struct Problems {
    /// Mistakes in the paths and settings. They make every result unreliable.
    pub(crate) setup: Vec<Message>,
    /// Files and folders that had to be left out.
    pub(crate) unreadable: Vec<Message>,
    /// `.exp` files that a walk found, and that are not EXPRESS.
    pub(crate) passed_over: Vec<Message>,
    /// Files whose encoding is not certain, or that have pages without text.
    pub(crate) doubts: Vec<Message>,
}

impl Problems {
    pub(crate) fn add(&mut self, path: &Path, is_named: bool, failure: ReadFailure) {
        match failure {
            ReadFailure::Foreign(foreign) if !is_named => {
                let (path, kind) = (files::name(path), foreign.description());
                self.passed_over.push(msg!(passed_over, path, kind));
            }
            failure => self.unreadable.push(failure.error(path)),
        }
    }
}
