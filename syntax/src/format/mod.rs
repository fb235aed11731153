//! The formatter. It changes white space and keyword case, and nothing else.
//!
//! [`style`] says what may stand between any two siblings of the tree, [`flow`] flattens an item
//! into words and such gaps, and [`printer`] chooses the gaps at which lines end.

mod flow;
mod printer;
mod style;
#[cfg(test)]
mod tests;

use crate::SyntaxKind::{Eof, UnclosedString, Whitespace};
use crate::{Item, Parse, TextRange, TextSize, lexer};
use flow::Flow;

const BYTE_ORDER_MARK: &str = "\u{feff}";
const CTRL_Z: char = '\x1a';

/// Puts `text` in the place of `range`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Replacement {
    pub range: TextRange,
    pub text: String,
}

/// The whole text, formatted. An item with a syntax error stays as it is.
pub fn format(text: &str) -> String {
    apply(text, &format_range(text, TextRange::up_to(TextSize::of(text))))
}

/// The edits that format the items which `range` touches: in order, and one for each item that
/// changes.
pub fn format_range(text: &str, range: TextRange) -> Vec<Replacement> {
    format_items(text, &|item| touches(range, item))
}

/// As [`format_range`], for the items whose ranges `is_wanted` accepts.
pub fn format_items(text: &str, is_wanted: &dyn Fn(TextRange) -> bool) -> Vec<Replacement> {
    let content = content_range(text);
    let source = &text[content];
    let parse = Parse::new(source);
    let items = formattable_items(source, &parse);
    let line_end = line_end(source, items.iter().map(|&(_, item)| item));
    let edit = |(previous, item): (Option<&Item>, &Item)| {
        if !is_wanted(item.range() + content.start()) {
            return None;
        }
        let old = item.leading().range().cover(item.range());
        let new = printer::print(&Flow::of_item(previous, item), line_end);
        (source[old] != new).then(|| Replacement { range: old + content.start(), text: new })
    };
    items.into_iter().filter_map(edit).collect()
}

/// The text with `edits`, which are in order, made to it.
pub fn apply(text: &str, edits: &[Replacement]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        result += &text[copied..edit.range.start().into()];
        result += &edit.text;
        copied = edit.range.end().into();
    }
    result + &text[copied..]
}

/// The text without its byte order mark, and without the Ctrl-Z that ends an old file.
fn content_range(text: &str) -> TextRange {
    let start = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    let padding = text.trim_end_matches(|c: char| c == CTRL_Z || c.is_ascii_whitespace()).len();
    let end = text[padding..].find(CTRL_Z).map_or(text.len(), |at| padding + at);
    TextRange::new(TextSize::of(&text[..start]), TextSize::of(&text[..end]))
}

/// The items that can be formatted safely, each with the one before it.
fn formattable_items<'p>(source: &str, parse: &'p Parse) -> Vec<(Option<&'p Item>, &'p Item)> {
    let mut items = Vec::new();
    let mut previous: Option<&Item> = None;
    let mut frozen_to = 0;
    for item in parse.items() {
        // A line end added there could become part of an unclosed remark.
        let ends_broken_file =
            item.kind() == Eof && previous.is_some_and(|last| !last.errors().is_empty());
        if !item.errors().is_empty() {
            frozen_to = frozen_to.max(open_quote_reach(source, item));
        } else if !ends_broken_file && usize::from(item.leading().range().start()) >= frozen_to {
            items.push((previous, item));
        }
        previous = Some(item);
    }
    items
}

/// Whether a string is unclosed can depend on the line ends that follow it. This is the offset up
/// to which they must stay as they are, for the strings of a broken item.
fn open_quote_reach(source: &str, item: &Item) -> usize {
    let strings = item.node().tokens().filter(|token| token.kind() == UnclosedString);
    let Some(string) = strings.last().map(|token| token.range()) else { return 0 };
    // The lexer gives up a string at the first line that ends like a clause.
    let rest = &source[TextRange::new(string.start(), item.range().end())];
    if rest.split(['\n', '\r']).rev().skip(1).any(|line| line.trim_ascii_end().ends_with(';')) {
        return 0;
    }
    usize::from(string.end()) + lexer::lookahead(UnclosedString)
}

/// The file's line end: the first one between the tokens of `items`, or else the first of all.
fn line_end<'p>(source: &str, items: impl Iterator<Item = &'p Item>) -> &'static str {
    items
        .flat_map(|item| item.leading().tokens().chain(item.node().tokens()))
        .filter(|token| token.kind() == Whitespace)
        .find_map(|token| lexer::first_line_end(token.text()))
        .or_else(|| lexer::first_line_end(source))
        .unwrap_or("\n")
}

/// A selection of whole lines ends where the next item starts, and does not mean that one.
pub fn touches(selection: TextRange, item: TextRange) -> bool {
    let common = selection.intersect(item);
    common.is_some_and(|common| !common.is_empty() || selection.is_empty() || item.is_empty())
}
