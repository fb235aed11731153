//! The session's state, and how each notification changes it.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use express_analysis::{FileId, FileKind, Language, Message, msg};
use express_exchange::Exchange;
use serde_json::Value;
use tower_lsp::lsp_types::{self as lsp, FileChangeType, MessageType, Url};

use super::data::{self, DataDocuments, Surroundings};
use super::notify::Notifier;
use super::profile::parse;
use super::publish::{Publisher, Scope};
use super::settings::Settings;
use super::uri;
use super::view::{OpenDocument, OpenDocuments, View, point};
use super::watch::{self, Watcher};
use crate::error::Result;
use crate::files;
use crate::project::{Buffer, File, Inputs, Problems, Project, Role};
use crate::text::Text;

/// How long after a change the other files are checked, so as not to compete with the next key.
const OTHER_FILES_DELAY: Duration = Duration::from_millis(50);

/// How long after the last key in a page all of it is read afresh.
const TYPING_PAUSE: Duration = Duration::from_millis(700);

pub(super) struct State {
    project: Project,
    /// The workspace folders, and the text of each open document.
    inputs: Inputs,
    open: Arc<OpenDocuments>,
    /// The identity that each open document had when it was opened, by [`uri::to_name`].
    identities: HashMap<PathBuf, PathBuf>,
    settings: Settings,
    notifier: Notifier,
    watcher: Watcher,
    publisher: Publisher,
    pub(super) data: DataDocuments,
    /// How often the session has learnt of a change on disk.
    disk_changes: u64,
    /// The document changed last, if its diagnostics are still to be worked out.
    just_edited: Option<PathBuf>,
    others_due: Option<Instant>,
    /// The scanned page that is being typed in, and when all of it is to be read again.
    typing: Option<(FileId, Instant)>,
    /// Work that runs apart from the project looks at this to learn that it is outdated.
    changes: Arc<AtomicU64>,
    /// The client has been told of these, and is not told again while they last.
    problems: HashSet<String>,
}

impl State {
    pub(super) fn new(notifier: Notifier, initialize_params: &Value) -> Result<Self> {
        let data = DataDocuments::start(notifier.clone())?;
        Ok(Self {
            project: Project::new(),
            inputs: Inputs { paths: roots(initialize_params), ..Inputs::default() },
            open: Arc::default(),
            identities: HashMap::new(),
            settings: Settings::default(),
            watcher: Watcher::new(notifier.clone()),
            publisher: Publisher::start(notifier.clone(), data.open.clone())?,
            data,
            disk_changes: 0,
            notifier,
            just_edited: None,
            others_due: None,
            typing: None,
            changes: Arc::default(),
            problems: HashSet::new(),
        })
    }

    pub(super) fn view(&self) -> View {
        View {
            snapshot: self.project.snapshot(),
            open: self.open.clone(),
            profile: self.notifier.profile.clone(),
            settings: self.settings,
            changes: self.changes.load(Ordering::Relaxed),
        }
    }

    /// The text of each open document, by its identity.
    pub(super) fn buffers(&self) -> &BTreeMap<PathBuf, Buffer> {
        &self.inputs.buffers
    }

    /// The workspace folders.
    pub(super) fn roots(&self) -> &[PathBuf] {
        &self.inputs.paths
    }

    pub(super) fn changes(&self) -> Arc<AtomicU64> {
        self.changes.clone()
    }

    pub(super) fn notifier(&self) -> &Notifier {
        &self.notifier
    }

    pub(super) fn language(&self) -> Language {
        self.settings.language(self.notifier.profile.language)
    }

    pub(super) fn show(&self, level: MessageType, message: &Message) {
        self.notifier.show(level, &message.words(self.language()));
    }

    pub(super) fn log(&self, level: MessageType, message: &Message) {
        self.notifier.log(level, &message.words(self.language()));
    }

    /// The file to answer about; none if it is unknown or too large to be analysed.
    pub(super) fn file(&self, uri: &Url) -> Option<&File> {
        let file = match self.identities.get(&uri::to_name(uri)) {
            None if self.data.get(uri).is_some() => None,
            Some(identity) => self.project.find(identity),
            None => self.project.find(&files::identity(&uri::to_path(uri)?)),
        };
        file.filter(|file| files::ensure_within_limit(file.text.as_str().len()).is_ok())
    }

    pub(super) fn next_publication(&self) -> Option<Instant> {
        let due = self.others_due.or(self.typing.map(|(_, until)| until));
        if self.just_edited.is_some() { Some(Instant::now()) } else { due }
    }

    pub(super) fn publish(&mut self) {
        if let Some((page, _)) = self.typing.take_if(|(_, until)| *until <= Instant::now()) {
            self.project.stop_typing(page);
            self.changes.fetch_add(1, Ordering::Relaxed);
        }
        let scope = self.just_edited.take().map_or(Scope::Everything, Scope::Edited);
        if scope == Scope::Everything {
            self.others_due = None;
        }
        self.publisher.publish(self.view(), scope);
    }

