//! Parses instances into cells.

mod parameters;
mod recovery;
mod sections;
mod shares;
pub(crate) mod tokens;

use std::ops::Range;

pub(crate) use self::sections::parse_file;
pub(crate) use self::shares::SHARE_BYTES;
use crate::Span;
use crate::cell::{Cell, MAX_PAYLOAD, Tag};
use crate::problem::{Expected, Problem, ProblemKind};
use crate::shape::{Record, Shape, ShapeId, Shapes};

/// One instance, or one record of the header.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    /// The number after `#`.
    pub(crate) name: u64,
    /// Where its text starts.
    pub(crate) start: u32,
    pub(crate) first_cell: u32,
    /// The cell with the number of its parameters. These follow, and are the last of its cells.
    pub(crate) root: u32,
    pub(crate) shape: ShapeId,
}

/// All that a parse leaves.
#[derive(Default)]
pub(crate) struct Parsed {
    pub(crate) entries: Vec<Entry>,
    pub(crate) cells: Vec<Cell>,
    pub(crate) shapes: Shapes,
    pub(crate) problems: Vec<Problem>,
    pub(crate) remarks: Remarks,
}

/// What is noted on the way and judged when the whole file is read. Each list is in the order of
/// the text.
#[derive(Default)]
pub(crate) struct Remarks {
    /// The opening quotes of strings that hold more than plain ASCII.
    pub(crate) unusual_strings: Vec<u32>,
    pub(crate) lower_case_words: Vec<u32>,
    pub(crate) lower_case_exponents: Vec<u32>,
    pub(crate) external_names: Vec<u32>,
    pub(crate) comments: Vec<Span>,
}

pub(crate) struct Failure {
    kind: ProblemKind,
    span: Range<usize>,
}

type Result<T = ()> = std::result::Result<T, Box<Failure>>;

pub(crate) struct Parser<'t> {
    text: &'t [u8],
    at: usize,
    /// Where the text of the current instance starts, and its first cell.
    start: usize,
    first_cell: usize,
    /// The elements of the lists that are still open.
    stack: Vec<Cell>,
    /// The current instance's. It is kept so that its strings need no new memory.
    shape: Shape,
    /// Only when one instance is parsed again, to place a finding or a cursor in it.
    pub(crate) spans: Option<SpanLog>,
    pub(crate) out: Parsed,
}

#[derive(Default)]
pub(crate) struct SpanLog {
    stack: Vec<Span>,
    pub(crate) cells: Vec<Span>,
    pub(crate) keywords: Vec<Span>,
}

impl Remarks {
    fn lists(&mut self) -> [&mut Vec<u32>; 4] {
        [
            &mut self.unusual_strings,
            &mut self.lower_case_words,
            &mut self.lower_case_exponents,
            &mut self.external_names,
        ]
    }

    fn forget_from(&mut self, offset: u32) {
        for list in self.lists() {
            list.truncate(list.partition_point(|&it| it < offset));
        }
        self.comments.truncate(self.comments.partition_point(|it| it.start < offset));
    }

    fn append(&mut self, mut later: Self) {
        for (list, more) in self.lists().into_iter().zip(later.lists()) {
            list.append(more);
        }
        self.comments.append(&mut later.comments);
    }
}

impl<'t> Parser<'t> {
    pub(crate) fn new(text: &'t [u8], at: usize) -> Self {
        Self {
            text,
            at,
            start: at,
            first_cell: 0,
            stack: Vec::new(),
            shape: Shape::default(),
            spans: None,
            out: Parsed::default(),
        }
    }

    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    /// Parses one entry again, whichever way it starts.
    pub(crate) fn entry_again(&mut self) -> Result<Entry> {
        if self.text[self.at] == b'#' {
            self.name()?;
            self.expect("=")?;
        } else if self.eat_keyword("ENDSCOPE") {
            self.export_list()?;
        }
        self.records(0)
    }

    /// Starts an entry at the next token, and returns that token's first byte.
    fn begin(&mut self) -> Result<u8> {
        (self.start, self.first_cell) = (self.at, self.out.cells.len());
        self.stack.clear();
        let byte = self.next_byte()?;
        self.start = self.at;
        Ok(byte)
    }

    /// Takes back all that the current entry has left.
    fn undo(&mut self) {
        self.at = self.start;
        self.out.cells.truncate(self.first_cell);
        self.out.remarks.forget_from(self.start as u32);
        self.stack.clear();
    }

    /// Moves over blanks and comments to the next token, and returns its first byte.
    #[inline]
    fn next_byte(&mut self) -> Result<u8> {
        match self.text.get(self.at) {
            Some(&byte) if byte > b' ' && byte != b'/' => Ok(byte),
            _ => self.next_byte_after_trivia(),
        }
    }

    fn next_byte_after_trivia(&mut self) -> Result<u8> {
        loop {
            match self.text.get(self.at) {
                Some(b' ' | b'\n' | b'\r' | b'\t' | 0x0C) => self.at += 1,
                Some(b'/') if self.comment()? => {}
                byte => return Ok(byte.copied().unwrap_or(0)),
            }
        }
    }

