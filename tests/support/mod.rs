//! Drives the built binary as its users do: from a terminal, and from an editor.

#![allow(dead_code, unused_imports, reason = "each test target uses its own part of this")]

mod client;
mod mirror;
mod positions;
mod sandbox;

use std::sync::LazyLock;

pub use client::{Client, full_capabilities, uri_of};
pub use mirror::serve;
pub use positions::{apply_edits, position_at, position_of, text_in};
pub use sandbox::{Run, Sandbox};

/// `EXPRESS_LSP_BINARY` lets tests that were built quickly try an optimised program.
pub static BINARY: LazyLock<String> = LazyLock::new(|| {
    std::env::var("EXPRESS_LSP_BINARY").unwrap_or(env!("CARGO_BIN_EXE_express-lsp").into())
});

/// A path in the corpus, as an argument for the binary.
pub fn shared(name: &str) -> String {
    express_corpus::path(name).display().to_string()
}

/// A sound schema that others can interface.
pub const PARTS: &str = "\
SCHEMA parts;

(* Anything that can be fitted. *)
ENTITY part;
  name : STRING;
END_ENTITY;

END_SCHEMA;
";

/// Sound as long as [`PARTS`] is in the workspace.
pub const PUMPS: &str = "\
SCHEMA pumps;

USE FROM parts (part);

ENTITY pump;
  casing : part;
END_ENTITY;

END_SCHEMA;
";

/// One error: `nowhere`, at line 3, column 10.
pub const BROKEN: &str = "\
SCHEMA broken;
ENTITY valve;
  seat : nowhere;
END_ENTITY;
END_SCHEMA;
";

/// Sound, and not formatted.
pub const UNTIDY: &str = "schema   s;end_schema;";

/// One error, which has a safe fix.
pub const MENDABLE: &str = "\
SCHEMA mendable;
ENTTTY valve;
END_ENTITY;
END_SCHEMA;
";

/// Ends a schema. Its one error has a safe fix, which brings another to light.
pub const HIDES_AN_ERROR: &str = "\
TYPE distance = REAL; END_TYPE;
ENTITY rod; size : dlstance; WHERE NOT size; END_ENTITY;
END_SCHEMA;";
