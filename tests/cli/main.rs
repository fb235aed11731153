//! The command line, through the built binary.

mod check;
mod commands;
mod config;
mod exports;
mod files;
mod fix;
mod formats;
mod gate;
mod hooks;
#[cfg(target_os = "linux")]
mod limits;
mod outputs;
mod patches;
mod programs;
mod since;
mod site;
#[path = "../support/mod.rs"]
mod support;
mod terminal;
mod usage;
#[cfg(unix)]
mod writing;

use serde_json::Value;

/// The file of each diagnostic.
fn files_of(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["file"].as_str().unwrap()).collect()
}
