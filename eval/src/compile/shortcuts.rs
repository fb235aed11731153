//! Rewrites code so that it gives the same value with less work. Each rewrite goes by the form of the
//! code alone, and never by a name.

use express_model::body::ExprId;
use express_model::{BinaryOp, BuiltIn, Classes, Number};

use super::{Compiler, Frame};
use crate::program::code::{Local, MOST_KEYS, Node, Op, Remembered};

/// Orders the operands of AND or OR, so that the costly ones are often not needed.
pub(super) fn cheapest_first(operands: &mut [Node]) {
    operands.sort_by_cached_key(|operand| {
        let mut cost = 0;
        operand.walk(&mut |it| {
            cost = cost.max(match it.op {
                Op::Call(..) => 2,
                Op::Query(_) | Op::Count { .. } | Op::BuiltIn(BuiltIn::Usedin, _) => 1,
                _ => 0,
            });
        });
        cost
    });
}

/// A count that is compared with a number need not go on once it has passed that number.
pub(super) fn count_only_enough([left, right]: &mut [Node; 2]) {
    let stop = |count: &mut Node, other: &Node| {
        let count =
            if let Op::Remembered(it) = &mut count.op { &mut it.node.op } else { &mut count.op };
        if let (Op::Count { enough, .. }, &Op::Number(Number::Integer(limit))) = (count, &other.op)
        {
            *enough = usize::try_from(limit).unwrap_or(0).saturating_add(1);
        }
    };
    stop(left, right);
    stop(right, left);
}

/// Lets `s := s + x` add to the aggregate that `s` holds, where it would otherwise copy it.
pub(super) fn grow_in_place(target: &Node, mut value: &mut Node) {
    let Op::Local(variable) = target.op else { return };
    let mut reads = 0;
    value.walk(&mut |it| reads += usize::from(matches!(it.op, Op::Local(it) if it == variable)));
    while let Op::Combine(BinaryOp::Add | BinaryOp::Subtract, ..) = value.op {
        let Op::Combine(_, operands, _) = &mut value.op else { return };
        value = &mut operands[0];
    }
    if reads == 1 && matches!(value.op, Op::Local(it) if it == variable) {
        value.op = Op::Take(variable);
    }
}

impl Compiler<'_> {
    /// Has the value of a costly expression remembered, if it reads fewer variables than vary around
    /// it. A call whose arguments are simple needs no such help: it is remembered by those.
    pub(super) fn remember(&mut self, frame: &Frame, id: ExprId, node: Node) -> Node {
        let body = frame.body;
        let is_aggregate = |it: &ExprId| self.model.classes(&body[*it].ty) == Classes::AGGREGATE;
        let is_costly = match node.op {
            Op::Query(_) | Op::Count { .. } => true,
            Op::Call(..) => body.exprs.operands(id).iter().any(is_aggregate),
            _ => false,
        };
        // A nested function may read variables that the expression does not name.
        if !is_costly || body.algorithms.len() > 1 {
            return node;
        }
        let variables = free_variables(&node);
        if variables.len() >= frame.varying || variables.len() > MOST_KEYS {
            return node;
        }
        self.remembered += 1;
        let range = node.range;
        let remembered =
            Remembered { id: u32::MAX - self.remembered, variables: variables.into(), node };
        Node { op: Op::Remembered(Box::new(remembered)), range }
    }
}

fn free_variables(node: &Node) -> Vec<Local> {
    let (mut free, mut bound) = (Vec::new(), Vec::new());
    node.walk(&mut |it| match &it.op {
        Op::Query(query) | Op::Count { query, .. } => bound.push(query.variable),
        Op::Local(local) if !bound.contains(local) => free.push(*local),
        _ => {}
    });
    free.sort_unstable();
    free.dedup();
    free
}