    fn changed(&mut self, edited: Option<PathBuf>) {
        self.changes.fetch_add(1, Ordering::Relaxed);
        self.just_edited = edited;
        self.others_due = Some(Instant::now() + OTHER_FILES_DELAY);
        self.data.move_to(self.surroundings());
    }

    fn surroundings(&self) -> Surroundings {
        Surroundings {
            roots: self.inputs.paths.clone(),
            buffers: self.inputs.buffers.clone(),
            disk_changes: self.disk_changes,
            open: self.open.clone(),
            profile: self.notifier.profile.clone(),
            settings: self.settings,
        }
    }

    /// The client now pulls a document's diagnostics, so those that were pushed must go.
    pub(super) fn pulled_for_first_time(&mut self) {
        self.others_due.get_or_insert_with(Instant::now);
    }

    pub(super) fn load_workspace(&mut self) {
        self.notifier.status("loading", self.project.files().len());
        let title = msg!(progress_loading).words(self.language());
        self.notifier.clone().with_progress(title, || self.reload());
    }

    /// Walks the folders and reads every file again.
    pub(super) fn reload(&mut self) {
        let is_outside =
            |path: &PathBuf| !self.inputs.paths.iter().any(|root| path.starts_with(root));
        let outsiders =
            self.identities.keys().filter(|name| name.is_absolute() && is_outside(name));
        self.inputs.sibling_folders =
            outsiders.filter_map(|path| Some(path.parent()?.into())).collect();
        // Loading may give the page another id.
        if let Some((page, _)) = self.typing.take() {
            self.project.stop_typing(page);
        }
        let problems = self.project.load(&self.inputs);
        self.report(&problems);
        self.watcher.follow(&self.inputs, &self.project);
        self.notifier.status("ready", self.project.files().len());
        if !self.open.is_empty() {
            self.notifier.refresh_decorations();
        }
        self.disk_changes += 1;
        self.changed(None);
    }

    fn report(&mut self, problems: &Problems) {
        let known = std::mem::take(&mut self.problems);
        let shown = [(&problems.setup, MessageType::ERROR)];
        let logged = [
            (&problems.unreadable, MessageType::WARNING),
            (&problems.doubts, MessageType::WARNING),
            (&problems.passed_over, MessageType::INFO),
        ];
        for (tell, lists) in [(Self::show as fn(&Self, _, &_), &shown[..]), (Self::log, &logged)] {
            for &(messages, level) in lists {
                for message in messages {
                    let words = message.english();
                    if !known.contains(&words) && !self.problems.contains(&words) {
                        tell(self, level, message);
                    }
                    self.problems.insert(words);
                }
            }
        }
    }

    pub(super) fn initialized(&mut self) {
        self.watcher.start();
        self.watcher.follow(&self.inputs, &self.project);
    }

    pub(super) fn configure(&mut self, settings: &Value) {
        match Settings::read(settings) {
            Some(Ok(settings)) if settings != self.settings => {
                self.settings = settings;
                self.changed(None);
                if !self.open.is_empty() {
                    self.notifier.refresh_decorations();
                }
            }
            Some(Err(error)) => {
                self.show(MessageType::ERROR, &msg!(settings_invalid, cause = error.to_string()));
            }
            _ => {}
        }
    }

    pub(super) fn change_folders(&mut self, change: &lsp::WorkspaceFoldersChangeEvent) {
        let paths = |folders: &[lsp::WorkspaceFolder]| -> Vec<PathBuf> {
            folders.iter().filter_map(|folder| uri::to_path(&folder.uri)).collect()
        };
        let removed = paths(&change.removed);
        self.inputs.paths.retain(|root| !removed.contains(root));
        self.inputs.paths.extend(paths(&change.added));
        self.load_workspace();
    }

    pub(super) fn open(&mut self, document: lsp::TextDocumentItem) {
        let name = uri::to_name(&document.uri);
        // A buffer that is no file is checked as if it were saved in the first workspace folder.
        let path = self.inputs.paths.first().map_or(name.clone(), |root| root.join(&name));
        if document.language_id == data::LANGUAGE || Exchange::recognises(document.text.as_bytes())
        {
            self.close(&document.uri);
            return self.data.open(document, path, self.surroundings());
        }
        self.data.close(&document.uri);
        let identity = self.identities.get(&name).cloned().unwrap_or_else(|| {
            // A file open under two names is two buffers, each with its own edits.
            let identity = Some(files::identity(&path)).filter(|it| !self.open.contains_key(it));
            identity.unwrap_or_else(|| document.uri.as_str().into())
        });
        let is_document = document.language_id == "express-document"
            || (document.language_id != "express" && !files::is_schema(&path));
        let kind = if is_document { FileKind::Document } else { FileKind::Schema };
        let buffer = Buffer::of_text(path, Text::new(document.text), kind);
        self.warn_if_too_large(&buffer.path, "", &buffer.text);

        self.identities.insert(name, identity.clone());
        self.inputs.buffers.insert(identity.clone(), buffer.clone());
        // Opening a reference changes its role.
        match self.placed_file(&identity).filter(|_| !self.project.is_reference(&identity)) {
            Some(id) => self.project.set_content(id, &buffer),
            None => self.reload(),
        }
        self.open.insert(
            identity.clone(),
            OpenDocument {
                uri: document.uri,
                version: document.version,
                opened_at: self.changes.load(Ordering::Relaxed),
                edits: 0,
                pulled: None,
            },
        );
        self.changed(Some(identity));
    }

