//! Undoes the changes that a block did not need. The search can change text that was correct, so a
//! change is kept only if the print shows a sign of misreading there, or does not parse without it.

use std::ops::Range;

use express_syntax::{SyntaxKind, is_reserved};

use rustc_hash::FxHashSet;

use super::glyph_costs::GlyphCosts;
use super::transcript::{Piece, Sort, Transcript};
use crate::costs;
use crate::detect::verbatim::{parses, printed_tokens};
use crate::language::lexicon::Lexicon;
use crate::language::outline::qualified_name;
use crate::language::role::Kinds;
use crate::language::scope::Scope;
use crate::language::slips::slips;
use crate::language::spelling::{is_filled, is_identifier};
use crate::page::glyph::{Gap, Glyph, distance, is_word_byte, word_end};
use crate::page::text;

/// Each try parses the whole block. A block gets this many, or as many as make this many glyphs.
const LEAST_TRIES: usize = 8;
const MOST_GLYPHS_PARSED: usize = 500_000;

#[derive(Clone, Copy, PartialEq)]
enum Change {
    None,
    /// Has a reason of its own, which the parser cannot see.
    Warranted,
    /// Stays only if the block does not parse without it.
    Questioned,
}

pub(super) struct Restorer<'r> {
    pub source: &'r str,
    pub scope: &'r Scope<'r>,
    pub lexicon: &'r Lexicon,
    pub glyph_costs: &'r GlyphCosts,
    /// The print of each name that the searched blocks declare, in capitals.
    pub declared: FxHashSet<String>,
    /// See [`prints_open_bounds`].
    pub prints_open_bounds: bool,
}

impl Restorer<'_> {
    pub(super) fn restore(&self, transcript: &mut Transcript) {
        if !transcript.placed.is_empty() {
            return;
        }
        let mut tries = LEAST_TRIES.max(MOST_GLYPHS_PARSED / transcript.block.glyphs.len());
        let names: Vec<usize> = (0..transcript.pieces.len())
            .filter(|&at| {
                transcript.pieces[at].sort == Sort::Name
                    && self.change(transcript, at) == Change::Questioned
            })
            .collect();
        // One name parses like another, so a long block need not spend its tries on them.
        for &at in names.iter().filter(|_| names.len() >= LEAST_TRIES) {
            let piece = &transcript.pieces[at];
            let printed = text(self.source, transcript.glyphs(piece));
            if is_identifier(&printed) {
                transcript.pieces[at] = Piece::certain(Sort::Name, printed, piece.glyphs.clone());
            }
        }
        // Two changes may hold each other up, as the quotes of a string do, so the widest go first.
        for stretches in [adjoining_clauses, clauses, runs] {
            let changes: Vec<Change> =
                (0..transcript.pieces.len()).map(|index| self.change(transcript, index)).collect();
            if !changes.contains(&Change::Questioned) {
                return;
            }
            for stretch in stretches(&transcript.pieces, &changes).into_iter().rev() {
                let changes = &changes[stretch.clone()];
                if tries > 0
                    && changes.contains(&Change::Questioned)
                    && !changes.contains(&Change::Warranted)
                {
                    tries -= 1;
                    let stretch = with_cut_names(transcript, stretch);
                    try_print(self.source, transcript, stretch);
                }
            }
        }
    }

    fn change(&self, transcript: &Transcript, index: usize) -> Change {
        let piece = &transcript.pieces[index];
        let glyphs = transcript.glyphs(piece);
        let printed = text(self.source, glyphs);
        let is_qualified = || {
            printed.contains('.') && printed.split('.').all(|it| it.len() > 2 && self.resolves(it))
        };
        let is_warranted = match piece.sort {
            Sort::Unreadable => false,
            _ if printed == piece.text => return Change::None,
            Sort::Dialect => true,
            Sort::Name if is_qualified() => false,
            // The parser reads past letters of other scripts, and underscores that only fill a gap.
            Sort::Name | Sort::Keyword if !printed.is_ascii() || is_filled(&printed) => true,
            // A label would parse as a rule of its own.
            Sort::Mark
                if piece.text == ":"
                    && index > 0
                    && self.scope.kinds(&transcript.pieces[index - 1].text) == Kinds::LABEL =>
            {
                true
            }
            Sort::Name if transcript.block.label_name.as_ref() == Some(&piece.text) => true,
            _ if changes_a_value(glyphs, piece) => false,
            // Only a dirty page has much that is misread and yet parses.
            _ => self.glyph_costs.is_dirty || self.is_wrong(&printed, piece, transcript),
        };
        if is_warranted { Change::Warranted } else { Change::Questioned }
    }

    /// Whether `printed` is evidently wrong, even if it parses.
    fn is_wrong(&self, printed: &str, piece: &Piece, transcript: &Transcript) -> bool {
        if let Some(names) = qualified_name(&piece.text) {
            // Published strings have typing mistakes of their own, which no compiler finds.
            let is_spaced = printed.contains(". ");
            let printed = printed.trim_matches('\'').replace(". ", ".");
            let is_mended = |(printed, name): (&str, &str)| {
                let is_scanners = is_spaced || slips(printed.as_bytes(), name.as_bytes()).is_some();
                self.resolves(name)
                    && (printed == name
                        || (is_scanners && self.is_misread(printed, name, transcript)))
            };
            return printed.matches('.').count() == names.matches('.').count()
                && printed.split('.').zip(names.split('.')).all(is_mended);
        }
        match (printed.as_bytes(), piece.text.as_bytes()) {
            _ if piece.sort == Sort::Name => self.is_misread(printed, &piece.text, transcript),
            _ if is_identifier(printed) => {
                !self.scope.is_on_page(printed)
                    && !piece.text.is_empty()
                    && distance(printed, &piece.text) <= costs::CLEAN_NAME_DISTANCE
            }
            (b"7", b"?") => self.glyph_costs.is_scanned || !self.prints_open_bounds,
            (b"-", b"=") => true,
            (&[digit], b"?") => self.glyph_costs.makes_of_bounds(digit),
            (&[shape @ b'0'..=b'9'], &[digit @ b'0'..=b'9']) => {
                self.glyph_costs.confuses(shape, digit)
            }
            _ => false,
        }
    }

    fn is_misread(&self, printed: &str, name: &str, transcript: &Transcript) -> bool {
        let is_word = printed.bytes().all(is_word_byte) && printed.contains(char::is_alphabetic);
        if !is_word || self.resolves(printed) {
            return false;
        }
        let is_slip = slips(printed.as_bytes(), name.as_bytes()).is_some();
        let digits = |text: &str| text.bytes().filter(u8::is_ascii_digit).count();
        let mends_digit = is_slip
            && (digits(name) > digits(printed) || (digits(name) > 0 && name.len() < printed.len()));
        let is_near = self.resolves(name) && distance(printed, name) <= costs::CLEAN_NAME_DISTANCE;
        if self.declared.contains(&printed.to_ascii_uppercase()) {
            let is_close = is_slip || (is_near && name.len() >= costs::CLEAN_NAME_LENGTH);
            let count = |name: &str| transcript.pieces.iter().filter(|it| it.text == name).count();
            let is_in_series =
                || count(&name.replace('1', "2")) > 0 && count(name) < costs::AUTHORS_PRINTINGS;
            return (mends_digit && is_in_series()) || (is_close && self.lexicon.is_trusted(name));
        }
        mends_digit || (is_slip && self.resolves(name)) || (is_near && self.scope.is_complete)
    }

    fn resolves(&self, name: &str) -> bool {
        self.scope.kinds(name) != Kinds::NONE
    }
}

