//! Unpacks the text of a PDF, a Word file or an OCR engine's result.
//!
//! The text carries its own places: a form feed ends each page, and each paragraph of a Word file
//! is one line.

mod docx;
mod layout;
mod ocr;
mod pdf;
#[cfg(test)]
mod tests;
mod typography;

use std::panic::{AssertUnwindSafe, catch_unwind};

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

pub use self::ocr::is_ocr_result;
pub use self::pdf::{PdfPage, pdf_pages};

pub const MOST_PAGES: usize = 5000;
/// For all that is unpacked from one file. Pictures are never unpacked.
pub const MOST_UNPACKED_BYTES: usize = 256 << 20;

const PAGE_END: char = '\u{c}';
/// Stands for the text of a page that is a picture, or cannot be decoded.
const UNREAD_PAGE: char = '\u{fffc}';
/// Ends the text of a page of which the rest is lost.
const DAMAGED_PAGE: char = '\u{fffb}';

/// A kind of file whose text cannot be edited in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Package {
    Pdf,
    Docx,
    /// The lines that an OCR engine has read, with their boxes.
    Ocr,
}

/// What is missing from the text of a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    /// All of it: the page is a picture, or cannot be decoded.
    Page,
    /// What stood in a damaged part of the file.
    Part,
    /// Characters that their fonts do not name.
    Characters,
}

/// Why a file gives no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unopened {
    /// It holds pictures of pages, or nothing.
    ImageOnly,
    /// Its fonts do not say which character each shape is.
    UnmappedFonts,
    Encrypted,
    Corrupt,
    /// An engine's result is not JSON at this place, which counts from 1.
    BrokenJson {
        line: usize,
        column: usize,
    },
    TooManyPages(usize),
    TooLarge,
}

/// Where something is in a package, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageOrParagraph {
    Page(usize),
    Paragraph(usize),
}

impl Package {
    pub fn unpack(self, bytes: Vec<u8>) -> Result<String, Unopened> {
        match self {
            Self::Pdf => pdf::text(bytes),
            Self::Docx => unless_panicking(|| docx::text(&bytes)).map(|it| typography::plain(&it)),
            Self::Ocr => ocr::text(&bytes),
        }
    }

    /// The place of `offset` in unpacked `text`.
    pub fn place(self, text: &str, offset: usize) -> PageOrParagraph {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let number = |end: char| memchr::memchr_iter(end as u8, before).count() + 1;
        match self {
            Self::Pdf | Self::Ocr => PageOrParagraph::Page(number(PAGE_END)),
            Self::Docx => PageOrParagraph::Paragraph(number('\n')),
        }
    }

    /// The numbers of the pages of unpacked `text` that have this `loss`.
    pub fn pages_with(self, loss: Loss, text: &str) -> Vec<usize> {
        let mark = match loss {
            Loss::Page => UNREAD_PAGE,
            Loss::Part => DAMAGED_PAGE,
            Loss::Characters => char::REPLACEMENT_CHARACTER,
        };
        let pages = text.split(PAGE_END).zip(1..);
        let marked = pages.filter(|(page, _)| self == Self::Pdf && page.contains(mark));
        marked.map(|(_, number)| number).collect()
    }
}

/// The libraries may panic on a damaged file.
fn unless_panicking<T>(read: impl FnOnce() -> Result<T, Unopened>) -> Result<T, Unopened> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or(Err(Unopened::Corrupt))
}

/// Raw DEFLATE data, unless it is damaged or unpacks to more than `limit` bytes.
fn inflate(data: &[u8], limit: usize) -> Result<Vec<u8>, Unopened> {
    decompress_to_vec_with_limit(data, limit).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => Unopened::TooLarge,
        _ => Unopened::Corrupt,
    })
}
