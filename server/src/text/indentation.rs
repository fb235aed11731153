//! Works out how far `fmt` would indent a line, from the unfinished text above it.
//!
//! The formatter cannot answer this, because it leaves a declaration with a syntax error alone, and
//! a declaration that is being typed has one.

use express_syntax::SyntaxKind::{self, *};
use express_syntax::tokenize;

/// A block that is not closed yet.
struct Block<'a> {
    opener: SyntaxKind,
    indent: &'a str,
    has_section: bool,
}

/// A bracket that is not closed yet.
struct Bracket<'a> {
    /// The indentation of the line that the bracket is on.
    indent: &'a str,
    /// Whether the lines inside stand under the first name, instead of one level in.
    is_aligned: bool,
}

/// What is still open at the end of a text.
#[derive(Default)]
struct Nesting<'a> {
    blocks: Vec<Block<'a>>,
    brackets: Vec<Bracket<'a>>,
    /// The indentation of the line on which the unfinished clause starts.
    clause: Option<&'a str>,
    /// The indentation of the last declaration.
    margin: &'a str,
}

/// Returns the indentation for `line`, with `level` for each level, or none inside a remark.
/// `above` is the text before the line, from any line that [`starts_declaration`].
pub(crate) fn indentation(above: &str, line: &str, level: &str) -> Option<String> {
    let mut nesting = Nesting::default();
    let (mut start, mut indent) = (0, indent_of(above));
    for (kind, range) in tokenize(above) {
        if let Some(line_end) = above[range].rfind('\n') {
            start = usize::from(range.start()) + line_end + 1;
            indent = indent_of(&above[start..]);
        }
        if kind == UnclosedRemark {
            return None;
        }
        if !kind.is_trivia() {
            let is_aligned = start + indent.len() == usize::from(range.start())
                && starts_list(&above[range.end().into()..]);
            nesting.take(kind, indent, is_aligned);
        }
    }
    Some(nesting.indentation(first_token(line), level))
}

/// Whether a declaration starts at the left margin here, so that no earlier line matters.
pub(crate) fn starts_declaration(line: &str) -> bool {
    let mut kinds = code(line);
    indent_of(line).is_empty()
        && kinds.next().is_some_and(|kind| kind == SchemaKw || opens_declaration(kind))
        && kinds.next() == Some(Ident)
        && kinds.next().is_none_or(|kind| {
            matches!(kind, Semicolon | Colon | Equal | LParen)
                || matches!(kind, SubtypeKw | SupertypeKw | AbstractKw | ForKw)
        })
}

/// Whether the line starts with a word that moves it back out, such as WHERE or END_IF.
pub(crate) fn starts_with_closer(line: &str) -> bool {
    first_token(line)
        .is_some_and(|it| is_end(it) || is_section(it) || is_closing_bracket(it) || it == ThenKw)
}

/// The spaces and tabs at the start of the line.
pub(crate) fn indent_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

impl<'a> Nesting<'a> {
    fn take(&mut self, kind: SyntaxKind, indent: &'a str, is_aligned: bool) {
        let starts_section = self.clause.is_none() && is_section(kind);
        self.clause.get_or_insert(indent);
        if matches!(kind, LParen | LBracket | LBrace) {
            self.brackets.push(Bracket { indent, is_aligned });
        } else if is_closing_bracket(kind) {
            self.brackets.pop();
        } else if is_end(kind) {
            self.margin = self.blocks.pop().map_or("", |block| block.indent);
            self.brackets.clear();
        } else if opens_block(kind) {
            self.blocks.push(Block { opener: kind, indent, has_section: false });
        } else if let Some(block) = self.blocks.last_mut() {
            block.has_section |= starts_section;
        }
        let ends_clause = match kind {
            ConstantKw | LocalKw | BeginKw | ThenKw => true,
            OfKw => self.blocks.last().is_some_and(|block| block.opener == CaseKw),
            Semicolon => self.brackets.is_empty(),
            _ => starts_section,
        };
        if ends_clause {
            self.clause = None;
        }
    }

    fn indentation(&self, first: Option<SyntaxKind>, level: &str) -> String {
        let block = self.blocks.last();
        let is_level_with_block =
            |kind| is_end(kind) || kind == ThenKw || (is_section(kind) && self.clause.is_none());
        let (base, added) = match (self.brackets.last(), self.clause, block) {
            _ if first.is_some_and(is_level_with_block) => (block.map_or("", |it| it.indent), ""),
            (Some(bracket), ..) if first.is_some_and(is_closing_bracket) => (bracket.indent, ""),
            (Some(bracket), ..) => (bracket.indent, if bracket.is_aligned { " " } else { level }),
            (_, Some(clause), _) => (clause, level),
            // Only WHERE or END_TYPE can follow the head of a type.
            (.., Some(block)) if block.opener == TypeKw && !block.has_section => (block.indent, ""),
            (.., Some(block)) => (block.indent, level),
            (.., None) => (self.margin, ""),
        };
        [base, added].concat()
    }
}

fn code(text: &str) -> impl Iterator<Item = SyntaxKind> {
    tokenize(text).map(|(kind, _)| kind).filter(|kind| !kind.is_trivia())
}

fn first_token(line: &str) -> Option<SyntaxKind> {
    tokenize(line).map(|(kind, _)| kind).find(|&kind| kind != Whitespace)
}

/// Whether the rest of the line after a bracket is the first entry of a list.
fn starts_list(after_bracket: &str) -> bool {
    let mut kinds = code(after_bracket.lines().next().unwrap_or_default());
    kinds.next().is_some_and(|kind| kind != LParen)
        && matches!(kinds.last(), Some(Comma | Semicolon))
}

fn opens_declaration(kind: SyntaxKind) -> bool {
    matches!(kind, EntityKw | TypeKw | SubtypeConstraintKw | FunctionKw | ProcedureKw | RuleKw)
}

fn opens_block(kind: SyntaxKind) -> bool {
    opens_declaration(kind)
        || matches!(kind, ConstantKw | LocalKw | AliasKw | BeginKw | CaseKw | IfKw | RepeatKw)
}

fn is_end(kind: SyntaxKind) -> bool {
    kind.text().is_some_and(|word| word.starts_with("END"))
}

fn is_section(kind: SyntaxKind) -> bool {
    matches!(kind, DeriveKw | InverseKw | UniqueKw | WhereKw | ElseKw)
}

fn is_closing_bracket(kind: SyntaxKind) -> bool {
    matches!(kind, RParen | RBracket | RBrace)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_the_margin_the_level_and_the_letter_case_of_the_text() {
        assert_eq!(indentation("schema a;\n\tentity b;\n", "", "\t").unwrap(), "\t\t");
        assert_eq!(indentation("schema a;\n\tentity b;\n\tEnd_Entity;\n", "", "\t").unwrap(), "\t");
    }

    #[test]
    fn it_leaves_a_remark_alone_and_reads_on_after_it() {
        assert_eq!(indentation("ENTITY a; (* (* *) it's\n", "", "  "), None);
        assert_eq!(indentation("ENTITY a; (* it's -- IF *)\n", "", "  ").unwrap(), "  ");
    }

    #[test]
    fn it_gets_over_a_bracket_that_was_never_closed() {
        assert_eq!(indentation("ENTITY a;\nWHERE\n  (b;\nEND_ENTITY;\n", "", "  ").unwrap(), "");
    }
}
