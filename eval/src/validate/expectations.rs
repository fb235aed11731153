//! `/* expect: lock.rises */` after an instance says that it must violate that rule. In the header it
//! says so of a global rule. The violation is then no finding, and its absence is one.

use express_exchange::InstanceId;
use express_messages::Rule;
use rustc_hash::FxHashMap;

use super::finding::{ExpectationFault, Finding, Kind};
use crate::population::Population;

const MARK: &str = "expect:";

/// Returns how many expectations are met. `is_on` tells which of the schema's rules were evaluated.
pub(super) fn apply(population: &Population, is_on: &[bool], findings: &mut Vec<Finding>) -> usize {
    let program = population.program;
    // The name may also be that of a check, such as `data-bounds`.
    let is_meant = |finding: &Finding, name: &str| {
        name == finding.code.name()
            || (finding.is_violation() && finding.rule.is_some_and(|it| program[it].is_named(name)))
    };
    let mut expected: FxHashMap<Option<InstanceId>, Vec<_>> = FxHashMap::default();
    for comment in population.file.comments() {
        let Some(names) = comment.text.trim_start().strip_prefix(MARK) else { continue };
        let mut names: Vec<_> = names.split(|it: char| it == ',' || it.is_whitespace()).collect();
        names.retain(|it| !it.is_empty());
        // A comment that names nothing must not pass for a test.
        names.resize(names.len().max(1), "");
        let all = names.into_iter().map(|it| (it.to_owned(), comment.span.clone(), false));
        expected.entry(comment.after).or_default().extend(all);
    }
    if expected.is_empty() {
        return 0;
    }
    findings.retain(|finding| {
        let mut is_expected = false;
        let in_header = (finding.code == Rule::GlobalRule).then_some(None);
        for place in in_header.into_iter().chain([finding.instance]) {
            for (name, _, is_met) in expected.get_mut(&place).into_iter().flatten() {
                if is_meant(finding, name) {
                    (*is_met, is_expected) = (true, true);
                }
            }
        }
        !is_expected
    });
    let mut met = 0;
    for (instance, (name, span, is_met)) in
        expected.into_iter().flat_map(|(place, all)| all.into_iter().map(move |it| (place, it)))
    {
        if is_met {
            met += 1;
            continue;
        }
        let rules: Vec<_> =
            program.rules().filter(|it| it.1.is_named(&name)).map(|it| it.0).collect();
        let fault = match rules.is_empty() {
            true if Rule::from_name(&name).is_none() => ExpectationFault::UnknownRule,
            false if !rules.iter().any(|it| is_on[it.index()]) => ExpectationFault::RuleIsOff,
            _ => ExpectationFault::NotViolated,
        };
        let finding =
            Finding::new(Rule::UnmetExpectation, instance, Kind::Expectation { span, name, fault });
        findings
            .push(Finding { rule: rules.first().copied().filter(|_| rules.len() == 1), ..finding });
    }
    met
}
