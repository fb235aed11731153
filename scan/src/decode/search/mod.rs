//! A beam search for the cheapest way to read a block's glyphs as a sentence of the grammar.

mod gaps;
mod paths;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::paths::{Link, Paths};
use super::candidates::{Candidate, Candidates};
use super::expectations::{Expectations, Support, symbol};
use super::glyph_costs::GlyphCosts;
use super::reads::{Meaning, Read};
use crate::costs::{self, Cost};
use crate::language::automaton::{Automaton, StateId};
use crate::language::grammar::{GRAMMAR, Terminal};
use crate::language::lexicon::{Class, WordId};
use crate::language::ngrams::{self, History};
use crate::language::role::Kinds;
use crate::page::Block;
use crate::page::glyph::Gap;

/// How far a reading may fall behind the best one that has got as far.
#[derive(Clone, Copy)]
pub(super) struct Beam {
    depth: Cost,
    width: usize,
    /// Any mark can be taken for any other at a price, which floods a narrow beam.
    pub mark_tolerance: Cost,
}

impl Beam {
    pub(super) const NARROW: Self =
        Self { depth: costs::NARROW_DEPTH, width: 8, mark_tolerance: costs::NARROW_MARKS };
    pub(super) const WIDE: Self =
        Self { depth: costs::WIDE_DEPTH, width: 24, mark_tolerance: costs::WIDE_MARKS };
}

/// How many missing tokens may be supplied in a row, within a block and at its end.
const MOST_SUPPLIED: usize = 3;
const MOST_SUPPLIED_AT_END: usize = 12;
/// How many partial matches of a word take as long as each of these.
const STEPS_PER_LINK: usize = 20;
const STEPS_PER_STATE: usize = 500;
/// So many states of the grammar are in nearly every search, and are built only once.
const USUAL_STATES: usize = 1500;
const STEPS_PER_BLOCK: usize = 3000;
/// The most work for one search, which bounds its memory.
const MOST_STEPS: usize = 90_000_000;
const MOST_CLAUSES_GIVEN_UP: usize = 12;
/// In glyphs.
const FORGOTTEN_AT_ONCE: usize = 128;

/// All that the future of a reading depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Situation {
    state: StateId,
    history: History,
    is_lost: bool,
    /// Within a `SUBTYPE OF` that is printed without brackets.
    lacks_brackets: bool,
}

/// Empty for a word that is no keyword or mark.
fn literal(word: u32) -> &'static str {
    GRAMMAR.literals.get(word as usize).copied().unwrap_or_default()
}

pub(super) struct Search<'s> {
    block: &'s Block,
    automaton: &'s mut Automaton,
    candidates: Candidates<'s>,
    glyph_costs: &'s GlyphCosts,
    expectations: &'s Expectations<'s>,
    paths: Paths,
    situations: Vec<Situation>,
    /// By position, the number of tokens supplied there, and situation.
    merged: FxHashMap<(usize, usize, Situation), usize>,
    forgotten_to: usize,
    waiting: Vec<Vec<usize>>,
    /// The least cost of getting at least as far as each position.
    best: Vec<Cost>,
    beam: Beam,
}

impl<'s> Search<'s> {
    pub(super) fn new(
        block: &'s Block,
        automaton: &'s mut Automaton,
        candidates: Candidates<'s>,
        glyph_costs: &'s GlyphCosts,
        expectations: &'s Expectations<'s>,
        beam: Beam,
    ) -> Self {
        automaton.start_search();
        let positions = block.glyphs.len() + 1;
        let mut waiting = vec![Vec::new(); positions];
        waiting[0].push(Paths::START);
        Self {
            block,
            automaton,
            candidates,
            glyph_costs,
            expectations,
            paths: Paths::new(),
            situations: vec![Situation {
                state: Automaton::START,
                history: ngrams::START,
                is_lost: false,
                lacks_brackets: false,
            }],
            merged: FxHashMap::default(),
            forgotten_to: 0,
            waiting,
            best: vec![Cost::INFINITY; positions],
            beam,
        }
    }

