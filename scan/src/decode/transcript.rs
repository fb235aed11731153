//! A block's reading as whole EXPRESS tokens, each tied to the glyphs it was read from.

use std::ops::Range;

use express_syntax::TextRange;

use super::advice::Objection;
use super::confidence::Judge;
use super::draft::Draft;
use super::reads::{Meaning, Read};
use crate::costs;
use crate::detect::verbatim::Verbatim;
use crate::language::grammar::Terminal;
use crate::language::lexicon::{Class, Lexicon};
use crate::page::glyph::{Gap, Glyph, shapes, starts_word};
use crate::page::{Block, cover};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Keyword,
    Name,
    Mark,
    /// A number or a string.
    Value,
    /// A mark that printed editions leave out on purpose.
    Dialect,
    Speck,
    Aside,
    Unreadable,
}

#[derive(Clone)]
pub(crate) struct Piece {
    pub sort: Sort,
    /// Empty for what is not a token.
    pub text: String,
    pub glyphs: Range<usize>,
    pub confidence: f32,
    /// Whether the checker objects to it, and the print there is not simply sound.
    is_refused: bool,
    /// Whether the checker objects to it, however it is printed.
    is_misfit: bool,
}

impl Piece {
    pub(super) fn certain(sort: Sort, text: String, glyphs: Range<usize>) -> Self {
        Self { sort, text, glyphs, confidence: 1.0, is_refused: false, is_misfit: false }
    }
}

pub(crate) struct Transcript {
    pub block: Block,
    /// Where each line was put that stands elsewhere on the page, after the block.
    pub placed: Vec<usize>,
    pub pieces: Vec<Piece>,
}

impl Transcript {
    /// None where nothing had to be added to the print.
    pub(crate) fn of_verbatim(block: &Block, verbatim: &Verbatim) -> Option<Self> {
        let pieces = verbatim.completion.as_ref()?.iter().map(|(_, text, glyphs)| {
            let sort = match glyphs.is_empty() {
                true => Sort::Dialect,
                false if express_syntax::is_reserved(text) => Sort::Keyword,
                false => Sort::Value,
            };
            Piece::certain(sort, text.clone(), glyphs.clone())
        });
        Some(Self { block: block.clone(), placed: Vec::new(), pieces: pieces.collect() })
    }

    pub(crate) fn is_all_code(&self) -> bool {
        self.pieces.iter().all(|piece| !matches!(piece.sort, Sort::Aside | Sort::Unreadable))
    }

    /// Whether a piece changes what its clause means, for little more reason than that it must parse.
    pub(crate) fn is_conjecture(&self, index: usize) -> bool {
        let piece = &self.pieces[index];
        let is_made_of =
            |marks: &[u8]| self.glyphs(piece).iter().all(|it| marks.contains(&it.shape));
        let is_bare_bracket = |piece: &Piece| piece.text == "]" && piece.glyphs.is_empty();
        match piece.sort {
            _ if piece.is_refused => true,
            _ if shapes(self.glyphs(piece)) == piece.text => false,
            Sort::Speck => is_made_of(b"=<>+*") && self.glyphs(piece)[0].gap == Gap::Space,
            Sort::Mark if piece.text == "[" => {
                piece.glyphs.is_empty() && self.pieces.get(index + 1).is_some_and(is_bare_bracket)
            }
            Sort::Mark => piece.text == "?" && !piece.glyphs.is_empty() && is_made_of(b";,"),
            Sort::Name | Sort::Value => {
                piece.confidence <= costs::CONJECTURE || is_made_of(b"();,")
            }
            _ => false,
        }
    }

    pub(super) fn mark_misfits(&mut self, objections: &[Objection]) {
        for objection in objections {
            if let Some(index) = self.piece_at(objection.glyphs.start) {
                self.pieces[index].is_misfit = true;
            }
        }
        // An upper bound of 7 is so rare that one which stands as printed is still worth a look.
        for index in 2..self.pieces.len() {
            let texts = self.pieces[index - 2..=index].iter().map(|it| it.text.as_str());
            self.pieces[index - 1].is_misfit |= texts.eq([":", "7", "]"]);
        }
    }

    /// The place and the text of each token that the checker objects to.
    pub(crate) fn misfits(&self) -> impl Iterator<Item = (TextRange, String)> {
        let misfits = self.pieces.iter().filter(|it| it.is_misfit && !it.glyphs.is_empty());
        misfits.filter(|it| !it.text.is_empty()).map(|it| (cover(self.glyphs(it)), it.text.clone()))
    }

    fn piece_at(&self, glyph: usize) -> Option<usize> {
        self.pieces.partition_point(|piece| piece.glyphs.start <= glyph).checked_sub(1)
    }

    pub(crate) fn glyphs(&self, piece: &Piece) -> &[Glyph] {
        &self.block.glyphs[piece.glyphs.clone()]
    }
}

