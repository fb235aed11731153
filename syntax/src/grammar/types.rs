//! TYPE declarations and type expressions.

use super::expressions::simple_expression;
use super::recovery::{end_clause, end_declaration, nested};
use super::{bracketed_list, name, name_ref, name_ref_list, where_clause};
use crate::SyntaxKind::{self, *};
use crate::error::TokenContext::*;
use crate::error::{ErrorKind, Part};
use crate::parser::Parser;

pub(super) fn type_decl(p: &mut Parser) -> SyntaxKind {
    let opener = p.open();
    name(p, Part::TypeName);
    p.expect(Equal, After(Part::TypeName));
    underlying_type(p);
    end_clause(p, Part::UnderlyingType);
    if p.at(WhereKw) {
        where_clause(p);
    }
    end_declaration(p, opener, EndTypeKw);
    TypeDecl
}

fn underlying_type(p: &mut Parser) {
    let is_constructed = match p.current() {
        ExtensibleKw => p.peek() != Semicolon,
        GenericEntityKw => p.peek() == SelectKw,
        kind => matches!(kind, EnumerationKw | SelectKw),
    };
    if !is_constructed {
        return type_expr(p);
    }
    let marker = p.start();
    let is_extensible = p.eat(ExtensibleKw);
    if p.eat(EnumerationKw) {
        enumeration_items(p, is_extensible);
        return p.finish(marker, EnumType);
    }
    if p.at(GenericEntityKw) && !is_extensible {
        p.report(ErrorKind::GenericEntityNotExtensible);
    }
    p.eat(GenericEntityKw);
    p.expect(SelectKw, OrAfter(EnumerationKw, Part::Token(ExtensibleKw)));
    if has_list(p, is_extensible) {
        name_ref_list(p, Part::SelectMembers);
    }
    p.finish(marker, SelectType);
}

fn enumeration_items(p: &mut Parser, is_extensible: bool) {
    let is_extension = p.at(BasedOnKw);
    if has_list(p, is_extensible) {
        if !is_extension {
            p.expect(OfKw, After(Part::Token(EnumerationKw)));
        }
        p.node(NameList, |p| {
            bracketed_list(p, Part::EnumerationItems, |p| name(p, Part::EnumerationItem));
        });
    }
}

/// Reads `BASED_ON base WITH` if it is there, and says whether a list follows.
fn has_list(p: &mut Parser, is_extensible: bool) -> bool {
    if p.eat(BasedOnKw) {
        name_ref(p, Part::ExtendedType);
        p.eat(WithKw)
    } else {
        !(is_extensible && p.at(Semicolon))
    }
}

/// Any type. Where the generalised ones may stand is left to the checks.
pub(super) fn type_expr(p: &mut Parser) {
    match p.current() {
        BooleanKw | LogicalKw | IntegerKw | NumberKw => p.bump_into(SimpleType),
        RealKw | StringKw | BinaryKw => p.node(SimpleType, sized_type),
        ArrayKw | BagKw | ListKw | SetKw | AggregateKw => p.node(AggregateType, aggregate_type),
        GenericKw | GenericEntityKw => p.node(GenericType, |p| {
            p.bump();
            type_label(p);
        }),
        EnumerationKw | SelectKw => {
            p.stop_with(ErrorKind::AnonymousType);
        }
        _ => name_ref(p, Part::Type),
    }
}

fn sized_type(p: &mut Parser) {
    let may_be_fixed = !p.at(RealKw);
    p.bump();
    if p.at(LParen) {
        p.node(Width, |p| {
            p.bump();
            simple_expression(p);
            p.expect(RParen, After(Part::Width));
        });
        if may_be_fixed {
            p.eat(FixedKw);
        }
    }
}

fn aggregate_type(p: &mut Parser) {
    let kind = p.current();
    p.bump();
    if kind == AggregateKw {
        type_label(p);
    } else {
        bounds(p);
    }
    p.expect(OfKw, Before(Part::ElementType));
    if p.at(OptionalKw) && kind != ArrayKw {
        p.report(ErrorKind::OptionalOutsideArray);
    }
    p.eat(OptionalKw);
    if p.at(UniqueKw) && !matches!(kind, ArrayKw | ListKw) {
        p.report(ErrorKind::UniqueInUnordered);
    }
    p.eat(UniqueKw);
    nested(p, type_expr);
}

pub(super) fn bounds(p: &mut Parser) {
    if p.at(LBracket) {
        p.node(Bounds, |p| {
            p.bump();
            simple_expression(p);
            p.expect(Colon, Between(Part::Bounds));
            simple_expression(p);
            p.expect(RBracket, After(Part::Bounds));
        });
    }
}

fn type_label(p: &mut Parser) {
    if p.at(Colon) {
        p.node(TypeLabel, |p| {
            p.bump();
            name(p, Part::TypeLabel);
        });
    }
}
