//! Evaluates expressions and runs statements. Each thread has a machine of its own.
//!
//! An operand of the wrong type gives `?`, as an indeterminate one does. Published schemas rely on
//! that, since they read attributes that only some members of a select have.

mod aggregates;
mod assign;
mod attributes;
mod built_ins;
mod calls;
mod compare;
mod construct;
mod convert;
mod expressions;
mod format;
mod like;
mod limits;
mod memory;
mod operators;
mod read;
mod statements;

use rustc_hash::FxHashMap;

pub(crate) use self::compare::Sameness;
pub(crate) use self::limits::{Eval, Stop};
use self::memory::Memory;
use crate::budget::Budget;
use crate::population::Population;
use crate::population::class::Class;
use crate::population::type_names::TypeNames;
use crate::program::code::Local;
use crate::program::{Program, RoutineId, TypeId};
use crate::value::{Meter, Value};

pub(crate) struct Machine<'a> {
    pub(crate) program: &'a Program,
    pub(crate) population: &'a Population<'a>,
    /// The frames of all running routines. The current one starts at `frame`.
    stack: Vec<Value<'a>>,
    frame: usize,
    budget: Budget,
    steps_left: u64,
    depth: u32,
    meter: Meter,
    memory: Memory<'a>,
    constants: FxHashMap<RoutineId, Value<'a>>,
    instances_built: u64,
    /// These spare a lock on the population's tables. Classes are known by their addresses.
    joined: FxHashMap<(usize, usize), &'a Class>,
    value_types: FxHashMap<(TypeId, Option<&'static str>), &'a TypeNames>,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(population: &'a Population<'a>) -> Self {
        let budget = population.budget;
        Self {
            program: population.program,
            population,
            stack: Vec::new(),
            frame: 0,
            budget,
            steps_left: budget.steps,
            depth: 0,
            meter: Meter::default(),
            memory: Memory::default(),
            constants: FxHashMap::default(),
            instances_built: 0,
            joined: FxHashMap::default(),
            value_types: FxHashMap::default(),
        }
    }

    #[inline]
    fn local(&self, local: Local) -> &Value<'a> {
        &self.stack[self.frame + local as usize]
    }

    #[inline]
    pub(crate) fn local_mut(&mut self, local: Local) -> &mut Value<'a> {
        &mut self.stack[self.frame + local as usize]
    }
}
