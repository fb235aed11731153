//! Divides AsciiDoc into blocks. Any text has a reading, and none of it is passed through.

use super::formula::Notation;
use super::table::Table;

/// Blocks that are nested deeper are shown as they are written.
const MOST_DEPTH: usize = 12;
const ADMONITIONS: [&str; 6] = ["NOTE", "EXAMPLE", "TIP", "IMPORTANT", "WARNING", "CAUTION"];

pub(super) struct Block {
    pub(super) anchor: Option<String>,
    pub(super) title: Option<String>,
    pub(super) content: Content,
}

pub(super) enum Content {
    Paragraph(String),
    Heading(String),
    Listing(String),
    Formula(Notation, String),
    Image(String),
    /// A note, an example or the like, by its name in lower case.
    Admonition(String, Vec<Block>),
    Quote(Vec<Block>),
    Group(Vec<Block>),
    List(ListKind, Vec<ListItem>),
    Table(Table<Vec<Block>>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ListKind {
    Bulleted,
    Numbered,
    Terms,
}

pub(super) struct ListItem {
    pub(super) term: String,
    pub(super) blocks: Vec<Block>,
}

/// The first line of a list item. Items with equal marks are of one list.
struct ItemStart<'a> {
    kind: ListKind,
    mark: &'a str,
    term: &'a str,
    text: &'a str,
}

pub(super) fn parse(text: &str, depth: usize) -> Vec<Block> {
    Parser { lines: &text.lines().map(str::trim_end).collect::<Vec<_>>(), depth }.blocks()
}

struct Parser<'a> {
    lines: &'a [&'a str],
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a str> {
        self.lines.first().map(|it| it.trim_start())
    }

    fn take(&mut self, count: usize) -> &'a [&'a str] {
        let (taken, rest) = self.lines.split_at(count.min(self.lines.len()));
        self.lines = rest;
        taken
    }

    fn blocks(mut self) -> Vec<Block> {
        if self.depth > MOST_DEPTH {
            return vec![Content::Listing(self.lines.join("\n")).into()];
        }
        std::iter::from_fn(|| self.block()).collect()
    }

    fn block(&mut self) -> Option<Block> {
        let (mut anchor, mut title, mut attributes) = (None, None, "");
        loop {
            let line = self.peek()?;
            if let Some(name) = anchor_name(line) {
                anchor = Some(name.to_owned());
            } else if let Some(list) = attribute_list(line) {
                attributes = list;
            } else if let Some(text) = block_title(line).filter(|_| self.precedes_text()) {
                title = Some(text.to_owned());
            } else if !matches!(line, "" | "+") {
                return Some(Block { anchor, title, content: self.content(line, attributes) });
            }
            self.take(1);
        }
    }

    fn precedes_text(&self) -> bool {
        self.lines.get(1).is_some_and(|it| !it.is_empty())
    }

    fn content(&mut self, line: &'a str, attributes: &str) -> Content {
        let style = attributes.split([',', '%', '.', '#']).next().unwrap_or_default();
        let admonition = ADMONITIONS
            .into_iter()
            .find(|it| style.trim_end_matches(['s', 'S']).eq_ignore_ascii_case(it));
        let content = if is_delimiter(line) {
            self.delimited(line, style, attributes)
        } else if let Some(start) = item_start(line) {
            self.list(start, &mut Vec::new())
        } else if let Some(content) = one_line_block(line) {
            self.take(1);
            content
        } else {
            self.paragraph(style)
        };
        match admonition {
            Some(name) => Content::Admonition(name.to_lowercase(), vec![content.into()]),
            None => content,
        }
    }

    fn delimited(&mut self, delimiter: &str, style: &str, attributes: &str) -> Content {
        self.take(1);
        let len = self.lines.iter().take_while(|it| it.trim_start() != delimiter).count();
        let lines = self.take(len);
        self.take(1);
        let inner = Self { lines, depth: self.depth + 1 };
        match (&delimiter[..1], Notation::named(style)) {
            ("|", _) => Content::Table(Table::parse(&lines.join("\n"), attributes, |cell| {
                parse(cell, inner.depth)
            })),
            (_, Some(notation)) => Content::Formula(notation, lines.join("\n")),
            ("+" | ".", _) => Content::Listing(lines.join("\n")),
            ("-", _) if delimiter != "--" => Content::Listing(lines.join("\n")),
            ("_", _) => Content::Quote(inner.blocks()),
            ("=", _) if attributes.is_empty() => {
                Content::Admonition("example".into(), inner.blocks())
            }
            _ => Content::Group(inner.blocks()),
        }
    }

    fn paragraph(&mut self, style: &str) -> Content {
        let first = self.take(1)[0].trim_start();
        let text = self.continued(first);
        if let Some(notation) = Notation::named(style) {
            return Content::Formula(notation, text);
        }
        match text.split_once(": ") {
            _ if matches!(style, "source" | "listing" | "literal") => Content::Listing(text),
            Some((name, rest)) if ADMONITIONS.contains(&name) => {
                let paragraph = Content::Paragraph(rest.into());
                Content::Admonition(name.to_lowercase(), vec![paragraph.into()])
            }
            _ => Content::Paragraph(text),
        }
    }

    /// `first`, and the lines that go on with its paragraph.
    fn continued(&mut self, first: &str) -> String {
        let mut text = first.to_owned();
        while let Some(line) = self.peek().filter(|it| !ends_paragraph(it)) {
            text.extend(["\n", line]);
            self.take(1);
        }
        text
    }

    /// `open` has the marks of the lists around this one.
    fn list(&mut self, first: ItemStart<'a>, open: &mut Vec<&'a str>) -> Content {
        let (kind, mark) = (first.kind, first.mark);
        open.push(mark);
        self.depth += 1;
        let mut items = vec![self.item(&first, open)];
        while let Some(next) = self.next_item().filter(|it| it.mark == mark) {
            items.push(self.item(&next, open));
        }
        self.depth -= 1;
        open.pop();
        Content::List(kind, items)
    }

    fn item(&mut self, start: &ItemStart<'a>, open: &mut Vec<&'a str>) -> ListItem {
        self.take(1);
        let mut blocks = vec![Content::Paragraph(self.continued(start.text)).into()];
        while self.depth <= MOST_DEPTH {
            if self.peek() == Some("+") {
                blocks.extend(self.block());
            } else if let Some(inner) = self.next_item().filter(|it| !open.contains(&it.mark)) {
                blocks.push(self.list(inner, open).into());
            } else {
                break;
            }
        }
        ListItem { term: start.term.into(), blocks }
    }

    /// Skips empty lines, which may stand between the items of a list.
    fn next_item(&mut self) -> Option<ItemStart<'a>> {
        self.take(self.lines.iter().take_while(|it| it.is_empty()).count());
        item_start(self.peek()?)
    }
}

