use serde_json::{Value, json};

use crate::support::apply_edits;
use crate::{Editor, PUMPS, each};

#[test]
fn attributes_follow_a_dot_with_their_chinese_names_and_types() {
    let mut editor = Editor::modern();
    editor.edit("casing.name) > 0;", "casing.");
    let items = editor.at("completion", "LENGTH(casing.|")["items"].take();
    assert_eq!(each(&items, "label"), json!(["name"]));
    assert_eq!(items[0]["labelDetails"], json!({ "detail": " 名称 🔩", "description": "STRING" }));
    let item = Editor::bare().at("completion", "casing.|name")["items"][0].take();
    assert_eq!(
        (&item["detail"], &item["labelDetails"]),
        (&json!("名称 🔩 · STRING"), &Value::Null)
    );
}

#[test]
fn chinese_finds_a_name_and_brings_its_interface_clause() {
    let mut editor = Editor::modern();
    editor.sandbox.write("ifc.exp", "SCHEMA ifc; ENTITY IfcWall; END_ENTITY; END_SCHEMA;");
    editor.client.report_changes(&[&editor.sandbox.path("ifc.exp")]);
    editor.edit("casing : part", "casing : 墙");
    let item = editor.at("completion", "墙|")["items"][0].take();
    assert_eq!(item["filterText"], "墙");
    let edits = json!([item["textEdit"], item["additionalTextEdits"][0]]);
    let expected =
        PUMPS.replace(": part", ": IfcWall").replace("(part);", "(part);\nUSE FROM ifc (IfcWall);");
    assert_eq!(apply_edits(&PUMPS.replace(": part", ": 墙"), &edits), expected);
}

#[test]
fn snippets_and_later_kinds_go_only_to_clients_that_know_them() {
    let snippet = (json!("TYPE ${1:name} = $0;\nEND_TYPE;"), json!(2), 20);
    for (mut editor, expected) in
        [(Editor::modern(), snippet), (Editor::bare(), (json!("TYPE"), Value::Null, 12))]
    {
        editor.edit("END_SCHEMA;", "TYPE t = ENUMERATION OF (up); WHERE t.up; END_TYPE;\nTYP");
        let item = editor.at("completion", ";\nTYP|\n")["items"][0].take();
        assert_eq!(
            (&item["textEdit"]["newText"], &item["insertTextFormat"]),
            (&expected.0, &expected.1)
        );
        assert_eq!(editor.at("completion", "t.|up")["items"][0]["kind"], expected.2);
    }
}

#[test]
fn a_name_from_another_schema_shows_that_schema() {
    let item = Editor::modern().at("completion", "casing : par|t")["items"][0].take();
    assert_eq!(item["labelDetails"]["description"], "parts");
    let item = Editor::bare().at("completion", "casing : par|t")["items"][0].take();
    assert_eq!(item["detail"], "零件 · parts");
}
