//! Indentation while the user types.

use serde_json::{Value, json};

use crate::plant;
use crate::support::{Client, apply_edits, position_at};

const LAYOUT: &str = include_str!("../../editors/fixtures/layout.txt");
const URI: &str = "untitled:typed";

fn two_spaces() -> Value {
    json!({ "tabSize": 2, "insertSpaces": true })
}

/// The text after the server's answer to the key before `cursor`.
fn after_key(client: &mut Client, language: &str, text: &str, cursor: usize) -> String {
    client.open_as(URI, language, text);
    let params = json!({
        "textDocument": { "uri": URI },
        "position": position_at(text, cursor),
        "ch": &text[cursor - 1..cursor],
        "options": two_spaces(),
    });
    let edits = client.request("textDocument/onTypeFormatting", params);
    client.close(URI);
    if edits.is_null() { text.to_owned() } else { apply_edits(text, &edits) }
}

#[test]
fn a_schema_typed_with_no_indentation_comes_out_as_fmt_lays_it_out() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    for line_end in ["\n", "\r\n"] {
        let mut text = String::new();
        for line in LAYOUT.lines() {
            text += line.trim();
            if line.ends_with(';') {
                text = after_key(&mut client, "express", &text, text.len());
            }
            text += line_end;
            text = after_key(&mut client, "express", &text, text.len());
        }
        assert_eq!(text, LAYOUT.replace('\n', line_end));
    }
}

#[test]
fn a_document_and_a_line_that_goes_on_are_left_alone() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let text = "ENTITY a;\nb : REAL; c : REAL;";
    assert_ne!(after_key(&mut client, "express", text, text.len()), text);
    assert_eq!(after_key(&mut client, "express", text, text.find(" c").unwrap()), text);
    assert_eq!(after_key(&mut client, "express-document", text, text.len()), text);
}

#[test]
fn the_indentation_request_says_when_it_needs_more_lines() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let mut ask = |above: &[&str]| {
        let params = json!({ "above": above, "line": "b", "options": two_spaces() });
        client.request("express/indentation", params)
    };
    assert_eq!(ask(&["  a : REAL;"])["complete"], false);
    assert_eq!(ask(&["ENTITY e;", "  a : REAL;"]), json!({ "indent": "  ", "complete": true }));
    assert_eq!(ask(&["ENTITY e; (* a"])["indent"], Value::Null);
}

#[test]
fn a_completion_that_closes_or_divides_a_block_moves_its_line_out() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let function = "FUNCTION f : REAL;\n\tIF TRUE THEN\n\t\tRETURN (1);\n";
    for (above, typed, label, expected) in [
        ("ENTITY a;\n  b : REAL;\n", "  END_E", "END_ENTITY", "END_ENTITY;"),
        ("ENTITY a;\n  b : REAL;\n", "  WHE", "WHERE", "WHERE"),
        ("ENTITY a;\n", "  b : REAL; END_E", "END_ENTITY", "  b : REAL; END_ENTITY;"),
        ("ENTITY a;\n  b : LIST OF\n", "    UNI", "UNIQUE", "    UNIQUE"),
        (function, "\t\tEND_I", "END_IF", "\tEND_IF;"),
    ] {
        let text = format!("SCHEMA s;\n{above}{typed}");
        client.open_as(URI, "express", &text);
        let found = client.request_at("textDocument/completion", URI, &format!("{above}{typed}|"));
        let items = found["items"].as_array().unwrap();
        let item = items.iter().find(|it| it["label"] == label).expect(label);
        let mut edits = item["additionalTextEdits"].as_array().cloned().unwrap_or_default();
        edits.push(item["textEdit"].clone());
        assert_eq!(apply_edits(&text, &edits.into()).lines().last().unwrap().trim_end(), expected);
        client.close(URI);
    }
}
