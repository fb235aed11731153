//! The parser's supply of tokens. They are lexed a batch at a time, so that parsing can start and
//! stop at any item.

use std::ops::Range;

use rowan::TextRange;

use crate::SyntaxKind::{self, *};
use crate::builder::Builder;
use crate::interner::{Interned, Interner};
use crate::lexer;

/// An edit lexes up to this many tokens that it does not need.
const BATCH: usize = 128;

/// A token that is not trivia.
#[derive(Clone, Copy)]
pub(crate) struct Lexed {
    pub(crate) kind: SyntaxKind,
    /// Whether it holds a character that is not ASCII, outside a string.
    pub(crate) is_foreign: bool,
    /// Its index among all tokens that the builder has, trivia included.
    index: u32,
    start: u32,
    end: u32,
}

impl Lexed {
    const fn nothing_at(offset: u32) -> Self {
        Self { kind: Eof, is_foreign: false, index: 0, start: offset, end: offset }
    }

    pub(crate) fn range(&self) -> TextRange {
        TextRange::new(self.start.into(), self.end.into())
    }
}

pub(crate) struct Stream<'t> {
    text: &'t str,
    pub(crate) builder: Builder<'t>,
    space: Interned,
    /// The previous token, the current one and those after it, and perhaps some earlier ones.
    tokens: Vec<Lexed>,
    position: usize,
    /// A copy of the token at `position`.
    current: Lexed,
    /// The start of each remark that has been lexed.
    remarks: Vec<u32>,
    lexed_to: usize,
    /// How far the parser or the lexer has looked ahead.
    read_to: usize,
}

impl<'t> Stream<'t> {
    /// `len` is about how much of the text will be read.
    pub(crate) fn new(text: &'t str, len: usize) -> Self {
        // The number of distinct tokens grows with the square root of a text's length.
        let mut interner = Interner::with_capacity(8 * len.isqrt());
        Self {
            text,
            space: interner.insert(Whitespace, " ").1,
            builder: Builder::new(interner, len / 4),
            tokens: Vec::new(),
            position: 0,
            current: Lexed::nothing_at(0),
            remarks: Vec::new(),
            lexed_to: 0,
            read_to: 0,
        }
    }

    /// Forgets all that was read, and goes to the first token from `offset` on.
    pub(crate) fn start_at(&mut self, offset: usize) {
        self.tokens.clear();
        self.tokens.push(Lexed::nothing_at(offset as u32));
        self.builder.clear();
        self.remarks.clear();
        (self.position, self.read_to) = (1, 0);
        self.lex_anew_from(offset);
    }

    /// Reads this many bytes, from the start of the current token, as a remark.
    pub(crate) fn take_as_remark(&mut self, len: usize) {
        let Lexed { index, start, .. } = self.current;
        let text = &self.text[start as usize..][..len];
        let remark = self.builder.interner.new_token(TailRemark, text);
        self.builder.lexed.truncate(index as usize);
        self.builder.lexed.push(remark);
        self.remarks.truncate(self.remarks.partition_point(|&it| it < start));
        self.remarks.push(start);
        self.tokens.truncate(self.position);
        self.lex_anew_from(start as usize + len);
    }

    fn lex_anew_from(&mut self, offset: usize) {
        self.lexed_to = offset;
        self.lex_more();
        self.current = self.tokens[self.position];
    }

    /// The offset from which the text has had no effect on the parse so far.
    pub(crate) fn read_to(&self) -> usize {
        self.read_to.max(self.current.end as usize) + lexer::lookahead(Ident)
    }

    pub(crate) fn note_read_to(&mut self, offset: usize) {
        self.read_to = self.read_to.max(offset);
    }

    /// Whether a remark starts in this stretch of the text that has been read.
    pub(crate) fn has_remark_in(&self, range: TextRange) -> bool {
        let next = self.remarks.partition_point(|&it| it < range.start().into());
        self.remarks.get(next).is_some_and(|&it| it < range.end().into())
    }

