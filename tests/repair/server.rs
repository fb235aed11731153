//! `express/repair`, and navigation through the likely reading.

use serde_json::json;

use crate::packages::{PARTS, pdf};
use crate::support::{Client, uri_of};
use crate::{PAGE, REPAIRED, garden};

#[test]
fn an_open_page_is_repaired_and_navigable() {
    let sandbox = garden();
    sandbox.write("express.toml", "reference = \"garden.exp\"");
    let mut client = Client::start(sandbox.root());
    let uri = uri_of(&sandbox.path("page.txt"));
    client.open_as(&uri, "express-document", PAGE);

    let repair = client.request_on("express/repair", &uri);
    assert_eq!(repair["text"], REPAIRED);
    assert!(repair["summary"].as_str().unwrap().starts_with("2 declarations, 7 edits"));
    let [pond, path] = [0, 1].map(|index| &repair["declarations"][index]);
    let fields = ["name", "label", "doubtful", "line", "place"];
    assert_eq!(
        json!(fields.map(|it| &pond[it])),
        json!(["garden_pond", "池塘", true, 3, "line 4"])
    );
    assert_eq!(pond["departures"][0]["doubtful"], false);
    assert_eq!(pond["range"]["start"], json!({ "line": 3, "character": 17 }));
    assert_eq!(path["print"], "ENTITY garden_path; width : REAL; ~~ ^^ @@ END_ENTITY;");
    assert_eq!(path["doubtful"], true);

    let definition = client.request_at("textDocument/definition", &uri, "garden_fc|ature");
    assert!(definition.to_string().contains("garden.exp"), "{definition}");
    client.shut_down();
}

#[test]
fn files_that_are_not_open_make_a_whole_schema() {
    let sandbox = garden();
    sandbox.write("a.pdf", pdf(&PARTS));
    sandbox.write("scan.pdf", pdf(&[""]));
    let mut client = Client::start(sandbox.root());
    let uri = |name| uri_of(&sandbox.path(name));
    let params = |first| {
        let (others, reference) = ([uri("page.txt")], uri("garden.exp"));
        json!({ "textDocument": { "uri": uri(first) }, "others": others, "reference": reference, "whole": true })
    };
    let repair = client.request("express/repair", params("a.pdf"));
    assert!(repair["text"].as_str().unwrap().contains("ENTITY garden_feature;"));
    let declarations = repair["declarations"].as_array().unwrap();
    let pond = declarations.iter().find(|it| it["name"] == "pond").unwrap();
    assert_eq!(
        json!([pond["uri"], pond["place"], pond["range"]]),
        json!([uri("a.pdf"), "page 2", null])
    );

    let refusal = client.refusal("express/repair", params("scan.pdf"));
    assert!(refusal.to_string().contains("run it through OCR"), "{refusal}");
    assert_eq!(refusal["data"]["needsOcr"], true, "{refusal}");
    client.shut_down();
}
