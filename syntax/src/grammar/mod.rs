//! The productions of ISO 10303-11 annex A, one function each.

mod algorithms;
mod entities;
mod expressions;
mod recovery;
mod statements;
#[cfg(test)]
mod tests;
mod types;

pub(crate) use recovery::ends_block;

use crate::SyntaxKind::{self, *};
use crate::error::TokenContext::*;
use crate::error::{ErrorKind, Part};
use crate::parser::Parser;
use expressions::expression;
use recovery::{at_declaration, at_misused_keyword, clauses, end_clause, end_declaration};

/// Reads one top-level item, and says what kind it was.
pub(crate) fn item(p: &mut Parser) -> SyntaxKind {
    match p.current() {
        Eof => Eof,
        SchemaKw => schema_head(p),
        EndSchemaKw => {
            p.bump();
            end_clause(p, Part::Token(EndSchemaKw));
            SchemaEnd
        }
        UseKw | ReferenceKw => interface(p),
        BadCharacter if p.eat_dash_remark() => Error,
        _ => declaration(p).unwrap_or_else(|| {
            p.report(p.unexpected(Part::Declaration));
            p.bump();
            while !p.at(Eof) && !at_declaration(p) {
                p.bump();
            }
            Error
        }),
    }
}

fn declaration(p: &mut Parser) -> Option<SyntaxKind> {
    Some(match p.current() {
        ConstantKw => constant_block(p),
        TypeKw => types::type_decl(p),
        EntityKw => entities::entity_decl(p),
        SubtypeConstraintKw => entities::subtype_constraint_decl(p),
        FunctionKw => algorithms::function_decl(p),
        ProcedureKw => algorithms::procedure_decl(p),
        RuleKw => algorithms::rule_decl(p),
        _ => return None,
    })
}

fn schema_head(p: &mut Parser) -> SyntaxKind {
    p.bump();
    name(p, Part::SchemaName);
    let _version = p.eat(StringLiteral) || p.eat(EncodedStringLiteral);
    end_clause(p, Part::SchemaName);
    SchemaHead
}

fn interface(p: &mut Parser) -> SyntaxKind {
    p.bump();
    p.expect(FromKw, Before(Part::SchemaName));
    name_ref(p, Part::OtherSchema);
    if p.at(LParen) {
        bracketed_list(p, Part::InterfacedItems, |p| {
            p.node(InterfaceItem, |p| {
                name_ref(p, Part::InterfacedName);
                if p.eat(AsKw) {
                    name(p, Part::NewName);
                }
            });
        });
    }
    end_clause(p, Part::InterfaceClause);
    Interface
}

fn constant_block(p: &mut Parser) -> SyntaxKind {
    let opener = p.open();
    clauses(p, Some(Part::AnyConstant), ConstantDecl, |p| {
        name(p, Part::NewConstantName);
        p.expect(Colon, After(Part::ConstantName));
        types::type_expr(p);
        p.expect(Assign, And(Part::ConstantValue));
        expression(p);
        end_clause(p, Part::Constant);
    });
    end_declaration(p, opener, EndConstantKw);
    ConstantBlock
}

fn where_clause(p: &mut Parser) {
    p.node(WhereClause, |p| {
        p.in_rules = true;
        p.bump();
        clauses(p, Some(Part::FirstRule), DomainRule, |p| {
            rule_label(p);
            expression(p);
            end_clause(p, Part::Rule);
        });
        p.in_rules = false;
    });
}

fn rule_label(p: &mut Parser) {
    if p.peek() == Colon {
        name(p, Part::RuleLabel);
        p.eat(Colon);
    }
}

fn is_name(kind: SyntaxKind) -> bool {
    kind == Ident || kind.is_later_keyword()
}

fn name(p: &mut Parser, expected: Part) {
    name_into(p, Name, expected);
}

fn name_ref(p: &mut Parser, expected: Part) {
    name_into(p, NameRef, expected);
}

#[inline]
fn name_into(p: &mut Parser, node: SyntaxKind, expected: Part) {
    if p.at(Ident) { p.bump_into(node) } else { other_word_into(p, node, expected) }
}

/// An illegal name is reported where it is declared, and not again where it is used.
#[inline(never)]
fn other_word_into(p: &mut Parser, node: SyntaxKind, expected: Part) {
    match p.current() {
        kind if kind.is_later_keyword() => {}
        BuiltIn | BadWord if node == NameRef => {}
        BadWord => p.report(p.unexpected(expected)),
        kind if node == Name && (kind == BuiltIn || at_misused_keyword(p)) => {
            p.report(ErrorKind::ReservedName);
        }
        _ => return p.stop(expected),
    }
    p.bump_into(node);
}

fn comma_list(p: &mut Parser, mut element: impl FnMut(&mut Parser)) {
    element(p);
    while p.eat(Comma) {
        element(p);
    }
}

fn bracketed_list(p: &mut Parser, what: Part, element: impl FnMut(&mut Parser)) {
    if !p.eat(LParen) {
        return p.expect(LParen, Before(what));
    }
    comma_list(p, element);
    if !p.eat(RParen) {
        p.expect(Comma, OrIn(RParen, what));
    }
}

fn name_ref_list(p: &mut Parser, what: Part) {
    p.node(NameList, |p| bracketed_list(p, what, |p| name_ref(p, Part::Name)));
}
