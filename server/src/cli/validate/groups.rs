//! Text output for one file. One habit of an exporter can give thousands of findings, so those with
//! one cause are shown together, and the rule is quoted once.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::{self, Write};

use express_analysis::msg;

use super::findings::Findings;
use crate::cli::console::Console;
use crate::cli::report::{Printer, Source};

const EXAMPLES: usize = 3;
/// Findings with no subject, such as syntax errors, may each have another cause.
const EXAMPLES_WITHOUT_SUBJECT: usize = 10;

pub(super) fn write(
    out: &mut dyn Write,
    findings: &mut Findings,
    printer: &Printer,
    all: bool,
    console: Console,
) -> io::Result<()> {
    let mut groups: HashMap<_, Vec<usize>> = HashMap::new();
    for at in 0..findings.len() {
        groups.entry((findings.kind(at), findings.subject(at))).or_default().push(at);
    }
    let mut groups: Vec<_> = groups.into_iter().collect();
    // What matters most comes last, where a terminal leaves it in view.
    groups.sort_by_key(|(((severity, _), _), members)| (Reverse(*severity), members[0]));
    for (((_, code), subject), members) in groups {
        let examples = if subject.is_some() { EXAMPLES } else { EXAMPLES_WITHOUT_SUBJECT };
        let shown = if all { members.len() } else { members.len().min(examples) };
        let mut in_schema = Vec::new();
        for &at in &members[..shown] {
            let mut entry = findings.entry(at);
            in_schema = entry
                .related
                .extract_if(.., |it| matches!(it.0.source, Source::Schema(_)))
                .collect();
            out.write_all(printer.entry(&entry).as_bytes())?;
        }
        // The rule or the attribute comes first, and then any mistake that was found in it.
        for (position, (place, message)) in in_schema.iter().enumerate() {
            let note = if position == 0 { Printer::quotation } else { Printer::note };
            out.write_all(note(printer, *place, message).as_bytes())?;
        }
        if members.len() > 1 {
            let (count, code, hidden) = (members.len(), code.name(), members.len() - shown);
            let line = match subject {
                Some(subject) => msg!(validate_group_about, count, code, subject, hidden),
                None => msg!(validate_group, count, code, hidden),
            };
            writeln!(out, "{}", console.words(&line))?;
        }
        writeln!(out)?;
    }
    Ok(())
}
