//! `express/reference` and `express/setReference`, which read and set `reference` in `express.toml`.

use std::path::PathBuf;

use express_analysis::msg;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use crate::config::{self, Configs};
use crate::error::Result;
use crate::gate;
use crate::lsp::uri;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    text_document: TextDocumentIdentifier,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct SetParams {
    text_document: TextDocumentIdentifier,
    reference: Url,
}

/// `roots` are the workspace folders.
pub(in crate::lsp) fn get(roots: &[PathBuf], params: &Params) -> Result<Value> {
    let (config, reference) = config_for(roots, &params.text_document.uri)?;
    // A reference that is gone is as good as none, and the client then offers to pick another.
    let reference = reference.as_deref().filter(|it| it.is_file()).map(uri::from_path);
    Ok(json!({ "config": uri::from_path(&config), "reference": reference }))
}

pub(in crate::lsp) fn set(roots: &[PathBuf], params: &SetParams) -> Result<()> {
    let (config, _) = config_for(roots, &params.text_document.uri)?;
    gate::set_reference(&config, &uri::require_path(&params.reference)?)
}

/// The `express.toml` that applies to a page or a folder of pages, and its reference. If there is no
/// such file, this is where it should be made: in the workspace folder, or else beside the pages.
fn config_for(roots: &[PathBuf], document: &Url) -> Result<(PathBuf, Option<PathBuf>)> {
    let path = uri::to_path(document);
    let folder = path.as_deref().and_then(|it| if it.is_dir() { Some(it) } else { it.parent() });
    let folder = folder.or(roots.first().map(PathBuf::as_path));
    let folder = folder.ok_or_else(|| msg!(path_missing, path = document.as_str()))?;
    let nearest = Configs::default().nearest(folder);
    let root = folder.ancestors().find(|above| roots.iter().any(|root| root == above));
    let new = || root.unwrap_or(folder).join(config::FILE_NAME);
    Ok((nearest.path.clone().unwrap_or_else(new), nearest.reference.clone()))
}
