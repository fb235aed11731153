//! Makes a tree of a type as it is written.

use express_model::Simple;
use express_model::body::{Constant, ExprId, TypeId, TypeKind, VariableId};

use super::item::Item;
use super::{Bound, Type};

impl Item<'_> {
    pub(super) fn type_tree(&self, id: TypeId) -> Type {
        let written = self.body[id];
        let unresolved = || Type::Unresolved { text: self.text(written.range).into() };
        match written.kind {
            TypeKind::Unresolved => unresolved(),
            TypeKind::Named(decl) => match self.world.id(decl) {
                Some(name) if self.world.model.entity(decl).is_some() => Type::Entity { name },
                Some(name) => Type::Named { name },
                None => unresolved(),
            },
            TypeKind::Simple { simple, width, is_fixed: fixed } => {
                let width = width.and_then(|it| self.bound(it));
                match simple {
                    Simple::Integer => Type::Integer,
                    Simple::Number => Type::Number,
                    Simple::Boolean => Type::Boolean,
                    Simple::Logical => Type::Logical,
                    Simple::Real => Type::Real { precision: width },
                    Simple::String(_) => Type::String { width, fixed },
                    Simple::Binary(_) => Type::Binary { width, fixed },
                }
            }
            TypeKind::Aggregate { kind, bounds, is_optional, is_unique, element, .. } => {
                Type::Aggregate {
                    aggregate: kind,
                    lower: bounds.and_then(|it| self.bound(it.lower)).unwrap_or(Bound::Number(0)),
                    upper: bounds.and_then(|it| self.bound(it.upper)),
                    unique: is_unique,
                    optional: is_optional,
                    of: Box::new(self.type_tree(element)),
                }
            }
            TypeKind::Generic { is_entity, label } => {
                let name = |label: VariableId| self.body[label].name.text().to_owned();
                Type::Generic { entity: is_entity, label: label.map(name) }
            }
        }
    }

    /// None for `?`.
    fn bound(&self, id: ExprId) -> Option<Bound> {
        let expr = &self.body[id];
        let text = || Bound::Expression(self.text(expr.range).into());
        (expr.constant != Some(Constant::Indeterminate))
            .then(|| expr.constant.and_then(Constant::integer).map_or_else(text, Bound::Number))
    }
}
