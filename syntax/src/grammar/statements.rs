//! Statements.

use super::expressions::{arguments, expression, qualifiers, simple_expression};
use super::recovery::{
    at_clause_end, at_declaration_boundary, end_block, ends_block, skip_stray_keyword,
    skip_unmarked_remark, starts_statement,
};
use super::{comma_list, is_name, name, name_ref};
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

/// The statements of an algorithm.
pub(super) fn body(p: &mut Parser) {
    p.resume();
    if at_body_end(p) {
        return;
    }
    p.node(Block, |p| {
        while !at_body_end(p) {
            if ends_block(p.current()) {
                skip_stray_keyword(p);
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
        return p.report_first(p.unexpected("a statement (`;` is the empty one)"));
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
    const LONGEST_LABELS: usize = 64;
    if p.open_cases == 0 {
        return false;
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
    let mut rest = tokens.take(LONGEST_LABELS).skip_while(is_label_part);
    // `x : y;` is rather an assignment that lacks its `=`.
    rest.next() == Some(Colon)
        && rest.next().is_some_and(|first| {
            starts_statement(first) || is_name(first) && rest.next() != Some(Semicolon)
        })
}

fn statement(p: &mut Parser) {
    p.nested(|p| match p.current() {
        Semicolon => p.bump_into(NullStmt),
        AliasKw => p.node(AliasStmt, alias),
        BeginKw => p.node(CompoundStmt, |p| {
            p.bump();
            block(p);
            end_block(p, EndKw);
        }),
        CaseKw => p.node(CaseStmt, case),
        EscapeKw => p.node(EscapeStmt, lone_keyword),
        SkipKw => p.node(SkipStmt, lone_keyword),
        IfKw => p.node(IfStmt, if_statement),
        RepeatKw => p.node(RepeatStmt, repeat),
        ReturnKw => p.node(ReturnStmt, return_statement),
        kind if is_name(kind) || kind == BuiltIn => assignment_or_call(p),
        _ => p.node(Error, |p| {
            p.report_first(p.unexpected("a statement"));
            p.bump();
            p.halt();
            p.end_clause("");
        }),
    });
    p.resume();
}

fn lone_keyword(p: &mut Parser) {
    p.bump();
    p.end_clause("after the statement");
}

/// Reads the keyword that ends a statement's head. After an error, skips to it.
fn end_head(p: &mut Parser, keyword: SyntaxKind, place: &str) {
    p.expect(keyword, place);
    if p.is_stopped() {
        p.skip_until(|p| p.at(keyword) || at_clause_end(p));
        p.eat(keyword);
    }
}

fn alias(p: &mut Parser) {
    p.bump();
    name(p, "the alias's name");
    p.expect(ForKw, "after the alias's name");
    variable(p);
    p.end_clause("after the aliased variable");
    block(p);
    end_block(p, EndAliasKw);
}

fn variable(p: &mut Parser) {
    let marker = p.start();
    name_ref(p, "a variable");
    qualifiers(p, marker);
}

fn assignment_or_call(p: &mut Parser) {
    if matches!(p.peek(), LParen | Semicolon) {
        return p.node(CallStmt, |p| {
            p.node(CallExpr, |p| {
                name_ref(p, "a procedure");
                if p.at(LParen) {
                    arguments(p);
                }
            });
            p.end_clause("after the procedure call");
        });
    }
    p.node(AssignStmt, |p| {
        variable(p);
        p.expect(Assign, "after the variable");
        expression(p);
        p.end_clause("after the assignment");
    });
}

fn case(p: &mut Parser) {
    p.bump();
    expression(p);
    end_head(p, OfKw, "after the selector");
    let mut has_default = false;
    p.open_cases += 1;
    while !at_block_end(p) {
        if has_default {
            p.report_first("`OTHERWISE` is the last branch of a `CASE`");
        }
        p.node(CaseArm, |p| {
            has_default = p.eat(OtherwiseKw);
            if !has_default {
                comma_list(p, expression);
            }
            end_head(p, Colon, "after the case label");
            if at_block_end(p) {
                p.report_first(p.unexpected("a statement"));
            } else {
                statement(p);
            }
        });
    }
    p.open_cases -= 1;
    end_block(p, EndCaseKw);
}

fn if_statement(p: &mut Parser) {
    p.bump();
    expression(p);
    end_head(p, ThenKw, "after the condition");
    block(p);
    if p.eat(ElseKw) {
        block(p);
    }
    end_block(p, EndIfKw);
}

fn repeat(p: &mut Parser) {
    p.bump();
    if !matches!(p.current(), WhileKw | UntilKw | Semicolon) {
        p.node(IncrementControl, |p| {
            name(p, "a loop variable, `WHILE`, `UNTIL` or `;`");
            p.expect(Assign, "after the loop variable");
            simple_expression(p);
            p.expect(ToKw, "after the first bound");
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
    p.end_clause("after the loop's controls");
    block(p);
    end_block(p, EndRepeatKw);
}

fn return_statement(p: &mut Parser) {
    p.bump();
    if !at_clause_end(p) {
        p.expect(LParen, "before the returned value");
        expression(p);
        p.expect(RParen, "after the returned value");
    }
    p.end_clause("after `RETURN (...)`");
}
