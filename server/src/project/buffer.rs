//! What a file gives the project: its text, or the reason why it gives none.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use express_analysis::package::{Package, is_ocr_result};
use express_analysis::{FileKind, Message};

use crate::files::{self, Charset, Contents, Encoding, Foreign};
use crate::text::Text;

pub(super) const DOCUMENT_EXTENSIONS: &[&str] =
    &["txt", "text", "md", "markdown", "htm", "html", "xhtml", "tsv", "csv", "adoc", "asciidoc"];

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
            return Ok(Self::unpacked(path, package, text));
        }
        match Foreign::of_bytes(&contents.bytes) {
            Some(Foreign::Picture) if !files::is_schema(path) => {
                return Err(ReadFailure::Failed(files::picture_refusal(path)));
            }
            Some(foreign) => return Err(ReadFailure::Foreign(foreign)),
            None => {}
        }
        let (text, encoding) = contents.decode(named).map_err(failed)?;
        if !files::is_schema(path) && is_ocr_result(text.as_str()) {
            let lines = Package::Ocr.unpack(text.as_str().into()).map_err(files::unopened);
            let buffer = Self::unpacked(path, Package::Ocr, Text::new(lines.map_err(failed)?));
            return Ok(Self { encoding, ..buffer });
        }
        let is_document = files::has_extension(path, DOCUMENT_EXTENSIONS);
        let kind = if is_document { FileKind::Document } else { FileKind::Schema };
        match Self::of_text(path.to_owned(), text, kind) {
            Self { foreign: Some(foreign), .. } => Err(ReadFailure::Foreign(foreign)),
            buffer => Ok(Self { encoding, ..buffer }),
        }
    }

    pub(crate) fn unpacked(path: &Path, package: Package, text: Text) -> Self {
        let buffer = Self::of_text(path.to_owned(), text, FileKind::Document);
        Self { package: Some(package), foreign: None, ..buffer }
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
        let lost = self.package.and_then(|it| files::lost_text(&self.path, it, &self.text));
        lost.or_else(|| self.encoding.note(&self.path))
    }
}
