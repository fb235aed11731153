//! The command line and the language server of express-lsp.
//!
//! The other crates are given text and return plain data. This crate connects them to the outside:
//! it is the only one that reads files, writes files, prints or talks to an editor. The program's
//! `main` only calls [`run`].
//!
//! ```
//! use std::process::ExitCode;
//!
//! let code = express_lsp::run(["express-lsp", "check", "schemas/examples"]);
//! assert_eq!(code, ExitCode::SUCCESS);
//! ```
//!
//! The module `files` reads and decodes files, and `project` hands their text to the analysis.
//! `cli` and `lsp` both answer from a project, so they report the same findings. Every change to a
//! file goes through `gate`, which checks that the file may be changed and that the result is right.
//! `data` reads exchange files, and runs their schemas on them.

mod allocator;
mod cli;
mod config;
mod data;
mod error;
mod files;
mod fixes;
mod gate;
mod locale;
mod logging;
mod lsp;
mod ocr;
mod program;
mod project;
mod revision;
mod text;
mod threads;

pub use self::allocator::Allocator;
pub use self::cli::run;
