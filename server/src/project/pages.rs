//! Several files read as one document.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use express_analysis::package::{FILE_BREAK, is_ocr_result};
use express_analysis::{
    FileKind, MAX_FILE_BYTES, Message, SourceFile, TextRange, TextSize, Workspace, msg,
};
use express_export::{Assembly, Repair};
use express_syntax::{Parse, SyntaxKind};
use ignore::WalkBuilder;

use super::buffer::DOCUMENT_EXTENSIONS;
use super::snapshot::{File, Snapshot};
use crate::error::Result;
use crate::files;

/// Of the files whose text is not what an editor would show of them.
pub(crate) const PACKAGE_EXTENSIONS: &[&str] = &["pdf", "docx", "hocr", "json", "jsonl"];
const PICTURE_EXTENSIONS: &[&str] = &["jpg", "jpeg", "png", "tif", "tiff", "bmp", "webp"];

/// A file itself, or a folder's documents in the order of their names. Its schemas count only if
/// it has no documents, as they are likely to be the reference and earlier repairs. Its pictures
/// count if OCR is to read them, or if they are most of what it has. `left_out` holds identities.
pub(crate) fn pages_in(path: &Path, left_out: &[PathBuf], has_ocr: bool) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let (mut documents, mut schemas, mut pictures) = (Vec::new(), Vec::new(), Vec::new());
    for entry in WalkBuilder::new(path).standard_filters(false).hidden(true).build() {
        let entry = entry.map_err(|error| files::cannot_read(path, error.to_string().into()))?;
        if !entry.path().is_file() || is_lock(entry.path()) {
            continue;
        }
        let found = entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned();
        if left_out.contains(&files::identity(&found)) {
            continue;
        }
        if files::is_schema(&found) {
            schemas.push(found);
        } else if files::has_extension(&found, PICTURE_EXTENSIONS) {
            pictures.push(found);
        } else if is_document(&found) {
            documents.push(found);
        }
    }
    if has_ocr || (documents.is_empty() && pictures.len() > schemas.len()) {
        documents.append(&mut pictures);
    }
    let mut pages = if documents.is_empty() { schemas } else { documents };
    if pages.is_empty() {
        return Err(msg!(repair_no_pages_in, path = files::name(path)));
    }
    pages.sort_by_cached_key(|page| files::natural_order(page));
    Ok(pages)
}

fn is_document(path: &Path) -> bool {
    if files::has_extension(path, &["json", "jsonl"]) {
        return files::read(path, None).is_ok_and(|text| is_ocr_result(text.as_str()));
    }
    [DOCUMENT_EXTENSIONS, PACKAGE_EXTENSIONS].iter().any(|it| files::has_extension(path, it))
}

/// Word keeps a lock beside each file that it has open.
fn is_lock(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"~$"))
}

/// Leaves out Word's locks, which `*.docx` matches too. One that is named alone stays.
pub(crate) fn without_locks(mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    if !paths.iter().all(|path| is_lock(path)) {
        paths.retain(|path| !is_lock(path));
    }
    paths
}

pub(crate) struct Pages<'a> {
    snapshot: &'a Snapshot,
    /// Each file, with the offset at which it starts in the joined text. There is at least one.
    files: Vec<(&'a File, TextSize)>,
}

impl<'a> Pages<'a> {
    /// A file that is named twice is read once.
    pub(crate) fn new(
        snapshot: &'a Snapshot,
        identities: impl IntoIterator<Item = PathBuf>,
    ) -> Result<Self> {
        let (mut files, mut seen, mut length) = (Vec::new(), HashSet::new(), 0);
        for identity in identities.into_iter().filter(|it| seen.insert(it.clone())) {
            let file = snapshot.find(&identity);
            let file = file.ok_or_else(|| msg!(path_missing, path = files::name(&identity)))?;
            if let Some(foreign) = &file.foreign {
                return Err(foreign.refusal(&file.path));
            }
            files.push((file, TextSize::new(length as u32)));
            length += file.text.as_str().len() + separator().len();
            if length > MAX_FILE_BYTES + separator().len() {
                let cause = msg!(over_limit_of_bytes, mebibytes = MAX_FILE_BYTES >> 20);
                return Err(files::cannot_read(&file.path, cause));
            }
        }
        assert!(!files.is_empty(), "a document has a file");
        Ok(Self { snapshot, files })
    }

    pub(crate) fn len(&self) -> usize {
        self.files.len()
    }

    pub(crate) fn first(&self) -> &'a File {
        self.files[0].0
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &'a File> {
        self.files.iter().map(|(file, _)| *file)
    }

    /// Each file, with its range in the joined text.
    pub(crate) fn ranges(&self) -> impl Iterator<Item = (&'a File, TextRange)> {
        self.files.iter().map(|&(file, start)| (file, file.text.range() + start))
    }

    pub(crate) fn reference(&self) -> Option<&'a File> {
        self.files().find_map(|file| file.reference).map(|it| self.snapshot.file(it))
    }

    pub(crate) fn name(&self) -> Message {
        let path = files::name(&self.first().path);
        match self.len() - 1 {
            0 => path.into(),
            count => msg!(repair_several_files, path, count),
        }
    }

    /// The file in which a range of the repair starts, and as much of the range as is in it.
    pub(crate) fn locate(&self, range: TextRange) -> (&'a File, TextRange) {
        let (file, start) = self.files[self.files.partition_point(|it| it.1 <= range.start()) - 1];
        let within = |offset: TextSize| (offset - start).min(file.text.range().end());
        (file, TextRange::new(within(range.start()), within(range.end())))
    }

    pub(crate) fn repair(&self, is_whole: bool) -> Result<Repair> {
        let reference = self.reference();
        if is_whole {
            ensure_fit_to_complete(reference.ok_or_else(|| msg!(repair_needs_reference))?)?;
        }
        let whereabouts = |offset| {
            let (file, range) = self.locate(TextRange::empty(offset));
            let path = files::name(file.path.file_name().unwrap_or_default().as_ref());
            msg!(place_in_file, path, place = file.place_words(range.start())).english()
        };
        let has_origins = is_whole || self.len() > 1;
        let assembly = Assembly { is_whole, whereabouts: has_origins.then_some(&whereabouts) };
        if self.len() == 1 {
            return Ok(express_export::repair(&self.snapshot.analysis, self.first().id, assembly));
        }
        let texts: Vec<&str> = self.files().map(|file| file.text.normalized().as_str()).collect();
        let source =
            |path: &str, text, kind| SourceFile { path: path.into(), text, kind, library: false };
        let mut sources =
            vec![source("pages", texts.join(&separator()).into(), FileKind::Document)];
        sources
            .extend(reference.map(|it| source("reference", it.text.normalized().clone(), it.kind)));
        let mut workspace = Workspace::new(self.snapshot.files.glossary.clone());
        let ids = workspace.add_files(sources);
        workspace.set_reference(ids[0], ids.get(1).copied());
        Ok(express_export::repair(&workspace.analysis(), ids[0], assembly))
    }
}

fn separator() -> String {
    format!("\n{FILE_BREAK}\n")
}

fn ensure_fit_to_complete(reference: &File) -> Result<()> {
    let parse = Parse::new(reference.text.normalized());
    if parse.errors().next().is_some() || parse.items()[0].kind() != SyntaxKind::SchemaHead {
        return Err(msg!(repair_unfit_reference, path = files::name(&reference.path)));
    }
    Ok(())
}
