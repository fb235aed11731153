//! Keeps the analysis in step with files, buffers and `express.toml`.
//!
//! The command line loads a project once and the server reloads it, so the two cannot disagree.

mod buffer;
mod file_set;
mod glossary;
mod inputs;
mod libraries;
mod limits;
mod pages;
mod snapshot;
#[cfg(test)]
mod tests;
mod walk;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use express_analysis::{
    FileId, FileKind, Glossary, MAX_FILE_BYTES, Rule, SourceFile, Workspace, msg,
};
use rayon::prelude::*;

pub(crate) use self::buffer::{Buffer, ReadFailure};
pub(crate) use self::file_set::{Entry, FileSet};
use self::glossary::UserGlossaries;
pub(crate) use self::inputs::{Inputs, Problems, Role};
pub(crate) use self::libraries::Libraries;
pub(crate) use self::limits::ensure_texts_fit;
pub(crate) use self::pages::{PACKAGE_EXTENSIONS, Pages, pages_in, without_locks};
use self::snapshot::Files;
pub(crate) use self::snapshot::{File, Snapshot};
pub(crate) use self::walk::{WalkKind, walk_for};
use crate::config::Config;
use crate::error::Result;
use crate::files;
use crate::text::Text;

/// With less removed text than this, renewing the workspace would free too little to be worth it.
const LEAST_BYTES_TO_FREE: usize = 256 << 10;

pub(crate) struct Project {
    workspace: Workspace,
    files: Arc<Files>,
    glossaries: UserGlossaries,
    /// The total size of the files that have left `workspace`.
    removed_bytes: usize,
}

/// A copy of a project's files. A [`Snapshot`] makes edits wait until it is dropped; this does not.
pub(crate) struct Fork(Arc<Files>);

impl Fork {
    pub(crate) fn of(snapshot: &Snapshot) -> Self {
        Self(snapshot.files.clone())
    }

    /// Makes a separate project in which changes to one file can be tried. It has no other documents.
    pub(crate) fn open_around(&self, identity: &Path) -> Project {
        let mut project = Project::with_glossary(self.0.glossary.clone());
        project.set_optional_rules(self.0.optional_rules.clone());
        let is_needed = |file: &&File| {
            file.kind == FileKind::Schema || !file.role.is_checked() || file.identity == identity
        };
        let originals: Vec<_> = self.0.by_id.values().filter(is_needed).collect();
        let sources = originals.iter().map(|file| {
            source(&file.path, analysed(&file.text, file.foreign.is_some()), file.kind, file.role)
        });
        let ids = project.workspace.add_files(sources.collect());
        let new_ids: HashMap<_, _> = originals.iter().map(|file| file.id).zip(ids).collect();
        for original in originals {
            let id = new_ids[&original.id];
            let reference = original.reference.and_then(|it| new_ids.get(&it).copied());
            project.workspace.set_reference(id, reference);
            project.insert(File { id, reference, ..original.clone() });
        }
        project
    }
}

impl Project {
    pub(crate) fn new() -> Self {
        Self::with_glossary(glossary::built_in())
    }

