//! Numbers and strings, which no vocabulary lists.

use super::{Candidate, Candidates, LONGEST_NAME};
use crate::costs::{self, Cost};
use crate::language::grammar::GRAMMAR;
use crate::page::glyph::{FOREIGN, Gap, Glyph, Likeness, likeness, shapes, starts_word, word_end};
use crate::page::text;

const LONGEST_STRING: usize = 400;
/// Any foreign glyph may be a misread quotation mark, and on a rough page any mark. Trying every
/// pair would be slow.
const MOST_DOUBTFUL_ENDS: usize = 4;

impl Candidates<'_> {
    /// Each prefix of the number at `start` that is itself a number.
    pub(super) fn numbers(&mut self, start: usize, found: &mut Vec<Candidate>) {
        // On a clean page, even a twin is beyond the tolerance for marks.
        let shape = self.glyphs[start].shape;
        let is_lone = starts_word(self.glyphs, start) && word_end(self.glyphs, start) == start + 1;
        for digit in ["0", "1"]
            .into_iter()
            .filter(|it| is_lone && likeness(shape, it.as_bytes()[0]) == Likeness::Twin)
        {
            let damage = self.glyph_costs.misreadings(shape)[usize::from(digit.as_bytes()[0])];
            found.push(Candidate {
                word: self.lexicon.intern(digit),
                end: start + 1,
                damage,
                fits_string: false,
            });
        }
        let (mut spelling, mut damage) = (String::new(), 0.0);
        for (at, glyph) in self.glyphs.iter().enumerate().skip(start).take(LONGEST_NAME) {
            let follows_point = spelling.ends_with('.');
            let fits = match glyph.shape {
                b'0'..=b'9' => true,
                b'%' => spelling.is_empty(),
                b'.' => !spelling.is_empty() && !spelling.contains(['.', '%']),
                b'e' | b'E' => spelling.contains('.') && !spelling.contains(['e', 'E']),
                b'+' | b'-' => spelling.ends_with(['e', 'E']),
                _ => false,
            };
            if !fits || (at > start && glyph.gap != Gap::None && !follows_point) {
                return;
            }
            damage += if at > start { self.glyph_costs.gap(glyph.gap) } else { 0.0 };
            spelling.push(char::from(glyph.shape));
            let is_cut_short = self
                .glyphs
                .get(at + 1)
                .is_some_and(|next| next.gap == Gap::None && next.shape.is_ascii_digit());
            if (!is_cut_short || word_end(self.glyphs, at) == at + 2)
                && (glyph.shape.is_ascii_digit() || glyph.shape == b'.')
            {
                found.push(Candidate {
                    word: self.lexicon.intern(&spelling),
                    end: at + 1,
                    damage,
                    fits_string: false,
                });
            }
        }
    }

    /// Strings of free text. One that has lost a quotation mark can only be a single word.
    pub(super) fn strings(&mut self, start: usize, found: &mut Vec<Candidate>) {
        let glyphs = &self.glyphs[start..self.glyphs.len().min(start + LONGEST_STRING)];
        let glyph_costs = self.glyph_costs;
        let as_quote = |glyph: &Glyph| {
            Some(glyph_costs.misreadings(glyph.shape)[usize::from(b'\'')])
                .filter(|&cost| cost <= costs::PLAUSIBLE && !glyph.is_word())
        };
        let lost_quote = GRAMMAR
            .index_of("'")
            .and_then(|quote| glyph_costs.omitted(quote))
            .map_or(Cost::INFINITY, |cost| cost + costs::LOST_TEXT_QUOTE);
        let mut offer = |spelling: String, length: usize, damage: Cost| {
            found.push(Candidate {
                word: self.lexicon.intern(&spelling),
                end: start + length,
                damage,
                fits_string: false,
            });
        };
        if glyphs[0].shape == b'"' {
            offer("''".to_owned(), 1, costs::FUSED_QUOTES);
            let digits =
                glyphs[1..].iter().take_while(|glyph| glyph.shape.is_ascii_hexdigit()).count();
            if digits > 0
                && digits % 8 == 0
                && glyphs.get(digits + 1).is_some_and(|close| close.shape == b'"')
            {
                offer(shapes(&glyphs[..digits + 2]), digits + 2, 0.0);
            }
        }
        let is_foreign = |glyph: Option<&Glyph>| glyph.is_some_and(|it| it.shape == FOREIGN);
        if is_foreign(glyphs.first()) && is_foreign(self.glyphs[..start].last()) {
            return;
        }
        let opening = as_quote(&glyphs[0]);
        let first = usize::from(opening.is_some());
        let (mut damage, mut is_one_word, mut at) = (opening.unwrap_or(lost_quote), true, first);
        let is_quote = |glyph: &Glyph| b"'\"".contains(&glyph.shape);
        let mut doubtful_ends = 0;
        while let Some(glyph) = glyphs.get(at) {
            let inside = || text(self.source, &glyphs[first..at]);
            if at > first
                && is_one_word
                && opening.is_some()
                && (!glyph.is_word() || glyph.gap != Gap::None)
            {
                offer(format!("'{}'", inside()), at, damage + lost_quote);
            }
            is_one_word &= at == 0 || glyph.gap == Gap::None;
            damage += if at > 0 && glyph.gap == Gap::Line { costs::WRAPPED_TEXT } else { 0.0 };
            let is_in_run = glyph.shape == FOREIGN && is_foreign(glyphs.get(at + 1));
            let closing =
                as_quote(glyph).filter(|_| !is_in_run && (opening.is_some() || is_one_word));
            let is_doubtful = glyph.shape == FOREIGN || !(is_quote(glyph) || is_quote(&glyphs[0]));
            doubtful_ends += usize::from(closing.is_some() && is_doubtful);
            if let Some(closing) = closing
                && (!is_doubtful || doubtful_ends <= MOST_DOUBTFUL_ENDS)
            {
                let whole = text(self.source, &glyphs[..=at]);
                let mut between = whole.chars();
                between.next_back();
                if opening.is_some() {
                    between.next();
                }
                offer(format!("'{}'", between.as_str()), at + 1, damage + closing);
                let is_doubled = glyph.printed == '\''
                    && glyphs
                        .get(at + 1)
                        .is_some_and(|next| next.printed == '\'' && next.gap == Gap::None);
                if is_doubled {
                    at += 1;
                } else if glyph.shape == b'\'' {
                    return;
                }
            }
            is_one_word &= glyph.is_word() || glyph.shape == b'-';
            if opening.is_none() && !is_one_word {
                return;
            }
            at += 1;
        }
    }
}
