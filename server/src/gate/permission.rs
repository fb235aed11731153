//! Decides whether a file may be changed.

use std::path::Path;

use express_analysis::{Message, msg};

use super::write::ensure_writable;
use crate::error::Result;
use crate::files::{self, Contents};
use crate::project::File;

/// Refuses a file that is not EXPRESS, a PDF or Word file, and a library's file.
pub(crate) fn may_change(file: &File) -> Result<()> {
    if let Some(foreign) = &file.foreign {
        return Err(foreign.refusal(&file.path));
    }
    if file.package.is_some() {
        return Err(msg!(package_never_changed, path = files::name(&file.path)));
    }
    if file.is_in_library {
        return Err(in_library(&file.path));
    }
    Ok(())
}

/// An editor reads a file afresh before it edits it, so it must find the text that we have.
pub(crate) fn may_edit_unopened(file: &File) -> Result<()> {
    may_change(file)?;
    let path = files::name(&file.path);
    if !file.encoding.is_universal() {
        return Err(msg!(unopened_in_other_encoding, path, encoding = file.encoding.name()));
    }
    if file.text.has_lone_returns() {
        return Err(msg!(unopened_with_lone_returns, path));
    }
    let on_disk = Contents::of_file(&file.path)?;
    if on_disk.bytes != file.encoding.encode(file.text.as_str())? {
        return Err(msg!(cannot_write, path, cause = msg!(file_changed_meanwhile)));
    }
    ensure_writable(&file.path).map_err(|cause| msg!(cannot_write, path, cause))
}

pub(super) fn in_library(path: &Path) -> Message {
    msg!(cannot_write, path = files::name(path), cause = msg!(file_in_library))
}
