//! The command line.

mod check;
mod diagram;
mod explain;
mod fix;
mod fmt;
mod load;
mod output;
mod repair;
mod report;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

/// Language server and linter for EXPRESS (ISO 10303-11), the schema language of IFC and STEP.
///
/// With no command, runs the language server.
#[derive(Parser)]
#[command(name = "express-lsp", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    transport: Transport,
}

#[derive(Subcommand)]
enum Command {
    /// Report errors in schemas, and in documents that contain EXPRESS
    Check(check::Args),
    /// Format schemas
    Fmt(fmt::Args),
    /// Print the EXPRESS of a scanned page as a clean schema
    Repair(repair::Args),
    /// Draw an entity and its neighbours in EXPRESS-G, as SVG
    Diagram(diagram::Args),
    /// Explain a rule, or list them all
    Explain(explain::Args),
    /// Run the language server
    Serve(Transport),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(clap::Args)]
struct Transport {
    /// Serve on standard input and output, as is the default
    #[arg(long)]
    stdio: bool,
}

/// How a command ended; the value is the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Clean = 0,
    Findings = 1,
    /// Some or all of the work could not be done.
    Incomplete = 2,
}

impl Outcome {
    fn findings_if(found: bool) -> Self {
        if found { Outcome::Findings } else { Outcome::Clean }
    }

    /// Prints the errors that kept part of the work from being done.
    fn despite(self, errors: &[anyhow::Error]) -> Self {
        errors.iter().for_each(output::error);
        if errors.is_empty() { self } else { Outcome::Incomplete }
    }
}

pub(crate) fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = run(cli.command.unwrap_or(Command::Serve(cli.transport)));
    ExitCode::from(outcome.unwrap_or_else(|error| Outcome::Incomplete.despite(&[error])) as u8)
}

fn run(command: Command) -> Result<Outcome> {
    match command {
        Command::Check(args) => on_workers(|| check::run(&args)),
        Command::Fmt(args) => on_workers(|| fmt::run(&args)),
        Command::Repair(args) => on_workers(|| repair::run(&args)),
        Command::Diagram(args) => on_workers(|| diagram::run(&args)),
        Command::Explain(args) => explain::run(&args),
        Command::Serve(_) => {
            start_workers()?;
            // The protocol asks for exit code 1 after an end without `shutdown`.
            crate::lsp::serve().map(|was_shut_down| Outcome::findings_if(!was_shut_down))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "express-lsp", &mut script);
            output::print_bytes(&script).map(|()| Outcome::Clean)
        }
    }
}

fn start_workers() -> Result<()> {
    Ok(rayon::ThreadPoolBuilder::new().stack_size(crate::STACK_BYTES).build_global()?)
}

/// The main thread's stack is the system's choice, and on some it is too small.
fn on_workers(command: impl FnOnce() -> Result<Outcome> + Send) -> Result<Outcome> {
    start_workers()?;
    rayon::scope(|_| command())
}
