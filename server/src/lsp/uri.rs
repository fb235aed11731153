//! Between the client's URIs and paths.

use std::path::{Path, PathBuf};

use express_analysis::msg;
use tower_lsp::lsp_types::Url;

use crate::error::Result;
use crate::files;

/// None for a buffer that is not a file on this machine.
pub(super) fn to_path(uri: &Url) -> Option<PathBuf> {
    (uri.scheme() == "file").then(|| uri.to_file_path().ok())?
}

/// As [`to_path`], for a request that needs a file.
pub(super) fn require_path(uri: &Url) -> Result<PathBuf> {
    to_path(uri).ok_or_else(|| msg!(path_missing, path = uri.as_str()))
}

/// A name for any buffer, the same however the client escapes its URI.
pub(super) fn to_name(uri: &Url) -> PathBuf {
    to_path(uri).unwrap_or_else(|| uri.as_str().replace('/', "%2F").into())
}

pub(super) fn from_path(path: &Path) -> Url {
    Url::from_file_path(files::absolute(path))
        .unwrap_or_else(|()| Url::parse("file:///").expect("the URI is valid"))
}
