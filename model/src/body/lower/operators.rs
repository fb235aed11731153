//! Operators, and the types of their results.

use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::BinaryOp::{self, *};
use crate::body::constant::Constant;
use crate::body::error::{ErrorKind, Role};
use crate::body::expr::{ExprId, ExprKind};
use crate::{AggregateKind, Classes, Fit, Ty, UnaryOp};

const ORDERED: Classes = Classes::all().difference(Classes::ENTITY.union(Classes::AGGREGATE));
const JOINABLE: Classes = Classes::STRING.union(Classes::BINARY);

impl<'a> Lowering<'a> {
    pub(super) fn unary(&mut self, unary: ast::UnaryExpr<'a>) -> ExprId {
        let Some(operator) = UnaryOp::of(unary.operator().kind()) else {
            return self.unresolved(unary.range());
        };
        let first = self.body.exprs.next_id();
        let operand = self.optional_expr(unary.operand());
        let ty = if operator != UnaryOp::Not {
            self.require(operand, Classes::NUMBER, Role::Signed);
            match self.ty(operand) {
                Ty::Unknown => Ty::Unknown,
                ty => self.arithmetic_type(ty, ty),
            }
        } else if self.require(operand, Classes::LOGICAL, Role::Negated) {
            Ty::LOGICAL
        } else {
            Ty::Unknown
        };
        let id = self.push(first, unary.range(), ExprKind::Unary { operator, operand }, ty);
        self.body.exprs[id].constant = match (operator, self.body[operand].constant) {
            (UnaryOp::Plus, number @ Some(Constant::Number(_))) => number,
            (UnaryOp::Minus, Some(Constant::Number(it))) => {
                it.checked_neg().ok().map(Constant::Number)
            }
            (UnaryOp::Not, Some(Constant::Boolean(value))) => Some(Constant::Boolean(!value)),
            _ => None,
        };
        id
    }

    pub(super) fn binary(&mut self, binary: ast::BinaryExpr<'a>) -> ExprId {
        let Some(leftmost) = binary.first() else { return self.unresolved(binary.range()) };
        let first = self.body.exprs.next_id();

        // In `item = attribute`, only the right side tells which enumeration the item is of.
        if let ast::Expr::Name(name) = leftmost
            && let Some((token, second)) = binary.rest().next()
            && let Some(operator) = BinaryOp::of(token.kind()).filter(|it| it.is_comparison())
            && !self.is_shadowed(name.text())
        {
            let right = self.expr(second);
            let expected = match operator {
                In => self.model.element(self.ty(right)),
                _ => self.ty(right).clone(),
            };
            let left = self.expr_expecting(leftmost, &expected);
            return self.operation(first, left, operator, right);
        }
        let mut left = self.expr(leftmost);
        for (token, operand) in binary.rest() {
            let Some(operator) = BinaryOp::of(token.kind()) else { continue };
            let right = match (operator, operand) {
                (In, ast::Expr::Aggregate(_)) => {
                    let expected = Ty::aggregate(AggregateKind::Any, self.ty(left).clone());
                    self.expr_expecting(operand, &expected)
                }
                // These take no notice of what is expected.
                (_, ast::Expr::Literal(_) | ast::Expr::Call(_) | ast::Expr::Qualified(_)) => {
                    self.expr(operand)
                }
                _ => self.expr_expecting(operand, &self.ty(left).clone()),
            };
            left = self.operation(first, left, operator, right);
        }
        self.index_string(left);
        left
    }

    fn operation(
        &mut self,
        first: ExprId,
        left: ExprId,
        operator: BinaryOp,
        right: ExprId,
    ) -> ExprId {
        let ty = self.result_type(left, operator, right);
        let range = self.body[left].range.cover(self.body[right].range);

        let id = self.push(first, range, ExprKind::Binary { operator, left, right }, ty);
        if let (Some(Constant::Number(a)), Some(Constant::Number(b))) =
            (self.body[left].constant, self.body[right].constant)
        {
            self.body.exprs[id].constant =
                operator.arithmetic().and_then(|apply| apply(a, b).ok()).map(Constant::Number);
        }
        if matches!(operator, Multiply | Subtract)
            || operator.is_comparison() && !matches!(operator, Less | Greater)
        {
            self.possible_tests.push((id, self.decl));
        }
        id
    }

