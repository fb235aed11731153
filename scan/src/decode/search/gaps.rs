//! Steps of the search that read no token from the print: a lost mark, and text that is not code.

use super::{Meaning, Search, Situation, literal};
use crate::costs::{self, Cost};
use crate::language::grammar::{GRAMMAR, Terminal};
use crate::language::lexicon::WordId;
use crate::page::glyph::{Gap, starts_word};

impl Situation {
    /// The cost of leaving out `mark` here, if printed editions do so.
    fn dialect(self, mark: &str) -> Option<Cost> {
        let [last, before, _] = self.history.map(literal);
        match mark {
            "(" if (before, last) == ("SUBTYPE", "OF") => Some(costs::DIALECT),
            ")" if self.lacks_brackets => Some(0.0),
            ";" if last.starts_with("END_") => Some(costs::DIALECT),
            _ => None,
        }
    }
}

impl Search<'_> {
    /// Supplies one missing mark or keyword after each node, if that stays under the node's ceiling.
    pub(super) fn supply(
        &mut self,
        position: usize,
        supplied: usize,
        open: Vec<(usize, Cost)>,
    ) -> Vec<usize> {
        let first_new = self.situations.len();
        let (expectations, glyphs) = (self.expectations, &self.block.glyphs);
        let is_at_end = position == glyphs.len();
        let squeeze = if !is_at_end && glyphs[position].is_word() && !starts_word(glyphs, position)
        {
            costs::SQUEEZE
        } else if !is_at_end && glyphs[position].gap == Gap::Line {
            costs::LOST_AT_EDGE
        } else {
            0.0
        };
        for (node, ceiling) in open {
            let situation @ Situation { state, history, .. } = self.situations[node];
            let room = ceiling - self.paths.cost(node);
            let mut next_token = None;
            for index in 0..self.automaton.state(state).open_moves().start {
                let step = &self.automaton.state(state).moves[index];
                let terminal @ Terminal::Literal(literal) = step.terminal else { continue };
                let Some(omitted) = self.glyph_costs.omitted(literal) else { continue };
                let text = GRAMMAR.literals[usize::from(literal)];
                // An upper bound is the only value that goes without saying.
                let fits = if is_at_end {
                    text.starts_with("END") || ")]}';".contains(text)
                } else if situation.lacks_brackets {
                    text == ")"
                } else if text == "'" {
                    !self.candidates.is_in_whole_string(position)
                } else {
                    text != "?" || self.follows(node, ":")
                };
                let dialect = situation.dialect(text);
                let squeeze = match text {
                    "," if squeeze > 0.0 => squeeze * costs::SQUEEZED_COMMA,
                    "," | "." => squeeze,
                    _ => squeeze.max(0.0),
                };
                let damage = (dialect.unwrap_or(omitted) + squeeze).max(0.0);
                if damage > room || !fits {
                    continue;
                }
                let next_token = next_token.get_or_insert_with(|| expectations.next_token(history));
                let word = WordId(u32::from(literal));
                let cost = damage + next_token.cost(word, terminal, step.cost);
                if cost <= room {
                    let mut to = self.after(node, index, word);
                    to.lacks_brackets |= text == "(" && dialect.is_some();
                    self.link(
                        node,
                        to,
                        supplied,
                        (position..position, Meaning::Token(word, terminal)),
                        damage,
                        cost,
                    );
                }
            }
        }
        (first_new..self.situations.len()).collect()
    }

    /// Passes over glyphs that are not code.
    pub(super) fn skip(&mut self, node: usize, position: usize, unreadable: &[(usize, Cost)]) {
        let (block, situation) = (self.block, self.situations[node]);
        let glyph = block.glyphs[position];
        if !glyph.is_word() && !glyph.printed.is_alphabetic() {
            // Dirt at the edge of a line says nothing of a quotation mark within one.
            let is_telling = b"'\"-".contains(&glyph.shape) && glyph.gap < Gap::Cell;
            let cost = self.glyph_costs.speck(glyph.shape)
                + if is_telling { costs::TELLING_MARK } else { 0.0 };
            self.link(
                node,
                Situation { is_lost: false, ..situation },
                0,
                (position..position + 1, Meaning::Speck),
                cost,
                cost,
            );
        }
        if glyph.gap != Gap::None {
            for aside in block.asides_at(position) {
                self.link(
                    node,
                    situation,
                    0,
                    (aside.glyphs.clone(), Meaning::Aside),
                    0.0,
                    aside.cost,
                );
            }
        }
        let entry = if situation.is_lost && glyph.shape == b';' && !self.follows(node, ";") {
            costs::LOST_WITHIN
        } else if situation.is_lost {
            0.0
        } else if self.follows(node, ";") {
            costs::LOST_CLAUSE
        } else {
            costs::LOST_WITHIN
        };
        for &(end, cost) in unreadable {
            self.link(
                node,
                Situation { is_lost: true, ..situation },
                0,
                (position..end, Meaning::Unreadable),
                entry + cost,
                entry + cost,
            );
        }
    }
}
