//! Statements.

use super::expressions::{arguments, expression, qualifiers, simple_expression};
use super::recovery::{
    LONGEST_SCAN, at_clause_end, at_declaration_boundary, end_block, end_clause, ends_block,
    nested, skip_clause, skip_stray_keyword, skip_unmarked_remark, starts_statement,
};
use super::{comma_list, is_name, name, name_ref};
use crate::SyntaxKind::{self, *};
use crate::error::TokenContext::*;
use crate::error::{ErrorKind, Part, TokenContext};
use crate::parser::Parser;

/// The statements of an algorithm.
pub(super) fn body(p: &mut Parser) {
    p.resume();
    if at_body_end(p) {
        return;
    }
    let margin = p.margin.filter(|&margin| p.indentation().is_none_or(|first| first > margin));
    let is_outside =
        |p: &Parser| margin.is_some_and(|margin| p.indentation().is_some_and(|it| it <= margin));
    p.node(Block, |p| {
        while !at_body_end(p) && !is_outside(p) {
            if ends_block(p.current()) {
                skip_stray_keyword(p);
            } else if p.has_errors() && matches!(p.peek(), Colon | Comma) {
                // These are parameters or variables whose opening bracket or `LOCAL` is missing.
                p.muted(statement);
            } else if !skip_unmarked_remark(p) {
                statement(p);
            }
        }
    });
}

fn at_body_end(p: &mut Parser) -> bool {
    p.at(WhereKw) || at_declaration_boundary(p)
}

fn at_block_end(p: &mut Parser) -> bool {
    ends_block(p.current()) || at_body_end(p)
}

fn block(p: &mut Parser) {
    if at_block_end(p) {
        return p.report_first(p.unexpected(Part::FirstStatement));
    }
    p.node(Block, |p| {
        while !at_block_end(p) && !at_next_case(p) {
            if !skip_unmarked_remark(p) {
                statement(p);
            }
        }
    });
}

/// Whether an enclosing CASE goes on here, so that the open statement lacks its end.
fn at_next_case(p: &mut Parser) -> bool {
    if p.open_cases == 0 {
        return false;
    }
    if matches!(p.current(), StringLiteral | IntegerLiteral | LParen) {
        return first_separator(p) == Some(Colon);
    }
    let is_label_part = |kind: &SyntaxKind| {
        is_name(*kind)
            || matches!(
                kind,
                Dot | Comma
                    | Minus
                    | IntegerLiteral
                    | RealLiteral
                    | StringLiteral
                    | TrueKw
                    | FalseKw
                    | UnknownKw
                    | OtherwiseKw
            )
    };
    let tokens = [p.current()].into_iter().chain(p.lookahead());
    let mut rest = tokens.take(LONGEST_SCAN).skip_while(is_label_part);
    // `x : y;` is more likely an assignment that lacks its `=`.
    rest.next() == Some(Colon)
        && rest.next().is_some_and(|first| {
            starts_statement(first) || is_name(first) && rest.next() != Some(Semicolon)
        })
}

fn statement(p: &mut Parser) {
    nested(p, |p| match p.current() {
        Semicolon => p.bump_into(NullStmt),
        AliasKw => p.node(AliasStmt, alias),
        BeginKw => p.node(CompoundStmt, |p| {
            let opener = p.open();
            block(p);
            end_block(p, opener, EndKw);
        }),
        CaseKw => p.node(CaseStmt, case),
        EscapeKw => p.node(EscapeStmt, lone_keyword),
        SkipKw => p.node(SkipStmt, lone_keyword),
        IfKw => p.node(IfStmt, if_statement),
        RepeatKw => p.node(RepeatStmt, repeat),
        ReturnKw => p.node(ReturnStmt, return_statement),
        kind if is_name(kind) || kind == BuiltIn => assignment_or_call(p),
        _ => p.node(Error, |p| {
            p.report_first(p.unexpected(Part::AnyStatement));
            p.bump();
            skip_clause(p);
        }),
    });
    p.resume();
}

fn lone_keyword(p: &mut Parser) {
    p.bump();
    end_clause(p, Part::Statement);
}

/// Reads the keyword that ends a statement's head. After an error, skips to it.
fn end_head(p: &mut Parser, keyword: SyntaxKind, context: TokenContext) {
    p.expect(keyword, context);
    if p.is_stopped() {
        p.skip_until(|p| p.at(keyword) || at_clause_end(p));
        p.eat(keyword);
    }
}

