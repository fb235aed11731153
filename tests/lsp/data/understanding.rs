//! Hover, navigation, the outline, and what is drawn over the text.

use serde_json::{Value, json};

use super::{CANAL, Editor, SOUND, assert_holds};
use crate::each;
use crate::support::{position_at, position_of, text_in};

#[test]
fn hover_on_a_parameter_shows_its_attribute_and_decodes_a_string() {
    let mut editor = Editor::open(SOUND);
    let attribute = ["`rise`", "水位差", "height", "From the lower water"];
    assert_holds(&editor.hover("2.|5"), &attribute);
    assert_holds(&editor.hover("4E|0B"), &["'下游'", "`name`"]);
    assert_holds(&editor.hover(".MI|TRE"), &["`gate`", "`mitre`"]);
    assert_holds(&editor.hover("'Ba|sin"), &["`name`"]);
    assert_eq!(editor.ask("hover", "FILE_|NAME"), Value::Null);
}

#[test]
fn hover_on_an_instance_names_its_values_and_its_users() {
    let mut editor = Editor::open(SOUND);
    let lock = ["3 lock", "name  = 'Top'", "-- 水位差", "Derived", "half  = 1.25"];
    assert_holds(&editor.hover("#|3="), &lock);
    let pound = ["`sides`", "1 pound", "locks = [#3 (lock)]", "#3 lock.sides", "#3 lock.datum"];
    assert_holds(&editor.hover("(#|1,"), &pound);
}

#[test]
fn hover_on_an_entity_is_the_schemas_own() {
    let mut editor = Editor::open(SOUND);
    let schema = editor.client.open(&editor.sandbox.path("canal.exp"));
    let own = editor.client.request_at("textDocument/hover", &schema, "ENTITY lo|ck");
    assert_eq!(editor.hover("LO|CK"), own["contents"]["value"]);
}

#[test]
fn text_in_the_data_stays_text_in_a_hover() {
    let hover = Editor::open("#1=POUND('``` [a](command:b) \\X\\1B');\n").hover("#|1");
    assert_holds(&hover, &["````express\n", "[a](command:b)  '"]);
}

#[test]
fn definitions_are_in_the_data_or_in_the_schema() {
    let mut editor = Editor::open(SOUND);
    let instance = editor.ask("definition", "#1,#2|)");
    assert_eq!(instance[0]["uri"], editor.uri);
    assert_eq!(instance[0]["range"]["start"], position_of(&editor.text, "#2="));
    for (marked, declared) in
        [("LO|CK", "ENTITY |lock"), (".|MITRE", "(|mitre"), ("2|.5", "rise :")]
    {
        let found = editor.ask("definition", marked);
        assert_eq!(found[0]["range"]["start"], position_of(CANAL, declared));
    }
}

#[test]
fn references_are_listed_and_the_hierarchy_has_their_roles() {
    let mut editor = Editor::open(SOUND);
    let mut params = editor.client.place(&editor.uri, "#|1=");
    params["context"] = json!({ "includeDeclaration": true });
    let found = editor.client.request("textDocument/references", params);
    let starts: Vec<_> = found.as_array().unwrap().iter().map(|it| &it["range"]["start"]).collect();
    assert_eq!(json!(starts), json!(["#1=", "#1,", "#1)"].map(|it| position_of(&editor.text, it))));

    let pound = editor.ask("prepareCallHierarchy", "#|1=")[0].take();
    let users = editor.client.request("callHierarchy/incomingCalls", json!({ "item": pound }));
    assert_eq!(users[0]["from"]["name"], "#3 lock · sides, datum");
    let used =
        editor.client.request("callHierarchy/outgoingCalls", json!({ "item": users[0]["from"] }));
    let used: Value = used.as_array().unwrap().iter().map(|it| it["to"].clone()).collect();
    assert_eq!(each(&used, "name"), ["#1 pound · sides", "#2 pound · sides", "#1 pound · datum"]);
}

#[test]
fn the_outline_groups_instances_by_entity() {
    let many: String = (10..160).map(|it| format!("#{it}=POUND('');\n")).collect();
    let outline = Editor::open(&format!("{SOUND}{many}")).ask_about_all("documentSymbol");
    assert_eq!(each(&outline, "name"), ["listed+pound", "lock", "pound"]);
    assert_eq!(each(&outline, "detail")[1..], ["1 instance", "the first 100 of 152 instances"]);
    assert_eq!(each(&outline[2]["children"], "name")[..3], ["#1", "#2", "#10"]);
    assert_eq!(outline[2]["children"][0]["detail"], "POUND('Upper')");
}

#[test]
fn hints_name_the_parameters_of_plain_and_complex_instances() {
    let mut editor = Editor::open(SOUND);
    let hints = editor.ask_about_all("inlayHint");
    let names = ["name:", "rise:", "gate:", "sides:", "datum:", "is_protected:", "name:"];
    assert_eq!(each(&hints, "label")[2..], names);
    assert_eq!(hints[5]["position"], position_of(&editor.text, "(#1,"));

    let settings = json!({ "settings": { "express": { "inlayHints": true } } });
    editor.client.notify("workspace/didChangeConfiguration", settings);
    assert_eq!(editor.ask_about_all("inlayHint")[3]["label"], "rise 水位差:");
}

#[test]
fn names_are_coloured_by_what_they_stand_for() {
    let mut editor = Editor::open("#3=LOCK('墙#1',1.,.MITRE.,(#1),HEIGHT(2.)); /* A(#2) */\n");
    let data = editor.ask_about_all("semanticTokens/full")["data"].take();
    let data: Vec<u64> = serde_json::from_value(data).unwrap();
    let legend = &editor.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let (line, mut column) = (data[0], 0);
    let colour = |token: &[u64]| {
        column += token[1];
        let [start, end] =
            [column, column + token[2]].map(|it| json!({ "line": line, "character": it }));
        let text = text_in(&editor.text, &json!({ "start": start, "end": end }));
        format!("{text} {}", legend[token[3] as usize].as_str().unwrap())
    };
    let colours: Vec<_> = data.chunks(5).map(colour).collect();
    let expected =
        ["#3 variable", "LOCK class", ".MITRE. enumMember", "#1 variable", "HEIGHT type"];
    assert_eq!(colours, expected);
}

#[test]
fn every_place_in_damaged_text_gets_an_answer() {
    let mut editor = Editor::open(
        "#1=POUND('墙\n#2=LO\nCK(,)(.,#,\"0,#1));墙\n#1=(POUND(WORK(((1\n#=;#5=#5 /* 墙\n#6=",
    );
    let (text, uri) = (editor.text.clone(), editor.uri.clone());
    for (offset, _) in text.char_indices().filter(|it| it.0 > text.find("DATA").unwrap()) {
        let params = json!({
            "textDocument": { "uri": uri },
            "position": position_at(&text, offset),
            "context": { "includeDeclaration": true, "triggerKind": 1, "isRetrigger": false },
        });
        for method in ["hover", "definition", "references", "completion", "signatureHelp"] {
            editor.client.request(&format!("textDocument/{method}"), params.clone());
        }
    }
    for method in ["inlayHint", "semanticTokens/range", "documentSymbol"] {
        assert!(!editor.ask_about_all(method).is_null(), "{method}");
    }
}
