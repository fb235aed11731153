//! `--format text`: each diagnostic over its source line, then a summary.

use std::collections::BTreeMap;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use express_analysis::{Diagnostic, Severity};
use express_syntax::TextRange;

use super::Report;
use crate::cli::output::count;
use crate::fixes::safe_fix;
use crate::project::File;

/// How many notes or hints of one rule are printed, so that they do not bury the errors.
const MINOR_PER_RULE: usize = 3;
/// How many characters of a source line are printed.
const LINE_WIDTH: usize = 110;
/// How many of those come before the marked text, when a line has to be cut.
const LEAD_IN: usize = 40;
const ELLIPSIS: &str = "...";

#[derive(Clone, Copy)]
pub(in crate::cli) struct TextOptions {
    pub(in crate::cli) colour: bool,
    pub(in crate::cli) all: bool,
}

pub(super) fn render(report: &Report, options: TextOptions) -> String {
    let mut minor_counts = BTreeMap::new();
    let mut shown: Vec<_> = report.diagnostics().collect();
    shown.retain(|(_, diagnostic)| {
        if options.all || !is_minor(diagnostic) {
            return true;
        }
        let seen = minor_counts.entry(diagnostic.rule.name()).or_insert(0);
        *seen += 1;
        *seen <= MINOR_PER_RULE
    });
    // What matters most comes last, where a terminal leaves it in view.
    shown.sort_by_key(|(_, diagnostic)| !is_minor(diagnostic));

    let renderer = if options.colour { Renderer::styled() } else { Renderer::plain() };
    let renderer = renderer.term_width(usize::from(u16::MAX));
    let mut output: String = shown
        .iter()
        .map(|(file, diagnostic)| renderer.render(&groups(report, file, diagnostic)) + "\n\n")
        .collect();
    minor_counts.retain(|_, seen| *seen > MINOR_PER_RULE);
    if !minor_counts.is_empty() {
        let more = |(rule, seen): (&&str, &usize)| format!("{} more {rule}", seen - MINOR_PER_RULE);
        let hidden: Vec<_> = minor_counts.iter().map(more).collect();
        output += &format!("Not shown without `--all`: {}.\n", hidden.join(", "));
    }
    output + &summary(report)
}

fn is_minor(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.severity, Severity::Info | Severity::Hint)
}

fn groups<'a>(report: &Report, file: &File, diagnostic: &'a Diagnostic) -> Vec<Group<'a>> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    let title = level.primary_title(&diagnostic.message).id(diagnostic.rule.name());
    let help = diagnostic.help.as_deref().map(|help| Level::HELP.message(printable(help)));
    let mut groups = vec![title.elements(excerpt(file, diagnostic.range)).elements(help)];
    groups.extend(diagnostic.related.iter().map(|related| {
        let file = report.snapshot.file(related.location.file);
        let title = Level::NOTE.secondary_title(printable(&related.message));
        title.elements(excerpt(file, related.location.range))
    }));
    groups
}

/// Keeps a schema's text from sending commands to the terminal.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{FFFD}")
}

/// The place, and the first line of the range. The line is cut here because the renderer's own
/// trimming reads all of it for each diagnostic, and a line can be a whole schema.
fn excerpt(file: &File, range: TextRange) -> [Element<'static>; 2] {
    let (line, column) = file.text.line_column(range.start());
    let bounds = file.text.line_range(line - 1);
    let text = file.text.as_str();
    let start = usize::from(range.start()).min(bounds.end);
    let (before, after) = (&text[bounds.start..start], &text[start..bounds.end]);

    let fits = text[bounds].chars().nth(LINE_WIDTH).is_none();
    let lead_in = before.char_indices().rev().nth(LEAD_IN).filter(|_| !fits);
    let mut source = match lead_in {
        Some((cut, _)) => format!("{ELLIPSIS}{}", &before[cut..]),
        None => before.to_owned(),
    };
    let mark = source.len();
    source.extend(after.chars().take(LINE_WIDTH.saturating_sub(source.chars().count())));
    let kept = source.len() - mark;
    if kept < after.len() {
        source.push_str(ELLIPSIS);
    }
    let marked = AnnotationKind::Primary.span(mark..mark + kept.min(range.len().into()));
    [
        Origin::path(printable(&file.name()))
            .line(line as usize)
            .char_column(column as usize)
            .into(),
        Snippet::source(source).line_start(line as usize).annotation(marked).into(),
    ]
}

fn summary(report: &Report) -> String {
    let nouns = [
        (Severity::Error, "error"),
        (Severity::Warning, "warning"),
        (Severity::Info, "note"),
        (Severity::Hint, "hint"),
    ];
    let counts = nouns.into_iter().map(|(severity, noun)| (report.count(severity), noun));
    let found: Vec<_> = counts.filter(|(n, _)| *n > 0).map(|(n, noun)| count(n, noun)).collect();
    let found = if found.is_empty() { "no problems".to_owned() } else { found.join(", ") };
    let fixable = match report.diagnostics().filter_map(|(_, one)| safe_fix(one)).count() {
        0 => String::new(),
        fixable => format!(" `--fix` can fix {fixable}."),
    };
    format!("Checked {}: {found}.{fixable}\n", count(report.files.len(), "file"))
}
