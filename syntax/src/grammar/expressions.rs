//! Expressions.

use super::recovery::nested;
use super::{comma_list, is_name, name, name_ref};
use crate::SyntaxKind::{self, *};
use crate::builder::Marker;
use crate::error::TokenContext::*;
use crate::error::{ErrorKind, Part};
use crate::parser::Parser;

/// How tightly a binary operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    NoOperator,
    Relation,
    Sum,
    Product,
    Power,
}

fn level(kind: SyntaxKind) -> Level {
    match kind {
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual | InstanceEqual
        | InstanceNotEqual | InKw | LikeKw => Level::Relation,
        Plus | Minus | OrKw | XorKw => Level::Sum,
        Star | Slash | DivKw | ModKw | AndKw | DoublePipe => Level::Product,
        DoubleStar => Level::Power,
        _ => Level::NoOperator,
    }
}

pub(super) fn expression(p: &mut Parser) {
    nested(p, |p| operators_above(p, Level::NoOperator));
}

/// An expression without a comparison at its top.
pub(super) fn simple_expression(p: &mut Parser) {
    nested(p, |p| operators_above(p, Level::Relation));
}

fn operators_above(p: &mut Parser, floor: Level) {
    let marker = p.start();
    simple_factor(p);
    while level(p.current()) > floor {
        let chain = level(p.current());
        loop {
            p.bump();
            operators_above(p, chain);
            if level(p.current()) != chain {
                break;
            }
            if matches!(chain, Level::Relation | Level::Power) {
                p.stop_with(ErrorKind::ChainedOperator);
                break;
            }
        }
        p.finish(marker, BinaryExpr);
    }
}

fn simple_factor(p: &mut Parser) {
    let marker = p.start();
    match p.current() {
        Plus | Minus | NotKw => {
            p.bump();
            nested(p, simple_factor);
            return p.finish(marker, UnaryExpr);
        }
        IntegerLiteral | RealLiteral | BinaryLiteral | StringLiteral | EncodedStringLiteral
        | TrueKw | FalseKw | UnknownKw | PiKw | ConstEKw | Question => p.bump_into(Literal),
        SelfKw => p.bump_into(SelfExpr),
        LParen => p.node(ParenExpr, |p| {
            p.bump();
            expression(p);
            p.expect(RParen, Or(Part::Operator));
        }),
        LBracket => p.node(AggregateExpr, aggregate_initializer),
        LBrace => p.node(IntervalExpr, interval),
        QueryKw => p.node(QueryExpr, query),
        kind if is_name(kind) || kind == BuiltIn => {
            name_ref(p, Part::Name);
            if p.at(LParen) {
                arguments(p);
                p.finish(marker, CallExpr);
            }
        }
        Dot if p.peek() == IntegerLiteral => p.stop_with(ErrorKind::RealWithoutDigit),
        _ => p.stop(Part::Expression),
    }
    qualifiers(p, marker);
}

/// Reads any qualifiers of the operand that starts at `marker`.
#[inline]
pub(super) fn qualifiers(p: &mut Parser, marker: Marker) {
    if matches!(p.current(), Dot | Backslash | LBracket) {
        while qualifier(p) {}
        p.finish(marker, QualifiedExpr);
    }
}

fn qualifier(p: &mut Parser) -> bool {
    match p.current() {
        Dot => p.node(AttrQualifier, |p| {
            p.bump();
            name_ref(p, Part::NameAfterDot);
        }),
        Backslash => p.node(GroupQualifier, |p| {
            p.bump();
            name_ref(p, Part::EntityAfterBackslash);
        }),
        LBracket => p.node(IndexQualifier, |p| {
            p.bump();
            simple_expression(p);
            if p.eat(Colon) {
                simple_expression(p);
            }
            p.expect(RBracket, After(Part::Index));
        }),
        _ => return false,
    }
    true
}

pub(super) fn arguments(p: &mut Parser) {
    p.node(ArgList, |p| {
        p.bump();
        if !p.at(RParen) {
            comma_list(p, expression);
        }
        p.expect(RParen, OrAfter(Comma, Part::Argument));
    });
}

fn aggregate_initializer(p: &mut Parser) {
    p.bump();
    if !p.at(RBracket) {
        comma_list(p, |p| {
            let marker = p.start();
            expression(p);
            if p.eat(Colon) {
                simple_expression(p);
                p.finish(marker, Repetition);
            }
        });
    }
    p.expect(RBracket, OrAfter(Comma, Part::Element));
}

fn interval(p: &mut Parser) {
    p.bump();
    simple_expression(p);
    for _ in 0..2 {
        if !p.eat(LessEqual) {
            p.expect(Less, OrIn(LessEqual, Part::AnyInterval));
        }
        simple_expression(p);
    }
    p.expect(RBrace, After(Part::Interval));
}

fn query(p: &mut Parser) {
    p.bump();
    p.expect(LParen, After(Part::Token(QueryKw)));
    name(p, Part::QueryVariable);
    p.expect(QueryFrom, After(Part::QueryVariable));
    simple_expression(p);
    p.expect(Pipe, Before(Part::QueryCondition));
    expression(p);
    p.expect(RParen, After(Part::QueryCondition));
}
