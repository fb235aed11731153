//! The keywords that open and close a block, however they are misread.

use std::ops::Range;

use express_syntax::is_reserved;

use super::glyph::{Gap, Glyph, Likeness, distance_up_to, likeness, shapes, starts_word, word_end};
use crate::costs;

/// A kind of block, named by the keyword that opens it.
pub(super) type Opener = &'static str;

const DECLARATIONS: &[Opener] =
    &["ENTITY", "TYPE", "FUNCTION", "RULE", "PROCEDURE", "SUBTYPE_CONSTRAINT", "CONSTANT"];
pub(super) const CLAUSES: &[Opener] = &["SCHEMA", "USE", "REFERENCE"];
pub(super) const ALGORITHMS: &[Opener] = &["FUNCTION", "RULE", "PROCEDURE"];
const STATEMENTS: &[&str] = &["IF", "CASE", "REPEAT", "LOCAL", "ALIAS"];
const CLOSERS: &[&str] = &[
    "END_ENTITY",
    "END_TYPE",
    "END_FUNCTION",
    "END_RULE",
    "END_PROCEDURE",
    "END_SUBTYPE_CONSTRAINT",
    "END_CONSTANT",
    "END_IF",
    "END_CASE",
    "END_REPEAT",
    "END_LOCAL",
    "END_ALIAS",
    "END_SCHEMA",
];
const LONGEST_KEYWORD: usize = "END_SUBTYPE_CONSTRAINT".len();

pub(super) struct Closer {
    /// What it closes.
    pub opener: Opener,
    pub glyphs: Range<usize>,
    pub damage: usize,
}

/// The damage up to which a closing keyword is beyond doubt.
pub(super) const CLEAR_CLOSER: usize = 2;

/// Every word that may open or close a block.
pub(super) fn keywords(glyphs: &[Glyph]) -> (Vec<(Opener, Range<usize>)>, Vec<Closer>) {
    let (mut openers, mut closers) = (Vec::new(), Vec::new());
    let mut at = 0;
    while at < glyphs.len() {
        if !starts_word(glyphs, at) {
            at += 1;
        } else if let Some(closer) = closer_at(glyphs, at) {
            at = closer.glyphs.end;
            closers.push(closer);
        } else {
            openers.extend(opener_at(glyphs, at));
            at = word_end(glyphs, at);
        }
    }
    (openers, closers)
}

pub(super) fn is_capitals(word: &str) -> bool {
    word.bytes().filter(u8::is_ascii_lowercase).count() * costs::LETTERS_PER_SMALL <= word.len()
}

pub(super) fn resembles(word: &str, keyword: &str) -> bool {
    let slack = keyword.len() / 2 - 1;
    word.eq_ignore_ascii_case(keyword)
        || (word.len().abs_diff(keyword.len()) <= 2
            && is_capitals(word)
            && !is_reserved(word)
            && distance_up_to(word, keyword, slack).is_some())
}

pub(super) fn opener_at(glyphs: &[Glyph], start: usize) -> Option<(Opener, Range<usize>)> {
    let end = word_end(glyphs, start);
    let word = shapes(&glyphs[start..end.min(start + 2 * LONGEST_KEYWORD)]);
    if let Some(opener) =
        DECLARATIONS.iter().chain(CLAUSES).find(|keyword| resembles(&word, keyword))
    {
        return Some((opener, start..end));
    }
    let is_glued =
        |keyword: &&Opener| word.strip_prefix(**keyword).is_some_and(|name| !is_capitals(name));
    let opener = DECLARATIONS.iter().find(is_glued).filter(|_| glyphs[start].gap >= Gap::Cell)?;
    Some((opener, start..start + opener.len()))
}

/// The closing keyword nearest to the one to three pieces at `start`.
pub(super) fn closer_at(glyphs: &[Glyph], start: usize) -> Option<Closer> {
    let head = shapes(&glyphs[start..glyphs.len().min(start + 6)]);
    let is_plain = head.get(..3).is_some_and(|end| end.eq_ignore_ascii_case("END"));
    if !is_plain
        && (!is_capitals(&head)
            || (start > 0 && glyphs[start].gap == Gap::None && glyphs[start - 1].shape != b';'))
    {
        return None;
    }
    if !is_plain
        && is_reserved(&shapes(
            &glyphs[start..word_end(&glyphs[..glyphs.len().min(start + LONGEST_KEYWORD)], start)],
        ))
    {
        return None;
    }
    // Whatever else is lost of `END_`, one of its letters is left.
    let is_trace =
        |shape: u8| b"END".iter().any(|&letter| likeness(shape, letter) <= Likeness::Twin);
    if !head.bytes().take(4).any(is_trace) {
        return None;
    }
    let ends = (start + 1..=glyphs.len().min(start + LONGEST_KEYWORD + 2))
        .take_while(|&end| end == start + 1 || glyphs[end - 1].gap <= Gap::Space)
        .take_while(|&end| {
            glyphs[end - 1].shape != b';'
                && (end <= start + 3 || !shapes(&glyphs[end - 3..end]).eq_ignore_ascii_case("END"))
        })
        .filter(|&end| {
            end - start >= 5 && glyphs[end - 1].is_word() && word_end(glyphs, end - 1) == end
        });
    let mut best: Option<Closer> = None;
    for end in ends.take(3) {
        let printed = shapes(&glyphs[start..end]);
        let ends_line =
            glyphs.get(end).is_none_or(|next| next.gap >= Gap::Cell || b";:".contains(&next.shape));
        let is_capitals = is_capitals(&printed);
        // The exact keyword is found without weighing the others.
        let exact = CLOSERS.iter().position(|keyword| *keyword == printed);
        for &keyword in &CLOSERS[exact.map_or(0..CLOSERS.len(), |index| index..index + 1)] {
            let opener = &keyword["END_".len()..];
            let slack = match (is_capitals, ends_line) {
                (true, true) => opener.len(),
                (true, false) => CLEAR_CLOSER + 1,
                (false, _) => usize::from(glyphs.get(end).is_some_and(|next| next.shape == b';')),
            };
            if printed.len().abs_diff(keyword.len()) * 2 > slack + 1 {
                continue;
            }
            if let Some(damage) = distance_up_to(&printed, keyword, slack)
                && best.as_ref().is_none_or(|best| damage < best.damage)
            {
                best = Some(Closer { opener, glyphs: start..end, damage });
            }
        }
    }
    best.filter(|closer| !STATEMENTS.contains(&closer.opener))
}
