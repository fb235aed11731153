//! Where to pick up after an error, so that a fault stays inside its clause or declaration.

use rowan::TextRange;

use super::is_name;
use crate::SyntaxKind::{self, *};
use crate::error::{ErrorKind, Part, TokenContext};
use crate::parser::{MAX_NESTING, Parser};

/// How many tokens are looked through to tell what kind of clause starts at a place.
pub(super) const LONGEST_SCAN: usize = 64;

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

pub(super) fn at_declaration_boundary(p: &mut Parser) -> bool {
    p.at(Eof) || at_declaration_end(p) || at_declaration(p)
}

/// Whether a keyword stands where only a name could.
pub(super) fn at_misused_keyword(p: &mut Parser) -> bool {
    p.current().is_keyword()
        && !p.at(SelfKw)
        && matches!(p.peek(), Colon | Comma | RParen)
        && !heads_section(p)
}

/// Whether a section's keyword ends its line here. Then it is not a name, even if a `:` comes next.
fn heads_section(p: &mut Parser) -> bool {
    matches!(p.current(), DeriveKw | InverseKw | UniqueKw | WhereKw | LocalKw)
        && p.lookahead_with_indentation().next().is_some_and(|(_, it)| it.is_some())
}

/// Whether a run of attributes, rules or variables ends here.
pub(super) fn at_section_end(p: &mut Parser) -> bool {
    match p.current() {
        Ident => false,
        DeriveKw | InverseKw | UniqueKw | WhereKw | LocalKw | EndLocalKw => !at_misused_keyword(p),
        _ => at_declaration_boundary(p),
    }
}

pub(crate) fn ends_block(kind: SyntaxKind) -> bool {
    matches!(kind, ElseKw | EndKw | EndIfKw | EndCaseKw | EndRepeatKw | EndAliasKw)
}

pub(super) fn starts_statement(kind: SyntaxKind) -> bool {
    matches!(kind, AliasKw | BeginKw | CaseKw | EscapeKw | IfKw | RepeatKw | ReturnKw | SkipKw)
}

/// Whether skipping the rest of a faulty clause ends here.
pub(super) fn at_clause_end(p: &mut Parser) -> bool {
    match p.current() {
        Semicolon => true,
        // In the middle of a line, UNIQUE is part of `LIST OF UNIQUE`.
        UniqueKw => p.at_line_start(),
        kind => ends_block(kind) || starts_statement(kind) || at_section_end(p),
    }
}

/// Whether another clause plainly starts here, so that only a `;` is missing.
fn at_next_clause(p: &mut Parser) -> bool {
    match p.current() {
        Ident | SelfKw => p.at_line_start() && matches!(p.peek(), Colon | Assign | Backslash),
        OtherwiseKw => true,
        _ => at_clause_end(p),
    }
}

/// Reads clauses to the end of their section. `required` names what must be there at least once.
pub(super) fn clauses(
    p: &mut Parser,
    required: Option<Part>,
    kind: SyntaxKind,
    clause: fn(&mut Parser),
) {
    let ends = |p: &mut Parser| {
        at_section_end(p)
            || starts_statement(p.current()) && !at_misused_keyword(p)
            || p.is_nested() && p.peek() == Assign
    };
    if let Some(required) = required.filter(|_| ends(p)) {
        p.report_first(p.unexpected(required));
    }
    let earlier_errors = p.error_count();
    while !ends(p) {
        if ends_block(p.current()) && !at_misused_keyword(p) {
            skip_stray_keyword(p);
        } else if p.error_count() > earlier_errors && at_clause_of_other_section(p, kind) {
            p.muted(|p| p.clause(kind, clause));
        } else if !skip_unmarked_remark(p) {
            p.clause(kind, clause);
        }
    }
}

/// Whether the clause here looks like one of another section than `kind`'s. After an error, that
/// shows that the section's keyword was left out.
fn at_clause_of_other_section(p: &mut Parser, kind: SyntaxKind) -> bool {
    let tokens = p.lookahead().take(LONGEST_SCAN).take_while(|&it| it != Semicolon);
    let mut shape = None;
    let mut previous = Eof;
    for token in tokens.skip_while(|&it| it != Colon) {
        shape = match token {
            Assign => return !matches!(kind, DerivedAttr | ConstantDecl | DomainRule),
            ForKw => Some(InverseAttr),
            Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual | InstanceEqual
            | InstanceNotEqual | InKw | LikeKw | AndKw | OrKw | XorKw | NotKw => Some(DomainRule),
            LParen if matches!(previous, Ident | BuiltIn | QueryKw) => Some(DomainRule),
            Comma => shape.or(Some(UniqueRule)),
            _ => shape,
        };
        previous = token;
    }
    shape.is_some_and(|shape| shape != kind && !matches!(kind, ConstantDecl | DomainRule))
}

