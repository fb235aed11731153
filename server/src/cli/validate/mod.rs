//! `express-lsp validate`

mod coverage;
mod findings;
mod groups;
mod run;
mod summary;

use std::io::Write;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use express_analysis::{Severity, msg};
use serde_json::Value;

use self::run::Run;
use super::console::Console;
use super::outcome::Outcome;
use super::output;
use super::report::{Entries, Format, Printer, Visit};
use super::schema_loader::SchemaArgs;
use crate::error::Result;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Exchange files, archives and folders; `-` is standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    schema: SchemaArgs,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Print every finding in text output, not only a few for each rule
    #[arg(long)]
    all: bool,
    /// Exit with 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// List the rules that were never reached, never TRUE or never FALSE
    #[arg(long)]
    coverage: bool,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    if args.coverage && !matches!(args.format, Format::Text | Format::Json) {
        return Err(msg!(coverage_needs_format));
    }
    // Never freed, as the process is about to end.
    let mut run = ManuallyDrop::new(Run::new(args, console)?);
    match (args.format, output::wants_colour()) {
        (Format::Text, true) => output::stream_coloured(|out| write_text(out, &mut run, true))?,
        (Format::Text, false) => output::stream(|out| write_text(out, &mut run, false))?,
        (format, _) => {
            output::stream(|out| format.write_for_programs(out, &mut *run, console.data_language))?
        }
    }
    let fails = run.summary.count(Severity::Error) > 0
        || (args.deny_warnings && run.summary.count(Severity::Warning) > 0);
    Ok(Outcome::findings_if(fails).despite(&run.failures, console))
}

/// Every file is validated even if the output has been closed, so that the exit code is right.
fn write_text(out: &mut dyn Write, run: &mut Run, colour: bool) -> std::io::Result<()> {
    let (console, all) = (run.console, run.args.all);
    let printer = Printer::new(colour, console);
    let mut written = Ok(());
    run.validate_all(&mut |findings| {
        if written.is_ok() {
            written =
                groups::write(out, findings, &printer, all, console).and_then(|()| out.flush());
        }
    });
    written?;
    let mut lines = Vec::new();
    if run.args.coverage {
        lines.extend(coverage::lines(run.schemas(), &run.summary, all));
    }
    lines.extend(run.summary.lines(run.schemas()));
    console.write_lines(out, &lines)
}

impl Entries for Run<'_> {
    fn each(&mut self, visit: Visit) {
        let mut is_wanted = true;
        self.validate_all(&mut |findings| {
            is_wanted =
                is_wanted && (0..findings.len()).all(|at| visit(&findings.entry(at)).is_continue());
        });
    }

    fn further_fields(&self) -> Vec<(&'static str, Value)> {
        let mut fields = vec![("files", self.summary.json(self.schemas()))];
        if self.args.coverage {
            fields.push(("coverage", coverage::json(self.schemas(), &self.summary)));
        }
        fields
    }
}
