//! What `validate` prints.

use serde_json::json;

use crate::support::Sandbox;
use crate::{CANAL, assert_run, canal, each, exchange, json};

fn sunken_locks(count: usize) -> String {
    (1..=count).map(|it| format!("#{it}=LOCK('n',-{it}.);\n")).collect()
}

#[test]
fn the_examples_need_nothing() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/schemas/examples");
    let run = Sandbox::with(&[]).run(&["validate", examples]);
    assert_run(&run, 0, &["fire_safety.exp", "Read 5 instances in 1 file: no problems."]);
    assert_eq!(run.stderr, "");
}

#[test]
fn text_groups_by_rule_and_quotes_it_once() {
    let sandbox = canal(&sunken_locks(5));
    let run = sandbox.run(&["validate"]);
    let pieces = [
        "a.stp:8:1",
        "#1=LOCK('n',-1.);",
        "`rise` is `-1",
        "canal.exp:6:3",
        "shows the other 2",
        "5 errors",
    ];
    assert_run(&run, 1, &pieces);
    assert_eq!(run.stdout.matches("error[where-rule]").count(), 3);
    assert_eq!(run.stdout.matches("rises : rise > 0.0").count(), 1);
    assert_eq!(sandbox.run(&["validate", "--all"]).stdout.matches("error[where-rule]").count(), 5);
    assert_run(&sandbox.run(&["validate", "--language", "zh"]), 1, &["共 5 处", "5 个错误"]);
}

#[test]
fn a_long_line_is_cut_and_commands_in_it_are_disarmed() {
    let filler = "é".repeat(500_000);
    let run = canal(&format!("#1=LOCK('{filler}',1.);#2=LOCK('\x1b[2J{filler}',-1.);"))
        .run(&["validate"]);
    assert_run(&run, 1, &["a.stp:8:500016", "#2=LOCK('␛[2J"]);
    assert!(run.stdout.len() < 4000 && !run.stdout.contains('\x1b'), "{}", run.stdout.len());
}

#[test]
fn programs_get_the_instance_the_entity_and_the_rule() {
    let sandbox = canal("#5000000000=LOCK('a',-1.);\n#2=LOCK($,1.);");
    let output = json(&sandbox, &[]);
    let [violation, missing] = [0, 1].map(|at| &output["diagnostics"][at]);
    let fields = |it: &serde_json::Value| {
        json!([it["code"], it["line"], it["instance"], it["entity"], it["rule"]])
    };
    assert_eq!(fields(violation), json!(["where-rule", 8, 5_000_000_000u64, "lock", "lock.rises"]));
    assert_eq!(fields(missing), json!(["data-missing-value", 9, 2, "lock", null]));
    assert!(missing.get("rule").is_some());
    let rule = &violation["related"][0];
    assert_eq!(json!([rule["file"], rule["line"]]), json!(["canal.exp", 6]));
    assert_eq!(
        output["files"],
        json!([{ "file": "a.stp", "instances": 2, "schema": "canal", "schema_file": "canal.exp" }])
    );

    assert_run(
        &sandbox.run(&["validate", "--format", "github"]),
        1,
        &["::error file=a.stp,line=8,"],
    );
    let sarif = sandbox.run(&["validate", "--format", "sarif"]).stdout;
    let sarif: serde_json::Value = serde_json::from_str(&sarif).unwrap();
    assert_eq!(sarif["runs"][0]["results"][0]["properties"]["rule"], "lock.rises");
}

#[test]
fn express_toml_sets_levels_by_code_and_by_rule() {
    let sandbox = canal(&sunken_locks(10));
    let severities = |rules: &str| {
        sandbox.write("express.toml", format!("[rules]\n{rules}"));
        let mut all = each(&json(&sandbox, &[]), "severity");
        all.dedup();
        all
    };
    assert_eq!(severities("\"Lock.Rises\" = 'off'\nfew_locks = 'info'"), ["info"]);
    assert_run(&sandbox.run(&["validate"]), 0, &["Turned off in express.toml: `Lock.Rises`."]);
    assert_eq!(
        severities("where-rule = 'off'\nglobal-rule = 'off'\nlock.rises = 'warning'"),
        ["warning"]
    );
    assert_run(&sandbox.run(&["validate", "--deny-warnings"]), 1, &["10 warnings"]);

    sandbox.write("express.toml", "[rules]\n'lock.rizes' = 'off'");
    assert_run(&sandbox.run(&["validate"]), 1, &["`lock.rizes`, which is no rule of `canal`"]);
    for slip in ["where-rul", "where_rule", "UnusedLocal"] {
        sandbox.write("express.toml", format!("[rules]\n{slip} = 'off'"));
        sandbox.run(&["validate"]).assert_refused("did you mean");
    }
}

#[test]
fn a_schema_with_errors_is_told_once_and_its_sound_rules_run() {
    let sandbox = canal("#1=LOCK('a',-1.);");
    sandbox.write("b.stp", sandbox.read("a.stp"));
    sandbox.write("canal.exp", CANAL.replace("rises :", "odd : nowhere > 1; rises :"));
    let run = sandbox.run(&["validate"]);
    assert_run(&run, 1, &["violates `lock.rises`", "Not evaluated: `lock.odd`."]);
    assert_eq!(run.stderr.matches("has 1 error").count(), 1, "{run:#?}");
}

#[test]
fn check_points_to_validate() {
    let sandbox = Sandbox::with(&[("a.ifc", &exchange("CANAL", ""))]);
    sandbox.run(&["check", "a.ifc"]).assert_refused("express-lsp validate a.ifc");
}

#[test]
fn an_empty_list_of_authors_is_only_a_warning() {
    let (sandbox, sound) = (canal(""), exchange("CANAL", ""));
    for (authors, severity) in [("()", "warning"), ("'me'", "error")] {
        sandbox.write("a.stp", sound.replace("'',(''),", &format!("'',{authors},")));
        assert_eq!(each(&json(&sandbox, &[]), "severity"), [severity]);
    }
}
