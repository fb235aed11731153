//! The token cursor that the grammar drives.
//!
//! After an error the parser is *stopped*: it shows the grammar no more tokens, so the open
//! productions unwind by themselves, up to the clause that skips to its end. That gives one error
//! for each faulty clause.

mod dash;

use rowan::{TextRange, TextSize};

use crate::SyntaxKind::{self, *};
use crate::builder::Marker;
use crate::error::{ErrorKind, Expected, Part, SyntaxError, TokenContext};
use crate::item::Item;
use crate::lexer;
use crate::stream::Stream;

/// How deep brackets, statements, types and declarations may nest.
pub const MAX_NESTING: u32 = 256;

pub(crate) struct Parser<'t> {
    text: &'t str,
    stream: Stream<'t>,
    /// The kind of the stream's current token, or `Error` while stopped.
    current: SyntaxKind,
    item_start: TextSize,
    errors: Vec<SyntaxError>,
    /// Errors in the characters of a token whose meaning is still clear. They do not stop the parser.
    slips: Vec<SyntaxError>,
    pub(crate) depth: u32,
    /// How many CASE statements are open.
    pub(crate) open_cases: u32,
    /// Whether a WHERE clause is open.
    pub(crate) in_rules: bool,
    /// Set in a nested algorithm that may lack its END keyword. A line indented this little ends it.
    pub(crate) margin: Option<usize>,
}

impl<'t> Parser<'t> {
    /// `len` is about how much of the text will be read.
    pub(crate) fn new(text: &'t str, len: usize) -> Self {
        Self {
            text,
            stream: Stream::new(text, len),
            current: Eof,
            item_start: TextSize::default(),
            errors: Vec::new(),
            slips: Vec::new(),
            depth: 0,
            open_cases: 0,
            in_rules: false,
            margin: None,
        }
    }

    /// Goes to where an item's leading trivia starts.
    pub(crate) fn start_at(&mut self, start: TextSize) {
        self.stream.start_at(start.into());
        self.slips.clear();
        self.inspect();
    }

    /// Parses the next item with `production`, which says what kind it was.
    pub(crate) fn item(&mut self, production: fn(&mut Self) -> SyntaxKind) -> Item {
        self.stream.take_trivia();
        let leading = self.stream.builder.take(Trivia);
        let start = self.range().start();
        self.item_start = start;
        let kind = production(self);
        self.resume();
        let mut errors = std::mem::take(&mut self.errors);
        if !self.slips.is_empty() {
            let next = self.range().start();
            errors.extend(self.slips.extract_if(.., |slip| slip.range.start() < next));
            errors.sort_by_key(|error| error.range.start());
        }
        for error in &mut errors {
            error.range -= start;
        }
        let reach = TextSize::new(self.stream.read_to() as u32) - start;
        let green = self.stream.builder.take(kind);
        let whole = TextRange::new(start - leading.text_len(), start + green.text_len());
        let has_remarks = self.stream.has_remark_in(whole);
        Item::new(leading, green, start, errors, reach, has_remarks, self.text[whole].is_ascii())
    }

    #[inline(always)]
    pub(crate) fn bump(&mut self) {
        if !self.stream.bump() {
            return self.bump_into_new_batch();
        }
        self.arrive();
    }

    #[cold]
    #[inline(never)]
    fn bump_into_new_batch(&mut self) {
        self.stream.refill();
        self.arrive();
    }

    #[inline(always)]
    fn arrive(&mut self) {
        self.resume();
        if self.stream.current().is_foreign {
            self.inspect();
        }
    }

