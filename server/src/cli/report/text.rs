//! `--format text`: each diagnostic over its source line, then a summary.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use express_analysis::{Arg, Diagnostic, Message, Rule, Severity, msg};
use rayon::prelude::*;

use super::{Entry, Printer, Report, severity_name};
use crate::cli::caveats::Caveats;
use crate::cli::console::Console;
use crate::files;
use crate::fixes::safe_fix;
use crate::project::File;

const MINOR_PER_RULE: usize = 3;
const MISREADINGS_PER_RULE: usize = 20;
/// How many diagnostics with one cause are printed.
const REPEATS_PER_CAUSE: usize = 3;
/// How many diagnostics are laid out before they are written.
const BATCH: usize = 1024;

#[derive(Clone, Copy)]
pub(in crate::cli) struct TextOptions {
    pub(in crate::cli) colour: bool,
    pub(in crate::cli) all: bool,
}

pub(super) fn write(
    out: &mut dyn Write,
    report: &Report,
    options: TextOptions,
    console: Console,
) -> io::Result<()> {
    let mut seen = BTreeMap::new();
    let (mut shown, hidden): (Vec<_>, Vec<_>) = report.diagnostics().partition(|(_, one)| {
        let seen = seen.entry(one.rule.name()).or_insert(0);
        *seen += 1;
        options.all || *seen <= most_shown(one)
    });
    let folded = if options.all { Vec::new() } else { fold_repeats(&mut shown) };
    // What matters most comes last, where a terminal leaves it in view.
    shown.sort_by_key(|(_, diagnostic)| most_shown(diagnostic));

    let printer = Printer::new(options.colour, console);
    for batch in shown.chunks(BATCH) {
        let entry = |&(file, one)| Entry::in_schema(report.snapshot, file, one);
        let entries: Vec<_> = batch.iter().map(entry).collect();
        let entries: String = entries.par_iter().map(|it| printer.entry(it) + "\n").collect();
        out.write_all(entries.as_bytes())?;
    }
    for line in folded
        .into_iter()
        .chain(omissions(&hidden))
        .chain(report.inherited.clone())
        .chain([summary(report)])
    {
        writeln!(out, "{}", console.words(&line))?;
    }
    Ok(())
}

/// How many diagnostics of this one's rule are printed, so that they do not bury the rest.
fn most_shown(diagnostic: &Diagnostic) -> usize {
    match diagnostic.severity {
        // Whoever names a reference is asking for these.
        _ if diagnostic.rule == Rule::ReferenceDeparture => usize::MAX,
        Severity::Info | Severity::Hint => MINOR_PER_RULE,
        _ if diagnostic.rule.is_ocr() => MISREADINGS_PER_RULE,
        Severity::Error | Severity::Warning => usize::MAX,
    }
}

/// Removes all but the first few diagnostics of each cause, and gives a line for each cause that had
/// more. Diagnostics have one cause if they say the same about the same text in one file.
fn fold_repeats(shown: &mut Vec<(&File, &Diagnostic)>) -> Vec<Message> {
    let mut causes = BTreeMap::new();
    shown.retain(|&(file, one)| {
        // Each syntax error is a slip of its own, and misreadings have their own limit.
        if one.rule == Rule::SyntaxError || one.rule.is_ocr() {
            return true;
        }
        let cause = (&file.path, one.message.english(), &file.text.as_str()[one.range]);
        let (count, _) = causes.entry(cause).or_insert((0, &one.message));
        *count += 1;
        *count <= REPEATS_PER_CAUSE
    });
    let repeated = causes.into_iter().filter(|(_, (count, _))| *count > REPEATS_PER_CAUSE);
    let line = |((path, ..), (count, message)): ((&PathBuf, _, _), (usize, &Message))| {
        let (count, path) = (count - REPEATS_PER_CAUSE, files::name(path));
        msg!(report_folded, count, path, message = message.clone())
    };
    repeated.map(line).collect()
}

fn omissions(hidden: &[(&File, &Diagnostic)]) -> Vec<Message> {
    if hidden.is_empty() {
        return Vec::new();
    }
    let mut counts = BTreeMap::new();
    for (_, diagnostic) in hidden {
        *counts.entry(diagnostic.rule.name()).or_insert(0usize) += 1;
    }
    let counts = counts.into_iter().map(|(rule, count)| msg!(report_more_of_rule, count, rule));
    let mut lines = vec![msg!(report_not_shown, counts = Arg::list(counts))];
    if hidden.iter().any(|(_, diagnostic)| diagnostic.rule.is_ocr()) {
        lines.push(msg!(report_try_repair));
    }
    lines
}

/// "2 errors, 1 warning", or "no problems".
pub(in crate::cli) fn counts(count_of: impl Fn(Severity) -> usize) -> Arg {
    counts_and_caveats(count_of, &Caveats::default())
}

fn counts_and_caveats(count_of: impl Fn(Severity) -> usize, caveats: &Caveats) -> Arg {
    let mut found = Vec::new();
    for severity in [Severity::Error, Severity::Warning, Severity::Info, Severity::Hint] {
        let count = count_of(severity);
        if count > 0 {
            found.push(msg!(report_count, severity = severity_name(severity), count));
        }
    }
    found.extend(caveats.counts());
    if found.is_empty() {
        found.push(msg!(report_no_problems));
    }
    Arg::list(found)
}

fn summary(report: &Report) -> Message {
    let found = counts_and_caveats(|severity| report.count(severity), &report.caveats);
    let is_fixable = |(file, one): &(&File, &Diagnostic)| {
        safe_fix(one).is_some() && crate::gate::may_change(file).is_ok()
    };
    let fixable = report.diagnostics().filter(is_fixable).count();
    msg!(report_summary, files = report.files.len(), found, fixable)
}
