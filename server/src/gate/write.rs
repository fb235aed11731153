//! Writes that either happen in full or leave the file as it was.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use express_analysis::msg;
use tempfile::NamedTempFile;

use super::signals::Delay;
use crate::error::{Result, io_cause};
use crate::files;

/// On Windows, a virus scanner or an indexer holds a file for a moment after each change.
const WAITS_FOR_HOLDER: [Duration; 3] =
    [Duration::from_millis(20), Duration::from_millis(100), Duration::from_millis(500)];
/// Windows' codes for denied access and for a sharing violation.
const HELD_OPEN: [i32; 2] = [5, 32];

/// Writes through symbolic links, and keeps the permissions and owner of a file that exists.
pub(super) fn atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    tracing::info!(?path, bytes = bytes.len(), "writing a file");
    replace(path, bytes).map_err(|cause| msg!(cannot_write, path = files::name(path), cause))
}

fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|it| !it.is_file()) || is_windows_device(path) {
        // A device or a pipe is written to, never replaced.
        let device = fs::File::options().write(true).open(path);
        return device.and_then(|mut it| it.write_all(bytes)).map_err(io_cause);
    }
    if existing.is_some() {
        ensure_writable(path)?;
    }
    let target = files::identity(path);
    let folder = target.parent().filter(|it| it.is_dir()).ok_or_else(|| msg!(folder_missing))?;
    let _delay = Delay::start().ok_or_else(|| io_cause(io::ErrorKind::Interrupted))?;
    let draft = draft(folder, existing.as_ref(), bytes).map_err(io_cause)?;
    rename(draft, &target)
}

/// Windows knows a device such as `NUL` by its name, and its metadata does not tell.
fn is_windows_device(path: &Path) -> bool {
    let is_device =
        |path: PathBuf| path.to_string_lossy().starts_with(r"\\.\") && path.parent().is_none();
    cfg!(windows) && std::path::absolute(path).is_ok_and(is_device)
}

/// Renaming over a file needs only the right to change its folder, so the file's own permissions
/// must be checked first.
pub(super) fn ensure_writable(path: &Path) -> Result<()> {
    if fs::metadata(path).map_err(io_cause)?.permissions().readonly() {
        return Err(msg!(file_read_only));
    }
    #[cfg(unix)]
    rustix::fs::access(path, rustix::fs::Access::WRITE_OK).map_err(io_cause)?;
    Ok(())
}

fn draft(
    folder: &Path,
    existing: Option<&fs::Metadata>,
    bytes: &[u8],
) -> io::Result<NamedTempFile> {
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(existing) = existing {
        keep_owner(draft.as_file(), existing);
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

/// Windows does not rename over a file that another program has open.
fn rename(draft: NamedTempFile, target: &Path) -> Result<()> {
    let mut draft = draft.into_temp_path();
    let mut waits = WAITS_FOR_HOLDER.into_iter();
    while let Err(failure) = draft.persist(target) {
        let code = failure.error.raw_os_error();
        if !(cfg!(windows) && code.is_some_and(|code| HELD_OPEN.contains(&code))) {
            return Err(io_cause(failure.error));
        }
        std::thread::sleep(waits.next().ok_or_else(|| msg!(file_held_open))?);
        draft = failure.path;
    }
    Ok(())
}

/// Only root can set a file's owner. Other users can still set its group, if they belong to it.
#[cfg(unix)]
fn keep_owner(file: &fs::File, original: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(original.uid()), Some(original.gid()))
        .or_else(|_| fchown(file, None, Some(original.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &fs::File, _: &fs::Metadata) {}
