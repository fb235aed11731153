//! Turns the paths on a command line into a project.

use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use express_analysis::{Arg, Message, msg};

use super::console::Console;
use super::progress::with_spinner;
use crate::config::Configs;
use crate::error::Result;
use crate::files::{self, Contents, STANDARD_INPUT_NAME};
use crate::gate;
use crate::project::{Buffer, Inputs, Problems, Project, Snapshot, pages_in, without_locks};

pub(super) struct Loaded {
    /// Never freed, as the process is about to end and freeing takes as long as parsing.
    pub(super) project: ManuallyDrop<Project>,
    pub(super) unreadable: Vec<Message>,
}

/// What a command line asks to load. No path means the current folder.
#[derive(Default)]
pub(super) struct Request<'a> {
    pub(super) paths: &'a [PathBuf],
    pub(super) libraries: &'a [PathBuf],
    pub(super) reference: Option<&'a Path>,
    /// See [`Inputs::earlier_output`].
    pub(super) earlier_output: Option<PathBuf>,
    /// Whether finding no schema is a note instead of an error.
    pub(super) allows_empty: bool,
    /// See [`Inputs::buffers`].
    pub(super) buffers: BTreeMap<PathBuf, Buffer>,
}

impl Request<'_> {
    /// Fails if any file cannot be read.
    pub(super) fn load(&self, console: Console) -> Result<Snapshot> {
        let loaded = self.load_readable(console)?;
        fail_on(loaded.unreadable, console)?;
        Ok(loaded.project.snapshot())
    }

    /// Loads the files that can be read, and lists the others.
    pub(super) fn load_readable(&self, console: Console) -> Result<Loaded> {
        let (project, mut problems) = self.open(console)?;
        fail_on(problems.setup, console)?;
        console.notes(&problems.passed_over);
        console.notes(&problems.doubts);
        if !project.files().any(|file| file.role.is_checked()) {
            fail_on(std::mem::take(&mut problems.unreadable), console)?;
            let nothing = msg!(nothing_to_check, cause = no_schemas_in(&on_disk(self.paths)));
            if !self.allows_empty {
                return Err(nothing);
            }
            console.notes(&[nothing]);
        }
        Ok(Loaded { project, unreadable: problems.unreadable })
    }

    /// For an earlier edition, whose notes would only repeat today's. It may be empty.
    pub(super) fn load_quietly(&self, console: Console) -> Result<Loaded> {
        let (project, problems) = self.open(console)?;
        fail_on([problems.setup, problems.unreadable].concat(), console)?;
        Ok(Loaded { project, unreadable: Vec::new() })
    }

    fn open(&self, console: Console) -> Result<(ManuallyDrop<Project>, Problems)> {
        let mut inputs = Inputs {
            paths: on_disk(self.paths),
            libraries: self.libraries.iter().flat_map(|path| expanded(path)).collect(),
            reference: self.reference.map(Path::to_owned),
            earlier_output: self.earlier_output.clone(),
            buffers: self.buffers.clone(),
            ..Inputs::default()
        };
        if let Some(buffer) = standard_input(self.paths)? {
            inputs.buffers.insert(files::identity(&buffer.path), buffer);
        }
        let mut project = ManuallyDrop::new(Project::new());
        let problems = with_spinner(console, &msg!(progress_opening), || project.load(&inputs));
        Ok((project, problems))
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == "-"
}

/// The files that make up a document, in the order in which they are read. A folder may also hold
/// the reference and an earlier repair of its pages, which are left out.
pub(super) fn pages(
    paths: &[PathBuf],
    reference: Option<&Path>,
    output: Option<&Path>,
    has_ocr: bool,
) -> Result<Vec<PathBuf>> {
    let all_but = |left_out: &[PathBuf]| -> Result<Vec<PathBuf>> {
        let mut pages = Vec::new();
        for path in paths.iter().flat_map(|path| expanded(path)) {
            pages.extend(pages_in(&path, left_out, has_ocr)?);
        }
        Ok(without_locks(pages))
    };
    let mut left_out = Vec::from_iter(reference.map(files::identity));
    let pages = all_but(&left_out)?;
    let Some(output) = output.map(files::identity) else { return Ok(pages) };
    let others: Vec<_> =
        pages.iter().map(PathBuf::as_path).filter(|it| files::identity(it) != output).collect();
    if others.len() == pages.len() || !gate::is_repair_of(&output, &others) {
        return Ok(pages);
    }
    left_out.push(output);
    all_but(&left_out)
}

/// The identity by which the project knows a path on the command line.
pub(super) fn identity(path: &Path) -> PathBuf {
    files::identity(if is_standard_input(path) { Path::new(STANDARD_INPUT_NAME) } else { path })
}

pub(super) fn on_disk(paths: &[PathBuf]) -> Vec<PathBuf> {
    if paths.is_empty() {
        return vec![".".into()];
    }
    let named = paths.iter().filter(|path| !is_standard_input(path));
    without_locks(named.flat_map(|path| expanded(path)).collect())
}

/// cmd and PowerShell pass `*.exp` on as it was typed. A pattern that matches nothing stays.
pub(super) fn expanded(path: &Path) -> Vec<PathBuf> {
    let options = glob::MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let pattern = path.to_str().filter(|it| it.contains(['*', '?']) && !path.exists());
    // Brackets are ordinary in Windows' names, and no pattern to cmd.
    let matches = pattern.and_then(|it| glob::glob_with(&it.replace('[', "[[]"), options).ok());
    let mut matches: Vec<_> = matches.into_iter().flatten().flatten().collect();
    matches.sort_by_cached_key(|path| files::natural_order(path));
    if matches.is_empty() { vec![path.to_owned()] } else { matches }
}

/// Reads standard input if one of the paths asks for it.
pub(super) fn standard_input(paths: &[PathBuf]) -> Result<Option<Buffer>> {
    if !paths.iter().any(|path| is_standard_input(path)) {
        return Ok(None);
    }
    let path = Path::new(STANDARD_INPUT_NAME);
    let encoding = Configs::default().nearest(&files::absolute(Path::new("."))).encoding;
    let buffer = Buffer::from_contents(path, Contents::of_standard_input()?, encoding);
    buffer.map(Some).map_err(|failure| failure.error(path))
}

pub(super) fn no_schemas_in(paths: &[PathBuf]) -> Message {
    msg!(no_schemas_in, paths = Arg::names(paths.iter().map(|path| files::name(path))))
}

/// Fails with the last of the errors, once the others are printed.
pub(super) fn fail_on(mut errors: Vec<Message>, console: Console) -> Result<()> {
    let last = errors.pop();
    for error in &errors {
        console.error(error);
    }
    last.map_or(Ok(()), Err)
}
