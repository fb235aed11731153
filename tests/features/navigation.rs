use serde_json::Value;

use crate::support::text_in;
use crate::{Editor, PARTS, PUMPS};

#[test]
fn definition_links_to_an_unopened_file_past_chinese_and_emoji() {
    let mut editor = Editor::modern();
    let link = editor.at("definition", "casing.nam|e")[0].take();
    assert_eq!(link["targetUri"], editor.parts);
    assert_eq!(text_in(PUMPS, &link["originSelectionRange"]), "name");
    assert_eq!(text_in(PARTS, &link["targetSelectionRange"]), "name");
    assert_eq!(text_in(PARTS, &link["targetRange"]), "name : STRING;");
    assert_eq!(editor.at("definition", "|WHERE"), Value::Null);
}

#[test]
fn a_client_without_links_gets_locations() {
    let mut editor = Editor::bare();
    for (method, place, name) in [
        ("definition", "'PARTS.PA|RT'", "part"),
        ("typeDefinition", "LENGTH(|casing", "part"),
        ("implementation", "casing : |part", "seal"),
    ] {
        let location = editor.at(method, place)[0].take();
        assert_eq!(location["uri"], editor.parts, "{method}");
        assert_eq!(text_in(PARTS, &location["range"]), name, "{method}");
    }
}

#[test]
fn definition_follows_edits_and_works_in_a_half_typed_rule() {
    let mut editor = Editor::modern();
    editor.edit(
        "LENGTH(casing.name) > 0;",
        "(* 🚧 施工 *) > SIZEOF(QUERY(p <* [casing] | casing.name",
    );
    assert_eq!(editor.at("definition", "casing.|name")[0]["targetUri"], editor.parts);
}
