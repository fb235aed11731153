//! What a condition says about one value, in a form in which two can be held against each other.

use crate::body::{Constant, ExprId, ExprKind};
use crate::facts::Facts;
use crate::model::BinaryOp::{self, *};
use crate::model::{Classes, Number, Ty, UnaryOp};

/// Above this, a double does not tell neighbouring integers apart.
const LARGEST_EXACT: f64 = (1u64 << 52) as f64;

/// The numbers from `low` to `high`, with both.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Span {
    pub(super) low: f64,
    pub(super) high: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Claim {
    Within(Span),
    /// Of a number, that it is any but this one.
    Beside(f64),
    Is(Constant),
    IsNot(Constant),
}

/// The fingerprint of a value, or those of two whose difference is meant.
pub(super) type Subject = (u64, u64);

impl Span {
    pub(super) const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub(super) fn and(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    pub(super) fn is_empty(self) -> bool {
        self.low > self.high
    }

    /// The values for which `value operator limit` holds, if they are one span.
    fn of(operator: BinaryOp, limit: f64, is_integer: bool) -> Option<Self> {
        let span = match operator {
            Equal | InstanceEqual => Self { low: limit, high: limit },
            Less => Self { high: limit.next_down(), ..Self::ALL },
            LessEqual => Self { high: limit, ..Self::ALL },
            Greater => Self { low: limit.next_up(), ..Self::ALL },
            GreaterEqual => Self { low: limit, ..Self::ALL },
            _ => return None,
        };
        Some(if is_integer { Self { low: span.low.ceil(), high: span.high.floor() } } else { span })
    }

    /// The values that an interval allows its middle part.
    pub(super) fn of_interval(body: &Facts<'_>, id: ExprId) -> Option<(ExprId, Self)> {
        let ExprKind::Interval { is_open } = body[id].kind else { return None };
        let [low, value, high] = body.exprs.operands(id)[..] else { return None };
        let end = |limit: ExprId, operator| {
            let limit = body[limit].constant.and_then(exact_number);
            limit
                .and_then(|it| Self::of(operator, it, is_integer(body, value)))
                .unwrap_or(Self::ALL)
        };
        let above = end(low, if is_open[0] { Greater } else { GreaterEqual });
        Some((value, above.and(end(high, if is_open[1] { Less } else { LessEqual }))))
    }
}

impl Claim {
    /// What must hold for the condition to have the value `truth`.
    pub(super) fn of(body: &Facts<'_>, id: ExprId, truth: bool) -> (Subject, Self) {
        let about = |value: ExprId| (body[value].fingerprint, 0);
        let claim = match body[id].kind {
            ExprKind::Unary { operator: UnaryOp::Not, operand } => {
                Some(Self::of(body, operand, !truth))
            }
            ExprKind::Interval { .. } if truth => {
                Span::of_interval(body, id).map(|(value, span)| (about(value), Self::Within(span)))
            }
            ExprKind::Binary { .. } => Self::against_constant(body, id, truth)
                .map(|(value, claim)| (about(value), claim))
                .or_else(|| Self::between_values(body, id, truth)),
            _ => None,
        };
        claim.unwrap_or((about(id), Self::Is(Constant::Boolean(truth))))
    }

    /// For a comparison with a constant, the other side and what is said of it.
    pub(super) fn against_constant(
        body: &Facts<'_>,
        id: ExprId,
        truth: bool,
    ) -> Option<(ExprId, Self)> {
        let (left, operator, right) = comparison(body, id, truth)?;
        let (value, operator, constant) = match (body[left].constant, body[right].constant) {
            (_, Some(constant)) => (left, operator, constant),
            (Some(constant), None) => (right, operator.mirrored(), constant),
            (None, None) => return None,
        };
        let claim = match (constant, operator) {
            (Constant::Indeterminate, _) => return None,
            (Constant::Number(_), _) => {
                Self::of_number(operator, exact_number(constant)?, is_integer(body, value))
            }
            (_, Equal | InstanceEqual) => Self::Is(constant),
            (_, NotEqual | InstanceNotEqual) => Self::IsNot(constant),
            _ => return None,
        };
        Some((value, claim))
    }

    fn between_values(body: &Facts<'_>, id: ExprId, truth: bool) -> Option<(Subject, Self)> {
        let (left, operator, right) = comparison(body, id, truth)?;
        // Equal instances need not be the same, and two sets need not be in any order.
        let is_ordered = !matches!(operator, InstanceEqual | InstanceNotEqual)
            && !body.model.classes(&body[left].ty).contains(Classes::AGGREGATE);
        let (a, b) = (body[left].fingerprint, body[right].fingerprint);
        let operator = if a < b { operator } else { operator.mirrored() };
        is_ordered.then(|| ((a.min(b), a.max(b)), Self::of_number(operator, 0.0, false)))
    }

    fn of_number(operator: BinaryOp, limit: f64, is_integer: bool) -> Self {
        Span::of(operator, limit, is_integer).map_or(Self::Beside(limit), Self::Within)
    }

    pub(super) fn contradicts(self, other: Self) -> bool {
        match (self, other) {
            (Self::Within(a), Self::Within(b)) => a.and(b).is_empty(),
            (Self::Within(span), Self::Beside(it)) | (Self::Beside(it), Self::Within(span)) => {
                span == Span { low: it, high: it }
            }
            (Self::Is(a), Self::Is(b)) => a != b,
            (Self::Is(a), Self::IsNot(b)) | (Self::IsNot(a), Self::Is(b)) => a == b,
            _ => false,
        }
    }
}

/// The comparison that holds when this one has the value `truth`.
fn comparison(body: &Facts<'_>, id: ExprId, truth: bool) -> Option<(ExprId, BinaryOp, ExprId)> {
    let ExprKind::Binary { operator, left, right } = body[id].kind else { return None };
    let opposite = operator.negated()?;
    Some((left, if truth { operator } else { opposite }, right))
}

fn exact_number(constant: Constant) -> Option<f64> {
    constant.number().map(Number::real).filter(|it| it.abs() < LARGEST_EXACT)
}

fn is_integer(body: &Facts<'_>, value: ExprId) -> bool {
    matches!(*body.model.shape(&body[value].ty), Ty::INTEGER)
}
