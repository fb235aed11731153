//! ENTITY and SUBTYPE_CONSTRAINT declarations.

use super::expressions::expression;
use super::recovery::{at_declaration_boundary, clauses, end_declaration};
use super::types::{bounds, type_expr};
use super::{bracketed_list, comma_list, name, name_ref, name_ref_list, rule_label, where_clause};
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

const SECTION_ORDER: [SyntaxKind; 4] = [DeriveKw, InverseKw, UniqueKw, WhereKw];

pub(super) fn entity_decl(p: &mut Parser) -> SyntaxKind {
    p.bump();
    name(p, "the entity's name");
    entity_head(p);
    p.end_clause("after the entity's head");
    clauses(p, None, ExplicitAttr, explicit_attr);
    let mut last = None;
    while let Some(rank) = SECTION_ORDER.iter().position(|&section| p.at(section)) {
        if last >= Some(rank) {
            p.report_first(
                "an entity's sections come once each, in the order DERIVE, INVERSE, UNIQUE, WHERE",
            );
        }
        last = Some(rank);
        match p.current() {
            DeriveKw => section(p, DeriveClause, "a derived attribute", DerivedAttr, derived_attr),
            InverseKw => {
                section(p, InverseClause, "an inverse attribute", InverseAttr, inverse_attr)
            }
            UniqueKw => section(p, UniqueClause, "a uniqueness rule", UniqueRule, unique_rule),
            _ => where_clause(p),
        }
    }
    end_declaration(p, EndEntityKw);
    EntityDecl
}

fn entity_head(p: &mut Parser) {
    supertype_clause(p);
    if p.at(SubtypeKw) {
        p.node(SubtypeClause, |p| {
            p.bump();
            p.expect(OfKw, "after `SUBTYPE`");
            name_ref_list(p, "the supertypes");
        });
        if p.at(AbstractKw) || p.at(SupertypeKw) {
            p.report(format!("`{}` comes before `SUBTYPE OF`", p.current_text()));
            supertype_clause(p);
        }
    }
}

fn supertype_clause(p: &mut Parser) {
    if p.at(AbstractKw) || p.at(SupertypeKw) {
        p.node(SupertypeClause, |p| {
            let is_abstract = p.eat(AbstractKw);
            if p.eat(SupertypeKw) && (p.at(OfKw) || !is_abstract) {
                p.expect(OfKw, "after `SUPERTYPE`");
                supertype_paren(p);
            }
        });
    }
}

fn supertype_paren(p: &mut Parser) {
    p.node(SupertypeParen, |p| {
        p.expect(LParen, "before the subtypes");
        supertype_expression(p);
        if p.at(Comma) {
            p.stop_with("subtypes are joined with `ANDOR` or `AND`, or listed in `ONEOF (...)`");
        }
        p.expect(RParen, "after the subtypes");
    });
}

fn supertype_expression(p: &mut Parser) {
    p.nested(|p| {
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
            bracketed_list(p, "the choices of `ONEOF`", supertype_expression);
        }),
        LParen => supertype_paren(p),
        _ => name_ref(p, "a subtype or `ONEOF`"),
    }
}

fn section(
    p: &mut Parser,
    node: SyntaxKind,
    required: &str,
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
    p.expect(Colon, "after the attribute's name");
    p.eat(OptionalKw);
    type_expr(p);
    p.end_clause("after the attribute");
}

fn derived_attr(p: &mut Parser) {
    attribute_name(p);
    p.expect(Colon, "after the attribute's name");
    type_expr(p);
    p.expect(Assign, "and the derived value");
    expression(p);
    p.end_clause("after the derived attribute");
}

fn inverse_attr(p: &mut Parser) {
    attribute_name(p);
    p.expect(Colon, "after the attribute's name");
    match p.current() {
        kind @ (SetKw | BagKw | ListKw | ArrayKw) => p.node(AggregateType, |p| {
            if matches!(kind, ListKw | ArrayKw) {
                p.report("an inverse attribute is an entity, a `SET` or a `BAG`");
            }
            p.bump();
            bounds(p);
            p.expect(OfKw, "before the entity");
            name_ref(p, "an entity");
        }),
        _ => name_ref(p, "an entity, `SET` or `BAG`"),
    }
    p.expect(ForKw, "and the attribute that refers back");
    p.node(InverseTarget, |p| {
        name_ref(p, "the attribute that refers back");
        if p.eat(Dot) {
            name_ref(p, "an attribute's name");
        }
    });
    p.end_clause("after the inverse attribute");
}

fn attribute_name(p: &mut Parser) {
    if !p.at(SelfKw) {
        return name(p, "an attribute");
    }
    p.node(QualifiedAttr, |p| {
        qualified_attribute(p);
        if p.eat(RenamedKw) {
            name(p, "the attribute's new name");
        }
    });
}

fn qualified_attribute(p: &mut Parser) {
    p.bump();
    p.expect(Backslash, "and a supertype after `SELF`");
    name_ref(p, "a supertype");
    p.expect(Dot, "and an attribute after the supertype");
    name_ref(p, "an attribute's name");
}

fn unique_rule(p: &mut Parser) {
    rule_label(p);
    comma_list(p, |p| match p.current() {
        SelfKw => p.node(QualifiedAttr, qualified_attribute),
        _ => name_ref(p, "an attribute"),
    });
    p.end_clause("after the uniqueness rule");
}

pub(super) fn subtype_constraint_decl(p: &mut Parser) -> SyntaxKind {
    p.bump();
    name(p, "the constraint's name");
    p.expect(ForKw, "and the constrained entity");
    name_ref(p, "an entity");
    p.end_clause("after the constrained entity");
    if p.eat(AbstractKw) {
        p.expect(SupertypeKw, "after `ABSTRACT`");
        p.end_clause("after `ABSTRACT SUPERTYPE`");
    }
    if p.at(TotalOverKw) {
        p.node(TotalOver, |p| {
            p.bump();
            name_ref_list(p, "the entities of `TOTAL_OVER`");
            p.end_clause("after `TOTAL_OVER`");
        });
    }
    if !p.at(EndSubtypeConstraintKw) && !at_declaration_boundary(p) {
        supertype_expression(p);
        p.end_clause("after the supertype expression");
    }
    end_declaration(p, EndSubtypeConstraintKw);
    SubtypeConstraintDecl
}
