//! The language server, through the built binary.

mod data;
mod diagnostics;
mod diagram;
mod edits;
mod gate;
mod lifecycle;
mod pages;
mod reference_schema;
mod repair;
mod robustness;
#[path = "../support/mod.rs"]
mod support;
mod typing;
mod workspace;

use serde_json::{Value, json};

use crate::support::{Client, PARTS, PUMPS, Sandbox, uri_of};

fn plant() -> Sandbox {
    Sandbox::with(&[("parts.exp", PARTS), ("pumps.exp", PUMPS)])
}

fn start_with(sandbox: &Sandbox, capabilities: Value) -> Client {
    Client::start_with(json!({ "rootUri": uri_of(sandbox.root()), "capabilities": capabilities }))
}

/// One field of each item in a list.
#[track_caller]
fn each<'a>(items: &'a Value, field: &str) -> Vec<&'a str> {
    items.as_array().expect("a list").iter().map(|item| item[field].as_str().unwrap()).collect()
}
