//! A file as analysis sees it. This is the one place that calls the `express-scan` crate.

pub(crate) mod memories;
mod reading;
pub mod wording;

pub(crate) use express_scan::likely_reading;
pub use express_scan::remark;
/// The plain data that a reading is made of.
pub use express_scan::{Damage, Departure, Difference, Edit, Print, Reading as Scan};
use express_syntax::{Parse, SyntaxKind, TextRange, TextSize};

pub(crate) use self::reading::{Reading, departures, needs_reading, read_all_broken};
use crate::base::db::Db;
use crate::{FileId, Location};

/// What a caller needs to make a document's text: of a PDF, of a Word file, or of several files.
pub mod package {
    pub use express_scan::{
        FILE_BREAK, Loss, MOST_PAGES, MOST_UNPACKED_BYTES, Package, PageOrParagraph, Unopened,
        is_ocr_result, pdf_pages,
    };
}

/// The start of a remark that is an instruction to this tool.
pub const SUPPRESSION_MARKER: &str = "express-lsp:";
/// A schema is an excerpt if this is its name, or follows the marker in a remark above it.
pub const EXCERPT: &str = "excerpt";

/// Where `sign` occurs in `text`. Only items with remarks are searched, and a long form has few.
pub(crate) fn find_near_remarks(text: &str, parse: &Parse, sign: &str) -> Vec<TextSize> {
    let (finder, mut found) = (memchr::memmem::Finder::new(sign), Vec::new());
    for stretch in parse.remarked_stretches() {
        let inside = finder.find_iter(text[stretch].as_bytes());
        found.extend(inside.map(|at| stretch.start() + TextSize::new(at as u32)));
    }
    found
}

/// The EXPRESS that analysis runs on: the file's own text, or the likely reading of damaged text.
/// Every range inside the model and the checks is a range of this.
#[derive(Clone, Copy)]
pub struct Source<'db> {
    pub file: FileId,
    pub text: &'db str,
    pub parse: &'db Parse,
    pub(crate) reading: Option<&'db Reading>,
}

impl<'db> Source<'db> {
    pub(crate) fn of(db: &'db dyn Db, file: FileId) -> Self {
        match reading::reading(db, file) {
            Some(it) => Self { file, text: it.scan.text(), parse: &it.parse, reading: Some(it) },
            None => Self { file, text: file.text(db), parse: file.parse(db), reading: None },
        }
    }

    /// Where the text is first damaged, if analysis runs on a reading of it and not on the text itself.
    pub fn first_damage(self) -> Option<TextRange> {
        Some(self.reading?.findings.first().map(|it| it.range).unwrap_or_default())
    }

    pub fn is_page(self) -> bool {
        self.reading.is_some_and(|it| it.is_page)
    }

    pub(crate) fn is_marked_as_excerpt(self) -> bool {
        let Some(head) =
            self.parse.items().first().filter(|it| it.kind() == SyntaxKind::SchemaHead)
        else {
            return false;
        };
        let directives = self.text[head.leading().range()].split(SUPPRESSION_MARKER).skip(1);
        head.node().tokens().any(|it| it.text() == EXCERPT)
            || directives.map(str::trim_start).any(|it| it.starts_with(EXCERPT))
    }

    /// Where `range` is in the file as it was given.
    pub(crate) fn original(self, range: TextRange) -> TextRange {
        self.reading.map_or(range, |reading| reading.scan.to_original(range))
    }

    /// Where a range of the file as it was given is in this text.
    pub fn range_of_original(self, range: TextRange) -> TextRange {
        let [start, end] = [range.start(), range.end()].map(|it| self.offset_of_original(it));
        TextRange::empty(start).cover_offset(end)
    }

    pub(crate) fn offset_of_original(self, offset: TextSize) -> TextSize {
        self.reading.map_or(offset, |reading| reading.scan.to_clean(offset))
    }

    pub fn location(self, range: TextRange) -> Location {
        Location { file: self.file, range: self.original(range) }
    }
}
