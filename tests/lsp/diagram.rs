//! `express/diagram`

use serde_json::{Value, json};

use crate::plant;
use crate::support::{Client, PARTS, text_in, uri_of};

#[test]
fn it_is_drawn_by_position_or_name_and_its_targets_lead_into_other_files() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let uri = client.open(&sandbox.path("pumps.exp"));
    let diagram = client.request_at("express/diagram", &uri, "cas|ing");
    assert_eq!(diagram["entity"], "pump");
    let targets = diagram["targets"].as_array().unwrap();
    let part = &targets.iter().find(|target| target["name"] == "part").unwrap()["location"];
    assert_eq!(part["uri"], uri_of(&sandbox.path("parts.exp")));
    assert_eq!(text_in(PARTS, &part["range"]), "part");

    let by_name = json!({ "textDocument": { "uri": uri }, "entity": "pump", "depth": 2 });
    client.replace(&uri, "casing", "housing");
    let svg = client.request("express/diagram", by_name.clone())["svg"].to_string();
    assert!(svg.contains(">housing<") && svg.contains(">name<"), "{svg}");
    client.replace(&uri, "ENTITY pump", "ENTITY fan");
    assert_eq!(client.request("express/diagram", by_name), Value::Null);
}
