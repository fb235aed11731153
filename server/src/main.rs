//! The `express-lsp` binary: the only part of the project that touches files, terminals and editors.

mod cli;
mod config;
mod files;
mod fixes;
mod lsp;
mod project;
mod text;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The stack of every thread that runs the analysis, whose nesting limit is set to fit in it.
const STACK_BYTES: usize = 16 << 20;

fn main() -> ExitCode {
    cli::main()
}
