//! Compiles expressions.

use express_model::body::{Body, Callee, Constant, ExprId, ExprKind};
use express_model::{BinaryOp, BuiltIn, DeclId, DeclKind, Model, Ty, UnaryOp};

use super::{Compiler, Frame, shortcuts};
use crate::logical::Logical;
use crate::program::TypeId;
use crate::program::code::{AttributeName, Nesting, Node, Op, Query, SELF};
use crate::program::names::Literal;

/// The machine recurses over an expression. A chain of AND, of OR or of strings counts as one level.
const MAX_DEPTH: usize = 400;

impl Compiler<'_> {
    pub(super) fn expression(&mut self, frame: &mut Frame, id: ExprId) -> Node {
        let range = frame.body[id].bare_range;
        frame.depth += 1;
        let op = match frame.depth <= MAX_DEPTH {
            true => stacker::maybe_grow(128 << 10, 4 << 20, || self.operation(frame, id)),
            false => None,
        };
        frame.depth -= 1;
        frame.is_sound &= op.is_some();
        let node = Node { op: op.unwrap_or(Op::Indeterminate), range };
        if self.program.takes_shortcuts { self.remember(frame, id, node) } else { node }
    }

    pub(super) fn expressions(&mut self, frame: &mut Frame, ids: &[ExprId]) -> Box<[Node]> {
        ids.iter().map(|&it| self.expression(frame, it)).collect()
    }

    fn boxed<const N: usize>(&mut self, frame: &mut Frame, ids: [ExprId; N]) -> Box<[Node; N]> {
        Box::new(ids.map(|it| self.expression(frame, it)))
    }

    fn operation(&mut self, frame: &mut Frame, id: ExprId) -> Option<Op> {
        let (body, model) = (frame.body, self.model);
        Some(match body[id].kind {
            ExprKind::Literal(constant) => self.constant(body, constant),
            ExprKind::EnumItem(enumeration, at) => {
                self.constant(body, Constant::EnumItem(enumeration, at))
            }
            ExprKind::AmbiguousEnumItem(name) => {
                let &(enumeration, at) = model.enum_items_named(name).first()?;
                Op::Item(
                    self.program.items.intern(&model.own_enum_items(enumeration)[at as usize]),
                    TypeId::ANY,
                )
            }
            ExprKind::SelfValue if !frame.is_algorithm => Op::Local(SELF),
            ExprKind::Variable { id, .. } => frame.variables.get(&id)?.0.op.clone(),
            ExprKind::Constant(decl) => Op::Constant(self.routine_of(decl)),
            ExprKind::Population(entity) => Op::Population(entity),
            ExprKind::Attribute { base, name_id, found, .. } => {
                let base = match base {
                    Some(base) => self.expression(frame, base),
                    None if frame.is_algorithm => return None,
                    None => Node { op: Op::Local(SELF), range: body[id].bare_range },
                };
                let root = found.attr().map(|it| model[it].root);
                Op::Attribute(Box::new(base), AttributeName { root, name: name_id })
            }
            ExprKind::Group { base, entity, .. } => {
                Op::Group(Box::new(self.expression(frame, base)), entity?)
            }
            ExprKind::Index { base, first, last: None } => {
                Op::Index(self.boxed(frame, [base, first]))
            }
            ExprKind::Index { base, first, last: Some(last) } => {
                Op::Slice(self.boxed(frame, [base, first, last]))
            }
            ExprKind::Unary { operator, operand } => {
                match (operator, self.expression(frame, operand)) {
                    (UnaryOp::Plus, operand) => operand.op,
                    (UnaryOp::Minus, operand) => Op::Negate(Box::new(operand)),
                    (UnaryOp::Not, operand) => Op::Not(Box::new(operand)),
                }
            }
            ExprKind::Binary { operator, left, right } => {
                self.binary(frame, id, operator, [left, right])
            }
            ExprKind::Interval { is_open } => Op::Interval(
                self.boxed(frame, body.exprs.operands(id)[..].try_into().ok()?),
                is_open,
            ),
            ExprKind::Call { callee, .. } => self.call(frame, id, callee)?,
            ExprKind::Aggregate => {
                let elements = body.exprs.operands(id).into_iter().map(|it| match body[it].kind {
                    ExprKind::Repetition { value, count } => {
                        (self.expression(frame, value), Some(self.expression(frame, count)))
                    }
                    _ => (self.expression(frame, it), None),
                });
                Op::Aggregate(elements.collect())
            }
            ExprKind::Query { .. } => Op::Query(self.query(frame, id)?),
            ExprKind::Unresolved
            | ExprKind::OversizedNumber { .. }
            | ExprKind::SelfValue
            | ExprKind::Repetition { .. } => return None,
        })
    }

    fn constant(&mut self, body: &Body, constant: Constant) -> Op {
        match constant {
            Constant::Number(number) => Op::Number(number),
            Constant::Boolean(value) => Op::Logical(value.into()),
            Constant::Unknown => Op::Logical(Logical::Unknown),
            Constant::Indeterminate => Op::Indeterminate,
            Constant::String(id) => self.string(body[id].into()),
            Constant::Binary(id) => Op::Binary(body[id].into()),
            Constant::EnumItem(enumeration, at) => {
                let item =
                    self.program.items.intern(&self.model.own_enum_items(enumeration)[at as usize]);
                Op::Item(item, self.program.named[enumeration.index()])
            }
        }
    }

    fn string(&self, text: String) -> Op {
        Op::String(Box::new(Literal::new(self.model, text)))
    }

    fn binary(
        &mut self,
        frame: &mut Frame,
        id: ExprId,
        operator: BinaryOp,
        sides: [ExprId; 2],
    ) -> Op {
        let body = frame.body;
        let text = |it: &ExprId| match body[*it].constant {
            Some(Constant::String(text)) => Some(&body[text]),
            _ => None,
        };
        if operator == BinaryOp::Add
            && text(&sides[1]).is_some()
            && let Some(joined) = body.exprs.chain(id, operator).iter().map(text).collect()
        {
            return self.string(joined);
        }
        if let BinaryOp::And | BinaryOp::Or = operator {
            let mut operands = self.expressions(frame, &body.exprs.chain(id, operator));
            if self.program.takes_shortcuts {
                shortcuts::cheapest_first(&mut operands);
            }
            return if operator == BinaryOp::And { Op::And(operands) } else { Op::Or(operands) };
        }
        let mut operands = self.boxed(frame, sides);
        let are_groups = operands.iter().all(|it| matches!(it.op, Op::Group(..)));
        if operator == BinaryOp::Combine
            || (are_groups && matches!(operator, BinaryOp::Equal | BinaryOp::NotEqual))
        {
            for operand in operands.iter_mut() {
                operand.op = match std::mem::replace(&mut operand.op, Op::Indeterminate) {
                    Op::Group(base, entity) => Op::Partial(base, entity),
                    other => other,
                };
            }
        }
        if operator.is_comparison() || matches!(operator, BinaryOp::Xor | BinaryOp::Like) {
            shortcuts::count_only_enough(&mut operands);
            return Op::Compare(operator, operands);
        }
        let [left, right] = sides.map(|it| &body[it].ty);
        let nesting = match operator {
            BinaryOp::Add | BinaryOp::Subtract if self.is_element(right, left) => Nesting::Right,
            BinaryOp::Add if self.is_element(left, right) => Nesting::Left,
            _ => Nesting::Neither,
        };
        Op::Combine(operator, operands, nesting)
    }

    /// Whether the types say that a value of `part` is one element of a `whole`.
    fn is_element<'t>(&'t self, part: &'t Ty, whole: &'t Ty) -> bool {
        let element = |ty| element(self.model, ty);
        let levels =
            |ty| std::iter::successors(Some(ty), |&it| element(it)).take(MAX_DEPTH).count();
        let is_known = !matches!(part.innermost(), Ty::Unknown | Ty::Generic { label: None, .. });
        let is_nested_once_more = levels(part) > 1 && levels(part) + 1 == levels(whole);
        is_known && (element(whole) == Some(part) || is_nested_once_more)
    }

    fn call(&mut self, frame: &mut Frame, id: ExprId, callee: Callee) -> Option<Op> {
        let arguments = frame.body.exprs.operands(id);
        if let (Callee::BuiltIn(BuiltIn::Sizeof), &[only]) = (callee, &arguments[..])
            && let ExprKind::Query { .. } = frame.body[only].kind
        {
            return Some(Op::Count { query: self.query(frame, only)?, enough: usize::MAX });
        }
        let arguments = self.expressions(frame, &arguments);
        match callee {
            Callee::BuiltIn(built_in) => Some(Op::BuiltIn(built_in, arguments)),
            Callee::Constructor(entity) => Some(Op::Construct(entity, arguments)),
            Callee::Algorithm(function) if self.can_call(frame, function) => {
                Some(Op::Call(self.routine_of(function), arguments))
            }
            Callee::Algorithm(_) | Callee::Unresolved => None,
        }
    }

    /// A nested function needs the frame of the algorithm around it.
    fn can_call(&self, frame: &Frame, function: DeclId) -> bool {
        let declared = &self.model[function];
        matches!(declared.kind, DeclKind::Function(_))
            && (frame.is_algorithm || declared.parent.is_none())
    }

    fn query(&mut self, frame: &mut Frame, id: ExprId) -> Option<Box<Query>> {
        let ExprKind::Query { variable, source, condition } = frame.body[id].kind else {
            return None;
        };
        let source = self.expression(frame, source);
        let variable = frame.declare(variable?);
        frame.varying += 1;
        let condition = self.expression(frame, condition);
        frame.varying -= 1;
        Some(Box::new(Query { variable, source, condition }))
    }
}

fn element<'t>(model: &'t Model, ty: &'t Ty) -> Option<&'t Ty> {
    match model.shape(ty) {
        Ty::Aggregate(aggregate) => Some(&aggregate.element),
        _ => None,
    }
}
