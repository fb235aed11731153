//! Findings, as the data and its schema are edited.

use serde_json::json;

use super::{CANAL, Editor, SOUND, assert_holds, exchange};
use crate::each;
use crate::support::{Client, Sandbox, text_in, uri_of};

const FALLING: &str = "#3=LOCK('Top',-2.5,.MITRE.,(),$);\n";

#[test]
fn findings_follow_edits_and_lead_to_their_rule() {
    let mut editor = Editor::open(SOUND);
    assert_eq!(json!(editor.diagnostics()), json!([]));
    editor.client.replace(&editor.uri, "2.5", "-2.5");
    let [finding] = &editor.diagnostics()[..] else { panic!("not one finding") };
    assert_eq!(finding["code"], "where-rule");
    assert_eq!(text_in(&editor.text, &finding["range"]), "#3=LOCK");
    assert_holds(finding["message"].as_str().unwrap(), &["violates `lock.rises`", "`-1.5`"]);
    let rule = &finding["relatedInformation"][0]["location"];
    assert_eq!(rule["uri"], uri_of(&editor.sandbox.path("canal.exp")));
    assert_holds(text_in(CANAL, &rule["range"]), &["rises"]);

    editor.client.close(&editor.uri);
    editor.client.expect_diagnostics(&editor.uri, 0);
}

#[test]
fn an_unsaved_rule_judges_the_open_data_until_it_is_dropped() {
    let mut editor = Editor::open(FALLING);
    assert_eq!(editor.diagnostics().len(), 1);
    let schema = editor.client.open(&editor.sandbox.path("canal.exp"));
    editor.client.replace(&schema, "rise + 1.0", "rise + 9.0");
    editor.client.expect_diagnostics(&editor.uri, 0);
    editor.client.close(&schema);
    editor.client.expect_diagnostics(&editor.uri, 1);
}

#[test]
fn changes_on_disk_to_the_schema_and_the_settings_apply() {
    let mut editor = Editor::open(FALLING);
    assert_eq!(editor.diagnostics().len(), 1);
    for (name, text, count) in [
        ("canal.exp", &*CANAL.replace("< 100.0", "> 100.0"), 2),
        ("express.toml", "[rules]\n'lock.rises' = 'off'\n", 1),
    ] {
        editor.sandbox.write(name, text);
        editor.client.report_changes(&[&editor.sandbox.path(name)]);
        editor.client.expect_diagnostics(&editor.uri, count);
    }
}

#[test]
fn a_finding_shows_the_value_of_each_part_of_its_rule() {
    let mut editor = Editor::open(&format!("{FALLING}#4=LOCK('Deep',250.,.MITRE.,(),$);\n"));
    assert_eq!(editor.diagnostics().len(), 2);
    let parts = ["Parts of lock.rises", "> 0.0  →  FALSE\n", "\n  rise + 1.0  →  -1.5\n"];
    assert_holds(&editor.hover("#3=LO|CK"), &parts);
    assert_holds(&editor.hover("25|0."), &["Parts of height.finite", "SELF  →  250.0"]);
    assert!(!editor.hover("#4=LO|CK").contains("Parts of"));
}

#[test]
fn the_first_thousand_findings_are_shown_and_all_are_counted() {
    let instances: String = (1..=1200).map(|it| format!("#{it}=POUND($);\n")).collect();
    let found = Editor::open(&instances).diagnostics();
    assert_eq!(found.len(), 1001);
    assert_holds(found[1000]["message"].as_str().unwrap(), &["1200 findings", "first 1000"]);
}

#[test]
fn a_client_that_pulls_is_answered_and_told_when_a_rule_changes() {
    let start = |root: &std::path::Path| {
        let capabilities = json!({
            "textDocument": { "diagnostic": {} },
            "workspace": { "diagnostics": { "refreshSupport": true } },
        });
        Client::start_with(json!({ "rootUri": uri_of(root), "capabilities": capabilities }))
    };
    let mut editor = Editor::open_in(Sandbox::with(&[("canal.exp", CANAL)]), FALLING, start);
    assert_eq!(editor.client.pull_diagnostics(&editor.uri).len(), 1);
    editor.client.expect_diagnostics(&editor.uri, 0);
    editor.sandbox.write("canal.exp", CANAL.replace("rise + 1.0", "rise + 9.0"));
    editor.client.report_changes(&[&editor.sandbox.path("canal.exp")]);
    editor.client.expect_call("workspace/diagnostic/refresh");
    assert!(editor.client.pull_diagnostics(&editor.uri).is_empty());
}

#[test]
fn the_first_line_decides_whatever_the_name_and_the_language() {
    let mut editor = Editor::open(SOUND);
    let uri = uri_of(&editor.sandbox.path("new.exp"));
    editor.client.open_as(&uri, "express", "SCHEMA a; ENTITY; END_SCHEMA;");
    for (text, code) in [
        (exchange(FALLING), "where-rule"),
        (exchange("").replacen("21;", "2;", 1), "data-syntax"),
        ("SCHEMA a; ENTITY; END_SCHEMA;".into(), "syntax-error"),
    ] {
        editor.client.change(&uri, json!([{ "text": text }]));
        assert_eq!(each(&editor.client.diagnostics(&uri).into(), "code")[0], code);
    }
}

#[test]
fn other_text_in_the_language_of_exchange_files_is_said_to_be_none() {
    let mut editor = Editor::open(SOUND);
    editor.client.open_as("untitled:1", "express-data", "A wall.");
    let found = editor.client.diagnostics("untitled:1");
    assert_holds(found[0]["message"].as_str().unwrap(), &["`ISO-10303-21;`"]);
}

#[test]
fn settings_that_are_not_valid_are_an_error() {
    let sandbox = Sandbox::with(&[("canal.exp", CANAL), ("data/express.toml", "rules = [")]);
    let found = Editor::open_in(sandbox, SOUND, Client::start).diagnostics();
    assert_holds(found[0]["message"].as_str().unwrap(), &["express.toml is not valid"]);
}
