//! Routes each method to the session's queue and to its feature.

use std::sync::OnceLock;

use express_analysis::Analysis;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer, async_trait};

use super::batches;
use super::data::{self, Revision};
use super::features::{
    actions, completion, decorations, diagnostics, formatting, hover, lenses, misreadings, moves,
    navigation, ranges, references, signature, symbols, typing,
};
use super::moving;
use super::notify::Notifier;
use super::profile::{ClientProfile, parse};
use super::session::{Session, on_latest};
use super::state::State;
use super::view::View;
use crate::project::File;

type Hierarchy = Result<Option<Vec<TypeHierarchyItem>>>;
type Destination = Result<Option<GotoDefinitionResponse>>;

pub(super) struct Backend {
    client: Client,
    session: OnceLock<Session>,
}

impl Backend {
    pub(super) fn new(client: Client) -> Self {
        Self { client, session: OnceLock::new() }
    }

    /// Loading is the first job in the queue, so requests that come meanwhile wait for it.
    pub(super) fn start(
        &self,
        profile: ClientProfile,
        initialize_params: &Value,
    ) -> crate::error::Result<()> {
        let notifier = Notifier::new(self.client.clone(), profile);
        let session = Session::start(State::new(notifier, initialize_params)?)?;
        let settings = initialize_params["initializationOptions"].clone();
        self.session.get_or_init(|| session).change(move |state| {
            state.configure(&settings);
            state.load_workspace();
        });
        Ok(())
    }

