//! `--format github`: workflow commands that GitHub Actions shows as annotations.

use express_analysis::{Diagnostic, Severity};

use super::{Report, Span};
use crate::fixes::message_with_help;
use crate::project::File;

pub(super) fn render(report: &Report) -> String {
    report.diagnostics().map(|(file, diagnostic)| annotation(file, diagnostic)).collect()
}

fn annotation(file: &File, diagnostic: &Diagnostic) -> String {
    let command = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "notice",
    };
    let Span { line, column, end_line, end_column } = Span::new(file, diagnostic.range);
    // GitHub takes columns only for an annotation on one line.
    let columns = if line == end_line {
        format!(",col={column},endColumn={end_column}")
    } else {
        String::new()
    };
    format!(
        "::{command} file={},line={line},endLine={end_line}{columns},title={}::{}\n",
        escape_property(&file.name()),
        diagnostic.rule.name(),
        escape_data(&message_with_help(diagnostic)),
    )
}

fn escape_data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_data(text).replace(':', "%3A").replace(',', "%2C")
}
