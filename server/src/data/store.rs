//! The user's own folder of schemas, which serves every project.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use express_analysis::msg;

use super::outline::Outline;
use crate::error::Result;
use crate::project::{Buffer, WalkKind, walk_for};
use crate::{files, gate};

pub(crate) fn folder() -> Result<PathBuf> {
    let base = etcetera::choose_base_strategy().map_err(|_| msg!(schemas_no_home))?;
    Ok(base.data_dir().join(env!("CARGO_PKG_NAME")).join("schemas"))
}

/// Each file, with the schemas that it declares.
pub(crate) fn list() -> Result<Vec<(PathBuf, Vec<String>)>> {
    let folder = folder()?;
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let found = walk_for(&folder, &WalkKind::Library, None, &files::is_schema, &mut Vec::new());
    Ok(found
        .iter()
        .map(|it| Outline::read(&it.path, &BTreeMap::new()))
        .map(|it| (it.path, it.declared))
        .collect())
}

/// The bytes of a file that is to be added, if it is EXPRESS.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    Buffer::read(path, None).map_err(|failure| failure.error(path))?;
    Ok(files::Contents::of_file(path)?.bytes)
}

/// Keeps the bytes under the name of their first schema, and returns where. `origin` is what to call
/// them. A different file of that name is replaced only if `replaces`.
pub(crate) fn add(origin: &Path, bytes: &[u8], replaces: bool) -> Result<PathBuf> {
    let text = files::decode(bytes.to_vec(), None)?.0;
    let declared = Outline::of(origin, &text).declared;
    let name =
        declared.first().ok_or_else(|| msg!(validate_no_schema_in, path = files::name(origin)))?;
    let path = folder()?.join(name.to_ascii_lowercase() + ".exp");
    if !replaces && std::fs::read(&path).is_ok_and(|old| old != bytes) {
        return Err(msg!(schemas_other_is_kept, path = files::name(&path), name));
    }
    gate::write_own_file(&path, bytes)?;
    Ok(path)
}
