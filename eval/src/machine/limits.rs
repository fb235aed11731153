//! Holds an evaluation to its budget.

use super::Machine;
use crate::program::RoutineId;

/// Why an expression has no value. None of these is a pass or a violation.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Stop {
    /// It reads data that has a finding of its own, or that is in another file.
    FaultyData,
    /// It needs a part of the schema that has an error: a routine, or else a type or an attribute.
    Unsound(Option<RoutineId>),
    Steps,
    Depth,
    Memory,
    Overflow,
}

pub(crate) type Eval<T> = Result<T, Stop>;

/// Dropping and comparing values recurses, so their nesting is bounded.
pub(super) const MAX_VALUE_DEPTH: u32 = 200;

impl Stop {
    /// Whether other operands and elements can still be evaluated, and may decide the result.
    pub(super) fn is_local(self) -> bool {
        matches!(self, Self::FaultyData | Self::Unsound(_))
    }
}

impl Machine<'_> {
    /// Gives the next evaluation a full budget.
    #[inline]
    pub(crate) fn refill(&mut self) {
        self.steps_left = self.budget.steps;
    }

    pub(crate) fn steps_taken(&self) -> u64 {
        self.budget.steps - self.steps_left
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Eval<()> {
        let left = self.steps_left.checked_sub(steps as u64);
        self.steps_left = left.unwrap_or(0);
        left.map(drop).ok_or(Stop::Steps)
    }

    /// Fails unless there is room for `bytes` more. What is only remembered makes room first.
    #[inline]
    pub(super) fn reserve(&mut self, bytes: usize) -> Eval<()> {
        if self.has_room(bytes) { Ok(()) } else { self.make_room(bytes) }
    }

    #[inline]
    fn has_room(&self, bytes: usize) -> bool {
        self.meter.bytes().saturating_add(bytes) <= self.budget.bytes
    }

    #[cold]
    fn make_room(&mut self, bytes: usize) -> Eval<()> {
        self.memory.forget();
        if self.has_room(bytes) { Ok(()) } else { Err(Stop::Memory) }
    }

    /// Runs `work` one level deeper, on a new piece of stack if this one is nearly used up.
    #[inline]
    pub(crate) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        // One level holds at most one routine's nested expressions and statements.
        const ONE_LEVEL: usize = if cfg!(debug_assertions) { 4 << 20 } else { 512 << 10 };
        self.spend(1)?;
        if self.depth >= self.budget.depth {
            return Err(Stop::Depth);
        }
        self.depth += 1;
        let result = stacker::maybe_grow(ONE_LEVEL, 8 * ONE_LEVEL, || work(self));
        self.depth -= 1;
        result
    }
}
