//! Reading, naming and writing files.

mod encoding;
mod write;

use std::borrow::Cow;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use express_analysis::MAX_FILE_BYTES;

pub(crate) use self::encoding::Encoding;
pub(crate) use self::write::{rewrite, write_atomically};
use crate::text::Text;

pub(crate) fn read(path: &Path) -> Result<(Text, Encoding)> {
    let read = || {
        let file = fs::File::open(path)?;
        let length = usize::try_from(file.metadata()?.len())?;
        read_from(file, length)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

pub(crate) fn read_standard_input() -> Result<(Text, Encoding)> {
    read_from(io::stdin(), 0).context("cannot read standard input")
}

fn read_from(reader: impl Read, expected_length: usize) -> Result<(Text, Encoding)> {
    ensure_within_limit(expected_length)?;
    let mut bytes = Vec::with_capacity(expected_length + 1);
    reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    ensure_within_limit(bytes.len())?;
    let (text, encoding) = encoding::decode(&bytes)?;
    let text = match text {
        // The bytes are the text already, and need no copy.
        Cow::Borrowed(_) if !encoding.has_bom => String::from_utf8(bytes)?,
        text => text.into_owned(),
    };
    Ok((Text::new(text), encoding))
}

pub(crate) fn ensure_within_limit(length: usize) -> Result<()> {
    ensure!(length <= MAX_FILE_BYTES, "it is over the limit of {} MiB", MAX_FILE_BYTES >> 20);
    Ok(())
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|one| own.eq_ignore_ascii_case(one)))
}

pub(crate) fn is_schema(path: &Path) -> bool {
    has_extension(path, &["exp"])
}

/// The path from the root, with no `.` or `..`, and with its symbolic links left in.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::ParentDir => drop(result.pop()),
            _ => result.push(component),
        }
    }
    result
}

/// A path that is the same for every name of a file, even once the file is gone.
pub(crate) fn identity(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| {
        let path = absolute(path);
        let through_folder = |folder: &Path| {
            Some(dunce::canonicalize(folder).ok()?.join(path.strip_prefix(folder).ok()?))
        };
        path.ancestors().find_map(through_folder).unwrap_or_else(|| path.clone())
    })
}

pub(crate) fn with_forward_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
