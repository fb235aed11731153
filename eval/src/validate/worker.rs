//! Does one task, and keeps account of what it finds.

use std::collections::BTreeMap;

use express_exchange::{Exchange, InstanceId};

use super::finding::{Finding, Subject, Tally};
use crate::budget::Budget;
use crate::logical::Logical;
use crate::machine::{Eval, Machine, Stop};
use crate::population::Population;
use crate::program::{Program, RuleId, Test};
use crate::value::Value;

pub(super) struct Worker<'a> {
    pub(super) program: &'a Program,
    pub(super) population: &'a Population<'a>,
    pub(super) file: &'a Exchange,
    pub(super) machine: Machine<'a>,
    /// For each rule, whether it is still to be evaluated.
    is_on: Vec<bool>,
    pub(super) results: Results,
}

#[derive(Default)]
pub(super) struct Results {
    pub(super) findings: Vec<Finding>,
    /// One for each rule.
    pub(super) tallies: Vec<Tally>,
    pub(super) stopped: BTreeMap<Subject, Stopped>,
    /// How many checks read faulty data.
    pub(super) unjudged: usize,
}

/// The first time that something could not be evaluated.
pub(super) struct Stopped {
    pub(super) instance: Option<InstanceId>,
    pub(super) stop: Stop,
    /// The steps of all its evaluations that gave no result.
    wasted: u64,
}

impl Stopped {
    /// Whether it has wasted so much that it is not tried on further instances.
    pub(super) fn is_given_up(&self, budget: Budget) -> bool {
        self.wasted >= budget.steps
    }
}

impl Results {
    /// Adds the results of a later task.
    pub(super) fn append(&mut self, mut later: Self) {
        self.findings.append(&mut later.findings);
        self.tallies.resize(self.tallies.len().max(later.tallies.len()), Tally::default());
        self.tallies.iter_mut().zip(later.tallies).for_each(|(sum, more)| *sum += more);
        for (subject, stopped) in later.stopped {
            self.stop(subject, stopped);
        }
        self.unjudged += later.unjudged;
    }

    fn stop(&mut self, subject: Subject, stopped: Stopped) -> &Stopped {
        let wasted = stopped.wasted;
        self.stopped.entry(subject).and_modify(|it| it.wasted += wasted).or_insert(stopped)
    }
}

impl<'a> Worker<'a> {
    pub(super) fn new(population: &'a Population<'a>, is_on: &[bool]) -> Self {
        Self {
            program: population.program,
            population,
            file: population.file,
            machine: Machine::new(population),
            is_on: is_on.to_vec(),
            results: Results { tallies: vec![Tally::default(); is_on.len()], ..Results::default() },
        }
    }

    pub(super) fn is_on(&self, rule: RuleId) -> bool {
        self.is_on[rule.index()]
    }

    /// Runs `work` with a full budget. If it gives no result, that is noted against the subject.
    #[inline]
    pub(super) fn attempt<T>(
        &mut self,
        subject: Subject,
        instance: Option<InstanceId>,
        work: impl FnOnce(&mut Machine<'a>) -> Eval<T>,
    ) -> Option<T> {
        self.machine.refill();
        work(&mut self.machine).inspect_err(|&stop| self.note(subject, instance, stop)).ok()
    }

    #[cold]
    pub(super) fn note(&mut self, subject: Subject, instance: Option<InstanceId>, stop: Stop) {
        if let Subject::Rule(rule) = subject {
            self.results.tallies[rule.index()].not_evaluated += 1;
        }
        let wasted = match stop {
            Stop::FaultyData => return self.results.unjudged += 1,
            Stop::Unsound(_) => 0,
            _ => self.machine.steps_taken(),
        };
        let stopped = self.results.stop(subject, Stopped { instance, stop, wasted });
        if let Subject::Rule(rule) = subject
            && stopped.is_given_up(self.population.budget)
        {
            self.is_on[rule.index()] = false;
        }
    }

    /// Counts the result, and returns whether it is a violation.
    #[inline]
    pub(super) fn tally(&mut self, rule: RuleId, result: Logical) -> bool {
        let tally = &mut self.results.tallies[rule.index()];
        match result {
            Logical::True => tally.passed += 1,
            Logical::False => tally.failed += 1,
            Logical::Unknown => tally.unknown += 1,
        }
        result == Logical::False
    }

    /// Whether the WHERE rule is FALSE when SELF is what `subject` gives.
    #[inline]
    pub(super) fn violates(
        &mut self,
        rule: RuleId,
        instance: InstanceId,
        subject: impl FnOnce(&mut Machine<'a>) -> Eval<Value<'a>>,
    ) -> bool {
        let (Test::Where(routine), true) = (&self.program[rule].test, self.is_on(rule)) else {
            return false;
        };
        let result = self.attempt(Subject::Rule(rule), Some(instance), |machine| {
            let value = subject(machine)?;
            machine.with_self(*routine, value, |machine, routine| {
                routine.value.as_ref().map_or(Ok(Logical::Unknown), |it| machine.test(it))
            })
        });
        result.is_some_and(|it| self.tally(rule, it))
    }
}
