//! The types of expressions, and what each place demands of them.

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange, TextSize};

use super::{Checker, LocalKind};
use crate::Rule;
use crate::model::{AggregateKind, Classes, Fit, Ty};

impl<'a> Checker<'a> {
    pub(super) fn expr(&mut self, expr: ast::Expr<'a>) -> Ty {
        self.expr_expecting(expr, &Ty::Unknown)
    }

    pub(super) fn optional_expr(&mut self, expr: Option<ast::Expr<'a>>) -> Ty {
        expr.map_or(Ty::Unknown, |expr| self.expr(expr))
    }

    /// `expected` only chooses between enumeration items of one name.
    pub(super) fn expr_expecting(&mut self, expr: ast::Expr<'a>, expected: &Ty) -> Ty {
        let ty = match expr {
            ast::Expr::Literal(literal) => {
                self.index_string(expr);
                literal_type(literal.token().kind())
            }
            ast::Expr::SelfValue(_) => self.self_value(expr.range()),
            ast::Expr::Name(name) => self.value(name, expected),
            ast::Expr::Paren(paren) => {
                paren.inner().map_or(Ty::Unknown, |inner| self.expr_expecting(inner, expected))
            }
            ast::Expr::Unary(unary) => self.unary(unary),
            ast::Expr::Binary(binary) => self.binary(binary),
            ast::Expr::Interval(interval) => self.interval(interval),
            ast::Expr::Qualified(qualified) => self.qualified(qualified),
            ast::Expr::Call(call) => self.call(call),
            ast::Expr::Query(query) => self.query(query),
            ast::Expr::Aggregate(aggregate) => {
                let expected = self.model.element(expected);
                let elements = aggregate.elements().map(|it| self.expr_expecting(it, &expected));
                Ty::aggregate(AggregateKind::Any, Ty::any_of(elements))
            }
            ast::Expr::Repetition(repetition) => {
                repetition
                    .count()
                    .into_iter()
                    .for_each(|count| self.expect_integer(count, "a repetition"));
                repetition.value().map_or(Ty::Unknown, |value| self.expr_expecting(value, expected))
            }
        };
        self.note_type(expr.range(), &ty);
        ty
    }

    fn query(&mut self, query: ast::QueryExpr<'a>) -> Ty {
        let source = query
            .source()
            .map_or(Ty::Unknown, |it| self.expect(it, Classes::AGGREGATE, "the source of a QUERY"));
        let element = self.model.element(&source);
        let result = match self.model.aggregate_kind(&source) {
            Some(_) => source,
            None => Ty::aggregate(AggregateKind::Any, element.clone()),
        };
        self.scoped(|this| {
            if let Some(name) = query.variable() {
                // While a query is being typed, the cursor is past what was parsed of it.
                let end =
                    if query.is_closed() { query.range().end() } else { TextSize::new(u32::MAX) };
                this.declare(
                    name,
                    LocalKind::QueryVariable,
                    element,
                    TextRange::new(name.range().start(), end),
                );
            }
            this.condition(query.condition());
        });
        result
    }

    pub(super) fn condition(&mut self, condition: Option<ast::Expr<'a>>) {
        condition.into_iter().for_each(|it| _ = self.expect(it, Classes::LOGICAL, "a condition"));
    }

    pub(super) fn domain_rule(&mut self, rule: ast::DomainRule<'a>) {
        let Some(expr) = rule.expr() else { return };
        let ty = self.expr(expr);
        if !self.model.classes(&ty).contains(Classes::LOGICAL) {
            self.report(
                Rule::NonLogicalRule,
                expr.range(),
                format!("this rule gives {}, not a logical value", self.show(&ty)),
            );
        }
    }

    /// The type of an expression that must be able to be of one of `classes`; else `Unknown`.
    pub(super) fn expect(&mut self, expr: ast::Expr<'a>, classes: Classes, role: &str) -> Ty {
        let ty = self.expr(expr);
        if self.check_class(&ty, expr.range(), classes, role) { ty } else { Ty::Unknown }
    }

    pub(super) fn check_class(
        &mut self,
        ty: &Ty,
        range: TextRange,
        classes: Classes,
        role: &str,
    ) -> bool {
        let fits = self.model.classes(ty).intersects(classes);
        if !fits {
            self.report(
                Rule::TypeMismatch,
                range,
                format!("{role} must be {}, not {}", classes.describe(), self.show(ty)),
            );
        }
        fits
    }

    pub(super) fn expect_integer(&mut self, expr: ast::Expr<'a>, role: &str) {
        self.expect(expr, Classes::NUMBER, role);
        if is_real_literal(expr) {
            self.report(
                Rule::DoubtfulType,
                expr.range(),
                format!("{role} must be an integer, and this is written as a real"),
            );
        }
    }

    /// Checks a value against the declared type of the `target` that receives it.
    pub(super) fn assigned(&mut self, value: Option<ast::Expr<'a>>, declared: &Ty, target: &str) {
        if let Some(value) = value {
            let ty = self.expr_expecting(value, declared);
            self.check_assignment(value, &ty, declared, || target.into());
        }
    }

    pub(super) fn check_assignment(
        &mut self,
        value: ast::Expr<'a>,
        ty: &Ty,
        declared: &Ty,
        target: impl Fn() -> String,
    ) {
        let model = self.model;
        let is_fraction = *model.shape(declared) == Ty::INTEGER && is_real_literal(value);
        // An initializer's elements have a union type, but each of them must fit.
        let has_stray_element = || match (value, model.shape(declared)) {
            (ast::Expr::Aggregate(_), Ty::Aggregate(it)) => model
                .element(ty)
                .alternatives()
                .iter()
                .any(|each| model.fit(each, &it.element) != Fit::Yes),
            _ => false,
        };
        let (rule, help) = match model.fit(ty, declared) {
            Fit::No => (Rule::TypeMismatch, None),
            Fit::Doubtful => {
                (Rule::DoubtfulType, Some("a ONEOF keeps the two apart, so no instance is both"))
            }
            Fit::Yes if is_fraction => {
                (Rule::DoubtfulType, Some("write the number without a point"))
            }
            Fit::Yes if !model.aggregate_kinds_fit(ty, declared) => (Rule::AggregateMismatch, None),
            Fit::Yes if has_stray_element() => {
                (Rule::DoubtfulType, Some("some of its elements do not fit"))
            }
            Fit::Yes => return,
        };
        let message =
            format!("{} is {}, but this is {}", target(), self.show(declared), self.show(ty));
        self.report(rule, value.range(), message).diagnostic.help = help.map(Into::into);
    }
}

fn is_real_literal(expr: ast::Expr<'_>) -> bool {
    matches!(expr.unparenthesized(), ast::Expr::Literal(it) if it.token().kind() == SyntaxKind::RealLiteral)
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