    #[inline]
    pub(crate) fn current(&self) -> &Lexed {
        &self.current
    }

    pub(crate) fn previous(&self) -> &Lexed {
        &self.tokens[self.position - 1]
    }

    /// The token this many places after the current one.
    #[inline]
    pub(crate) fn peek(&mut self, places: usize) -> &Lexed {
        while self.tokens.len() <= self.position + places {
            self.lex_more();
        }
        let token = &self.tokens[self.position + places];
        self.read_to = self.read_to.max(token.end as usize);
        token
    }

    /// Adds the current token to the tree. False if it ends the batch; then call [`Self::refill`].
    #[inline(always)]
    pub(crate) fn bump(&mut self) -> bool {
        self.builder.consumed = self.current.index + 1;
        self.position += 1;
        self.tokens.get(self.position).map(|&next| self.current = next).is_some()
    }

    pub(crate) fn refill(&mut self) {
        self.tokens.drain(..self.position - 1);
        self.position = 1;
        self.lex_anew_from(self.lexed_to);
    }

    /// Puts the current token into a node of `kind`, alone.
    #[inline(always)]
    pub(crate) fn wrap(&mut self, kind: SyntaxKind) {
        self.builder.wrap(self.current.index, kind);
    }

    /// Adds the trivia before the current token to the tree.
    #[inline]
    pub(crate) fn take_trivia(&mut self) {
        self.builder.consumed = self.current.index;
    }

    /// Lexes a batch of tokens, and at least one that is not trivia.
    #[inline(never)]
    fn lex_more(&mut self) {
        let (full, whole) = (self.tokens.len() + BATCH, self.text);
        let mut start = self.lexed_to;
        while self.tokens.len() < full {
            // A third of all tokens are a single space, which is not worth asking the lexer about.
            if let Some([b' ', b'!'..=b'~', ..]) = whole.as_bytes().get(start..) {
                self.builder.lexed.push(self.space);
                start += 1;
            }
            let rest = &whole[start..];
            let (kind, len) = lexer::first_token(rest);
            let token = match self.builder.interner.find(&rest.as_bytes()[..len]) {
                Some(token) => token,
                None if ends_batch(kind, &rest[..len]) => {
                    return self.push_last(kind, start..start + len);
                }
                None => self.builder.interner.insert(kind, &rest[..len]),
            };
            self.push(token, start..start + len, false);
            start += len;
        }
        self.lexed_to = start;
    }

    #[inline(always)]
    fn push(&mut self, (kind, token): (SyntaxKind, Interned), at: Range<usize>, is_foreign: bool) {
        let (index, start, end) = (self.builder.lexed.len() as u32, at.start as u32, at.end as u32);
        self.builder.lexed.push(token);
        match kind {
            Whitespace => {}
            EmbeddedRemark | TailRemark => self.remarks.push(start),
            _ => self.tokens.push(Lexed { kind, is_foreign, index, start, end }),
        }
    }

    /// Adds a token that [`ends_batch`]. It is not interned, so that the next like it is noticed too.
    #[cold]
    fn push_last(&mut self, kind: SyntaxKind, at: Range<usize>) {
        if kind == UnclosedString {
            self.note_read_to(at.end + lexer::lookahead(kind));
        }
        let text = &self.text[at.clone()];
        let token = self.builder.interner.new_token(kind, text);
        self.lexed_to = at.end;
        self.push((kind, token), at, !text.is_ascii());
    }
}

/// A foreign token may be a dash that starts a remark, and then what follows must be lexed anew.
#[cold]
fn ends_batch(kind: SyntaxKind, text: &str) -> bool {
    let is_foreign = kind != StringLiteral && !kind.is_trivia() && !text.is_ascii();
    is_foreign || matches!(kind, UnclosedString | Eof)
}
