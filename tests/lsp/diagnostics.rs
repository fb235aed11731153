//! Diagnostics, pushed and pulled.

use serde_json::{Value, json};

use crate::support::{BROKEN, Client, PUMPS, Sandbox, text_in, uri_of};
use crate::{plant, start_with};

#[test]
fn they_follow_each_edit() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let uri = client.open(&sandbox.path("pumps.exp"));
    assert!(client.diagnostics(&uri).is_empty());

    client.replace(&uri, ": part", ": prat");
    let mut found = client.diagnostics(&uri);
    found.retain(|one| one["severity"] == 1);
    assert_eq!(text_in(&PUMPS.replace(": part", ": prat"), &found[0]["range"]), "prat");
    assert_eq!(found[0]["code"], "undefined-name");

    client.change(&uri, json!([{ "text": PUMPS }]));
    assert!(client.diagnostics(&uri).is_empty());
    client.shut_down();
}

#[test]
fn they_are_pushed_again_when_a_document_is_reopened_unchanged() {
    let sandbox = Sandbox::with(&[("a.exp", BROKEN)]);
    let mut client = Client::start(sandbox.root());
    for _ in 0..3 {
        let uri = client.open(&sandbox.path("a.exp"));
        assert_eq!(client.diagnostics(&uri).len(), 1);
        client.close(&uri);
        client.pushed.clear();
    }
}

#[test]
fn positions_count_in_the_negotiated_encoding() {
    let text = BROKEN.replace("  seat", "(*墙😀*) seat");
    for (offered, chosen, column) in [
        (json!(null), "utf-16", 15),
        (json!(["utf-8", "utf-16"]), "utf-8", 19),
        (json!(["utf-7", "utf-32", "utf-16"]), "utf-32", 14),
    ] {
        let capabilities = json!({ "general": { "positionEncodings": offered } });
        let mut client = Client::start_with(json!({ "capabilities": capabilities }));
        assert_eq!(client.capabilities["positionEncoding"], chosen);
        client.open_as("untitled:1", "express", &text);
        let range = client.diagnostics("untitled:1")[0]["range"].take();
        assert_eq!(range["start"], json!({ "line": 2, "character": column }));
        client.change("untitled:1", json!([{ "range": range, "text": "STRING" }]));
        assert!(client.diagnostics("untitled:1").is_empty());
    }
}

#[test]
fn unopened_dependents_follow_an_edit_and_its_being_discarded() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let (parts, pumps) =
        (client.open(&sandbox.path("parts.exp")), uri_of(&sandbox.path("pumps.exp")));
    client.replace(&parts, "ENTITY part", "ENTITY component");
    client.expect_diagnostics(&pumps, 1);
    client.close(&parts);
    client.expect_diagnostics(&pumps, 0);
}

#[test]
fn unchanged_diagnostics_of_other_files_are_not_sent_again() {
    let sandbox = plant();
    sandbox.write("broken.exp", BROKEN);
    let mut client = Client::start(sandbox.root());
    let broken = uri_of(&sandbox.path("broken.exp"));
    client.expect_diagnostics(&broken, 1);
    client.pushed.clear();

    let parts = client.open(&sandbox.path("parts.exp"));
    client.replace(&parts, "ENTITY part", "ENTITY component");
    client.expect_diagnostics(&uri_of(&sandbox.path("pumps.exp")), 1);
    assert!(!client.pushed.contains_key(&broken));
}

#[test]
fn a_client_that_pulls_gets_each_diagnostic_once() {
    let sandbox = plant();
    sandbox.write("broken.exp", BROKEN);
    let capabilities = json!({
        "textDocument": { "diagnostic": {} },
        "workspace": { "diagnostics": { "refreshSupport": true } },
    });
    let mut client = start_with(&sandbox, capabilities);
    assert_eq!(client.capabilities["diagnosticProvider"]["interFileDependencies"], true);
    let broken = uri_of(&sandbox.path("broken.exp"));
    client.expect_diagnostics(&broken, 1);
    client.open(&sandbox.path("broken.exp"));
    // A document that is opened without a tab is never pulled for.
    assert_eq!(client.diagnostics(&broken).len(), 1);
    assert_eq!(client.pull_diagnostics(&broken).len(), 1);
    client.expect_diagnostics(&broken, 0);
    client.close(&broken);
    client.expect_diagnostics(&broken, 1);

    let pumps = client.open(&sandbox.path("pumps.exp"));
    let parts = client.open(&sandbox.path("parts.exp"));
    assert!(client.pull_diagnostics(&pumps).is_empty());
    client.replace(&parts, "ENTITY part", "ENTITY component");
    client.expect_call("workspace/diagnostic/refresh");
    assert_eq!(client.pull_diagnostics(&pumps).len(), 1);
    assert!(client.pushed_for(&pumps).is_empty());
}

