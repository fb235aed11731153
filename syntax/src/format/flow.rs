//! An item as a flat run of words, and of gaps that hold its remarks.

use crate::tree::kind_of;
use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::style::{self, Parent, Spacing, Wrap};
use crate::SyntaxKind::{self, *};
use crate::{Element, Item, Node, Token, keyword, lexer};

pub(super) enum Piece<'a> {
    /// A node starts. It has the pieces before the one at `end`.
    Open {
        end: usize,
        wraps_together: bool,
    },
    Close,
    Word(Word<'a>),
    /// The sibling after this gap has the pieces before the one at `end`.
    Gap {
        gap: Gap<'a>,
        end: usize,
    },
}

pub(super) struct Word<'a> {
    pub(super) text: Cow<'a, str>,
    /// The columns that its last line takes.
    pub(super) width: usize,
    pub(super) spans_lines: bool,
}

impl<'a> Word<'a> {
    fn new(text: Cow<'a, str>) -> Self {
        let last = last_line(&text);
        Self { width: last.width(), spans_lines: last.len() < text.len(), text }
    }
}

pub(super) struct Remark<'a> {
    pub(super) word: Word<'a>,
    pub(super) is_tail: bool,
    /// How many lines ended between this and what came before.
    pub(super) line_ends_before: usize,
    /// The white space before it on its line.
    pub(super) margin: &'a str,
}

pub(super) struct Gap<'a> {
    pub(super) spacing: Spacing,
    pub(super) remarks: Vec<Remark<'a>>,
    /// How many lines ended between the last remark, or the last word, and the next word.
    pub(super) line_ends_after: usize,
    pub(super) next: SyntaxKind,
}

impl<'a> Gap<'a> {
    fn new(spacing: Spacing, trivia: impl Iterator<Item = Token<'a>>, next: SyntaxKind) -> Self {
        let mut remarks = Vec::new();
        let (mut line_ends, mut margin) = (0, "");
        for token in trivia {
            let text = token.text();
            if token.kind() == Whitespace {
                line_ends += text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
                margin = last_line(text);
            } else {
                remarks.push(Remark {
                    word: Word::new(text.into()),
                    is_tail: token.kind() == TailRemark,
                    line_ends_before: std::mem::take(&mut line_ends),
                    margin: std::mem::take(&mut margin),
                });
            }
        }
        Self { spacing, remarks, line_ends_after: line_ends, next }
    }

    /// Whether a remark here ends a line or starts one.
    pub(super) fn is_forced(&self) -> bool {
        self.remarks.iter().any(|remark| remark.is_tail || remark.line_ends_before > 0)
    }
}

pub(super) struct Flow<'a> {
    pub(super) pieces: Vec<Piece<'a>>,
    pub(super) starts_file: bool,
}

impl<'a> Flow<'a> {
    /// The item, with the trivia before it.
    pub(super) fn of_item(previous: Option<&Item>, item: &'a Item) -> Self {
        let mut flow = Self { pieces: Vec::new(), starts_file: previous.is_none() };
        if !previous.is_some_and(ends_in_trivia) {
            let spacing = style::between_items(previous.map_or(Eof, Item::kind), item.kind());
            let gap = Gap::new(spacing, item.leading().tokens(), item.kind());
            flow.pieces.push(Piece::Gap { gap, end: 0 });
        }
        flow.node(item.node(), None);
        flow
    }

    fn node(&mut self, node: Node<'a>, outer: Option<&Parent>) {
        let parent = Parent::new(node, outer);
        let open = self.pieces.len();
        self.pieces.push(Piece::Close);
        let mut wraps_together = false;
        let mut trivia = Vec::new();
        let mut previous = None;
        let mut comma_starts_line = false;
        for element in node.elements() {
            if let Some(token) = element.into_token().filter(|token| token.kind().is_trivia()) {
                trivia.push(token);
                continue;
            }
            let start = self.pieces.len();
            if let Some(before) = previous.replace(element) {
                let spacing = parent.between(before, element);
                let mut gap = Gap::new(spacing, trivia.drain(..), kind_of(element));
                gap.spacing.space = spacing.space || self.would_join(element);
                // A comma that a remark has pushed down is not left alone on its line.
                if comma_starts_line {
                    gap.spacing.wrap = Wrap::Never;
                }
                comma_starts_line = gap.next == Comma && gap.is_forced();
                wraps_together |= spacing.wrap == Wrap::Together;
                self.pieces.push(Piece::Gap { gap, end: 0 });
            }
            match element {
                Element::Node(child) => self.node(child, Some(&parent)),
                Element::Token(token) => self.word(token, &parent),
            }
            let sibling_end = self.pieces.len();
            if let Piece::Gap { end, .. } = &mut self.pieces[start] {
                *end = sibling_end;
            }
        }
        self.pieces[open] = Piece::Open { end: self.pieces.len(), wraps_together };
        self.pieces.push(Piece::Close);
    }

    fn word(&mut self, token: Token<'a>, parent: &Parent) {
        let text = token.text();
        // Elsewhere, as in `row.value`, the spelling of a built-in is somebody's name.
        let calls_built_in =
            parent.outer_kind() == Some(CallExpr) && keyword(text) == Some(BuiltIn);
        let text = match token.kind().text() {
            Some(spelling) => spelling.into(),
            None if calls_built_in => text.to_ascii_uppercase().into(),
            None => text.into(),
        };
        self.pieces.push(Piece::Word(Word::new(text)));
    }

    /// Whether the last word and `next` read as something else without a space, as `- -x` does.
    fn would_join(&self, next: Element) -> bool {
        let last = self.pieces.iter().rev().find_map(|piece| match piece {
            Piece::Word(word) => Some(&word.text),
            _ => None,
        });
        let first = std::iter::successors(Some(next), |inner| inner.as_node()?.elements().next())
            .find_map(Element::into_token);
        last.zip(first).is_some_and(|(last, first)| {
            lexer::first_token(&[last, first.text()].concat()).1 != last.len()
        })
    }
}

/// An item with a syntax error may include the trivia after it, which is then not formatted either.
fn ends_in_trivia(item: &Item) -> bool {
    !item.errors().is_empty()
        && item.node().tokens().last().is_some_and(|token| token.kind().is_trivia())
}

fn last_line(text: &str) -> &str {
    text.rfind(['\n', '\r']).map_or(text, |end| &text[end + 1..])
}
