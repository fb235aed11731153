//! What a bare name stands for in an expression.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::constant::Constant;
use crate::body::error::{ErrorKind, Wanted};
use crate::body::expr::{Access, Callee, ExprId, ExprKind, Found, Held, VariableId};
use crate::body::index::Usage;
use crate::{
    AggregateKind, AttrLookup, Classes, DeclId, DeclKind, Def, Lookup, NameId, Ty, folded_hash,
};

impl<'a> Lowering<'a> {
    pub(super) fn self_value(&mut self, range: TextRange) -> ExprId {
        if let Some(id) = self.decl.filter(|&it| self.model[it].kind.is_named_type()) {
            return self.push_leaf(range, ExprKind::SelfValue, Ty::Named(id));
        }
        self.error(range, ErrorKind::SelfOutsideEntity);
        self.unresolved(range)
    }

    /// The entity whose attributes can be named without a qualifier here.
    pub(super) fn enclosing_entity(&self) -> Option<DeclId> {
        self.decl.filter(|&it| self.model.entity(it).is_some())
    }

    /// Whether a variable or an attribute has this name here.
    pub(super) fn is_shadowed(&self, name: &str) -> bool {
        self.variable(name).is_some()
            || self
                .enclosing_entity()
                .is_some_and(|it| self.model.attribute(it, name) != AttrLookup::Absent)
    }

    /// A bare name: a variable, an attribute, a constant, a call, a population or an item.
    pub(super) fn value(&mut self, name: ast::NameRef<'a>, expected: &Ty) -> ExprId {
        self.known_value(name, expected).unwrap_or_else(|| self.undefined_value(name, expected))
    }

    /// The name is an error unless a fault elsewhere may hide its declaration.
    fn undefined_value(&mut self, name: ast::NameRef<'a>, expected: &Ty) -> ExprId {
        let (model, enumeration) = (self.model, self.model.enumeration(expected));
        let may_be_hidden = model.lookup(self.schema, self.decl, name.text()) == Lookup::Hidden
            || enumeration.and_then(|it| model.type_def(it)).is_some_and(|it| it.is_open)
            || model.may_be_lost(name.text())
            || self.may_be_missing_item(expected)
            || self.enclosing_entity().is_some_and(|it| model.is_open(it));
        if !may_be_hidden {
            let scope = self.innermost_variable();
            self.error(name.range(), ErrorKind::UndefinedValue { scope, enumeration });
        }
        self.unresolved(name.range())
    }

    /// Whether a schema that is missing may have an enumeration item of the `expected` type.
    pub(super) fn may_be_missing_item(&self, expected: &Ty) -> bool {
        let model = self.model;
        let is_extensible = |ty| {
            model
                .enumeration(ty)
                .and_then(|it| model.type_def(it))
                .is_some_and(|it| it.is_extensible)
        };
        model[self.schema].lacks_sources
            && (model.future_classes(expected).contains(Classes::ENUMERATION)
                || model.possible(expected).any(|it| *it == Ty::Unknown || is_extensible(it)))
    }

    fn known_value(&mut self, name: ast::NameRef<'a>, expected: &Ty) -> Option<ExprId> {
        let (model, spelling, range) = (self.model, name.text(), name.range());
        if let Some(id) = self.variable(spelling) {
            return Some(self.variable_value(id, range));
        }
        if self.unknown_populations.iter().any(|it| it.eq_ignore_ascii_case(spelling)) {
            return Some(self.unresolved(range));
        }
        let key = model.name_id(spelling)?;
        let attribute =
            self.enclosing_entity().map_or(AttrLookup::Absent, |it| model.attribute_by_id(it, key));
        if attribute != AttrLookup::Absent {
            let Some(attr) = self.use_attribute(name, attribute) else {
                return Some(self.unresolved(range));
            };
            let kind = ExprKind::Attribute {
                base: None,
                name: range,
                name_id: Some(key),
                found: Found::Declared(attr),
            };
            return Some(self.push_leaf(range, kind, model.value_type(attr).clone()));
        }
        let lookup = model.lookup_id(self.schema, self.decl, key);
        let is_value = lookup.decl().is_some_and(|id| {
            matches!(model[id].kind, DeclKind::Constant(..) | DeclKind::Function(_))
                || self.populations.contains(&id)
        });
        let is_expected_item = || {
            model.enumeration(expected).is_some_and(|it| model.enum_item(it, spelling).is_some())
        };
        if (!is_value || is_expected_item())
            && let Some(item) = self.bare_item(name, key, expected)
        {
            return Some(item);
        }
        lookup.binding()?;
        let may_be_attribute = self.enclosing_entity().is_some_and(|it| model.is_open(it));
        if may_be_attribute && !is_value {
            return None;
        }
        let value = self.use_lookup(name, lookup).and_then(|id| self.declared_value(name, id));
        Some(value.unwrap_or_else(|| self.unresolved(range)))
    }

