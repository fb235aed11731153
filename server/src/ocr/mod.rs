//! Reads pictures of pages with an OCR engine that the user has installed. Nothing is downloaded.

mod engine;
mod tiff;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use express_analysis::package::{Package, PageOrParagraph, pdf_pages};
use express_analysis::{Message, msg};
use rayon::prelude::*;

pub(crate) use self::engine::Engine;
use self::engine::Reader;
use crate::error::{Result, io_cause};
use crate::files::{self, Foreign};
use crate::project::Buffer;
use crate::text::Text;

/// Scans are far larger than text, and only their text is kept.
const MAX_SCAN_BYTES: u64 = 1 << 30;
/// An engine takes several hundred megabytes for each page that it is reading.
const MOST_PAGES_AT_ONCE: usize = 4;

/// Is told how many pictures have been read, and how many there are. An error stops the work.
pub(crate) type Progress<'a> = &'a (dyn Fn(usize, usize) -> Result<()> + Sync);

#[derive(Default)]
pub(crate) struct Recognised {
    /// The text of each file that needed OCR, by its identity.
    pub(crate) buffers: BTreeMap<PathBuf, Buffer>,
    /// What the engine cannot read as it is installed.
    pub(crate) note: Option<Message>,
}

/// A file of which some or all needs OCR.
struct Scan<'p> {
    path: &'p Path,
    package: Package,
    parts: Vec<Part>,
}

enum Part {
    /// A page of a PDF that has its own text.
    Text(String),
    /// The whole file, which may have several pages.
    File,
    Jpeg(Vec<u8>),
    /// The page of this number, which has to be drawn first.
    PdfPage(usize),
}

/// Reads the pictures among `paths`, and the pages of PDFs that have no text. Other files are left
/// to be read as usual. With no `engine`, the first picture is an error that says what to do.
pub(crate) fn recognise(
    paths: &[PathBuf],
    engine: Option<Engine>,
    progress: Progress<'_>,
) -> Result<Recognised> {
    let Some(engine) = engine else {
        let picture = paths.iter().find(|path| files::head(path).is_some_and(|it| is_picture(&it)));
        return picture.map_or(Ok(Recognised::default()), |it| Err(files::picture_refusal(it)));
    };
    let scans: Vec<Scan<'_>> =
        paths.iter().filter_map(|path| Scan::of(path).transpose()).collect::<Result<_>>()?;
    let parts: Vec<(&Path, &Part)> =
        scans.iter().flat_map(|scan| scan.parts.iter().map(|part| (scan.path, part))).collect();
    let total = parts.iter().filter(|(_, part)| part.needs_ocr()).count();
    if total == 0 {
        return Ok(Recognised::default());
    }
    let reader = Reader::find(engine)?;
    progress(0, total)?;
    let done = AtomicUsize::new(0);
    let read = |&(path, part): &(&Path, &Part)| {
        let text = part.read(path, &reader).map_err(|cause| files::cannot_read(path, cause))?;
        if part.needs_ocr() {
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, total)?;
        }
        Ok(text)
    };
    // Threads that wait for an engine must not be those that the analysis needs meanwhile.
    let threads = rayon::current_num_threads().min(MOST_PAGES_AT_ONCE);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| Message::from(error.to_string()))?;
    let texts: Vec<String> =
        pool.install(|| parts.par_iter().with_max_len(1).map(read).collect::<Result<_>>())?;
    let mut texts = texts.into_iter();
    let buffers = scans.iter().map(|scan| {
        let text: String = texts.by_ref().take(scan.parts.len()).collect();
        (files::identity(scan.path), Buffer::unpacked(scan.path, scan.package, Text::new(text)))
    });
    Ok(Recognised { buffers: buffers.collect(), note: reader.note })
}

/// Whether an engine would read something of `paths` that cannot be read without one.
pub(crate) fn is_needed(paths: &[PathBuf]) -> bool {
    paths.iter().any(|path| matches!(Scan::of(path), Ok(Some(_))))
}

impl<'p> Scan<'p> {
    /// None for a file that needs no OCR, and for one that the usual reading will find fault with.
    fn of(path: &'p Path) -> Result<Option<Self>> {
        let Some(head) = files::head(path) else { return Ok(None) };
        if is_picture(&head) {
            return Ok(Some(Self { path, package: Package::Ocr, parts: vec![Part::File] }));
        }
        if files::package_of(path, &head) != Some(Package::Pdf) {
            return Ok(None);
        }
        let pages = bytes_of(path).and_then(|it| pdf_pages(it).map_err(files::unopened));
        let pages = pages.map_err(|cause| files::cannot_read(path, cause))?;
        let parts = pages.into_iter().zip(1..).map(|(page, number)| match page.jpeg {
            _ if !page.needs_ocr => Part::Text(page.text),
            Some(jpeg) if is_picture(&jpeg) => Part::Jpeg(jpeg),
            _ => Part::PdfPage(number),
        });
        let parts: Vec<Part> = parts.collect();
        Ok(parts.iter().any(Part::needs_ocr).then_some(Self { path, package: Package::Pdf, parts }))
    }
}

impl Part {
    fn needs_ocr(&self) -> bool {
        !matches!(self, Self::Text(_))
    }

    fn read(&self, path: &Path, reader: &Reader) -> Result<String> {
        match self {
            Self::Text(text) => Ok(text.clone()),
            Self::File => read_every_page(&bytes_of(path)?, reader),
            Self::Jpeg(picture) => reader.read(picture),
            Self::PdfPage(number) => reader.read(&engine::draw_page(path, *number)?),
        }
    }
}

/// An engine stops at the first damaged page of a TIFF file, and may not say so.
fn read_every_page(picture: &[u8], reader: &Reader) -> Result<String> {
    let pages = tiff::page_count(picture).ok_or_else(|| msg!(ocr_tiff_page_lost))?;
    let text = reader.read(picture)?;
    match Package::Ocr.place(&text, text.len()) {
        PageOrParagraph::Page(next) if next <= pages => Err(msg!(ocr_tiff_page_lost)),
        _ => Ok(text),
    }
}

fn is_picture(bytes: &[u8]) -> bool {
    Foreign::of_bytes(bytes) == Some(Foreign::Picture)
}

fn bytes_of(path: &Path) -> Result<Vec<u8>> {
    if path.metadata().map_err(io_cause)?.len() > MAX_SCAN_BYTES {
        return Err(msg!(package_over_limit, mebibytes = MAX_SCAN_BYTES >> 20));
    }
    std::fs::read(path).map_err(io_cause)
}
