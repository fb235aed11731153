//! Turns the paths on a command line into a project.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use anyhow::{Error, Result, bail};
use express_analysis::FileKind;

use super::output;
use crate::files;
use crate::project::{Buffer, Inputs, Project, Snapshot};

const STANDARD_INPUT_NAME: &str = "<stdin>";

pub(super) struct Loaded {
    /// Never freed, as the process is about to end and freeing takes as long as parsing.
    pub(super) project: ManuallyDrop<Project>,
    pub(super) unreadable: Vec<Error>,
}

/// Loads the paths, or fails if any part of them cannot be read.
pub(super) fn load(
    paths: &[PathBuf],
    libraries: &[PathBuf],
    reference: Option<&Path>,
) -> Result<Snapshot> {
    let loaded = load_readable(paths, libraries, reference)?;
    fail_on(loaded.unreadable)?;
    Ok(loaded.project.snapshot())
}

/// Loads as much of the paths as can be read. No path means the current folder.
pub(super) fn load_readable(
    paths: &[PathBuf],
    libraries: &[PathBuf],
    reference: Option<&Path>,
) -> Result<Loaded> {
    let mut inputs = Inputs {
        paths: on_disk(paths),
        libraries: libraries.to_vec(),
        reference: reference.map(Path::to_owned),
        ..Inputs::default()
    };
    if let Some(buffer) = standard_input(paths)? {
        inputs.buffers.insert(files::identity(&buffer.path), buffer);
    }
    let mut project = ManuallyDrop::new(Project::new());
    let problems = project.load(&inputs);
    fail_on(problems.setup)?;
    if !project.files().any(|file| file.role.is_checked()) {
        fail_on(problems.unreadable)?;
        bail!("nothing to check: {}", no_schemas_in(&inputs.paths));
    }
    Ok(Loaded { project, unreadable: problems.unreadable })
}

fn is_standard_input(path: &Path) -> bool {
    path == "-"
}

pub(super) fn on_disk(paths: &[PathBuf]) -> Vec<PathBuf> {
    if paths.is_empty() {
        return vec![".".into()];
    }
    paths.iter().filter(|path| !is_standard_input(path)).cloned().collect()
}

/// Reads standard input if one of the paths asks for it.
pub(super) fn standard_input(paths: &[PathBuf]) -> Result<Option<Buffer>> {
    if !paths.iter().any(|path| is_standard_input(path)) {
        return Ok(None);
    }
    let (text, encoding) = files::read_standard_input()?;
    let path = STANDARD_INPUT_NAME.into();
    Ok(Some(Buffer { path, text: text.into(), kind: FileKind::Schema, encoding }))
}

pub(super) fn no_schemas_in(paths: &[PathBuf]) -> String {
    let names: Vec<_> = paths.iter().map(|path| format!("`{}`", path.display())).collect();
    format!("found no .exp file in {}, other than any ignored or excluded", names.join(", "))
}

/// Fails with the last of the errors, once the others are printed.
pub(super) fn fail_on(mut errors: Vec<Error>) -> Result<()> {
    let last = errors.pop();
    errors.iter().for_each(output::error);
    last.map_or(Ok(()), Err)
}
