//! Routes each method to the session's queue and to its feature.

use std::sync::OnceLock;

use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService, async_trait};

use super::features::{
    actions, diagnostics, diagram, formatting, hover, navigation, repair, signature,
};
use super::notify::Notifier;
use super::profile::Profile;
use super::session::Session;
use super::state::State;
use super::view::View;
use crate::project::File;

type Destination = Result<Option<GotoDefinitionResponse>>;

pub(super) struct Backend {
    client: Client,
    session: OnceLock<Session>,
}

impl Backend {
    pub(super) fn service() -> (LspService<Self>, ClientSocket) {
        LspService::build(|client| Self { client, session: OnceLock::new() })
            .custom_method("express/diagram", Self::diagram)
            .custom_method("express/repair", Self::repair)
            .finish()
    }

    /// Loading is the first job in the queue, so requests that come meanwhile wait for it.
    pub(super) fn start(&self, profile: Profile, initialize_params: &Value) -> anyhow::Result<()> {
        let notifier = Notifier::new(self.client.clone(), profile);
        let session = Session::start(State::new(notifier, initialize_params)?)?;
        let settings = initialize_params["initializationOptions"].clone();
        self.session.get_or_init(|| session).change(move |state| {
            state.configure(&settings);
            state.load_workspace();
        });
        Ok(())
    }

    async fn diagram(&self, params: diagram::Params) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        self.session().slow(uri, move |view, file| diagram::draw(view, file, &params)).await
    }

    async fn repair(&self, params: repair::Params) -> Result<Option<Value>> {
        self.session().slow(params.text_document.uri, repair::repair).await
    }

    /// Answers a question about one place that takes no time worth cancelling.
    async fn at<T: Default + Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        answer: fn(&View, &File, Position) -> T,
    ) -> Result<T> {
        let work = move |view: &View, file: &File| answer(view, file, place.position);
        self.session().quick(place.text_document.uri, work).await
    }

    fn session(&self) -> &Session {
        self.session.get().expect("tower-lsp calls no handler before `initialize`")
    }
}

#[async_trait]
impl LanguageServer for Backend {
    /// The dispatcher makes the real answer.
    async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
        Ok(InitializeResult::default())
    }

    async fn initialized(&self, _: InitializedParams) {
        self.session().change(State::initialized);
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.session().change(|state| state.open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session().change(move |state| state.edit(&params));
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        self.session().change(State::save);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session().change(move |state| state.close(&params.text_document.uri));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.session().change(move |state| state.configure(&params.settings["express"]));
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.session().change(move |state| state.change_folders(&params.event));
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.session().change(move |state| state.files_changed(&params.changes));
    }

    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReportResult> {
        let uri = params.text_document.uri;
        self.session().slow_on_latest(uri, diagnostics::pull).await.map(diagnostics::report)
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.at(params.text_document_position_params, hover::hover).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Destination {
        self.at(params.text_document_position_params, navigation::definition).await
    }

    async fn goto_type_definition(&self, params: GotoDefinitionParams) -> Destination {
        self.at(params.text_document_position_params, navigation::type_definition).await
    }

    async fn goto_implementation(&self, params: GotoDefinitionParams) -> Destination {
        self.at(params.text_document_position_params, navigation::subtypes).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.at(params.text_document_position_params, signature::help).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let uri = params.text_document.uri.clone();
        self.session().slow(uri, move |view, file| actions::code_actions(view, file, &params)).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let uri = params.text_document.uri;
        self.session().slow(uri, |view, file| formatting::edits(view, file, None)).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        let (uri, range) = (params.text_document.uri, Some(params.range));
        self.session().slow(uri, move |view, file| formatting::edits(view, file, range)).await
    }
}