    fn with_glossary(glossary: Glossary) -> Self {
        Self {
            workspace: Workspace::new(glossary.clone()),
            files: Arc::new(Files { glossary, ..Files::default() }),
            glossaries: UserGlossaries::default(),
            removed_bytes: 0,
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
        &self.files.configs
    }

    pub(crate) fn is_reference(&self, identity: &Path) -> bool {
        let references = self.configs().iter().filter_map(|config| config.reference.as_deref());
        references.map(files::identity).any(|reference| reference == identity)
    }

    /// Makes the project what `inputs` and the disk now say, keeping all that has not changed.
    /// Afterwards a file may have another [`FileId`].
    pub(crate) fn load(&mut self, inputs: &Inputs) -> Problems {
        let FileSet { entries, configs, libraries, mut problems, .. } = FileSet::of(inputs);
        let is_open = |entry: &&Entry| inputs.buffers.contains_key(&entry.identity);
        let open = entries.iter().filter(is_open).cloned().collect();
        let readable = read_all(entries, inputs, &mut problems).unwrap_or_else(|cause| {
            problems.setup.push(msg!(workspace_over_limit, cause));
            // An editor's open documents can still be served.
            read_all(open, inputs, &mut problems).unwrap_or_default()
        });
        tracing::info!(files = readable.len(), configs = configs.len(), "loading the project");
        self.renew_if_mostly_removed(&readable);
        self.replace_files(readable);
        self.link_references(inputs.reference.as_deref());

        let is_on = |rule: &Rule| configs.iter().any(|config| config.turns_on(*rule));
        self.set_optional_rules(Rule::ALL.iter().copied().filter(is_on).collect());

        let glossaries = UserGlossaries::read(&configs, &mut problems.setup);
        if glossaries != self.glossaries {
            let glossary = glossaries.over_built_in(&mut problems.setup);
            self.workspace.set_glossary(glossary.clone());
            Arc::make_mut(&mut self.files).glossary = glossary;
            self.glossaries = glossaries;
        }
        let files = Arc::make_mut(&mut self.files);
        (files.configs, files.libraries) = (configs, libraries);
        problems
    }

    /// Any work on the old text is cancelled, and has ended when this returns.
    pub(crate) fn set_text(&mut self, id: FileId, text: Arc<Text>) {
        self.workspace.set_text(id, text.normalized().clone());
        self.file_mut(id).text = text;
    }

    /// Returns true for a scanned page, of which only the edited parts are then read again.
    pub(crate) fn start_typing(&mut self, id: FileId) -> bool {
        self.workspace.start_typing(id)
    }

    pub(crate) fn stop_typing(&mut self, id: FileId) {
        self.workspace.stop_typing(id);
    }

    pub(crate) fn set_content(&mut self, id: FileId, content: &Buffer) {
        self.workspace.set_kind(id, content.kind);
        self.workspace.set_text(id, analysed(&content.text, content.foreign.is_some()));
        let file = self.file_mut(id);
        (file.text, file.foreign) = (content.text.clone(), content.foreign.clone());
        (file.kind, file.encoding) = (content.kind, content.encoding);
        file.package = content.package;
    }

    pub(crate) fn remove_files(&mut self, is_unwanted: impl Fn(&File) -> bool) {
        let unwanted =
            self.files().filter(|it| is_unwanted(it)).map(|it| (it.identity.clone(), it.id));
        for (identity, id) in unwanted.collect::<Vec<_>>() {
            self.remove(&identity, id);
        }
    }

    /// Changes only how the files are named in what is printed.
    pub(crate) fn show_paths_as(&mut self, shown: impl Fn(&Path) -> Option<PathBuf>) {
        for file in Arc::make_mut(&mut self.files).by_id.values_mut() {
            file.path = shown(&file.identity).unwrap_or_else(|| file.path.clone());
        }
    }

    fn remove(&mut self, identity: &Path, id: FileId) {
        self.workspace.remove_file(id);
        let files = Arc::make_mut(&mut self.files);
        files.ids.remove(identity);
        files.by_id.remove(&id);
    }

    fn set_optional_rules(&mut self, rules: Vec<Rule>) {
        self.workspace.set_optional_rules(rules.clone());
        Arc::make_mut(&mut self.files).optional_rules = rules;
    }

    fn file_mut(&mut self, id: FileId) -> &mut File {
        Arc::make_mut(&mut self.files).by_id.get_mut(&id).expect("the file is in the project")
    }

    fn insert(&mut self, file: File) {
        let files = Arc::make_mut(&mut self.files);
        files.ids.insert(file.identity.clone(), file.id);
        files.by_id.insert(file.id, file);
    }

    /// Salsa never frees an input or the results that were computed from it. So once more text has
    /// left the workspace than it is to hold, a new workspace takes its place.
    fn renew_if_mostly_removed(&mut self, wanted: &[(Entry, Buffer)]) {
        let wanted_bytes: usize = wanted.iter().map(|(_, it)| it.text.as_str().len()).sum();
        let size = |file: &File| file.text.as_str().len();
        let kept: usize = wanted.iter().filter_map(|(it, _)| self.same_file(it)).map(size).sum();
        self.removed_bytes += self.files().map(size).sum::<usize>() - kept;
        if self.removed_bytes > wanted_bytes.max(LEAST_BYTES_TO_FREE) {
            tracing::info!(self.removed_bytes, "renewing the workspace");
            // Any change cancels the work on the old workspace, and waits until it has ended.
            let glossary = self.files.glossary.clone();
            self.workspace.set_glossary(glossary.clone());
            let glossaries = std::mem::take(&mut self.glossaries);
            *self = Self { glossaries, ..Self::with_glossary(glossary) };
        }
    }

    /// The file that can stay in the workspace for this entry, if there is one.
    fn same_file(&self, entry: &Entry) -> Option<&File> {
        self.find(&entry.identity).filter(|file| {
            file.role.is_checked() == entry.role.is_checked() && file.path == entry.path
        })
    }

    fn replace_files(&mut self, wanted: Vec<(Entry, Buffer)>) {
        let mut stale = self.files.ids.clone();
        let mut added = Vec::new();
        for (entry, content) in wanted {
            let Some(id) = self.same_file(&entry).map(|file| file.id) else {
                added.push((entry, content));
                continue;
            };
            stale.remove(&entry.identity);
            self.set_content(id, &content);
            let file = self.file_mut(id);
            (file.role, file.config) = (entry.role, entry.config);
            (file.is_in_library, file.named_encoding) = (entry.is_in_library, entry.encoding);
        }
        for (identity, id) in stale {
            self.remove(&identity, id);
        }
        if !added.is_empty() {
            self.add_files(added);
        }
    }

    fn add_files(&mut self, added: Vec<(Entry, Buffer)>) {
        let sources = added.iter().map(|(entry, content)| {
            let text = analysed(&content.text, content.foreign.is_some());
            source(&entry.path, text, content.kind, entry.role)
        });
        let ids = self.workspace.add_files(sources.collect());
        for (id, (entry, content)) in ids.into_iter().zip(added) {
            let Entry { path, identity, role, config, is_in_library, .. } = entry;
            let Buffer { text, kind, encoding, foreign, package, .. } = content;
            self.insert(File {
                id,
                path,
                identity,
                role,
                text,
                encoding,
                kind,
                foreign,
                package,
                is_in_library,
                named_encoding: entry.encoding,
                reference: None,
                config,
            });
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

/// Reads the files, or fails if together they are over a limit.
fn read_all(
    entries: Vec<Entry>,
    inputs: &Inputs,
    problems: &mut Problems,
) -> Result<Vec<(Entry, Buffer)>> {
    let size = |entry: &Entry| entry.path.metadata().map_or(0, |it| it.len());
    // Most of a PDF or a Word file is pictures and fonts, and a buffer stands in for its file.
    let is_kept = |entry: &&Entry| {
        !files::has_extension(&entry.path, PACKAGE_EXTENSIONS)
            && inputs.buffers.get(&entry.identity).is_none_or(|it| it.package.is_none())
    };
    let sizes =
        entries.par_iter().filter(is_kept).map(size).filter(|&size| size <= MAX_FILE_BYTES as u64);
    limits::ensure_bytes_fit(sizes.sum())?;
    let read = |entry: &Entry| match inputs.buffers.get(&entry.identity) {
        Some(buffer) => Ok(buffer.clone()),
        None => Buffer::read(&entry.path, entry.encoding),
    };
    let contents: Vec<_> = entries.par_iter().map(read).collect();
    let mut readable = Vec::new();
    for (entry, content) in entries.into_iter().zip(contents) {
        match content {
            Ok(content) => {
                problems.doubts.extend(content.doubt().filter(|_| entry.role.is_checked()));
                readable.push((entry, content));
            }
            Err(_) if entry.role == Role::Sibling => {}
            Err(failure) => problems.add(&entry.path, entry.is_named(), failure),
        }
    }
    let texts: Vec<_> =
        readable.iter().map(|(_, it)| analysed(&it.text, it.foreign.is_some())).collect();
    ensure_texts_fit(&texts.iter().map(|text| text.as_str()).collect::<Vec<_>>())?;
    Ok(readable)
}

fn source(path: &Path, text: Arc<String>, kind: FileKind, role: Role) -> SourceFile {
    let path = files::with_forward_slashes(&files::absolute(path));
    SourceFile { path, text, kind, library: !role.is_checked() }
}

/// The analysis gets an empty text for an editor's buffer that is too large or is not EXPRESS.
fn analysed(text: &Text, is_foreign: bool) -> Arc<String> {
    if is_foreign || text.as_str().len() > MAX_FILE_BYTES {
        return Arc::default();
    }
    text.normalized().clone()
}
