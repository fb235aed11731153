//! Routes the `express/*` requests, which docs/protocol.md describes.

use serde::Deserialize;
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{ClientSocket, LspService};

use super::backend::Backend;
use super::data::{Revision, adding};
use super::features::{diagram, reference_schema, repair, typing};
use super::state::State;
use super::view::refusal;
use super::{repair_request, rule_pages};
use crate::files;

#[derive(Deserialize)]
struct RecogniseParams {
    text: String,
}

pub(super) fn service() -> (LspService<Backend>, ClientSocket) {
    LspService::build(Backend::new)
        .custom_method("express/addSchema", add_schema)
        .custom_method("express/diagram", diagram)
        .custom_method("express/indentation", indentation)
        .custom_method("express/recognise", recognise)
        .custom_method("express/reference", reference)
        .custom_method("express/repair", repair)
        .custom_method("express/saveRepair", save_repair)
        .custom_method("express/setReference", set_reference)
        .finish()
}

async fn add_schema(backend: &Backend, params: adding::Params) -> Result<Option<String>> {
    let uri = params.text_document.uri.clone();
    let add = move |revision: &Revision| {
        Some(adding::add(revision, &params).map_err(|it| refusal(&it, revision.language())))
    };
    let words = backend.of_data(uri, add).await?.transpose()?;
    // No client watches the user's folder of schemas.
    backend.session().change(State::reload);
    Ok(words)
}

async fn diagram(backend: &Backend, params: diagram::Params) -> Result<Option<Value>> {
    let uri = params.text_document.uri.clone();
    backend.session().slow(uri, move |view, file| diagram::draw(view, file, &params)).await
}

/// The editor is blocked until this answers, so it does not wait in the session's queue.
async fn indentation(_: &Backend, params: typing::Params) -> Result<Value> {
    Ok(typing::indent_line(&params))
}

async fn recognise(_: &Backend, params: RecogniseParams) -> Result<bool> {
    Ok(files::prints_express(&params.text) && !rule_pages::is_page(&params.text))
}

async fn reference(backend: &Backend, params: reference_schema::Params) -> Result<Value> {
    let get = move |state: &State| {
        reference_schema::get(state.roots(), &params).map_err(|it| refusal(&it, state.language()))
    };
    backend.session().in_turn(get).await?
}

async fn repair(backend: &Backend, params: repair::Params) -> Result<Option<Value>> {
    repair_request::answer(backend.session(), params).await
}

async fn save_repair(backend: &Backend, params: repair::SaveParams) -> Result<()> {
    backend.session().in_turn(move |state| repair::save(&state.view(), &params)).await?
}

async fn set_reference(backend: &Backend, params: reference_schema::SetParams) -> Result<()> {
    let set = move |state: &State| {
        reference_schema::set(state.roots(), &params).map_err(|it| refusal(&it, state.language()))
    };
    backend.session().in_turn(set).await??;
    // The client may have no watcher, or one that has not started yet.
    backend.session().change(State::reload);
    Ok(())
}
