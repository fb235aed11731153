//! The productions of ISO 10303-11 annex A, one function each.

mod algorithms;
mod entities;
mod expressions;
mod recovery;
mod statements;
#[cfg(test)]
mod tests;
mod types;

pub(crate) use recovery::{
    at_clause_end, at_declaration_boundary, at_next_clause, describe_unexpected,
};

use crate::SyntaxKind::{self, *};
use crate::parser::Parser;
use expressions::expression;
use recovery::{at_declaration, at_misused_keyword, clauses, end_declaration};

/// Reads one top-level item, and says what kind it was.
pub(crate) fn item(p: &mut Parser) -> SyntaxKind {
    match p.current() {
        Eof => Eof,
        SchemaKw => schema_head(p),
        EndSchemaKw => {
            p.bump();
            p.end_clause("after `END_SCHEMA`");
            SchemaEnd
        }
        UseKw | ReferenceKw => interface(p),
        _ => declaration(p).unwrap_or_else(|| {
            p.report(p.unexpected("a declaration"));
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
    name(p, "the schema's name");
    let _version = p.eat(StringLiteral) || p.eat(EncodedStringLiteral);
    p.end_clause("after the schema's name");
    SchemaHead
}

fn interface(p: &mut Parser) -> SyntaxKind {
    p.bump();
    p.expect(FromKw, "before the schema's name");
    name_ref(p, "a schema name");
    if p.at(LParen) {
        bracketed_list(p, "the interfaced items", |p| {
            p.node(InterfaceItem, |p| {
                name_ref(p, "the name of an item to interface");
                if p.eat(AsKw) {
                    name(p, "a new name after `AS`");
                }
            });
        });
    }
    p.end_clause("after the interface clause");
    Interface
}

fn constant_block(p: &mut Parser) -> SyntaxKind {
    p.bump();
    clauses(p, Some("a constant"), ConstantDecl, |p| {
        name(p, "a constant's name");
        p.expect(Colon, "after the constant's name");
        types::type_expr(p);
        p.expect(Assign, "and the constant's value");
        expression(p);
        p.end_clause("after the constant");
    });
    end_declaration(p, EndConstantKw);
    ConstantBlock
}

fn where_clause(p: &mut Parser) {
    p.node(WhereClause, |p| {
        p.bump();
        clauses(p, Some("a rule after `WHERE`"), DomainRule, |p| {
            rule_label(p);
            expression(p);
            p.end_clause("after the rule");
        });
    });
}

fn rule_label(p: &mut Parser) {
    if p.peek() == Colon {
        name(p, "a rule label");
        p.eat(Colon);
    }
}

fn is_name(kind: SyntaxKind) -> bool {
    kind == Ident || kind.is_later_keyword()
}

fn name(p: &mut Parser, expected: &str) {
    name_into(p, Name, expected);
}

fn name_ref(p: &mut Parser, expected: &str) {
    name_into(p, NameRef, expected);
}

/// An illegal name is reported where it is declared; its uses pass.
#[inline]
fn name_into(p: &mut Parser, node: SyntaxKind, expected: &str) {
    match p.current() {
        Ident => return p.bump_into(node),
        kind if kind.is_later_keyword() => {}
        BuiltIn | BadWord if node == NameRef => {}
        BadWord => p.report(p.unexpected(expected)),
        kind if node == Name && (kind == BuiltIn || at_misused_keyword(p)) => {
            p.report(format!("`{}` is a reserved word and cannot be a name", p.current_text()));
        }
        _ => return p.stop(expected),
    }
    p.bump_as_name(node);
}

fn comma_list(p: &mut Parser, mut element: impl FnMut(&mut Parser)) {
    element(p);
    while p.eat(Comma) {
        element(p);
    }
}

fn bracketed_list(p: &mut Parser, what: &str, element: impl FnMut(&mut Parser)) {
    if !p.eat(LParen) {
        return p.stop(&format!("`(` before {what}"));
    }
    comma_list(p, element);
    if !p.eat(RParen) {
        p.stop(&format!("`,` or `)` in {what}"));
    }
}

fn name_ref_list(p: &mut Parser, what: &str) {
    p.node(NameList, |p| bracketed_list(p, what, |p| name_ref(p, "a name")));
}
