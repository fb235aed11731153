//! Finds, by indentation, the block whose closer was left out and the place where it belongs.
//!
//! The parser misses a closer late: a block without one takes that of the block around it, and the
//! outermost is left with none.

use crate::grammar::ends_block;
use rowan::{TextRange, TextSize};

use crate::SyntaxKind::{self, *};
use crate::error::{ErrorKind, SyntaxError};
use crate::item::Item;
use crate::{Element, Node, Token};

#[derive(Debug, PartialEq)]
pub struct UnclosedBlock {
    pub opener: TextRange,
    pub closer: SyntaxKind,
    /// The block's last token.
    pub last: TextRange,
    /// Where `insertion` closes the block.
    pub end: TextSize,
    pub insertion: String,
}

/// Explains a [`ErrorKind::Unclosed`] of `item`. All ranges in the result are those of `text`.
pub fn unclosed_block(text: &str, item: &Item, error: SyntaxError) -> Option<UnclosedBlock> {
    let ErrorKind::Unclosed { opener, closer } = error.kind else { return None };
    let start = item.range().start();
    let mut block = item.node().path_to(start + opener.start()).last()?;
    while let Some(inner) =
        contents(block).find_map(|it| closed_too_late(text, block, it.into_node()?))
    {
        block = inner;
    }
    let opener = block.child_tokens().next()?.range();
    let margin = margin(text, opener.start());
    let end = first_outside(text, block, margin.chars().count()).unwrap_or(block.range().end());
    let tokens = block.tokens().filter(|it| !it.kind().is_trivia()).map(Token::range);
    let last = tokens.take_while(|it| it.end() <= end).last()?;

    let closer_text = closer.text()?;
    let (end, insertion) = match line_end(text, last.end()) {
        Some((end, line_end)) if text[opener.cover(last)].contains(['\n', '\r']) => {
            (end, format!("{line_end}{margin}{closer_text};"))
        }
        _ => (last.end(), format!(" {closer_text};")),
    };
    Some(UnclosedBlock { opener, closer, last, end, insertion })
}

