//! A scanned page in the editor.

use serde_json::{Value, json};

use crate::edits::{actions_at, after};
use crate::support::{Client, PARTS, Sandbox, full_capabilities, uri_of};
use crate::{each, start_with};

const PAGE: &str = "\
ENTTTY valve;
  size : OPTI0NAL REAL;
END ENTITY;

ENTITY pipe;
  inlet : valve;
  outlet : drain;
END ENTITY;
";

fn open_page(capabilities: Value) -> (Sandbox, Client, String) {
    let sandbox = Sandbox::with(&[("page.txt", PAGE), ("parts.exp", PARTS)]);
    let mut client = start_with(&sandbox, capabilities);
    let uri = uri_of(&sandbox.path("page.txt"));
    client.open_as(&uri, "express-document", PAGE);
    (sandbox, client, uri)
}

#[test]
fn misreadings_are_one_note_for_each_declaration_with_the_details_on_hover() {
    let (sandbox, mut client, uri) = open_page(full_capabilities());
    let is_misreading = |one: &&Value| one["code"].as_str().unwrap().starts_with("ocr-");
    let found = client.diagnostics(&uri);
    let notes: Vec<_> = found.iter().filter(is_misreading).collect();
    assert_eq!(notes.iter().map(|it| &it["severity"]).collect::<Vec<_>>(), [3, 3]);
    assert!(notes[0]["message"].as_str().unwrap().starts_with("3 misreadings"), "{found:#?}");
    assert!(notes[0]["relatedInformation"].is_null(), "only guesses are listed: {found:#?}");
    assert_eq!(sandbox.check(&["page.txt"]).iter().filter(is_misreading).count(), 4);

    let mut hover = |marked| client.request_at("textDocument/hover", &uri, marked).to_string();
    let (all, one) = (hover("ENT|TTY"), hover("OPT|I0NAL"));
    assert!(all.contains("`ENTTTY`") && all.contains("`OPTIONAL`"), "{all}");
    assert!(one.contains("`OPTIONAL`") && !one.contains("`ENTTTY`"), "{one}");
}

#[test]
fn many_fixes_at_once_are_proved_when_the_action_is_resolved() {
    let mut capabilities = full_capabilities();
    let actions = &mut capabilities["textDocument"]["codeAction"];
    (actions["dataSupport"], actions["resolveSupport"]) =
        (true.into(), json!({ "properties": ["edit"] }));
    let (_sandbox, mut client, uri) = open_page(capabilities);
    let actions = actions_at(&mut client, &uri, "ENT|TTY", Value::Null);
    assert_eq!(each(&actions, "title")[1], "Fix all 3 misreadings in this declaration");
    assert_eq!(actions[1].get("edit"), None);
    let resolved = client.request("codeAction/resolve", actions[1].clone());
    let expected =
        PAGE.replace("ENTTTY", "ENTITY").replace("I0N", "ION").replacen("END E", "END_E", 1);
    assert_eq!(after(&resolved, PAGE), expected);

    client.replace(&uri, "size", "width");
    assert_eq!(client.refusal("codeAction/resolve", actions[1].clone())["code"], -32801);
}

#[test]
fn picking_a_reference_is_offered_to_a_client_that_has_the_command() {
    let mut capabilities = full_capabilities();
    let (_sandbox, mut client, uri) = open_page(capabilities.clone());
    assert!(
        !actions_at(&mut client, &uri, "dr|ain", Value::Null).to_string().contains("express.pick")
    );
    capabilities["experimental"] = json!({ "expressCommands": ["express.pickReference"] });
    let (_sandbox, mut client, uri) = open_page(capabilities);
    let command = actions_at(&mut client, &uri, "dr|ain", Value::Null)[0]["command"].take();
    assert_eq!(
        (&command["command"], &command["arguments"]),
        (&json!("express.pickReference"), &json!([uri]))
    );
}

