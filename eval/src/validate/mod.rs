//! Checks a whole file, on all cores.
//!
//! The work is cut into tasks whose size does not depend on the number of cores, and each task starts
//! with nothing remembered. So each takes the same steps on every machine, and meets the same limits.

mod expectations;
pub(crate) mod finding;
mod global;
mod instance;
mod selects;
pub(crate) mod unique;
mod values;
mod worker;

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicUsize, Ordering};

use express_exchange::{Exchange, InstanceId};
use express_messages::Rule;
use rayon::prelude::*;

use self::finding::{Finding, Kind, Subject, Tally};
use self::worker::{Results, Worker};
use crate::population::Population;
use crate::program::code::Op;
use crate::program::{Each, RuleId, SchemaRule, Test};

const INSTANCES_IN_A_TASK: usize = 2048;
/// A global rule may compare each element with the whole file.
const ELEMENTS_IN_A_TASK: usize = 512;
/// Tasks run in rounds, and a rule that has wasted its budget is left out of the later ones. The first
/// rounds are short, so that an endless rule is soon found.
const TASKS_IN_A_ROUND: [usize; 3] = [4, 16, 64];

pub struct Options<'a> {
    /// Whether a rule of the schema is to be evaluated.
    pub is_on: &'a dyn Fn(&SchemaRule) -> bool,
    /// Is told how many tasks are done, of how many, and may end the work.
    pub progress: &'a (dyn Fn(usize, usize) -> ControlFlow<()> + Sync),
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self { is_on: &|_| true, progress: &|_, _| ControlFlow::Continue(()) }
    }
}

pub struct Report {
    /// In the order of the file. Those about the whole file come first.
    pub findings: Vec<Finding>,
    /// One for each of the program's rules.
    pub tallies: Vec<Tally>,
    /// How many `expect:` comments came true.
    pub met_expectations: usize,
}

enum Task {
    Instances(Range<usize>),
    /// A UNIQUE or a global rule, with the share of its elements that this task judges.
    Rule(RuleId, Range<usize>),
}

impl<'a> Population<'a> {
    /// There is no report if `options.progress` ends the work.
    pub fn validate(&'a self, options: &Options) -> Option<Report> {
        let is_on: Vec<_> = self.program.rules.iter().map(options.is_on).collect();
        let instances: Vec<_> =
            shares(self.file.instances().len(), INSTANCES_IN_A_TASK).map(Task::Instances).collect();
        let rules = self.program.rules().filter(|it| is_on[it.0.index()]);
        let rules: Vec<_> = rules.flat_map(|(id, rule)| self.tasks(id, rule)).collect();

        let (done, total, progress) =
            (AtomicUsize::new(0), instances.len() + rules.len(), options.progress);
        let advance = || progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        let run = |tasks| self.run_in_rounds(tasks, is_on.clone(), &advance);
        let (of_rules, of_instances) = rayon::join(|| run(&rules), || run(&instances));
        let mut results = of_instances?;
        results.append(of_rules?);
        results.tallies.resize(is_on.len(), Tally::default());

        let mut findings = syntax_findings(self.file);
        findings.append(&mut results.findings);
        for (subject, stopped) in results.stopped {
            let finding = Finding::new(
                Rule::NotEvaluated,
                stopped.instance,
                Kind::NotEvaluated(subject, stopped.stop),
            );
            findings.push(if let Subject::Rule(it) = subject {
                finding.of_rule(it)
            } else {
                finding
            });
        }
        if results.unjudged > 0 {
            findings.push(Finding::new(Rule::DataSkipped, None, Kind::Unjudged(results.unjudged)));
        }
        let met_expectations = expectations::apply(self, &is_on, &mut findings);
        findings.sort_by_cached_key(|it| (self.offset(it), it.code == Rule::GlobalRule, it.rule));
        // A bag may hold an instance twice, and a global rule may find fault with several values.
        findings.dedup_by(|a, b| {
            a.code == Rule::GlobalRule && (a.rule, a.instance) == (b.rule, b.instance)
        });
        Some(Report { findings, tallies: results.tallies, met_expectations })
    }

    fn offset(&self, finding: &Finding) -> u32 {
        match &finding.kind {
            &Kind::Syntax(at) => self.file.problems()[at].span.start,
            Kind::Expectation { span, .. } => span.start,
            _ => finding.instance.map_or(0, |it| self.file.name_span(it).start),
        }
    }

    fn tasks(&self, id: RuleId, rule: &SchemaRule) -> Vec<Task> {
        match &rule.test {
            Test::Where(_) => Vec::new(),
            Test::Unique(_) if self.extent(rule.owner).is_empty() => Vec::new(),
            // Each task runs the rule's statements again, so only a rule that has none is cut up.
            Test::Global(routine, Some(clause))
                if let Some(Each { source, filter: Some(_) }) = &clause.each
                    && let Op::Population(entity) = source.op
                    && self.program[*routine].statements.is_empty()
                    && self.program[*routine].is_sound =>
            {
                shares(self.extent(entity).len(), ELEMENTS_IN_A_TASK)
                    .map(|it| Task::Rule(id, it))
                    .collect()
            }
            _ => vec![Task::Rule(id, 0..usize::MAX)],
        }
    }

    fn run_in_rounds(
        &'a self,
        mut tasks: &[Task],
        mut is_on: Vec<bool>,
        advance: &(dyn Fn() -> ControlFlow<()> + Sync),
    ) -> Option<Results> {
        let mut results = Results::default();
        let [.., longest] = TASKS_IN_A_ROUND;
        let mut sizes = TASKS_IN_A_ROUND.into_iter();
        while !tasks.is_empty() {
            let round;
            (round, tasks) = tasks.split_at(sizes.next().unwrap_or(longest).min(tasks.len()));
            let run = |task| {
                let results = self.run(task, &is_on);
                advance().is_continue().then_some(results)
            };
            let all: Vec<_> = round.par_iter().with_max_len(1).map(run).collect::<Option<_>>()?;
            all.into_iter().for_each(|it| results.append(it));
            for (subject, stopped) in &results.stopped {
                if let Subject::Rule(rule) = subject {
                    is_on[rule.index()] &= !stopped.is_given_up(self.budget);
                }
            }
        }
        Some(results)
    }

    fn run(&'a self, task: &Task, is_on: &[bool]) -> Results {
        let mut worker = Worker::new(self, is_on);
        match *task {
            Task::Instances(ref share) => {
                share.clone().for_each(|it| worker.instance(InstanceId(it as u32)))
            }
            Task::Rule(rule, ref share) => match &self.program[rule].test {
                Test::Unique(attributes) => worker.unique(rule, attributes.as_deref()),
                Test::Global(routine, clause) => {
                    worker.global(rule, *routine, clause.as_deref(), share.clone())
                }
                Test::Where(_) => {}
            },
        }
        worker.results
    }
}

fn shares(len: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(size).map(move |it| it..len.min(it + size))
}

fn syntax_findings(file: &Exchange) -> Vec<Finding> {
    let findings = file.problems().iter().enumerate().map(|(at, problem)| {
        let instance = problem.instance.and_then(|_| file.instance_before(problem.span.start));
        let finding = Finding::new(problem.kind.rule(), instance, Kind::Syntax(at));
        Finding { severity: problem.kind.severity(), ..finding }
    });
    findings.collect()
}
