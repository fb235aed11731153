//! The text layer of a PDF.

mod allowance;
mod content;
mod encodings;
mod font;
mod lines;
mod maps;

use hayro_syntax::page::Rotation;
use hayro_syntax::{LoadPdfError, Pdf};
use memchr::memmem;

use self::allowance::Allowance;
use self::content::Interpreter;
use super::{
    DAMAGED_PAGE, MOST_PAGES, PAGE_END, UNREAD_PAGE, Unopened, typography, unless_panicking,
};

/// A page that is mostly a picture is a scan, if it has no more text than a licence stamp.
const LONGEST_STAMP: usize = 400;
/// A page with more curves than this, and no text, may have had its letters turned into outlines.
const OUTLINED_TEXT: usize = 1000;
/// So many unnamed characters in a row are a word, and not a bullet or a sign.
const LOST_WORD: &str = "\u{fffd}\u{fffd}\u{fffd}";

pub struct PdfPage {
    /// What can be read of it, with the end of a page.
    pub text: String,
    /// Whether OCR would read more of it.
    pub needs_ocr: bool,
    /// The JPEG file that is all that the page shows, if it is a scan of that kind.
    pub jpeg: Option<Vec<u8>>,
    /// Why it gives no text.
    failure: Option<Unopened>,
}

pub(super) fn text(bytes: Vec<u8>) -> Result<String, Unopened> {
    let pages = pdf_pages(bytes)?;
    if pages.iter().any(|page| page.failure.is_none() && !page.text.trim().is_empty()) {
        return Ok(pages.into_iter().map(|page| page.text).collect());
    }
    Err(pages.iter().rev().find_map(|page| page.failure).unwrap_or(Unopened::ImageOnly))
}

/// Each page by itself, for a caller that can have those without text read in another way.
pub fn pdf_pages(bytes: Vec<u8>) -> Result<Vec<PdfPage>, Unopened> {
    unless_panicking(|| read_pages(bytes))
}

fn read_pages(bytes: Vec<u8>) -> Result<Vec<PdfPage>, Unopened> {
    // The library would make do with what is left of a file that was cut short.
    let last_object = memmem::rfind(&bytes, b"endobj").ok_or(Unopened::Corrupt)?;
    memmem::find(&bytes[last_object..], b"%%EOF").ok_or(Unopened::Corrupt)?;
    let mut allowance = Allowance::new();
    allowance.spend_on_object_streams(&bytes)?;
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => Unopened::Encrypted,
        LoadPdfError::Invalid => Unopened::Corrupt,
    })?;
    let pages = pdf.pages();
    if pages.len() > MOST_PAGES {
        return Err(Unopened::TooManyPages(pages.len()));
    }
    if pages.is_empty() {
        return Err(Unopened::Corrupt);
    }
    let mut interpreter = Interpreter::new(allowance);
    let read = |page| match read_page(&mut interpreter, page) {
        Err(Unopened::TooLarge) => Err(Unopened::TooLarge),
        read => Ok(read.unwrap_or_else(PdfPage::unread)),
    };
    let pages: Vec<PdfPage> = pages.iter().map(read).collect::<Result<_, _>>()?;
    // A file with no text at all may have drawn it in some other way.
    if pages.iter().all(|page| page.text.trim().is_empty()) {
        return Ok(pages.iter().map(|_| PdfPage::unread(Unopened::ImageOnly)).collect());
    }
    Ok(pages)
}

impl PdfPage {
    fn unread(cause: Unopened) -> Self {
        let is_damaged = cause == Unopened::Corrupt;
        let text = format!("{}\n{PAGE_END}\n", if is_damaged { DAMAGED_PAGE } else { UNREAD_PAGE });
        Self { text, needs_ocr: !is_damaged, jpeg: None, failure: Some(cause) }
    }
}

fn read_page(
    interpreter: &mut Interpreter,
    page: &hayro_syntax::page::Page<'_>,
) -> Result<PdfPage, Unopened> {
    let drawing = interpreter.page(page)?;
    let mut text = typography::plain(&lines::text(drawing.runs));
    let (width, height) = page.base_dimensions();
    let is_picture = drawing.picture_area * 2.0 > f64::from(width * height);
    let length = text.chars().filter(|it| !it.is_whitespace()).count();
    let is_stamp = length < LONGEST_STAMP && !text.contains(';') && !text.contains("END");
    if text.matches(char::REPLACEMENT_CHARACTER).count() * 2 > length && !(is_picture && is_stamp) {
        return Err(Unopened::UnmappedFonts);
    } else if is_stamp && (is_picture || drawing.curves > OUTLINED_TEXT) {
        let jpeg = drawing.jpeg.filter(|_| is_picture && matches!(page.rotation(), Rotation::None));
        return Ok(PdfPage { jpeg, ..PdfPage::unread(Unopened::ImageOnly) });
    } else if drawing.is_damaged && length == 0 {
        return Err(Unopened::Corrupt);
    } else if drawing.is_damaged {
        text.extend([DAMAGED_PAGE, '\n']);
    }
    let needs_ocr = text.contains(LOST_WORD);
    Ok(PdfPage { text: format!("{text}{PAGE_END}\n"), needs_ocr, jpeg: None, failure: None })
}
