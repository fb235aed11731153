//! One text of an exchange file, and what has been worked out from it.
//!
//! Whoever first needs a result works it out, and the others wait for that.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use express_analysis::{Language, Message, TextRange, TextSize};
use express_eval::{Finding, Population};
use express_exchange::{Exchange, InstanceId, Span, Use, Users};
use self_cell::self_cell;
use tokio::sync::SetOnce;
use tower_lsp::lsp_types::{self as lsp, Url};

use super::schemas::{Compiled, Lack, Schemas, Surroundings};
use crate::config::{Config, Configs};
use crate::data::Input;
use crate::files;
use crate::lsp::profile::ClientProfile;
use crate::lsp::view::{View, point};
use crate::text::{Point, Text, printable};

/// The language id of an exchange file. One with another id is known by its first line.
pub(in crate::lsp) const LANGUAGE: &str = "express-data";

/// What stays the same while a file is open.
pub(super) struct Document {
    /// As the client spells it.
    pub(super) uri: Url,
    pub(super) path: PathBuf,
    pub(super) language: String,
    pub(super) schemas: Arc<Schemas>,
    /// The schema that was used last, which must outlive the revision that used it.
    pub(super) last_schema: Mutex<Option<Arc<Compiled>>>,
    /// Whether the client has pulled its diagnostics. The lock is held while any are pushed.
    pub(super) is_pulled: Mutex<bool>,
}

pub(in crate::lsp) struct Revision {
    pub(super) document: Arc<Document>,
    pub(super) version: i32,
    pub(in crate::lsp) text: Arc<Text>,
    pub(super) surroundings: Arc<Surroundings>,
    is_outdated: AtomicBool,
    /// It is shared with the revisions that differ only in their surroundings.
    file: Arc<OnceLock<Result<Arc<Exchange>, Message>>>,
    config: OnceLock<(Arc<Config>, Option<Message>)>,
    joined: OnceLock<Result<Joined, Lack>>,
    /// Only for a file with no schema, since a population has its own.
    users: OnceLock<Users>,
    /// There are none if the revision was outdated before they were found.
    pub(super) findings: SetOnce<Option<Findings>>,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) diagnostics: Vec<lsp::Diagnostic>,
    /// Those of them that are about a rule, and where they are shown.
    pub(super) of_rules: Vec<(Span, Finding)>,
}

self_cell!(
    /// The file, joined to its schema.
    pub(super) struct Joined {
        owner: (Arc<Compiled>, Arc<Exchange>),
        #[covariant]
        dependent: Population,
    }
);

impl Joined {
    pub(super) fn compiled(&self) -> &Compiled {
        &self.borrow_owner().0
    }

    pub(super) fn population(&self) -> &Population<'_> {
        self.borrow_dependent()
    }
}

impl Revision {
    pub(super) fn new(
        document: Arc<Document>,
        version: i32,
        text: Arc<Text>,
        surroundings: Arc<Surroundings>,
    ) -> Self {
        let (is_outdated, file, config, joined, users) = Default::default();
        let findings = SetOnce::new();
        Self {
            document,
            version,
            text,
            surroundings,
            is_outdated,
            file,
            config,
            joined,
            users,
            findings,
        }
    }

    /// The same text in other surroundings, unless they cannot change any answer.
    pub(super) fn moved_to(&self, surroundings: &Arc<Surroundings>) -> Option<Self> {
        let schema = self.joined.get().and_then(|it| it.as_ref().ok());
        if self.surroundings.settings == surroundings.settings
            && schema.is_some_and(|it| it.compiled().holds_in(surroundings))
        {
            return None;
        }
        let (document, text) = (self.document.clone(), self.text.clone());
        let moved = Self::new(document, self.version, text, surroundings.clone());
        Some(Self { file: self.file.clone(), ..moved })
    }

    /// Ends the validation, if one is under way.
    pub(super) fn outdate(&self) {
        self.is_outdated.store(true, Ordering::SeqCst);
        let _ = self.findings.set(None);
    }

    /// Waits for the validation. None if the revision is outdated first.
    pub(in crate::lsp) async fn diagnostics(&self) -> Option<Vec<lsp::Diagnostic>> {
        self.findings.wait().await.as_ref().map(|it| it.diagnostics.clone())
    }

