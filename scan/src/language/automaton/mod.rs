//! Runs the grammar one token at a time. States are built on demand and shared by all readings.

use std::hash::BuildHasher;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::grammar::{GRAMMAR, RETURN, Step, StepId, Terminal};
use crate::costs::Cost;

/// The grammar is ambiguous; a state keeps only its likeliest parses.
const MOST_PARSES: usize = 12;
const WORST_PARSE: u8 = 14;
/// An automaton with more states than this starts afresh. Each takes a few kilobytes.
const MOST_STATES_KEPT: usize = 20_000;
const MOST_SPARES: usize = 2;

/// States depend on the grammar alone, so those that one reading has built serve the next.
static SPARES: Mutex<Vec<Automaton>> = Mutex::new(Vec::new());

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StateId(u32);

/// A step and the stack of steps to return to, as an index into [`Automaton::stacks`].
type Stack = u32;
const EMPTY: Stack = 0;

/// A penalty, the step to take next, and its stack.
type Parse = (u8, StepId, Stack);
/// The least of their penalties is zero.
type Parses = SmallVec<[Parse; 2]>;

/// The grammar's terminals in order, and for each step that expects one, its place among them.
static TERMINALS: LazyLock<(Vec<Terminal>, Vec<u16>)> = LazyLock::new(|| {
    let expected = |step: &Step| if let Step::Expect(it, _) = step { Some(*it) } else { None };
    let mut terminals: Vec<_> = GRAMMAR.steps.iter().filter_map(expected).collect();
    terminals.sort_unstable();
    terminals.dedup();
    let rank = |step| terminals.partition_point(|&it| Some(it) < expected(step)) as u16;
    let ranks = GRAMMAR.steps.iter().map(rank).collect();
    (terminals, ranks)
});

/// A way to read a terminal, packed so that a state's hundreds of them sort as plain numbers: by
/// the terminal's rank, the penalty, the next step and the hash of the stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way(u128);

impl Way {
    fn new(rank: u16, (penalty, step, stack): Parse, stack_hash: u32) -> Self {
        let high = u64::from(rank) << 32 | u64::from(penalty) << 16 | u64::from(step);
        Self(u128::from(high) << 64 | u128::from(stack_hash) << 32 | u128::from(stack))
    }

    fn rank(self) -> usize {
        (self.0 >> 96) as usize
    }

    fn parse(self) -> Parse {
        ((self.0 >> 80) as u8, (self.0 >> 64) as StepId, self.0 as Stack)
    }
}

pub(crate) struct Move {
    pub terminal: Terminal,
    /// The surprise of this terminal among all that may come next.
    pub cost: Cost,
    parses: Parses,
    target: Option<StateId>,
}

pub(crate) struct State {
    /// Moves on keywords and marks, sorted; then moves on the open classes.
    pub moves: Vec<Move>,
    literals: usize,
    pub is_final: bool,
    /// The latest search that came here.
    search: u32,
}

impl State {
    pub(crate) fn literal_move(&self, literal: u16) -> Option<usize> {
        self.moves[..self.literals]
            .binary_search_by_key(&literal, |step| sort_key(step.terminal))
            .ok()
    }

    pub(crate) fn takes_figure(&self) -> bool {
        self.moves[self.literals..].iter().any(|step| step.terminal == Terminal::Figure)
    }

    /// The indices of the moves on names, numbers and strings.
    pub(crate) fn open_moves(&self) -> std::ops::Range<usize> {
        self.literals..self.moves.len()
    }
}

fn sort_key(terminal: Terminal) -> u16 {
    if let Terminal::Literal(index) = terminal { index } else { u16::MAX }
}

pub(crate) struct Automaton {
    states: Vec<State>,
    state_ids: FxHashMap<Parses, StateId>,
    stacks: Vec<(StepId, Stack)>,
    stack_ids: FxHashMap<(StepId, Stack), Stack>,
    /// Orders stacks by what they hold, and so alike whatever was read before.
    stack_hashes: Vec<u32>,
    search: u32,
    visited: usize,
}

impl Automaton {
    pub(crate) const START: StateId = StateId(0);

    fn new() -> Self {
        let mut automaton = Self {
            states: Vec::new(),
            state_ids: FxHashMap::default(),
            stacks: vec![(RETURN, EMPTY)],
            stack_ids: FxHashMap::default(),
            stack_hashes: vec![0],
            search: 0,
            visited: 0,
        };
        automaton.intern(smallvec::smallvec![(0, GRAMMAR.rules[0], EMPTY)]);
        automaton
    }

