//! Asks the client to watch what the project is made from, and tells which changes matter.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use tower_lsp::lsp_types::notification::{DidChangeWatchedFiles, Notification};
use tower_lsp::lsp_types::request::{RegisterCapability, UnregisterCapability};
use tower_lsp::lsp_types::{
    Registration, RegistrationParams, Unregistration, UnregistrationParams, WatchKind,
};

use super::notify::Notifier;
use super::uri;
use crate::project::{FileSet, Inputs, Project};
use crate::{config, files};

const SCHEMAS: &str = "*.[eE][xX][pP]";
/// The files that decide which schemas there are.
const CONTROL_FILES: [&str; 3] = [config::FILE_NAME, ".gitignore", ".ignore"];

pub(super) struct Watcher {
    notifier: Notifier,
    is_started: bool,
    registrations: usize,
    /// What the last registration asked for besides the workspace's own patterns.
    extras: Option<BTreeSet<(PathBuf, String)>>,
}

impl Watcher {
    pub(super) fn new(notifier: Notifier) -> Self {
        Self { notifier, is_started: false, registrations: 0, extras: None }
    }

    pub(super) fn start(&mut self) {
        self.is_started = self.notifier.profile.watches_files;
    }

    /// Replaces the registration if the project now draws on other places.
    pub(super) fn follow(&mut self, inputs: &Inputs, project: &Project) {
        let extras = extras(inputs, project);
        if !self.is_started || self.extras.as_ref() == Some(&extras) {
            return;
        }
        let names = CONTROL_FILES.iter().chain([&SCHEMAS]);
        let mut watchers: Vec<_> =
            names.map(|name| json!({ "globPattern": format!("**/{name}") })).collect();
        // A folder that is moved or deleted is reported under its own name alone.
        watchers
            .push(json!({ "globPattern": "**/*", "kind": WatchKind::Create | WatchKind::Delete }));
        watchers.extend(extras.iter().map(|(folder, pattern)| self.watcher(folder, pattern)));

        let method = || DidChangeWatchedFiles::METHOD.to_owned();
        let id = |number: usize| format!("watch-{number}");
        let register_options = Some(json!({ "watchers": watchers }));
        self.registrations += 1;
        let registration =
            Registration { id: id(self.registrations), method: method(), register_options };
        self.notifier.request::<RegisterCapability>(RegistrationParams {
            registrations: vec![registration],
        });
        if self.extras.replace(extras).is_some() {
            let unregisterations =
                vec![Unregistration { id: id(self.registrations - 1), method: method() }];
            self.notifier
                .request::<UnregisterCapability>(UnregistrationParams { unregisterations });
        }
    }

    fn watcher(&self, folder: &Path, pattern: &str) -> Value {
        if self.notifier.profile.relative_patterns {
            json!({ "globPattern": { "baseUri": uri::from_path(folder), "pattern": pattern } })
        } else {
            json!({ "globPattern": format!("{}/{pattern}", literal(&files::with_forward_slashes(folder))) })
        }
    }
}

/// The protocol's patterns have no escapes, and clients differ on brackets. Any one character
/// matches a little more than is meant, which does no harm.
fn literal(name: &str) -> String {
    name.replace(['[', ']', '{', '}', '*'], "?")
}

/// Folders, each with a pattern, for what may lie outside the workspace or go by any name.
fn extras(inputs: &Inputs, project: &Project) -> BTreeSet<(PathBuf, String)> {
    let mut extras = BTreeSet::new();
    for path in named_in_configs(project) {
        if path.is_dir() {
            extras.insert((path.clone(), format!("**/{SCHEMAS}")));
        } else if let (Some(folder), Some(name)) = (path.parent(), path.file_name()) {
            extras.insert((folder.to_owned(), literal(&name.to_string_lossy())));
        }
    }
    for folder in inputs.sibling_folders.iter().filter(|folder| folder.is_dir()) {
        extras.extend([SCHEMAS, config::FILE_NAME].map(|name| (folder.clone(), name.to_owned())));
    }
    extras
}

fn named_in_configs(project: &Project) -> impl Iterator<Item = &PathBuf> {
    project.configs().iter().flat_map(|config| {
        config
            .path
            .iter()
            .chain(&config.libraries)
            .chain(&config.reference)
            .chain(&config.glossaries)
    })
}

/// Whether the project must be loaded again after a change at `path`, which may be a folder.
pub(super) fn affects(path: &Path, identity: &Path, project: &Project) -> bool {
    let holds_schemas = || !FileSet::of_paths(&[path.to_owned()]).entries.is_empty();
    files::is_schema(path)
        || path.file_name().is_some_and(|name| CONTROL_FILES.iter().any(|control| name == *control))
        || named_in_configs(project).any(|named| named.starts_with(path))
        || project
            .files()
            .any(|file| file.path.starts_with(path) || file.identity.starts_with(identity))
        || (path.is_dir() && holds_schemas())
}
