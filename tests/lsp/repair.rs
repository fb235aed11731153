//! What an editor is told about a repair, and where it may save one.

use encoding_rs::{GB18030, WINDOWS_1252};
use serde_json::{Value, json};

use crate::gate::assert_refused;
use crate::support::{Client, PARTS, Sandbox, uri_of};

const PAGE: &str = "水泵 (pump)\tENTITY pump; flow : REAL; END ENTITY\n";

#[test]
fn a_text_without_express_is_not_repaired() {
    let sandbox = Sandbox::with(&[("notes.txt", "Buy a pump.")]);
    let mut client = Client::start(sandbox.root());
    let uri = uri_of(&sandbox.path("notes.txt"));
    let params = json!({ "textDocument": { "uri": uri } });
    assert_refused(&mut client, "express/repair", params.clone(), "found no EXPRESS");
    client.open_as(&uri, "express-document", "Buy a pump.");
    assert_refused(&mut client, "express/repair", params, "found no EXPRESS");
}

#[test]
fn a_page_that_the_editor_garbled_gets_a_warning_until_it_is_reopened() {
    let sandbox = Sandbox::with(&[]);
    let bytes = GB18030.encode(PAGE).0;
    sandbox.write("page.txt", &bytes);
    let mut client = Client::start(sandbox.root());
    let uri = uri_of(&sandbox.path("page.txt"));
    let warns = |said: &Value| said.to_string().contains("reopen it as gb18030");
    for (shown, is_garbled) in [
        (String::from_utf8_lossy(&bytes), true),
        (WINDOWS_1252.decode(&bytes).0, true),
        (PAGE.into(), false),
        (format!("{PAGE}größe").into(), false),
    ] {
        client.open_as(&uri, "express-document", &shown);
        assert_eq!(client.pull_diagnostics(&uri).iter().any(warns), is_garbled, "{shown}");
        let repair = client.request_on("express/repair", &uri);
        assert_eq!(warns(&repair["refusal"]), is_garbled, "{shown}");
        assert_eq!(repair["declarations"][0]["label"] == "水泵", !is_garbled, "{shown}");
        client.close(&uri);
    }
}

#[test]
fn a_replacement_character_that_is_pasted_into_utf8_is_no_garbling() {
    let sandbox = Sandbox::with(&[("a.exp", &format!("(* größe *)\n{PARTS}"))]);
    let mut client = Client::start(sandbox.root());
    let uri = client.open(&sandbox.path("a.exp"));
    client.replace(&uri, "größe", "größe \u{FFFD}");
    assert_eq!(client.diagnostics(&uri), [] as [Value; 0]);
}

#[test]
fn a_repair_is_saved_only_where_the_command_would_write_it() {
    let kept = [
        ("express.toml", "reference = 'published.exp'\nlibraries = ['vendor']", "is an input"),
        ("published.exp", PARTS, "is an input"),
        ("page.txt", PAGE, "is an input"),
        ("other/express.toml", "reference = 'theirs.exp'", "is an input"),
        ("other/theirs.exp", "SCHEMA excerpt;\nEND_SCHEMA;\n", "is an input"),
        ("vendor/a.exp", "", "library"),
        ("mine.exp", PARTS, "was not written by"),
    ];
    let sandbox = Sandbox::with(&kept.map(|(name, text, _)| (name, text)));
    let mut client = Client::start(sandbox.root());
    let uri = |name| uri_of(&sandbox.path(name));
    let repair = client.request_on("express/repair", &uri("page.txt"));
    assert_eq!(repair["inputs"], json!([uri("page.txt"), uri("published.exp")]));
    let saving =
        |name| json!({ "target": uri(name), "text": repair["text"], "inputs": repair["inputs"] });
    for (name, text, reason) in kept {
        assert_refused(&mut client, "express/saveRepair", saving(name), reason);
        assert_eq!(sandbox.read(name), text);
    }

    let name = "new/folder/pump.exp";
    client.request("express/saveRepair", saving(name));
    let saved = sandbox.read(name);
    assert!(saved.starts_with(repair["text"].as_str().unwrap()), "{saved}");
    sandbox.write(name, saved.replace("flow", "older"));
    client.report_changes(&[&sandbox.path(name)]);
    client.request("express/saveRepair", saving(name));
    assert_eq!(sandbox.read(name), saved);
}
