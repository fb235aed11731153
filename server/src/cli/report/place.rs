//! A place in a schema or in an exchange file, as a report names and shows it.

use std::borrow::Cow;
use std::path::Path;

use express_analysis::package::PageOrParagraph;
use express_analysis::{Location, TextRange, TextSize};
use express_exchange::Exchange;
use serde::Serialize;

use crate::files;
use crate::project::{File, Snapshot};
use crate::text::Text;

/// So much of a line of data is decoded on each side of a place. It is more than is ever shown.
const CONTEXT_BYTES: usize = 1024;

#[derive(Clone, Copy)]
pub(in crate::cli) enum Source<'a> {
    Schema(&'a File),
    Data(&'a Path, &'a Exchange),
    /// What was typed on the command line, with a name for it.
    Typed(&'a Path, &'a Text),
}

#[derive(Clone, Copy)]
pub(in crate::cli) struct Place<'a> {
    pub(in crate::cli) source: Source<'a>,
    pub(in crate::cli) range: TextRange,
}

/// Lines and character columns from one; the end is just past the last character. In a PDF or a
/// Word file they count in the unpacked text, and the page or the paragraph is given too.
#[derive(Serialize)]
pub(in crate::cli) struct Span {
    pub(in crate::cli) line: u32,
    pub(super) column: u32,
    pub(super) end_line: u32,
    pub(super) end_column: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paragraph: Option<usize>,
}

impl Span {
    pub(in crate::cli) fn new(file: &File, range: TextRange) -> Self {
        Place { source: Source::Schema(file), range }.span()
    }
}

impl<'a> Source<'a> {
    pub(super) fn path(self) -> &'a Path {
        match self {
            Self::Schema(file) => &file.path,
            Self::Data(path, _) | Self::Typed(path, _) => path,
        }
    }

    pub(in crate::cli) fn name(self) -> String {
        files::with_forward_slashes(self.path())
    }

    pub(super) fn line_column(self, offset: TextSize) -> (u32, u32) {
        match self {
            Self::Schema(file) => file.text.line_column(offset),
            Self::Typed(_, text) => text.line_column(offset),
            Self::Data(_, file) => {
                let position = file.position(offset.into());
                (position.line, position.column)
            }
        }
    }
}

impl<'a> Place<'a> {
    pub(in crate::cli) fn at(snapshot: &'a Snapshot, Location { file, range }: Location) -> Self {
        Self { source: Source::Schema(snapshot.file(file)), range }
    }

    pub(in crate::cli) fn span(self) -> Span {
        let (line, column) = self.source.line_column(self.range.start());
        let (end_line, end_column) = self.source.line_column(self.range.end());
        let (page, paragraph) =
            match self.package_file().and_then(|it| it.place(self.range.start())) {
                Some(PageOrParagraph::Page(number)) => (Some(number), None),
                Some(PageOrParagraph::Paragraph(number)) => (None, Some(number)),
                None => (None, None),
            };
        Span { line, column, end_line, end_column, page, paragraph }
    }

    /// Its file, if that is a PDF or a Word file.
    pub(super) fn package_file(self) -> Option<&'a File> {
        match self.source {
            Source::Schema(file) if file.package.is_some() => Some(file),
            _ => None,
        }
    }

    /// Its first line in three parts: before the place, the place itself, and after it.
    pub(super) fn line(self) -> [Cow<'a, str>; 3] {
        match self.source {
            Source::Schema(file) => line_of_text(&file.text, self.range),
            Source::Typed(_, text) => line_of_text(text, self.range),
            Source::Data(_, file) => line_of_data(file, self.range),
        }
    }
}

fn line_of_text(text: &Text, range: TextRange) -> [Cow<'_, str>; 3] {
    let line = text.line_range(text.line_column(range.start()).0 - 1);
    let [start, end] = [range.start(), range.end()].map(|it| usize::from(it).min(line.end));
    [line.start..start, start..end, end..line.end].map(|part| text.as_str()[part].into())
}

fn line_of_data(file: &Exchange, range: TextRange) -> [Cow<'_, str>; 3] {
    let (bytes, start) = (file.bytes(), usize::from(range.start()));
    let (from, to) = (start.saturating_sub(CONTEXT_BYTES), bytes.len().min(start + CONTEXT_BYTES));
    let from = memchr::memrchr2(b'\n', b'\r', &bytes[from..start]).map_or(from, |it| from + it + 1);
    let to = memchr::memchr2(b'\n', b'\r', &bytes[start..to]).map_or(to, |it| start + it);
    let end = to.min(range.end().into());
    [from..start, start..end, end..to].map(|part| file.text_at(part.start as u32..part.end as u32))
}
