//! ENTITY and SUBTYPE_CONSTRAINT declarations.

use super::expressions::expression;
use super::recovery::{at_declaration_boundary, clauses, end_clause, end_declaration, nested};
use super::types::{bounds, type_expr};
use super::{bracketed_list, comma_list, name, name_ref, name_ref_list, rule_label, where_clause};
use crate::SyntaxKind::{self, *};
use crate::error::TokenContext::*;
use crate::error::{ErrorKind, Part};
use crate::parser::Parser;

const SECTION_ORDER: [SyntaxKind; 4] = [DeriveKw, InverseKw, UniqueKw, WhereKw];

pub(super) fn entity_decl(p: &mut Parser) -> SyntaxKind {
    let opener = p.open();
    name(p, Part::EntityName);
    entity_head(p);
    end_clause(p, Part::EntityHead);
    clauses(p, None, ExplicitAttr, explicit_attr);
    let mut last = None;
    while let Some(rank) = SECTION_ORDER.iter().position(|&section| p.at(section)) {
        if last >= Some(rank) {
            p.report_first(ErrorKind::EntitySectionOrder);
        }
        last = Some(rank);
        match p.current() {
            DeriveKw => {
                section(p, DeriveClause, Part::AnyDerivedAttribute, DerivedAttr, derived_attr)
            }
            InverseKw => {
                section(p, InverseClause, Part::AnyInverseAttribute, InverseAttr, inverse_attr)
            }
            UniqueKw => section(p, UniqueClause, Part::AnyUniquenessRule, UniqueRule, unique_rule),
            _ => where_clause(p),
        }
    }
    end_declaration(p, opener, EndEntityKw);
    EntityDecl
}

fn entity_head(p: &mut Parser) {
    supertype_clause(p);
    if p.at(SubtypeKw) {
        p.node(SubtypeClause, |p| {
            p.bump();
            p.expect(OfKw, After(Part::Token(SubtypeKw)));
            name_ref_list(p, Part::Supertypes);
        });
        if p.at(AbstractKw) || p.at(SupertypeKw) {
            p.report(ErrorKind::SupertypeAfterSubtype);
            supertype_clause(p);
        }
    }
}

fn supertype_clause(p: &mut Parser) {
    if p.at(AbstractKw) || p.at(SupertypeKw) {
        p.node(SupertypeClause, |p| {
            let is_abstract = p.eat(AbstractKw);
            if p.eat(SupertypeKw) && (p.at(OfKw) || !is_abstract) {
                p.expect(OfKw, After(Part::Token(SupertypeKw)));
                supertype_paren(p);
            }
        });
    }
}

fn supertype_paren(p: &mut Parser) {
    p.node(SupertypeParen, |p| {
        p.expect(LParen, Before(Part::Subtypes));
        supertype_expression(p);
        if p.at(Comma) {
            p.stop_with(ErrorKind::CommaBetweenSubtypes);
        }
        p.expect(RParen, After(Part::Subtypes));
    });
}

fn supertype_expression(p: &mut Parser) {
    nested(p, |p| {
        joined(p, AndorKw, SupertypeAndOr, |p| joined(p, AndKw, SupertypeAnd, supertype_term))
    });
}

fn joined(p: &mut Parser, operator: SyntaxKind, node: SyntaxKind, operand: fn(&mut Parser)) {
    let marker = p.start();
    operand(p);
    if p.at(operator) {
        while p.eat(operator) {
            operand(p);
        }
        p.finish(marker, node);
    }
}

fn supertype_term(p: &mut Parser) {
    match p.current() {
        OneofKw => p.node(OneOf, |p| {
            p.bump();
            bracketed_list(p, Part::OneOfChoices, supertype_expression);
        }),
        LParen => supertype_paren(p),
        _ => name_ref(p, Part::SubtypeOrOneOf),
    }
}

fn section(
    p: &mut Parser,
    node: SyntaxKind,
    required: Part,
    kind: SyntaxKind,
    clause: fn(&mut Parser),
) {
    p.node(node, |p| {
        p.bump();
        clauses(p, Some(required), kind, clause);
    });
}

fn explicit_attr(p: &mut Parser) {
    comma_list(p, attribute_name);
    p.expect(Colon, After(Part::AttributeName));
    p.eat(OptionalKw);
    type_expr(p);
    end_clause(p, Part::Attribute);
}

fn derived_attr(p: &mut Parser) {
    attribute_name(p);
    p.expect(Colon, After(Part::AttributeName));
    type_expr(p);
    p.expect(Assign, And(Part::DerivedValue));
    expression(p);
    end_clause(p, Part::DerivedAttribute);
}

fn inverse_attr(p: &mut Parser) {
    attribute_name(p);
    p.expect(Colon, After(Part::AttributeName));
    match p.current() {
        kind @ (SetKw | BagKw | ListKw | ArrayKw) => p.node(AggregateType, |p| {
            if matches!(kind, ListKw | ArrayKw) {
                p.report(ErrorKind::OrderedInverse);
            }
            p.bump();
            bounds(p);
            p.expect(OfKw, Before(Part::Entity));
            name_ref(p, Part::AnyEntity);
        }),
        _ => name_ref(p, Part::InverseType),
    }
    p.expect(ForKw, And(Part::InverseTarget));
    p.node(InverseTarget, |p| {
        name_ref(p, Part::InverseTarget);
        if p.eat(Dot) {
            name_ref(p, Part::AnyAttributeName);
        }
    });
    end_clause(p, Part::InverseAttribute);
}

fn attribute_name(p: &mut Parser) {
    if !p.at(SelfKw) {
        return name(p, Part::AnyAttribute);
    }
    p.node(QualifiedAttr, |p| {
        qualified_attribute(p);
        if p.eat(RenamedKw) {
            name(p, Part::NewAttributeName);
        }
    });
}

fn qualified_attribute(p: &mut Parser) {
    p.bump();
    p.expect(Backslash, And(Part::SupertypeAfterSelf));
    name_ref(p, Part::AnySupertype);
    p.expect(Dot, And(Part::AttributeAfterSupertype));
    name_ref(p, Part::AnyAttributeName);
}

fn unique_rule(p: &mut Parser) {
    rule_label(p);
    comma_list(p, |p| match p.current() {
        SelfKw => p.node(QualifiedAttr, qualified_attribute),
        _ => name_ref(p, Part::AnyAttribute),
    });
    end_clause(p, Part::UniquenessRule);
}

pub(super) fn subtype_constraint_decl(p: &mut Parser) -> SyntaxKind {
    let opener = p.open();
    name(p, Part::ConstraintName);
    p.expect(ForKw, And(Part::ConstrainedEntity));
    name_ref(p, Part::AnyEntity);
    end_clause(p, Part::ConstrainedEntity);
    if p.eat(AbstractKw) {
        p.expect(SupertypeKw, After(Part::Token(AbstractKw)));
        end_clause(p, Part::AbstractSupertype);
    }
    if p.at(TotalOverKw) {
        p.node(TotalOver, |p| {
            p.bump();
            name_ref_list(p, Part::TotalOverEntities);
            end_clause(p, Part::Token(TotalOverKw));
        });
    }
    if !p.at(EndSubtypeConstraintKw) && !at_declaration_boundary(p) {
        supertype_expression(p);
        end_clause(p, Part::SupertypeExpression);
    }
    end_declaration(p, opener, EndSubtypeConstraintKw);
    SubtypeConstraintDecl
}
