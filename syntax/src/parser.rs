//! The token cursor that the grammar drives.
//!
//! After an error the parser is *stopped*: it shows the grammar no more tokens, so the open
//! productions unwind by themselves, up to the clause that calls [`Parser::end_clause`]. That
//! gives one error for each faulty clause.

use rowan::{TextRange, TextSize};

use crate::SyntaxKind::{self, *};
use crate::builder::{Builder, Marker, TokenId};
use crate::lexer::{self, first_token};
use crate::parse::{Item, SyntaxError};

/// How deep brackets, statements, types and declarations may nest.
pub const MAX_NESTING: u32 = 256;

#[derive(Clone, Copy)]
struct Lexed {
    kind: SyntaxKind,
    id: TokenId,
    range: TextRange,
}

pub(crate) struct Parser<'t> {
    text: &'t str,
    builder: Builder,
    /// Tokens are lexed on demand, so that parsing can start and stop at any item.
    tokens: Vec<Lexed>,
    lexed_to: usize,
    read_to: usize,
    /// `tokens[unbuilt..next]` is the trivia before `tokens[next]`.
    unbuilt: usize,
    next: usize,
    /// The kind of `tokens[next]`, or `Error` while stopped.
    current: SyntaxKind,
    previous: TextRange,
    depth: u32,
    /// How many CASE statements are open.
    pub(crate) open_cases: u32,
    errors: Vec<SyntaxError>,
}