    /// The language to open the buffer in, if with this text it is no longer an exchange file. One
    /// whose first line is only being edited still is.
    pub(in crate::lsp) fn language_for(&self, text: &Text) -> Option<&str> {
        let (language, text) = (&*self.document.language, text.as_str());
        let stays = language == LANGUAGE
            || Exchange::recognises(text.as_bytes())
            || !(text.trim().is_empty() || files::is_evidently_express(text));
        (!stays).then_some(language)
    }

    pub(super) fn is_outdated(&self) -> bool {
        self.is_outdated.load(Ordering::SeqCst)
    }

    pub(super) fn read(&self) -> &Result<Arc<Exchange>, Message> {
        self.file.get_or_init(|| {
            let input =
                Input { path: self.document.path.clone(), bytes: self.text.as_str().into() };
            input.parse(None).map(Arc::new)
        })
    }

    pub(super) fn file(&self) -> Option<&Exchange> {
        self.read().as_deref().ok()
    }

    pub(super) fn schema_names(&self) -> Vec<String> {
        self.file().iter().flat_map(|it| it.schema_names()).map(|it| it.name).collect()
    }

    fn folder(&self) -> &Path {
        self.document.path.parent().unwrap_or(&self.document.path)
    }

    /// The settings as they are on disk now, and why not, if the defaults had to stand in for them.
    pub(super) fn read_config(&self) -> (Arc<Config>, Option<Message>) {
        let mut configs = Configs::default();
        (configs.nearest(self.folder()), configs.errors.pop())
    }

    pub(super) fn config(&self) -> &Config {
        &self.config.get_or_init(|| self.read_config()).0
    }

    pub(super) fn config_error(&self) -> Option<&Message> {
        self.config.get_or_init(|| self.read_config()).1.as_ref()
    }

    pub(super) fn join(&self) -> &Result<Joined, Lack> {
        self.joined.get_or_init(|| {
            let (file, document) = (self.read().clone().map_err(Lack::Failed)?, &self.document);
            let names = self.schema_names();
            let compiled =
                document.schemas.get(self.folder(), names, self.config(), &self.surroundings)?;
            *document.last_schema.lock().unwrap_or_else(PoisonError::into_inner) =
                Some(compiled.clone());
            Ok(Joined::new((compiled, file), |it| Population::new(it.0.program(), &it.1)))
        })
    }

    pub(super) fn joined(&self) -> Option<&Joined> {
        self.join().as_ref().ok()
    }

    /// A view of the schema's own files.
    pub(super) fn view(&self, joined: &Joined) -> View {
        joined.compiled().view(&self.surroundings)
    }

    pub(super) fn uses_of(&self, file: &Exchange, instance: InstanceId) -> &[Use] {
        match self.joined() {
            Some(joined) => joined.population().users().of(instance),
            None => self.users.get_or_init(|| Users::new(file)).of(instance),
        }
    }

    pub(super) fn profile(&self) -> &ClientProfile {
        &self.surroundings.profile
    }

    pub(in crate::lsp) fn language(&self) -> Language {
        self.surroundings.settings.language(self.profile().language)
    }

    /// The message in the user's language, with control characters made visible.
    pub(super) fn words(&self, message: &Message) -> String {
        printable(&message.words(self.language())).into_owned()
    }

    pub(super) fn offset(&self, position: lsp::Position) -> u32 {
        self.text.offset(point(position), self.profile().unit).into()
    }

    pub(super) fn span(&self, range: lsp::Range) -> Span {
        self.offset(range.start)..self.offset(range.end)
    }

    pub(super) fn position(&self, offset: u32) -> lsp::Position {
        let Point { line, column } = self.text.point(TextSize::new(offset), self.profile().unit);
        lsp::Position::new(line, column)
    }

    pub(super) fn range(&self, span: Span) -> lsp::Range {
        lsp::Range::new(self.position(span.start), self.position(span.end))
    }

    pub(super) fn location(&self, span: Span) -> lsp::Location {
        lsp::Location::new(self.document.uri.clone(), self.range(span))
    }

    /// A line break may fall inside any token, and most of the protocol cannot follow it there.
    pub(super) fn first_line(&self, span: Span) -> TextRange {
        let bytes = &self.text.as_str().as_bytes()[span.start as usize..span.end as usize];
        let length = memchr::memchr2(b'\r', b'\n', bytes).unwrap_or(bytes.len());
        TextRange::at(span.start.into(), TextSize::new(length as u32))
    }
}
