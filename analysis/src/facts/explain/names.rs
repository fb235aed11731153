//! Names that are undefined, ambiguous, or of the wrong kind.

use super::Explainer;
use crate::body::{LocalKind, Usage, VariableId, Wanted};
use crate::facts::{Finding, Followup};
use crate::model::{BuiltIn, DeclId, Def, Describe, is_same_name, spelling};
use crate::{Rule, msg};

impl<'a> Explainer<'a, '_> {
    pub(super) fn undefined_name(&mut self, wanted: Wanted) -> Finding {
        let built_ins = match wanted {
            Wanted::Callable | Wanted::Procedure => BuiltIn::ALL,
            _ => &[],
        };
        let nearby = spelling::most_alike(self.written(), built_ins.iter().map(|it| it.name()));
        self.undefined(wanted, nearby, |name| BuiltIn::named(name).map(Def::BuiltIn))
    }

    pub(super) fn undefined_value(
        &mut self,
        scope: Option<VariableId>,
        enumeration: Option<DeclId>,
    ) -> Finding {
        let (facts, model) = (self.facts, self.model);
        let entity = self.within.filter(|&it| model.entity(it).is_some());
        let variables = || {
            let all = facts.scope(scope).map(|it| &facts[it]);
            all.filter(|it| it.kind != LocalKind::TypeLabel).map(|it| &it.name)
        };
        let items = enumeration.into_iter().flat_map(|it| model.own_enum_items(it)).map(|it| &**it);
        let attributes = entity.into_iter().flat_map(|it| model.nearby_attributes(it));
        let names = items.chain(variables().map(|it| it.text())).chain(attributes);
        self.undefined(Wanted::Value, spelling::most_alike(self.written(), names), |name| {
            let variable = variables().find(|it| is_same_name(it.text(), name));
            (variable.map(|it| facts.local_def(it.range())))
                .or_else(|| model.attribute(entity?, name).attr().map(Def::Attr))
                .or_else(|| model.enum_item(enumeration?, name).map(|it| Def::EnumItem(it.0, it.1)))
        })
    }

    /// `nearby` has the like names that are no declarations, and `meaning` tells what one stands for.
    fn undefined(
        &mut self,
        wanted: Wanted,
        nearby: Vec<&'a str>,
        meaning: impl FnOnce(&str) -> Option<Def>,
    ) -> Finding {
        let (model, name, mut candidates) = (self.model, self.written(), nearby);
        let is_wanted =
            |name: &&str| self.declaration(name).is_some_and(|it| wanted.accepts(&model[it].kind));
        candidates.extend(model.names_like(name).into_iter().filter(is_wanted));
        let message = match wanted {
            Wanted::Type => msg!(undefined_type, name),
            Wanted::Entity => msg!(undefined_entity, name),
            Wanted::Callable => msg!(undefined_callable, name),
            Wanted::Procedure => msg!(undefined_procedure, name),
            _ => msg!(undefined_name, name),
        };
        let (mut finding, reading) = self.guess(Rule::UndefinedName, message, &candidates);
        let Some(reading) = reading else {
            finding.then(Followup::Undeclared(name.into()));
            return finding;
        };
        let decl = self.declaration(reading);
        finding.followup = decl.map(|decl| Followup::Misread { printed: name.into(), decl });
        self.read_as(self.range, meaning(reading).or(decl.map(Def::Decl)), Usage::Use);
        finding
    }

    pub(super) fn undefined_item(&mut self, enumeration: DeclId) -> Finding {
        let (model, item) = (self.model, self.written());
        let items =
            model.relatives(enumeration).flat_map(|it| model.own_enum_items(it)).map(|it| &**it);
        let message = msg!(no_such_item, enumeration = self.name_of(enumeration), item);
        let (finding, reading) =
            self.guess(Rule::UndefinedName, message, &spelling::most_alike(item, items));
        let meant = reading.and_then(|it| model.enum_item(enumeration, it));
        self.read_as(self.range, meant.map(|it| Def::EnumItem(it.0, it.1)), Usage::Use);
        finding
    }

    pub(super) fn ambiguous_name(&self, first: DeclId, second: DeclId) -> Finding {
        let [one, other] = [first, second].map(|it| self.model.schema_name(it));
        let message = msg!(ambiguous_name, name = self.written(), one, other);
        let mut finding = self.finding(Rule::AmbiguousName, message);
        finding
            .help(msg!(help_interface_by_name))
            .see(Def::Decl(first), msg!(one_declared_here))
            .see(Def::Decl(second), msg!(other_declared_here));
        finding
    }

    pub(super) fn ambiguous_item(
        &self,
        one: (DeclId, u32),
        other: (DeclId, u32),
        is_settled: bool,
    ) -> Finding {
        let (owner, item) = (self.name_of(one.0), self.written());
        let is_safe = is_settled && self.can_name(one.0);
        let message = msg!(ambiguous_item, item, one = owner, other = self.name_of(other.0));
        let mut finding = self.finding(Rule::AmbiguousItem, message);
        finding
            .see(Def::EnumItem(one.0, one.1), msg!(one_declared_here))
            .see(Def::EnumItem(other.0, other.1), msg!(other_declared_here))
            .help(msg!(help_qualify_item))
            .replace_with(&format!("{owner}.{item}"), is_safe);
        finding
    }

    /// Whether the declaration's name would surely stand for it where the error is.
    fn can_name(&self, id: DeclId) -> bool {
        let (model, name) = (self.model, self.name_of(id));
        let entity = self.within.filter(|&it| model.entity(it).is_some());
        self.declaration(name) == Some(id)
            && entity.is_none_or(|it| model.attribute(it, name).attr().is_none())
            && !self.facts.variables.iter().any(|it| is_same_name(it.name.text(), name))
    }

    pub(super) fn wrong_kind(&self, id: DeclId, wanted: Wanted) -> Finding {
        let is_entity = self.model.entity(id).is_some();
        let (wanted, help) = match wanted {
            Wanted::Type => (msg!(wanted_type), None),
            Wanted::UnderlyingType => {
                (msg!(wanted_underlying_type), Some(msg!(help_rename_entity_with_select)))
            }
            Wanted::Entity => (msg!(kind_entity), None),
            Wanted::Callable => (msg!(wanted_callable), None),
            Wanted::Procedure => (msg!(kind_procedure), None),
            Wanted::Value => (msg!(wanted_value), is_entity.then(|| msg!(help_population))),
            Wanted::EnumerationOrValue => (msg!(wanted_enumeration_or_value), None),
            Wanted::Usable => (msg!(wanted_entity_or_type), Some(msg!(help_use_reference))),
            Wanted::Referenceable => (msg!(wanted_interface_item), None),
        };
        let (name, found) = (self.written(), self.model[id].kind.description());
        let mut finding = self.finding(Rule::WrongKind, msg!(wrong_kind, name, found, wanted));
        finding.see_declaration(Def::Decl(id)).diagnostic.help = help;
        finding
    }

    pub(super) fn wrong_kind_of_built_in(&self, built_in: BuiltIn) -> Finding {
        let message = match built_in.is_procedure() {
            true => msg!(built_in_is_procedure, name = built_in.name()),
            false => msg!(built_in_is_function, name = built_in.name()),
        };
        self.finding(Rule::WrongKind, message)
    }

    pub(super) fn uninterfaced_group(&self) -> Finding {
        let name = self.written();
        let mut finding = self.finding(Rule::UninterfacedGroup, msg!(uninterfaced_group, name));
        finding.then(Followup::Undeclared(name.into()));
        finding
    }
}
