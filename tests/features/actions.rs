use serde_json::{Value, json};

use crate::support::{apply_edits, full_capabilities};
use crate::{Editor, PARTS, PUMPS, each};

impl Editor {
    fn resolving() -> Self {
        let mut capabilities = full_capabilities();
        let actions = &mut capabilities["textDocument"]["codeAction"];
        actions["dataSupport"] = true.into();
        actions["resolveSupport"] = json!({ "properties": ["edit"] });
        Self::with(json!({ "capabilities": capabilities }))
    }

    fn actions(&mut self, marked: &str, only: Value) -> Value {
        let mut params = self.client.place(&self.pumps, marked);
        params["range"] = json!({ "start": params["position"], "end": params["position"] });
        params["context"] = json!({ "diagnostics": [], "only": only });
        self.client.request("textDocument/codeAction", params)
    }
}

#[test]
fn an_action_that_mends_a_finding_is_a_quick_fix_and_never_the_preferred_one() {
    let mut editor = Editor::modern();
    editor.edit("END_ENTITY;", "END_ENTITY; TYPE t = SET OF bore; END_TYPE;");
    let actions = editor.actions("bo|re", json!(["quickfix"]));
    let titles = ["Declare type `bore`", "Declare entity `bore`", "Suppress `undefined-name` here"];
    assert_eq!(each(&actions, "title"), json!(titles));
    assert_eq!(actions[0]["diagnostics"][0]["code"], "undefined-name");
    assert_ne!(actions[0]["isPreferred"], true);
    assert_eq!(editor.actions("bo|re", json!(["refactor"])), json!([]));
}

#[test]
fn a_move_has_no_edit_until_it_is_resolved() {
    let mut editor = Editor::resolving();
    assert_eq!(editor.actions("ENTITY pu|mp", json!(["quickfix"])), json!([]));
    let action = editor.actions("ENTITY pu|mp", Value::Null)[0].take();
    assert_eq!(action["title"], "Move `pump` to schema `parts`");
    assert_eq!((&action["kind"], &action["edit"]), (&json!("refactor.move"), &Value::Null));
    let resolved = editor.client.request("codeAction/resolve", action.clone());
    let after = |uri: &str, text| {
        let mut changes = resolved["edit"]["documentChanges"].as_array().unwrap().iter();
        apply_edits(text, &changes.find(|it| it["textDocument"]["uri"] == uri).unwrap()["edits"])
    };
    let pump = &PUMPS[PUMPS.find("ENTITY").unwrap()..PUMPS.find("END_SCHEMA").unwrap()];
    assert_eq!(after(&editor.pumps, PUMPS), PUMPS.replace(pump, ""));
    let expected = PARTS.replace("END_SCHEMA", &format!("{pump}END_SCHEMA"));
    assert_eq!(after(&editor.parts, PARTS), expected);

    editor.edit("casing :", "casing  :");
    assert_eq!(editor.client.refusal("codeAction/resolve", action)["code"], -32801);
}

#[test]
fn a_refused_move_tells_the_user_why() {
    let mut editor = Editor::resolving();
    editor.edit("ENTITY pump", "ENTITY seal");
    let action = editor.actions("ENTITY se|al", Value::Null)[0].take();
    let resolved = editor.client.request("codeAction/resolve", action);
    assert_eq!(resolved["edit"], Value::Null);
    let reason = resolved["disabled"]["reason"].as_str().unwrap();
    assert!(reason.starts_with("`seal` cannot move to `parts`: "), "{reason}");
    let shown = editor.client.expect_call("window/showMessage");
    assert!(shown["message"].as_str().unwrap().contains("cannot move"), "{shown}");
}

#[test]
fn a_client_that_cannot_resolve_moves_by_a_command() {
    assert_eq!(Editor::bare().actions("ENTITY pu|mp", Value::Null), json!([]));
    let mut editor =
        Editor::with(json!({ "capabilities": { "workspace": { "applyEdit": true } } }));
    let command = editor.actions("ENTITY pu|mp", Value::Null)[0].take();
    let known = editor.client.capabilities["executeCommandProvider"]["commands"].clone();
    assert!(known.as_array().unwrap().contains(&command["command"]));
    editor.client.ask("workspace/executeCommand", command);
    let edit = editor.client.expect_call("workspace/applyEdit")["edit"].take();
    assert!(apply_edits(PARTS, &edit["changes"][&editor.parts]).contains("ENTITY pump;"));
}
