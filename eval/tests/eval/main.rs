//! Runs small schemas on small files.

mod corpus;
mod language;
mod limits;
mod planted;
mod rules;
mod structure;

use express_eval::{Budget, Options, Population, Program};
use express_exchange::Exchange;
use express_model::Model;
use express_syntax::Parse;

const HEADER: &str =
    "FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('S'));";
/// Endless rules meet these limits at once.
const SMALL_BUDGET: Budget = Budget { steps: 1_000_000, depth: 1000, bytes: 4 << 20 };

/// Compiles the last schema of the text.
fn compile(text: &str, takes_shortcuts: bool) -> Program {
    let parse = Parse::new(text);
    let model = Model::of(&[&parse]);
    let schema = model.schemas().last().unwrap();
    Program::compile_with(model.into(), schema, &|_| &parse, takes_shortcuts)
}

fn schema(declarations: &str) -> String {
    match declarations.contains("END_SCHEMA") {
        true => declarations.into(),
        false => format!("SCHEMA s; {declarations} END_SCHEMA;"),
    }
}

fn read(bytes: impl Into<Vec<u8>>) -> Exchange {
    Exchange::read(bytes.into(), &|_| encoding_rs::GB18030).unwrap()
}

fn file_with(header: &str, data: &str) -> Exchange {
    read(format!("ISO-10303-21; HEADER; {header} ENDSEC; DATA;\n{data}\nENDSEC; END-ISO-10303-21;"))
}

#[derive(Debug, PartialEq)]
struct Found {
    /// `where-rule #1 lock.rises`
    brief: String,
    /// The message, and then the help.
    words: String,
}

fn validate(program: &Program, file: &Exchange, budget: Option<Budget>) -> Vec<Found> {
    let mut population = Population::new(program, file);
    population.budget = budget.unwrap_or(population.budget);
    let report = population.validate(&Options::default()).unwrap();
    let mut inspector = population.inspector();
    let found = report.findings.iter().map(|finding| {
        let described = inspector.describe(finding);
        let instance = finding.instance.map(|it| format!("#{}", file.name(it)));
        let brief = [Some(finding.code.name().into()), instance, inspector.subject(finding)];
        let words = [Some(described.message), described.help].into_iter().flatten();
        Found {
            brief: brief.into_iter().flatten().collect::<Vec<_>>().join(" "),
            words: words.map(|it| it.english()).collect::<Vec<_>>().join(": "),
        }
    });
    found.collect()
}

/// The findings, which are the same with the shortcuts and without them.
#[track_caller]
fn found(declarations: &str, data: &str) -> Vec<Found> {
    let file = file_with(HEADER, data);
    let [with, without] = [true, false]
        .map(|it| validate(&compile(&schema(declarations), it), &file, Some(SMALL_BUDGET)));
    assert_eq!(with, without);
    with
}

#[track_caller]
fn assert_finds(declarations: &str, data: &str, expected: &[&str]) {
    let found = found(declarations, data);
    assert_eq!(
        found.iter().map(|it| &*it.brief).collect::<Vec<_>>(),
        expected,
        "{data}\n{found:#?}"
    );
}

#[test]
fn each_example_of_a_data_rule_breaks_that_rule_alone() {
    for rule in express_messages::Rule::ALL.iter().filter(|it| it.is_about_data()) {
        let (declarations, data) = rule.example().split_once("\n-- ").unwrap();
        let file = match data.starts_with('#') {
            true => file_with(HEADER, &data.replace("-- ", "")),
            false => file_with(&HEADER.replace("FILE_NAME('','',(''),(''),'','','');", data), ""),
        };
        let found = validate(&compile(&schema(declarations), true), &file, Some(SMALL_BUDGET));
        assert!(
            !found.is_empty() && found.iter().all(|it| it.brief.starts_with(rule.name())),
            "{found:?}"
        );
    }
}
