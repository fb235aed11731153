//! Any schema runs on any data without a panic or a hang, and every finding can be put into words.
//! The input is a schema, and then a line `DATA;` and the instances.

#![no_main]

use express_eval::{Budget, Options, Population, Program};
use express_exchange::Exchange;
use express_model::Model;
use express_syntax::Parse;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some((schema, data)) = text.split_once("DATA;") else { return };
    let parse = Parse::new(schema);
    let model = Model::of(&[&parse]);
    let Some(schema) = model.schemas().next() else { return };
    let program = Program::compile(model.into(), schema, &|_| &parse);
    let Ok(file) = Exchange::read(format!("DATA;{data}").into(), &|_| encoding_rs::GB18030) else {
        return;
    };
    let mut population = Population::new(&program, &file);
    population.budget = Budget { steps: 20_000, depth: 100, bytes: 1 << 20 };
    let report = population.validate(&Options::default()).expect("nothing ends the work");
    let mut inspector = population.inspector();
    for finding in &report.findings {
        let described = inspector.describe(finding);
        file.text_at(described.span);
        if let Some(rule) = finding.rule {
            let _ = inspector.parts(rule, finding.instance);
        }
    }
    file.instances().for_each(|it| drop(inspector.attributes(it)));
});
