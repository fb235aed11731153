//! Written types.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::constant::Constant;
use crate::body::error::{Role, Wanted};
use crate::body::expr::ExprId;
use crate::body::index::Usage;
use crate::body::types::{Bounds, TypeId, TypeKind, TypeUse, WrittenType};
use crate::{Aggregate, Classes, Simple, Ty, TypeSig};

impl<'a> Lowering<'a> {
    /// Gives the type as it is written, and as values are checked against it.
    pub(super) fn written_type(
        &mut self,
        node: Option<ast::Type<'a>>,
        place: TypeUse,
    ) -> (TypeId, Ty) {
        let (kind, ty) = match node {
            Some(ast::Type::Named(name)) => match self.resolve_listed(name, Wanted::Type) {
                Some(id) => (TypeKind::Named(id), Ty::Named(id)),
                None => (TypeKind::Unresolved, Ty::Unknown),
            },
            Some(ast::Type::Simple(simple)) => self.simple_type(simple),
            Some(ast::Type::Generic(generic)) => self.generic_type(generic, place),
            Some(ast::Type::Aggregate(aggregate)) => self.aggregate_type(aggregate, place),
            // Here the parser has reported an error.
            Some(ast::Type::Enum(_) | ast::Type::Select(_)) | None => {
                (TypeKind::Unresolved, Ty::Unknown)
            }
        };
        let range = node.map_or_else(TextRange::default, AstNode::range);
        self.body.types.push(WrittenType { kind, range, place });
        (TypeId(self.body.types.len() as u32 - 1), ty)
    }

    fn known_integer(&self, id: Option<ExprId>) -> Option<i64> {
        self.body[id?].constant.and_then(Constant::integer)
    }

    fn simple_type(&mut self, node: ast::SimpleType<'a>) -> (TypeKind, Ty) {
        let width = node.width().map(|it| self.expect(it.expr(), Classes::NUMBER, Role::Width));
        let simple = Simple::of(node);
        let simple = self.known_integer(width).map_or(simple, |it| simple.with_width(it));
        let is_fixed = width.is_some() && node.is_fixed();
        (TypeKind::Simple { simple, width, is_fixed }, Ty::Simple(simple))
    }

    fn generic_type(&mut self, node: ast::GenericType<'a>, place: TypeUse) -> (TypeKind, Ty) {
        let signature = TypeSig::of(Some(ast::Type::Generic(node)));
        let ty = self.decl.map_or(Ty::Unknown, |it| self.model.resolve_type(it, &signature));
        let kind = match ty {
            Ty::Generic { is_entity, .. } => {
                TypeKind::Generic { is_entity, label: self.type_label(node.label(), place) }
            }
            // The 1994 edition does not reserve GENERIC_ENTITY, so a schema may declare it.
            Ty::Named(id) => {
                let name = node.keyword();
                if let Some(it) = self.model.lookup(self.schema, self.decl, name.text()).binding() {
                    self.note_binding(name.range(), name.text(), it, Usage::Use);
                }
                TypeKind::Named(id)
            }
            _ => TypeKind::Unresolved,
        };
        (kind, ty)
    }

    fn aggregate_type(&mut self, node: ast::AggregateType<'a>, place: TypeUse) -> (TypeKind, Ty) {
        let label = self.type_label(node.label(), place);
        let bounds = node.bounds().map(|it| Bounds {
            lower: self.expect(it.lower(), Classes::NUMBER, Role::Bound),
            upper: self.expect(it.upper(), Classes::NUMBER, Role::Bound),
            range: it.range(),
        });
        let lower = self.known_integer(bounds.map(|it| it.lower));
        let upper = self.known_integer(bounds.map(|it| it.upper));
        let (element, element_ty) = self.written_type(node.element(), place);
        let ty = Aggregate::of(node, element_ty).with_known_bounds((lower, upper));
        let Aggregate { kind, is_optional, is_unique, .. } = ty;
        let kind = TypeKind::Aggregate { kind, label, bounds, is_optional, is_unique, element };
        (kind, Ty::Aggregate(ty.into()))
    }
}
