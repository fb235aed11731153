//! Compiles the attributes, constants, defined types and rules of one item.

use express_model::body::{self, Body, ExprId, Ident};
use express_model::{AttrKind, DeclId, Ty};
use express_syntax::TextRange;

use super::{Compiler, Frame};
use crate::program::code::Routine;
use crate::program::names::Role;
use crate::program::types::Type;
use crate::program::{Attribute, Computed, RuleId, SchemaRule, Source, Test, TypeId};

impl Compiler<'_> {
    pub(super) fn declarations(&mut self, body: &Body) {
        let model = self.model;
        for &(decl, ty) in &body.defined_types {
            let ty = self.declared_type(body, ty, decl);
            self.define_type(decl, ty);
        }
        for constant in &body.constants {
            let ty = self.declared_type(body, constant.ty, constant.id);
            let name = model[constant.id].name.to_string();
            let routine = self.formula(body, name, constant.range, constant.value, ty);
            self.define(constant.id, routine);
        }
        for attribute in &body.attributes {
            self.attribute(body, attribute);
        }
        for (position, rule) in body.unique_rules.iter().enumerate() {
            let attributes = rule.attributes.iter().map(|it| model[it.0].root).collect();
            let test = Test::Unique(body.flaw_in(rule.range).is_none().then_some(attributes));
            let name = self.rule_name(rule.owner, &rule.label, format!("UNIQUE{}", position + 1));
            self.add_rule(body, name, rule.owner, rule.range, test);
        }
        for (position, rule) in body.domain_rules.iter().enumerate() {
            if !model[rule.owner].kind.is_named_type() {
                continue;
            }
            let name = self.rule_name(rule.owner, &rule.label, (position + 1).to_string());
            let routine = self.formula(body, name.clone(), rule.range, rule.expr, TypeId::ANY);
            let test = Test::Where(self.add_routine(routine));
            let id = self.add_rule(body, name, rule.owner, rule.range, test);
            match &mut self.program.types[self.program.named[rule.owner.index()].0 as usize] {
                Type::Defined { rules, .. } => rules.push(id),
                _ => self.program.entity_rules.entry(rule.owner).or_default().push(id),
            }
        }
        self.algorithms(body);
    }

    fn declared_type(&mut self, body: &Body, ty: body::TypeId, owner: DeclId) -> TypeId {
        match body.flaw_in(body[ty].range) {
            Some(_) => TypeId::UNSOUND,
            None => self.written_type(&mut Frame::with_self(body), ty, owner),
        }
    }

    fn attribute(&mut self, body: &Body, attribute: &body::Attribute) {
        let (model, id) = (self.model, attribute.id);
        let ty = self.declared_type(body, attribute.ty, model[id].owner);
        let source = Source { place: body.place, range: attribute.range };
        let computed = match (model[id].kind, attribute.value) {
            (AttrKind::Explicit, _) => None,
            (AttrKind::Derived, value) => {
                let name = model.full_name(id);
                let routine = match value {
                    Some(value) => self.formula(body, name, attribute.range, value, ty),
                    None => Routine::unsound(name),
                };
                Some(Computed::Derived(self.add_routine(routine)))
            }
            (AttrKind::Inverse, _) => {
                Some(Computed::Inverse(match (model[id].ty.innermost(), attribute.inverts) {
                    (&Ty::Named(entity), Some((inverted, _))) => {
                        Some(Role { entity, attribute: model[inverted].root })
                    }
                    _ => None,
                }))
            }
        };
        self.program.attributes.insert(id, Attribute { ty, source, computed });
    }

    /// A routine that is one expression, written in `range`.
    pub(super) fn formula(
        &mut self,
        body: &Body,
        name: String,
        range: TextRange,
        value: ExprId,
        result: TypeId,
    ) -> Routine {
        let mut frame = Frame::with_self(body);
        let value = Some(self.expression(&mut frame, value));
        Routine {
            is_sound: frame.is_sound && body.flaw_in(range).is_none(),
            locals: 0..frame.size,
            frame_size: frame.size,
            value,
            result,
            ..Routine::unsound(name)
        }
    }

    pub(super) fn rule_name(
        &self,
        owner: DeclId,
        label: &Option<Ident>,
        position: String,
    ) -> String {
        format!("{}.{}", self.model[owner].name, label.as_ref().map_or(&*position, Ident::text))
    }

    pub(super) fn add_rule(
        &mut self,
        body: &Body,
        name: String,
        owner: DeclId,
        range: TextRange,
        test: Test,
    ) -> RuleId {
        let source = Source { place: body.place, range };
        self.program.rules.push(SchemaRule { name, source, owner, test });
        RuleId(self.program.rules.len() as u32 - 1)
    }
}
