//! Lays out one diagnostic over its source line.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet, Title};
use express_analysis::{Message, Severity, msg};

use super::{Entry, Place, Source, severity_word};
use crate::cli::console::Console;
use crate::files;
use crate::text::printable;

/// How many characters of a source line are printed.
const LINE_WIDTH: usize = 110;
/// How many of those come before the marked text, when a line has to be cut.
const LEAD_IN: usize = 40;
const ELLIPSIS: &str = "...";
/// A longer quotation is cut.
const MOST_QUOTED_LINES: usize = 20;

pub(in crate::cli) struct Printer {
    renderer: Renderer,
    console: Console,
}

impl Printer {
    pub(in crate::cli) fn new(colour: bool, console: Console) -> Self {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        Self { renderer: renderer.term_width(usize::from(u16::MAX)), console }
    }

    pub(in crate::cli) fn entry(&self, entry: &Entry) -> String {
        let level = match entry.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Info => Level::INFO,
            Severity::Hint => Level::HELP,
        };
        let level = self.named(level, &severity_word(entry.severity));
        let title = level.primary_title(self.console.words(&entry.message)).id(entry.code.name());
        let help = entry.help.as_ref().map(|it| self.console.words(it));
        let help = help.map(|it| self.named(Level::HELP, &msg!(label_help)).message(it));
        let notes = entry.related.iter().map(|(place, message)| self.note(*place, message));
        self.section(title, entry.place, help) + &notes.collect::<String>()
    }

    pub(in crate::cli) fn note(&self, place: Place, message: &Message) -> String {
        self.section(self.note_title(message), place, None)
    }

    /// A note with all the text of a place in a schema, where [`Self::note`] marks its first line.
    pub(in crate::cli) fn quotation(&self, place: Place, message: &Message) -> String {
        let Source::Schema(file) = place.source else { return self.note(place, message) };
        let title = self.renderer.render(&[Group::with_title(self.note_title(message))]);
        let mut text = format!("{title}\n --> {}\n", self.whereabouts(place));
        let lines = file.text.normalized()[place.range].lines().map(str::trim);
        let mut lines = lines.flat_map(wrapped).enumerate();
        for (number, line) in lines.by_ref().take(MOST_QUOTED_LINES) {
            let indent = if number == 0 { "" } else { "  " };
            text += &format!("  | {indent}{}\n", printable(line));
        }
        text.extend(lines.next().map(|_| format!("  |   {ELLIPSIS}\n")));
        text
    }

    fn named(&self, level: Level<'static>, name: &Message) -> Level<'static> {
        level.with_name(self.console.words(name))
    }

    fn note_title(&self, message: &Message) -> Title<'static> {
        self.named(Level::NOTE, &msg!(label_note)).primary_title(self.console.words(message))
    }

    fn whereabouts(&self, place: Place) -> String {
        let (line, column) = place.source.line_column(place.range.start());
        match place.package_file() {
            Some(file) => self.console.words(&file.whereabouts(place.range.start())),
            None => format!("{}:{line}:{column}", files::name(place.source.path())),
        }
    }

    fn section(
        &self,
        title: Title,
        place: Place,
        help: Option<annotate_snippets::Message>,
    ) -> String {
        let (name, line) =
            (files::name(place.source.path()), place.source.line_column(place.range.start()).0);
        let (source, marked) = excerpt(place);
        let column_in_excerpt = source[..marked.start].chars().count() + 1;
        let snippet = Snippet::source(&source).path(&name).line_start(line as usize);
        let group =
            title.element(snippet.annotation(AnnotationKind::Primary.span(marked))).elements(help);
        // The renderer cannot know what was cut from the start of the line.
        let assumed = format!("{name}:{line}:{column_in_excerpt}");
        self.renderer.render(&[group]).replacen(&assumed, &self.whereabouts(place), 1) + "\n"
    }
}

/// The line, and the part of it to mark. It is cut here because the renderer's own trimming reads
/// all of it for each diagnostic, and a line can be a whole schema.
fn excerpt(place: Place) -> (String, Range<usize>) {
    let [before, marked, after] = place.line();
    let rest = || marked.chars().chain(after.chars());
    let fits = before.chars().chain(rest()).nth(LINE_WIDTH).is_none();
    let lead_in = before.char_indices().rev().nth(LEAD_IN).filter(|_| !fits);
    let mut source = match lead_in {
        Some((cut, _)) => format!("{ELLIPSIS}{}", before[cut..].trim_start()),
        None => before.into_owned(),
    };
    let mark = source.len();
    source.extend(rest().take(LINE_WIDTH.saturating_sub(source.chars().count())));
    let kept = source.len() - mark;
    if kept < marked.len() + after.len() {
        source.push_str(ELLIPSIS);
    }
    let end = mark + kept.min(marked.len());
    let [before, marked, after] =
        [&source[..mark], &source[mark..end], &source[end..]].map(printable);
    (format!("{before}{marked}{after}"), before.len()..before.len() + marked.len())
}

/// Breaks a line at its spaces where it can.
fn wrapped(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let limit = line.char_indices().nth(LINE_WIDTH).map(|it| it.0);
        let end = limit.map_or(line.len(), |limit| line[..limit].rfind(' ').unwrap_or(limit));
        let (first, rest) = line.split_at(end);
        line = rest.trim_start();
        Some(first).filter(|it| !it.is_empty())
    })
}