    /// Deals with the characters that a word processor has put into the new current token.
    #[cold]
    fn inspect(&mut self) {
        while self.stream.current().kind == BadCharacter {
            let context = dash::Context {
                previous: self.stream.previous().kind,
                is_nested: self.is_nested(),
                takes_expressions: self.in_rules || self.open_cases > 0,
                follows_space: self.previous().end() < self.range().start(),
            };
            let start = usize::from(self.range().start());
            self.stream.note_read_to(start + dash::REACH);
            let Some(kind) = dash::judge(&self.text[start..], context) else { break };
            self.take_line_as_remark(kind);
        }
        let kind = self.stream.current().kind;
        let is_sound = !matches!(
            kind,
            BadWord | BadCharacter | BadEncodedString | UnclosedString | UnclosedRemark
        );
        if self.stream.current().is_foreign && is_sound {
            self.slips.push(SyntaxError { range: self.range(), kind: ErrorKind::SplitToken });
        }
        self.resume();
    }

    /// Reads a remark that starts with a dash, where an item should start.
    pub(crate) fn eat_dash_remark(&mut self) -> bool {
        let found = dash::starts_with_dash(self.current_text());
        if found {
            while dash::starts_with_dash(self.current_text()) {
                self.take_line_as_remark(ErrorKind::DashForRemark { may_be_minus: false });
            }
            self.inspect();
        }
        found
    }

    /// The remark and the trivia after it join the open node, so its error stays inside the item.
    fn take_line_as_remark(&mut self, kind: ErrorKind) {
        let start = self.range().start();
        let rest = &self.text[start.into()..];
        let line = &rest[..lexer::line_len(rest.as_bytes())];
        self.slips.push(SyntaxError { range: TextRange::at(start, dash::mark_len(line)), kind });
        self.stream.take_as_remark(line.len());
        self.stream.take_trivia();
    }

    fn previous(&self) -> TextRange {
        self.stream.previous().range()
    }

    #[inline]
    fn range(&self) -> TextRange {
        self.stream.current().range()
    }

    pub(crate) fn current(&self) -> SyntaxKind {
        self.current
    }

