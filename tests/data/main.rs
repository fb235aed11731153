//! `validate`, `eval` and `schemas`, through the built binary.

mod corpus;
mod defects;
mod eval;
mod inputs;
mod reports;
mod rules;
mod schemas;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;
use support::{Run, Sandbox};

const CANAL: &str = "\
SCHEMA canal;
ENTITY lock;
  name : STRING;
  rise : OPTIONAL REAL;
WHERE
  rises : rise > 0.0;
END_ENTITY;
RULE few_locks FOR (lock);
WHERE
  under_ten : SIZEOF(lock) < 10;
END_RULE;
END_SCHEMA;
";

/// An exchange file whose first instance is on line 8.
fn exchange(schema: &str, instances: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{instances}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// The schema, and `a.stp` with these instances.
fn canal(instances: &str) -> Sandbox {
    Sandbox::with(&[("canal.exp", CANAL), ("a.stp", &exchange("CANAL", instances))])
}

#[track_caller]
fn json(sandbox: &Sandbox, args: &[&str]) -> Value {
    let run = sandbox.run(&[&["validate", "--format", "json"], args].concat());
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:#?}"))
}

/// One text field of each diagnostic.
#[track_caller]
fn each(output: &Value, field: &str) -> Vec<String> {
    let diagnostics = output["diagnostics"].as_array().unwrap().iter();
    diagnostics.map(|it| it[field].as_str().unwrap_or_default().to_owned()).collect()
}

/// Asserts the exit code, and that each piece is in what was printed.
#[track_caller]
fn assert_run(run: &Run, code: i32, pieces: &[&str]) {
    let holds = |piece: &&str| run.stdout.contains(piece) || run.stderr.contains(piece);
    assert!(
        run.code == code && pieces.iter().all(holds),
        "expected {code} and {pieces:#?} in {run:#?}"
    );
}