    /// Answers a question about one place: at once, unless damaged text may have to be read for
    /// it, which the next edit must be able to cancel.
    async fn at<T: Default + Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        answer: fn(&View, &File, Position) -> T,
    ) -> Result<T> {
        let work = move |view: &View, file: &File| answer(view, file, place.position);
        self.session().quick(place.text_document.uri, work).await
    }

    /// As [`Self::at`], for a question that an exchange file answers too.
    async fn at_either<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        for_data: fn(&Revision, Position) -> Option<T>,
        for_schema: fn(&View, &File, Position) -> Option<T>,
    ) -> Result<Option<T>> {
        let (uri, at) = (place.text_document.uri.clone(), place.position);
        self.session().data_or(uri, move |it| for_data(it, at), self.at(place, for_schema)).await
    }

    /// Answers a question that only an exchange file has an answer to.
    pub(super) async fn of_data<T: Send + 'static>(
        &self,
        uri: Url,
        answer: impl FnOnce(&Revision) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.session().data_or(uri, answer, async { Ok(None) }).await
    }

    /// Answers a question about one place that may have to read the whole workspace.
    async fn search_from<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        answer: impl Fn(&View, &File, Position) -> T + Send + Sync + 'static,
    ) -> Result<Option<T>> {
        let work = move |view: &View, file: &File| Some(answer(view, file, place.position));
        self.session().slow(place.text_document.uri, work).await
    }

    async fn tokens(&self, uri: Url, range: Option<Range>) -> Result<Option<SemanticTokens>> {
        let colour = move |view: &View, file: &File| Some(decorations::tokens(view, file, range));
        let of_schema = self.session().slow(uri.clone(), colour);
        self.session().data_or(uri, move |it| data::decorations::tokens(it, range), of_schema).await
    }

    async fn relatives(&self, item: TypeHierarchyItem, direction: symbols::Direction) -> Hierarchy {
        let uri = item.uri.clone();
        self.session()
            .quick(uri, move |view, file| Some(symbols::relatives(view, file, &item, direction)))
            .await
    }

    pub(super) fn session(&self) -> &Session {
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
        self.session().change(State::catch_up);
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
        let (found, is_first) = loop {
            let of_schema = self.session().slow_on_latest(uri.clone(), diagnostics::pull);
            let (revision, of_schema) =
                futures::join!(self.session().revision(uri.clone()), of_schema);
            let Some(revision) = revision? else { break of_schema? };
            if let Some(found) = revision.diagnostics().await {
                self.session().change(move |state| state.data.pulled(&uri));
                break (found, false);
            }
        };
        if is_first {
            self.session().change(State::pulled_for_first_time);
        }
        Ok(diagnostics::report(found))
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let answer = |view: &View, file: &File, at| {
            misreadings::in_hover(view, file, at, hover::hover(view, file, at))
        };
        self.at_either(params.text_document_position_params, data::hover::hover, answer).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Destination {
        let place = params.text_document_position_params;
        self.at_either(place, data::navigation::definition, navigation::definition).await
    }

    async fn goto_type_definition(&self, params: GotoDefinitionParams) -> Destination {
        self.at(params.text_document_position_params, navigation::type_definition).await
    }

    async fn goto_implementation(&self, params: GotoDefinitionParams) -> Destination {
        self.at(params.text_document_position_params, navigation::subtypes).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        let place = params.text_document_position_params;
        self.at_either(place, data::signature::help, signature::help).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let trigger = params.context.and_then(|it| it.trigger_character);
        // `#` starts nothing in a schema.
        let for_schema = if trigger.as_deref() == Some("#") {
            |_: &View, _: &File, _| None
        } else {
            |view: &View, file: &File, at| {
                let mut found = completion::complete(view, file, at)?;
                if let CompletionResponse::List(list) = &mut found {
                    typing::outdent_closers(view, file, at, &mut list.items);
                }
                Some(found)
            }
        };
        // An editor does not ask again for the keys that are typed while it waits for this answer.
        let place = params.text_document_position;
        on_latest(|| self.at_either(place.clone(), data::completion::complete, for_schema)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let with_declaration = params.context.include_declaration;
        let find = move |view: &View, file: &File, at| {
            references::references(view, file, at, with_declaration)
        };
        let place = params.text_document_position;
        let (uri, at) = (place.text_document.uri.clone(), place.position);
        let in_data = move |it: &Revision| data::navigation::references(it, at, with_declaration);
        self.session().data_or(uri, in_data, self.search_from(place, find)).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Result<Option<Vec<CallHierarchyItem>>> {
        let TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        self.of_data(text_document.uri, move |it| data::navigation::hierarchy(it, position)).await
    }

    async fn incoming_calls(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
        let item = params.item;
        self.of_data(item.uri.clone(), move |it| data::navigation::users(it, &item)).await
    }

    async fn outgoing_calls(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
        let item = params.item;
        self.of_data(item.uri.clone(), move |it| data::navigation::used(it, &item)).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.search_from(params.text_document_position_params, references::highlights).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.search_from(params, references::prepare_rename).await?.transpose()
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        self.session().change(State::catch_up);
        let rename = move |view: &View, file: &File, at| {
            references::rename(view, file, at, &params.new_name)
        };
        self.search_from(params.text_document_position, rename).await?.transpose()
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        let (session, uri) = (self.session(), params.text_document.uri);
        let of_schema = session.slow_on_latest(uri.clone(), symbols::outline);
        session.data_or(uri, data::outline::outline, of_schema).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        self.session()
            .slow_in_workspace(move |view| Some(symbols::search(view, &params.query)))
            .await
    }

    async fn prepare_type_hierarchy(&self, params: TypeHierarchyPrepareParams) -> Hierarchy {
        self.at(params.text_document_position_params, symbols::hierarchy).await
    }

    async fn supertypes(&self, params: TypeHierarchySupertypesParams) -> Hierarchy {
        self.relatives(params.item, Analysis::hierarchy_parents).await
    }

    async fn subtypes(&self, params: TypeHierarchySubtypesParams) -> Hierarchy {
        self.relatives(params.item, Analysis::hierarchy_children).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        Ok(self.tokens(params.text_document.uri, None).await?.map(Into::into))
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        Ok(self.tokens(params.text_document.uri, Some(params.range)).await?.map(Into::into))
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let (uri, range) = (params.text_document.uri, params.range);
        let name = move |view: &View, file: &File| Some(decorations::hints(view, file, range));
        let of_schema = self.session().slow(uri.clone(), name);
        self.session().data_or(uri, move |it| data::decorations::hints(it, range), of_schema).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.session().slow_on_latest(params.text_document.uri, lenses::list).await
    }

    async fn code_lens_resolve(&self, lens: CodeLens) -> Result<CodeLens> {
        let Some(data) = lenses::Data::of(&lens) else { return Ok(lens) };
        let asked = lens.clone();
        let count = move |view: &View, file: &File| lenses::command(view, file, &asked);
        Ok(CodeLens { command: self.session().slow(data.uri, count).await?, ..lens })
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.session().slow_on_latest(params.text_document.uri, ranges::folds).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        let (uri, positions) = (params.text_document.uri, params.positions);
        self.session()
            .quick(uri, move |view, file| Some(ranges::selections(view, file, &positions)))
            .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let (session, uri, range) =
            (self.session(), params.text_document.uri.clone(), params.range);
        let is_wanted = actions::wants_quick_fixes(&params);
        let offer = move |view: &View, file: &File| Some(actions::offer(view, file, &params));
        let of_schema = async {
            let Some(offer) = session.slow(uri.clone(), offer).await? else { return Ok(None) };
            batches::complete(session, offer).await.map(Some)
        };
        let of_data = move |it: &Revision| data::findings::actions(it, range).filter(|_| is_wanted);
        session.data_or(uri.clone(), of_data, of_schema).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        match action.data.as_ref().and_then(parse) {
            Some(chosen) => moving::resolve(self.session(), action, chosen).await,
            None => batches::resolve(self.session(), action).await,
        }
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let argument = |command| params.arguments.first().filter(|_| params.command == command);
        let edit = if let Some(chosen) = argument(moves::COMMAND).and_then(parse) {
            let Ok(edit) = moving::edit(self.session(), chosen).await? else { return Ok(None) };
            edit
        } else {
            let edit = argument(actions::APPLY_EDIT).and_then(parse);
            edit.ok_or_else(|| Error::invalid_params(params.command.clone()))?
        };
        self.client.apply_edit(edit).await.map(|_| None)
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let uri = params.text_document.uri;
        self.session()
            .slow(uri, |view, file| formatting::edits(view, file, None))
            .await?
            .transpose()
    }

    /// It needs no analysis, so it is answered in the queue even while a page is being read.
    async fn on_type_formatting(
        &self,
        params: DocumentOnTypeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        let indent = move |state: &State| {
            let file = state.file(&params.text_document_position.text_document.uri)?;
            typing::edits(&state.view(), file, &params)
        };
        self.session().in_turn(indent).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        let (uri, range) = (params.text_document.uri, Some(params.range));
        self.session()
            .slow(uri, move |view, file| formatting::edits(view, file, range))
            .await?
            .transpose()
    }
}