#[test]
fn a_pull_between_two_edits_that_cancel_out_is_refreshed() {
    let sandbox = plant();
    let capabilities = json!({
        "textDocument": { "diagnostic": {} },
        "workspace": { "diagnostics": { "refreshSupport": true } },
    });
    let mut client = start_with(&sandbox, capabilities);
    let [pumps, parts] = ["pumps.exp", "parts.exp"].map(|name| client.open(&sandbox.path(name)));
    for round in 0..5 {
        let name = format!("part{round})");
        client.change(
            &pumps,
            json!([{ "text": PUMPS.replace("part)", &name).replace(": part", ": REAL") }]),
        );
        assert!(client.pull_diagnostics(&pumps).iter().any(|one| one["severity"] == 1));
        client.unread.clear();
        let declaration = format!("SCHEMA parts; ENTITY part{round}; END_ENTITY; END_SCHEMA;");
        client.change(&parts, json!([{ "text": declaration }]));
        client.expect_call("workspace/diagnostic/refresh");
    }
}

#[test]
fn colours_are_refreshed_when_another_file_changes_a_kind() {
    let sandbox = plant();
    sandbox.write("unopened.exp", BROKEN);
    let mut client = Client::start(sandbox.root());
    let [_, parts] = ["pumps.exp", "parts.exp"].map(|name| client.open(&sandbox.path(name)));
    client.expect_diagnostics(&uri_of(&sandbox.path("unopened.exp")), 1);
    for declaration in ["TYPE part = REAL; END_TYPE;", "ENTITY part; END_ENTITY;"].repeat(4) {
        client.unread.clear();
        client.change(
            &parts,
            json!([{ "text": format!("SCHEMA parts; {declaration} END_SCHEMA;") }]),
        );
        client.expect_call("workspace/semanticTokens/refresh");
    }
}

#[test]
fn they_follow_the_language_and_link_to_their_rule() {
    let capabilities =
        json!({ "textDocument": { "publishDiagnostics": { "codeDescriptionSupport": true } } });
    let mut client = Client::start_with(json!({ "capabilities": capabilities, "locale": "zh-cn" }));
    client.open_as("untitled:1", "express", BROKEN);
    let page = |client: &Client| {
        let link = client.pushed_for("untitled:1").first()?["codeDescription"]["href"].as_str()?;
        std::fs::read_to_string(
            link.parse::<tower_lsp::lsp_types::Url>().ok()?.to_file_path().ok()?,
        )
        .ok()
    };
    client.diagnostics("untitled:1");
    assert!(
        page(&client).is_some_and(|it| it.starts_with("# undefined-name") && it.contains("示例"))
    );
    let settings = json!({ "settings": { "express": { "language": "en" } } });
    client.notify("workspace/didChangeConfiguration", settings);
    client.wait_until(|client| page(client).is_some_and(|it| it.contains("Example:")));
}

#[test]
fn an_editor_in_a_terminal_is_not_offered_to_pull() {
    let capabilities = json!({
        "textDocument": { "diagnostic": {} },
        "workspace": { "diagnostics": { "refreshSupport": true } },
    });
    for (name, is_offered) in [("Neovim", false), ("helix", false), ("other", true)] {
        let client = Client::start_with(
            json!({ "clientInfo": { "name": name }, "capabilities": capabilities }),
        );
        assert_eq!(client.capabilities["diagnosticProvider"].is_object(), is_offered, "{name}");
    }
}

#[test]
fn a_client_that_cannot_be_told_to_pull_again_is_pushed_to() {
    let sandbox = Sandbox::with(&[("a.exp", BROKEN)]);
    let mut client = start_with(&sandbox, json!({ "textDocument": { "diagnostic": {} } }));
    assert_eq!(client.capabilities.get("diagnosticProvider"), None);
    let uri = client.open(&sandbox.path("a.exp"));
    assert_eq!(client.diagnostics(&uri).len(), 1);
}

#[test]
fn related_places_and_tags_go_only_to_clients_that_take_them() {
    let sandbox = plant();
    let text = "SCHEMA s; REFERENCE FROM parts (part); ENTITY e; a : REAL; a : REAL; END_ENTITY; END_SCHEMA;";
    sandbox.write("s.exp", text);
    let extras = |mut client: Client| {
        let found = client.pull_diagnostics(&uri_of(&sandbox.path("s.exp")));
        (found[0]["tags"].clone(), found[1]["relatedInformation"][0]["location"]["uri"].clone())
    };
    assert_eq!(
        extras(Client::start(sandbox.root())),
        (json!([1]), json!(uri_of(&sandbox.path("s.exp"))))
    );
    assert_eq!(extras(start_with(&sandbox, json!({}))), (Value::Null, Value::Null));
}

#[test]
fn a_buffer_in_another_language_is_a_document() {
    let page = format!("# Valves\n\nSome prose; it is not code.\n\n```\n{BROKEN}```\n");
    let mut client = Client::start_with(json!({}));
    for (uri, language) in [("untitled:page.md", "markdown"), ("untitled:2", "express-document")] {
        client.open_as(uri, language, &page.replace("nowhere", "STRING"));
        assert_eq!(client.diagnostics(uri), [] as [Value; 0]);
        client.replace(uri, "END_ENTITY", "END ENTITY");
        assert_eq!(client.diagnostics(uri)[0]["range"]["start"]["line"], 8);
    }
}
