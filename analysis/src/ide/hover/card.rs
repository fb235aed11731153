//! A hover's content, and its renderings. All text is escaped here, so that whatever users wrote in
//! remarks and glossaries stays text.

use super::wrap;
use crate::{Language, Location, Message};

/// How a hover is written.
#[derive(Clone, Copy)]
pub enum Markup<'a> {
    Plain,
    /// `link` gives the URI that leads to a location.
    Markdown {
        link: &'a dyn Fn(Location) -> String,
    },
    /// Markdown for an editor that shows its source in a grid of cells. Such an editor counts hidden
    /// URIs when it wraps, and wraps at any letter, so this has no links and is wrapped already.
    Terminal,
}

impl Markup<'_> {
    /// A block of code, in which nothing can act as markup.
    pub fn code(self, lines: &[String]) -> String {
        code_block(lines, self)
    }
}

pub(super) enum Span {
    Text(String),
    Words(Message),
    Heading(Message),
    Aside(Message),
    Code(String, Option<Location>),
    Link(String, Option<Location>),
}

pub(super) type Line = Vec<Span>;

enum Block {
    Lines(Vec<Line>),
    Code { heading: Option<Message>, lines: Vec<String> },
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
    pub(super) fn code(&mut self, heading: Option<Message>, lines: Vec<String>) {
        self.0.extend((!lines.is_empty()).then_some(Block::Code { heading, lines }));
    }

    pub(super) fn render(self, language: Language, markup: Markup<'_>) -> String {
        let blocks = self.0.into_iter().map(|block| match block {
            Block::Lines(lines) => paragraph(lines, language, markup),
            Block::Code { heading, lines } => {
                let heading = heading.map(|it| Span::Heading(it).render(language, markup) + "\n");
                heading.unwrap_or_default() + &code_block(&lines, markup)
            }
        });
        blocks.collect::<Vec<_>>().join("\n\n")
    }
}

fn paragraph(lines: Vec<Line>, language: Language, markup: Markup<'_>) -> String {
    let line = |line: Line| line.into_iter().map(|it| it.render(language, markup)).collect();
    let lines: Vec<String> = lines.into_iter().map(line).collect();
    match markup {
        Markup::Plain => lines.join("\n"),
        Markup::Markdown { .. } => lines.join("  \n"),
        Markup::Terminal => {
            lines.iter().map(|it| wrap::prose(it).join("\n")).collect::<Vec<_>>().join("  \n")
        }
    }
}

impl Span {
    fn render(self, language: Language, markup: Markup<'_>) -> String {
        let words = |message: Message| on_one_line(&message.words(language));
        let linked = |shown: String, location: Option<Location>| match (markup, location) {
            (Markup::Markdown { link }, Some(location)) => {
                format!("[{shown}]({})", link_destination(&link(location)))
            }
            _ => shown,
        };
        match (self, markup) {
            (Self::Words(message), _) => Self::Text(words(message)).render(language, markup),
            (Self::Text(text) | Self::Code(text, _) | Self::Link(text, _), Markup::Plain) => {
                on_one_line(&text)
            }
            (Self::Heading(message), Markup::Plain) => format!("{}:", words(message)),
            (Self::Aside(message), Markup::Plain) => words(message),
            (Self::Text(text), _) => markdown_text(&on_one_line(&text)),
            (Self::Heading(message), _) => format!("**{}**", markdown_text(&words(message))),
            (Self::Aside(message), _) => format!("*{}*", words(message)),
            (Self::Link(text, location), _) => linked(markdown_text(&on_one_line(&text)), location),
            (Self::Code(text, location), _) => {
                linked(format!("`{}`", on_one_line(&text).replace('`', "'")), location)
            }
        }
    }
}

fn code_block(lines: &[String], markup: Markup<'_>) -> String {
    let lines = lines.iter().map(|line| on_one_line(line).trim_end().to_owned());
    let lines: Vec<_> = match markup {
        Markup::Plain => return lines.map(|it| format!("  {it}")).collect::<Vec<_>>().join("\n"),
        Markup::Markdown { .. } => lines.collect(),
        Markup::Terminal => wrap::code(&lines.collect::<Vec<_>>()),
    };
    let body = lines.join("\n");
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

/// One line of text, escaped for Markdown. It escapes no more than it must, as terminal editors show the backslashes.
pub fn markdown_text(text: &str) -> String {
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
            // Before a link it would make a picture of it.
            '!' => after.is_empty(),
            '.' | ')' => !before.is_empty() && before.bytes().all(|it| it.is_ascii_digit()),
            _ => false,
        };
        escaped.extend(is_markup.then_some('\\').into_iter().chain([c]));
    }
    escaped
}