    /// The best reading and its cost. Each step is taken from `budget`; None when that runs out.
    pub(super) fn run(mut self, budget: &mut usize) -> Option<(Vec<Read>, Cost)> {
        let end = self.block.glyphs.len();
        let (mut clause_starts, mut charged) = (Vec::new(), self.steps());
        *budget = budget.saturating_sub(STEPS_PER_BLOCK + STEPS_PER_LINK * end);
        for position in 0..end {
            let waiting = std::mem::take(&mut self.waiting[position]);
            let nodes = self.survivors(waiting, self.best[position] + self.beam.depth);
            if !nodes.is_empty() {
                let steps = self.steps();
                *budget = budget.saturating_sub(steps - std::mem::replace(&mut charged, steps));
                if *budget == 0 || steps > MOST_STEPS {
                    return None;
                }
                clause_starts.extend(
                    nodes
                        .iter()
                        .find(|&&node| self.follows(node, ";"))
                        .map(|&node| (node, position)),
                );
                self.forget_merges_before(position);
                self.advance(position, nodes);
            }
        }
        let mut finals = self.close();
        // Where no reading can be closed, the last clauses are given up until one can.
        for &(node, position) in clause_starts.iter().rev().take(MOST_CLAUSES_GIVEN_UP) {
            if !finals.is_empty() {
                break;
            }
            let cost = costs::LOST_CLAUSE + costs::GIVEN_UP_GLYPH * (end - position) as Cost;
            self.best[end] = Cost::INFINITY;
            self.merged.clear();
            self.link(
                node,
                self.situations[node],
                0,
                (position..end, Meaning::Unreadable),
                cost,
                cost,
            );
            finals = self.close();
        }
        let (mut reads, cost) = self.paths.best(&finals)?;
        for wrapped in &self.candidates.wrapped {
            let at = reads.partition_point(|read| read.glyphs.end <= wrapped.glyphs.start);
            if let Some(read) = reads.get_mut(at).filter(|read| read.glyphs == wrapped.glyphs)
                && matches!(read.meaning, Meaning::Token(word, _) if word == wrapped.word)
            {
                read.margin = Some(wrapped.margin.clone());
            }
        }
        Some((reads, cost))
    }

    /// No link leads back, and a table of a whole long block would outgrow the processor's cache.
    fn forget_merges_before(&mut self, position: usize) {
        if position >= self.forgotten_to + FORGOTTEN_AT_ONCE {
            self.merged.retain(|key, _| key.0 >= position);
            self.forgotten_to = position;
        }
    }

    /// The work done so far, in partial matches of a word.
    fn steps(&self) -> usize {
        self.candidates.steps
            + STEPS_PER_LINK * self.paths.size()
            + STEPS_PER_STATE * self.automaton.visited().saturating_sub(USUAL_STATES)
    }

    /// The readings that have reached the end and are complete, or can be closed.
    fn close(&mut self) -> Vec<usize> {
        let end = self.block.glyphs.len();
        let mut nodes = std::mem::take(&mut self.waiting[end]);
        let mut finals = Vec::new();
        for supplied in 1..=MOST_SUPPLIED_AT_END {
            finals.extend(
                nodes
                    .iter()
                    .filter(|&&node| self.automaton.state(self.situations[node].state).is_final),
            );
            let ceiling =
                finals.iter().map(|&node| self.paths.cost(node)).fold(Cost::INFINITY, Cost::min)
                    + costs::SUPPLY_MARGIN;
            let open =
                self.survivors(nodes, ceiling).into_iter().map(|node| (node, ceiling)).collect();
            nodes = self.supply(end, supplied, open);
        }
        finals
    }

    fn follows(&self, node: usize, text: &str) -> bool {
        literal(self.situations[node].history[0]) == text
    }

    fn survivors(&self, mut nodes: Vec<usize>, ceiling: Cost) -> Vec<usize> {
        nodes.retain(|&node| self.paths.cost(node) <= ceiling);
        nodes.sort_by(|&one, &other| self.paths.cost(one).total_cmp(&self.paths.cost(other)));
        nodes.truncate(self.beam.width);
        nodes
    }

    /// Extends every reading that has reached `position`.
    fn advance(&mut self, position: usize, mut nodes: Vec<usize>) {
        let found = self.candidates.at(position);
        let support = |candidate: &Candidate| {
            self.expectations.support(
                candidate.word,
                &(position..candidate.end),
                self.candidates.lexicon,
            )
        };
        let candidates: Vec<(Candidate, Support)> =
            found.iter().map(|candidate| (*candidate, support(candidate))).collect();
        let arrived = nodes.clone();
        let mut cheapest = Cost::INFINITY;
        for supplied in 1..=MOST_SUPPLIED + 1 {
            let mut open = Vec::new();
            for &node in &nodes {
                let direct = self.read_tokens(node, position, &candidates);
                cheapest = cheapest.min(direct);
                open.push((node, (direct + costs::SUPPLY_MARGIN).min(cheapest + self.beam.depth)));
            }
            if supplied <= MOST_SUPPLIED {
                let next = self.supply(position, supplied, open);
                nodes = self.survivors(next, cheapest + self.beam.depth);
            }
        }
        let unreadable = self.candidates.unreadable(position);
        for node in arrived {
            self.skip(node, position, &unreadable);
        }
    }

