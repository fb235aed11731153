//! Where to pick up after an error, so that a fault stays inside its clause or declaration.

use super::is_name;
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

/// Whether the next item starts here. A keyword alone does not prove it: `type : label` is a
/// faulty attribute.
pub(super) fn at_declaration(p: &mut Parser) -> bool {
    match p.current() {
        EndSchemaKw => true,
        UseKw | ReferenceKw => p.peek() == FromKw,
        SchemaKw | ConstantKw | TypeKw | EntityKw | SubtypeConstraintKw | FunctionKw
        | ProcedureKw | RuleKw => is_name(p.peek()) || matches!(p.peek(), BuiltIn | BadWord),
        _ => false,
    }
}

fn at_declaration_end(p: &mut Parser) -> bool {
    match p.current() {
        EndConstantKw | EndTypeKw | EndEntityKw | EndFunctionKw | EndProcedureKw | EndRuleKw => {
            true
        }
        EndSubtypeConstraintKw => p.peek() == Semicolon,
        _ => false,
    }
}

pub(crate) fn at_declaration_boundary(p: &mut Parser) -> bool {
    p.at(Eof) || at_declaration_end(p) || at_declaration(p)
}

/// Whether a keyword stands where only a name could.
pub(super) fn at_misused_keyword(p: &mut Parser) -> bool {
    p.current().is_keyword() && !p.at(SelfKw) && matches!(p.peek(), Colon | Comma | RParen)
}

/// Whether a run of attributes, rules or variables ends here.
pub(super) fn at_section_end(p: &mut Parser) -> bool {
    match p.current() {
        Ident => false,
        DeriveKw | InverseKw | UniqueKw | WhereKw | LocalKw | EndLocalKw => !at_misused_keyword(p),

        _ => at_declaration_boundary(p),
    }
}

pub(super) fn ends_block(kind: SyntaxKind) -> bool {
    matches!(kind, ElseKw | EndKw | EndIfKw | EndCaseKw | EndRepeatKw | EndAliasKw)
}

pub(super) fn starts_statement(kind: SyntaxKind) -> bool {
    matches!(kind, AliasKw | BeginKw | CaseKw | EscapeKw | IfKw | RepeatKw | ReturnKw | SkipKw)
}

/// Whether skipping the rest of a faulty clause ends here.
pub(crate) fn at_clause_end(p: &mut Parser) -> bool {
    match p.current() {
        Semicolon => true,
        // Inside a line it belongs to `LIST OF UNIQUE`.
        UniqueKw => p.at_line_start(),
        kind => ends_block(kind) || starts_statement(kind) || at_section_end(p),
    }
}

/// Whether another clause plainly starts here, so that only a `;` is missing.
pub(crate) fn at_next_clause(p: &mut Parser) -> bool {
    match p.current() {
        Ident | SelfKw => p.at_line_start() && matches!(p.peek(), Colon | Assign | Backslash),
        OtherwiseKw => true,
        _ => at_clause_end(p),
    }
}

/// Reads clauses to the end of their section. `required` names what must be there at least once.
pub(super) fn clauses(
    p: &mut Parser,
    required: Option<&str>,
    kind: SyntaxKind,
    clause: fn(&mut Parser),
) {
    let ends = |p: &mut Parser| {
        at_section_end(p) || starts_statement(p.current()) && !at_misused_keyword(p)
    };
    if let Some(required) = required.filter(|_| ends(p)) {
        p.report_first(p.unexpected(required));
    }
    while !ends(p) {
        if ends_block(p.current()) && !at_misused_keyword(p) {
            skip_stray_keyword(p);
        } else if !skip_unmarked_remark(p) {
            p.clause(kind, clause);
        }
    }
}

/// Skips words of another script that stand where a clause starts, and are no misspelt name.
pub(super) fn skip_unmarked_remark(p: &mut Parser) -> bool {
    let is_word = |kind: SyntaxKind| matches!(kind, Ident | BadWord) || kind.is_keyword();
    let is_remark = p.at(BadWord)
        && !p.current_text().is_ascii()
        && is_word(p.peek())
        && !matches!(p.peek(), InKw | LikeKw | AndKw | OrKw | XorKw);
    if is_remark {
        p.report("this is not EXPRESS: a remark starts with `--`");
        p.skip_until(|p| !p.at(BadWord));
    }
    is_remark
}

pub(super) fn skip_stray_keyword(p: &mut Parser) {
    p.report_first(format!("`{}` does not belong here", p.current_text()));
    p.node(Error, |p| {
        p.bump();
        p.eat(Semicolon);
    });
}

/// Reads a declaration's closing keyword, skipping whatever stands before it.
pub(super) fn end_declaration(p: &mut Parser, closer: SyntaxKind) {
    if !p.at(closer) {
        p.resume();
        if at_declaration(p) || p.at(Eof) {
            return report_unclosed(p, closer);
        }
        p.report_first(p.unexpected(&format!("`{}`", closer.text().unwrap_or_default())));
        p.skip_until(at_declaration_boundary);
        if !at_declaration_end(p) {
            return;
        }
    }
    p.bump();
    if !p.eat(Semicolon) {
        p.report_missing(Semicolon, &format!("after `{}`", closer.text().unwrap_or_default()));
    }
}

/// Reads the closing keyword of a statement or a LOCAL block.
pub(super) fn end_block(p: &mut Parser, closer: SyntaxKind) {
    if p.eat(closer) {
        p.end_clause("after the closing keyword");
    } else {
        report_unclosed(p, closer);
    }
}

fn report_unclosed(p: &mut Parser, closer: SyntaxKind) {
    if !p.has_errors() {
        p.report_missing(closer, "after this");
    }
}

/// Says what is wrong with a token: its own fault if it has one, else that it is not `expected`.
pub(crate) fn describe_unexpected(kind: SyntaxKind, text: &str, expected: &str) -> String {
    const LONGEST_QUOTE: usize = 40;
    let first_line = text.lines().next().unwrap_or_default();
    let quoted: String =
        first_line.chars().take(LONGEST_QUOTE).filter(|c| !c.is_control()).collect();
    match (kind, text.chars().next()) {
        (UnclosedRemark, _) => "this remark is never closed: each `(*` needs its own `*)`".into(),
        (UnclosedString, _) => "this string has no closing quote".into(),
        (BadEncodedString, _) => "an encoded string has eight hexadecimal digits for each \
            character; ordinary strings take single quotes"
            .into(),
        (BadWord, Some('%')) => format!("`{quoted}` is not a binary: only 0 and 1 may follow `%`"),
        (BadWord, Some('0'..='9')) => format!(
            "`{quoted}` is neither a name, which starts with a letter, nor a number such as `1.E5`"
        ),
        (BadWord, _) => format!(
            "expected {expected}, found `{quoted}`: a name is an ASCII letter, then letters, digits and `_`"
        ),
        (BadCharacter, Some('&')) if text.len() > 1 => {
            format!("`{quoted}` is an HTML or XML escape: write the character itself")
        }
        (BadCharacter, Some(c)) if !c.is_ascii_graphic() => {
            format!("expected {expected}, found the character U+{:04X}", u32::from(c))
        }
        (Eof, _) => format!("expected {expected}, found the end of the file"),
        _ => format!("expected {expected}, found `{quoted}`"),
    }
}
