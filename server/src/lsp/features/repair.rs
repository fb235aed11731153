//! `express/repair` and `express/saveRepair`

use express_analysis::msg;
use express_analysis::package::Loss;
use express_export::{Account, Printed, Repair};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc;
use tower_lsp::lsp_types::{ProgressToken, TextDocumentIdentifier, Url};

use super::decoding;
use crate::error::Result;
use crate::lsp::uri;
use crate::lsp::view::View;
use crate::ocr::Engine;
use crate::project::Pages;
use crate::text::Text;
use crate::{files, gate};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    pub(in crate::lsp) text_document: TextDocumentIdentifier,
    #[serde(default)]
    pub(in crate::lsp) others: Vec<Url>,
    pub(in crate::lsp) reference: Option<Url>,
    #[serde(default)]
    pub(in crate::lsp) whole: bool,
    pub(in crate::lsp) ocr: Option<Engine>,
    pub(in crate::lsp) work_done_token: Option<ProgressToken>,
}

#[derive(Deserialize)]
pub(in crate::lsp) struct SaveParams {
    target: Url,
    text: String,
    inputs: Vec<Url>,
}

pub(in crate::lsp) fn save(view: &View, params: &SaveParams) -> jsonrpc::Result<()> {
    let inputs: Vec<_> = params.inputs.iter().filter_map(uri::to_path).collect();
    uri::require_path(&params.target)
        .and_then(|target| gate::save_repair(&target, &params.text, &inputs, &view.snapshot))
        .map_err(|reason| view.refusal(&reason))
}

pub(in crate::lsp) fn repair(view: &View, pages: &Pages<'_>, is_whole: bool) -> Result<Value> {
    let repair = pages.repair(is_whole)?;
    if !repair.has_code {
        return Err(repair.refusal.unwrap_or_else(|| msg!(found_no_express, path = pages.name())));
    }
    let text = Text::new(repair.text.as_str());
    let declarations = repair.accounts.iter().filter_map(|account| {
        Some(declaration(view, pages, &repair, &text, account, account.print.as_ref()?))
    });
    let unread = pages.files().find_map(|it| files::lost_text(&it.path, it.package?, &it.text));
    let misread = (pages.files())
        .find_map(|it| decoding::fault(view, it).map(|it| it.1).or(it.encoding.note(&it.path)));
    let reasons = [repair.refusal.clone().or(unread), misread];
    let refusal = reasons.iter().flatten().map(|it| view.words(it)).reduce(|a, b| a + "\n" + &b);
    let inputs = pages.files().chain(pages.reference()).map(|file| view.uri(file));
    let needs_ocr = pages.files().any(|file| {
        file.package.is_some_and(|it| !it.pages_with(Loss::Page, file.text.as_str()).is_empty())
    });
    Ok(json!({
        "needsOcr": needs_ocr,
        "text": pages.first().text.with_own_line_ends(&repair.text),
        "summary": view.words(&repair.summary()),
        "refusal": refusal,
        "inputs": inputs.collect::<Vec<_>>(),
        "declarations": declarations.collect::<Value>(),
    }))
}

fn declaration(
    view: &View,
    pages: &Pages<'_>,
    repair: &Repair,
    text: &Text,
    account: &Account,
    print: &Printed,
) -> Value {
    let (file, range) = pages.locate(print.range);
    let edits = repair.edits_in(print);
    let guesses = edits.iter().filter(|edit| !edit.is_safe).map(|edit| &edit.message);
    let notes = account.doubts.iter().chain(guesses).map(|it| view.words(it));
    let departures = (repair.departures_in(print).iter())
        .map(|it| json!({ "message": view.words(&it.message), "doubtful": it.is_doubtful }));
    json!({
        "name": account.name,
        "label": account.label,
        "origin": account.origin.name(),
        "doubtful": account.is_doubtful(),
        "print": print.text,
        "reading": repair.text[account.reading],
        "edits": edits.len(),
        "notes": notes.collect::<Value>(),
        "departures": departures.collect::<Value>(),
        "line": text.line_column(account.reading.start()).0 - 1,
        "uri": view.uri(file),
        "range": file.package.is_none().then(|| view.range(file, range)),
        "place": view.words(&file.place_words(range.start())),
    })
}
