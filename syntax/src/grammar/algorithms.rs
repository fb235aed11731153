//! FUNCTION, PROCEDURE and RULE declarations.

use super::expressions::expression;
use super::recovery::{
    at_clause_end, at_misused_keyword, at_section_end, end_block, end_declaration, ends_block,
    starts_statement,
};
use super::statements::body;
use super::types::type_expr;
use super::{comma_list, declaration, name, name_ref_list, where_clause};
use crate::SyntaxKind::{self, *};
use crate::parser::{MAX_NESTING, Parser};

pub(super) fn function_decl(p: &mut Parser) -> SyntaxKind {
    p.bump();
    name(p, "the function's name");
    parameters(p, false);
    p.expect(Colon, "and the result type");
    type_expr(p);
    p.end_clause("after the result type");
    algorithm_head(p);
    if p.at(EndFunctionKw) {
        p.report_first("a function needs at least one statement");
    }
    body(p);
    end_declaration(p, EndFunctionKw);
    FunctionDecl
}

pub(super) fn procedure_decl(p: &mut Parser) -> SyntaxKind {
    p.bump();
    name(p, "the procedure's name");
    parameters(p, true);
    p.end_clause("after the procedure's head");
    algorithm_head(p);
    body(p);
    end_declaration(p, EndProcedureKw);
    ProcedureDecl
}

pub(super) fn rule_decl(p: &mut Parser) -> SyntaxKind {
    p.bump();
    name(p, "the rule's name");
    p.expect(ForKw, "and the entities that the rule constrains");
    name_ref_list(p, "the rule's entities");
    p.end_clause("after the rule's head");
    algorithm_head(p);
    body(p);
    if p.at(WhereKw) {
        where_clause(p);
    } else {
        p.report_first(p.unexpected("`WHERE`"));
    }
    end_declaration(p, EndRuleKw);
    RuleDecl
}

fn parameters(p: &mut Parser, may_be_var: bool) {
    if !p.at(LParen) {
        return;
    }
    p.node(ParamList, |p| {
        p.bump();
        loop {
            p.node(Param, |p| parameter(p, may_be_var));
            if !p.at(Semicolon) && !p.at(RParen) {
                p.stop("`;` or `)` after the parameter");
                p.skip_until(|p| p.at(RParen) || at_clause_end(p));
            }
            if !p.eat(Semicolon) {
                break;
            }
        }
        if !p.eat(RParen) {
            p.halt();
        }
    });
}

fn parameter(p: &mut Parser, may_be_var: bool) {
    if p.at(VarKw) && !may_be_var {
        p.report("only a procedure can have `VAR` parameters");
    }
    p.eat(VarKw);
    comma_list(p, |p| name(p, "a parameter's name"));
    p.expect(Colon, "after the parameter's name");
    type_expr(p);
}

fn algorithm_head(p: &mut Parser) {
    let at_nested = |p: &mut Parser| match p.current() {
        SubtypeConstraintKw => at_section_end(p),
        kind => matches!(kind, TypeKw | EntityKw | FunctionKw | ProcedureKw | ConstantKw),
    };
    if at_nested(p) && !p.at(ConstantKw) && !is_closed_later(p) {
        return;
    }
    let mut last_rank = 0;
    while at_nested(p) || p.at(LocalKw) {
        let rank = match p.current() {
            LocalKw => 2,
            ConstantKw => 1,
            _ => 0,
        };
        if rank < last_rank || (rank == last_rank && rank > 0) {
            p.report_first(
                "nested declarations come first, then one CONSTANT block, then one LOCAL block",
            );
        }
        last_rank = rank;
        if p.at(LocalKw) {
            p.node(LocalBlock, local_block);
        } else {
            p.nested(|p| {
                let marker = p.start();
                let kind = declaration(p).unwrap_or(Error);
                p.finish(marker, kind);
            });
        }
    }
}

/// Whether the declaration ahead is nested in this algorithm. If the algorithm is still being
/// typed and has no end, it must not swallow the rest of the schema.
fn is_closed_later(p: &mut Parser) -> bool {
    let mut open = 1 + u32::from(matches!(p.current(), FunctionKw | ProcedureKw));
    for kind in p.lookahead() {
        match kind {
            FunctionKw | ProcedureKw => open += 1,
            EndFunctionKw | EndProcedureKw | EndRuleKw => open -= 1,
            RuleKw | SchemaKw | EndSchemaKw | Eof => break,
            _ => {}
        }
        if open == 0 || open > MAX_NESTING {
            break;
        }
    }
    open == 0
}

fn local_block(p: &mut Parser) {
    p.bump();
    if p.at(EndLocalKw) {
        p.report_first("a `LOCAL` block needs at least one variable");
    }
    // Without END_LOCAL the statements follow at once, and must not be read as variables.
    while !at_section_end(p) && !at_statement(p) {
        p.clause(LocalDecl, |p| {
            comma_list(p, |p| name(p, "a variable's name"));
            p.expect(Colon, "after the variable's name");
            type_expr(p);
            if p.eat(Assign) {
                expression(p);
            }
            p.end_clause("after the variable");
        });
    }
    end_block(p, EndLocalKw);
}

fn at_statement(p: &mut Parser) -> bool {
    let is_keyword = starts_statement(p.current()) || ends_block(p.current());
    if is_keyword {
        !at_misused_keyword(p)
    } else {
        matches!(p.peek(), Assign | Dot | LBracket | LParen)
    }
}
