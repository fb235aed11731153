//! Sets `reference` in an `express.toml`, and keeps its other settings, comments and encoding.

use std::path::{Component, Path, PathBuf};

use express_analysis::msg;
use toml_edit::{DocumentMut, Item, TomlError, Value};

use super::rewrite::Rewrite;
use super::write;
use crate::error::Result;
use crate::files::{self, Contents};
use crate::text::Text;

/// Both paths are absolute. The file `config` is made if it does not exist.
pub(crate) fn set_reference(config: &Path, reference: &Path) -> Result<()> {
    if !reference.is_file() {
        return Err(msg!(reference_is_no_file, path = files::name(reference)));
    }
    let reference = relative(reference, config.parent().unwrap_or(config));
    let edited = |old: &Text| {
        with_reference(old, &files::with_forward_slashes(&reference)).map_err(|error| {
            let cause = msg!(config_not_toml, cause = error.message());
            msg!(config_invalid, path = files::name(config), cause)
        })
    };
    if !config.exists() {
        return write::atomically(config, edited(&Text::new(""))?.as_bytes());
    }
    let decoded = Contents::of_file(config)?.decode(None);
    let (old, encoding) = decoded.map_err(|cause| files::cannot_read(config, cause))?;
    let new = Text::new(edited(&old)?).into();
    Rewrite { path: config.to_owned(), old: old.into(), new, encoding }.save()
}

fn with_reference(toml: &Text, reference: &str) -> std::result::Result<String, TomlError> {
    let mut document: DocumentMut = toml.normalized().parse()?;
    let mut new = Value::from(reference);
    if let Some(old) = document.get("reference").and_then(Item::as_value) {
        *new.decor_mut() = old.decor().clone();
    }
    document["reference"] = new.into();
    Ok(toml.with_own_line_ends(&document.to_string()).into_owned())
}

/// The way from `folder` to `path`. It is `path` itself if they are on different drives.
fn relative(path: &Path, folder: &Path) -> PathBuf {
    let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    if shared == 0 { path.to_owned() } else { up.chain(path.components().skip(shared)).collect() }
}