/// A draft that has no reading is one unreadable piece.
pub(super) fn transcribe(draft: Draft, objections: &[Objection], judge: &Judge<'_>) -> Transcript {
    let (Draft { block, placed, reads, .. }, lexicon) = (draft, judge.lexicon);
    let Some(reads) = reads.as_deref().filter(|reads| is_mostly_read(reads, block.glyphs.len()))
    else {
        let whole = Piece::certain(Sort::Unreadable, String::new(), 0..block.glyphs.len());
        return Transcript { block, placed, pieces: vec![Piece { confidence: 0.0, ..whole }] };
    };
    let mut pieces: Vec<Piece> = Vec::new();
    let mut open_quote = None;
    for (index, (read, is_dialect)) in reads.iter().zip(dialect(reads, lexicon)).enumerate() {
        let mut piece = piece(read, &block.glyphs[read.glyphs.clone()], judge);
        if is_dialect {
            (piece.sort, piece.confidence) = (Sort::Dialect, read.agreement);
        } else if judge.may_be_cropped(&reads[..=index], &block.glyphs) {
            piece.confidence = piece.confidence.min(costs::GUESS);
        }
        let is_quote = piece.text == "'";
        pieces.push(piece);
        pieces.extend(read.margin.clone().map(|it| Piece::certain(Sort::Aside, String::new(), it)));
        if is_quote {
            match open_quote.take() {
                None => open_quote = Some(pieces.len() - 1),
                Some(start) => join_string(&mut pieces, start),
            }
        }
    }
    let mut transcript = Transcript { block, placed, pieces: Vec::new() };
    for piece in pieces {
        push_joining(&mut transcript, piece);
    }
    for objection in objections {
        refuse(&mut transcript, objection);
    }
    for index in 0..transcript.pieces.len() {
        if transcript.is_conjecture(index) {
            let confidence = &mut transcript.pieces[index].confidence;
            *confidence = confidence.min(costs::CONJECTURE);
        }
    }
    doubt_troubled_clauses(&mut transcript, objections);
    transcript
}

/// Where a clause could not all be read, or does not check, its marks may have been put there only
/// to make it parse.
fn doubt_troubled_clauses(transcript: &mut Transcript, objections: &[Objection]) {
    let glyphs = &transcript.block.glyphs;
    let is_trouble =
        |piece: &Piece| piece.sort != Sort::Dialect && piece.confidence <= costs::CONJECTURE;
    for clause in transcript.pieces.split_inclusive_mut(|piece| piece.text == ";") {
        let end = clause.iter().map(|piece| piece.glyphs.end).max().unwrap_or_default();
        let next = objections.partition_point(|it| it.glyphs.start < clause[0].glyphs.start);
        let is_partial = clause.iter().any(|piece| piece.sort == Sort::Unreadable);
        let is_troubled = is_partial
            || clause.iter().any(is_trouble)
            || objections.get(next).is_some_and(|it| it.glyphs.start < end);
        let mut follows_aside = false;
        for piece in clause {
            let is_doubted = match piece.sort {
                Sort::Dialect => {
                    let cuts_word = glyphs.get(piece.glyphs.start).is_some_and(|it| it.is_word())
                        && !starts_word(glyphs, piece.glyphs.start);
                    is_partial || cuts_word
                }
                _ if piece.glyphs.is_empty() => is_troubled || follows_aside,
                Sort::Mark | Sort::Speck | Sort::Value => {
                    is_troubled && shapes(&glyphs[piece.glyphs.clone()]) != piece.text
                }
                _ => false,
            };
            if is_doubted {
                piece.confidence = piece.confidence.min(costs::GUESS);
            }
            follows_aside = piece.sort == Sort::Aside;
        }
    }
}

/// Marks the piece that the checker objects to, unless it is the author's: printed whole and apart.
fn refuse(transcript: &mut Transcript, objection: &Objection) {
    let pieces = &transcript.pieces;
    let Some(index) = transcript.piece_at(objection.glyphs.start) else { return };
    let is_changed = |piece: &Piece| {
        let glyphs = transcript.glyphs(piece);
        !matches!(piece.sort, Sort::Dialect | Sort::Aside)
            && (shapes(glyphs) != piece.text
                || glyphs.iter().skip(1).any(|it| it.gap == Gap::Space))
    };
    let touches = |piece: &Piece| {
        transcript.block.glyphs.get(piece.glyphs.start).is_some_and(|it| it.gap == Gap::None)
    };
    let before = index.checked_sub(1).filter(|_| touches(&pieces[index]));
    let after = Some(index + 1).filter(|&next| pieces.get(next).is_some_and(touches));
    let changed: Vec<usize> = [before, Some(index), after]
        .into_iter()
        .flatten()
        .filter(|&at| is_changed(&pieces[at]))
        .collect();
    for at in changed {
        transcript.pieces[at].is_refused = true;
    }
}

