//! Proves a move once the user has chosen it.

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{CodeAction, CodeActionDisabled, MessageType, WorkspaceEdit};

use super::features::moves::Move;
use super::session::Session;
use super::state::State;
use super::view::View;
use crate::project::File;

pub(super) async fn resolve(
    session: &Session,
    action: CodeAction,
    chosen: Move,
) -> Result<CodeAction> {
    Ok(match edit(session, chosen).await? {
        Ok(edit) => CodeAction { edit: Some(edit), ..action },
        Err(reason) => CodeAction { disabled: Some(CodeActionDisabled { reason }), ..action },
    })
}

/// The edit, or the reason for refusing. The user is shown that here, as an editor may hide why an
/// action failed.
pub(super) async fn edit(
    session: &Session,
    chosen: Move,
) -> Result<std::result::Result<WorkspaceEdit, String>> {
    let (uri, to) = (chosen.uri.clone(), chosen.to.clone());
    session.change(State::catch_up);
    let to = session.in_turn(move |state| state.file(&to).map(|it| it.identity.clone())).await?;
    let prove = move |view: &View, file: &File| {
        let to = to.as_ref().and_then(|it| view.snapshot.find(it));
        (view.version(file) == chosen.version)
            .then(|| chosen.edit(view, file, to).map_err(|it| (view.words(&it), it)))
    };
    let answer = session.slow(uri, prove).await?.ok_or_else(Error::content_modified)?;
    Ok(answer.map_err(|(words, reason)| {
        session.change(move |state| state.show(MessageType::WARNING, &reason));
        words
    }))
}
