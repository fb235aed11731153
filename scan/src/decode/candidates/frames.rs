//! Names that stand whole between the marks of a declaration, as in `; Name : Type ;`.
//!
//! These are what an edition changes on purpose, and a new name may be like a known one by chance.
//! So however poor the scan, such a name is never cut up, and only a close match replaces it.
//! Nor is a string cut up that stands whole between its quotes.

use express_syntax::is_reserved;

use super::{Candidate, Candidates, LONGEST_NAME};
use crate::costs;
use crate::language::lexicon::Class;
use crate::language::role::Kinds;
use crate::language::slips::slips;
use crate::language::spelling::{parts, without_filler};
use crate::page::glyph::{Gap, Glyph, distance, member_name_end, shapes, starts_word, word_end};

#[derive(Clone, Copy, PartialEq)]
enum Frame {
    /// Opens a clause, before its colon.
    Member,
    /// Closes a clause, after its colon or a keyword.
    Type,
}

impl Candidates<'_> {
    /// Drops the candidates at `start` that would cut or replace a framed word.
    pub(super) fn respect_frame(&self, start: usize, found: &mut Vec<Candidate>) {
        let mut in_word =
            (0..=start).rev().take(LONGEST_NAME).take_while(|&at| self.glyphs[at].is_word());
        let Some(first) = in_word.find(|&at| starts_word(self.glyphs, at)) else { return };
        let Some(frame) = frame(self.glyphs, first) else { return };
        // What the checker refused was not read as a declaration, and so has no frame.
        if frame == Frame::Member && self.advice.objections_at(&(first..first + 1)).next().is_some()
        {
            return;
        }
        if first < start {
            return found.clear();
        }
        let end = word_end(self.glyphs, start);
        let printed = shapes(&self.glyphs[start..end]);
        let printed = without_filler(&printed);
        found.retain(|candidate| match self.lexicon[candidate.word].class {
            Class::Name => candidate.end == end && self.is_close(printed, frame, candidate),
            _ => candidate.end >= end,
        });
    }

    /// Whether no quote can be missing before the glyph at `position`.
    pub(in crate::decode) fn is_in_whole_string(&self, position: usize) -> bool {
        self.in_whole_string.get(position) == Some(&true)
    }

    pub(super) fn cuts_string(&self, start: usize, candidate: &Candidate) -> bool {
        let word = &self.lexicon[candidate.word];
        match word.class {
            Class::Text => self.is_in_whole_string(start) || self.is_in_whole_string(candidate.end),
            _ => {
                word.key == "'"
                    && self.is_in_whole_string(start)
                    && self.glyphs[start].shape != b'\''
            }
        }
    }

    fn is_close(&self, printed: &str, frame: Frame, candidate: &Candidate) -> bool {
        let word = &self.lexicon[candidate.word];
        let name = word.spelling.as_str();
        if word.known == Kinds::ITEM {
            return candidate.damage == 0.0;
        }
        if slips(printed.as_bytes(), name.as_bytes()).is_some() {
            return true;
        }
        let is_plural = frame == Frame::Member && printed.strip_suffix('s') == Some(name);
        if is_plural || differs_by_a_word(printed, name) {
            return false;
        }
        // Types share a prefix, which says nothing of which one is meant.
        let prefix = parts(name).next().filter(|_| frame == Frame::Type).unwrap_or_default();
        let is_word = printed.bytes().all(|byte| !byte.is_ascii_digit());
        let Some(printed) = printed.strip_prefix(prefix).filter(|_| is_word) else { return true };
        let name = &name[prefix.len()..];
        let most = if self.vocabularies.local_words.contains(&candidate.word) {
            costs::FRAMED_LOCAL
        } else if word.known == Kinds::NONE && self.lexicon.is_familiar {
            0.0
        } else if parts(name).nth(1).is_some() {
            costs::FRAMED_COMPOUND
        } else {
            costs::FRAMED_WORD
        };
        distance(printed, name) as f32 <= most * name.len() as f32
    }
}

