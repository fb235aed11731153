//! Files that a command makes: what `-o` names, and those in the program's own folders.

use std::fs;
use std::path::{Path, PathBuf};

use express_analysis::msg;

use super::permission::in_library;
use super::producer::Producer;
use super::write;
use crate::config::{self, Configs};
use crate::error::{Result, io_cause};
use crate::files::{self, Contents, Foreign};
use crate::project::{Libraries, Snapshot};

/// Refuses a path that the command reads, or that lies in a library. A slow command calls this
/// before it starts its work.
pub(crate) fn check_output(path: &Path, inputs: &Snapshot) -> Result<()> {
    check_place(path, inputs, |identity| inputs.find(identity).is_some())
}

/// Refuses an input, and whatever an `express.toml` of the project or of the path itself names.
fn check_place(path: &Path, project: &Snapshot, is_input: impl Fn(&Path) -> bool) -> Result<()> {
    let identity = files::identity(path);
    let nearest = [Configs::default().nearest(identity.parent().unwrap_or(&identity))];
    let configs = project.configs().iter().chain(&nearest);
    let mut named = configs.flat_map(|config| config.glossaries.iter().chain(&config.reference));
    if is_input(&identity)
        || named.any(|named| files::identity(named) == identity)
        || identity.ends_with(config::FILE_NAME)
    {
        return Err(msg!(output_is_input, path = files::name(path)));
    }
    if project.libraries().hold(path, &identity) || Libraries::of(&nearest).hold(path, &identity) {
        return Err(in_library(path));
    }
    Ok(())
}

/// Writes what `-o` asks for. It replaces only an empty file or the command's own earlier output.
pub(crate) fn write_output(
    path: &Path,
    text: &str,
    producer: Producer,
    inputs: &Snapshot,
) -> Result<()> {
    check_output(path, inputs)?;
    replace_own_output(path, text, producer)
}

/// Saves a repair for an editor, as `-o` would. A workspace holds the earlier repairs too, so only
/// the files in `inputs` count as read. A file dialog may name a folder that does not exist yet.
pub(crate) fn save_repair(
    path: &Path,
    text: &str,
    inputs: &[PathBuf],
    workspace: &Snapshot,
) -> Result<()> {
    check_place(path, workspace, |identity| {
        inputs.iter().any(|it| files::identity(it) == identity)
    })?;
    make_folder_of(path)?;
    replace_own_output(path, text, Producer::Repair)
}

fn replace_own_output(path: &Path, text: &str, producer: Producer) -> Result<()> {
    if path.is_file() && !producer.wrote(path) {
        let old = Contents::of_file(path)?.bytes;
        if !old.trim_ascii().is_empty() && old != text.as_bytes() {
            let (path, command) = (files::name(path), producer.command());
            return Err(match foreign_kind(old) {
                Some(kind) => msg!(output_is_foreign, path, kind = kind.description()),
                None => msg!(output_is_not_ours, path, command),
            });
        }
    }
    write::atomically(path, producer.signed(text).as_bytes())
}

/// Returns what the bytes are, unless they are a schema or plain text.
fn foreign_kind(bytes: Vec<u8>) -> Option<Foreign> {
    Foreign::of_bytes(&bytes)
        .or_else(|| Foreign::of_schema(&files::decode(bytes, None).ok()?.0))
        .filter(|kind| *kind != Foreign::Text)
}

/// Keeps a file current in one of the program's own folders, such as its cache.
pub(crate) fn write_own_file(path: &Path, bytes: &[u8]) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    make_folder_of(path)?;
    write::atomically(path, bytes)
}

fn make_folder_of(path: &Path) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))
        .map_err(|error| msg!(cannot_write, path = files::name(path), cause = io_cause(error)))
}
