//! The parser's supply of tokens. They are lexed a batch at a time, so that parsing can start and
//! stop at any item.
//!
//! Nearly all of a schema is words, one-byte marks and blanks. Those take a short way here, and all
//! else goes through [`lexer::first_token`].

use rowan::TextRange;

use crate::SyntaxKind::{self, *};
use crate::builder::{Builder, Id};
use crate::lexer;
use crate::spellings::Spellings;

/// An edit lexes up to this many tokens that it does not need.
const BATCH: usize = 128;
const LONGEST_RESERVED_ROW: usize = 16 << 10;
/// The limits of the short way, in bytes.
const DEEPEST_INDENT: usize = 32;
const LONGEST_WORD: usize = 64;
const WINDOW: usize = "\r\n".len() + DEEPEST_INDENT + LONGEST_WORD;

/// A token that is not trivia.
#[derive(Clone, Copy)]
pub(crate) struct Lexed {
    pub(crate) kind: SyntaxKind,
    /// Whether it holds a character that is not ASCII, outside a string.
    pub(crate) is_foreign: bool,
    /// Its place in the builder's row.
    piece: u32,
    start: u32,
    end: u32,
}

impl Lexed {
    /// The quickest to fill an array with.
    const ZEROS: Self = Self { kind: Semicolon, ..Self::nothing_at(0) };

    const fn nothing_at(offset: u32) -> Self {
        Self { kind: Eof, is_foreign: false, piece: 0, start: offset, end: offset }
    }

    pub(crate) fn range(&self) -> TextRange {
        TextRange::new(self.start.into(), self.end.into())
    }
}

pub(crate) struct Stream<'t> {
    text: &'t str,
    pub(crate) builder: Builder,
    spellings: Spellings,
    space: Id,
    /// For spaces and for tabs: by the length of the line end, and by the number after it.
    indents: [[[Id; DEEPEST_INDENT]; 3]; 2],
    /// The one-byte marks met so far.
    marks: [Option<(SyntaxKind, Id)>; 256],
    /// The previous token, the current one and those after it, and perhaps some earlier ones.
    tokens: Vec<Lexed>,
    position: usize,
    /// A copy of the token at `position`.
    current: Lexed,
    /// Where the remarks start that have been lexed.
    remarks: Vec<u32>,
    lexed_to: usize,
    /// How far the text was read for anything but the current token.
    read_to: usize,
}