fn is_mostly_read(reads: &[Read], glyphs: usize) -> bool {
    let unreadable: usize = reads
        .iter()
        .filter(|read| read.meaning == Meaning::Unreadable)
        .map(|read| read.glyphs.len())
        .sum();
    unreadable * 3 <= glyphs * 2
}

fn piece(read: &Read, printed: &[Glyph], judge: &Judge<'_>) -> Piece {
    let (sort, text) = match read.meaning {
        Meaning::Speck => (Sort::Speck, String::new()),
        Meaning::Aside => (Sort::Aside, String::new()),
        Meaning::Unreadable => (Sort::Unreadable, String::new()),
        Meaning::Token(word, terminal) => {
            let word = &judge.lexicon[word];
            let sort = match word.class {
                Class::Literal(_) if word.key.starts_with(char::is_alphabetic) => Sort::Keyword,
                Class::Literal(_) => Sort::Mark,
                Class::Name => Sort::Name,
                Class::Number | Class::Text => Sort::Value,
            };
            let (shapes, is_quoted) =
                (shapes(printed), matches!(terminal, Terminal::Name(role) if role.quoted));
            let text = if is_quoted {
                word.key.clone()
            } else if word.class != Class::Text && shapes.eq_ignore_ascii_case(&word.key) {
                shapes
            } else if sort == Sort::Name
                && word.spelling == word.key
                && shapes.starts_with(['w', 'u'])
                && word.key.len() <= 4
            {
                // Rule labels follow the page's own case.

                word.key.to_ascii_lowercase()
            } else {
                word.spelling.clone()
            };
            (sort, text)
        }
    };
    Piece {
        confidence: judge.confidence(read, printed),
        ..Piece::certain(sort, text, read.glyphs.clone())
    }
}

/// Makes one token of the quotes and names from `start` on. What else lay among them goes after it.
fn join_string(pieces: &mut Vec<Piece>, start: usize) {
    let (others, parts): (Vec<Piece>, Vec<Piece>) =
        pieces.drain(start..).partition(|part| matches!(part.sort, Sort::Aside | Sort::Unreadable));
    pieces.push(Piece {
        sort: Sort::Value,
        text: parts.iter().map(|part| part.text.as_str()).collect(),
        glyphs: parts[0].glyphs.start..parts[parts.len() - 1].glyphs.end,
        confidence: parts.iter().map(|part| part.confidence).fold(1.0, f32::min),
        is_refused: false,
        is_misfit: false,
    });
    pieces.extend(others);
}

/// Adds a piece, counting a speck as part of a token that it touches, and unreadable text as one run.
fn push_joining(transcript: &mut Transcript, mut piece: Piece) {
    let touches =
        transcript.block.glyphs.get(piece.glyphs.start).is_some_and(|first| first.gap == Gap::None)
            && !piece.glyphs.is_empty();
    let takes_specks = |piece: &Piece| {
        !piece.glyphs.is_empty() && !matches!(piece.sort, Sort::Aside | Sort::Unreadable)
    };
    match transcript.pieces.last_mut().filter(|last| last.glyphs.end == piece.glyphs.start) {
        Some(last) if last.sort == Sort::Unreadable && piece.sort == Sort::Unreadable => {
            last.glyphs.end = piece.glyphs.end
        }
        Some(last) if touches && piece.sort == Sort::Speck && takes_specks(last) => {
            last.glyphs.end = piece.glyphs.end;
            last.confidence = last.confidence.min(piece.confidence);
        }
        Some(last) if touches && last.sort == Sort::Speck && takes_specks(&piece) => {
            piece.glyphs.start = last.glyphs.start;
            piece.confidence = piece.confidence.min(last.confidence);
            *last = piece;
        }
        _ => transcript.pieces.push(piece),
    }
}

/// For each read, whether it supplies a mark that printed editions leave out: the brackets after
/// `SUBTYPE OF`, and the semicolon after a closing keyword or a WHERE rule.
pub(super) fn dialect(reads: &[Read], lexicon: &Lexicon) -> Vec<bool> {
    let (mut previous, mut section) = ("", "");
    let mut lacks_brackets = false;
    let is_dialect = |read: &Read| {
        let Meaning::Token(word, _) = read.meaning else { return false };
        let (text, is_supplied) = (lexicon[word].key.as_str(), read.glyphs.is_empty());
        let is_dialect = match text {
            "(" if section == "SUBTYPE" => {
                lacks_brackets = is_supplied;
                is_supplied
            }
            ")" if section == "SUBTYPE" => is_supplied && lacks_brackets,
            ";" => is_supplied && (section == "WHERE" || previous.starts_with("END_")),
            _ => false,
        };
        if matches!(text, "SUBTYPE" | "WHERE") || (text == ";" && section == "SUBTYPE") {
            section = text;
        }
        previous = text;
        is_dialect
    };
    reads.iter().map(is_dialect).collect()
}
