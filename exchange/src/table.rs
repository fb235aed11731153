//! The table of a file's instances.

use std::borrow::Cow;
use std::sync::OnceLock;

use encoding_rs::Encoding;

use crate::Span;
use crate::cell::Cell;
use crate::lines::{Lines, Position};
use crate::names::Names;
use crate::parser::{Entry, Parser, SpanLog, tokens};
use crate::problem::Problem;
use crate::shape::{Shape, ShapeId};

pub struct Exchange {
    pub(crate) text: Vec<u8>,
    /// The length of the byte-order mark.
    pub(crate) start: usize,
    pub(crate) encoding: &'static Encoding,
    /// The instances in the order of the text, and then the records of the header.
    pub(crate) entries: Vec<Entry>,
    pub(crate) instance_count: u32,
    pub(crate) cells: Vec<Cell>,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) names: Names,
    pub(crate) comments: Vec<Span>,
    pub(crate) problems: Vec<Problem>,
    pub(crate) lines: OnceLock<Lines>,
}

/// The position of an instance in its file, from zero. It is not the number after its `#`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct InstanceId(pub u32);

pub struct Comment<'f> {
    pub span: Span,
    /// What stands between `/*` and `*/`.
    pub text: Cow<'f, str>,
    /// The last instance that starts before it.
    pub after: Option<InstanceId>,
}

/// Where the parts of one instance are written. The table does not keep that, so the instance is
/// parsed again when it is asked for.
pub struct Spans {
    pub whole: Span,
    /// The keyword of each record.
    pub keywords: Vec<Span>,
    pub(crate) first_cell: u32,
    pub(crate) cells: Vec<Span>,
}

impl InstanceId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Exchange {
    pub fn instances(&self) -> impl ExactSizeIterator<Item = InstanceId> + use<> {
        (0..self.instance_count).map(InstanceId)
    }

    /// The instance that is written `#name`.
    pub fn find(&self, name: u64) -> Option<InstanceId> {
        self.names.find(&self.entries, name).map(InstanceId)
    }

    /// The number after the instance's `#`.
    pub fn name(&self, instance: InstanceId) -> u64 {
        self.entries[instance.index()].name
    }

    /// The last instance that starts at or before the offset.
    pub fn instance_before(&self, offset: u32) -> Option<InstanceId> {
        let instances = &self.entries[..self.instance_count as usize];
        (instances.partition_point(|it| it.start <= offset) as u32).checked_sub(1).map(InstanceId)
    }

    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    #[inline]
    pub fn shape_id(&self, instance: InstanceId) -> ShapeId {
        self.entries[instance.index()].shape
    }

    pub fn shape(&self, instance: InstanceId) -> &Shape {
        &self.shapes[self.shape_id(instance).index()]
    }

    /// What is wrong with the syntax and the header, in the order of the text.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// How many parameters and lists there are, as a measure of the file's size.
    pub fn parameter_count(&self) -> usize {
        self.cells.len()
    }

    pub fn comments(&self) -> impl Iterator<Item = Comment<'_>> {
        self.comments.iter().map(|span| Comment {
            span: span.clone(),
            text: self.text_at(span.start + 2..span.end - 2),
            after: self.instance_before(span.start),
        })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.text
    }

    /// The text as it is written, with its escapes.
    pub fn text_at(&self, span: Span) -> Cow<'_, str> {
        let bytes = &self.text[span.start as usize..span.end as usize];
        self.encoding.decode_without_bom_handling(bytes).0
    }

    pub fn position(&self, offset: u32) -> Position {
        let lines = self.lines.get_or_init(|| Lines::new(&self.text, self.start, self.encoding));
        lines.position(&self.text, offset as usize, self.encoding)
    }

    /// The instance's `#12`.
    pub fn name_span(&self, instance: InstanceId) -> Span {
        let start = self.entries[instance.index()].start;
        start..tokens::run_end(&self.text, start as usize + 1, tokens::is_word_byte) as u32
    }

    pub fn spans(&self, instance: InstanceId) -> Spans {
        let Entry { start, first_cell, .. } = self.entries[instance.index()];
        let mut parser = Parser::new(&self.text, start as usize);
        parser.spans = Some(SpanLog::default());
        let (whole, log) = match parser.entry_again() {
            Ok(_) => (start..parser.offset() as u32, parser.spans.unwrap_or_default()),
            Err(_) => (self.name_span(instance), SpanLog::default()),
        };
        Spans { whole, keywords: log.keywords, first_cell, cells: log.cells }
    }
}
