//! What a project is made from, and what may go wrong in loading it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use express_analysis::{Message, msg};

use super::buffer::{Buffer, Unread};
use crate::files;

/// All but what `express.toml` adds.
#[derive(Default)]
pub(crate) struct Inputs {
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) libraries: Vec<PathBuf>,
    /// Overrides the reference of every `express.toml`.
    pub(crate) reference: Option<PathBuf>,
    /// Text that stands in for what is on disk, by [`files::identity`].
    pub(crate) buffers: BTreeMap<PathBuf, Buffer>,
    /// Folders whose own schemas resolve names for a buffer that lies outside `paths`.
    pub(crate) neighbourhoods: BTreeSet<PathBuf>,
    /// The identity of the file that the command wrote last time and will replace. Walks skip it.
    pub(crate) earlier_output: Option<PathBuf>,
}

/// Why a file is in the project.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It lies under one of the paths.
    Checked,
    /// It is a buffer that no path leads to.
    Buffer,
    Library,
    /// It lies in one of the neighbourhoods.
    Neighbour,
}

impl Role {
    pub(crate) fn is_checked(self) -> bool {
        matches!(self, Role::Checked | Role::Buffer)
    }
}

#[derive(Default)]
pub(crate) struct Problems {
    /// Faults in the paths and settings, with which no result can be trusted.
    pub(crate) setup: Vec<Message>,
    /// Files and folders that had to be left out.
    pub(crate) unreadable: Vec<Message>,
    /// Files that a walk met, and that are none of ours.
    pub(crate) passed_over: Vec<Message>,
    /// Files whose encoding is not certain, or that have pages without text.
    pub(crate) doubts: Vec<Message>,
}

impl Problems {
    pub(crate) fn add(&mut self, path: &Path, is_named: bool, unread: Unread) {
        match unread {
            Unread::Foreign(foreign) if !is_named => {
                let (path, kind) = (files::name(path), foreign.description());
                self.passed_over.push(msg!(passed_over, path, kind));
            }
            unread => self.unreadable.push(unread.error(path)),
        }
    }
}
