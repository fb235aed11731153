//! Finds the schemas in a folder.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use express_analysis::Message;
use ignore::WalkBuilder;

use crate::config::Configs;
use crate::error::io_cause;
use crate::files;

/// A file, and how many steps below the named path it lies.
pub(crate) struct FoundFile {
    pub(crate) path: PathBuf,
    pub(crate) depth: usize,
}

pub(crate) enum WalkKind<'a> {
    /// Skips what ignore files and `exclude` name.
    Checked(&'a Arc<Mutex<Configs>>),
    /// Rules from above the folder do not apply: a project often ignores its libraries.
    Library,
    /// Does not enter subfolders.
    Shallow,
}

/// A named file is taken whatever it is called; in a folder, only `.exp` files are.
pub(super) fn walk(
    root: &Path,
    walk_kind: &WalkKind,
    unreadable: &mut Vec<Message>,
) -> Vec<FoundFile> {
    walk_for(root, walk_kind, None, &files::is_schema, unreadable)
}

/// As [`walk`], for any kind of file, and no more than `max_depth` steps below the root.
pub(crate) fn walk_for(
    root: &Path,
    walk_kind: &WalkKind,
    max_depth: Option<usize>,
    is_wanted: &dyn Fn(&Path) -> bool,
    unreadable: &mut Vec<Message>,
) -> Vec<FoundFile> {
    if !root.is_dir() {
        return vec![FoundFile { path: root.to_owned(), depth: 0 }];
    }
    let absolute_root = files::absolute(root);
    let in_repository = absolute_root.ancestors().any(|folder| folder.join(".git").exists());
    let mut builder = WalkBuilder::new(root);
    builder
        .max_depth(max_depth)
        .follow_links(true)
        .require_git(in_repository)
        .sort_by_file_name(Ord::cmp);
    match walk_kind {
        WalkKind::Checked(configs) => {
            let (configs, root) = (Arc::clone(configs), root.to_owned());
            builder.filter_entry(move |entry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                let path = absolute_root.join(entry.path().strip_prefix(&root).unwrap_or(&root));
                let mut configs = configs.lock().expect("the walk has one thread");
                !configs.nearest(path.parent().unwrap_or(&path)).excludes(&path, is_folder)
            })
        }
        WalkKind::Library => builder.parents(false).git_global(false),
        WalkKind::Shallow => builder.standard_filters(false).hidden(true).max_depth(Some(1)),
    };
    let mut found = Vec::new();
    for entry in builder.build() {
        match entry {
            Ok(entry) => {
                if entry.file_type().is_some_and(|kind| kind.is_file()) && is_wanted(entry.path()) {
                    let path = entry.path().strip_prefix(".").unwrap_or(entry.path());
                    found.push(FoundFile { path: path.to_owned(), depth: entry.depth() });
                }
            }
            Err(error) => unreadable.extend(hidden_files(&error, is_wanted)),
        }
    }
    found
}

/// Reports an unreadable folder or a broken link to a wanted file. Other errors lose nothing.
fn hidden_files(error: &ignore::Error, is_wanted: &dyn Fn(&Path) -> bool) -> Option<Message> {
    match error {
        ignore::Error::WithDepth { err, .. } => hidden_files(err, is_wanted),
        ignore::Error::WithPath { path, err } => {
            let cause = err.io_error()?.kind();
            let is_hidden = path.file_name()?.as_encoded_bytes().starts_with(b".");
            (!is_hidden && (path.is_dir() || is_wanted(path)))
                .then(|| files::cannot_read(path, io_cause(cause)))
        }
        _ => None,
    }
}
