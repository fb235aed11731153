//! Writes new text as the file around it is written: with its keyword case, indentation and line ends.

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange, TextSize, Token};

use crate::TextEdit;
use crate::semantics::{line_breaks, token_before};
use crate::source::Source;

const USUAL_STEP: &str = "  ";

#[derive(Clone, Copy)]
pub(crate) struct Layout<'a>(pub(crate) Source<'a>);

pub(crate) fn insertion(at: TextSize, text: String) -> TextEdit {
    TextEdit { range: TextRange::empty(at), text }
}

impl<'a> Layout<'a> {
    pub(crate) fn has_lower_case_keywords(self) -> bool {
        let first = self.0.parse.items()[0].node().tokens().next();
        first.is_some_and(|it| it.text().starts_with(char::is_lowercase))
    }

    /// `keywords`, which are given in upper case, in the file's own case.
    pub(crate) fn keywords(self, keywords: &str) -> String {
        if self.has_lower_case_keywords() { keywords.to_ascii_lowercase() } else { keywords.into() }
    }

    pub(crate) fn line_end(self) -> &'static str {
        let first_line = self.0.text.split('\n').next().unwrap_or_default();
        if first_line.ends_with('\r') { "\r\n" } else { "\n" }
    }

    /// What stands before `offset` on its line.
    fn line_up_to(self, offset: TextSize) -> &'a str {
        self.0.text[..offset.into()].rsplit(['\n', '\r']).next().unwrap_or_default()
    }

    /// The indentation of the line that holds `offset`.
    pub(crate) fn indent_at(self, offset: TextSize) -> &'a str {
        let line = self.line_up_to(offset);
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// How much further an attribute is indented than its entity.
    pub(crate) fn step(self) -> &'a str {
        let mut entities = self.0.parse.items_of(SyntaxKind::EntityDecl);
        let step = entities.find_map(|(_, item)| {
            let attribute = ast::EntityDecl::cast(item.node())?.attributes().next()?;
            let inner = self.indent_at(attribute.range().start());
            inner.strip_prefix(self.indent_at(item.range().start())).filter(|it| !it.is_empty())
        });
        step.unwrap_or(USUAL_STEP)
    }

    /// The token, trivia included, that holds the byte at `offset`.
    pub(crate) fn token_at(self, offset: TextSize) -> Option<Token<'a>> {
        token_before(self.0.parse, offset + TextSize::new(1))
    }

    /// Moves on past the remarks that end the line, since they are about what stands before them.
    pub(crate) fn past_remarks(self, offset: TextSize) -> TextSize {
        let mut end = offset;
        let next = |it: &Token<'_>| self.token_at(it.range().end());
        for token in std::iter::successors(self.token_at(offset), next) {
            match token.kind() {
                _ if line_breaks(token) > 0 => break,
                SyntaxKind::Whitespace => {}
                kind if kind.is_remark() => {
                    end = token.range().start() + TextSize::of(token.text().trim_end());
                }
                _ => return offset,
            }
        }
        end
    }

    /// Adds `names` to a list, which has these entries.
    pub(crate) fn append(self, entries: &[TextRange], names: &[String]) -> Option<TextEdit> {
        let (source, line_end) = (self.0.text, self.line_end());
        let last = *entries.last()?;
        let lead = self.line_up_to(last.start());
        if !matches!(lead.trim(), "" | "," | "(") {
            return Some(insertion(last.end(), format!(", {}", names.join(", "))));
        }
        // The list has one entry on each line. A comma may start the line, as in IFC.
        let comma_first = lead.replace('(', ",");
        let is_comma_first = match lead.trim() {
            "(" => source.contains(&format!("\n{comma_first}")),
            mark => mark == ",",
        };
        let range = TextRange::new(last.end(), self.past_remarks(last.end()));
        let (comma, lead) =
            if is_comma_first { ("", comma_first) } else { (",", lead.replace('(', " ")) };
        let lines: Vec<_> = names.iter().map(|name| format!("{line_end}{lead}{name}")).collect();
        let text = format!("{comma}{}{}", &source[range], lines.join(comma));
        Some(TextEdit { range, text })
    }

    /// Where a new item goes that follows the one at `index`.
    pub(crate) fn after_item(self, index: usize) -> Opening<'a> {
        let items = self.0.parse.items();
        let (item, next) = (&items[index], items.get(index + 1));
        let is_inner = |kind| {
            !matches!(kind, SyntaxKind::SchemaHead | SyntaxKind::SchemaEnd | SyntaxKind::Eof)
        };
        let sibling = [Some(item), next].into_iter().flatten().find(|it| is_inner(it.kind()));
        let mut around = [Some(item).filter(|it| is_inner(it.kind())), next].into_iter().flatten();
        Opening {
            at: self.past_remarks(item.range().end()),
            line_end: self.line_end(),
            indent: self.indent_at(sibling.unwrap_or(item).range().start()),
            step: "",
            is_spaced: around.any(|it| it.leading().tokens().any(|it| line_breaks(it) > 1)),
        }
    }

    /// Removes `range` with the space before it. Of the two gaps around it, the larger is kept.
    pub(crate) fn removal(self, range: TextRange) -> TextEdit {
        let text = self.0.text;
        let start = TextSize::of(text[..range.start().into()].trim_end());
        let after = &text[range.end().into()..];
        let [breaks_before, breaks_after] = [
            &text[TextRange::new(start, range.start())],
            &after[..after.len() - after.trim_start().len()],
        ]
        .map(|gap| gap.matches('\n').count());
        TextEdit {
            range: range.cover_offset(start),
            text: self.line_end().repeat(breaks_before.saturating_sub(breaks_after)),
        }
    }
}

/// A place for new lines, at the end of an old one.
#[derive(Clone, Copy)]
pub(crate) struct Opening<'a> {
    pub(crate) at: TextSize,
    pub(crate) line_end: &'static str,
    pub(crate) indent: &'a str,
    /// More indentation, inside a block that is new too.
    pub(crate) step: &'a str,
    /// Whether an empty line comes first.
    pub(crate) is_spaced: bool,
}

impl Opening<'_> {
    /// What leads up to the first word.
    pub(crate) fn lead(self) -> String {
        self.line_end.repeat(1 + usize::from(self.is_spaced)) + self.indent + self.step
    }

    pub(crate) fn insert(self, lines: &[String]) -> TextEdit {
        insertion(self.at, self.lead() + &lines.join(&[self.line_end, self.indent].concat()))
    }
}
