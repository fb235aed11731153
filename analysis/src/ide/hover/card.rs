//! A hover's content, and its two renderings. All text is escaped here, so that whatever users
//! wrote in remarks and glossaries stays text.

use crate::Location;

/// How a hover is written.
#[derive(Clone, Copy)]
pub enum Markup<'a> {
    Plain,
    /// `link` gives the URI that leads to a location.
    Markdown {
        link: &'a dyn Fn(Location) -> String,
    },
}

pub(super) enum Span {
    Text(String),
    Heading(&'static str),
    Aside(&'static str),
    Code(String, Option<Location>),
}

pub(super) type Line = Vec<Span>;

enum Block {
    Lines(Vec<Line>),
    Code { heading: Option<&'static str>, lines: Vec<String> },
}

#[derive(Default)]
pub(super) struct Card(Vec<Block>);

pub(super) fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

pub(super) fn code(text: impl Into<String>) -> Span {
    Span::Code(text.into(), None)
}

impl Card {
    /// Adds a paragraph that keeps its line breaks.
    pub(super) fn lines(&mut self, lines: impl IntoIterator<Item = Line>) {
        let lines: Vec<_> = lines.into_iter().filter(|line| !line.is_empty()).collect();
        self.0.extend((!lines.is_empty()).then_some(Block::Lines(lines)));
    }

    /// Adds a block of EXPRESS.
    pub(super) fn code(&mut self, heading: Option<&'static str>, lines: Vec<String>) {
        self.0.extend((!lines.is_empty()).then_some(Block::Code { heading, lines }));
    }

    pub(super) fn render(&self, markup: Markup<'_>) -> String {
        let block = |block: &Block| match (block, markup) {
            (Block::Lines(lines), _) => {
                let line = |line: &Line| line.iter().map(|it| it.render(markup)).collect();
                let line_break = if matches!(markup, Markup::Plain) { "\n" } else { "  \n" };
                lines.iter().map(line).collect::<Vec<String>>().join(line_break)
            }
            (Block::Code { heading, lines }, _) => {
                let heading = heading.map(|it| Span::Heading(it).render(markup) + "\n");
                heading.unwrap_or_default() + &code_block(lines, markup)
            }
        };
        self.0.iter().map(block).collect::<Vec<_>>().join("\n\n")
    }
}

impl Span {
    fn render(&self, markup: Markup<'_>) -> String {
        match (self, markup) {
            (Self::Text(text) | Self::Code(text, _), Markup::Plain) => on_one_line(text),
            (Self::Heading(text), Markup::Plain) => format!("{text}:"),
            (Self::Aside(text), Markup::Plain) => (*text).into(),
            (Self::Text(text), _) => escaped(&on_one_line(text)),
            (Self::Heading(text), _) => format!("**{text}**"),
            (Self::Aside(text), _) => format!("*{text}*"),
            (Self::Code(text, location), Markup::Markdown { link }) => {
                let code = format!("`{}`", on_one_line(text).replace('`', "'"));
                match location.map(link) {
                    Some(uri) => format!("[{code}]({})", link_destination(&uri)),
                    None => code,
                }
            }
        }
    }
}

fn code_block(lines: &[String], markup: Markup<'_>) -> String {
    let indent = if matches!(markup, Markup::Plain) { "  " } else { "" };
    let lines = lines.iter().map(|line| format!("{indent}{}", on_one_line(line).trim_end()));
    let body = lines.collect::<Vec<_>>().join("\n");
    if matches!(markup, Markup::Plain) {
        return body;
    }
    let longest_run = body.split(|c| c != '`').map(str::len).max().unwrap_or_default();
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}express\n{body}\n{fence}")
}

fn on_one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn link_destination(uri: &str) -> String {
    uri.replace('(', "%28").replace(')', "%29").replace(' ', "%20")
}

/// Escapes no more than it must, as terminal editors show the backslashes.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_markup = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '&' | '|' | '~' | '$' => true,
            '_' => {
                !(before.ends_with(char::is_alphanumeric)
                    && after.starts_with(char::is_alphanumeric))
            }
            '#' | '>' | '-' | '+' | '=' => before.is_empty(),
            '.' | ')' => !before.is_empty() && before.bytes().all(|it| it.is_ascii_digit()),
            _ => false,
        };
        escaped.extend(is_markup.then_some('\\').into_iter().chain([c]));
    }
    escaped
}
