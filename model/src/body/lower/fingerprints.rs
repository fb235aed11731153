//! A hash of each expression, by which lints find code that was copied.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::Lowering;
use crate::body::expr::{Callee, ExprId, ExprKind};
use crate::body::index::LocalKind;

impl Lowering<'_> {
    /// The fingerprint of the next expression, whose operands are all those from `first` on.
    pub(super) fn fingerprint(&self, first: ExprId, kind: ExprKind) -> u64 {
        let (exprs, id) = (&self.body.exprs, self.body.exprs.next_id());
        let hasher = &mut FxHasher::default();
        std::mem::discriminant(&kind).hash(hasher);
        match kind {
            // What has no known meaning is like no other expression.
            ExprKind::Unresolved
            | ExprKind::OversizedNumber { .. }
            | ExprKind::Attribute { name_id: None, .. }
            | ExprKind::Group { entity: None, .. }
            | ExprKind::Call { callee: Callee::Unresolved, .. } => (id, u64::MAX).hash(hasher),
            ExprKind::Literal(value) => value.hash(hasher),
            // A QUERY's variable counts by its depth, so that it equals that of a copy of the QUERY.
            ExprKind::Variable { id, .. } if self.body[id].kind == LocalKind::QueryVariable => {
                self.scope.iter().rposition(|it| it.variable == id).hash(hasher)
            }
            ExprKind::Variable { id, .. } => id.hash(hasher),
            ExprKind::Constant(decl)
            | ExprKind::Population(decl)
            | ExprKind::Group { entity: Some(decl), .. } => decl.hash(hasher),
            ExprKind::EnumItem(enumeration, position) => (enumeration, position).hash(hasher),
            ExprKind::AmbiguousEnumItem(name) => name.hash(hasher),
            ExprKind::Attribute { base, name_id: Some(name), .. } => {
                name.hash(hasher);
                // `SELF.x` is the same as `x`.
                if base.is_some_and(|it| exprs[it].kind == ExprKind::SelfValue) {
                    return hasher.finish();
                }
            }
            ExprKind::Unary { operator, .. } => operator.hash(hasher),
            // The right side may have been lowered first.
            ExprKind::Binary { operator, left, right } => (operator, left < right).hash(hasher),
            ExprKind::Interval { is_open } => is_open.hash(hasher),
            ExprKind::Call { callee, .. } => callee.hash(hasher),
            ExprKind::SelfValue
            | ExprKind::Index { .. }
            | ExprKind::Aggregate
            | ExprKind::Repetition { .. }
            | ExprKind::Query { .. } => {}
        }
        for operand in exprs.outermost_backward(first..id) {
            exprs[operand].fingerprint.hash(hasher);
        }
        hasher.finish()
    }
}