    pub(crate) fn lend<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        let spares = || SPARES.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = spares().pop();
        let mut automaton = spare.unwrap_or_else(Self::new);
        let result = work(&mut automaton);
        let mut spares = spares();
        if spares.len() < MOST_SPARES && automaton.states.len() <= MOST_STATES_KEPT {
            spares.push(automaton);
        }
        result
    }

    /// No state of an earlier search may be used after this.
    pub(crate) fn start_search(&mut self) {
        if self.states.len() > MOST_STATES_KEPT {
            *self = Self::new();
        }
        (self.search, self.visited) = (self.search.wrapping_add(1), 0);
    }

    /// How many states this search has come to, whether or not they had to be built.
    pub(crate) fn visited(&self) -> usize {
        self.visited
    }

    pub(crate) fn state(&self, id: StateId) -> &State {
        &self.states[id.0 as usize]
    }

    /// The state after the move with this index.
    pub(crate) fn follow(&mut self, from: StateId, index: usize) -> StateId {
        let taken = &mut self.states[from.0 as usize].moves[index];
        let target = match taken.target {
            Some(target) => target,
            None => {
                let parses = std::mem::take(&mut taken.parses);
                let target = self.intern(parses);
                *self.states[from.0 as usize].moves[index].target.insert(target)
            }
        };
        let last_search =
            std::mem::replace(&mut self.states[target.0 as usize].search, self.search);
        self.visited += usize::from(last_search != self.search);
        target
    }

    fn push(&mut self, step: StepId, below: Stack) -> Stack {
        if step == RETURN {
            return below;
        }
        *self.stack_ids.entry((step, below)).or_insert_with(|| {
            self.stacks.push((step, below));
            let hash = FxBuildHasher.hash_one((self.stack_hashes[below as usize], step));
            self.stack_hashes.push(hash as u32);
            (self.stacks.len() - 1) as Stack
        })
    }

    fn intern(&mut self, parses: Parses) -> StateId {
        if let Some(&known) = self.state_ids.get(&parses) {
            return known;
        }
        let state = self.expand(&parses);
        let id = StateId(self.states.len() as u32);
        self.states.push(state);
        self.state_ids.insert(parses, id);
        id
    }

    /// Follows every step that reads nothing, to find the terminals that may come next.
    fn expand(&mut self, parses: &Parses) -> State {
        let mut pending: Vec<(StepId, Stack, u8)> =
            parses.iter().map(|&(penalty, step, stack)| (step, stack, penalty)).collect();
        let (grammar, (terminals, ranks)) = (&*GRAMMAR, &*TERMINALS);
        let mut ways = Vec::with_capacity(2 * terminals.len());
        let mut is_final = false;
        while let Some((step, stack, penalty)) = pending.pop() {
            match grammar.steps[usize::from(step)] {
                Step::Expect(_, next) => {
                    let (next, stack) =
                        if next == RETURN { self.stacks[stack as usize] } else { (next, stack) };
                    let (rank, hash) =
                        (ranks[usize::from(step)], self.stack_hashes[stack as usize]);
                    ways.push(Way::new(rank, (penalty, next, stack), hash));
                }
                Step::Call(rule, next) => {
                    pending.push((grammar.rules[rule], self.push(next, stack), penalty))
                }
                Step::Either(one, other) => {
                    pending.extend([(one, stack, penalty), (other, stack, penalty)])
                }
                Step::Penalty(nats, next) => {
                    pending.push((next, stack, penalty.saturating_add(nats)))
                }
                Step::Return if stack == EMPTY => is_final = true,
                Step::Return => {
                    let (next, below) = self.stacks[stack as usize];
                    pending.push((next, below, penalty));
                }
            }
        }
        ways.sort_unstable();
        let by_terminal = ways.chunk_by(|one, other| one.rank() == other.rank());
        let mut moves: Vec<Move> =
            by_terminal.map(|ways| Move::new(terminals[ways[0].rank()], ways)).collect();
        let total: f32 = moves.iter().map(|step| (-step.cost).exp()).sum();
        for step in moves.iter_mut() {
            step.cost += total.ln();
        }
        let literals = moves.partition_point(|step| matches!(step.terminal, Terminal::Literal(_)));
        State { moves, literals, is_final, search: 0 }
    }
}

impl Move {
    /// The likeliest of the `ways` is first.
    fn new(terminal: Terminal, ways: &[Way]) -> Self {
        let (least, ..) = ways[0].parse();
        let mut parses = Parses::new();
        for (penalty, step, stack) in ways.iter().map(|way| way.parse()) {
            if parses.len() < MOST_PARSES
                && penalty - least <= WORST_PARSE
                && parses.iter().all(|kept| (kept.1, kept.2) != (step, stack))
            {
                parses.push((penalty - least, step, stack));
            }
        }
        Self { terminal, cost: f32::from(least), parses, target: None }
    }
}

#[cfg(test)]
mod tests;