impl<'t> Parser<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        Self {
            text,
            builder: Builder::new(),
            tokens: Vec::new(),
            lexed_to: 0,
            read_to: 0,
            unbuilt: 0,
            next: 0,
            current: Eof,
            previous: TextRange::default(),
            depth: 0,
            open_cases: 0,
            errors: Vec::new(),
        }
    }

    /// Goes to where an item's leading trivia starts.
    pub(crate) fn start_at(&mut self, start: TextSize) {
        self.tokens.clear();
        (self.lexed_to, self.read_to, self.previous) = (start.into(), 0, TextRange::empty(start));
        self.move_to(0);
    }

    /// Parses the next item with `production`, which says what kind it was.
    pub(crate) fn item(&mut self, production: fn(&mut Self) -> SyntaxKind) -> Item {
        if self.unbuilt > self.tokens.len() / 2 {
            self.tokens.drain(..self.unbuilt);
            self.next -= std::mem::take(&mut self.unbuilt);
        }
        let marker = self.builder.marker();
        self.flush_trivia();
        let leading = self.builder.take(marker, Trivia);
        let start = self.range().start();
        let kind = production(self);
        self.resume();
        let mut errors = std::mem::take(&mut self.errors);
        errors.iter_mut().for_each(|error| error.range -= start);
        let reach = TextSize::new(self.read_to as u32) - start;
        Item::new(leading, self.builder.take(marker, kind), start, errors, reach)
    }

    /// The index of the first token from `index` on that is not trivia.
    #[inline]
    fn significant_from(&mut self, mut index: usize) -> usize {
        loop {
            if index == self.tokens.len() {
                self.lex();
            }
            if !self.tokens[index].kind.is_trivia() {
                return index;
            }
            index += 1;
        }
    }

    fn lex(&mut self) {
        let rest = &self.text[self.lexed_to..];
        let (kind, len) = first_token(rest);
        let (kind, id) = self.builder.intern(kind, &rest[..len]);
        let range = TextRange::at(TextSize::new(self.lexed_to as u32), TextSize::new(len as u32));
        self.tokens.push(Lexed { kind, id, range });
        self.lexed_to += len;
        self.read_to = self.read_to.max(self.lexed_to + lexer::lookahead(kind));
    }

    fn move_to(&mut self, index: usize) {
        self.unbuilt = index;
        self.next = self.significant_from(index);
        self.resume();
    }

    #[inline]
    fn flush_trivia(&mut self) {
        while self.unbuilt < self.next {
            self.builder.token(self.tokens[self.unbuilt].id);
            self.unbuilt += 1;
        }
    }

    fn advance(&mut self) {
        self.previous = self.range();
        self.move_to(self.next + 1);
    }

    fn range(&self) -> TextRange {
        self.tokens[self.next].range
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

    /// The kinds of the tokens after the current one, then `Eof` without end.
    pub(crate) fn lookahead(&mut self) -> impl Iterator<Item = SyntaxKind> {
        let mut index = self.next;
        std::iter::repeat_with(move || {
            index = self.significant_from(index + 1);
            self.tokens[index].kind
        })
    }

    pub(crate) fn peek(&mut self) -> SyntaxKind {
        self.lookahead().next().unwrap_or(Eof)
    }

    pub(crate) fn at_line_start(&self) -> bool {
        self.text[TextRange::new(self.previous.end(), self.range().start())].contains(['\n', '\r'])
    }

    pub(crate) fn bump(&mut self) {
        self.flush_trivia();
        self.builder.token(self.tokens[self.next].id);
        self.advance();
    }

    /// Makes a node of the current token alone.
    pub(crate) fn bump_into(&mut self, kind: SyntaxKind) {
        self.flush_trivia();
        self.builder.leaf(kind, self.tokens[self.next].id);
        self.advance();
    }

    /// Makes a node of the current token, as a name whatever it lexed as.
    pub(crate) fn bump_as_name(&mut self, kind: SyntaxKind) {
        self.flush_trivia();
        self.builder.leaf_as_name(kind, self.current_text());
        self.advance();
    }

    pub(crate) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    pub(crate) fn expect(&mut self, kind: SyntaxKind, place: &str) {
        if !self.eat(kind) && !self.is_stopped() {
            self.stop(&format!("`{}` {place}", kind.text().unwrap_or_default()));
        }
    }

    pub(crate) fn start(&mut self) -> Marker {
        if !self.is_stopped() {
            self.flush_trivia();
        }
        self.builder.marker()
    }

    pub(crate) fn finish(&mut self, marker: Marker, kind: SyntaxKind) {
        self.builder.finish(marker, kind);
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
        let before = self.previous;
        self.node(kind, production);
        if self.previous == before {
            self.bump_into(Error);
        }
    }

    /// Runs a recursive production, or gives up the declaration past [`MAX_NESTING`].
    #[inline]
    pub(crate) fn nested(&mut self, production: impl FnOnce(&mut Self)) {
        if self.depth < MAX_NESTING {
            self.depth += 1;
            production(self);
            self.depth -= 1;
        } else if !self.is_stopped() {
            self.report_first(format!("nested more than {MAX_NESTING} levels deep"));
            self.skip_until(crate::grammar::at_declaration_boundary);
            self.halt();
        }
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.current == Error
    }

    /// Stops without a report, where the fault has one already.
    pub(crate) fn halt(&mut self) {
        self.current = Error;
    }

    /// Ends a stop, at the token that caused it.
    pub(crate) fn resume(&mut self) {
        self.current = self.tokens[self.next].kind;
    }

    /// Reports that `expected` is not here, and stops.
    #[cold]
    pub(crate) fn stop(&mut self, expected: &str) {
        if !self.is_stopped() {
            let message = self.unexpected(expected);
            self.stop_with(message);
        }
    }

    pub(crate) fn stop_with(&mut self, message: impl Into<String>) {
        if !self.is_stopped() {
            self.report(message);
            self.halt();
        }
    }

    /// Reports the current token and reads on.
    pub(crate) fn report(&mut self, message: impl Into<String>) {
        let range = match self.tokens[self.next].kind {
            Eof => self.previous,
            UnclosedRemark => TextRange::at(self.range().start(), TextSize::of("(*")),
            _ => self.range(),
        };
        self.errors.push(SyntaxError { range, message: message.into(), missing: None });
    }

    /// Reports what an earlier error in this declaration would explain, unless there was one.
    pub(crate) fn report_first(&mut self, message: impl Into<String>) {
        if self.errors.is_empty() {
            self.report(message);
        }
    }

    /// Reports that `kind` belongs right after the previous token.
    pub(crate) fn report_missing(&mut self, kind: SyntaxKind, place: &str) {
        let message = format!("expected `{}` {place}", kind.text().unwrap_or_default());
        self.errors.push(SyntaxError { range: self.previous, message, missing: Some(kind) });
    }

    pub(crate) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub(crate) fn unexpected(&self, expected: &str) -> String {
        crate::grammar::describe_unexpected(self.current, self.current_text(), expected)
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

    /// Reads the `;` that ends a clause. After an error, skips to it and resumes.
    pub(crate) fn end_clause(&mut self, place: &str) {
        if self.eat(Semicolon) {
            return;
        }
        if !self.is_stopped() && crate::grammar::at_next_clause(self) {
            return self.report_missing(Semicolon, place);
        }
        self.expect(Semicolon, place);
        self.skip_until(crate::grammar::at_clause_end);
        self.eat(Semicolon);
    }
}
