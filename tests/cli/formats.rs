//! The output formats of `check`.

use serde_json::{Value, json};

use crate::support::{BROKEN, Run, Sandbox};

/// A duplicate, which has a related place, and a misspelling, which has help and a fix.
const FAULTY: &str = "\
SCHEMA plant;
ENTITY valve; END_ENTITY;
ENTITY valve; END_ENTITY;
ENTITY pipe;
  (* 阀门😀 *) inlet : vlave;
END_ENTITY;
END_SCHEMA;
";

#[test]
fn text_marks_the_place_under_wide_characters() {
    let output = Sandbox::with(&[("a.exp", FAULTY)]).run(&["check"]).stdout;
    let related = "\n --> a.exp:2:8\n  |\n2 | ENTITY valve; END_ENTITY;\n  |        ^^^^^\n";
    let misspelling = "
 --> a.exp:5:21
  |
5 |   (* 阀门😀 *) inlet : vlave;
  |                        ^^^^^
  |
  = help: did you mean `valve`?

Checked 1 file: 2 errors.";
    assert!(output.starts_with("error[duplicate-name]: "), "{output}");
    assert!(output.contains(related) && output.contains(misspelling), "{output}");
}

#[test]
fn text_trims_long_lines_and_keeps_the_true_column() {
    let remark = format!("(* {} *)", "长".repeat(5000));
    let text = BROKEN.replace("seat : nowhere;", &format!("{remark} seat : nowhere; {remark}"));
    let output = Sandbox::with(&[("a.exp", &text)]).run(&["check"]).stdout;
    assert!(output.contains("a.exp:3:5017") && output.contains("seat : nowhere;"), "{output}");
    assert!(output.lines().all(|line| line.chars().count() < 130), "{output}");
}

#[test]
fn text_is_coloured_only_on_request_when_piped() {
    let sandbox = Sandbox::with(&[("a.exp", &BROKEN.replace("nowhere;", "nowhere; -- \u{1B}[2J"))]);
    assert!(!sandbox.run(&["check"]).stdout.contains('\u{1B}'));
    let forced =
        Run::from(sandbox.command(&["check"]).env("CLICOLOR_FORCE", "1").output().unwrap());
    assert!(forced.stdout.contains('\u{1B}') && !forced.stdout.contains("\u{1B}[2J"));
}

#[test]
fn hints_do_not_bury_errors() {
    let attributes: String = (0..20).map(|n| format!("a{n} : nowhere{n};\n")).collect();
    let sandbox = Sandbox::with(&[
        ("a.exp", "SCHEMA a; ENTITY e END_ENTITY; END_SCHEMA;"),
        ("b.exp", &format!("SCHEMA b; ENTITY e;\n{attributes}END_ENTITY; END_SCHEMA;")),
        ("express.toml", "rules.undefined-name = 'hint'"),
    ]);
    let output = sandbox.run(&["check"]).stdout;
    assert_eq!(output.matches("hint[").count(), 3, "{output}");
    assert!(output.rfind("hint[") < output.find("error["), "{output}");
    assert!(output.contains("17 more undefined-name") && output.contains("1 error, 20 hints"));
    assert_eq!(sandbox.run(&["check", "--all"]).stdout.matches("hint[").count(), 20);
}

#[test]
fn text_folds_what_one_cause_repeats() {
    let attributes: String = (0..10).map(|n| format!("a{n} : nowhere;\n")).collect();
    let text = format!("SCHEMA a; ENTITY e;\n{attributes}b : other;\nEND_ENTITY; END_SCHEMA;");
    let sandbox = Sandbox::with(&[("a.exp", &text)]);
    let output = sandbox.run(&["check"]).stdout;
    assert_eq!(output.matches("error[").count(), 4, "{output}");
    assert!(
        output.contains("`--all`: 7 more in a.exp") && output.contains("11 errors"),
        "{output}"
    );
    assert_eq!(sandbox.run(&["check", "--all"]).stdout.matches("error[").count(), 11);
    assert_eq!(sandbox.check(&[]).len(), 11);
}

#[test]
fn misreadings_do_not_bury_other_errors() {
    let misread: String = (0..25).map(|n| format!("ENTTTY tank{n}; END_ENTITY;\n")).collect();
    let text = BROKEN.replace("END_SCHEMA;", &format!("{misread}END_SCHEMA;"));
    let output = Sandbox::with(&[("a.exp", &text)]).run(&["check"]).stdout;
    assert_eq!(output.matches("[ocr-keyword]").count(), 20, "{output}");
    assert!(output.rfind("[ocr-keyword]") < output.find("[undefined-name]"), "{output}");
    assert!(output.contains("5 more ocr-keyword.\n`express-lsp repair`"), "{output}");
    assert!(output.contains("26 errors"), "{output}");
}

#[test]
fn json_counts_characters_and_carries_help_related_places_and_fixes() {
    let found = Sandbox::with(&[("a.exp", FAULTY)]).check(&[]);
    let span =
        |one: &Value| json!([one["line"], one["column"], one["end_line"], one["end_column"]]);
    assert_eq!(found.len(), 2);
    assert_eq!(span(&found[0]["related"][0]), json!([2, 8, 2, 13]));
    assert_eq!(found[0]["related"][0]["file"], "a.exp");

    let misspelling = &found[1];
    assert_eq!(span(misspelling), json!([5, 21, 5, 26]));
    assert_eq!(
        (&misspelling["severity"], &misspelling["code"]),
        (&json!("error"), &json!("undefined-name"))
    );
    assert!(misspelling["help"].as_str().unwrap().contains("valve"));
    let edit = &misspelling["fixes"][0]["edits"][0];
    assert_eq!((span(edit), &edit["text"]), (span(misspelling), &json!("valve")));
}

#[test]
fn github_annotations_are_escaped() {
    let output =
        Sandbox::with(&[("a,100%.exp", FAULTY)]).run(&["check", "--format", "github"]).stdout;
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines.len(), 2, "{output}");
    let start =
        "::error file=a%2C100%25.exp,line=5,endLine=5,col=21,endColumn=26,title=undefined-name::";
    assert!(lines[1].starts_with(start) && lines[1].contains("%0Ahelp: "), "{output}");
}

#[test]
fn sarif_names_rules_and_places() {
    let run = Sandbox::with(&[("a b/[墙].exp", FAULTY)]).run(&["check", "--format", "sarif"]);
    let log: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!((run.code, &log["version"]), (1, &json!("2.1.0")));
    let (rules, result) =
        (&log["runs"][0]["tool"]["driver"]["rules"], &log["runs"][0]["results"][1]);
    assert_eq!(rules[result["ruleIndex"].as_u64().unwrap() as usize]["id"], result["ruleId"]);
    assert!(rules.as_array().unwrap().iter().all(|rule| rule["help"]["text"].is_string()));
    let place = json!({
        "artifactLocation": { "uri": "a%20b/%5B%E5%A2%99%5D.exp" },
        "region": { "startLine": 5, "startColumn": 21, "endLine": 5, "endColumn": 26 },
    });
    assert_eq!(result["locations"][0]["physicalLocation"], place);
    let replacement = &result["fixes"][0]["artifactChanges"][0]["replacements"][0];
    assert_eq!(replacement["insertedContent"]["text"], "valve");
}
