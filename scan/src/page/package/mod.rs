//! Unpacks the text of a PDF or a Word file.
//!
//! The text carries its own places: a form feed ends each page of a PDF, and each paragraph of a
//! Word file is one line.

mod docx;
mod pdf;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

pub const MOST_PAGES: usize = 5000;
/// For all that is unpacked from one file. Pictures are never unpacked.
pub const MOST_UNPACKED_BYTES: usize = 256 << 20;

const PAGE_END: char = '\u{c}';
/// Stands for the text of a page that is a picture, or cannot be decoded.
const UNREAD_PAGE: char = '\u{fffc}';

/// A kind of file whose text cannot be edited in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Package {
    Pdf,
    Docx,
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
    /// `progress` is given the number of pages read, and of all pages.
    pub fn unpack(
        self,
        bytes: Vec<u8>,
        progress: &dyn Fn(usize, usize),
    ) -> Result<String, Unopened> {
        let unpack = || match self {
            Self::Pdf => pdf::text(bytes, progress),
            Self::Docx => docx::text(&bytes),
        };
        // The libraries may panic on a damaged file.
        let text = catch_unwind(AssertUnwindSafe(unpack)).unwrap_or(Err(Unopened::Corrupt))?;
        Ok(text.split_inclusive('\n').map(without_typography).collect())
    }

    /// The place of `offset` in unpacked `text`.
    pub fn place(self, text: &str, offset: usize) -> PageOrParagraph {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let number = |end: char| memchr::memchr_iter(end as u8, before).count() + 1;
        match self {
            Self::Pdf => PageOrParagraph::Page(number(PAGE_END)),
            Self::Docx => PageOrParagraph::Paragraph(number('\n')),
        }
    }

    /// The numbers of the pages of unpacked `text` that could not be read.
    pub fn unread_pages(self, text: &str) -> Vec<usize> {
        let pages = text.split(PAGE_END).zip(1..);
        let unread = pages.filter(|(page, _)| self == Self::Pdf && page.contains(UNREAD_PAGE));
        unread.map(|(_, number)| number).collect()
    }
}

/// Undoes what a typesetter does to code. None of it is a misreading.
fn without_typography(line: &str) -> String {
    // Beside a straight quote, a curly one is the text of a string.
    let has_straight_quote = line.contains('\'');
    let mut plain = String::with_capacity(line.len());
    for character in line.chars() {
        match character {
            '‘' | '’' if !has_straight_quote => plain.push('\''),
            '−' | '‐' | '‑' => plain.push('-'),
            '∗' => plain.push('*'),
            '\u{a0}' => plain.push(' '),
            'ﬀ'..='ﬆ' => {
                unicode_normalization::char::decompose_compatible(character, |letter| {
                    plain.push(letter);
                })
            }
            _ => plain.push(character),
        }
    }
    plain
}

/// Raw DEFLATE data, unless it is damaged or unpacks to more than `limit` bytes.
fn inflate(data: &[u8], limit: usize) -> Result<Vec<u8>, Unopened> {
    decompress_to_vec_with_limit(data, limit).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => Unopened::TooLarge,
        _ => Unopened::Corrupt,
    })
}
