//! `express/addSchema`, which does for an exchange file what `schemas add` does.

use express_analysis::msg;
use serde::Deserialize;
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use super::revision::Revision;
use crate::config::Config;
use crate::data::{Published, SchemaIndex, Search, store};
use crate::error::Result;
use crate::files;
use crate::lsp::uri;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    pub(in crate::lsp) text_document: TextDocumentIdentifier,
    /// Without one, the published schema is downloaded.
    file: Option<Url>,
}

/// Returns the words that say where the schema is kept.
pub(in crate::lsp) fn add(revision: &Revision, params: &Params) -> Result<String> {
    let names = revision.schema_names();
    let name = names.first().ok_or(msg!(editor_no_schema_named))?;
    let kept = match &params.file {
        Some(file) => {
            let path = uri::require_path(file)?;
            let bytes = store::read(&path)?;
            let search = Search::within(&[], std::slice::from_ref(&path), &Config::default());
            if !SchemaIndex::default().find(&names, &search).is_ok_and(|it| it.path == path) {
                return Err(msg!(editor_other_schema, path = files::name(&path), name));
            }
            store::add(&path, &bytes, false)?
        }
        None => {
            let entry =
                Published::first_meant_by(&names).ok_or(msg!(editor_not_published, name))?.1;
            // Settings that cannot be read may name a mirror, which must not be passed over.
            let (config, error) = revision.read_config();
            error.map_or(Ok(()), Err)?;
            let bytes = entry.download(config.mirror.as_deref())?;
            store::add(entry.name.as_ref(), &bytes, false)?
        }
    };
    Ok(revision.words(&msg!(schemas_added, path = files::name(&kept))))
}
