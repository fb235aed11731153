//! The project at one moment: the analysis, and what it does not know about each file.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use express_analysis::package::{Package, PageOrParagraph};
use express_analysis::{
    Analysis, Diagnostic, FileId, FileKind, Glossary, Message, Rule, TextSize, msg,
};

use express_syntax::ast::{self, AstNode};

use super::inputs::Role;
use super::libraries::Libraries;
use crate::config::Config;
use crate::files::{self, Charset, Encoding, Foreign};
use crate::text::Text;

#[derive(Clone)]
pub(crate) struct File {
    pub(crate) id: FileId,
    /// As the user named it, or as a walk reached it.
    pub(crate) path: PathBuf,
    pub(crate) identity: PathBuf,
    pub(crate) role: Role,
    pub(crate) text: Arc<Text>,
    pub(crate) encoding: Encoding,
    pub(crate) kind: FileKind,
    /// What an editor's buffer is, if not EXPRESS.
    pub(crate) foreign: Option<Foreign>,
    /// What the text was unpacked from.
    pub(crate) package: Option<Package>,
    pub(crate) is_in_library: bool,
    /// The encoding that an `express.toml` names for it.
    pub(crate) named_encoding: Option<Charset>,
    pub(super) reference: Option<FileId>,
    pub(super) config: Arc<Config>,
}

impl File {
    pub(crate) fn name(&self) -> String {
        files::with_forward_slashes(&self.path)
    }

    /// The page of a PDF or the paragraph of a Word file. Other files have none.
    pub(crate) fn place(&self, offset: TextSize) -> Option<PageOrParagraph> {
        Some(self.package?.place(self.text.as_str(), offset.into()))
    }

    /// The page, the paragraph or the line.
    pub(crate) fn place_words(&self, offset: TextSize) -> Message {
        let line = || msg!(place_line, number = self.text.line_column(offset).0);
        self.place(offset).map_or_else(line, files::place_words)
    }

    /// The file's name, and the place in it.
    pub(crate) fn whereabouts(&self, offset: TextSize) -> Message {
        msg!(place_in_file, path = files::name(&self.path), place = self.place_words(offset))
    }
}

#[derive(Clone, Default)]
pub(super) struct Files {
    pub(super) by_id: HashMap<FileId, File>,
    pub(super) ids: HashMap<PathBuf, FileId>,
    pub(super) configs: Vec<Arc<Config>>,
    pub(super) libraries: Libraries,
    pub(super) glossary: Glossary,
    pub(super) optional_rules: Vec<Rule>,
}

#[derive(Clone)]
pub(crate) struct Snapshot {
    // An edit waits for the analysis to be dropped. The files are dropped first, so that the edit
    // is then their only owner and need not copy them.
    pub(super) files: Arc<Files>,
    pub(crate) analysis: Analysis,
}

impl Snapshot {
    pub(crate) fn file(&self, id: FileId) -> &File {
        &self.files.by_id[&id]
    }

    pub(crate) fn find(&self, identity: &std::path::Path) -> Option<&File> {
        self.files.ids.get(identity).map(|&id| self.file(id))
    }

    pub(crate) fn configs(&self) -> &[Arc<Config>] {
        &self.files.configs
    }

    pub(crate) fn libraries(&self) -> &Libraries {
        &self.files.libraries
    }

    /// Whether an answer may have to wait for the reading of a page, or of a misread schema.
    pub(crate) fn has_damaged_text(&self) -> bool {
        self.files.by_id.keys().any(|&id| self.analysis.needs_reading(id))
    }

    /// The files that are reported on, by name.
    pub(crate) fn checked(&self) -> Vec<&File> {
        self.by_name(true)
    }

    /// The files that only resolve names.
    pub(crate) fn libraries_by_name(&self) -> Vec<&File> {
        self.by_name(false)
    }

    fn by_name(&self, is_checked: bool) -> Vec<&File> {
        let all = self.files.by_id.values();
        let mut files: Vec<_> = all.filter(|file| file.role.is_checked() == is_checked).collect();
        files.sort_by_key(|file| file.path.as_os_str());
        files
    }

    /// In upper case.
    pub(crate) fn schema_names(&self, file: &File) -> impl Iterator<Item = String> {
        let items = self.analysis.source(file.id).parse.items().iter();
        let names = items.filter_map(|it| ast::SchemaHead::cast(it.node())?.name());
        names.map(|it| it.text().to_ascii_uppercase())
    }

    /// The diagnostics of each file, at the levels that its `express.toml` sets.
    pub(crate) fn diagnostics_of(
        &self,
        files: &[&File],
        on_file_done: &(dyn Fn() + Sync),
    ) -> Vec<Vec<Diagnostic>> {
        let ids: Vec<_> = files.iter().map(|file| file.id).collect();
        let found = self.analysis.diagnostics_of(&ids, on_file_done);
        files.iter().zip(found).map(|(file, found)| file.config.with_levels(found)).collect()
    }

    pub(crate) fn diagnostics(&self, file: &File) -> Vec<Diagnostic> {
        if !file.role.is_checked() {
            return Vec::new();
        }
        file.config.with_levels(self.analysis.diagnostics(file.id))
    }
}
