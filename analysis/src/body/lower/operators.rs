//! Operators, and the types of their results.

use express_syntax::SyntaxKind::{self, *};
use express_syntax::ast::{self, AstNode};

use super::Lowering;
use super::expressions::mark;
use crate::body::constant::Constant;
use crate::body::expr::{ExprId, ExprKind};
use crate::model::{AggregateKind, Classes, Fit, Ty};
use crate::{Rule, msg};

const ORDERED: Classes = Classes::all().difference(Classes::ENTITY.union(Classes::AGGREGATE));
const JOINABLE: Classes = Classes::STRING.union(Classes::BINARY);

impl<'a> Lowering<'a> {
    pub(super) fn unary(&mut self, unary: ast::UnaryExpr<'a>) -> ExprId {
        let (first, operator) = (self.body.exprs.next_id(), unary.operator().kind());
        let operand = self.optional_expr(unary.operand());
        let ty = if operator != NotKw {
            self.require(operand, Classes::NUMBER, || msg!(role_signed));
            match self.ty(operand) {
                Ty::Unknown => Ty::Unknown,
                ty => self.arithmetic_type(ty, ty),
            }
        } else if self.require(operand, Classes::LOGICAL, || msg!(role_negated)) {
            Ty::LOGICAL
        } else {
            self.explain_precedence(operator);
            Ty::Unknown
        };
        let id = self.push(
            first,
            unary.range(),
            ExprKind::Unary { operator, operand },
            ty,
            mark(operator),
        );
        self.body.exprs[id].constant = match self.body[operand].constant {
            Some(Constant::Number(number)) => number.signed(operator).map(Constant::Number),
            Some(Constant::Boolean(value)) if operator == NotKw => Some(Constant::Boolean(!value)),
            _ => None,
        };
        id
    }

    fn explain_precedence(&mut self, operator: SyntaxKind) {
        if let Some(finding) = self.findings.last_mut() {
            finding.help(msg!(help_precedence, operator = operator.text().unwrap_or_default()));
        }
    }

    pub(super) fn binary(&mut self, binary: ast::BinaryExpr<'a>) -> ExprId {
        let Some((leftmost, rest)) = binary.split() else { return self.unresolved(binary.range()) };
        let first = self.body.exprs.next_id();
        // In `item = attribute`, only the right side tells which enumeration the item is of.
        if let ast::Expr::Name(name) = leftmost
            && let Some((operator, second)) = rest.clone().next()
            && is_comparison(operator.kind())
            && !self.is_shadowed(name.text())
        {
            let right = self.expr(second);
            let expected = match operator.kind() {
                InKw => self.model.element(self.ty(right)),
                _ => self.ty(right).clone(),
            };
            let left = self.expr_expecting(leftmost, &expected);
            return self.operation(first, left, operator.kind(), right);
        }
        let mut left = self.expr(leftmost);
        for (operator, operand) in rest {
            let right = match (operator.kind(), operand) {
                (InKw, ast::Expr::Aggregate(_)) => {
                    let expected = Ty::aggregate(AggregateKind::Any, self.ty(left).clone());
                    self.expr_expecting(operand, &expected)
                }
                // These take no notice of what is expected.
                (_, ast::Expr::Literal(_) | ast::Expr::Call(_) | ast::Expr::Qualified(_)) => {
                    self.expr(operand)
                }
                _ => self.expr_expecting(operand, &self.ty(left).clone()),
            };
            left = self.operation(first, left, operator.kind(), right);
        }
        self.index_string(left);
        left
    }

    fn operation(
        &mut self,
        first: ExprId,
        left: ExprId,
        operator: SyntaxKind,
        right: ExprId,
    ) -> ExprId {
        let ty = self.result_type(left, operator, right);
        let range = self.body[left].range.cover(self.body[right].range);
        // The right side may have been lowered first.
        let mark = mark((operator, left < right));
        let id = self.push(first, range, ExprKind::Binary { operator, left, right }, ty, mark);
        if let (Some(Constant::Number(a)), Some(Constant::Number(b))) =
            (self.body[left].constant, self.body[right].constant)
        {
            self.body.exprs[id].constant = a.apply(operator, b).map(Constant::Number);
        }
        if matches!(operator, Star | Minus)
            || is_comparison(operator) && !matches!(operator, Less | Greater)
        {
            self.tests.push((id, self.decl));
        }
        id
    }

