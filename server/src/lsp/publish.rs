//! Works out diagnostics on a thread of its own, and tells the client of those that changed.
//!
//! A client that pulls diagnostics may not do so for every open document: VS Code opens one
//! without a tab to peek at it. So each is pushed until its first pull.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

use express_analysis::FileKind;
use tower_lsp::lsp_types::request::WorkspaceDiagnosticRefresh;
use tower_lsp::lsp_types::{self as lsp, Url};

use super::data::OpenData;
use super::features::{decorations, diagnostics};
use super::notify::Notifier;
use super::uri;
use super::view::{Interruption, View, guarded};
use crate::error::Result;
use crate::project::File;
use crate::threads;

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
    pub(super) fn start(notifier: Notifier, data: Arc<OpenData>) -> Result<Self> {
        let (queue, jobs) = mpsc::channel::<(View, Scope)>();
        let waiting = Arc::new(AtomicUsize::new(0));
        let mut worker = Worker {
            notifier,
            data,
            waiting: waiting.clone(),
            published: HashMap::new(),
            drawn: HashMap::new(),
        };
        threads::spawn("diagnostics", move || {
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
struct Published {
    uri: Url,
    version: Option<i32>,
    /// A client forgets a document's diagnostics when it closes it, even to open it again at once.
    opened_at: Option<u64>,
    is_pulled: bool,
    diagnostics: Vec<lsp::Diagnostic>,
}

struct Worker {
    notifier: Notifier,
    data: Arc<OpenData>,
    waiting: Arc<AtomicUsize>,
    published: HashMap<PathBuf, Published>,
    drawn: HashMap<PathBuf, ShownState>,
}

/// What the client was last known to show in an open document.
struct ShownState {
    /// How many changes there had been to anything else.
    other_changes: u64,
    /// The document's version, and its colours then.
    tokens: Option<(i32, Vec<lsp::SemanticToken>)>,
}

impl Worker {
    fn publish_edited(&mut self, view: &View, identity: &Path) {
        if let Some(file) = view.snapshot.find(identity) {
            self.update(view, file, diagnostics::of(view, file));
        }
    }

    fn publish_everything(&mut self, view: &View) {
        let is_gone = |identity: &PathBuf, _: &mut Published| {
            let is_reported = |file: &File| file.role.is_checked() || view.version(file).is_some();
            !view.snapshot.find(identity).is_some_and(is_reported)
        };
        let gone: Vec<_> = self.published.extract_if(is_gone).collect();
        for (_, published) in &gone {
            self.withdraw(published);
        }

        let open: Vec<_> = view.open.iter().map(|open| open.key().clone()).collect();
        let mut open: Vec<_> =
            open.iter().filter_map(|identity| view.snapshot.find(identity)).collect();
        // A page takes long to read, and the schemas need not wait for that.
        open.sort_by_key(|file| file.kind == FileKind::Document);
        self.drawn.retain(|identity, _| view.open.contains_key(identity));
        for file in open {
            if let Err(Interruption::Cancelled) = guarded(|| self.publish_open(view, file)) {
                return;
            }
        }

        let mut unopened = view.snapshot.checked();
        unopened.retain(|file| view.version(file).is_none());
        for batch in unopened.chunks(unopened.len().div_ceil(BATCHES).max(1)) {
            if self.waiting.load(Ordering::SeqCst) > 0 {
                return;
            }
            match guarded(|| view.snapshot.diagnostics_of(batch, &|| ())) {
                Ok(found) => {
                    for (file, found) in batch.iter().zip(found) {
                        self.update(view, file, diagnostics::for_editor(view, file, found));
                    }
                }
                Err(Interruption::Panicked) => {}
                Err(Interruption::Cancelled) => return,
            }
        }
    }

    /// The client asks again after an edit to a document, but must be told when another change
    /// has outdated its answers.
    fn publish_open(&mut self, view: &View, file: &File) {
        let found = diagnostics::of(view, file);
        let is_new = self.update(view, file, found.clone());
        let Some((version, edits, is_outdated)) = view.open.get(&file.identity).map(|open| {
            (open.version, open.edits, open.pulled.as_ref().map_or(is_new, |it| *it != found))
        }) else {
            return;
        };
        let other_changes = view.changes.wrapping_sub(edits);
        let old = self.drawn.get(&file.identity);
        if old.is_some_and(|old| old.other_changes == other_changes) {
            return;
        }
        if is_outdated && view.profile.pulls_diagnostics {
            self.notifier.request::<WorkspaceDiagnosticRefresh>(());
        }
        let is_drawn = view.profile.refreshes_tokens || view.profile.refreshes_hints;
        let tokens = is_drawn.then(|| (version, decorations::tokens(view, file, None).data));
        if is_new || old.is_none_or(|old| old.tokens != tokens) {
            self.notifier.refresh_decorations();
        }
        self.drawn.insert(file.identity.clone(), ShownState { other_changes, tokens });
    }

    /// Returns whether the file's diagnostics changed.
    fn update(&mut self, view: &View, file: &File, found: Vec<lsp::Diagnostic>) -> bool {
        let version = view.version(file);
        let old = self.published.remove(&file.identity);
        if old.is_none() && version.is_none() && found.is_empty() {
            return false;
        }
        let new = Published {
            uri: view.uri(file),
            version,
            opened_at: view.open.get(&file.identity).map(|open| open.opened_at),
            is_pulled: view.profile.pulls_diagnostics
                && view.open.get(&file.identity).is_some_and(|open| open.pulled.is_some()),
            diagnostics: found,
        };
        if let Some(old) = old.as_ref().filter(|old| new.is_pulled || old.uri != new.uri) {
            self.withdraw(old);
        }
        if !new.is_pulled && old.as_ref() != Some(&new) {
            self.push(&new.uri, &new.diagnostics, version);
        }
        let differs = old.is_none_or(|old| old.diagnostics != new.diagnostics);
        self.published.insert(file.identity.clone(), new);
        differs
    }

    fn withdraw(&self, published: &Published) {
        if !published.is_pulled
            && (published.version.is_some() || !published.diagnostics.is_empty())
        {
            self.push(&published.uri, &[], None);
        }
    }

    fn push(&self, uri: &Url, diagnostics: &[lsp::Diagnostic], version: Option<i32>) {
        // A buffer that was a schema may have become an exchange file, which has its own.
        if !self.data.contains_key(&uri::to_name(uri)) {
            self.notifier.push_diagnostics(uri, diagnostics, version);
        }
    }
}
