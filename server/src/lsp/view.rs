//! What a request sees, and the conversions of places between it and the client.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

use dashmap::DashMap;
use express_analysis::{
    Analysis, FileId, Language, Location, Message, TextEdit, catch_cancellation,
};
use express_syntax::{TextRange, TextSize};
use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types::{self as lsp, Url};

use super::profile::ClientProfile;
use super::settings::Settings;
use super::uri;
use crate::error::Result;
use crate::gate;
use crate::project::{File, Snapshot};
use crate::text::{Point, printable, without_links};

const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

pub(super) struct OpenDocument {
    /// As the client spells it.
    pub(super) uri: Url,
    pub(super) version: i32,
    /// How many changes the session had seen when it was opened.
    pub(super) opened_at: u64,
    /// How many of the session's changes were edits to this document.
    pub(super) edits: u64,
    /// The answer to the client's last pull, if it has pulled.
    pub(super) pulled: Option<Vec<lsp::Diagnostic>>,
}

/// The key is the file's identity. A version is set only after its text is in the project, so no
/// view sees a version that is newer than its text.
pub(super) type OpenDocuments = DashMap<PathBuf, OpenDocument>;

pub(super) struct View {
    pub(super) snapshot: Snapshot,
    pub(super) open: Arc<OpenDocuments>,
    pub(super) profile: Arc<ClientProfile>,
    pub(super) settings: Settings,
    /// How many changes the session has seen.
    pub(super) changes: u64,
}

pub(super) enum Interruption {
    /// The project changed.
    Cancelled,
    Panicked,
}

/// Runs work on a view so that a fault in it costs one answer, not the session.
pub(super) fn guarded<T>(work: impl FnOnce() -> T) -> std::result::Result<T, Interruption> {
    let outcome = catch_unwind(AssertUnwindSafe(|| catch_cancellation(work)));
    if outcome.is_err() {
        tracing::error!("a panic cost one answer, and the session goes on");
    }
    outcome.map_err(|_| Interruption::Panicked)?.ok_or(Interruption::Cancelled)
}

pub(super) fn point(position: lsp::Position) -> Point {
    Point { line: position.line, column: position.character }
}

/// The error of a request that is declined for this reason.
pub(super) fn refusal(reason: &Message, language: Language) -> Error {
    Error {
        code: REQUEST_FAILED,
        message: without_links(&reason.words(language)).into(),
        data: None,
    }
}

impl View {
    pub(super) fn language(&self) -> Language {
        self.settings.language(self.profile.language)
    }

    /// The message in the user's language, with control characters made visible.
    pub(super) fn words(&self, message: &Message) -> String {
        printable(&message.words(self.language())).into_owned()
    }

    pub(super) fn refusal(&self, reason: &Message) -> Error {
        refusal(reason, self.language())
    }

    pub(super) fn analysis(&self) -> &Analysis {
        &self.snapshot.analysis
    }

    pub(super) fn uri(&self, file: &File) -> Url {
        let open = self.open.get(&file.identity);
        open.map_or_else(|| uri::from_path(&file.path), |open| open.uri.clone())
    }

    /// None for a file that is not open.
    pub(super) fn version(&self, file: &File) -> Option<i32> {
        self.open.get(&file.identity).map(|open| open.version)
    }

    pub(super) fn offset(&self, file: &File, position: lsp::Position) -> TextSize {
        file.text.offset(point(position), self.profile.unit)
    }

    pub(super) fn text_range(&self, file: &File, range: lsp::Range) -> TextRange {
        let (start, end) = (self.offset(file, range.start), self.offset(file, range.end));
        TextRange::new(start.min(end), start.max(end))
    }

    pub(super) fn position(&self, file: &File, offset: TextSize) -> lsp::Position {
        let Point { line, column } = file.text.point(offset, self.profile.unit);
        lsp::Position::new(line, column)
    }

    pub(super) fn range(&self, file: &File, range: TextRange) -> lsp::Range {
        lsp::Range::new(self.position(file, range.start()), self.position(file, range.end()))
    }

    pub(super) fn location(&self, location: &Location) -> lsp::Location {
        let file = self.snapshot.file(location.file);
        lsp::Location::new(self.uri(file), self.range(file, location.range))
    }

    pub(super) fn text_edit(&self, file: &File, edit: &TextEdit) -> lsp::TextEdit {
        let text = file.text.with_own_line_ends(&edit.text).into_owned();
        lsp::TextEdit::new(self.range(file, edit.range), text)
    }

    /// Edits to one file must be adjacent in `edits`. Fails if the gate declines any of the files.
    pub(super) fn workspace_edit<'a>(
        &self,
        edits: impl IntoIterator<Item = (FileId, &'a TextEdit)>,
    ) -> Result<lsp::WorkspaceEdit> {
        let edits: Vec<_> = edits.into_iter().collect();
        for edits in edits.chunk_by(|a, b| a.0 == b.0) {
            let file = self.snapshot.file(edits[0].0);
            match self.version(file) {
                Some(_) => gate::may_change(file)?,
                None => gate::may_edit_unopened(file)?,
            }
        }
        let by_file = edits.chunk_by(|a, b| a.0 == b.0).map(|edits| {
            let file = self.snapshot.file(edits[0].0);
            (file, edits.iter().map(move |(_, edit)| self.text_edit(file, edit)))
        });
        if !self.profile.versioned_edits {
            let changes = by_file.map(|(file, edits)| (self.uri(file), edits.collect()));
            return Ok(lsp::WorkspaceEdit::new(HashMap::from_iter(changes)));
        }
        let changes = by_file.map(|(file, edits)| lsp::TextDocumentEdit {
            text_document: lsp::OptionalVersionedTextDocumentIdentifier {
                uri: self.uri(file),
                version: self.version(file),
            },
            edits: edits.map(lsp::OneOf::Left).collect(),
        });
        let document_changes = Some(lsp::DocumentChanges::Edits(changes.collect()));
        Ok(lsp::WorkspaceEdit { document_changes, ..Default::default() })
    }
}
