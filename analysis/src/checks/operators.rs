//! Operators and their operands.

use express_syntax::SyntaxKind::{self, *};
use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, Token};

use super::Checker;
use crate::Rule;
use crate::model::{AggregateKind, Classes, Def, Fit, Ty};

const ORDERED: Classes = Classes::all().difference(Classes::ENTITY.union(Classes::AGGREGATE));
const JOINABLE: Classes = Classes::STRING.union(Classes::BINARY);

struct Operand {
    ty: Ty,
    range: TextRange,
}

impl<'a> Checker<'a> {
    pub(super) fn unary(&mut self, unary: ast::UnaryExpr<'a>) -> Ty {
        let Some(operand) = unary.operand() else { return Ty::Unknown };
        if matches!(
            operand,
            ast::Expr::Unary(_)
                | ast::Expr::Interval(_)
                | ast::Expr::Query(_)
                | ast::Expr::Aggregate(_)
        ) {
            let message =
                format!("the grammar wants this in brackets after `{}`", unary.operator().text());
            self.report(Rule::NonstandardSyntax, operand.range(), message)
                .replace_with(&format!("({})", operand.node()), true);
        }
        if unary.operator().kind() != NotKw {
            let ty = self.expect(operand, Classes::NUMBER, "the operand of a sign");
            return if ty == Ty::Unknown { ty } else { self.arithmetic_type(&ty, &ty) };
        }
        let reported = self.report.findings.len();
        let ty = self.expr(operand);
        if self.check_class(&ty, operand.range(), Classes::LOGICAL, "the operand of `NOT`") {
            return Ty::LOGICAL;
        }
        self.explain_precedence(reported, "NOT");
        Ty::Unknown
    }

    fn explain_precedence(&mut self, reported: usize, operator: &str) {
        if let Some(finding) = self.report.findings[reported..].last_mut() {
            finding.help(format!(
                "`{operator}` binds tighter than a comparison or `IN`, so those need brackets"
            ));
        }
    }

    pub(super) fn binary(&mut self, binary: ast::BinaryExpr<'a>) -> Ty {
        let Some(first) = binary.first() else { return Ty::Unknown };
        self.strings_in_operation(binary);
        let mut rest = binary.rest().peekable();
        // In `item = attribute`, only the right side tells which enumeration the item is of.
        if let (ast::Expr::Name(name), Some(&(operator, second))) = (first, rest.peek())
            && is_comparison(operator.kind())
            && !self.is_shadowed(name.text())
        {
            let right = Operand { ty: self.expr(second), range: second.range() };
            let expected = if operator.kind() == InKw {
                self.model.element(&right.ty)
            } else {
                right.ty.clone()
            };
            let left = Operand { ty: self.expr_expecting(first, &expected), range: first.range() };
            return self.apply(&left, operator, &right);
        }
        let mut left = Operand { ty: self.expr(first), range: first.range() };
        for (operator, operand) in rest {
            let expected = match operator.kind() {
                InKw if matches!(operand, ast::Expr::Aggregate(_)) => {
                    &Ty::aggregate(AggregateKind::Any, left.ty.clone())
                }
                _ => &left.ty,
            };
            let right =
                Operand { ty: self.expr_expecting(operand, expected), range: operand.range() };
            left = Operand {
                ty: self.apply(&left, operator, &right),
                range: left.range.cover(right.range),
            };
        }
        left.ty
    }

    fn apply(&mut self, left: &Operand, operator: Token<'a>, right: &Operand) -> Ty {
        let kind = operator.kind();
        let both = |this: &mut Self, classes| {
            [left, right].into_iter().all(|it| this.check_operand(it, kind, classes))
        };
        match kind {
            AndKw | OrKw | XorKw => {
                let reported = self.report.findings.len();
                if !both(self, Classes::LOGICAL) {
                    self.explain_precedence(reported, kind.text().unwrap_or_default());
                    return Ty::Unknown;
                }
            }
            Equal | NotEqual | InstanceEqual | InstanceNotEqual => {
                self.check_comparable(&left.ty, &right.ty, left.range.cover(right.range))
            }
            Less | Greater | LessEqual | GreaterEqual => {
                let subsets = if matches!(kind, Less | Greater) {
                    Classes::empty()
                } else {
                    Classes::AGGREGATE
                };
                if both(self, ORDERED | subsets) {
                    self.check_comparable(&left.ty, &right.ty, left.range.cover(right.range));
                }
            }
            InKw if self.check_operand(right, kind, Classes::AGGREGATE) => {
                self.check_comparable(
                    &left.ty,
                    &self.model.element(&right.ty),
                    left.range.cover(right.range),
                );
            }
            InKw => {}
            LikeKw => _ = both(self, Classes::STRING),
            Plus | Minus | Star => return self.additive(left, operator, right),
            DoublePipe if both(self, Classes::ENTITY) => {
                return Ty::any_of([left.ty.clone(), right.ty.clone()]);
            }
            Slash if both(self, Classes::NUMBER) => return Ty::REAL,
            DivKw | ModKw if both(self, Classes::NUMBER) => return Ty::INTEGER,
            DoubleStar if both(self, Classes::NUMBER) => {
                return self.arithmetic_type(&left.ty, &right.ty);
            }
            _ => return Ty::Unknown,
        }
        Ty::LOGICAL
    }

