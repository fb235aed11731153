//! What a file gives the project: its text, or the reason why it gives none.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use express_analysis::package::Package;
use express_analysis::{FileKind, Message};

use crate::files::{self, Charset, Contents, Encoding, Foreign};
use crate::text::Text;

pub(super) const DOCUMENT_EXTENSIONS: &[&str] =
    &["txt", "text", "md", "markdown", "htm", "html", "xhtml", "tsv", "csv"];

#[derive(Clone)]
pub(crate) struct Buffer {
    pub(crate) path: PathBuf,
    pub(crate) text: Arc<Text>,
    pub(crate) kind: FileKind,
    pub(crate) encoding: Encoding,
    /// What an editor's buffer is, if not EXPRESS.
    pub(crate) foreign: Option<Foreign>,
    /// What the text was unpacked from.
    pub(crate) package: Option<Package>,
}

pub(crate) enum ReadFailure {
    Foreign(Foreign),
    Failed(Message),
}

impl ReadFailure {
    pub(crate) fn error(self, path: &Path) -> Message {
        match self {
            Self::Foreign(foreign) => foreign.refusal(path),
            Self::Failed(error) => error,
        }
    }
}

impl Buffer {
    /// `named` is the encoding that `express.toml` gives.
    pub(crate) fn read(path: &Path, named: Option<Charset>) -> Result<Self, ReadFailure> {
        Self::from_contents(path, Contents::of_file(path).map_err(ReadFailure::Failed)?, named)
    }

    /// The one place where bytes become the text of a schema or a document.
    pub(crate) fn from_contents(
        path: &Path,
        contents: Contents,
        named: Option<Charset>,
    ) -> Result<Self, ReadFailure> {
        let failed = |cause| ReadFailure::Failed(files::cannot_read(path, cause));
        if let Some(package) = files::package_of(path, &contents.bytes) {
            let text = files::unpack(package, contents).map_err(failed)?;
            let buffer = Self::of_text(path.to_owned(), text, FileKind::Document);
            return Ok(Self { package: Some(package), foreign: None, ..buffer });
        }
        if let Some(foreign) = Foreign::of_bytes(&contents.bytes) {
            return Err(ReadFailure::Foreign(foreign));
        }
        let (text, encoding) = contents.decode(named).map_err(failed)?;
        let is_document = files::has_extension(path, DOCUMENT_EXTENSIONS);
        let kind = if is_document { FileKind::Document } else { FileKind::Schema };
        match Self::of_text(path.to_owned(), text, kind) {
            Self { foreign: Some(foreign), .. } => Err(ReadFailure::Foreign(foreign)),
            buffer => Ok(Self { encoding, ..buffer }),
        }
    }

    pub(crate) fn of_text(path: PathBuf, text: Text, kind: FileKind) -> Self {
        let foreign = match kind {
            FileKind::Schema => Foreign::of_schema(text.as_str()),
            FileKind::Document => Foreign::of_document(text.as_str()),
        };
        Self {
            path,
            text: text.into(),
            kind,
            encoding: Encoding::default(),
            foreign,
            package: None,
        }
    }

    /// A note if its encoding was guessed, or if some of its pages gave no text.
    pub(super) fn doubt(&self) -> Option<Message> {
        match self.package {
            Some(package) => files::unread_pages(&self.path, package, &self.text),
            None => self.encoding.note(&self.path),
        }
    }
}