#[test]
fn a_repair_past_a_limit_fails_with_the_reason() {
    let mut client = Client::start_with(json!({}));
    client.open_as("untitled:1", "express-document", &"ENTITY e; END_ENTITY;\n".repeat(26_000));
    let error =
        client.refusal("express/repair", json!({ "textDocument": { "uri": "untitled:1" } }));
    assert!(error["message"].as_str().unwrap().contains("limit"), "{error}");
}

#[test]
fn a_damaged_schema_is_still_interfaced_and_still_interfaces() {
    let pumps = crate::support::PUMPS.replace("END_ENTITY", "END ENTITY");
    let sandbox = Sandbox::with(&[
        ("parts.exp", &PARTS.replace("END_ENTITY", "END ENTITY")),
        ("pumps.exp", &pumps),
    ]);
    let mut client = Client::start(sandbox.root());
    let uri = client.open(&sandbox.path("pumps.exp"));
    let definition = client.request_at("textDocument/definition", &uri, ": |part");
    assert!(definition.to_string().contains("parts.exp"), "{definition}");
}

/// The order of the answers tells, not the clock: the page's own is asked for first.
#[test]
fn reading_a_page_holds_up_no_other_answer_and_the_next_edit_cancels_it() {
    let (sandbox, mut client, uri) = open_page(full_capabilities());
    let parts = client.open(&sandbox.path("parts.exp"));
    let mut random = fastrand::Rng::with_seed(1);
    let mut word = || (0..8).map(|_| random.lowercase()).collect::<String>();
    let declaration =
        |_| format!("ENTTTY {};\n {} ; SET [1:7] 0F STRlNG:\nEND ENTITY;\n", word(), word());
    client.change(&uri, json!([{ "text": (0..2000).map(declaration).collect::<String>() }]));

    let in_page =
        json!({ "textDocument": { "uri": uri }, "position": { "line": 0, "character": 9 } });
    let waiting = client.ask("textDocument/hover", in_page);
    assert!(client.request_at("textDocument/definition", &parts, "ENTITY |part").is_array());
    assert!(client.request_at("textDocument/hover", &parts, "ENTITY |part").is_object());
    client.change(&uri, json!([{ "text": PAGE }]));
    assert_eq!(client.response(waiting)["error"]["code"], -32801);
}

#[test]
fn completion_is_answered_though_the_user_types_on_while_a_page_is_read() {
    let (_sandbox, mut client, uri) = open_page(full_capabilities());
    let damaged: String = (0..50).map(|it| PAGE.replace("valve", &format!("valve{it}"))).collect();
    client.close(&uri);
    let text = format!("ENTITY cart;\n  width : OP\nEND_ENTITY;\n{damaged}");
    client.open_as(&uri, "express-document", &text);
    let waiting = client.ask("textDocument/completion", client.place(&uri, "width : OP|"));
    client.replace(&uri, "width : OP", "width : OPTI");
    let answer = client.response(waiting);
    assert_eq!(answer["result"]["items"][0]["label"], "OPTIONAL", "{answer}");
}

#[test]
fn when_the_typing_pauses_the_other_declarations_are_read_again() {
    let page = "ENTTTY tank;\n  level : pressure_gauqe;\n  spare : pressure_gauge;\nEND ENTITY;\n\n\
        ENTTTY pump;\n  speed : REAL;\nEND_ENTITY;\n";
    let sandbox = Sandbox::with(&[("page.txt", page)]);
    let mut client = Client::start(sandbox.root());
    let uri = uri_of(&sandbox.path("page.txt"));
    client.open_as(&uri, "express-document", page);
    let is_mended = |found: &[Value]| found[0]["message"].to_string().contains("`pressure_gauqe`");
    assert!(!is_mended(&client.diagnostics(&uri)));

    // Only a whole reading brings the new name to bear on `tank`.
    client.replace(&uri, "pump;\n  speed : REAL", "pressure_gauge;\n  next : pressure_gauge");
    client.wait_until(|client| is_mended(client.pushed_for(&uri)));
}
