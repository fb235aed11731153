//! The requests with which an editor offers to check a page, and sets its reference.

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::gate::assert_refused;
use crate::support::{BROKEN, Client, PARTS, Sandbox, uri_of};

const PAGE: &str = "Pumps are parts.\n\nENTITY pump SUBTYPE OF (part); END_ENTITY;\n";

fn params(sandbox: &Sandbox, reference: &str) -> Value {
    let [page, reference] = ["own/scans/page.txt", reference].map(|it| uri_of(&sandbox.path(it)));
    json!({ "textDocument": { "uri": page }, "reference": reference })
}

fn with_page() -> (Sandbox, Client) {
    let sandbox = Sandbox::with(&[("own/scans/page.txt", PAGE), ("模式/a.exp", PARTS)]);
    let client = Client::start(&sandbox.path("own"));
    (sandbox, client)
}

#[test]
fn a_text_that_prints_express_is_recognised() {
    let (_sandbox, mut client) = with_page();
    assert_eq!(client.request("express/recognise", json!({ "text": PAGE })), true);
    assert_eq!(client.request("express/recognise", json!({ "text": "Pumps." })), false);
}

#[test]
fn the_explanation_of_a_rule_is_not_recognised() {
    let sandbox = Sandbox::with(&[("a.exp", BROKEN)]);
    let capabilities =
        json!({ "textDocument": { "publishDiagnostics": { "codeDescriptionSupport": true } } });
    let mut client = crate::start_with(&sandbox, capabilities);
    let found = client.pull_diagnostics(&uri_of(&sandbox.path("a.exp")));
    let link = Url::parse(found[0]["codeDescription"]["href"].as_str().unwrap()).unwrap();
    let text = std::fs::read_to_string(link.to_file_path().unwrap()).unwrap();
    assert_eq!(client.request("express/recognise", json!({ "text": text })), false);
    assert_eq!(client.request("express/recognise", json!({ "text": text + "Mine." })), true);
}

#[test]
fn a_reference_is_checked_and_can_be_changed_while_it_is_open() {
    for path in ["own/a.exp", "outside/a.exp"] {
        let config = format!("reference = '../{path}'");
        let sandbox = Sandbox::with(&[("own/express.toml", &config), (path, PARTS)]);
        let mut client = Client::start(&sandbox.path("own"));
        let uri = client.open(&sandbox.path(path));
        let mut renaming = client.place(&uri, "ENTITY |part");
        renaming["newName"] = "piece".into();
        let edit = client.request("textDocument/rename", renaming.clone());
        assert_eq!(edit["documentChanges"][0]["edits"][0]["newText"], "piece");
        client.replace(&uri, "STRING", "nowhere");
        client.expect_diagnostics(&uri, 1);

        sandbox.write(path, PARTS.replace("STRING", "nowhere"));
        client.close(&uri);
        client.expect_diagnostics(&uri, 0);
        assert_refused(&mut client, "textDocument/rename", renaming, "library");
    }
}

#[test]
fn a_folder_has_the_reference_of_its_own_settings_unless_that_is_gone() {
    let (sandbox, mut client) = with_page();
    let config = uri_of(&sandbox.path("own/scans/express.toml"));
    for (path, reference) in
        [("../../模式/a.exp", Some(uri_of(&sandbox.path("模式/a.exp")))), ("gone.exp", None)]
    {
        sandbox.write("own/scans/express.toml", format!("reference = '{path}'"));
        let found = client.request_on("express/reference", &uri_of(&sandbox.path("own/scans")));
        assert_eq!(found, json!({ "config": config, "reference": reference }));
    }
}

#[test]
fn a_new_reference_is_set_in_the_workspace_folder_and_takes_effect() {
    let (sandbox, mut client) = with_page();
    let (page, params) =
        (uri_of(&sandbox.path("own/scans/page.txt")), params(&sandbox, "模式/a.exp"));
    client.open_as(&page, "express-document", PAGE);
    assert_eq!(client.expect_diagnostics(&page, 1)[0]["code"], "missing-reference");
    let config = uri_of(&sandbox.path("own/express.toml"));
    let before = client.request("express/reference", params.clone());
    assert_eq!(before, json!({ "config": config, "reference": null }));

    client.request("express/setReference", params.clone());
    assert_eq!(sandbox.read("own/express.toml"), "reference = \"../模式/a.exp\"\n");
    assert!(client.request("express/reference", params)["reference"].is_string());
    assert_eq!(client.pull_diagnostics(&page)[0]["code"], "reference-departure");
}

#[test]
fn the_rest_of_the_file_stays_as_it_was() {
    let (sandbox, mut client) = with_page();
    let setting = "reference = \"模式/a.exp\"";
    for (before, after) in [
        (
            "\u{FEFF}[rules]\r\nunused-type = 'off'\r\n",
            "\u{FEFF}@\r\n[rules]\r\nunused-type = 'off'\r\n",
        ),
        (
            "# ours\n  reference = 'old.exp' # why\nexclude = []\n",
            "# ours\n  @ # why\nexclude = []\n",
        ),
        ("exclude = ['''\nreference = 1\n''']\n", "exclude = ['''\nreference = 1\n''']\n@\n"),
    ] {
        sandbox.write("express.toml", before);
        client.request("express/setReference", params(&sandbox, "模式/a.exp"));
        assert_eq!(sandbox.read("express.toml"), after.replace('@', setting));
    }
}

#[test]
fn a_broken_file_or_a_missing_reference_changes_nothing() {
    let (sandbox, mut client) = with_page();
    sandbox.write("express.toml", "libraries = [");
    for (reference, cause) in [("模式/a.exp", "is not valid"), ("模式", "is not a file")] {
        let refusal = client.refusal("express/setReference", params(&sandbox, reference));
        assert!(refusal["message"].as_str().unwrap().contains(cause), "{refusal}");
    }
    assert_eq!(sandbox.read("express.toml"), "libraries = [");
}
