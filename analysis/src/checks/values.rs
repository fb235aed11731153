//! What a bare name stands for in an expression.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use super::names::Wanted;
use super::{Checker, LocalKind, Usage};
use crate::Rule;
use crate::model::{
    AggregateKind, AttrLookup, DeclId, DeclKind, Def, Lookup, NameId, Ty, spelling,
};

impl<'a> Checker<'a> {
    pub(super) fn self_value(&mut self, range: TextRange) -> Ty {
        if let Some(id) = self.decl.filter(|&it| self.model[it].kind.is_named_type()) {
            return Ty::Named(id);
        }
        self.report(
            Rule::UndefinedName,
            range,
            "SELF has a meaning only inside an entity or a type".into(),
        );
        Ty::Unknown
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
    pub(super) fn value(&mut self, name: ast::NameRef<'a>, expected: &Ty) -> Ty {
        if let Some(ty) = self.value_spelled(name, name.text(), expected) {
            return ty;
        }
        let (model, entity) = (self.model, self.enclosing_entity());
        let is_hidden = model.lookup(self.schema, self.decl, name.text()) == Lookup::Hidden;
        let may_be_open_item = model
            .enumeration(expected)
            .and_then(|it| model.type_def(it))
            .is_some_and(|it| it.is_open);
        if is_hidden
            || may_be_open_item
            || model.may_be_lost(name.text())
            || entity.is_some_and(|it| model.is_open(it))
        {
            return Ty::Unknown;
        }
        let variables = self
            .variables
            .iter()
            .rev()
            .filter(|it| it.kind != LocalKind::TypeLabel)
            .map(|it| it.name.text());
        let attributes = entity
            .into_iter()
            .flat_map(|it| model.visible_attributes(it))
            .map(|it| &*model[it].name);
        let items = model
            .enumeration(expected)
            .into_iter()
            .flat_map(|it| model.own_items(it))
            .map(|it| &**it);
        let nearby = spelling::most_alike(name.text(), items.chain(variables).chain(attributes));
        let reading = self.report_undefined(name, Wanted::Value, nearby);
        reading
            .and_then(|reading| self.value_spelled(name, reading, expected))
            .unwrap_or(Ty::Unknown)
    }

    fn value_spelled(
        &mut self,
        name: ast::NameRef<'a>,
        spelling: &str,
        expected: &Ty,
    ) -> Option<Ty> {
        let model = self.model;
        if let Some(position) = self.variable(spelling) {
            return Some(self.use_variable(position, name.range()));
        }
        let key = model.name_id(spelling)?;
        let attribute =
            self.enclosing_entity().map_or(AttrLookup::Absent, |it| model.attribute_by_id(it, key));
        if attribute != AttrLookup::Absent {
            return Some(
                self.use_attribute(name, attribute)
                    .map_or(Ty::Unknown, |it| model.value_type(it).clone()),
            );
        }
        let lookup = model.lookup_id(self.schema, self.decl, key);
        let is_value = lookup.decl().is_some_and(|id| {
            matches!(model[id].kind, DeclKind::Constant(..) | DeclKind::Function(_))
                || self.populations.contains(&id)
        });
        let is_expected_item =
            || model.enumeration(expected).is_some_and(|it| model.item(it, spelling).is_some());
        if (!is_value || is_expected_item())
            && let Some(ty) = self.bare_item(name, key, expected)
        {
            return Some(ty);
        }
        lookup.binding()?;
        let may_be_attribute = self.enclosing_entity().is_some_and(|it| model.is_open(it));
        if may_be_attribute && !is_value {
            return None;
        }
        Some(self.use_lookup(name, lookup).map_or(Ty::Unknown, |id| self.declared_value(name, id)))
    }

    fn declared_value(&mut self, name: ast::NameRef<'a>, id: DeclId) -> Ty {
        match &self.model[id].kind {
            DeclKind::Constant(ty, _) => return ty.clone(),
            DeclKind::Function(function) => {
                return self.arguments(name, id, function, std::iter::empty());
            }
            DeclKind::Entity(_) if self.populations.contains(&id) => {
                return Ty::aggregate(AggregateKind::Set, Ty::Named(id));
            }
            DeclKind::Entity(_) => {
                self.report_wrong_kind(name, id, "a value").help("an entity's name stands for its instances only in a RULE that lists it after FOR");
            }
            _ => _ = self.report_wrong_kind(name, id, "a value"),
        }
        Ty::Unknown
    }

    /// An enumeration item without its type.
    fn bare_item(&mut self, name: ast::NameRef<'a>, key: NameId, expected: &Ty) -> Option<Ty> {
        let (model, schema, within) = (self.model, self.schema, self.decl);
        let is_expected = |enumeration| {
            model
                .possible(expected)
                .any(|it| matches!(*it, Ty::Named(id) if model.share_base(id, enumeration)))
        };
        let is_visible = |it: DeclId| {
            model[it].parent.is_none() && model[it].schema == schema
                || model.lookup(schema, within, &model[it].name).decl() == Some(it)
        };
        let all = model.items_named(key);
        let is_implicit = |it: DeclId| {
            model[schema].has_interfaces && model[it].parent.is_none() && model[it].schema != schema
        };
        let &(enumeration, position) = (all.iter().find(|it| is_expected(it.0)))
            .or_else(|| all.iter().find(|it| is_visible(it.0)))
            .or_else(|| all.iter().find(|it| is_implicit(it.0)))?;
        let other = all.iter().find(|it| !model.share_base(it.0, enumeration) && is_visible(it.0));
        let is_settled = is_expected(enumeration);
        let is_safe =
            is_settled && is_visible(enumeration) && !self.is_shadowed(&model[enumeration].name);
        self.note(name.range(), Def::Item(enumeration, position), Usage::Use);
        if model[enumeration].schema != self.schema {
            self.report.interfaced_names.extend(model.name_id(&model[enumeration].name));
        }
        let Some(&(other, other_position)) = other else { return Some(Ty::Named(enumeration)) };
        let (owner, text) = (self.name_of(enumeration), name.text());
        let finding = self.report(
            Rule::AmbiguousItem,
            name.range(),
            format!("`{text}` is an item both of `{owner}` and of `{}`", model[other].name),
        );
        finding
            .see(Def::Item(enumeration, position), "one is declared here")
            .see(Def::Item(other, other_position), "and one here");
        finding.help("put its type before it").replace_with(&format!("{owner}.{text}"), is_safe);
        Some(if is_settled { Ty::Named(enumeration) } else { Ty::Unknown })
    }
}

#[cfg(test)]
mod tests;