    pub(crate) fn current_text(&self) -> &'t str {
        &self.text[self.range()]
    }

    pub(crate) fn at(&self, kind: SyntaxKind) -> bool {
        self.current == kind
    }

    /// Whether this is inside a statement, an expression or another declaration.
    pub(crate) fn is_nested(&self) -> bool {
        self.depth > 0
    }

    /// The kinds of the tokens after the current one, then `Eof` without end.
    pub(crate) fn lookahead(&mut self) -> impl Iterator<Item = SyntaxKind> {
        (1..).map(|places| self.stream.peek(places).kind)
    }

    pub(crate) fn lookahead_with_indentation(
        &mut self,
    ) -> impl Iterator<Item = (SyntaxKind, Option<usize>)> {
        let mut previous = self.range();
        (1..).map(move |places| {
            let token = *self.stream.peek(places);
            let before = std::mem::replace(&mut previous, token.range());
            (token.kind, indentation_between(self.text, before, token.range()))
        })
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> SyntaxKind {
        self.stream.peek(1).kind
    }

    /// How far the current token is from the start of its line, if it is the first there.
    pub(crate) fn indentation(&self) -> Option<usize> {
        indentation_between(self.text, self.previous(), self.range())
    }

    pub(crate) fn at_line_start(&self) -> bool {
        self.indentation().is_some()
    }

    /// Reads the keyword that opens a block, and gives its range in the item.
    pub(crate) fn open(&mut self) -> TextRange {
        self.bump();
        self.previous() - self.item_start
    }

    /// Makes a node of the current token alone. In a name it is an `Ident`, whatever it lexed as.
    #[inline(never)]
    pub(crate) fn bump_into(&mut self, kind: SyntaxKind) {
        self.stream.wrap(kind);
        self.bump();
    }

    #[inline]
    pub(crate) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    #[inline]
    pub(crate) fn expect(&mut self, kind: SyntaxKind, context: TokenContext) {
        if !self.eat(kind) {
            let expected = Expected::Token(kind, context);
            self.stop_with(ErrorKind::Unexpected { expected, found: self.current });
        }
    }

    #[inline(always)]
    pub(crate) fn start(&mut self) -> Marker {
        if !self.is_stopped() {
            self.stream.take_trivia();
        }
        self.stream.builder.marker()
    }

    #[inline]
    pub(crate) fn finish(&mut self, marker: Marker, kind: SyntaxKind) {
        self.stream.builder.finish(marker, kind);
    }

    /// Makes a node of what `production` reads.
    #[inline]
    pub(crate) fn node(&mut self, kind: SyntaxKind, production: impl FnOnce(&mut Self)) {
        if !self.is_stopped() {
            let marker = self.start();
            production(self);
            self.finish(marker, kind);
        }
    }

    /// Like [`Parser::node`], but takes at least one token, so that a loop over clauses ends.
    pub(crate) fn clause(&mut self, kind: SyntaxKind, production: impl FnOnce(&mut Self)) {
        let before = self.previous();
        self.node(kind, production);
        if self.previous() == before {
            self.bump_into(Error);
        }
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.current == Error
    }

    /// Stops without a report, for a mistake that has been reported already.
    pub(crate) fn halt(&mut self) {
        self.current = Error;
    }

    /// Ends a stop, at the token that caused it.
    pub(crate) fn resume(&mut self) {
        self.current = self.stream.current().kind;
    }

    /// Reports that `expected` is not here, and stops.
    pub(crate) fn stop(&mut self, expected: Part) {
        self.stop_with(self.unexpected(expected));
    }

    #[cold]
    pub(crate) fn stop_with(&mut self, kind: ErrorKind) {
        if !self.is_stopped() {
            self.report(kind);
            self.halt();
        }
    }

    /// Reports the current token and reads on.
    #[cold]
    pub(crate) fn report(&mut self, kind: ErrorKind) {
        let range = match self.stream.current().kind {
            Eof => self.previous(),
            UnclosedRemark => TextRange::at(self.range().start(), TextSize::of("(*")),
            _ => self.range(),
        };
        self.errors.push(SyntaxError { range, kind });
    }

    /// Reports the error only if it is the declaration's first, since an earlier one would explain it.
    pub(crate) fn report_first(&mut self, kind: ErrorKind) {
        if self.errors.is_empty() {
            self.report(kind);
        }
    }

    /// Reports that something belongs right after the previous token.
    pub(crate) fn report_missing(&mut self, kind: ErrorKind) {
        self.errors.push(SyntaxError { range: self.previous(), kind });
    }

    /// Runs `production` on text whose errors an earlier one explains.
    pub(crate) fn muted(&mut self, production: impl FnOnce(&mut Self)) {
        let reported = self.errors.len();
        production(self);
        self.errors.truncate(reported);
    }

    pub(crate) fn error_count(&self) -> usize {
        self.errors.len()
    }

    pub(crate) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub(crate) fn unexpected(&self, expected: Part) -> ErrorKind {
        ErrorKind::Unexpected {
            expected: Expected::Part(expected),
            found: self.stream.current().kind,
        }
    }

    /// Puts the tokens before the next place where `is_end` holds into an `Error` node.
    pub(crate) fn skip_until(&mut self, mut is_end: impl FnMut(&mut Self) -> bool) {
        self.resume();
        let mut marker = None;
        while !self.at(Eof) && !is_end(self) {
            marker.get_or_insert_with(|| self.start());
            self.bump();
        }
        if let Some(marker) = marker {
            self.finish(marker, Error);
        }
    }
}

/// The indentation of `token`, if a line ends between the two. It reads only the text between them,
/// because an item's parse must not depend on earlier text.
fn indentation_between(text: &str, previous: TextRange, token: TextRange) -> Option<usize> {
    let gap = &text.as_bytes()[previous.end().into()..token.start().into()];
    gap.iter().rev().position(|byte| matches!(byte, b'\n' | b'\r'))
}