/// For each glyph, whether it is the text or the closing quote of a string that is printed whole.
/// Such a string hugs its text, which is on one line and holds nothing that only code has.
pub(super) fn whole_strings(glyphs: &[Glyph]) -> Vec<bool> {
    let mut inside = vec![false; glyphs.len()];
    let quotes: Vec<usize> = (0..glyphs.len()).filter(|&at| glyphs[at].shape == b'\'').collect();
    let joins_words = |at: usize| {
        let is_joined = |next: &Glyph| next.gap == Gap::None;
        at > 0
            && glyphs[at - 1].is_word()
            && is_joined(&glyphs[at])
            && glyphs.get(at + 1).is_some_and(|next| next.is_word() && is_joined(next))
    };
    for pair in quotes.windows(2) {
        let (open, close) = (pair[0], pair[1]);
        let text = &glyphs[open + 1..close];
        let [first, .., last] = text else { continue };
        let is_hugged = first.is_word()
            && first.gap == Gap::None
            && last.is_word()
            && glyphs[close].gap == Gap::None;
        let is_text =
            |it: &Glyph| it.gap < Gap::Cell && (it.is_word() || b"-./:".contains(&it.shape));
        let is_keyword = |word: String| is_reserved(&word) && !word.contains(char::is_lowercase);
        let words = || text.chunk_by(|_, next| next.gap == Gap::None).map(shapes);
        let is_whole = is_hugged
            && !joins_words(open)
            && !joins_words(close)
            && text.iter().all(is_text)
            && !words().any(is_keyword);
        inside[open + 1..=close].fill(is_whole);
    }
    inside
}

fn frame(glyphs: &[Glyph], start: usize) -> Option<Frame> {
    if !glyphs[start].shape.is_ascii_alphabetic() {
        return None;
    }
    let end = word_end(glyphs, start);
    // A run of capitals may be a keyword that has lost its space.
    let is_shouted = |three: &[Glyph]| three.iter().all(|it| it.shape.is_ascii_uppercase());
    if glyphs[start..end].windows(3).any(is_shouted) {
        return None;
    }
    let follows = |text: &str| {
        start.checked_sub(text.len()).is_some_and(|at| shapes(&glyphs[at..start]) == text)
    };
    let is_after_type_mark = [":", "OPTIONAL", "OPTIONAL.", "OF"].into_iter().any(follows);
    let is_apart = glyphs[start].gap != Gap::None && glyphs[start].shape.is_ascii_uppercase();
    if is_after_type_mark {
        // With a small letter close behind it, a semicolon may be a letter itself.
        let is_inside = glyphs
            .get(end + 1)
            .is_some_and(|next| next.gap == Gap::None && next.shape.is_ascii_lowercase());
        return (glyphs.get(end)?.shape == b';' && !is_inside).then_some(Frame::Type);
    }
    member_name_end(glyphs, start).filter(|_| follows(";") || is_apart).map(|_| Frame::Member)
}

/// Whether `printed` is `name` with one word added or exchanged. A scanner only misreads letters.
fn differs_by_a_word(printed: &str, name: &str) -> bool {
    let (printed, name): (Vec<&str>, Vec<&str>) = (parts(printed).collect(), parts(name).collect());
    let (mut printed, mut name) = (&printed[..], &name[..]);
    let words = name.len();
    while !name.is_empty() && printed.first() == name.first() {
        (printed, name) = (&printed[1..], &name[1..]);
    }
    while !name.is_empty() && printed.last() == name.last() {
        (printed, name) = (&printed[..printed.len() - 1], &name[..name.len() - 1]);
    }
    match (printed, name) {
        ([added], []) => added.len() > 1,
        ([one], [other]) => words > 1 && distance(one, other) > other.len().max(one.len()),
        _ => false,
    }
}
