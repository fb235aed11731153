//! Finds the files that `express/repair` is about. They need not be open, nor in the workspace.

use std::sync::Arc;

use express_analysis::msg;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::MessageType;

use super::features::repair::{self, Params};
use super::session::{Session, in_background};
use super::uri;
use super::view::{View, refusal};
use crate::project::{File, Inputs, PACKAGE_EXTENSIONS, Pages, Project, pages_in};
use crate::{files, ocr};

pub(super) async fn answer(session: &Session, params: Params) -> Result<Option<Value>> {
    let (uri, is_whole) = (params.text_document.uri.clone(), params.whole);
    let asked = uri.clone();
    let is_known = session
        .in_turn(move |state| state.file(&asked).is_some_and(|it| it.role.is_checked()))
        .await?;
    if is_known && params.ocr.is_none() && params.others.is_empty() && params.reference.is_none() {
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
        (view_of, state.buffers().clone(), state.language(), state.notifier().clone())
    });
    let (view_of, mut buffers, language, notifier) = taken.await?;
    // Cancelling the request drops this, and OCR then stops after the pages that it has begun.
    let is_wanted = Arc::new(());
    let request = Arc::downgrade(&is_wanted);
    let (token, has_ocr) = (params.work_done_token.clone(), params.ocr.is_some());
    let work = move |paths: &mut Vec<_>| {
        let reference = params.reference.as_ref().map(uri::require_path).transpose()?;
        let left_out = Vec::from_iter(reference.as_deref().map(files::identity));
        for uri in std::iter::once(&uri).chain(&params.others) {
            paths.extend(pages_in(&uri::require_path(uri)?, &left_out, has_ocr)?);
        }
        let identities: Vec<_> = paths.iter().map(|path| files::identity(path)).collect();
        // An editor may show a PDF as text, which is not the text in it.
        buffers.retain(|identity, buffer| {
            !files::has_extension(&buffer.path, PACKAGE_EXTENSIONS)
                && (identities.contains(identity) || files::is_schema(identity))
        });
        let title = msg!(progress_ocr).words(language);
        let scans = notifier.with_count(token.filter(|_| has_ocr), title, |report| {
            ocr::recognise(paths, params.ocr, &|done, total| {
                report(done, total);
                request.upgrade().map(drop).ok_or_else(|| msg!(ocr_cancelled))
            })
        })?;
        buffers.extend(scans.buffers);
        if let Some(note) = scans.note {
            notifier.show(MessageType::WARNING, &note.words(language));
        }
        let paths = paths.clone();
        let mut project = Project::new();
        let problems = project.load(&Inputs { paths, reference, buffers, ..Inputs::default() });
        if let Some(problem) = problems.setup.into_iter().chain(problems.unreadable).next() {
            return Err(problem);
        }
        let view = view_of(project.snapshot());
        repair::repair(&view, &Pages::new(&view.snapshot, identities)?, is_whole)
    };
    let answer = in_background(language, move || {
        let mut paths = Vec::new();
        work(&mut paths).map_err(|reason| {
            let needs_ocr = !has_ocr && ocr::is_needed(&paths);
            let data = needs_ocr.then(|| json!({ "needsOcr": true }));
            Error { data, ..refusal(&reason, language) }
        })
    });
    answer.await?.transpose()
}
