//! Checks one WHERE rule of a global rule.

use std::ops::Range;

use express_exchange::InstanceId;
use express_messages::Rule;

use super::finding::{Finding, Kind, Subject};
use super::worker::Worker;
use crate::logical::Logical;
use crate::machine::{Eval, Machine, Stop};
use crate::program::{Clause, Each, Filter, RoutineId, RuleId};
use crate::value::Value;

impl<'a> Worker<'a> {
    /// Where the clause speaks of each element of something, only those in `share` are judged.
    pub(super) fn global(
        &mut self,
        rule: RuleId,
        routine: RoutineId,
        clause: Option<&'a Clause>,
        share: Range<usize>,
    ) {
        let subject = Subject::Rule(rule);
        let Some(clause) = clause else { return self.note(subject, None, Stop::Unsound(None)) };
        if self.attempt(subject, None, |it| it.start_rule(routine)).is_none() {
            return;
        }
        match &clause.each {
            None => {
                let result = self.attempt(subject, None, |it| it.test(&clause.condition));
                self.conclude(rule, None, result);
            }
            Some(Each { source, filter }) => {
                if let Some(source) = self.attempt(subject, None, |it| it.evaluate(source)) {
                    self.each(rule, &source, filter.as_ref(), share);
                }
            }
        }
    }

    fn each(
        &mut self,
        rule: RuleId,
        source: &Value<'a>,
        filter: Option<&'a Filter>,
        share: Range<usize>,
    ) {
        let Some(len) = source.len() else {
            return self.conclude(rule, None, Some(Logical::Unknown));
        };
        if len == 0 && filter.is_none() {
            return self.conclude(rule, None, Some(Logical::True));
        }
        for at in share.start..share.end.min(len) {
            if !self.is_on(rule) {
                break;
            }
            let subject = Subject::Rule(rule);
            let Some(element) = self.attempt(subject, None, |it| it.element(source, at)) else {
                continue;
            };
            let instance = if let Value::Instance(it) = element { Some(it) } else { None };
            let result = self.attempt(subject, instance, |it| judge(it, element, filter));
            self.conclude(rule, instance, result);
        }
    }

    fn conclude(&mut self, rule: RuleId, instance: Option<InstanceId>, result: Option<Logical>) {
        if result.is_some_and(|it| self.tally(rule, it)) {
            let finding = Finding::new(Rule::GlobalRule, instance, Kind::Violation(None));
            self.results.findings.push(finding.of_rule(rule));
        }
    }
}

/// FALSE if the element is at fault.
fn judge<'a>(
    machine: &mut Machine<'a>,
    element: Value<'a>,
    filter: Option<&'a Filter>,
) -> Eval<Logical> {
    let Some(filter) = filter else { return Ok(Logical::False) };
    let result = match element {
        Value::Indeterminate => Logical::Unknown,
        element => {
            *machine.local_mut(filter.variable) = element;
            machine.test(&filter.condition)?
        }
    };
    Ok(if filter.finds_faults { !result } else { (result == Logical::True).into() })
}
