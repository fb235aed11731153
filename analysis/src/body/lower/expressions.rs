//! Expressions, and what each place demands of them.

use std::hash::{Hash, Hasher};

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange, TextSize};
use rustc_hash::FxHasher;

use super::Lowering;
use super::names::Wanted;
use crate::body::constant::Constant;
use crate::body::expr::{Expr, ExprId, ExprKind};
use crate::body::facts::{Target, Transfer};
use crate::body::index::LocalKind;
use crate::model::{AggregateKind, Classes, Describe, Ty};
use crate::{Message, Rule, msg};

/// What tells an expression from others with the same operands.
#[inline(always)]
pub(super) fn mark(identity: impl Hash) -> u64 {
    let mut hasher = FxHasher::default();
    identity.hash(&mut hasher);
    hasher.finish()
}

/// Both halves of the product, so that every bit of the result depends on every bit of the input.
fn mix(fingerprint: u64, more: u64) -> u64 {
    let product = u128::from(fingerprint.rotate_left(23) ^ more) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

#[inline(always)]
pub(super) fn leaf_fingerprint(kind: ExprKind, mark: u64) -> u64 {
    mix(self::mark(std::mem::discriminant(&kind)), mark)
}

/// Expected where a place says nothing of its value. `Unknown` is a type that could not be found.
pub(super) const ANYTHING: Ty = Ty::Generic { is_entity: false, label: None };

impl<'a> Lowering<'a> {
    /// Adds an expression whose operands are all those from `first` on.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        first: ExprId,
        range: TextRange,
        kind: ExprKind,
        ty: Ty,
        mark: u64,
    ) -> ExprId {
        let exprs = &mut self.body.exprs;
        let id = exprs.next_id();
        let mut fingerprint = leaf_fingerprint(kind, mark);
        let mut end = id;
        while end > first {
            let operand = &mut exprs[ExprId(end.0 - 1)];
            operand.parent = Some(id);
            fingerprint = mix(fingerprint, operand.fingerprint);
            end = operand.first;
        }
        let names = exprs.names_of(kind);
        exprs.0.push(Expr {
            kind,
            range,
            bare_range: range,
            ty,
            constant: None,
            names,
            parent: None,
            fingerprint,
            first,
        });
        id
    }

    #[inline(always)]
    pub(super) fn push_leaf(
        &mut self,
        range: TextRange,
        kind: ExprKind,
        ty: Ty,
        mark: u64,
    ) -> ExprId {
        self.push(self.body.exprs.next_id(), range, kind, ty, mark)
    }

    /// It is like no other expression.
    pub(super) fn unresolved(&mut self, range: TextRange) -> ExprId {
        self.push_leaf(range, ExprKind::Unresolved, Ty::Unknown, mark(self.body.exprs.next_id()))
    }

    #[inline]
    pub(super) fn expr(&mut self, expr: ast::Expr<'a>) -> ExprId {
        self.expr_expecting(expr, &ANYTHING)
    }

    pub(super) fn optional_expr(&mut self, expr: Option<ast::Expr<'a>>) -> ExprId {
        match expr {
            Some(expr) => self.expr(expr),
            None => self.unresolved(TextRange::default()),
        }
    }

    /// `expected` only chooses between enumeration items of one name.
    pub(super) fn expr_expecting(&mut self, expr: ast::Expr<'a>, expected: &Ty) -> ExprId {
        let (first, range) = (self.body.exprs.next_id(), expr.range());
        let id = match expr {
            ast::Expr::Literal(literal) => self.literal(literal),
            ast::Expr::SelfValue(_) => self.self_value(range),
            ast::Expr::Name(name) => self.value(name, expected),
            ast::Expr::Paren(paren) => match paren.inner() {
                Some(inner) => self.expr_expecting(inner, expected),
                None => self.unresolved(range),
            },
            ast::Expr::Unary(unary) => self.unary(unary),
            ast::Expr::Binary(binary) => self.binary(binary),
            ast::Expr::Interval(interval) => self.interval(interval),
            ast::Expr::Qualified(qualified) => self.qualified(qualified),
            ast::Expr::Call(call) => self.call(call, Wanted::Callable),
            ast::Expr::Query(query) => self.query(query),
            ast::Expr::Aggregate(aggregate) => {
                let expected = self.model.element(expected);
                let element = Ty::any_of(aggregate.elements().map(|it| {
                    let element = self.expr_expecting(it, &expected);
                    self.ty(element).clone()
                }));
                self.push(
                    first,
                    range,
                    ExprKind::Aggregate,
                    Ty::aggregate(AggregateKind::Any, element),
                    0,
                )
            }
            ast::Expr::Repetition(repetition) => {
                let count = self
                    .expect_optional(repetition.count(), Classes::NUMBER, || msg!(role_repetition));
                let value = match repetition.value() {
                    Some(value) => self.expr_expecting(value, expected),
                    None => self.unresolved(range),
                };
                self.push(
                    first,
                    range,
                    ExprKind::Repetition { value, count },
                    self.ty(value).clone(),
                    0,
                )
            }
        };
        self.body.exprs[id].range = range;
        self.note_type(id);
        id
    }

    fn literal(&mut self, literal: ast::Literal<'a>) -> ExprId {
        let token = literal.token();
        let (kind, constant) = (token.kind(), Constant::of_literal(token));
        let mark = match constant {
            Some(Constant::Number(number)) => mark(number),
            _ if kind.text().is_some() => mark(kind),
            _ => mark(token.text()),
        };
        let id = self.push_leaf(token.range(), ExprKind::Literal(kind), literal_type(kind), mark);
        self.body.exprs[id].constant = constant;
        self.index_string(id);
        id
    }

    fn query(&mut self, query: ast::QueryExpr<'a>) -> ExprId {
        let first = self.body.exprs.next_id();
        let (variable, source, condition) = query.parts();
        let source = self.expect_optional(source, Classes::AGGREGATE, || msg!(role_query_source));
        let element = self.model.element(self.ty(source));
        let ty = match self.model.aggregate_kind(self.ty(source)) {
            Some(_) => self.ty(source).clone(),
            None => Ty::aggregate(AggregateKind::Any, element.clone()),
        };
        let kind = self.scoped(|this| {
            // While a query is being typed, the cursor is past what was parsed of it.
            let is_open = this.index.is_some() && !query.is_closed();
            let end = if is_open { TextSize::new(u32::MAX) } else { query.range().end() };
            let variable = variable.map(|name| {
                let scope = TextRange::new(name.range().start(), end);
                this.declare(name, LocalKind::QueryVariable, element, scope)
            });
            ExprKind::Query { variable, source, condition: this.condition(condition) }
        });
        self.push(first, query.range(), kind, ty, 0)
    }

    pub(super) fn condition(&mut self, condition: Option<ast::Expr<'a>>) -> ExprId {
        self.expect_optional(condition, Classes::LOGICAL, || msg!(role_condition))
    }

    /// An expression that must be able to be of one of `classes`.
    pub(super) fn expect(
        &mut self,
        expr: ast::Expr<'a>,
        classes: Classes,
        role: impl FnOnce() -> Message,
    ) -> ExprId {
        self.expect_optional(Some(expr), classes, role)
    }

    pub(super) fn expect_optional(
        &mut self,
        expr: Option<ast::Expr<'a>>,
        classes: Classes,
        role: impl FnOnce() -> Message,
    ) -> ExprId {
        let id = self.optional_expr(expr);
        self.require(id, classes, role);
        id
    }

    /// Whether the expression can be of one of `classes`. If not, says so and forgets its type.
    #[inline]
    pub(super) fn require(
        &mut self,
        id: ExprId,
        classes: Classes,
        role: impl FnOnce() -> Message,
    ) -> bool {
        let fits = self.model.classes(self.ty(id)).intersects(classes);
        if !fits {
            self.report_class(id, self.body[id].range, classes, role());
        }
        fits
    }

    pub(super) fn report_class(
        &mut self,
        id: ExprId,
        range: TextRange,
        classes: Classes,
        role: Message,
    ) {
        let found =
            self.model.display(&std::mem::replace(&mut self.body.exprs[id].ty, Ty::Unknown));
        let message = msg!(wrong_class, role, wanted = classes.description(), found);
        self.report(Rule::TypeMismatch, range, message);
    }

    /// A value that goes to a place of the `declared` type.
    pub(super) fn transferred(
        &mut self,
        value: ast::Expr<'a>,
        declared: Ty,
        target: Target<'a>,
    ) -> ExprId {
        let value = self.expr_expecting(value, &declared);
        self.body.transfers.push(Transfer { value, declared, target });
        value
    }
}

fn literal_type(kind: SyntaxKind) -> Ty {
    match kind {
        SyntaxKind::IntegerLiteral => Ty::INTEGER,
        SyntaxKind::RealLiteral | SyntaxKind::PiKw | SyntaxKind::ConstEKw => Ty::REAL,
        SyntaxKind::StringLiteral | SyntaxKind::EncodedStringLiteral => Ty::STRING,
        SyntaxKind::BinaryLiteral => Ty::BINARY,
        SyntaxKind::TrueKw | SyntaxKind::FalseKw => Ty::BOOLEAN,
        SyntaxKind::UnknownKw => Ty::LOGICAL,
        _ => Ty::Unknown,
    }
}

#[cfg(test)]
mod tests;