impl From<Content> for Block {
    fn from(content: Content) -> Self {
        Self { anchor: None, title: None, content }
    }
}

impl Block {
    /// The blocks directly inside it.
    pub(super) fn children(&self) -> Vec<&Self> {
        match &self.content {
            Content::Admonition(_, blocks) | Content::Quote(blocks) | Content::Group(blocks) => {
                blocks.iter().collect()
            }
            Content::List(_, items) => items.iter().flat_map(|it| &it.blocks).collect(),
            Content::Table(table) => {
                table.rows.iter().flatten().flat_map(|it| &it.content).collect()
            }
            _ => Vec::new(),
        }
    }
}

fn ends_paragraph(line: &str) -> bool {
    matches!(line, "" | "+")
        || is_delimiter(line)
        || attribute_list(line).is_some()
        || anchor_name(line).is_some()
        || item_start(line).is_some()
}

fn is_delimiter(line: &str) -> bool {
    let is_run_of = |mark: char| line.len() >= 4 && line.chars().all(|c| c == mark);
    line == "--" || line.starts_with("|===") || "=-+._*".chars().any(is_run_of)
}

fn anchor_name(line: &str) -> Option<&str> {
    let inside = line.strip_prefix("[[").and_then(|it| it.strip_suffix("]]"));
    let inside = inside.or_else(|| line.strip_prefix("[#")?.strip_suffix(']'))?;
    let name = inside.split(',').next()?;
    let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || "_-.:".contains(c));
    (is_name && !name.is_empty()).then_some(name)
}

/// A line in brackets that starts otherwise, as `[1:?]` does, is text.
fn attribute_list(line: &str) -> Option<&str> {
    let inside = line.strip_prefix('[')?.strip_suffix(']')?;
    let first = inside.split([',', '=']).next()?;
    let is_word = first.starts_with(|c: char| c.is_ascii_alphabetic() || ".%".contains(c));
    (is_word && !first.contains([' ', ']'])).then_some(inside)
}

fn block_title(line: &str) -> Option<&str> {
    line.strip_prefix('.').filter(|it| !it.is_empty() && !it.starts_with([' ', '.']))
}

fn one_line_block(line: &str) -> Option<Content> {
    if let Some((file, _)) = line.strip_prefix("image::").and_then(|it| it.split_once('[')) {
        return Some(Content::Image(file.into()));
    }
    let heading = line.strip_prefix("==")?.trim_start_matches('=').strip_prefix(' ')?;
    Some(Content::Heading(heading.into()))
}

fn item_start(line: &str) -> Option<ItemStart<'_>> {
    let (word, text) = line.split_once(' ').unwrap_or_default();
    let is_all = |text: &str, test: fn(u8) -> bool| !text.is_empty() && text.bytes().all(test);
    let (kind, mark) = if word == "-" || is_all(word, |it| it == b'*') {
        (ListKind::Bulleted, word)
    } else if is_all(word, |it| it == b'.') {
        (ListKind::Numbered, word)
    } else if word.strip_suffix('.').is_some_and(|it| it.len() < 3 && it.parse::<u8>().is_ok()) {
        (ListKind::Numbered, "1.")
    } else {
        let (term, text) =
            line.split_once(":: ").or_else(|| Some((line.strip_suffix("::")?, "")))?;
        return Some(ItemStart { kind: ListKind::Terms, mark: "::", term, text });
    };
    Some(ItemStart { kind, mark, term: "", text })
}