    fn variable_value(&mut self, id: VariableId, range: TextRange) -> ExprId {
        self.use_variable(id, range);
        let kind = ExprKind::Variable { id, access: Access::Read, held: Held::OTHER };
        self.push_leaf(range, kind, self.body[id].ty.clone())
    }

    fn declared_value(&mut self, name: ast::NameRef<'a>, id: DeclId) -> Option<ExprId> {
        let (model, range) = (self.model, name.range());
        let (kind, ty, constant) = match &model[id].kind {
            DeclKind::Constant(ty, text) => {
                let value = text
                    .as_deref()
                    .map(|it| self.simple_string(it))
                    .or(model.number(id).map(Constant::Number));
                (ExprKind::Constant(id), ty.clone(), value)
            }
            DeclKind::Function(_) => {
                let kind = ExprKind::Call { callee: Callee::Algorithm(id), name: range };
                (kind, self.arguments(name, id, &[]), None)
            }
            DeclKind::Entity(_) if self.populations.contains(&id) => {
                (ExprKind::Population(id), Ty::aggregate(AggregateKind::Set, Ty::Named(id)), None)
            }
            _ => {
                self.wrong_kind(name, id, Wanted::Value);
                return None;
            }
        };
        let value = self.push_leaf(range, kind, ty);
        self.body.exprs[value].constant = constant;
        Some(value)
    }

    pub(super) fn item_value(
        &mut self,
        range: TextRange,
        owner: DeclId,
        position: u32,
        ty: Ty,
    ) -> ExprId {
        let id = self.push_leaf(range, ExprKind::EnumItem(owner, position), ty);
        self.body.exprs[id].constant = Some(Constant::EnumItem(owner, position));
        id
    }

    /// An enumeration item without its type.
    fn bare_item(&mut self, name: ast::NameRef<'a>, key: NameId, expected: &Ty) -> Option<ExprId> {
        let (model, schema, within, range) = (self.model, self.schema, self.decl, name.range());
        let is_expected = |enumeration| {
            model
                .possible(expected)
                .any(|it| matches!(*it, Ty::Named(id) if model.share_base(id, enumeration)))
        };
        let is_visible = |it: DeclId| {
            model[it].parent.is_none() && model[it].schema == schema
                || model.lookup(schema, within, &model[it].name).decl() == Some(it)
        };
        let is_implicit = |it: DeclId| {
            model[schema].has_interfaces && model[it].parent.is_none() && model[it].schema != schema
        };
        let all = model.enum_items_near(key, schema, expected);
        let &(enumeration, position) = (all.iter().find(|it| is_expected(it.0)))
            .or_else(|| all.iter().find(|it| is_visible(it.0)))
            .or_else(|| model.enum_items_named(key).iter().find(|it| is_implicit(it.0)))?;
        self.note(range, Def::EnumItem(enumeration, position), Usage::Use);
        if model[enumeration].schema != schema {
            self.body.interfaced_names.push(folded_hash(&model[enumeration].name));
        }
        let mut unrelated = all.iter().filter(|it| !model.share_base(it.0, enumeration));
        if let Some(&other) = unrelated.clone().find(|it| is_visible(it.0)) {
            // A select may hold both enumerations.
            let is_settled = is_expected(enumeration) && !unrelated.any(|it| is_expected(it.0));
            let one = (enumeration, position);
            self.error(range, ErrorKind::AmbiguousEnumItem { one, other, is_settled });
            if !is_settled {
                return Some(self.push_leaf(range, ExprKind::AmbiguousEnumItem(key), Ty::Unknown));
            }
        }
        Some(self.item_value(range, enumeration, position, Ty::Named(enumeration)))
    }
}
