use serde_json::{Value, json};

use crate::support::{position_of, text_in};
use crate::{Editor, PUMPS, each};

/// Each token as its text, its type and its modifiers.
fn decoded(editor: &Editor, tokens: Value) -> Vec<String> {
    let legend = &editor.client.capabilities["semanticTokensProvider"]["legend"];
    let data: Vec<usize> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let (mut line, mut column) = (0, 0);
    let decode = |&[down, right, length, kind, bits]: &[usize; 5]| {
        (line, column) = (line + down, right + if down == 0 { column } else { 0 });
        let [start, end] =
            [column, column + length].map(|it| json!({ "line": line, "character": it }));
        let modifiers =
            (0..8).filter(|bit| bits >> bit & 1 == 1).map(|bit| &legend["tokenModifiers"][bit]);
        let names = [&legend["tokenTypes"][kind]]
            .into_iter()
            .chain(modifiers)
            .map(|it| it.as_str().unwrap());
        names.fold(text_in(PUMPS, &json!({ "start": start, "end": end })).to_owned(), |all, it| {
            all + " " + it
        })
    };
    data.as_chunks().0.iter().map(decode).collect()
}

fn part(editor: &Editor, start: &str, end: &str) -> Value {
    let range = json!({ "start": position_of(PUMPS, start), "end": position_of(PUMPS, end) });
    json!({ "textDocument": { "uri": editor.pumps }, "range": range })
}

#[test]
fn semantic_tokens_cover_the_file_or_a_range() {
    let mut editor = Editor::modern();
    let all = editor.on_file("semanticTokens/full");
    let expected = [
        "pump class declaration",
        "casing property declaration",
        "part class",
        "LENGTH function defaultLibrary",
    ];
    assert_eq!(decoded(&editor, all)[3..7], expected);
    let some =
        editor.client.request("textDocument/semanticTokens/range", part(&editor, "fitted", " IN "));
    assert_eq!(decoded(&editor, some), ["PARTS namespace", "PART class"]);
}

#[test]
fn inlay_hints_come_once_they_are_switched_on() {
    let mut editor = Editor::modern();
    let params = part(&editor, "ENTITY", "WHERE");
    assert_eq!(editor.client.request("textDocument/inlayHint", params.clone()), json!([]));
    editor.configure(json!({ "inlayHints": true }));
    editor.client.expect_call("workspace/inlayHint/refresh");
    let hints = editor.client.request("textDocument/inlayHint", params);
    assert_eq!(each(&hints, "label"), json!(["零件"]));
    assert_eq!(hints[0]["position"], position_of(PUMPS, "casing : part|"));
}
