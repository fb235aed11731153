//! The `express-lsp` program. Its code is in the library of the same name.

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: express_lsp::Allocator = express_lsp::Allocator;

fn main() -> ExitCode {
    express_lsp::run(std::env::args_os())
}