fn clauses(pieces: &[Piece], _: &[Change]) -> Vec<Range<usize>> {
    ranges(pieces.split_inclusive(|piece| piece.text == ";").map(<[_]>::len))
}

fn adjoining_clauses(pieces: &[Piece], changes: &[Change]) -> Vec<Range<usize>> {
    let is_questioned =
        |clause: &Range<usize>| changes[clause.clone()].contains(&Change::Questioned);
    let clauses = clauses(pieces, changes);
    let groups = clauses.chunk_by(|one, next| is_questioned(one) && is_questioned(next));
    groups.filter(|it| it.len() > 1).map(|it| it[0].start..it[it.len() - 1].end).collect()
}

fn runs(_: &[Piece], changes: &[Change]) -> Vec<Range<usize>> {
    ranges(changes.chunk_by(|one, next| one == next).map(<[_]>::len))
}

fn ranges(lengths: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let mut end = 0;
    let range = |length: usize| {
        end += length;
        end - length..end
    };
    lengths.map(range).collect()
}

/// A mark that was supplied inside a printed word has cut it into two names. The print can only be
/// tried with both of them.
fn with_cut_names(transcript: &Transcript, stretch: Range<usize>) -> Range<usize> {
    let Transcript { pieces, block, .. } = transcript;
    let wider = stretch.start.saturating_sub(1)..stretch.end + 1;
    let Some([first, mark, second]) = pieces.get(wider.clone()) else { return stretch };
    let is_cut = mark.glyphs.is_empty()
        && [first, second].iter().all(|it| it.sort == Sort::Name)
        && word_end(&block.glyphs, first.glyphs.start) == second.glyphs.end;
    if is_cut && stretch.len() == 1 { wider } else { stretch }
}

/// Whether the page has a bound such as `[1:?]`, which shows that its `?` can be told from a `7`.
pub(super) fn prints_open_bounds(source: &str) -> bool {
    source.split(['?', '？']).skip(1).any(|rest| rest.trim_start().starts_with([']', '］']))
}

/// Puts the print in place of the pieces in `stretch`, if the block then parses.
fn try_print(source: &str, transcript: &mut Transcript, stretch: Range<usize>) {
    let pieces = &transcript.pieces;
    let glyphs = pieces[stretch.clone()].iter().map(|piece| piece.glyphs.clone());
    let Some(glyphs) = glyphs.reduce(|all, one| all.start.min(one.start)..all.end.max(one.end))
    else {
        return;
    };
    let Some(tokens) = printed_tokens(source, &transcript.block.glyphs, glyphs) else { return };
    let piece = |(kind, text, glyphs): (SyntaxKind, String, Range<usize>)| {
        let sort = match kind {
            _ if is_reserved(&text) => Sort::Keyword,
            SyntaxKind::Ident => Sort::Name,
            _ => Sort::Value,
        };
        Piece::certain(sort, text, glyphs)
    };
    let printed: Vec<Piece> = tokens.into_iter().map(piece).collect();
    let all = pieces[..stretch.start].iter().chain(&printed).chain(&pieces[stretch.end..]);
    if parses(&all.flat_map(|piece| [piece.text.as_str(), " "]).collect::<String>()) {
        transcript.pieces.splice(stretch, printed);
    }
}

/// Whether a minus sign is dropped, or two numbers are made one. No habit of a page is reason for that.
fn changes_a_value(printed: &[Glyph], piece: &Piece) -> bool {
    let is_parting = |pair: &[Glyph]| pair[0].shape == b',' && pair[1].gap != Gap::None;
    match piece.text.as_str() {
        "" | "(" | "[" | "," | ":=" => {
            printed.len() > piece.text.len() && printed[printed.len() - 1].shape == b'-'
        }
        text => {
            text.starts_with(|first: char| first.is_ascii_digit())
                && printed.windows(2).any(is_parting)
        }
    }
}
