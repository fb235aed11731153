//! Rules under test, and a user's own rules.

use serde_json::json;

use crate::support::Sandbox;
use crate::{assert_run, canal, each, exchange, json};

/// In that section of the manual, a block after a line that ends in "`NAME`:" is written to that file,
/// and a `console` block is a command and all that it prints.
#[test]
fn the_walk_through_of_the_manual_holds() {
    let manual = include_str!("../../docs/validate.md").replace("\r\n", "\n");
    let section = manual.split("\n## ").find(|it| it.starts_with("Testing the rules")).unwrap();
    let (sandbox, pieces) = (Sandbox::with(&[]), section.split("```").collect::<Vec<_>>());
    let mut codes = Vec::new();
    for [prose, block] in pieces.as_chunks().0 {
        let (language, text) = block.split_once('\n').unwrap();
        if language == "console" {
            let (command, printed) = text.split_once('\n').unwrap();
            let run = sandbox.run(&command.split(' ').skip(2).collect::<Vec<_>>());
            assert_eq!(run.stdout, printed, "{run:#?}");
            codes.push(run.code);
            continue;
        }
        let name = prose.trim_end().strip_suffix("`:").unwrap().rsplit('`').next().unwrap();
        if language == "diff" {
            let line = |mark| text.lines().find_map(|it| it.strip_prefix(mark)).unwrap();
            sandbox.write(name, sandbox.read(name).replace(line('-'), line('+')));
        } else {
            sandbox.write(name, text);
        }
    }
    assert_eq!(codes, [0, 0, 1]);
}

#[test]
fn coverage_is_summed_over_the_files() {
    let sandbox = canal("#1=LOCK('a',1.);\n#2=LOCK('b',$);");
    sandbox.write(
        "b.stp",
        exchange("CANAL", "#1=LOCK('a',2.);\n#2=LOCK('b',-1.); /* expect: lock.rises */"),
    );
    let output = json(&sandbox, &["--coverage"]);
    let counts = |it: &serde_json::Value| {
        json!([it["rule"], it["line"], it["true"], it["false"], it["unknown"]])
    };
    let rules: Vec<_> = output["coverage"].as_array().unwrap().iter().map(counts).collect();
    assert_eq!(
        rules,
        [json!(["lock.rises", 6, 2, 1, 1]), json!(["few_locks.under_ten", 10, 2, 0, 0])]
    );
    let pieces = [
        "Never FALSE (1):\n  few_locks.under_ten",
        "lock.rises: 2 TRUE, 1 FALSE, 1 UNKNOWN",
        "Found 1 expected",
    ];
    assert_run(&sandbox.run(&["validate", "--coverage"]), 0, &pieces);
    sandbox.run(&["validate", "--coverage", "--format", "sarif"]).assert_refused("--coverage");
}

#[test]
fn own_rules_apply_beside_all_those_of_the_schema() {
    let sandbox = Sandbox::with(&[
        ("base.exp", "SCHEMA base; ENTITY gate; END_ENTITY;
            RULE no_gates FOR (gate); WHERE none : SIZEOF(gate) = 0; END_RULE; END_SCHEMA;"),
        ("canal.exp", "SCHEMA canal; REFERENCE FROM base (gate); ENTITY lock; name : STRING; END_ENTITY;
            ENTITY weir; drop : REAL; WHERE drops : drop > 0.0; END_ENTITY; END_SCHEMA;"),
        ("delivery.exp", "SCHEMA delivery; USE FROM canal (lock);
            RULE named FOR (lock); WHERE each : SIZEOF(QUERY(l <* lock | l.name = '')) = 0; END_RULE; END_SCHEMA;"),
        ("apart.exp", "SCHEMA apart; END_SCHEMA;"),
        ("a.stp", &exchange("CANAL", "#1=LOCK('');\n#2=WEIR(-1.);\n#3=GATE();")),
    ]);
    assert_eq!(each(&json(&sandbox, &[]), "rule"), ["weir.drops", "no_gates.none"]);
    let with_own = json(&sandbox, &["--rules", "delivery.exp"]);
    assert_eq!(each(&with_own, "rule"), ["named.each", "weir.drops", "no_gates.none"]);
    sandbox.run(&["validate", "--rules", "apart.exp"]).assert_refused("USE FROM canal;");
}
