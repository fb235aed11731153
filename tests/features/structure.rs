use serde_json::json;

use crate::support::{position_of, text_in};
use crate::{Editor, PUMPS, each};

#[test]
fn document_symbols_nest_or_are_flat_as_the_client_can_take() {
    let nested = Editor::modern().on_file("documentSymbol");
    let members = &nested[0]["children"][0]["children"];
    assert_eq!(each(members, "name"), json!(["casing", "named", "fitted"]));
    assert_eq!(members[0]["detail"], "泵壳 😀");
    assert_eq!(text_in(PUMPS, &members[0]["selectionRange"]), "casing");
    assert_eq!(text_in(PUMPS, &nested[0]["range"]), PUMPS.trim_end());

    let mut editor = Editor::bare();
    editor.configure(json!({ "language": "zh" }));
    let flat = editor.on_file("documentSymbol");
    assert_eq!(each(&flat, "name"), json!(["pumps", "pump", "casing 泵壳 😀", "named", "fitted"]));
    assert_eq!(each(&flat, "containerName"), json!([null, "pumps", "pump", "pump", "pump"]));
}

#[test]
fn workspace_symbols_found_in_chinese_have_it_in_their_names() {
    let mut editor = Editor::modern();
    let mut search = |query| editor.client.request("workspace/symbol", json!({ "query": query }));
    assert_eq!(each(&search("part"), "name"), json!(["part", "parts"]));
    let found = search("零件");
    assert_eq!(each(&found, "name"), json!(["part 零件"]));
    assert_eq!(found[0]["location"]["uri"], editor.parts);
}

#[test]
fn the_type_hierarchy_goes_down_and_up_in_an_unopened_file() {
    let mut editor = Editor::modern();
    let root = editor.at("prepareTypeHierarchy", "casing : |part");
    assert_eq!(root[0]["detail"], "零件 · parts");
    let below = editor.client.request("typeHierarchy/subtypes", json!({ "item": root[0] }));
    assert_eq!(each(&below, "name"), json!(["seal"]));
    assert_eq!(
        editor.client.request("typeHierarchy/supertypes", json!({ "item": below[0] })),
        root
    );
}

#[test]
fn folds_are_whole_lines_and_the_outermost_survive_a_limit() {
    let folding =
        |limit: u32| json!({ "foldingRange": { "lineFoldingOnly": true, "rangeLimit": limit } });
    let folds = |limit| {
        Editor::with(json!({ "capabilities": { "textDocument": folding(limit) } }))
            .on_file("foldingRange")
    };
    let all =
        [(0, 9), (4, 8), (6, 8)].map(|(start, end)| json!({ "startLine": start, "endLine": end }));
    assert_eq!(folds(9), json!(all));
    assert_eq!(folds(2), json!(all[..2]));
}

#[test]
fn each_position_gets_its_chain_of_selections() {
    let mut editor = Editor::modern();
    let positions = [position_of(PUMPS, "casing.n|ame"), json!({ "line": 99, "character": 0 })];
    let params = json!({ "textDocument": { "uri": editor.pumps }, "positions": positions });
    let chains = editor.client.request("textDocument/selectionRange", params);
    let steps = std::iter::successors(Some(&chains[0]), |it| it.get("parent"));
    let texts: Vec<_> = steps.map(|it| text_in(PUMPS, &it["range"])).take(3).collect();
    assert_eq!(texts, ["name", ".name", "casing.name"]);
    assert_eq!(text_in(PUMPS, &chains[1]["range"]), PUMPS);
}
