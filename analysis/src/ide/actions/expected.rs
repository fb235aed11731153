//! The type that each value should have, going by its place.

use express_syntax::TextRange;

use super::Offers;
use crate::body::{ExprId, ExprKind, Stmt, StmtKind};
use crate::model::BinaryOp::*;
use crate::model::Ty;

pub(super) struct Expectation {
    pub(super) value: ExprId,
    /// Inside any aggregates.
    pub(super) ty: Ty,
    /// What a finding about the value would cover.
    pub(super) subject: TextRange,
}

impl Offers<'_, '_> {
    /// Those that are asked about. The elements of an aggregate initializer count one by one.
    pub(super) fn expectations(&self) -> Vec<Expectation> {
        let (body, mut found) = (self.facts, Vec::new());
        let mut expect = |value: ExprId, ty: &Ty, subject: TextRange| {
            if !self.is_asked_about(subject) {
                return;
            }
            let values = match body[value].kind {
                ExprKind::Aggregate => body.exprs.operands(value).to_vec(),
                _ => vec![value],
            };
            let ty = self.held_by(ty);
            found.extend(values.into_iter().map(|value| Expectation {
                value,
                ty: ty.clone(),
                subject,
            }));
        };
        for transfer in &body.transfers {
            expect(transfer.value, &transfer.declared, body[transfer.value].range);
        }
        for (_, expr) in body.exprs.iter() {
            if let ExprKind::Binary { operator, left, right } = expr.kind
                && matches!(
                    operator,
                    Equal
                        | NotEqual
                        | InstanceEqual
                        | InstanceNotEqual
                        | Less
                        | Greater
                        | LessEqual
                        | GreaterEqual
                        | In
                )
            {
                expect(right, &body[left].ty, expr.bare_range);
                expect(left, &body[right].ty, expr.bare_range);
            }
        }
        for algorithm in &body.algorithms {
            Stmt::walk(&algorithm.statements, &mut |statement, _| {
                if let StmtKind::Case { selector, arms } = &statement.kind {
                    for &label in arms.iter().flat_map(|arm| &arm.labels) {
                        expect(label, &body[*selector].ty, body[label].range);
                    }
                }
            });
        }
        found
    }

    /// The type itself, or that of its elements if it is an aggregate.
    pub(super) fn held_by(&self, ty: &Ty) -> Ty {
        match self.model.shape(ty) {
            aggregate @ Ty::Aggregate(_) => aggregate.innermost().clone(),
            _ => ty.clone(),
        }
    }
}
