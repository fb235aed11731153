//! A workspace of files that the caller changes, and the snapshots of it that answer questions.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use express_syntax::Parse;
use rayon::prelude::*;
use salsa::Setter;

use crate::base::db::{Database, Db, Project};
use crate::model::{Unit, file_signature, links, model_of, signature, units};
use crate::{Diagnostic, FileId, FileKind, Glossary, Rule, lints};

/// Callers refuse larger files.
pub const MAX_FILE_BYTES: usize = 64 << 20;

/// Fewer items than this are not worth handing to another core.
const ITEMS_PER_TASK: usize = 32;
/// Files differ greatly in size, so that large tasks would leave a core idle.
const FILES_PER_TASK: usize = 4;

pub struct SourceFile {
    /// With forward slashes. Of two schemas with one name, the one with the nearer path is used.
    pub path: String,
    pub text: Arc<String>,
    pub kind: FileKind,
    /// A library's schema is used only when no other file has one of that name.
    pub library: bool,
}

/// The files under analysis. A change cancels the work on all snapshots and waits for them to be
/// dropped.
pub struct Workspace {
    db: Database,
    project: Project,
}

impl Workspace {
    pub fn new(glossary: Glossary) -> Self {
        Self::on(Database::default(), glossary)
    }

    pub(crate) fn on(db: Database, glossary: Glossary) -> Self {
        Self { project: Project::new(&db, Vec::new(), glossary, Vec::new()), db }
    }

    pub fn add_files(&mut self, files: Vec<SourceFile>) -> Vec<FileId> {
        let parses: Vec<Parse> = files
            .par_iter()
            .with_max_len(FILES_PER_TASK)
            .map(|file| Parse::on_threads(&file.text, rayon::current_num_threads(), run_on_pool))
            .collect();
        let new_file = |(file, parse): (SourceFile, Parse)| {
            FileId::new(&self.db, file.path, file.text, parse, file.kind, file.library, None)
        };
        let added: Vec<FileId> = files.into_iter().zip(parses).map(new_file).collect();
        let all = [self.project.files(&self.db), &added].concat();
        self.project.set_files(&mut self.db).to(all);
        added
    }

    /// Reparses only the declarations that differ.
    pub fn set_text(&mut self, file: FileId, text: Arc<String>) {
        if *file.text(&self.db) != text {
            let mut parse = file.set_parse(&mut self.db).to(Parse::new(""));
            parse.reparse(file.text(&self.db), &text);
            file.set_parse(&mut self.db).to(parse);
            file.set_text(&mut self.db).to(text);
        }
    }

    /// Until [`Self::stop_typing`], an edit to this page has only its own declaration read again, so
    /// the findings may differ a little from a fresh check's. It returns false and does
    /// nothing unless the file is a damaged page that was read recently.
    pub fn start_typing(&mut self, file: FileId) -> bool {
        let is_remembered = crate::source::memories::recall(&self.db, file).is_some();
        if is_remembered && !file.is_typed_in(&self.db) {
            file.set_is_typed_in(&mut self.db).to(true);
        }
        is_remembered
    }

    pub fn stop_typing(&mut self, file: FileId) {
        if file.is_typed_in(&self.db) {
            file.set_is_typed_in(&mut self.db).to(false);
        }
    }

    pub fn set_kind(&mut self, file: FileId, kind: FileKind) {
        if file.kind(&self.db) != kind {
            file.set_kind(&mut self.db).to(kind);
        }
    }

    /// Sets the file that an excerpt's undeclared names are resolved against.
    pub fn set_reference(&mut self, file: FileId, reference: Option<FileId>) {
        let reference = reference.filter(|&reference| reference != file);
        if file.reference(&self.db) != reference {
            file.set_reference(&mut self.db).to(reference);
        }
    }

    pub fn remove_file(&mut self, file: FileId) {
        let others =
            self.project.files(&self.db).iter().copied().filter(|&it| it != file).collect();
        self.project.set_files(&mut self.db).to(others);
        // Salsa never frees an input. Running the queries on an empty text frees their old results.
        self.set_text(file, Arc::default());
        file_signature(&self.db, file);
    }

    pub fn set_glossary(&mut self, glossary: Glossary) {
        self.project.set_glossary(&mut self.db).to(glossary);
    }

    /// Turns on these of the rules that have a [group](Rule::group), and the rest of them off.
    pub fn set_optional_rules(&mut self, rules: Vec<Rule>) {
        if self.project.optional_rules(&self.db) != rules {
            self.project.set_optional_rules(&mut self.db).to(rules);
        }
    }

    pub fn analysis(&self) -> Analysis {
        Analysis { db: self.db.clone() }
    }
}

fn run_on_pool(threads: usize, work: &(dyn Fn() + Sync)) {
    (0..threads).into_par_iter().with_max_len(1).for_each(|_| work());
}

/// A snapshot of a workspace. When the workspace changes, a running method unwinds to the nearest
/// [`catch_cancellation`].
#[derive(Clone)]
pub struct Analysis {
    db: Database,
}

/// Runs `work`, or gives `None` if a change to the workspace cancelled it.
pub fn catch_cancellation<T>(work: impl FnOnce() -> T) -> Option<T> {
    salsa::Cancelled::catch(AssertUnwindSafe(work)).ok()
}

impl Analysis {
    pub(crate) fn db(&self) -> &dyn Db {
        &self.db
    }

    pub fn text(&self, file: FileId) -> Arc<String> {
        file.text(&self.db).clone()
    }

    pub fn path(&self, file: FileId) -> &str {
        file.path(&self.db)
    }

    /// The file's diagnostics in source order, at their default levels, without suppressed ones.
    pub fn diagnostics(&self, file: FileId) -> Vec<Diagnostic> {
        self.make_signatures(file);
        // Built first, so that no core waits for another to build it.
        model_of(&self.db, file);
        self.on_all_cores(file, |db, unit| _ = lints::report(db, unit));
        lints::file_diagnostics(&self.db, file).clone()
    }

    /// The diagnostics of each file, on all cores. `done` is called once for each file.
    pub fn diagnostics_of(
        &self,
        files: &[FileId],
        done: &(dyn Fn() + Sync),
    ) -> Vec<Vec<Diagnostic>> {
        // A model needs the signatures of many files, and one thread would compute them alone.
        let all = Project::get(&self.db).files(&self.db);
        all.par_iter().with_max_len(FILES_PER_TASK).for_each_with(self.clone(), |this, &file| {
            this.make_signatures(file);
            links(&this.db, file);
        });
        let check = |this: &mut Self, &file: &FileId| {
            let diagnostics = this.diagnostics(file);
            done();
            diagnostics
        };
        files.par_iter().with_max_len(FILES_PER_TASK).map_with(self.clone(), check).collect()
    }

    pub(crate) fn make_signatures(&self, file: FileId) {
        self.on_all_cores(file, |db, unit| _ = signature(db, unit));
    }

    /// Runs a query for each item of a file, before the query that will gather the results. That one
    /// cannot start tasks itself: a thread that waits in it could take up a task that needs it too.
    fn on_all_cores(&self, file: FileId, query: for<'db> fn(&'db dyn Db, Unit<'db>)) {
        let items = units(&self.db, file).len();
        if items > ITEMS_PER_TASK {
            let starts = (0..items).into_par_iter().step_by(ITEMS_PER_TASK).with_max_len(1);
            starts.for_each_with(self.clone(), |this, start| {
                for &unit in units(&this.db, file)[start..].iter().take(ITEMS_PER_TASK) {
                    query(&this.db, unit);
                }
            });
        }
    }
}
