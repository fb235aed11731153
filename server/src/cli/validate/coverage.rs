//! `validate --coverage`: which rules the files have put to the test.

use express_analysis::{Message, msg};
use express_eval::Tally;
use serde_json::{Value, json};

use super::summary::Summary;
use crate::cli::report::Place;
use crate::data::{LoadedSchema, Schema};

/// A large schema has hundreds of rules that no file reaches.
const MOST_LISTED: usize = 20;

type Belongs = fn(&Tally) -> bool;

const LISTS: [(&str, Belongs); 4] = [
    ("unreached", |it| !is_reached(it)),
    ("never_true", |it| is_reached(it) && it.passed == 0),
    ("never_false", |it| is_reached(it) && it.failed == 0),
    ("unknown", |it| it.unknown > 0),
];

fn is_reached(tally: &Tally) -> bool {
    *tally != Tally::default()
}

pub(super) fn lines(schemas: &[LoadedSchema], summary: &Summary, all: bool) -> Vec<Message> {
    let mut lines = Vec::new();
    for (&position, tallies) in &summary.tallies {
        let loaded = &schemas[position];
        let both = tallies.iter().filter(|it| it.passed > 0 && it.failed > 0).count();
        lines.push(msg!(coverage_title, name = &loaded.name, both, total = tallies.len()));
        for (list, belongs) in LISTS {
            let rules = loaded.schema.program.rules().map(|it| &it.1.name).zip(tallies);
            let rules: Vec<_> = rules.filter(|it| belongs(it.1)).collect();
            if !rules.is_empty() {
                lines.push(msg!(coverage_list, list, count = rules.len()));
            }
            let shown = if all { rules.len() } else { rules.len().min(MOST_LISTED) };
            lines.extend(rules[..shown].iter().map(|&(name, tally)| line(name, tally)));
            if shown < rules.len() {
                lines.push(msg!(coverage_more, count = rules.len() - shown));
            }
        }
        lines.push("".into());
    }
    lines
}

fn line(name: &str, tally: &Tally) -> Message {
    let Tally { passed, failed, unknown, not_evaluated } = *tally;
    match is_reached(tally) {
        true => msg!(coverage_rule, name, passed, failed, unknown, not_evaluated),
        false => format!("  {name}").into(),
    }
}

pub(super) fn json(schemas: &[LoadedSchema], summary: &Summary) -> Value {
    let mut rules = Vec::new();
    for (&position, tallies) in &summary.tallies {
        let (loaded, snapshot) = (&schemas[position], schemas[position].snapshot());
        for ((_, rule), tally) in loaded.schema.program.rules().zip(tallies) {
            let place = Place::at(&snapshot, Schema::locate(&snapshot.analysis, rule.source));
            rules.push(json!({
                "rule": rule.name,
                "schema": loaded.name,
                "file": place.source.name(),
                "line": place.span().line,
                "true": tally.passed,
                "false": tally.failed,
                "unknown": tally.unknown,
                "not_evaluated": tally.not_evaluated,
            }));
        }
    }
    rules.into()
}
