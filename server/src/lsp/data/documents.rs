//! The open exchange files, and the thread that validates them and tells the client.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::{Arc, PoisonError, mpsc};

use dashmap::DashMap;
use express_analysis::msg;
use tower_lsp::lsp_types::request::WorkspaceDiagnosticRefresh;
use tower_lsp::lsp_types::{MessageType, TextDocumentItem, Url};

use super::findings;
use super::revision::{Document, Findings, Revision};
use super::schemas::{Schemas, Surroundings};
use crate::error::Result;
use crate::lsp::notify::Notifier;
use crate::lsp::uri;
use crate::lsp::view::guarded;
use crate::text::Text;
use crate::threads;

/// The latest revision of each open exchange file, by [`uri::to_name`].
pub(in crate::lsp) type OpenData = DashMap<PathBuf, Arc<Revision>>;

pub(in crate::lsp) struct DataDocuments {
    pub(in crate::lsp) open: Arc<OpenData>,
    schemas: Arc<Schemas>,
    /// The latest. A revision keeps earlier ones while the change does not matter to it.
    surroundings: Option<Arc<Surroundings>>,
    notifier: Notifier,
    queue: mpsc::Sender<(Arc<Revision>, Cause)>,
}

#[derive(PartialEq)]
enum Cause {
    /// The client knows of it, and asks again by itself.
    Edit,
    Surroundings,
}

impl DataDocuments {
    pub(in crate::lsp) fn start(notifier: Notifier) -> Result<Self> {
        let (queue, jobs) = mpsc::channel::<(Arc<Revision>, Cause)>();
        let mut worker = Worker { notifier: notifier.clone(), offered: HashSet::new() };
        threads::spawn("validation", move || {
            for (revision, cause) in jobs {
                // What outdates a revision also queues the next.
                let _ = guarded(|| worker.publish(&revision, &cause));
            }
        })?;
        Ok(Self {
            open: Arc::default(),
            schemas: Arc::default(),
            surroundings: None,
            notifier,
            queue,
        })
    }

    pub(in crate::lsp) fn get(&self, uri: &Url) -> Option<Arc<Revision>> {
        self.open.get(&uri::to_name(uri)).map(|it| it.clone())
    }

    /// `path` is where a buffer that is no file is taken to be.
    pub(in crate::lsp) fn open(
        &mut self,
        item: TextDocumentItem,
        path: PathBuf,
        surroundings: Surroundings,
    ) {
        let TextDocumentItem { uri, language_id: language, version, text } = item;
        let (schemas, (last_schema, is_pulled)) = (self.schemas.clone(), Default::default());
        let document = Document { uri, path, language, schemas, last_schema, is_pulled };
        let surroundings = self.surroundings.insert(surroundings.into()).clone();
        let first = Revision::new(document.into(), version, Text::new(text).into(), surroundings);
        self.set(first, Cause::Edit);
    }

    pub(in crate::lsp) fn edit(&self, old: &Revision, version: i32, text: Text) {
        let surroundings = self.surroundings.as_ref().unwrap_or(&old.surroundings).clone();
        let new = Revision::new(old.document.clone(), version, text.into(), surroundings);
        self.set(new, Cause::Edit);
    }

    /// Validates again each file that a change of the surroundings may matter to.
    pub(in crate::lsp) fn move_to(&mut self, surroundings: Surroundings) {
        let surroundings = self.surroundings.insert(surroundings.into()).clone();
        let moved: Vec<_> = self.open.iter().filter_map(|it| it.moved_to(&surroundings)).collect();
        for revision in moved {
            self.set(revision, Cause::Surroundings);
        }
    }

    pub(in crate::lsp) fn close(&self, uri: &Url) {
        if let Some((_, last)) = self.open.remove(&uri::to_name(uri)) {
            last.outdate();
            withdraw(&self.notifier, &last.document);
        }
    }

    /// The client now pulls the file's diagnostics, so those that were pushed must go.
    pub(in crate::lsp) fn pulled(&self, uri: &Url) {
        if let Some(revision) = self.get(uri).filter(|it| it.profile().pulls_diagnostics) {
            withdraw(&self.notifier, &revision.document);
        }
    }

    fn set(&self, revision: Revision, cause: Cause) {
        let revision = Arc::new(revision);
        if let Some(old) = self.open.insert(uri::to_name(&revision.document.uri), revision.clone())
        {
            old.outdate();
        }
        let _ = self.queue.send((revision, cause));
    }
}

/// Takes back the pushed diagnostics, and sees that no more are pushed.
fn withdraw(notifier: &Notifier, document: &Document) {
    let mut is_pulled = document.is_pulled.lock().unwrap_or_else(PoisonError::into_inner);
    if !std::mem::replace(&mut *is_pulled, true) {
        notifier.push_diagnostics(&document.uri, &[], None);
    }
}

struct Worker {
    notifier: Notifier,
    /// The user has been told that these schemas are missing, and is not told again.
    offered: HashSet<String>,
}

impl Worker {
    fn publish(&mut self, revision: &Revision, cause: &Cause) {
        if revision.is_outdated() {
            return;
        }
        let found = guarded(|| findings::find(revision))
            .unwrap_or_else(|_| Some(findings::failure(revision, &msg!(request_met_fault))));
        let _ = revision.findings.set(found);
        let Some(Some(Findings { diagnostics: found, .. })) = revision.findings.get() else {
            return;
        };
        let document = &revision.document;
        let is_pulled = document.is_pulled.lock().unwrap_or_else(PoisonError::into_inner);
        if !*is_pulled && !revision.is_outdated() {
            self.notifier.push_diagnostics(&document.uri, found, Some(revision.version));
        } else if *is_pulled && *cause == Cause::Surroundings {
            self.notifier.request::<WorkspaceDiagnosticRefresh>(());
        }
        drop(is_pulled);
        if *cause == Cause::Surroundings {
            self.notifier.refresh_decorations();
        }
        self.offer_schema(revision);
    }

    /// Each key in FILE_SCHEMA names another schema, so this is said once for a file too.
    fn offer_schema(&mut self, revision: &Revision) {
        let Some(offer) = findings::missing_schema(revision) else { return };
        let is_new_schema = self.offered.insert(offer.name.clone());
        let is_new_file = self.offered.insert(revision.document.uri.to_string());
        if !is_new_schema || !is_new_file {
            return;
        }
        if revision.profile().offers_schemas {
            return self.notifier.missing_schema(&offer);
        }
        let command = offer.download.unwrap_or("FILE");
        let message = msg!(editor_schema_to_add, message = offer.message, command);
        self.notifier.show(MessageType::WARNING, &revision.words(&message));
    }
}