    fn result_type(&mut self, left: ExprId, operator: SyntaxKind, right: ExprId) -> Ty {
        let operand = |this: &mut Self, id, classes| {
            this.require(id, classes, || {
                msg!(role_operand, operator = operator.text().unwrap_or_default())
            })
        };
        let both = |this: &mut Self, classes| {
            operand(this, left, classes) && operand(this, right, classes)
        };
        match operator {
            AndKw | OrKw | XorKw if !both(self, Classes::LOGICAL) => {
                self.explain_precedence(operator);
                return Ty::Unknown;
            }
            AndKw | OrKw | XorKw | Equal | NotEqual | InstanceEqual | InstanceNotEqual => {}
            Less | Greater => _ = both(self, ORDERED),
            LessEqual | GreaterEqual => _ = both(self, ORDERED | Classes::AGGREGATE),
            InKw => _ = operand(self, right, Classes::AGGREGATE),
            LikeKw => _ = both(self, Classes::STRING),
            Plus | Minus | Star => return self.additive(left, operator, right),
            DoublePipe if both(self, Classes::ENTITY) => {
                return Ty::any_of([self.ty(left).clone(), self.ty(right).clone()]);
            }
            Slash if both(self, Classes::NUMBER) => return Ty::REAL,
            DivKw | ModKw if both(self, Classes::NUMBER) => return Ty::INTEGER,
            DoubleStar if both(self, Classes::NUMBER) => {
                return self.arithmetic_type(self.ty(left), self.ty(right));
            }
            _ => return Ty::Unknown,
        }
        Ty::LOGICAL
    }

    /// `+`, `-` and `*`, which serve numbers, strings and aggregates.
    fn additive(&mut self, left: ExprId, operator: SyntaxKind, right: ExprId) -> Ty {
        let model = self.model;
        let (a, b) = (model.classes(self.ty(left)), model.classes(self.ty(right)));
        let (scalars, deciding) = match operator {
            Plus => (a & b & (Classes::NUMBER | JOINABLE), a | b),
            Minus => (a & b & Classes::NUMBER, a),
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
            let message = msg!(
                cannot_combine,
                operator = operator.text().unwrap_or_default(),
                left = model.display(self.ty(left)),
                right = model.display(self.ty(right)),
            );
            self.report(
                Rule::TypeMismatch,
                self.body[left].range.cover(self.body[right].range),
                message,
            );
        }
        match scalars {
            Classes::NUMBER => self.arithmetic_type(self.ty(left), self.ty(right)),
            Classes::STRING => Ty::STRING,
            Classes::BINARY => Ty::BINARY,
            _ => Ty::Unknown,
        }
    }

    fn aggregate_operation(&mut self, left: ExprId, operator: SyntaxKind, right: ExprId) -> Ty {
        let model = self.model;
        let (a, b) = (self.ty(left), self.ty(right));
        // In `row + rows`, the left side is the new element.
        let is_prepended = || {
            let element = model.element(b);
            operator == Plus
                && model.classes(&element) == Classes::AGGREGATE
                && model.fit(&model.element(a), &element) == Fit::No
                && model.fit(a, &element) == Fit::Yes
        };
        let (whole, other) =
            if model.classes(a) == Classes::AGGREGATE && !is_prepended() { (a, b) } else { (b, a) };
        let element = model.element(whole);
        // The other operand is one more element, or an aggregate of more elements.
        let is_element = !model.classes(other).contains(Classes::AGGREGATE)
            || operator != Star && element != Ty::Unknown && model.fit(&element, other) == Fit::Yes;
        let added = if is_element { other.clone() } else { model.element(other) };
        if model.fit(&element, &added) == Fit::No
            && (operator != Plus || !model.classes(&element).intersects(model.classes(&added)))
        {
            let message =
                msg!(mixed_elements, one = model.display(&element), other = model.display(&added));
            self.report(
                Rule::DoubtfulType,
                self.body[left].range.cover(self.body[right].range),
                message,
            );
            return Ty::Unknown;
        }
        let kind = match (model.aggregate_kind(whole), model.aggregate_kind(other)) {
            (Some(AggregateKind::Any) | None, Some(kind)) if !is_element => kind,
            (kind, _) => kind.unwrap_or(AggregateKind::Any),
        };
        Ty::aggregate(kind, if operator == Minus { element } else { Ty::any_of([element, added]) })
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
            self.require(id, ORDERED, || msg!(role_interval_part));
            previous = self.ty(id).clone();
        }
        let mut operators =
            interval.node().child_tokens().filter(|it| matches!(it.kind(), Less | LessEqual));
        let is_open = [(); 2].map(|()| operators.next().is_some_and(|it| it.kind() == Less));
        self.push(
            first,
            interval.range(),
            ExprKind::Interval { is_open },
            Ty::LOGICAL,
            mark(is_open),
        )
    }
}

fn is_comparison(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        Equal
            | NotEqual
            | Less
            | LessEqual
            | Greater
            | GreaterEqual
            | InstanceEqual
            | InstanceNotEqual
            | InKw
    )
}

#[cfg(test)]
mod tests;
