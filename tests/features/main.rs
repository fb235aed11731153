//! Each editor feature through the protocol, for a client that can do much and one that can do little.

mod actions;
mod annotated;
mod completion;
mod corpus;
mod decorations;
mod diagram;
mod hover;
mod lenses;
mod navigation;
mod references;
mod structure;
#[path = "../support/mod.rs"]
mod support;

use serde_json::{Value, json};
use support::{Client, Sandbox, full_capabilities, uri_of};

const PARTS: &str = "\
SCHEMA parts;

(* 零件
   Anything that can be fitted. *)
ENTITY part;
  (* 名称 🔩 *) name : STRING;
END_ENTITY;

(* 🔩 *) ENTITY seal SUBTYPE OF (part);
END_ENTITY;

END_SCHEMA;
";

const PUMPS: &str = "\
SCHEMA pumps;

USE FROM parts (part);

ENTITY pump;
  (* 泵壳 😀 *) casing : part;
WHERE
  named : (* 😀 *) LENGTH(casing.name) > 0;
  fitted : 'PARTS.PART' IN TYPEOF(casing);
END_ENTITY;

END_SCHEMA;
";

/// One field of each element of a list.
#[track_caller]
fn each(list: &Value, field: &str) -> Value {
    list.as_array().expect("a list").iter().map(|it| it[field].clone()).collect()
}

/// A server on [`PUMPS`], which is open, and [`PARTS`], which is not.
struct Editor {
    client: Client,
    pumps: String,
    parts: String,
    sandbox: Sandbox,
}

impl Editor {
    fn modern() -> Self {
        let mut capabilities = full_capabilities();
        for feature in ["definition", "typeDefinition", "implementation"] {
            capabilities["textDocument"][feature] = json!({ "linkSupport": true });
        }
        capabilities["textDocument"]["completion"]["completionItem"]["labelDetailsSupport"] =
            true.into();
        Self::with(json!({ "capabilities": capabilities }))
    }

    fn bare() -> Self {
        Self::with(json!({ "capabilities": {} }))
    }

    fn with(mut initialize_params: Value) -> Self {
        let sandbox = Sandbox::with(&[("泵 站.exp", PUMPS), ("零 件/parts.exp", PARTS)]);
        initialize_params["rootUri"] = uri_of(sandbox.root()).into();
        let mut client = Client::start_with(initialize_params);
        let pumps = client.open(&sandbox.path("泵 站.exp"));
        Self { client, pumps, parts: uri_of(&sandbox.path("零 件/parts.exp")), sandbox }
    }

    /// Asks about the place in the open file that is marked with `|`.
    #[track_caller]
    fn at(&mut self, method: &str, marked: &str) -> Value {
        self.client.request_at(&format!("textDocument/{method}"), &self.pumps, marked)
    }

    #[track_caller]
    fn on_file(&mut self, method: &str) -> Value {
        self.client.request_on(&format!("textDocument/{method}"), &self.pumps)
    }

    fn edit(&mut self, old: &str, new: &str) {
        self.client.replace(&self.pumps, old, new);
    }

    fn configure(&mut self, settings: Value) {
        let params = json!({ "settings": { "express": settings } });
        self.client.notify("workspace/didChangeConfiguration", params);
    }
}
