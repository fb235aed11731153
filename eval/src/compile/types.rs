//! Compiles types.

use std::sync::OnceLock;

use express_model::body::{self, Constant, ExprId, TypeKind};
use express_model::{DeclId, DeclKind, Simple, TypeBody};

use super::{Compiler, Frame};
use crate::program::TypeId;
use crate::program::types::{AggregateType, Enumeration, Limit, Select, Type, Width};

impl Compiler<'_> {
    fn add_type(&mut self, ty: Type) -> TypeId {
        self.program.types.push(ty);
        TypeId(self.program.types.len() as u32 - 1)
    }

    /// Numbers every entity and TYPE, and compiles those that need no body: enumerations and selects.
    pub(super) fn declare_types(&mut self) {
        let model = self.model;
        for decl in model.decls() {
            let id = match model[decl].kind {
                DeclKind::Entity(_) => self.add_type(Type::Entity(decl)),
                DeclKind::Type(_) => self.add_type(Type::Defined {
                    decl,
                    underlying: TypeId::UNSOUND,
                    rules: Vec::new(),
                }),
                _ => TypeId::UNSOUND,
            };
            self.program.named.push(id);
        }
        for decl in model.decls() {
            let Some(definition) = model.type_def(decl) else { continue };
            let mut relatives: Vec<_> = model.relatives(decl).collect();
            relatives.retain(|&it| self.closure.has_schema(model[it].schema));
            let is_open =
                relatives.iter().filter_map(|&it| model.type_def(it)).any(|it| it.is_open);
            let ty = match definition.body {
                TypeBody::Defined(_) => continue,
                TypeBody::Enumeration(_) => {
                    let names = relatives.iter().flat_map(|&it| model.own_enum_items(it));
                    let items = names.map(|it| self.program.items.intern(it)).collect();
                    Type::Enumeration(Enumeration { items, is_open })
                }
                TypeBody::Select { .. } => {
                    let listed = relatives.iter().flat_map(|&it| model.own_members(it));
                    let members = listed.map(|it| self.program.named[it.index()]).collect();
                    Type::Select(Select { members, is_open, domain: OnceLock::new() })
                }
            };
            let ty = self.add_type(ty);
            self.define_type(decl, ty);
        }
    }

    pub(super) fn define_type(&mut self, decl: DeclId, ty: TypeId) {
        let named = self.program.named[decl.index()];
        // A type that is defined by itself stays unsound, so that every chain of definitions ends.
        let is_circular = self.program.definitions(ty).any(|it| it.0 == named);
        if let Type::Defined { underlying, .. } = &mut self.program.types[named.0 as usize]
            && !is_circular
        {
            *underlying = ty;
        }
    }

    pub(super) fn link_selects(&mut self) {
        let program = &self.program;
        let mut selected_by = vec![Vec::new(); program.named.len()];
        for decl in self.closure.declarations(self.model) {
            let Type::Defined { underlying, .. } = program[program.named[decl.index()]] else {
                continue;
            };
            let members = match (&program[underlying], program.shape(underlying)) {
                (Type::Select(select), _) => &select.members[..],
                (_, Type::Select(_)) => &[underlying],
                _ => &[],
            };
            for member in members.iter().filter_map(|&it| program.declaration(it)) {
                selected_by[member.index()].push(decl);
            }
        }
        self.program.selected_by = selected_by;
    }

    /// `owner` names the declaration, for a bound that cannot be evaluated.
    pub(super) fn written_type(
        &mut self,
        frame: &mut Frame,
        id: body::TypeId,
        owner: DeclId,
    ) -> TypeId {
        let ty = match frame.body[id].kind {
            TypeKind::Unresolved => return TypeId::UNSOUND,
            TypeKind::Named(decl) => return self.program.named[decl.index()],
            TypeKind::Generic { is_entity: false, .. } => return TypeId::ANY,
            TypeKind::Generic { is_entity: true, .. } => Type::AnyEntity,
            // The precision of a real says how it may be stored, and refuses no value.
            TypeKind::Simple { simple, width, is_fixed } => {
                let width = width.filter(|_| simple != Simple::Real);
                let width = width.map(|it| Width { limit: self.limit(frame, it, owner), is_fixed });
                Type::Simple(simple, width)
            }
            TypeKind::Aggregate { kind, bounds, is_optional, is_unique, element, .. } => {
                Type::Aggregate(AggregateType {
                    kind,
                    bounds: bounds
                        .map(|it| [it.lower, it.upper].map(|it| self.limit(frame, it, owner))),
                    is_optional,
                    is_unique,
                    element: self.written_type(frame, element, owner),
                })
            }
        };
        self.add_type(ty)
    }

    fn limit(&mut self, frame: &mut Frame, id: ExprId, owner: DeclId) -> Limit {
        let expr = &frame.body[id];
        match expr.constant {
            Some(Constant::Indeterminate) => Limit::Open,
            Some(constant) if let Some(value) = constant.integer() => Limit::Fixed(value),
            _ if frame.is_algorithm => Limit::InFrame(self.expression(frame, id)),
            _ => {
                let name = self.model[owner].name.to_string();
                let routine = self.formula(frame.body, name, expr.range, id, TypeId::ANY);
                Limit::OfInstance(self.add_routine(routine))
            }
        }
    }
}
