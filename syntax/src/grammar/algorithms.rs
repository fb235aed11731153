//! FUNCTION, PROCEDURE and RULE declarations.

use super::expressions::expression;
use super::recovery::{
    at_clause_end, at_declaration, at_section_end, at_statement, end_block, end_clause,
    end_declaration, nested, starts_statement,
};
use super::statements::body;
use super::types::type_expr;
use super::{comma_list, declaration, name, name_ref_list, where_clause};
use crate::SyntaxKind::{self, *};
use crate::error::TokenContext::*;
use crate::error::{ErrorKind, Part};
use crate::parser::{MAX_NESTING, Parser};

pub(super) fn function_decl(p: &mut Parser) -> SyntaxKind {
    let indentation = p.indentation();
    let opener = p.open();
    name(p, Part::FunctionName);
    parameters(p, false);
    p.expect(Colon, And(Part::ResultType));
    type_expr(p);
    end_clause(p, Part::ResultType);
    algorithm_head(p, indentation);
    if p.at(EndFunctionKw) {
        p.report_first(ErrorKind::EmptyFunction);
    }
    body(p);
    end_declaration(p, opener, EndFunctionKw);
    FunctionDecl
}

pub(super) fn procedure_decl(p: &mut Parser) -> SyntaxKind {
    let indentation = p.indentation();
    let opener = p.open();
    name(p, Part::ProcedureName);
    parameters(p, true);
    end_clause(p, Part::ProcedureHead);
    algorithm_head(p, indentation);
    body(p);
    end_declaration(p, opener, EndProcedureKw);
    ProcedureDecl
}

pub(super) fn rule_decl(p: &mut Parser) -> SyntaxKind {
    let indentation = p.indentation();
    let opener = p.open();
    name(p, Part::RuleName);
    p.expect(ForKw, And(Part::ConstrainedEntities));
    name_ref_list(p, Part::RuleEntities);
    end_clause(p, Part::RuleHead);
    algorithm_head(p, indentation);
    body(p);
    if p.at(WhereKw) {
        where_clause(p);
    } else {
        p.report_first(p.unexpected(Part::Token(WhereKw)));
    }
    end_declaration(p, opener, EndRuleKw);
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
                p.expect(Semicolon, OrAfter(RParen, Part::Parameter));
                p.skip_until(|p| p.at(RParen) || at_clause_end(p));
            }
            if !p.eat(Semicolon) || p.has_errors() && (at_section_end(p) || at_statement(p)) {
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
        p.report(ErrorKind::VarOutsideProcedure);
    }
    p.eat(VarKw);
    comma_list(p, |p| name(p, Part::NewParameterName));
    p.expect(Colon, After(Part::ParameterName));
    type_expr(p);
}

/// `indentation` is that of the algorithm's first keyword.
fn algorithm_head(p: &mut Parser, indentation: Option<usize>) {
    let at_nested = |p: &mut Parser| match p.current() {
        SubtypeConstraintKw => at_section_end(p),
        kind => matches!(kind, TypeKw | EntityKw | FunctionKw | ProcedureKw | ConstantKw),
    };
    let mut inner_margin = None;
    // If the algorithm is still being typed and has no end, it must not swallow the schema.
    if at_nested(p) && !p.at(ConstantKw) && !is_closed_later(p) {
        if is_closed_by_layout(p, indentation) {
            inner_margin = p.indentation();
        } else if p.is_nested() || !has_statements_later(p) {
            return;
        }
    }
    let mut last_rank = 0;
    while at_nested(p) || p.at(LocalKw) {
        if inner_margin.is_some() && at_declaration(p) && p.indentation() == indentation {
            break;
        }
        let rank = match p.current() {
            LocalKw => 2,
            ConstantKw => 1,
            _ => 0,
        };
        if rank < last_rank || (rank == last_rank && rank > 0) {
            p.report_first(ErrorKind::AlgorithmHeadOrder);
        }
        last_rank = rank;
        if p.at(LocalKw) {
            p.node(LocalBlock, local_block);
        } else {
            let outer_margin = std::mem::replace(&mut p.margin, inner_margin);
            nested(p, |p| {
                let marker = p.start();
                let kind = declaration(p).unwrap_or(Error);
                p.finish(marker, kind);
            });
            p.margin = outer_margin;
        }
    }
}

/// Whether the closers ahead are enough for this algorithm and for those that start here.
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

/// Whether the declaration here is indented inside the algorithm, whose own closer follows. Then it
/// is an inner algorithm that lacks one.
fn is_closed_by_layout(p: &mut Parser, outer: Option<usize>) -> bool {
    let Some(outer) = outer.filter(|&outer| p.indentation() > Some(outer)) else { return false };
    let mut algorithms = 0;
    for (kind, indentation) in p.lookahead_with_indentation() {
        let is_outside = indentation.is_some_and(|it| it <= outer);
        match kind {
            EndFunctionKw | EndProcedureKw | EndRuleKw if is_outside => return true,
            FunctionKw | ProcedureKw | EntityKw | TypeKw if is_outside => break,
            FunctionKw | ProcedureKw if algorithms < MAX_NESTING => algorithms += 1,
            FunctionKw | ProcedureKw | RuleKw | SchemaKw | EndSchemaKw | Eof => break,
            _ => {}
        }
    }
    false
}

/// Whether statements follow the declarations that start here, which only an algorithm allows.
fn has_statements_later(p: &mut Parser) -> bool {
    let mut open = u32::from(matches!(p.current(), FunctionKw | ProcedureKw));
    let mut declarations = 0;
    for kind in p.lookahead() {
        match kind {
            FunctionKw | ProcedureKw => open += 1,
            EndFunctionKw | EndProcedureKw if open > 0 => open -= 1,
            RuleKw | SchemaKw | EndSchemaKw | Eof => break,
            _ if open == 0 && (kind == LocalKw || starts_statement(kind)) => return true,
            _ => {}
        }
        declarations += u32::from(matches!(kind, FunctionKw | ProcedureKw | EntityKw | TypeKw));
        if declarations > MAX_NESTING {
            break;
        }
    }
    false
}

fn local_block(p: &mut Parser) {
    let opener = p.open();
    if p.at(EndLocalKw) {
        p.report_first(ErrorKind::EmptyLocalBlock);
    }
    // Without END_LOCAL the statements follow at once, and must not be read as variables.
    while !at_section_end(p) && !at_statement(p) {
        p.clause(LocalDecl, |p| {
            comma_list(p, |p| name(p, Part::NewVariableName));
            p.expect(Colon, After(Part::VariableName));
            type_expr(p);
            if p.eat(Assign) {
                expression(p);
            }
            end_clause(p, Part::Variable);
        });
    }
    end_block(p, opener, EndLocalKw);
}
