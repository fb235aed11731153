//! The differences between a transcript and its print, as edits on the original page.

use express_syntax::TextRange;
use express_syntax::format::Replacement;

use crate::costs;
use crate::decode::transcript::{Piece, Sort, Transcript};
use crate::page::glyph::{Gap, Glyph, is_word_byte, printed};
use crate::page::{blank_between, cover, text};

/// What kind of token is damaged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    Name,
    Keyword,
    Punctuation,
    /// A mark that printed editions leave out or set otherwise, on purpose.
    Dialect,
    /// Text that has no likely reading, and is left as it is.
    Unreadable,
}

/// What is wrong with the print of an [`Edit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misprint<'e> {
    Unreadable,
    /// After `SUBTYPE OF`.
    LacksBrackets,
    LacksSemicolon,
    /// A word processor has made curly quotes or a dash of plain marks.
    Typeset,
    /// It is a line that has slipped out of its declaration.
    Displaced,
    Stray,
    LostAfter(&'e str),
    LostBefore(&'e str),
    Misread,
}

/// One place where a page is read as something other than what is printed.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub damage: Damage,
    /// The place on the page.
    pub range: TextRange,
    pub printed: String,
    pub reading: String,
    /// From 0 to 1.
    pub confidence: f32,
    pub changes: Vec<Replacement>,
}

impl Edit {
    pub(crate) fn unreadable(glyphs: &[Glyph]) -> Self {
        let (damage, range) = (Damage::Unreadable, cover(glyphs));
        Self {
            damage,
            range,
            printed: printed(glyphs),
            reading: String::new(),
            confidence: 0.0,
            changes: Vec::new(),
        }
    }

    /// Whether the edit may be made without being looked at.
    pub fn is_safe(&self) -> bool {
        self.confidence >= costs::SAFE
    }

    pub fn is_unreadable(&self) -> bool {
        self.damage == Damage::Unreadable
    }

    fn is_typeset(&self) -> bool {
        let inside = self.printed.strip_prefix(['‘', '’']).and_then(|it| it.strip_suffix('’'));
        (self.printed == "–" && self.reading == "-")
            || inside.is_some_and(|it| self.reading == format!("'{it}'"))
    }

    pub fn misprint(&self) -> Misprint<'_> {
        if self.is_unreadable() {
            Misprint::Unreadable
        } else if self.damage == Damage::Dialect {
            if self.is_typeset() {
                Misprint::Typeset
            } else if self.reading.starts_with('(') {
                Misprint::LacksBrackets
            } else {
                Misprint::LacksSemicolon
            }
        } else if self.printed == self.reading {
            Misprint::Displaced
        } else if self.reading.is_empty() {
            Misprint::Stray
        } else if self.changes.iter().any(|change| !change.range.is_empty()) {
            Misprint::Misread
        } else if let Some(lost) = self.reading.strip_prefix(&self.printed) {
            Misprint::LostAfter(lost.trim())
        } else {
            Misprint::LostBefore(
                self.reading.strip_suffix(&self.printed).unwrap_or(&self.reading).trim(),
            )
        }
    }
}

pub(crate) fn edits(source: &str, transcript: &Transcript) -> Vec<Edit> {
    let page = Differences { source, transcript };
    let mut edits: Vec<Edit> = Vec::new();
    let mut open_bracket = None;
    let mut index = 0;
    for run in
        transcript.pieces.chunk_by(|one, next| one.glyphs.is_empty() && next.glyphs.is_empty())
    {
        let edit =
            if run[0].glyphs.is_empty() { Some(page.supplied(run)) } else { page.misread(index) };
        index += run.len();
        let Some(edit) = edit else { continue };
        match (run[0].sort, run[0].text.as_str(), open_bracket) {
            (Sort::Dialect, "(", _) => open_bracket = Some((edits.len(), index - run.len())),
            // The two brackets are one finding, since either alone mends nothing.
            (Sort::Dialect, ")", Some((opening, first))) => {
                let names: String = transcript.pieces[first..index]
                    .iter()
                    .map(|piece| piece.text.as_str())
                    .collect();
                let opening: &mut Edit = &mut edits[opening];
                opening.range = opening.range.cover(edit.range);
                opening.reading = names;
                opening.confidence = opening.confidence.min(edit.confidence);
                opening.changes.extend(edit.changes);
                continue;
            }
            _ => {}
        }
        edits.push(edit);
    }
    // Where nothing else is wrong, no scanner has been at work.
    if edits.iter().all(|edit| edit.damage == Damage::Dialect || edit.is_typeset()) {
        for edit in &mut edits {
            edit.damage = Damage::Dialect;
        }
    }
    for moved in &transcript.block.moved {
        page.gather_into_move(moved, &mut edits);
    }
    edits.extend(transcript.block.displaced.iter().map(|line| Edit::unreadable(line)));
    edits
}

struct Differences<'d> {
    source: &'d str,
    transcript: &'d Transcript,
}

