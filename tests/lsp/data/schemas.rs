//! Finding a file's schema, and doing without it. Downloads go to a loopback server only.

use serde_json::{Value, json};

use super::{CANAL, Editor, SOUND, assert_holds};
use crate::each;
use crate::support::{Client, PARTS, Sandbox, full_capabilities, position_of, serve, uri_of};

fn without_schema(instances: &str, commands: &[&str]) -> Editor {
    let sandbox = Sandbox::with(&[(".away/canal.exp", CANAL), ("parts.exp", PARTS)]);
    open_in(sandbox, instances, commands)
}

/// The server has the sandbox's own folder of schemas.
fn open_in(sandbox: Sandbox, instances: &str, commands: &[&str]) -> Editor {
    let mut capabilities = full_capabilities();
    capabilities["experimental"] = json!({ "expressCommands": commands });
    let params = json!({ "rootUri": uri_of(sandbox.root()), "capabilities": capabilities });
    let client = Client::of(sandbox.command(&["serve", "--stdio"])).initialized(params);
    Editor::open_in(sandbox, instances, |_| client)
}

#[test]
fn with_no_schema_syntax_and_instances_still_work_and_one_message_says_so() {
    let mut editor = without_schema(&format!("{SOUND}#5=POUND(,);\n"), &[]);
    let found = editor.diagnostics();
    assert_holds(found[0]["message"].as_str().unwrap(), &["no schema `CANAL`"]);
    assert_eq!(each(&found[1..].into(), "code"), ["data-syntax"]);
    let definition = editor.ask("definition", "#1,#|2");
    assert_eq!(definition[0]["range"]["start"], position_of(&editor.text, "#2="));
    assert_holds(&editor.hover("(#|1,"), &["#1=POUND('Upper')"]);
    let pound = editor.ask("prepareCallHierarchy", "#|2=")[0].take();
    let users = editor.client.request("callHierarchy/incomingCalls", json!({ "item": pound }));
    assert_eq!(users[0]["from"]["name"], "#3 LOCK");
    assert_eq!(editor.ask_about_all("documentSymbol")[0]["name"], "LISTED+POUND+WORK");

    for (old, new) in [("CANAL", "RIVER"), ("Top", "Bottom")] {
        editor.client.replace(&editor.uri, old, new);
        editor.diagnostics();
    }
    let told = editor.client.expect_call("window/showMessage");
    assert_holds(told["message"].as_str().unwrap(), &["`CANAL`", "schemas add FILE"]);
    assert!(editor.client.unread.iter().all(|it| it["method"] != "window/showMessage"));
}

#[test]
fn a_picked_file_is_kept_and_used_if_it_has_the_schema() {
    let mut editor = without_schema(SOUND, &["express.offerSchema"]);
    let offer = editor.client.expect_call("express/missingSchema");
    assert_eq!(json!([offer["name"], offer["download"]]), json!(["CANAL", null]));
    assert_eq!(editor.ask_about_all("codeAction")[0]["command"]["arguments"][0], offer);

    let [other, own] = ["parts.exp", ".away/canal.exp"].map(
        |name| json!({ "textDocument": offer["textDocument"], "file": uri_of(&editor.sandbox.path(name)) }),
    );
    let refusal = editor.client.refusal("express/addSchema", other);
    assert_holds(refusal["message"].as_str().unwrap(), &["does not declare", "`CANAL`"]);
    assert_holds(editor.client.request("express/addSchema", own).as_str().unwrap(), &["canal.exp"]);
    editor.client.expect_diagnostics(&editor.uri, 0);
    assert_holds(&editor.hover("2.|5"), &["`rise`"]);
    assert_eq!(editor.ask_about_all("codeAction"), Value::Null);
}

#[test]
fn a_download_goes_to_the_mirror_and_must_be_the_published_file() {
    let sandbox = Sandbox::with(&[]);
    let mirror = serve(&sandbox, "200 OK", CANAL.into());
    let mut editor = open_in(sandbox, "", &["express.offerSchema"]);
    editor.client.replace(&editor.uri, "CANAL", "AUTOMOTIVE_DESIGN");
    let offer = editor.ask_about_all("codeAction")[0]["command"]["arguments"][0].take();
    assert_eq!(offer["download"], "AP214");
    let params = json!({ "textDocument": offer["textDocument"] });
    let refusal = editor.client.refusal("express/addSchema", params);
    assert_holds(refusal["message"].as_str().unwrap(), &["SHA-256"]);
    assert_holds(&mirror.join().unwrap(), &["GET /raw/", "AP214"]);
}

#[test]
fn a_schema_that_is_named_only_in_unsaved_text_is_found() {
    let mut editor = without_schema("#1=PART('a');\n", &[]);
    assert_eq!(editor.diagnostics().len(), 1);
    let schema = editor.client.open(&editor.sandbox.path("parts.exp"));
    editor.client.replace(&schema, "SCHEMA parts", "SCHEMA canal");
    editor.client.expect_diagnostics(&editor.uri, 0);
}