/// The statements, branches and keywords of a block, after its head.
fn contents(block: Node<'_>) -> impl Iterator<Item = Element<'_>> {
    block.elements().flat_map(|element| {
        let statements = element.into_node().filter(|it| it.kind() == Block);
        let itself = match element {
            Element::Node(node) => node.kind() == CaseArm,
            Element::Token(token) => ends_block(token.kind()),
        };
        let statements = statements.into_iter().flat_map(Node::children).map(Element::Node);
        statements.chain(itself.then_some(element))
    })
}

/// `inner`, or the statement of that CASE branch, if it was closed by a keyword that is indented as
/// if it closed `outer`.
fn closed_too_late<'a>(text: &str, outer: Node<'_>, inner: Node<'a>) -> Option<Node<'a>> {
    let inner = if inner.kind() == CaseArm { inner.children().last()? } else { inner };
    if inner.kind() != outer.kind() {
        return None;
    }
    let mut keywords = inner.child_tokens().filter(|it| ends_block(it.kind()));
    let is_left_of_opener = |keyword: Token| {
        indentation(text, keyword.range().start())
            .is_some_and(|it| it < margin(text, inner.range().start()).chars().count())
    };
    keywords.any(is_left_of_opener).then_some(inner)
}

/// The start of the first statement or keyword that is not indented as a part of `block`.
fn first_outside(text: &str, block: Node<'_>, margin: usize) -> Option<TextSize> {
    if !matches!(block.kind(), IfStmt | RepeatStmt | CaseStmt | AliasStmt | CompoundStmt) {
        return None;
    }
    let (mut is_first, mut indents_content) = (true, true);
    for element in contents(block) {
        let (start, is_keyword) = match element {
            Element::Node(node) => (node.range().start(), false),
            Element::Token(token) => (token.range().start(), true),
        };
        match indentation(text, start) {
            Some(it) if is_first => indents_content = it > margin,
            Some(it) if it < margin => return Some(start),
            Some(it) if it == margin && indents_content && !is_keyword => return Some(start),
            _ => {}
        }
        is_first = is_keyword;
    }
    None
}

/// The white space that starts the line of `offset`.
fn margin(text: &str, offset: TextSize) -> &str {
    let before = &text[..offset.into()];
    let line = &before[before.rfind(['\n', '\r']).map_or(0, |end| end + 1)..];
    &line[..line.len() - line.trim_start().len()]
}

/// The width of the white space before `offset`, if nothing else is before it on its line.
fn indentation(text: &str, offset: TextSize) -> Option<usize> {
    let before = &text[..offset.into()];
    let code = before.trim_end_matches(|it: char| it.is_whitespace() && it != '\n' && it != '\r');
    code.ends_with(['\n', '\r']).then(|| before[code.len()..].chars().count())
}

/// Where and how the line ends, if only trivia follows `offset` on it.
fn line_end(text: &str, offset: TextSize) -> Option<(TextSize, &'static str)> {
    let rest = &text[offset.into()..];
    let mut trivia = crate::tokenize(rest).take_while(|it| it.0.is_trivia());
    let at = trivia.find_map(|(kind, range)| {
        let inside = rest[range].find(['\n', '\r']).filter(|_| kind == Whitespace)?;
        Some(usize::from(range.start()) + inside)
    })?;
    Some((offset + TextSize::new(at as u32), crate::lexer::first_line_end(&rest[at..])?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Parse;

    /// Each closer is on a line of its own, lined up with its opener.
    const EVERY_BLOCK: &str = "SCHEMA s;
CONSTANT
  c : REAL := 1.0;
END_CONSTANT;
TYPE t =
  REAL;
END_TYPE;
SUBTYPE_CONSTRAINT k FOR e;
  ONEOF (a, b);
END_SUBTYPE_CONSTRAINT;
FUNCTION f : REAL;
  ENTITY e;
    a : REAL; -- in metres
  END_ENTITY;
  FUNCTION g : REAL;
    RETURN (1);
  END_FUNCTION;
  PROCEDURE p;
    SKIP;
  END_PROCEDURE;
  CONSTANT
    d : REAL := 1.0;
  END_CONSTANT;
  LOCAL
    x : REAL;
  END_LOCAL;
  IF a THEN
    IF b THEN
      x := 1;
    END_IF;
  ELSE
    IF c THEN
      x := 2;
    END_IF;
    x := 3;
  END_IF;
  REPEAT WHILE a;
    REPEAT WHILE b;
      ALIAS y FOR x;
        y := 4;
      END_ALIAS;
      x := 5;
    END_REPEAT;
    x := 6;
  END_REPEAT;
  CASE x OF
    1 :
      CASE y OF
        1 : x := 7;
        OTHERWISE : x := 8;
      END_CASE;
    2 :
      BEGIN
        BEGIN
          x := 9;
        END;
        x := 10;
      END;
    'S' IN y : x := 11;
  END_CASE;
  x := 12;
  RETURN (x);
END_FUNCTION;
RULE r FOR (e);
WHERE
  w : TRUE;
END_RULE;
END_SCHEMA;
";

    fn only_unclosed(text: &str) -> UnclosedBlock {
        let parse = Parse::new(text);
        assert_eq!(parse.errors().count(), 1, "{text}");
        let item = parse.items().iter().find(|it| !it.errors().is_empty()).unwrap();
        unclosed_block(text, item, item.errors()[0]).unwrap_or_else(|| panic!("{text}"))
    }

    fn closed(text: &str) -> String {
        let block = only_unclosed(text);
        [&text[..block.end.into()], &block.insertion, &text[block.end.into()..]].concat()
    }

    #[test]
    fn each_lost_closer_is_put_back_where_it_was() {
        for line_end in ["\n", "\r\n"] {
            let whole = EVERY_BLOCK.replace('\n', line_end);
            let lines: Vec<_> = whole.split_inclusive('\n').collect();
            let is_closer = |line: &str| line.contains("END") && !line.contains("END_SCHEMA");
            for lost in (0..lines.len()).filter(|&it| is_closer(lines[it])) {
                let text = [&lines[..lost], &lines[lost + 1..]].concat().concat();
                assert_eq!(closed(&text), whole, "line {lost}");
                let opener = only_unclosed(&text).opener.start();
                let indent = lines[lost].len() - lines[lost].trim_start().len();
                assert_eq!(indentation(&text, opener), Some(indent), "line {lost}");
            }
        }
    }

    #[test]
    fn a_block_on_one_line_is_closed_on_that_line() {
        let text = "PROCEDURE p;\n  IF a THEN SKIP; -- why\n  RETURN;\nEND_PROCEDURE;";
        assert_eq!(closed(text), text.replace("SKIP;", "SKIP; END_IF;"));
    }

    #[test]
    fn without_indentation_the_closer_goes_as_late_as_it_can() {
        let text = "PROCEDURE p;\nIF a THEN\nSKIP;\nRETURN;\nEND_PROCEDURE;";
        assert_eq!(closed(text), text.replace("RETURN;", "RETURN;\nEND_IF;"));
    }
}
