//! Finds and compiles the schemas of the open exchange files, and keeps each until it changes.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use express_analysis::Message;
use express_eval::Program;

use crate::config::Config;
use crate::data::{LoadedSchema, Schema, SchemaIndex, Search};
use crate::lsp::profile::ClientProfile;
use crate::lsp::settings::Settings;
use crate::lsp::view::{OpenDocuments, View};
use crate::project::{Buffer, Project};
use crate::text::Text;

/// Everything besides its own text that the answers about an exchange file depend on.
pub(in crate::lsp) struct Surroundings {
    /// The workspace folders.
    pub(in crate::lsp) roots: Vec<PathBuf>,
    /// The text of each open schema, by its identity.
    pub(in crate::lsp) buffers: BTreeMap<PathBuf, Buffer>,
    /// How often the session has learnt of a change on disk.
    pub(in crate::lsp) disk_changes: u64,
    pub(in crate::lsp) open: Arc<OpenDocuments>,
    pub(in crate::lsp) profile: Arc<ClientProfile>,
    pub(in crate::lsp) settings: Settings,
}

pub(super) struct Compiled {
    pub(super) schema: Schema,
    /// What was guessed or chosen, and whether the schema has errors.
    pub(super) notes: Vec<Message>,
    /// It never changes. The lock is only for taking a snapshot.
    project: Mutex<Project>,
    /// The texts that it was compiled from, by the identities of their files.
    texts: Vec<(PathBuf, Arc<Text>)>,
    disk_changes: u64,
}

/// Why a file has no schema.
#[derive(Clone)]
pub(super) enum Lack {
    NotFound,
    Failed(Message),
}

/// The folder of an exchange file, and the names in its FILE_SCHEMA.
type Question = (PathBuf, Vec<String>);

/// Lets the files of one folder share a program. It keeps none alive by itself.
#[derive(Default)]
pub(super) struct Schemas(Mutex<HashMap<Question, Answer>>);

enum Answer {
    Found(Weak<Compiled>),
    /// It is not looked for again until the surroundings change.
    Lacking(Lack, Weak<Surroundings>),
}

impl Schemas {
    pub(super) fn get(
        &self,
        folder: &Path,
        names: Vec<String>,
        config: &Config,
        surroundings: &Arc<Surroundings>,
    ) -> Result<Arc<Compiled>, Lack> {
        let mut answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let question = (folder.to_owned(), names);
        match answers.get(&question) {
            Some(Answer::Found(known))
                if let Some(known) = known.upgrade().filter(|it| it.holds_in(surroundings)) =>
            {
                return Ok(known);
            }
            Some(Answer::Lacking(error, when)) if when.as_ptr() == Arc::as_ptr(surroundings) => {
                return Err(error.clone());
            }
            _ => {}
        }
        let found = Compiled::find(folder, &question.1, config, surroundings).map(Arc::new);
        let answer = match &found {
            Ok(compiled) => Answer::Found(Arc::downgrade(compiled)),
            Err(error) => Answer::Lacking(error.clone(), Arc::downgrade(surroundings)),
        };
        answers.insert(question, answer);
        found
    }
}

impl Compiled {
    fn find(
        folder: &Path,
        names: &[String],
        config: &Config,
        surroundings: &Surroundings,
    ) -> Result<Self, Lack> {
        let roots = surroundings.roots.iter().map(PathBuf::as_path);
        let folders: Vec<_> = [folder].into_iter().chain(roots).filter(|it| *it != "").collect();
        let search = Search::within(&folders, &[], config);
        let mut index = SchemaIndex::with_buffers(surroundings.buffers.clone());
        let found = index.find(names, &search).map_err(|_| Lack::NotFound)?;
        let (loaded, doubts) =
            LoadedSchema::load(&found.path, vec![found.name], &[], &mut index, &search)
                .map_err(Lack::Failed)?;
        let notes = found.notes.into_iter().chain(doubts).chain(loaded.note_on_errors()).collect();
        let (schema, project) = loaded.into_parts();
        let texts = project.files().map(|it| (it.identity.clone(), it.text.clone())).collect();
        let disk_changes = surroundings.disk_changes;
        Ok(Self { schema, notes, project: project.into(), texts, disk_changes })
    }

    /// Whether compiling it again would give the same.
    pub(super) fn holds_in(&self, surroundings: &Surroundings) -> bool {
        let is_unedited = |(identity, text): &(PathBuf, Arc<Text>)| {
            surroundings.buffers.get(identity).is_none_or(|it| it.text.as_str() == text.as_str())
        };
        self.disk_changes == surroundings.disk_changes && self.texts.iter().all(is_unedited)
    }

    pub(super) fn program(&self) -> &Program {
        &self.schema.program
    }

    /// A view of the schema's own files.
    pub(super) fn view(&self, surroundings: &Surroundings) -> View {
        View {
            snapshot: self.project.lock().unwrap_or_else(PoisonError::into_inner).snapshot(),
            open: surroundings.open.clone(),
            profile: surroundings.profile.clone(),
            settings: surroundings.settings,
            changes: 0,
        }
    }
}
