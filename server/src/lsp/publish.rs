//! Works out diagnostics on a thread of its own, and tells the client of those that changed.
//!
//! A client that pulls diagnostics does so for its open documents, and is pushed the rest.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

use anyhow::Result;
use express_analysis::Diagnostic;
use tower_lsp::lsp_types::notification::PublishDiagnostics;
use tower_lsp::lsp_types::request::WorkspaceDiagnosticRefresh;
use tower_lsp::lsp_types::{self as lsp, Url};

use super::features::diagnostics;
use super::notify::Notifier;
use super::spawn_thread;
use super::view::{Interruption, View, guarded};
use crate::project::File;

/// The unopened files are checked in this many batches, so that results show early.
const BATCHES: usize = 8;

#[derive(PartialEq)]
pub(super) enum Scope {
    /// The open document with this identity. Everything follows later.
    Edited(PathBuf),
    Everything,
}

pub(super) struct Publisher {
    queue: mpsc::Sender<(View, Scope)>,
    waiting: Arc<AtomicUsize>,
}

impl Publisher {
    pub(super) fn start(notifier: Notifier) -> Result<Self> {
        let (queue, jobs) = mpsc::channel::<(View, Scope)>();
        let waiting = Arc::new(AtomicUsize::new(0));
        let mut worker = Worker { notifier, waiting: waiting.clone(), known: HashMap::new() };
        spawn_thread("diagnostics", move || {
            for (view, scope) in jobs {
                worker.waiting.fetch_sub(1, Ordering::SeqCst);
                // What cancels this work also queues it anew.
                let _ = guarded(|| match scope {
                    Scope::Edited(identity) => worker.publish_edited(&view, &identity),
                    Scope::Everything => worker.publish_everything(&view),
                });
            }
        })?;
        Ok(Self { queue, waiting })
    }

    pub(super) fn publish(&self, view: View, scope: Scope) {
        self.waiting.fetch_add(1, Ordering::SeqCst);
        let _ = self.queue.send((view, scope));
    }
}

/// A file's diagnostics, as the client last had them.
#[derive(PartialEq)]
struct Known {
    uri: Url,
    version: Option<i32>,
    is_pulled: bool,
    diagnostics: Vec<lsp::Diagnostic>,
}

struct Worker {
    notifier: Notifier,
    waiting: Arc<AtomicUsize>,
    known: HashMap<PathBuf, Known>,
}

impl Worker {
    fn publish_edited(&mut self, view: &View, identity: &Path) {
        if let Some(file) = view.snapshot.find(identity) {
            self.update(view, file, &view.snapshot.diagnostics(file));
        }
    }

    fn publish_everything(&mut self, view: &View) {
        let is_gone = |identity: &PathBuf, _: &mut Known| {
            let is_reported = |file: &File| file.role.is_checked() || view.version(file).is_some();
            !view.snapshot.find(identity).is_some_and(is_reported)
        };
        let gone: Vec<_> = self.known.extract_if(is_gone).collect();
        gone.iter().for_each(|(_, known)| self.withdraw(known));

        let open: Vec<_> = view.open.iter().map(|open| open.key().clone()).collect();
        let open: Vec<_> =
            open.iter().filter_map(|identity| view.snapshot.find(identity)).collect();
        let found =
            match guarded(|| open.iter().map(|file| view.snapshot.diagnostics(file)).collect()) {
                Ok(found) => found,
                Err(Interruption::Panicked) => Vec::new(),
                Err(Interruption::Cancelled) => return,
            };
        if self.update_all(view, &open, &found) {
            self.notifier.refresh_decorations();
            if view.profile.pulls_diagnostics {
                self.notifier.request::<WorkspaceDiagnosticRefresh>(());
            }
        }

        let mut unopened = view.snapshot.checked();
        unopened.retain(|file| view.version(file).is_none());
        for batch in unopened.chunks(unopened.len().div_ceil(BATCHES).max(1)) {
            if self.waiting.load(Ordering::SeqCst) > 0 {
                return;
            }
            match guarded(|| view.snapshot.diagnostics_of(batch, &|| ())) {
                Ok(found) => drop(self.update_all(view, batch, &found)),
                Err(Interruption::Panicked) => {}
                Err(Interruption::Cancelled) => return,
            }
        }
    }

    /// Returns whether the diagnostics of any of the files changed.
    fn update_all(&mut self, view: &View, files: &[&File], found: &[Vec<Diagnostic>]) -> bool {
        files.iter().zip(found).filter(|(file, found)| self.update(view, file, found)).count() > 0
    }

    fn update(&mut self, view: &View, file: &File, found: &[Diagnostic]) -> bool {
        let version = view.version(file);
        let old = self.known.remove(&file.identity);
        if old.is_none() && version.is_none() && found.is_empty() {
            return false;
        }
        let new = Known {
            uri: view.uri(file),
            version,
            is_pulled: view.profile.pulls_diagnostics && version.is_some(),
            diagnostics: found.iter().map(|one| diagnostics::convert(view, file, one)).collect(),
        };
        if let Some(old) = old.as_ref().filter(|old| new.is_pulled || old.uri != new.uri) {
            self.withdraw(old);
        }
        if !new.is_pulled && old.as_ref() != Some(&new) {
            self.push(&new.uri, new.diagnostics.clone(), version);
        }
        let differs = old.is_none_or(|old| old.diagnostics != new.diagnostics);
        self.known.insert(file.identity.clone(), new);
        differs
    }

    fn withdraw(&self, known: &Known) {
        if !known.is_pulled && (known.version.is_some() || !known.diagnostics.is_empty()) {
            self.push(&known.uri, Vec::new(), None);
        }
    }

    fn push(&self, uri: &Url, diagnostics: Vec<lsp::Diagnostic>, version: Option<i32>) {
        let params = lsp::PublishDiagnosticsParams::new(uri.clone(), diagnostics, version);
        self.notifier.notify::<PublishDiagnostics>(params);
    }
}
