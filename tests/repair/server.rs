//! `express/repair`, and navigation through the likely reading.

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

    let definition = client.request_at("textDocument/definition", &uri, "garden_fc|ature");
    assert!(definition.to_string().contains("garden.exp"), "{definition}");
    client.shut_down();
}
