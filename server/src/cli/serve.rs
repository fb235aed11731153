//! `express-lsp serve`

use std::io::{self, IsTerminal};

use express_analysis::msg;

use super::console::Console;
use super::outcome::Outcome;
use crate::error::Result;
use crate::{lsp, threads};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Serve on standard input and output, as is the default
    #[arg(long)]
    stdio: bool,
    /// End when this process does
    #[arg(long = "clientProcessId", value_name = "ID")]
    client_process: Option<i64>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    if io::stdin().is_terminal() {
        console.note(&msg!(waiting_for_editor));
    }
    threads::start_workers()?;
    let options =
        lsp::ServeOptions { client_process: args.client_process, language: console.language };
    // The protocol asks for exit code 1 after an end without `shutdown`.
    lsp::serve(options).map(|was_shut_down| Outcome::findings_if(!was_shut_down))
}
