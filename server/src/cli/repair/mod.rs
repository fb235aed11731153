//! `express-lsp repair`

mod report;
mod sheet;

use std::path::PathBuf;

use express_analysis::msg;

use self::report::{Format, RepairReport};
use super::caveats::Caveats;
use super::console::Console;
use super::destination::Destination;
use super::load::{self, Request};
use super::outcome::Outcome;
use super::output;
use super::progress::{with_bar, with_spinner};
use crate::error::Result;
use crate::gate::{self, Producer};
use crate::ocr::{self, Engine};
use crate::project::Pages;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Text, Markdown, AsciiDoc, HTML, PDF, .docx, hOCR, PaddleOCR's JSON, a picture or a schema, or
    /// a folder of them; `-` is standard input. Several are read as one document, and none is changed
    #[arg(value_name = "DOC", required = true)]
    documents: Vec<PathBuf>,
    /// Read pictures, and the pages of a PDF that have no text, with this installed OCR engine
    #[arg(long, value_enum, value_name = "ENGINE")]
    ocr: Option<Engine>,
    /// The published schema that the document prints: it helps to read, and departures are listed
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// Make the complete schema: the reference supplies what the document lacks or has lost
    #[arg(long)]
    whole: bool,
    /// Write the schema to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print what was changed and what is in doubt, in place of the schema; `-o` still writes the schema
    #[arg(long, value_enum, value_name = "FORMAT", num_args = 0..=1, default_missing_value = "text")]
    report: Option<Format>,
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    let destination = Destination::new(args.output.as_deref(), Producer::Repair);
    if args.report.is_some() && args.output.is_some() && destination.file.is_none() {
        return Err(msg!(report_and_schema_on_standard_output));
    }
    let reference = args.reference.as_deref();
    let paths = load::pages(&args.documents, reference, destination.file, args.ocr.is_some())?;
    let title = if args.ocr.is_some() { msg!(progress_ocr) } else { msg!(progress_opening) };
    let scans = with_bar(console, &title, |report| {
        ocr::recognise(&paths, args.ocr, &|done, total| {
            report(done, total);
            Ok(())
        })
    })?;
    console.notes(scans.note.as_slice());
    let earlier_output = destination.earlier_output();
    let snapshot = Request {
        paths: &paths,
        reference,
        earlier_output,
        buffers: scans.buffers,
        ..Request::default()
    }
    .load(console)?;
    if let Some(path) = destination.file {
        gate::check_output(path, &snapshot)?;
    }
    let pages = Pages::new(&snapshot, paths.iter().map(|path| load::identity(path)))?;
    let name = &pages.name();
    let title = msg!(progress_reading, path = name);
    let repair = with_spinner(console, &title, || pages.repair(args.whole))?;
    let refusal = repair.refusal.as_ref().map(|cause| msg!(cause_in_file, path = name, cause));
    if !repair.has_code {
        return Err(refusal.unwrap_or_else(|| msg!(found_no_express, path = name)));
    }

    let schema = pages.first().text.with_own_line_ends(&repair.text);
    if destination.file.is_some() || args.report.is_none() {
        destination.write(&schema, &snapshot)?;
    }
    let caveats = Caveats::of_repair(&pages, &repair);
    let report = RepairReport { pages: &pages, repair: &repair, caveats: &caveats, console };
    match args.report {
        Some(format) => report.print(format)?,
        None => {
            for point in report.points_to_review() {
                output::to_standard_error(&point);
            }
        }
    }
    caveats.print(console);
    let (path, summary) = (name, repair.summary());
    console.note(&if args.report.is_none() && !repair.edits.is_empty() {
        msg!(repaired_with_unlisted_edits, path, summary)
    } else {
        msg!(repaired_document, path, summary)
    });
    Ok(Outcome::Clean.despite(refusal.as_slice(), console))
}
