//! Writes that either happen in full or leave the file as it was.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::{Encoding, encoding, identity};

/// Replaces a file's text in the encoding it has, provided that nothing else is lost by it.
pub(crate) fn rewrite(path: &Path, encoding: Encoding, old: &str, new: &str) -> Result<()> {
    let encode = || {
        let on_disk = fs::read(path)?;
        ensure!(encoding::decode(&on_disk)?.0 == old, "it has changed since it was read");
        let is_lossless = encoding.encode(old).is_ok_and(|bytes| bytes == on_disk);
        ensure!(
            is_lossless,
            "it holds bytes that are not {}, which would be lost",
            encoding.name()
        );
        encoding.encode(new)
    };
    let bytes = encode().with_context(|| format!("cannot write {}", path.display()))?;
    write_atomically(path, &bytes)
}

/// Writes through symbolic links, and keeps the permissions and owner of a file that exists.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        if !existing.is_file() {
            // A device or a pipe is written to, never replaced.
            return Ok(fs::write(path, bytes)?);
        }
        ensure!(!existing.permissions().readonly(), "it is read-only");
    }
    let target = identity(path);
    let folder = target.parent().context("it names no file")?;
    ensure!(folder.is_dir(), "its folder does not exist");
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(existing) = existing {
        keep_owner(draft.as_file(), &existing);
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

/// As far as the user may: only root can give a file away, but a member can set its group.
#[cfg(unix)]
fn keep_owner(file: &fs::File, original: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(original.uid()), Some(original.gid()))
        .or_else(|_| fchown(file, None, Some(original.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &fs::File, _: &fs::Metadata) {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_changed_by_someone_else_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.exp");
        fs::write(&path, "theirs").unwrap();
        let error = rewrite(&path, Encoding::default(), "read earlier", "ours").unwrap_err();
        assert!(format!("{error:#}").contains("changed since it was read"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
    }
}
