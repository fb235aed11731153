//! Finds the forms in which a global rule says something of each instance, so that a violation can
//! name the instances at fault.

use express_model::body::{Body, ExprId, ExprKind};
use express_model::{BinaryOp, BuiltIn, Number};

use crate::program::code::{Node, Op, Query};
use crate::program::{Clause, Each, Filter};

/// `condition` is the compiled form of the expression `id`.
pub(super) fn clause(body: &Body, id: ExprId, condition: Node) -> Box<Clause> {
    Box::new(Clause { each: each(body, id, &condition), condition })
}

fn each(body: &Body, id: ExprId, condition: &Node) -> Option<Each> {
    let each = |query: &Query, finds_faults| Each {
        source: query.source.clone(),
        filter: Some(Filter {
            variable: query.variable,
            condition: query.condition.clone(),
            finds_faults,
        }),
    };
    if let Some(faulty) = said_to_be_empty(condition) {
        return Some(match &faulty.plain().op {
            Op::Count { query, .. } | Op::Query(query) => each(query, true),
            _ => Each { source: faulty.clone(), filter: None },
        });
    }
    if let Op::Compare(BinaryOp::Equal, sides) = &condition.op
        && counts_all_of_its_source(body, id)
        && let Some(Op::Count { query, .. }) =
            sides.iter().map(|it| &it.plain().op).find(|it| matches!(it, Op::Count { .. }))
    {
        return Some(each(query, false));
    }
    None
}

/// The `x` of `SIZEOF(x) = 0`, `NOT (SIZEOF(x) > 0)`, `x = []` and their like. It may be a count.
fn said_to_be_empty(condition: &Node) -> Option<&Node> {
    use BinaryOp::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
    let (is_negated, condition) = match &condition.op {
        Op::Not(operand) => (true, &**operand),
        _ => (false, condition),
    };
    let Op::Compare(operator, sides) = &condition.op else { return None };
    let is_mirrored = matches!(operator, Equal | NotEqual) && matches!(sides[0].op, Op::Number(_));
    let (size, other) =
        (sides[usize::from(is_mirrored)].plain(), &sides[usize::from(!is_mirrored)]);
    let limit = match &other.op {
        &Op::Number(Number::Integer(limit)) => limit,
        Op::Aggregate(elements) if elements.is_empty() && *operator == Equal && !is_negated => {
            return matches!(size.op, Op::Query(_)).then_some(size);
        }
        _ => return None,
    };
    let means_none = matches!(
        (is_negated, operator, limit),
        (false, Equal | LessEqual, 0)
            | (false, Less, 1)
            | (true, NotEqual | Greater, 0)
            | (true, GreaterEqual, 1)
    );
    match &size.op {
        Op::Count { .. } if means_none => Some(size),
        Op::BuiltIn(BuiltIn::Sizeof, arguments) if means_none => arguments.first(),
        _ => None,
    }
}

/// Whether it is `SIZEOF(QUERY(x <* all | …)) = SIZEOF(all)`, in either order.
fn counts_all_of_its_source(body: &Body, id: ExprId) -> bool {
    let ExprKind::Binary { left, right, .. } = body[id].kind else { return false };
    let counted = |side: ExprId| {
        body.exprs.only_operand(side).filter(|_| body[side].built_in() == Some(BuiltIn::Sizeof))
    };
    let chooses_from = |query: ExprId, all| {
        matches!(body[query].kind, ExprKind::Query { source, .. } if body.exprs.are_same(source, all))
            && !matches!(body[all].kind, ExprKind::Query { .. })
    };
    counted(left).zip(counted(right)).is_some_and(|(a, b)| chooses_from(a, b) || chooses_from(b, a))
}