impl Differences<'_> {
    fn misread(&self, index: usize) -> Option<Edit> {
        let pieces = &self.transcript.pieces;
        let (piece, glyphs) = (&pieces[index], self.transcript.glyphs(&pieces[index]));
        let is_word = |byte: Option<u8>| byte.is_some_and(is_word_byte);
        let follows_word = index > 0 && is_word(pieces[index - 1].text.bytes().next_back());
        let needs_space =
            follows_word && glyphs[0].gap == Gap::None && is_word(piece.text.bytes().next());
        let as_printed = text(self.source, glyphs);
        let letters =
            |text: &str| text.trim_matches(|mark: char| !mark.is_alphanumeric()).to_owned();
        let damage = match piece.sort {
            Sort::Aside => return None,
            Sort::Unreadable => return Some(Edit::unreadable(glyphs)),
            _ if as_printed == piece.text && !needs_space => return None,
            Sort::Keyword => Damage::Keyword,
            Sort::Name => Damage::Name,
            Sort::Value
                if piece.text.starts_with('\'') && letters(&as_printed) != letters(&piece.text) =>
            {
                Damage::Name
            }
            _ => Damage::Punctuation,
        };
        let replacement = if needs_space { format!(" {}", piece.text) } else { piece.text.clone() };
        let before = if needs_space { pieces[index - 1].text.as_str() } else { "" };
        Some(Edit {
            damage,
            range: cover(glyphs),
            printed: format!("{before}{}", printed(glyphs)),
            reading: format!("{before}{replacement}"),
            confidence: piece.confidence,
            changes: self.replace(piece, &replacement),
        })
    }

    /// Puts `text` in place of a piece's first stretch of glyphs and removes the others, which
    /// spares any markup or label among them.
    fn replace(&self, piece: &Piece, text: &str) -> Vec<Replacement> {
        let is_aside = |at: usize| {
            self.transcript.pieces.iter().any(|other| {
                other.text.is_empty() && other.sort != Sort::Speck && other.glyphs.contains(&at)
            })
        };
        let spans_lines =
            self.transcript.glyphs(piece).iter().skip(1).any(|glyph| glyph.gap >= Gap::Cell);
        let own = piece.glyphs.clone().filter(|&at| !spans_lines || !is_aside(at));
        let glyphs: Vec<Glyph> = own.map(|at| self.transcript.block.glyphs[at]).collect();
        let stretches = glyphs.chunk_by(|one, next| {
            blank_between(self.source, one, next).is_some_and(|blank| !blank.contains('\t'))
        });
        let mut text = Some(glyphs[0].escapes.apply(text));
        stretches
            .map(|stretch| Replacement {
                range: cover(stretch),
                text: text.take().unwrap_or_default(),
            })
            .collect()
    }

    /// Tokens that are missing at one place. They cling to the token before, unless they open something.
    fn supplied(&self, run: &[Piece]) -> Edit {
        let (glyphs, at) = (&self.transcript.block.glyphs, run[0].glyphs.start);
        let opens = at < glyphs.len()
            && (at == 0 || run.iter().all(|piece| matches!(piece.text.as_str(), "(" | "[" | "{")));
        let neighbour = self.neighbour(if opens { at } else { at - 1 });
        let spaced = |piece: &Piece| match piece.text.as_str() {
            text @ ("(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | "." | "\\" | "?") => {
                text.to_owned()
            }
            text => format!(" {text}"),
        };
        let mut text: String = run.iter().map(spaced).collect();
        if text.ends_with(char::is_alphabetic)
            && glyphs.get(at).is_some_and(|next| next.gap == Gap::None)
        {
            text.push(' ');
        }
        let (range, shown) = (cover(neighbour), printed(neighbour));
        let is_dialect = run[0].sort == Sort::Dialect;
        Edit {
            damage: if is_dialect {
                Damage::Dialect
            } else if run.iter().any(|piece| piece.sort == Sort::Keyword) {
                Damage::Keyword
            } else {
                Damage::Punctuation
            },
            range,
            reading: if opens { format!("{text}{shown}") } else { format!("{shown}{text}") },
            printed: shown,
            confidence: run.iter().map(|piece| piece.confidence).fold(1.0, f32::min),
            changes: vec![Replacement {
                range: TextRange::empty(if opens { range.start() } else { range.end() }),
                text: neighbour[0].escapes.apply(&text),
            }],
        }
    }

    /// The glyphs of the piece that holds glyph `at`.
    fn neighbour(&self, at: usize) -> &[Glyph] {
        let pieces = &self.transcript.pieces;
        let piece = pieces
            .get(pieces.partition_point(|piece| piece.glyphs.end <= at))
            .filter(|piece| piece.glyphs.contains(&at));
        piece.map_or(&self.transcript.block.glyphs[at..=at], |piece| self.transcript.glyphs(piece))
    }

    /// One finding for a displaced line: it takes the place of those within the line, and moves it mended.
    fn gather_into_move(&self, moved: &std::ops::Range<usize>, edits: &mut Vec<Edit>) {
        let glyphs = &self.transcript.block.glyphs;
        let range = cover(&glyphs[moved.clone()]);
        let is_inside = |change: &Replacement| range.contains_range(change.range);
        let inside: Vec<Edit> =
            edits.extract_if(.., |edit| edit.changes.iter().any(is_inside)).collect();
        let (within, beyond): (Vec<&Replacement>, Vec<&Replacement>) =
            inside.iter().flat_map(|edit| &edit.changes).partition(|change| is_inside(change));
        let line = super::clean::apply(self.source, range, within).text;
        let place = TextRange::empty(glyphs[moved.start - 1].range.end());
        let shown = printed(&glyphs[moved.clone()]);
        edits.push(Edit {
            damage: Damage::Punctuation,
            range,
            reading: shown.clone(),
            printed: shown,
            confidence: inside.iter().map(|edit| edit.confidence).fold(costs::SAFE, f32::min),
            changes: beyond
                .into_iter()
                .cloned()
                .chain([
                    Replacement { range: place, text: format!(" {line}") },
                    Replacement { range, text: String::new() },
                ])
                .collect(),
        });
    }
}