impl<'t> Stream<'t> {
    /// `len` is about how much of the text will be read.
    pub(crate) fn new(text: &'t str, len: usize) -> Self {
        // A vocabulary grows with the root of its text's length.
        let distinct = 4 * len.isqrt();
        let mut builder = Builder::with_capacity(distinct);
        builder.pieces.reserve(len.min(LONGEST_RESERVED_ROW));
        Self {
            text,
            space: builder.new_token(Whitespace, " "),
            builder,
            spellings: Spellings::with_capacity(distinct),
            indents: [[[Id::NONE; DEEPEST_INDENT]; 3]; 2],
            marks: [None; 256],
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
        let Lexed { piece, start, .. } = self.current;
        let remark = self.builder.new_token(TailRemark, &self.text[start as usize..][..len]);
        self.builder.pieces.truncate(piece as usize);
        self.builder.pieces.push(remark);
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

    /// No text from this offset on has had any effect.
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

    /// Adds the current token to the tree. False if [`Self::refill`] has yet to find the next one.
    #[inline(always)]
    pub(crate) fn bump(&mut self) -> bool {
        self.builder.taken = self.current.piece + 1;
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
        self.builder.wrap(self.current.piece, kind);
    }

    /// Adds the trivia before the current token to the tree.
    #[inline]
    pub(crate) fn take_trivia(&mut self) {
        self.builder.taken = self.current.piece;
    }

    /// Lexes at least one token.
    #[inline(never)]
    fn lex_more(&mut self) {
        let before = self.tokens.len();
        while self.tokens.len() == before {
            self.lex_batch();
        }
    }

    /// Fills arrays whose size is known, since a list would ask for room at each step.
    fn lex_batch(&mut self) {
        let (bytes, mut at) = (self.text.as_bytes(), self.lexed_to);
        let first_piece = self.builder.pieces.len();
        let (mut pieces, mut tokens) = ([Id::NONE; 2 * BATCH], [Lexed::ZEROS; BATCH]);
        let (mut piece, mut token) = (0, 0);
        while piece < pieces.len() - 1 && token < tokens.len() {
            let mut common = None;
            // Within a window of fixed size, no step has to look for the text's end.
            if let Some(window) = bytes[at..].first_chunk::<WINDOW>() {
                let blank;
                (pieces[piece], blank) = self.common_blank(window);
                (piece, at) = (piece + usize::from(blank > 0), at + blank);
                common = self.common_token(&window[blank..], at);
            }
            let lexed = |kind, len: usize, is_foreign| {
                let piece = (first_piece + piece) as u32;
                Lexed { kind, is_foreign, piece, start: at as u32, end: (at + len) as u32 }
            };
            if let Some(((kind, id), len)) = common {
                (pieces[piece], tokens[token]) = (id, lexed(kind, len, false));
                (piece, token, at) = (piece + 1, token + 1, at + len);
                continue;
            }
            let (kind, id, len, is_foreign) = self.any_token(at);
            (pieces[piece], tokens[token]) = (id, lexed(kind, len, is_foreign));
            (piece, token, at) = (piece + 1, token + usize::from(!kind.is_trivia()), at + len);
            // What follows a dash may be lexed anew.
            if is_foreign || kind == Eof {
                break;
            }
        }
        self.builder.pieces.extend_from_slice(&pieces[..piece]);
        self.tokens.extend_from_slice(&tokens[..token]);
        self.lexed_to = at;
    }

    /// The single space or the indented line end that starts `window`, and its length.
    #[inline(always)]
    fn common_blank(&mut self, window: &[u8; WINDOW]) -> (Id, usize) {
        // Without a branch, since no processor can foresee which tokens a space parts.
        let space = usize::from(window[0] == b' ');
        if window[space] > b' ' {
            return (self.space, space);
        }
        let line_end = match window {
            [b'\n', ..] => "\n",
            [b'\r', b'\n', ..] => "\r\n",
            _ => "",
        };
        let line = &window[line_end.len()..][..DEEPEST_INDENT];
        let has_tabs = line[0] == b'\t';
        let filler = if has_tabs { b'\t' } else { b' ' };
        let indent = lexer::repeat_len(line, filler);
        if line.get(indent).is_none_or(|&next| next <= b' ') {
            return (Id::NONE, 0);
        }
        let id = &mut self.indents[usize::from(has_tabs)][line_end.len()][indent];
        if *id == Id::NONE {
            *id = new_indent(&mut self.builder, line_end, filler, indent);
        }
        (*id, line_end.len() + indent)
    }

    /// The word, integer or one-byte mark that starts `window`, at `at` in the text, and its length.
    #[inline(always)]
    fn common_token(&mut self, window: &[u8], at: usize) -> Option<((SyntaxKind, Id), usize)> {
        let window = window.first_chunk::<LONGEST_WORD>()?;
        if let Some(mark) = self.marks[usize::from(window[0])] {
            return (!MAY_CONTINUE_MARK[usize::from(window[1])]).then_some((mark, 1));
        }
        let len = lexer::ascii_word_len(window);
        let next = *window.get(len).filter(|it| it.is_ascii())?;
        let is_integer = || next != b'.' && window[..len].iter().all(u8::is_ascii_digit);
        let kind = match window[0] {
            first if first.is_ascii_alphabetic() => Ident,
            b'0'..=b'9' if is_integer() => IntegerLiteral,
            _ => return None,
        };
        let word = (window.first_chunk()?, at..at + len);
        Some((self.spellings.word(&mut self.builder, kind, self.text, word), len))
    }

    /// The token or trivia at `at`, its length, and whether it [is foreign](Lexed::is_foreign).
    #[inline(never)]
    fn any_token(&mut self, at: usize) -> (SyntaxKind, Id, usize, bool) {
        let (kind, len) = lexer::first_token(&self.text[at..]);
        let (kind, id) = self.spellings.token(&mut self.builder, kind, self.text, at..at + len);
        let bytes = &self.text.as_bytes()[at..at + len];
        match bytes {
            _ if kind.is_remark() => self.remarks.push(at as u32),
            _ if kind == UnclosedString => self.note_read_to(at + len + lexer::lookahead(kind)),
            &[mark] if kind.is_mark() => self.marks[usize::from(mark)] = Some((kind, id)),
            _ => {}
        }
        (kind, id, len, kind != StringLiteral && !kind.is_trivia() && !bytes.is_ascii())
    }
}

#[cold]
fn new_indent(builder: &mut Builder, line_end: &str, filler: u8, indent: usize) -> Id {
    let fillers = std::iter::repeat_n(char::from(filler), indent);
    builder.new_token(Whitespace, &line_end.chars().chain(fillers).collect::<String>())
}

/// The bytes that can be the second of a longer mark or of a remark, or may hide such a byte.
static MAY_CONTINUE_MARK: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'*' | b'-' | b'<' | b'=' | b'>' | b'|' | 0x80..);
        byte += 1;
    }
    table
};
