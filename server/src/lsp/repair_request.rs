//! Finds the files that `express/repair` is about. They need not be open, nor in the workspace.

use serde_json::Value;
use tower_lsp::jsonrpc::Result;

use super::features::repair::{self, Params};
use super::session::{Session, in_background};
use super::uri;
use super::view::{View, refusal};
use crate::files;
use crate::project::{File, Inputs, Pages, Project, pages_in};

pub(super) async fn answer(session: &Session, params: Params) -> Result<Option<Value>> {
    let (uri, is_whole) = (params.text_document.uri.clone(), params.whole);
    let asked = uri.clone();
    let is_known = session
        .in_turn(move |state| state.file(&asked).is_some_and(|it| it.role.is_checked()))
        .await?;
    if is_known && params.others.is_empty() && params.reference.is_none() {
        let work = move |view: &View, file: &File| {
            let pages = Pages::new(&view.snapshot, [file.identity.clone()]);
            let answer = pages.and_then(|pages| repair::repair(view, &pages, is_whole));
            Some(answer.map_err(|reason| view.refusal(&reason)))
        };
        return session.slow(uri, work).await?.transpose();
    }
    if uri::to_path(&uri).is_none() && !is_known {
        return Ok(None);
    }
    // In a project of its own, so that the work holds up no edit.
    let taken = session.in_turn(|state| {
        let View { open, profile, settings, changes, .. } = state.view();
        let view_of = move |snapshot| View { snapshot, open, profile, settings, changes };
        (view_of, state.buffers().clone(), state.language())
    });
    let (view_of, mut buffers, language) = taken.await?;
    let work = move || {
        let reference = params.reference.as_ref().map(uri::require_path).transpose()?;
        let left_out = Vec::from_iter(reference.as_deref().map(files::identity));
        let mut paths = Vec::new();
        for uri in std::iter::once(&uri).chain(&params.others) {
            paths.extend(pages_in(&uri::require_path(uri)?, &left_out)?);
        }
        let identities: Vec<_> = paths.iter().map(|path| files::identity(path)).collect();
        // An editor may show a PDF as text, which is not the text in it.
        buffers.retain(|identity, buffer| {
            !files::has_extension(&buffer.path, &["pdf", "docx"])
                && (identities.contains(identity) || files::is_schema(identity))
        });
        let mut project = Project::new();
        let problems = project.load(&Inputs { paths, reference, buffers, ..Inputs::default() });
        if let Some(problem) = problems.setup.into_iter().chain(problems.unreadable).next() {
            return Err(problem);
        }
        let view = view_of(project.snapshot());
        repair::repair(&view, &Pages::new(&view.snapshot, identities)?, is_whole)
    };
    in_background(language, work).await?.transpose().map_err(|reason| refusal(&reason, language))
}
