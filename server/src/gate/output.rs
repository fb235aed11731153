//! Files that a command makes: what `-o` names, and those in the program's own folders.

use std::fs;
use std::path::Path;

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
    let identity = files::identity(path);
    let mut glossaries = inputs.configs().iter().flat_map(|config| &config.glossaries);
    if inputs.find(&identity).is_some()
        || glossaries.any(|glossary| files::identity(glossary) == identity)
        || identity.ends_with(config::FILE_NAME)
    {
        return Err(msg!(output_is_input, path = files::name(path)));
    }
    let nearest = Configs::default().nearest(identity.parent().unwrap_or(&identity));
    if inputs.libraries().hold(path, &identity) || Libraries::of(&[nearest]).hold(path, &identity) {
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
    fs::create_dir_all(path.parent().unwrap_or(path))
        .map_err(|error| msg!(cannot_write, path = files::name(path), cause = io_cause(error)))?;
    write::atomically(path, bytes)
}