    pub(super) fn edit(&mut self, params: &lsp::DidChangeTextDocumentParams) {
        let name = uri::to_name(&params.text_document.uri);
        let replacements = params.content_changes.iter().map(|change| {
            (change.range.map(|range| (point(range.start), point(range.end))), change.text.as_str())
        });
        let (unit, document) = (self.notifier.profile.unit, &params.text_document);
        let reopened = |language: &str, text: &Text| {
            let (uri, text) = (document.uri.clone(), text.as_str().to_owned());
            lsp::TextDocumentItem::new(uri, language.into(), document.version, text)
        };
        if let Some(old) = self.data.get(&document.uri) {
            let text = old.text.edited(unit, replacements);
            return match old.language_for(&text) {
                Some(language) => self.open(reopened(language, &text)),
                None => self.data.edit(&old, document.version, text),
            };
        }
        let Some(identity) = self.identities.get(&name).cloned() else { return };
        let Some(buffer) = self.inputs.buffers.get_mut(&identity) else { return };
        let text = buffer.text.edited(unit, replacements);
        if Exchange::recognises(text.as_str().as_bytes()) {
            let is_document = buffer.kind == FileKind::Document;
            return self
                .open(reopened(if is_document { "express-document" } else { "express" }, &text));
        }
        let new = Buffer::of_text(buffer.path.clone(), text, buffer.kind);
        let old = std::mem::replace(buffer, new.clone());
        self.warn_if_too_large(&name, old.text.as_str(), &new.text);
        if let Some(id) = self.project.find(&identity).map(|file| file.id) {
            if self.project.start_typing(id)
                && let Some((other, _)) = self.typing.replace((id, Instant::now() + TYPING_PAUSE))
                && other != id
            {
                self.project.stop_typing(other);
            }
            self.project.set_content(id, &new);
        }
        self.open.alter(&identity, |_, open| OpenDocument {
            version: params.text_document.version,
            edits: open.edits + 1,
            ..open
        });
        self.changed(Some(identity));
    }

    /// A client without watchers gives no sign of changes on disk, so a save or a rename looks.
    pub(super) fn catch_up(&mut self) {
        if !self.notifier.profile.watches_files {
            self.reload();
        }
    }

    pub(super) fn close(&mut self, uri: &Url) {
        self.data.close(uri);
        let Some(identity) = self.identities.remove(&uri::to_name(uri)) else { return };
        self.inputs.buffers.remove(&identity);
        self.open.remove(&identity);
        if !self.reread(&identity) {
            self.reload();
        }
    }

    pub(super) fn files_changed(&mut self, events: &[lsp::FileEvent]) {
        for event in events {
            let Some(path) = uri::to_path(&event.uri) else { continue };
            let identity = files::identity(&path);
            let is_edit =
                event.typ != FileChangeType::DELETED && self.placed_file(&identity).is_some();
            if is_edit && (self.open.contains_key(&identity) || self.reread(&identity)) {
                continue;
            }
            if watch::affects(&path, &identity, &self.project) {
                return self.reload();
            }
        }
    }

    /// A file that is in the project whether or not any document is open.
    fn placed_file(&self, identity: &Path) -> Option<express_analysis::FileId> {
        let file = self.project.find(identity)?;
        matches!(file.role, Role::Checked | Role::Library).then_some(file.id)
    }

    /// Returns false if it takes more than reading this one file to catch up with the disk.
    fn reread(&mut self, identity: &Path) -> bool {
        let Some(id) = self.placed_file(identity) else { return false };
        let encoding = self.project.find(identity).and_then(|file| file.named_encoding);
        let Ok(content) = Buffer::read(identity, encoding) else { return false };
        self.project.set_content(id, &content);
        self.disk_changes += 1;
        self.changed(None);
        true
    }

    fn warn_if_too_large(&self, path: &Path, old: &str, new: &Text) {
        if let (Ok(()), Err(error)) =
            (files::ensure_within_limit(old.len()), files::ensure_within_limit(new.as_str().len()))
        {
            self.show(
                MessageType::ERROR,
                &msg!(cannot_check, path = files::name(path), cause = error),
            );
        }
    }
}

/// The workspace folders, in whichever of the protocol's three ways the client gives them.
fn roots(initialize_params: &Value) -> Vec<PathBuf> {
    let folders = initialize_params["workspaceFolders"].as_array().into_iter().flatten();
    let mut uris: Vec<Url> = folders.filter_map(|folder| parse(&folder["uri"])).collect();
    if uris.is_empty() {
        uris.extend(parse(&initialize_params["rootUri"]));
    }
    if uris.is_empty() {
        let path = parse::<PathBuf>(&initialize_params["rootPath"]);
        return path.into_iter().filter(|path| path.is_absolute()).collect();
    }
    uris.iter().filter_map(uri::to_path).collect()
}
