//! The command line, through the built binary.

mod check;
mod commands;
mod config;
mod files;
mod fix;
mod formats;
#[cfg(target_os = "linux")]
mod limits;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;

/// The file of each diagnostic.
fn files_of(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["file"].as_str().unwrap()).collect()
}