    fn result_type(&mut self, left: ExprId, operator: BinaryOp, right: ExprId) -> Ty {
        let operand =
            |this: &mut Self, id, classes| this.require(id, classes, Role::Operand(operator));
        let both = |this: &mut Self, classes| {
            operand(this, left, classes) && operand(this, right, classes)
        };
        match operator {
            And | Or | Xor if !both(self, Classes::LOGICAL) => return Ty::Unknown,
            And | Or | Xor | Equal | NotEqual | InstanceEqual | InstanceNotEqual => {}
            Less | Greater => _ = both(self, ORDERED),
            LessEqual | GreaterEqual => _ = both(self, ORDERED | Classes::AGGREGATE),
            In => _ = operand(self, right, Classes::AGGREGATE),
            Like => _ = both(self, Classes::STRING),
            Add | Subtract | Multiply => return self.additive(left, operator, right),
            Combine if both(self, Classes::ENTITY) => {
                return Ty::any_of([self.ty(left).clone(), self.ty(right).clone()]);
            }
            Divide if both(self, Classes::NUMBER) => return Ty::REAL,
            Div | Mod if both(self, Classes::NUMBER) => return Ty::INTEGER,
            Power if both(self, Classes::NUMBER) => {
                return self.arithmetic_type(self.ty(left), self.ty(right));
            }
            _ => return Ty::Unknown,
        }
        Ty::LOGICAL
    }

    /// `+`, `-` and `*`, which serve numbers, strings and aggregates.
    fn additive(&mut self, left: ExprId, operator: BinaryOp, right: ExprId) -> Ty {
        let model = self.model;
        let (a, b) = (model.classes(self.ty(left)), model.classes(self.ty(right)));
        let (scalars, deciding) = match operator {
            Add => (a & b & (Classes::NUMBER | JOINABLE), a | b),
            Subtract => (a & b & Classes::NUMBER, a),
            _ => (a & b & Classes::NUMBER, a & b),
        };
        if deciding.contains(Classes::AGGREGATE) {
            let is_certain = a == Classes::AGGREGATE || b == Classes::AGGREGATE;
            return if is_certain {
                self.aggregate_operation(left, operator, right)
            } else {
                Ty::Unknown
            };
        }
        if scalars.is_empty() {
            let range = self.body[left].range.cover(self.body[right].range);
            let (left, right) = (self.ty(left).clone(), self.ty(right).clone());
            self.error(range, ErrorKind::CannotCombine { operator, left, right });
        }
        match scalars {
            Classes::NUMBER => self.arithmetic_type(self.ty(left), self.ty(right)),
            Classes::STRING => Ty::STRING,
            Classes::BINARY => Ty::BINARY,
            _ => Ty::Unknown,
        }
    }

    fn aggregate_operation(&mut self, left: ExprId, operator: BinaryOp, right: ExprId) -> Ty {
        let model = self.model;
        let (a, b) = (self.ty(left), self.ty(right));
        // In `row + rows`, the left side is the new element.
        let is_prepended = || {
            let element = model.element(b);
            operator == Add
                && model.classes(&element) == Classes::AGGREGATE
                && model.fit(&model.element(a), &element) == Fit::No
                && model.fit(a, &element) == Fit::Yes
        };
        let (whole, other) =
            if model.classes(a) == Classes::AGGREGATE && !is_prepended() { (a, b) } else { (b, a) };
        let element = model.element(whole);
        // The other operand is one more element, or an aggregate of more elements.
        let is_element = !model.classes(other).contains(Classes::AGGREGATE)
            || operator != Multiply
                && element != Ty::Unknown
                && model.fit(&element, other) == Fit::Yes;
        let added = if is_element { other.clone() } else { model.element(other) };
        if model.fit(&element, &added) == Fit::No
            && (operator != Add || !model.classes(&element).intersects(model.classes(&added)))
        {
            let range = self.body[left].range.cover(self.body[right].range);
            self.error(range, ErrorKind::MixedElements(element, added));
            return Ty::Unknown;
        }
        let kind = match (model.aggregate_kind(whole), model.aggregate_kind(other)) {
            (Some(AggregateKind::Any) | None, Some(kind)) if !is_element => kind,
            (kind, _) => kind.unwrap_or(AggregateKind::Any),
        };
        Ty::aggregate(
            kind,
            if operator == Subtract { element } else { Ty::any_of([element, added]) },
        )
    }

    pub(super) fn arithmetic_type(&self, a: &Ty, b: &Ty) -> Ty {
        match [a, b].map(|it| self.model.shape(it)) {
            [&Ty::INTEGER, &Ty::INTEGER] => Ty::INTEGER,
            [&Ty::REAL, _] | [_, &Ty::REAL] => Ty::REAL,
            _ => Ty::NUMBER,
        }
    }

    pub(super) fn interval(&mut self, interval: ast::IntervalExpr<'a>) -> ExprId {
        let first = self.body.exprs.next_id();
        let mut previous = Ty::Unknown;
        for part in interval.operands() {
            let id = self.expr_expecting(part, &previous);
            self.require(id, ORDERED, Role::IntervalPart);
            previous = self.ty(id).clone();
        }
        let mut operators = interval.node().child_tokens().filter_map(|it| BinaryOp::of(it.kind()));
        let is_open = [(); 2].map(|()| operators.next() == Some(Less));
        self.push(first, interval.range(), ExprKind::Interval { is_open }, Ty::LOGICAL)
    }
}
