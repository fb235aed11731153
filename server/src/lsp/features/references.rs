//! References, highlights and rename.

use express_analysis::ide::Occurrence;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{self as lsp, DocumentHighlightKind, Position};

use crate::lsp::view::View;
use crate::project::File;

const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

pub(in crate::lsp) fn references(
    view: &View,
    file: &File,
    at: Position,
    with_declaration: bool,
) -> Vec<lsp::Location> {
    let found = view.analysis().references(file.id, view.offset(file, at));
    let wanted = found.iter().filter(|it| with_declaration || !it.is_declaration);
    wanted.map(|it| view.location(&it.location)).collect()
}

pub(in crate::lsp) fn highlights(
    view: &View,
    file: &File,
    at: Position,
) -> Vec<lsp::DocumentHighlight> {
    let highlight = |it: &Occurrence| lsp::DocumentHighlight {
        range: view.range(file, it.location.range),
        kind: Some(if it.is_declaration {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    };
    view.analysis().highlights(file.id, view.offset(file, at)).iter().map(highlight).collect()
}

pub(in crate::lsp) fn prepare_rename(
    view: &View,
    file: &File,
    at: Position,
) -> Result<lsp::PrepareRenameResponse> {
    let found = view.analysis().prepare_rename(file.id, view.offset(file, at)).map_err(refusal)?;
    let range = view.range(file, found.range);
    Ok(lsp::PrepareRenameResponse::RangeWithPlaceholder { range, placeholder: found.name })
}

pub(in crate::lsp) fn rename(
    view: &View,
    file: &File,
    at: Position,
    name: &str,
) -> Result<lsp::WorkspaceEdit> {
    let edits = view.analysis().rename(file.id, view.offset(file, at), name).map_err(refusal)?;
    Ok(view.workspace_edit(edits.iter().map(|(file, edit)| (*file, edit))))
}

fn refusal(reason: String) -> Error {
    Error { code: REQUEST_FAILED, message: reason.into(), data: None }
}
