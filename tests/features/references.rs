use serde_json::{Value, json};

use crate::support::{apply_edits, text_in};
use crate::{Editor, PARTS, PUMPS, each};

fn rename_to(editor: &Editor, name: &str) -> Value {
    let mut params = editor.client.place(&editor.pumps, "casing : |part");
    params["newName"] = name.into();
    params
}

#[test]
fn references_include_the_declaration_only_when_asked() {
    let mut editor = Editor::modern();
    let mut params = editor.client.place(&editor.pumps, "casing.|name");
    for (is_included, uris) in
        [(true, json!([editor.pumps, editor.parts])), (false, json!([editor.pumps]))]
    {
        params["context"] = json!({ "includeDeclaration": is_included });
        assert_eq!(
            each(&editor.client.request("textDocument/references", params.clone()), "uri"),
            uris
        );
    }
}

#[test]
fn highlights_mark_the_declaration_as_written() {
    let highlights = Editor::modern().at("documentHighlight", "TYPEOF(|casing");
    assert_eq!(each(&highlights, "kind"), json!([3, 2, 2]));
    assert_eq!(text_in(PUMPS, &highlights[1]["range"]), "casing");
}

#[test]
fn rename_edits_open_and_unopened_files_by_version() {
    let mut editor = Editor::modern();
    assert_eq!(editor.client.capabilities["renameProvider"], json!({ "prepareProvider": true }));
    let prepared = editor.at("prepareRename", "PARTS.PA|RT");
    assert_eq!(
        (text_in(PUMPS, &prepared["range"]), &prepared["placeholder"]),
        ("PART", &json!("part"))
    );
    let changes =
        editor.client.request("textDocument/rename", rename_to(&editor, "item"))["documentChanges"]
            .take();
    let documents =
        json!([{ "uri": editor.pumps, "version": 1 }, { "uri": editor.parts, "version": null }]);
    assert_eq!(each(&changes, "textDocument"), documents);
    let renamed = |text: &str| {
        text.replace("part;", "item;").replace("(part)", "(item)").replace("PART'", "ITEM'")
    };
    assert_eq!(apply_edits(PUMPS, &changes[0]["edits"]), renamed(PUMPS));
    assert_eq!(apply_edits(PARTS, &changes[1]["edits"]), renamed(PARTS));
}

#[test]
fn a_bare_client_gets_plain_changes_and_a_refusal_says_why() {
    let mut editor = Editor::bare();
    assert_eq!(editor.client.capabilities["renameProvider"], true);
    let edit = editor.client.request("textDocument/rename", rename_to(&editor, "item"));
    assert_eq!(each(&edit["changes"][&editor.parts], "newText"), json!(["item", "item"]));
    let refusal = editor.client.refusal("textDocument/rename", rename_to(&editor, "seal"));
    let message = "`part` cannot become `seal`: `seal` is declared twice (parts.exp, line 9)";
    assert_eq!(refusal, json!({ "code": -32803, "message": message }));
}
