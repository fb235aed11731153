//! Keeps the analysis in step with files, buffers and `express.toml`.
//!
//! The command line loads a project once and the server reloads it, so the two cannot disagree.

mod glossary;
mod layout;
mod snapshot;
mod walk;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use express_analysis::{FileId, FileKind, MAX_FILE_BYTES, SourceFile, Workspace};
use rayon::prelude::*;

use self::glossary::UserGlossaries;
use self::layout::Entry;
pub(crate) use self::layout::{Layout, Problems};
use self::snapshot::Files;
pub(crate) use self::snapshot::{File, Snapshot};
use crate::config::Config;
use crate::files::{self, Encoding};
use crate::text::Text;

const DOCUMENT_EXTENSIONS: &[&str] =
    &["txt", "text", "md", "markdown", "htm", "html", "xhtml", "tsv", "csv"];

/// What a project is made from, besides what `express.toml` adds.
#[derive(Default)]
pub(crate) struct Inputs {
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) libraries: Vec<PathBuf>,
    /// Overrides the reference of every `express.toml`.
    pub(crate) reference: Option<PathBuf>,
    /// Text that stands in for what is on disk, by [`files::identity`].
    pub(crate) buffers: BTreeMap<PathBuf, Buffer>,
    /// Folders whose own schemas resolve names for a buffer that lies outside `paths`.
    pub(crate) neighbourhoods: BTreeSet<PathBuf>,
}

#[derive(Clone)]
pub(crate) struct Buffer {
    pub(crate) path: PathBuf,
    pub(crate) text: Arc<Text>,
    pub(crate) kind: FileKind,
    pub(crate) encoding: Encoding,
}

impl Buffer {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (text, encoding) = files::read(path)?;
        let is_document = files::has_extension(path, DOCUMENT_EXTENSIONS);
        let kind = if is_document { FileKind::Document } else { FileKind::Schema };
        Ok(Self { path: path.to_owned(), text: text.into(), kind, encoding })
    }
}

/// Why a file is in the project.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It lies under one of the paths.
    Checked,
    /// It is a buffer that no path leads to.
    Buffer,
    Library,
    /// It lies in one of the neighbourhoods.
    Neighbour,
}

impl Role {
    pub(crate) fn is_checked(self) -> bool {
        matches!(self, Role::Checked | Role::Buffer)
    }
}

pub(crate) struct Project {
    workspace: Workspace,
    files: Arc<Files>,
    configs: Vec<Arc<Config>>,
    glossaries: UserGlossaries,
}

impl Project {
    pub(crate) fn new() -> Self {
        Self {
            workspace: Workspace::new(glossary::built_in()),
            files: Arc::default(),
            configs: Vec::new(),
            glossaries: UserGlossaries::default(),
        }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot { files: self.files.clone(), analysis: self.workspace.analysis() }
    }

    pub(crate) fn find(&self, identity: &Path) -> Option<&File> {
        self.files.ids.get(identity).map(|id| &self.files.by_id[id])
    }

    pub(crate) fn files(&self) -> impl ExactSizeIterator<Item = &File> {
        self.files.by_id.values()
    }

    pub(crate) fn configs(&self) -> &[Arc<Config>] {
        &self.configs
    }

    /// Makes the project what `inputs` and the disk now say, keeping all that has not changed.
    pub(crate) fn load(&mut self, inputs: &Inputs) -> Problems {
        let Layout { entries, configs, mut problems, .. } = Layout::of(inputs);
        let read = |entry: &Entry| match inputs.buffers.get(&entry.identity) {
            Some(buffer) => Ok(buffer.clone()),
            None => Buffer::read(&entry.path),
        };
        let contents: Vec<_> = entries.par_iter().map(read).collect();
        let mut readable = Vec::new();
        for (entry, content) in entries.into_iter().zip(contents) {
            match content {
                Ok(content) => readable.push((entry, content)),
                Err(error) if entry.role != Role::Neighbour => problems.unreadable.push(error),
                Err(_) => {}
            }
        }
        self.replace_files(readable);
        self.link_references(inputs.reference.as_deref());

        let paths = configs.iter().flat_map(|config| &config.glossaries);
        let glossaries = UserGlossaries::read(paths, &mut problems.setup);
        if glossaries != self.glossaries {
            self.workspace.set_glossary(glossaries.over_built_in(&mut problems.setup));
            self.glossaries = glossaries;
        }
        self.configs = configs;
        problems
    }

