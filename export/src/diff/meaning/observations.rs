//! Notes the facts on which an expression depends.

use express_model::body::{Callee, Constant, ExprId, ExprKind, Found, NameSet};
use express_model::{BinaryOp, BuiltIn, Classes, Ty};

use super::facts::Fact;
use super::reader::Reader;

impl Reader<'_, '_> {
    pub(super) fn observe(&mut self, id: ExprId) {
        let (body, model, expr) = (self.body, self.model, &self.body[id]);
        let may_be = |id: ExprId, class| {
            body[id].names.is_none() && model.classes(&body[id].ty).contains(class)
        };
        let mut facts = Vec::new();
        match expr.kind {
            ExprKind::Constant(constant) if !is_scalar(expr.constant) => {
                facts.push(Fact::Routine(constant));
            }
            ExprKind::EnumItem(enumeration, _) => facts.push(Fact::Type(enumeration)),
            ExprKind::Population(entity) => facts.push(Fact::Membership(entity)),
            ExprKind::Group { entity, .. } => facts.extend(entity.map(Fact::Membership)),
            ExprKind::Attribute { found: Found::Declared(attr), .. } => {
                facts.push(Fact::Attribute(model[attr].root));
            }
            ExprKind::Attribute { base, name_id: Some(name), .. } => {
                let Some(attr) = model.attributes_named(name).next() else { return };
                let receiver = base.map_or(&Ty::Unknown, |it| &body[it].ty);
                let entity = |shape: &Ty| match *shape {
                    Ty::Named(id) if model.entity(id).is_some() => Some(Some(id)),
                    Ty::Unknown | Ty::Generic { .. } => Some(None),
                    _ => None,
                };
                let name = model[attr].name.to_ascii_uppercase();
                let receivers = model.possible(receiver).filter_map(entity);
                facts.extend(receivers.map(|it| Fact::Lookup(name.clone(), it)));
            }
            ExprKind::Call { callee: Callee::Algorithm(it), .. } => facts.push(Fact::Routine(it)),
            ExprKind::Call { callee: Callee::Constructor(it), .. } => {
                facts.push(Fact::Construction(it))
            }
            ExprKind::Call { callee: Callee::BuiltIn(built_in), .. } => match built_in {
                BuiltIn::Hibound | BuiltIn::Lobound => facts.push(Fact::Bounds),
                BuiltIn::Rolesof => facts.push(Fact::Roles),
                BuiltIn::ValueIn | BuiltIn::ValueUnique => {
                    facts.extend([Fact::Kinds, Fact::DeepEquality]);
                }
                BuiltIn::Usedin
                    if body.exprs.operands(id).get(1).is_some_and(|&it| !self.is_fixed(it)) =>
                {
                    facts.extend([Fact::ComputedNames, Fact::Roles]);
                }
                _ => {}
            },
            ExprKind::Interval { .. }
                if may_be(body.exprs.operands(id)[0], Classes::ENUMERATION) =>
            {
                facts.push(Fact::Order);
            }
            ExprKind::Binary { operator, left, right } => {
                use BinaryOp::*;
                let both = |class| may_be(left, class) && may_be(right, class);
                let joins = matches!(operator, Add | Subtract | Multiply);
                if may_be(left, Classes::AGGREGATE) && (joins || may_be(right, Classes::AGGREGATE))
                    || joins && may_be(right, Classes::AGGREGATE)
                {
                    facts.push(Fact::Kinds);
                }
                if matches!(operator, Less | LessEqual | Greater | GreaterEqual)
                    && both(Classes::ENUMERATION)
                {
                    facts.push(Fact::Order);
                }
                let holds_instances = |id: ExprId| {
                    model.classes(model.shape(&body[id].ty).innermost()).contains(Classes::ENTITY)
                };
                if matches!(operator, Equal | NotEqual)
                    && holds_instances(left)
                    && holds_instances(right)
                {
                    facts.push(Fact::DeepEquality);
                }
            }
            _ => {}
        }
        if expr.names == Some(NameSet::Types) {
            facts.extend(self.use_of_type_names(id));
        }
        self.code.facts.append(&mut facts);
    }

    /// Whether it is a string, or a list of strings, that is known without an instance.
    fn is_fixed(&self, id: ExprId) -> bool {
        self.body.exprs.within(id).iter().all(|it| {
            it.constant.is_some()
                || it.kind == ExprKind::Aggregate
                || it.binary_operator() == Some(BinaryOp::Add)
        })
    }

    /// What a set that comes from TYPEOF tells the code around it, besides the names in its strings.
    fn use_of_type_names(&self, id: ExprId) -> Option<Fact> {
        let body = self.body;
        // Its names are among those of the other operand.
        if let ExprKind::Binary { operator: BinaryOp::Multiply, left, right } = body[id].kind
            && (body[left].names.is_none() || body[right].names.is_none())
        {
            return None;
        }
        let Some(parent) = body[id].parent else {
            let mut transfers = body.transfers.iter().filter(|it| it.value == id);
            let is_kept =
                transfers.all(|it| matches!(it.target, express_model::body::Target::Variable));
            return (!is_kept).then_some(Fact::AllNames);
        };
        let ExprKind::Binary { operator, left, right } = body[parent].kind else {
            return Some(Fact::AllNames);
        };
        let other = if left == id { right } else { left };
        let reads_data =
            body.exprs.within(other).iter().any(|it| matches!(it.kind, ExprKind::Attribute { .. }));
        match operator {
            BinaryOp::Equal
            | BinaryOp::NotEqual
            | BinaryOp::InstanceEqual
            | BinaryOp::InstanceNotEqual
                if body[other].built_in().and(body[id].built_in()).is_some() =>
            {
                let value = &body[body.exprs.only_operand(id)?].ty;
                (self.model.classes(value) != Classes::ENTITY).then_some(Fact::ValueTypes)
            }
            BinaryOp::In | BinaryOp::Multiply if self.is_fixed(other) => None,
            BinaryOp::In | BinaryOp::Multiply if body[other].names.is_none() && !reads_data => {
                Some(Fact::ComputedNames)
            }
            _ => Some(Fact::AllNames),
        }
    }
}

/// The value of such a constant is put into the term.
fn is_scalar(value: Option<Constant>) -> bool {
    value.is_some_and(|it| !matches!(it, Constant::EnumItem(..)))
}