fn alias(p: &mut Parser) {
    let opener = p.open();
    name(p, Part::AliasName);
    p.expect(ForKw, After(Part::AliasName));
    variable(p);
    end_clause(p, Part::AliasedVariable);
    block(p);
    end_block(p, opener, EndAliasKw);
}

fn variable(p: &mut Parser) {
    let marker = p.start();
    name_ref(p, Part::AnyVariable);
    qualifiers(p, marker);
}

fn assignment_or_call(p: &mut Parser) {
    if matches!(p.peek(), LParen | Semicolon) {
        return p.node(CallStmt, |p| {
            p.node(CallExpr, |p| {
                name_ref(p, Part::Procedure);
                if p.at(LParen) {
                    arguments(p);
                }
            });
            end_clause(p, Part::ProcedureCall);
        });
    }
    p.node(AssignStmt, |p| {
        variable(p);
        p.expect(Assign, After(Part::Variable));
        expression(p);
        end_clause(p, Part::Assignment);
    });
}

fn case(p: &mut Parser) {
    let opener = p.open();
    expression(p);
    end_head(p, OfKw, After(Part::Selector));
    let mut has_default = false;
    p.open_cases += 1;
    while !at_block_end(p) {
        let lacks_label = at_statement_without_label(p);
        if lacks_label && p.has_errors() {
            statement(p);
            continue;
        }
        if (has_default || lacks_label) && lacks_end_case(p) {
            break;
        }
        if has_default {
            p.report_first(ErrorKind::BranchAfterOtherwise);
        }
        p.node(CaseArm, |p| {
            has_default = p.eat(OtherwiseKw);
            if !has_default {
                comma_list(p, expression);
            }
            end_head(p, Colon, After(Part::CaseLabel));
            if at_block_end(p) {
                p.report_first(p.unexpected(Part::AnyStatement));
            } else {
                statement(p);
            }
        });
    }
    p.open_cases -= 1;
    end_block(p, opener, EndCaseKw);
}

fn at_statement_without_label(p: &mut Parser) -> bool {
    if !is_name(p.current()) && !p.at(BuiltIn) {
        return starts_statement(p.current()) || p.at(Semicolon);
    }
    matches!(first_separator(p), Some(Assign | Semicolon))
}

fn first_separator(p: &mut Parser) -> Option<SyntaxKind> {
    p.lookahead().take(LONGEST_SCAN).find(|it| matches!(it, Colon | Assign | Semicolon))
}

/// Whether the rest of the algorithm has too few `END_CASE`s for the open statements. It is asked
/// only for a declaration's first fault, as it reads far ahead.
fn lacks_end_case(p: &mut Parser) -> bool {
    if p.has_errors() {
        return false;
    }
    let mut open = p.open_cases + u32::from(p.at(CaseKw));
    for kind in p.lookahead() {
        match kind {
            CaseKw => open += 1,
            EndCaseKw if open == 1 => return false,
            EndCaseKw => open -= 1,
            EndFunctionKw | EndProcedureKw | EndRuleKw | FunctionKw | ProcedureKw | RuleKw
            | Eof => break,
            _ => {}
        }
    }
    true
}

fn if_statement(p: &mut Parser) {
    let opener = p.open();
    expression(p);
    end_head(p, ThenKw, After(Part::Condition));
    block(p);
    if p.eat(ElseKw) {
        block(p);
    }
    end_block(p, opener, EndIfKw);
}

fn repeat(p: &mut Parser) {
    let opener = p.open();
    if !matches!(p.current(), WhileKw | UntilKw | Semicolon) {
        p.node(IncrementControl, |p| {
            name(p, Part::FirstLoopControl);
            p.expect(Assign, After(Part::LoopVariable));
            simple_expression(p);
            p.expect(ToKw, After(Part::FirstBound));
            simple_expression(p);
            if p.eat(ByKw) {
                simple_expression(p);
            }
        });
    }
    for (keyword, control) in [(WhileKw, WhileControl), (UntilKw, UntilControl)] {
        if p.at(keyword) {
            p.node(control, |p| {
                p.bump();
                expression(p);
            });
        }
    }
    end_clause(p, Part::LoopControls);
    block(p);
    end_block(p, opener, EndRepeatKw);
}

fn return_statement(p: &mut Parser) {
    p.bump();
    if !at_clause_end(p) {
        p.expect(LParen, Before(Part::ReturnedValue));
        expression(p);
        p.expect(RParen, After(Part::ReturnedValue));
    }
    end_clause(p, Part::ReturnStatement);
}
