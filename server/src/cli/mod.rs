//! The command line.

mod caveats;
mod check;
mod console;
mod destination;
mod diagram;
mod diff;
mod doc;
mod editions;
mod eval;
mod explain;
mod export;
mod fix;
mod flatten;
mod fmt;
mod load;
mod outcome;
mod output;
mod patch;
mod place;
mod progress;
mod repair;
mod report;
mod schema_loader;
mod schemas;
mod serve;
mod show;
mod since;
mod usage;
mod validate;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::console::{Console, LanguageFlag};
use self::outcome::Outcome;
use crate::error::Result;
use crate::logging;
use crate::threads::on_workers;

/// Language server and linter for EXPRESS (ISO 10303-11), the schema language of IFC and STEP.
///
/// With no command, runs the language server.
#[derive(Parser)]
#[command(name = "express-lsp", version)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    transport: serve::Args,
    /// The language of messages [default: the locale's for text, and English for other formats]
    #[arg(long, global = true, value_enum, value_name = "LANGUAGE")]
    language: Option<LanguageFlag>,
}

#[derive(Subcommand)]
enum Command {
    /// Report errors in schemas, and in documents that contain EXPRESS
    Check(check::Args),
    /// Check exchange files (.ifc, .stp) against every rule of their schema
    Validate(validate::Args),
    /// Print the value of an expression or a rule for an exchange file
    Eval(eval::Args),
    /// Manage your own folder of schemas, in which `validate` looks last
    #[command(subcommand)]
    Schemas(schemas::Command),
    /// Format schemas
    Fmt(fmt::Args),
    /// Print the EXPRESS of a scanned page as a clean schema
    Repair(repair::Args),
    /// Draw entities, a small schema or a way between two entities in EXPRESS-G, as SVG
    Diagram(diagram::Args),
    /// Write a web site that documents schemas, to be opened from the disk
    Doc(doc::Args),
    /// List what changed between two editions, and what breaks exchange files
    Diff(diff::Args),
    /// Write a schema and all that it interfaces as one long form in 1994 EXPRESS
    Flatten(flatten::Args),
    /// Print resolved schemas as JSON, for importers and code generators
    Export(export::Args),
    /// Show a declaration with all that it inherits, what uses it, or the ways to another
    Show(show::Args),
    /// Explain a rule, or list them all
    Explain(explain::Args),
    /// Run the language server
    Serve(serve::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete commands in
        shell: clap_complete::Shell,
    },
}

/// Runs the program with these command-line arguments, of which the first is the program's name.
pub fn run(arguments: impl IntoIterator<Item: Into<OsString>>) -> ExitCode {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let cli = match Cli::try_parse_from(&arguments) {
        Ok(cli) => cli,
        Err(error) => return usage::explain(error, Cli::command(), &arguments).into(),
    };
    let console = Console::new(cli.language);
    let command = cli.command.unwrap_or(Command::Serve(cli.transport));
    let outcome = logging::start().and_then(|()| execute(command, console));
    outcome.unwrap_or_else(|error| Outcome::Clean.despite(&[error], console)).into()
}

fn execute(command: Command, console: Console) -> Result<Outcome> {
    match command {
        Command::Check(args) => on_workers(|| check::run(&args, console)),
        Command::Validate(args) => on_workers(|| validate::run(&args, console)),
        Command::Eval(args) => on_workers(|| eval::run(&args, console)),
        Command::Schemas(command) => on_workers(|| schemas::run(&command, console)),
        Command::Fmt(args) => on_workers(|| fmt::run(&args, console)),
        Command::Repair(args) => on_workers(|| repair::run(&args, console)),
        Command::Diagram(args) => on_workers(|| diagram::run(&args, console)),
        Command::Doc(args) => on_workers(|| doc::run(&args, console)),
        Command::Diff(args) => on_workers(|| diff::run(&args, console)),
        Command::Flatten(args) => on_workers(|| flatten::run(&args, console)),
        Command::Export(args) => on_workers(|| export::run(&args, console)),
        Command::Show(args) => on_workers(|| show::run(&args, console)),
        Command::Explain(args) => explain::run(&args, console),
        Command::Serve(args) => serve::run(&args, console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "express-lsp", &mut script);
            output::stream(|out| out.write_all(&script)).map(|()| Outcome::Clean)
        }
    }
}
