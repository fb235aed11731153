//! How far each piece of a transcript may be trusted. Agreement says only that the search saw no
//! rival, and it does not see all. So a piece is also a guess wherever a rival is easy to imagine.

use super::reads::{Meaning, Read};
use crate::costs::{self, Cost};
use crate::language::grammar::Terminal;
use crate::language::lexicon::{Class, Lexicon, Word};
use crate::language::outline::Declaration;
use crate::language::role::Kinds;
use crate::language::slips::slips;
use crate::page::glyph::{Gap, Glyph, Likeness, distance, is_word_byte, likeness, shapes};

/// The marks that could stand in each other's place.
const OPERATORS: [&str; 13] =
    ["=", "<>", "<", ">", "<=", ">=", ":=:", ":<>:", "+", "-", "*", "/", "**"];

pub(super) struct Judge<'j> {
    pub lexicon: &'j Lexicon,
    pub namesake: Option<Declaration<'j, 'j>>,
}

impl Judge<'_> {
    /// From 0 to 1.
    pub(super) fn confidence(&self, read: &Read, printed: &[Glyph]) -> f32 {
        let (most, length) = match read.meaning {
            Meaning::Token(word, terminal) => {
                let word = &self.lexicon[word];
                (self.ceiling(read, word, terminal, printed), word.key.len())
            }
            _ => (1.0, 0),
        };
        let intact = (-read.damage
            / (costs::RUINOUS_DAMAGE * (length as Cost + costs::SPARE_LETTERS)))
            .exp();
        (read.agreement.powi(costs::AGREEMENT_POWER) * intact * most)
            .max(read.agreement * intact * most.min(costs::GUESS))
    }

    /// Whether the last of `reads` is a mark that is lost at the end of a line, after a name that
    /// nothing else vouches for. More than the mark may be lost there.
    pub(super) fn may_be_cropped(&self, reads: &[Read], glyphs: &[Glyph]) -> bool {
        let [.., Read { meaning: Meaning::Token(word, _), .. }, mark] = reads else { return false };
        let word = &self.lexicon[*word];
        mark.glyphs.is_empty()
            && glyphs.get(mark.glyphs.start).is_some_and(|next| next.gap == Gap::Line)
            && word.class == Class::Name
            && word.known == Kinds::NONE
            && word.printings <= 1
    }

    fn ceiling(&self, read: &Read, word: &Word, terminal: Terminal, printed: &[Glyph]) -> f32 {
        let (shapes, text) = (shapes(printed), word.key.as_str());
        let is_sure = match word.class {
            Class::Name if read.margin.is_some() => false,
            Class::Name => {
                let distance = distance(&shapes, text) as f32;
                let length = text.len() as f32 + costs::SPARE_LETTERS / 2.0;
                if read.damage > costs::RUIN && distance > costs::RUINED_LETTER * length {
                    return costs::CONJECTURE;
                }
                self.is_sure_name(read, word, terminal, printed)
            }
            Class::Text => {
                let is_quote =
                    |glyph: Option<&Glyph>| glyph.is_some_and(|it| b"'\"".contains(&it.shape));
                is_quote(printed.first()) && is_quote(printed.last())
            }
            Class::Number => {
                let is_alike = |(shape, digit)| likeness(shape, digit) <= Likeness::Twin;
                // A small letter may well be a variable.
                shapes.len() == text.len()
                    && !shapes.contains(char::is_lowercase)
                    && shapes.bytes().zip(text.bytes()).all(is_alike)
            }
            Class::Literal(_) => self.is_sure_literal(&shapes, text),
        };
        if is_sure { 1.0 } else { costs::GUESS }
    }

    fn is_sure_name(
        &self,
        read: &Read,
        word: &Word,
        terminal: Terminal,
        printed: &[Glyph],
    ) -> bool {
        // A name in pieces is counted as one printing of the whole.
        let own_printing = i32::from(printed.iter().skip(1).any(|glyph| glyph.gap == Gap::Space));
        if word.known == Kinds::NONE && word.printings <= own_printing && read.damage > 0.0 {
            return false;
        }
        let shapes = shapes(printed);
        let is_evident = slips(shapes.as_bytes(), word.key.as_bytes()).is_some();
        // A dot may be meant, and a digit that is read twice may be two.
        let is_plain = !printed
            .windows(2)
            .any(|pair| pair[0].shape == b'.' && word.key.contains('_') && pair[1].is_word())
            && (word.known != Kinds::LABEL
                || shapes.len() == word.key.len() && !word.key.ends_with("11"));
        let is_quoted = matches!(terminal, Terminal::Name(role) if role.quoted);
        let is_in_namesake = self.namesake.unwrap_or_default().iter().any(|token| {
            token.is(&word.key)
                || (is_quoted && token.text.split(['\'', '.']).any(|it| it == word.key))
        });
        let is_near =
            distance(&shapes, &word.key) as f32 <= costs::SURE_LETTER * word.key.len() as f32;
        // A mark that clings to a name may be its last letter, or code.
        let is_cropped = printed.last().is_some_and(|last| !last.is_word() && last.shape != b'.')
            && shapes.len() > word.key.len();
        (is_evident && is_plain && !is_cropped) || (is_in_namesake && is_near)
    }

    fn is_sure_literal(&self, printed: &str, text: &str) -> bool {
        let mut once = printed.as_bytes().to_vec();
        once.dedup();
        match (printed, text) {
            ("", _) => {
                text.starts_with(char::is_alphabetic) || [";", ":", ",", ".", "'"].contains(&text)
            }
            ("2", "?") => false,
            (_, "?") => printed == text || self.lexicon.is_familiar,
            ("-", "=") => true,
            (_, ".") => !printed.contains(';'),
            // A letter for a bracket or a quote may as well be a letter, with the mark lost.
            (_, "(" | ")" | "[" | "]" | "'") => {
                !printed.bytes().any(is_word_byte) && (text != "'" || !printed.contains(['!', ':']))
            }
            _ if OPERATORS.contains(&text) => printed == text || once == text.as_bytes(),
            _ if text.starts_with(char::is_alphabetic) => {
                distance(printed, text) as f32 <= costs::SURE_LETTER * (text.len() + 1) as f32
            }
            _ => true,
        }
    }
}
