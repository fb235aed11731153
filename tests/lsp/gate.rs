//! Edits that the server must not hand to an editor.

use encoding_rs::GB18030;
use serde_json::{Value, json};

use crate::edits::actions_at;
use crate::plant;
use crate::support::{Client, MENDABLE, PUMPS, Sandbox, UNTIDY, uri_of};

fn renaming_part(client: &mut Client, sandbox: &Sandbox) -> Value {
    let parts = client.open(&sandbox.path("parts.exp"));
    let mut params = client.place(&parts, "ENTITY |part");
    params["newName"] = "piece".into();
    params
}

#[track_caller]
pub(crate) fn assert_refused(client: &mut Client, method: &str, params: Value, reason: &str) {
    let error = client.refusal(method, params);
    assert!(error["message"].as_str().unwrap().contains(reason), "{error}");
}

#[test]
fn an_unopened_file_is_edited_only_if_every_editor_reads_it_alike() {
    let text = PUMPS.replace("casing", "(* 阀门 *) casing");
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for (bytes, reason) in [
        (GB18030.encode(&text).0.into_owned(), Some("gb18030")),
        ([text.as_bytes(), b"-- 20 \xB0C"].concat(), Some("not plain UTF-8")),
        (utf16(&text), Some("UTF-16LE")),
        (text.replace('\n', "\r").into(), Some("CR alone")),
        (format!("\u{FEFF}{text}").into(), None),
        (utf16(&format!("\u{FEFF}{text}")), None),
    ] {
        let sandbox = plant();
        sandbox.write("pumps.exp", bytes);
        let mut client = Client::start(sandbox.root());
        let params = renaming_part(&mut client, &sandbox);
        if let Some(reason) = reason {
            assert_refused(&mut client, "textDocument/rename", params.clone(), reason);
            client.open_as(&uri_of(&sandbox.path("pumps.exp")), "express", &text);
        }
        let edit = client.request("textDocument/rename", params);
        let changes = edit["documentChanges"].as_array().unwrap();
        let in_pumps = changes.iter().find(|it| it.to_string().contains("pumps.exp")).unwrap();
        assert_eq!(
            crate::support::apply_edits(&text, &in_pumps["edits"]),
            text.replace("part)", "piece)").replace("part;", "piece;")
        );
    }
}

#[test]
fn an_unopened_file_that_changed_unseen_is_not_edited() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let params = renaming_part(&mut client, &sandbox);
    client.request("textDocument/rename", params.clone());
    sandbox.write("pumps.exp", format!("\n{PUMPS}"));
    assert_refused(&mut client, "textDocument/rename", params, "changed since it was read");
}

#[test]
fn a_library_or_a_foreign_buffer_is_not_formatted() {
    let sandbox = Sandbox::with(&[
        ("express.toml", "libraries = ['vendor']"),
        ("vendor/a.exp", UNTIDY),
        ("login.exp", "#!/usr/bin/expect\nspawn  sh\n\n\n\n"),
    ]);
    let mut client = Client::start(sandbox.root());
    for (name, reason) in [("vendor/a.exp", "library"), ("login.exp", "Expect script")] {
        let uri = client.open(&sandbox.path(name));
        let params = json!({ "textDocument": { "uri": uri }, "options": { "tabSize": 2, "insertSpaces": true } });
        assert_refused(&mut client, "textDocument/formatting", params, reason);
    }
    let login = uri_of(&sandbox.path("login.exp"));
    let found = client.diagnostics(&login);
    assert_eq!((found.len(), &found[0]["severity"]), (1, &json!(3)));
    client.change(&login, json!([{ "text": UNTIDY }]));
    assert!(client.diagnostics(&login).is_empty());
}

#[test]
fn fix_all_leaves_a_fix_that_would_bring_an_error_to_light() {
    let text = MENDABLE.replace("END_SCHEMA;", crate::support::HIDES_AN_ERROR);
    let sandbox = Sandbox::with(&[("a.exp", &text)]);
    let mut client = Client::start(sandbox.root());
    let uri = client.open(&sandbox.path("a.exp"));
    let actions = actions_at(&mut client, &uri, "SCHEMA", json!(["source.fixAll"]));
    sandbox.run(&["check", "--fix"]);
    assert_ne!(sandbox.read("a.exp"), text);
    assert_eq!(crate::edits::after(&actions[0], &text), sandbox.read("a.exp"));
    let logged = client.expect_call("window/logMessage");
    assert!(logged["message"].as_str().unwrap().contains("left 1 fix"), "{logged}");
}

#[test]
fn settings_reach_notifications_as_text() {
    let config = "libraries = [\"[Fix it](command:a.b)\\u001b\"]";
    let sandbox = Sandbox::with(&[("express.toml", config)]);
    let shown = Client::start(sandbox.root()).expect_call("window/showMessage")["message"].take();
    assert!(shown.as_str().unwrap().contains("[Fix it] (command:a.b)␛"), "{shown}");
}