    /// Reads each candidate that the grammar allows after `node`. Returns the least cost reached.
    fn read_tokens(
        &mut self,
        node: usize,
        position: usize,
        candidates: &[(Candidate, Support)],
    ) -> Cost {
        let Situation { state, history, lacks_brackets, .. } = self.situations[node];
        let expectations = self.expectations;
        let next_token = expectations.next_token(history);
        let so_far = self.paths.cost(node);
        let is_wordlike = |search: &Self, word: WordId| {
            search.candidates.lexicon[word]
                .key
                .starts_with(|it: char| it.is_alphanumeric() || it == '?')
        };
        let touches_word = position > 0
            && self.block.glyphs[position].gap == Gap::None
            && self.block.glyphs[position - 1].is_word();
        let follows_word =
            touches_word && history != ngrams::START && is_wordlike(self, WordId(history[0]));
        let takes_figure = self.automaton.state(state).takes_figure();
        let mut cheapest = Cost::INFINITY;
        for (candidate, support) in candidates {
            let word = &self.candidates.lexicon[candidate.word];
            let (class, novelty) = (word.class, word.novelty);
            let is_frail = matches!(word.key.as_bytes(), &[shape] if self.glyph_costs.may_be_other_digit(shape));
            let is_shouted = candidate.fits_string
                && word.key.len() > 5
                && (word.spelling != word.key
                    || (self.candidates.lexicon.is_snake_case && word.known == Kinds::NONE));
            let damage = candidate.damage
                + if follows_word && is_wordlike(self, candidate.word) {
                    self.glyph_costs.lost_gap()
                } else {
                    0.0
                };
            // Without brackets, only a true comma makes a second supertype.
            let is_false_comma = lacks_brackets && damage > 0.0 && literal(candidate.word.0) == ",";
            if is_false_comma || so_far + damage > self.best[candidate.end] + self.beam.depth {
                continue;
            }
            let moves = match class {
                Class::Literal(literal) => self
                    .automaton
                    .state(state)
                    .literal_move(literal)
                    .map_or(0..0, |index| index..index + 1),
                _ => self.automaton.state(state).open_moves(),
            };
            for index in moves {
                let step = &self.automaton.state(state).moves[index];
                let terminal = step.terminal;
                let word_cost = match (terminal, class) {
                    (Terminal::Literal(_), _) => 0.0,
                    (Terminal::Name(role), Class::Name)
                        if candidate.fits_string || !role.quoted =>
                    {
                        expectations.name_cost(support, role)
                            + if is_shouted && !role.quoted { costs::SHOUTED } else { 0.0 }
                    }
                    (Terminal::Number | Terminal::Figure, Class::Number)
                    | (Terminal::Text, Class::Text) => novelty,
                    _ => continue,
                };
                let base = step.cost + word_cost;
                // A slip that the page repeats must not pass for a habit.
                let is_doubtful = match terminal {
                    Terminal::Name(role) => !expectations.vouches_for(support, role),
                    Terminal::Number => is_frail,
                    _ => false,
                };
                let cost = damage
                    + support.objection(terminal)
                    + next_token.cost(
                        if is_doubtful { WordId::UNSEEN } else { candidate.word },
                        if class == Class::Number && takes_figure {
                            Terminal::Figure
                        } else {
                            terminal
                        },
                        base,
                    );
                cheapest = cheapest.min(so_far + cost);
                if so_far + cost <= self.best[candidate.end] + self.beam.depth {
                    let to = self.after(node, index, symbol(candidate.word, terminal));
                    self.link(
                        node,
                        to,
                        0,
                        (position..candidate.end, Meaning::Token(candidate.word, terminal)),
                        damage,
                        cost,
                    );
                }
            }
        }
        cheapest
    }

    fn after(&mut self, node: usize, index: usize, word: WordId) -> Situation {
        let Situation { state, history, lacks_brackets, .. } = self.situations[node];
        Situation {
            lacks_brackets: lacks_brackets && literal(word.0) != ")",
            state: self.automaton.follow(state, index),
            history: ngrams::after(history, word.0),
            is_lost: false,
        }
    }

    fn link(
        &mut self,
        from: usize,
        situation: Situation,
        supplied: usize,
        read: (Range<usize>, Meaning),
        damage: Cost,
        cost: Cost,
    ) {
        let (glyphs, meaning) = read;
        let (end, total) = (glyphs.end, self.paths.cost(from) + cost);
        if supplied == 0 {
            if total > self.best[end] + self.beam.depth {
                return;
            }
            for best in self.best[..=end].iter_mut().rev().take_while(|best| **best > total) {
                *best = total;
            }
        }
        let to = *self.merged.entry((end, supplied, situation)).or_insert_with(|| {
            self.situations.push(situation);
            if supplied == 0 {
                self.waiting[end].push(self.situations.len() - 1);
            }
            self.situations.len() - 1
        });
        self.paths.add(Link {
            from,
            to,
            cost,
            read: Read { glyphs, margin: None, meaning, damage, agreement: 0.0 },
        });
    }
}
