//! Bounds and widths that allow no value, as in `LIST [4:3]`, and general types out of place.

use express_syntax::{TextRange, TextSize};

use super::assignment;
use super::context::Context;
use crate::body::{Bounds, Constant, ExprId, TypeKind, WrittenType};
use crate::model::AggregateKind;
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, ty: &WrittenType) {
    match ty.kind {
        TypeKind::Generic { is_entity: true, .. } => general(cx, ty, "GENERIC_ENTITY"),
        TypeKind::Generic { .. } => general(cx, ty, "GENERIC"),
        TypeKind::Aggregate { kind: AggregateKind::Any, .. } => general(cx, ty, "AGGREGATE"),
        TypeKind::Aggregate { kind, bounds: written, .. } => bounds(cx, ty, kind, written),
        TypeKind::Simple { width: Some(written), .. } => width(cx, written),
        _ => {}
    }
}

fn keyword_range(ty: &WrittenType, keyword: &str) -> TextRange {
    TextRange::at(ty.range.start(), TextSize::of(keyword))
}

fn general(cx: &mut Context<'_, '_>, ty: &WrittenType, keyword: &str) {
    if !ty.place.may_be_general() {
        let range = keyword_range(ty, keyword);
        cx.report(Rule::MisplacedType, range, msg!(misplaced_type, keyword = cx.body.text(range)));
    }
}

fn width(cx: &mut Context<'_, '_>, width: ExprId) {
    assignment::integer(cx, width, || msg!(role_width));
    let value = cx.body[width].constant;
    if value == Some(Constant::Indeterminate)
        || matches!(value.and_then(Constant::integer), Some(..=0))
    {
        cx.report_expr(Rule::InvalidBounds, width, msg!(width_not_positive));
    }
}

fn bounds(cx: &mut Context<'_, '_>, ty: &WrittenType, kind: AggregateKind, bounds: Option<Bounds>) {
    let is_sized_array = kind == AggregateKind::Array && !ty.place.may_be_general();
    let Some(Bounds { lower, upper, range }) = bounds else {
        if is_sized_array {
            cx.report(
                Rule::InvalidBounds,
                keyword_range(ty, kind.keyword()),
                msg!(array_needs_bounds),
            );
        }
        return;
    };
    for bound in [lower, upper] {
        assignment::integer(cx, bound, || msg!(role_bound));
    }
    let (lower, upper) = (cx.body[lower].constant, cx.body[upper].constant);
    let fault = match (lower.and_then(Constant::integer), upper.and_then(Constant::integer)) {
        _ if lower == Some(Constant::Indeterminate) => msg!(lower_bound_open),
        _ if upper == Some(Constant::Indeterminate) && is_sized_array => msg!(array_bound_open),
        (Some(..0), _) if kind != AggregateKind::Array => {
            msg!(negative_size, kind = kind.keyword())
        }
        (Some(lower), Some(upper)) if lower > upper => msg!(bounds_reversed, lower, upper),
        _ => return,
    };
    cx.report(Rule::InvalidBounds, range, fault);
}

#[cfg(test)]
mod tests;