    fn check_operand(&mut self, operand: &Operand, operator: SyntaxKind, classes: Classes) -> bool {
        self.model.classes(&operand.ty).intersects(classes) || {
            let role = format!("an operand of `{}`", operator.text().unwrap_or_default());
            self.check_class(&operand.ty, operand.range, classes, &role)
        }
    }

    /// `+`, `-` and `*`, which serve numbers, strings and aggregates.
    fn additive(&mut self, left: &Operand, operator: Token<'a>, right: &Operand) -> Ty {
        let (model, kind) = (self.model, operator.kind());
        let (a, b) = (model.classes(&left.ty), model.classes(&right.ty));
        let scalars =
            a & b & if kind == Plus { Classes::NUMBER | JOINABLE } else { Classes::NUMBER };
        let may_be_aggregate = match kind {
            Plus => a | b,
            Minus => a,
            _ => a & b,
        }
        .contains(Classes::AGGREGATE);
        match scalars {
            _ if may_be_aggregate && (a == Classes::AGGREGATE || b == Classes::AGGREGATE) => {
                self.aggregate_operation(left, kind, right)
            }
            _ if may_be_aggregate => Ty::Unknown,
            Classes::NUMBER => self.arithmetic_type(&left.ty, &right.ty),
            Classes::STRING => Ty::STRING,
            Classes::BINARY => Ty::BINARY,
            _ if scalars.is_empty() => {
                let message = format!(
                    "`{}` cannot combine {} with {}",
                    operator.text(),
                    self.show(&left.ty),
                    self.show(&right.ty)
                );
                self.report(Rule::TypeMismatch, left.range.cover(right.range), message);
                Ty::Unknown
            }
            _ => Ty::Unknown,
        }
    }

    fn aggregate_operation(&mut self, left: &Operand, operator: SyntaxKind, right: &Operand) -> Ty {
        let model = self.model;
        let (whole, other) = if model.classes(&left.ty) == Classes::AGGREGATE {
            (left, right)
        } else {
            (right, left)
        };
        let element = model.element(&whole.ty);
        // The other operand is one more element, or an aggregate of more elements.
        let is_aggregate = model.classes(&other.ty).contains(Classes::AGGREGATE);
        let is_element = !is_aggregate
            || operator != Star
                && element != Ty::Unknown
                && model.fit(&element, &other.ty) == Fit::Yes;
        let added = if is_element { other.ty.clone() } else { model.element(&other.ty) };
        let fit = model.fit(&element, &added);
        if fit == Fit::No
            && (operator != Plus || !model.classes(&element).intersects(model.classes(&added)))
        {
            let message = format!(
                "the elements here are {} on one side and {} on the other",
                self.show(&element),
                self.show(&added)
            );
            self.report(Rule::DoubtfulType, left.range.cover(right.range), message);
            return Ty::Unknown;
        }
        let kind = match (model.aggregate_kind(&whole.ty), model.aggregate_kind(&other.ty)) {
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

    pub(super) fn interval(&mut self, interval: ast::IntervalExpr<'a>) -> Ty {
        let mut previous = Ty::Unknown;
        for operand in interval.operands() {
            let ty = self.expr_expecting(operand, &previous);
            let is_sound = self.check_class(&ty, operand.range(), ORDERED, "a part of an interval");
            let reported = self.report.findings.len();
            if is_sound {
                self.check_comparable(&previous, &ty, operand.range());
            }
            previous =
                if is_sound && reported == self.report.findings.len() { ty } else { Ty::Unknown };
        }
        Ty::LOGICAL
    }

    pub(super) fn check_comparable(&mut self, a: &Ty, b: &Ty, range: TextRange) {
        let model = self.model;
        let fit = model.fit(a, b);
        if fit == Fit::Yes {
            return;
        }
        let (shown_a, shown_b) = (self.show(a), self.show(b));
        if let Some((a, b)) = model.enumeration(a).zip(model.enumeration(b)) {
            self.report(
                Rule::UnrelatedEnumeration,
                range,
                format!("{shown_a} is compared with an item of the unrelated {shown_b}"),
            )
            .see(Def::Decl(a), "one enumeration")
            .see(Def::Decl(b), "the other");
        } else if model.classes(a).intersects(model.classes(b)) {
            self.report(
                Rule::DoubtfulType,
                range,
                format!("no value is both {shown_a} and {shown_b}, so the two are never equal"),
            );
        } else {
            self.report(
                Rule::TypeMismatch,
                range,
                format!("{shown_a} cannot be compared with {shown_b}"),
            );
        }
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