/// Skips words of another script that stand where a clause starts, and are no misspelt name.
pub(super) fn skip_unmarked_remark(p: &mut Parser) -> bool {
    let is_word = |kind: SyntaxKind| matches!(kind, Ident | BadWord) || kind.is_keyword();
    let is_remark = p.at(BadWord)
        && !p.current_text().is_ascii()
        && is_word(p.peek())
        && !matches!(p.peek(), InKw | LikeKw | AndKw | OrKw | XorKw);
    if is_remark {
        p.report(ErrorKind::UnmarkedRemark);
        p.skip_until(|p| !p.at(BadWord));
    }
    is_remark
}

pub(super) fn skip_stray_keyword(p: &mut Parser) {
    p.report_first(ErrorKind::StrayKeyword);
    p.node(Error, |p| {
        p.bump();
        p.eat(Semicolon);
    });
}

/// Reads the `;` that ends a clause. After an error, skips to it and resumes.
#[inline]
pub(super) fn end_clause(p: &mut Parser, clause: Part) {
    if !p.eat(Semicolon) {
        end_faulty_clause(p, clause);
    }
}

#[cold]
fn end_faulty_clause(p: &mut Parser, clause: Part) {
    if !p.is_stopped() && at_next_clause(p) {
        return p.report_missing(ErrorKind::MissingSemicolon { after: clause });
    }
    p.expect(Semicolon, TokenContext::After(clause));
    skip_clause(p);
}

pub(super) fn skip_clause(p: &mut Parser) {
    p.skip_until(at_clause_end);
    p.eat(Semicolon);
}

/// Runs a recursive production, or gives up the declaration past [`MAX_NESTING`].
#[inline]
pub(super) fn nested(p: &mut Parser, production: impl FnOnce(&mut Parser)) {
    if p.depth < MAX_NESTING {
        p.depth += 1;
        production(p);
        p.depth -= 1;
    } else if !p.is_stopped() {
        p.report_first(ErrorKind::TooDeep);
        p.skip_until(at_declaration_boundary);
        p.halt();
    }
}

/// Reads a declaration's closing keyword, skipping whatever stands before it.
pub(super) fn end_declaration(p: &mut Parser, opener: TextRange, closer: SyntaxKind) {
    if !p.at(closer) {
        p.resume();
        let outer_goes_on = p.is_nested() && (p.at(LocalKw) || at_statement(p));
        if outer_goes_on || at_declaration(p) || p.at(Eof) {
            return report_unclosed(p, opener, closer);
        }
        p.report_first(p.unexpected(Part::Token(closer)));
        p.skip_until(at_declaration_boundary);
        if !at_declaration_end(p) {
            return;
        }
    }
    p.bump();
    if p.eat(Semicolon) {
        return;
    }
    let after = Part::Token(closer);
    if p.at_line_start() || p.peek() != Semicolon || at_declaration(p) {
        return p.report_missing(ErrorKind::MissingSemicolon { after });
    }
    // As in `END_ENTITY pump;`.
    p.expect(Semicolon, TokenContext::After(after));
    p.skip_until(|p| p.at(Semicolon));
    p.eat(Semicolon);
}

/// Reads the closing keyword of a statement or a LOCAL block.
pub(super) fn end_block(p: &mut Parser, opener: TextRange, closer: SyntaxKind) {
    if p.eat(closer) {
        end_clause(p, Part::ClosingKeyword);
    } else {
        report_unclosed(p, opener, closer);
    }
}

fn report_unclosed(p: &mut Parser, opener: TextRange, closer: SyntaxKind) {
    if !p.has_errors() {
        p.report_missing(ErrorKind::Unclosed { opener, closer });
    }
}

/// Whether a statement starts here, where a variable might be declared.
pub(super) fn at_statement(p: &mut Parser) -> bool {
    if starts_statement(p.current()) || ends_block(p.current()) {
        !at_misused_keyword(p)
    } else {
        matches!(p.peek(), Assign | Dot | LBracket | LParen)
    }
}
