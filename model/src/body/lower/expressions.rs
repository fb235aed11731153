//! Expressions, and what each place demands of them.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, TextSize};

use super::Lowering;
use crate::body::contents::{FlawKind, Target, Transfer};
use crate::body::error::{ErrorKind, Role, Wanted};
use crate::body::expr::{Expr, ExprId, ExprKind};
use crate::body::index::LocalKind;
use crate::{AggregateKind, Classes, Ty};

/// The expected type of a place that takes any value. `Unknown` would mean that the type was not found.
pub(super) const ANYTHING: Ty = Ty::Generic { is_entity: false, label: None };

impl<'a> Lowering<'a> {
    /// Adds an expression whose operands are all those from `first` on.
    pub(super) fn push(
        &mut self,
        first: ExprId,
        range: TextRange,
        kind: ExprKind,
        ty: Ty,
    ) -> ExprId {
        let fingerprint = self.fingerprint(first, kind);
        let exprs = &mut self.body.exprs;
        let id = exprs.next_id();
        let mut end = id;
        while end > first {
            let operand = &mut exprs[ExprId(end.0 - 1)];
            operand.parent = Some(id);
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

    pub(super) fn push_leaf(&mut self, range: TextRange, kind: ExprKind, ty: Ty) -> ExprId {
        self.push(self.body.exprs.next_id(), range, kind, ty)
    }

    pub(super) fn unresolved(&mut self, range: TextRange) -> ExprId {
        self.flaw(range, FlawKind::Unresolved);
        self.push_leaf(range, ExprKind::Unresolved, Ty::Unknown)
    }

    pub(super) fn expr(&mut self, expr: ast::Expr<'a>) -> ExprId {
        self.expr_expecting(expr, &ANYTHING)
    }

    pub(super) fn optional_expr(&mut self, expr: Option<ast::Expr<'a>>) -> ExprId {
        match expr {
            Some(expr) => self.expr(expr),
            // The syntax error is the flaw.
            None => self.push_leaf(TextRange::default(), ExprKind::Unresolved, Ty::Unknown),
        }
    }

    /// `expected` only chooses between enumeration items of one name.
    pub(super) fn expr_expecting(&mut self, expr: ast::Expr<'a>, expected: &Ty) -> ExprId {
        let (first, range) = (self.body.exprs.next_id(), expr.range());
        let id = match expr {
            ast::Expr::Literal(literal) => self.literal(literal.token()),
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
                )
            }
            ast::Expr::Repetition(repetition) => {
                let count = self.expect(repetition.count(), Classes::NUMBER, Role::Repetition);
                let value = match repetition.value() {
                    Some(value) => self.expr_expecting(value, expected),
                    None => self.unresolved(range),
                };
                self.push(
                    first,
                    range,
                    ExprKind::Repetition { value, count },
                    self.ty(value).clone(),
                )
            }
        };
        self.body.exprs[id].range = range;
        self.note_type(id);
        id
    }

    fn query(&mut self, query: ast::QueryExpr<'a>) -> ExprId {
        let first = self.body.exprs.next_id();
        let source = self.expect(query.source(), Classes::AGGREGATE, Role::QuerySource);
        let element = self.model.element(self.ty(source));
        let ty = match self.model.aggregate_kind(self.ty(source)) {
            Some(_) => self.ty(source).clone(),
            None => Ty::aggregate(AggregateKind::Any, element.clone()),
        };
        let kind = self.scoped(|this| {
            // While a query is being typed, the cursor is past what was parsed of it.
            let is_open = this.index.is_some() && !query.is_closed();
            let end = if is_open { TextSize::new(u32::MAX) } else { query.range().end() };
            let variable = query.variable().map(|name| {
                let scope = TextRange::new(name.range().start(), end);
                this.declare(name, LocalKind::QueryVariable, element, scope)
            });
            ExprKind::Query { variable, source, condition: this.condition(query.condition()) }
        });
        self.push(first, query.range(), kind, ty)
    }

    pub(super) fn condition(&mut self, condition: Option<ast::Expr<'a>>) -> ExprId {
        self.expect(condition, Classes::LOGICAL, Role::Condition)
    }

    /// An expression that must be able to be of one of `classes`.
    pub(super) fn expect(
        &mut self,
        expr: Option<ast::Expr<'a>>,
        classes: Classes,
        role: Role,
    ) -> ExprId {
        let id = self.optional_expr(expr);
        self.require(id, classes, role);
        id
    }

    /// Whether the expression can be of one of `classes`. If not, that is an error.
    pub(super) fn require(&mut self, id: ExprId, classes: Classes, role: Role) -> bool {
        let fits = self.model.classes(self.ty(id)).intersects(classes);
        if !fits {
            self.wrong_class(id, self.body[id].range, classes, role);
        }
        fits
    }

    /// Records the error, and forgets the expression's type so that no other error follows from it.
    #[cold]
    pub(super) fn wrong_class(
        &mut self,
        id: ExprId,
        range: TextRange,
        wanted: Classes,
        role: Role,
    ) {
        let found = std::mem::replace(&mut self.body.exprs[id].ty, Ty::Unknown);
        self.error(range, ErrorKind::WrongClass { role, wanted, found });
    }

    /// A value that goes to a place of the `declared` type.
    pub(super) fn transferred(
        &mut self,
        value: Option<ast::Expr<'a>>,
        declared: Ty,
        target: Target,
    ) -> ExprId {
        let Some(value) = value else { return self.optional_expr(None) };
        let value = self.expr_expecting(value, &declared);
        self.body.transfers.push(Transfer { value, declared, target });
        value
    }
}
