//! Messages to the client, from threads outside the runtime.

use std::sync::Arc;

use futures::executor::block_on;
use serde::Serialize;
use serde_json::{Value, json};
use tokio::runtime::Handle;
use tokio::sync::oneshot;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::{Notification, Progress, PublishDiagnostics};
use tower_lsp::lsp_types::request::{
    CodeLensRefresh, InlayHintRefreshRequest, Request, SemanticTokensRefresh,
    WorkDoneProgressCreate,
};
use tower_lsp::lsp_types::{
    Diagnostic, MessageType, ProgressParams, ProgressParamsValue, ProgressToken,
    TextDocumentIdentifier, Url, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd,
};

use super::profile::ClientProfile;
use super::transport;
use crate::text::without_links;

enum Status {}

impl Notification for Status {
    type Params = Value;
    const METHOD: &'static str = "express/status";
}

enum MissingSchema {}

impl Notification for MissingSchema {
    type Params = Value;
    const METHOD: &'static str = "express/missingSchema";
}

/// What a client needs to offer its user a schema that an exchange file lacks.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct SchemaOffer {
    pub(super) text_document: TextDocumentIdentifier,
    pub(super) name: String,
    pub(super) message: String,
    /// The name of the published schema, if there is one.
    pub(super) download: Option<&'static str>,
}

/// [`PublishDiagnostics`]'s parameters, without a copy of the diagnostics.
#[derive(Serialize)]
struct Pushed<'a> {
    uri: &'a Url,
    diagnostics: &'a [Diagnostic],
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<i32>,
}

#[derive(Serialize)]
struct Envelope<P> {
    jsonrpc: &'static str,
    method: &'static str,
    params: P,
}

fn write_at_once(method: &'static str, params: impl Serialize) {
    // If the client has gone, the next answer or the end of input ends the session.
    let _ = transport::write(&Envelope { jsonrpc: "2.0", method, params });
}

#[derive(Clone)]
pub(super) struct Notifier {
    pub(super) profile: Arc<ClientProfile>,
    client: Client,
    runtime: Handle,
}

impl Notifier {
    pub(super) fn new(client: Client, profile: ClientProfile) -> Self {
        Self { profile: profile.into(), client, runtime: Handle::current() }
    }

    /// They are large and follow each key, and tower-lsp would first make a tree of them and hand
    /// that to another thread. So they are written at once, and may overtake earlier messages.
    pub(super) fn push_diagnostics(
        &self,
        uri: &Url,
        diagnostics: &[Diagnostic],
        version: Option<i32>,
    ) {
        write_at_once(PublishDiagnostics::METHOD, Pushed { uri, diagnostics, version });
    }

    /// Sends a request whose answer changes nothing here. Requests go out in the order of the calls.
    pub(super) fn request<R: Request + 'static>(&self, params: R::Params)
    where
        R::Params: Send,
    {
        let client = self.client.clone();
        self.runtime.spawn(async move { client.send_request::<R>(params).await.is_ok() });
    }

    pub(super) fn show(&self, level: MessageType, message: &str) {
        block_on(self.client.show_message(level, without_links(message)));
    }

    pub(super) fn log(&self, level: MessageType, message: &str) {
        block_on(self.client.log_message(level, without_links(message)));
    }

    pub(super) fn status(&self, state: &str, files: usize) {
        if self.profile.status {
            let params = json!({ "state": state, "files": files });
            block_on(self.client.send_notification::<Status>(params));
        }
    }

    pub(super) fn missing_schema(&self, offer: &SchemaOffer) {
        block_on(self.client.send_notification::<MissingSchema>(json!(offer)));
    }

    /// Has the client ask again for what it draws into unedited text.
    pub(super) fn refresh_decorations(&self) {
        if self.profile.refreshes_tokens {
            self.request::<SemanticTokensRefresh>(());
        }
        if self.profile.refreshes_hints {
            self.request::<InlayHintRefreshRequest>(());
        }
        if self.profile.refreshes_lenses {
            self.request::<CodeLensRefresh>(());
        }
    }

    /// Shows `title` while `work` runs, which does not wait for the client to agree.
    pub(super) fn with_progress(&self, title: String, work: impl FnOnce()) {
        let (_working, finished) = oneshot::channel::<()>();
        if self.profile.progress {
            self.runtime.spawn(show_progress(self.client.clone(), title, finished));
        }
        work();
    }

    /// Runs `work`, which tells how many of how many steps are done, under a request's own `token`.
    pub(super) fn with_count<T>(
        &self,
        token: Option<ProgressToken>,
        title: String,
        work: impl FnOnce(&(dyn Fn(usize, usize) + Sync)) -> T,
    ) -> T {
        let send = |value: Value| {
            if let Some(token) = &token {
                write_at_once(Progress::METHOD, json!({ "token": token, "value": value }));
            }
        };
        send(json!({ "kind": "begin", "title": title }));
        let result = work(&|done, total| {
            let (message, percentage) = (format!("{done}/{total}"), 100 * done / total.max(1));
            send(json!({ "kind": "report", "message": message, "percentage": percentage }));
        });
        send(json!({ "kind": "end" }));
        result
    }
}

async fn show_progress(client: Client, title: String, finished: oneshot::Receiver<()>) {
    let token = ProgressToken::String(format!("express/{}", client.next_request_id()));
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    if client.send_request::<WorkDoneProgressCreate>(create).await.is_err() {
        return;
    }
    let report = |step| {
        let value = ProgressParamsValue::WorkDone(step);
        client.send_notification::<Progress>(ProgressParams { token: token.clone(), value })
    };
    let begin = WorkDoneProgressBegin { title, ..Default::default() };
    report(WorkDoneProgress::Begin(begin)).await;
    let _ = finished.await;
    report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