    /// Any work on the old text is cancelled, and has ended when this returns.
    pub(crate) fn set_text(&mut self, id: FileId, text: Arc<Text>) {
        if self.files.by_id[&id].text.normalized() != text.normalized() {
            self.workspace.set_text(id, analysed(&text));
        }
        self.file_mut(id).text = text;
    }

    pub(crate) fn set_content(&mut self, id: FileId, content: &Buffer) {
        if self.files.by_id[&id].kind != content.kind {
            self.workspace.set_kind(id, content.kind);
        }
        self.set_text(id, content.text.clone());
        let file = self.file_mut(id);
        (file.kind, file.encoding) = (content.kind, content.encoding);
    }

    fn file_mut(&mut self, id: FileId) -> &mut File {
        Arc::make_mut(&mut self.files).by_id.get_mut(&id).expect("the file is in the project")
    }

    fn replace_files(&mut self, wanted: Vec<(Entry, Buffer)>) {
        let mut stale = self.files.ids.clone();
        let mut added = Vec::new();
        for (entry, content) in wanted {
            let same = self.find(&entry.identity).filter(|file| {
                file.role.is_checked() == entry.role.is_checked() && file.path == entry.path
            });
            let Some(id) = same.map(|file| file.id) else {
                added.push((entry, content));
                continue;
            };
            stale.remove(&entry.identity);
            self.set_content(id, &content);
            let file = self.file_mut(id);
            (file.role, file.config) = (entry.role, entry.config);
        }
        for (identity, id) in stale {
            self.workspace.remove_file(id);
            let files = Arc::make_mut(&mut self.files);
            files.ids.remove(&identity);
            files.by_id.remove(&id);
        }
        if !added.is_empty() {
            self.add_files(added);
        }
    }

    fn add_files(&mut self, added: Vec<(Entry, Buffer)>) {
        let sources = added.iter().map(|(entry, content)| SourceFile {
            path: files::with_forward_slashes(&files::absolute(&entry.path)),
            text: analysed(&content.text),
            kind: content.kind,
            library: !entry.role.is_checked(),
        });
        let ids = self.workspace.add_files(sources.collect());
        let files = Arc::make_mut(&mut self.files);
        for (id, (entry, content)) in ids.into_iter().zip(added) {
            let Entry { path, identity, role, config, .. } = entry;
            let Buffer { text, kind, encoding, .. } = content;
            files.ids.insert(identity.clone(), id);
            let file =
                File { id, path, identity, role, text, encoding, kind, reference: None, config };
            files.by_id.insert(id, file);
        }
    }

    fn link_references(&mut self, for_all: Option<&Path>) {
        let mut ids = HashMap::new();
        let mut changes = Vec::new();
        for file in self.files().filter(|file| file.role.is_checked()) {
            let reference = for_all.or(file.config.reference.as_deref()).and_then(|path| {
                let find = || self.files.ids.get(&files::identity(path)).copied();
                ids.entry(path).or_insert_with(find).filter(|&reference| reference != file.id)
            });
            if reference != file.reference {
                changes.push((file.id, reference));
            }
        }
        for (id, reference) in changes {
            self.workspace.set_reference(id, reference);
            self.file_mut(id).reference = reference;
        }
    }
}

/// An editor's buffer can outgrow the limit; its text is then followed but not analysed.
fn analysed(text: &Text) -> Arc<String> {
    if text.as_str().len() > MAX_FILE_BYTES { Arc::default() } else { text.normalized().clone() }
}