    fn comment(&mut self) -> Result<bool> {
        let (star, b'*') = tokens::peek(self.text, self.at + 1) else { return Ok(false) };
        let Some(end) = tokens::comment_end(self.text, star + 1) else {
            return Err(fail(ProblemKind::UnclosedComment, self.at..star + 1));
        };
        self.out.remarks.comments.push(self.at as u32..end as u32);
        self.at = end;
        Ok(true)
    }

    /// `token` is one character.
    #[inline]
    fn expect(&mut self, token: &'static str) -> Result {
        if self.next_byte()? != token.as_bytes()[0] {
            return Err(self.unexpected(Expected::Token(token)));
        }
        self.at += 1;
        Ok(())
    }

    #[cold]
    fn unexpected(&self, expected: Expected) -> Box<Failure> {
        let (found, end) = tokens::excerpt(self.text, self.at);
        fail(ProblemKind::Unexpected { expected, found }, self.at..end)
    }

    /// Reads the `#12` or `@12` whose first byte is next.
    #[inline]
    fn name(&mut self) -> Result<u64> {
        let sign = self.at;
        let (value, end) = tokens::digits(self.text, sign + 1);
        self.at = end;
        match value {
            _ if end == sign + 1 => Err(self.unexpected(Expected::Digit)),
            Some(value) => Ok(value),
            None => Err(self.too_large(sign)),
        }
    }

    #[cold]
    fn too_large(&self, start: usize) -> Box<Failure> {
        fail(ProblemKind::NumberTooLarge(tokens::excerpt(self.text, start).0), start..self.at)
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        let end = tokens::run_end(self.text, self.at, |it| tokens::is_word_byte(it) || it == b'-');
        let is_there = *tokens::joined(&self.text[self.at..end]) == *keyword.as_bytes();
        if is_there {
            self.at = end;
        }
        is_there
    }

    /// The `/#1,#2/` that may follow ENDSCOPE in the first edition.
    fn export_list(&mut self) -> Result {
        if self.next_byte()? != b'/' {
            return Ok(());
        }
        loop {
            self.at += 1;
            if self.next_byte()? != b'#' {
                return Err(self.unexpected(Expected::Token("#")));
            }
            self.name()?;
            if self.next_byte()? != b',' {
                return self.expect("/");
            }
        }
    }

    /// Parses what follows `#12=`. The parameters of all records become one list.
    fn records(&mut self, name: u64) -> Result<Entry> {
        self.shape.is_complex = self.next_byte()? == b'(';
        let mut count = 0;
        if self.shape.is_complex {
            self.at += 1;
            while count == 0 || self.next_byte()? != b')' {
                self.record(count)?;
                count += 1;
            }
            self.at += 1;
        } else {
            self.record(0)?;
            count = 1;
        }
        self.expect(";")?;
        if self.at - self.start > MAX_PAYLOAD {
            return Err(fail(ProblemKind::InstanceTooLong, self.at - 1..self.at));
        }
        self.shape.records.truncate(count);
        let shape = self.out.shapes.intern(&self.shape);
        Ok(self.finish(name, shape))
    }

    fn record(&mut self, position: usize) -> Result {
        self.next_byte()?;
        let keyword = self.keyword()?;
        if let Some(spans) = &mut self.spans {
            spans.keywords.push(keyword.start as u32..keyword.end as u32);
        }
        let before = self.stack.len();
        self.expect("(")?;
        self.elements(0)?;
        if position == self.shape.records.len() {
            self.shape.records.push(Record::default());
        }
        let record = &mut self.shape.records[position];
        record.parameters = (self.stack.len() - before) as u32;
        record.keyword.clear();
        let letters = tokens::joined(&self.text[keyword]);
        // A keyword holds only ASCII, and saying so lets the compiler copy it as bytes.
        record.keyword.extend(letters.iter().map(|it| char::from(it.to_ascii_uppercase() & 0x7F)));
        Ok(())
    }

    fn finish(&mut self, name: u64, shape: ShapeId) -> Entry {
        let root = self.first_cell + self.close(Cell::new(Tag::Length, self.stack.len()), 0, 0..0);
        let (start, first_cell) = (self.start as u32, self.first_cell as u32);
        Entry { name, start, first_cell, root: root as u32, shape }
    }

    /// Adds a cell for the token from `start` to here.
    #[inline]
    fn push(&mut self, cell: Cell, start: usize) {
        self.stack.push(cell);
        if let Some(spans) = &mut self.spans {
            spans.stack.push(start as u32..self.at as u32);
        }
    }

    /// Moves `head` and the stack's cells from `from` on into the table. Returns the position of
    /// `head` among the instance's cells.
    #[inline]
    fn close(&mut self, head: Cell, from: usize, span: Range<usize>) -> usize {
        let position = self.out.cells.len() - self.first_cell;
        self.out.cells.push(head);
        self.out.cells.extend_from_slice(&self.stack[from..]);
        self.stack.truncate(from);
        if let Some(spans) = &mut self.spans {
            spans.cells.push(span.start as u32..span.end as u32);
            spans.cells.extend(spans.stack.drain(from..));
        }
        position
    }
}

#[cold]
fn fail(kind: ProblemKind, span: Range<usize>) -> Box<Failure> {
    Box::new(Failure { kind, span })
}
