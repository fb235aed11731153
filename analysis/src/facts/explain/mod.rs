//! Puts the errors of lowering into words, guesses what a name was meant to be, and offers fixes.
//! Each file explains one family of errors.

mod attributes;
mod guesses;
mod interfaces;
mod names;
mod strings;
mod types;

use crate::{Message, Rule, msg};
use express_syntax::TextRange;

use super::{Facts, Finding};
use crate::body::{Error, ErrorKind, Reference, Usage};
use crate::model::{DeclId, Def, Model};

/// A finding for each error, and a reference for each name that is evidently misread.
pub(super) fn errors(facts: &Facts<'_>) -> (Vec<Finding>, Vec<Reference>) {
    let mut readings = Vec::new();
    let explain = |error: &Error| {
        let &Error { range, within, ref kind } = error;
        Explainer { facts, model: facts.model, range, within, readings: &mut readings }
            .explain(kind)
    };
    (facts.errors.iter().map(explain).collect(), readings)
}

/// The surroundings of one error.
struct Explainer<'a, 'r> {
    facts: &'a Facts<'a>,
    model: &'a Model,
    range: TextRange,
    within: Option<DeclId>,
    readings: &'r mut Vec<Reference>,
}

impl<'a> Explainer<'a, '_> {
    fn explain(&mut self, kind: &ErrorKind) -> Finding {
        use ErrorKind::*;
        match *kind {
            UndefinedName { wanted } => self.undefined_name(wanted),
            UndefinedValue { scope, enumeration } => self.undefined_value(scope, enumeration),
            AmbiguousName(one, other) => self.ambiguous_name(one, other),
            WrongKind { found, wanted } => self.wrong_kind(found, wanted),
            WrongKindOfBuiltIn(built_in) => self.wrong_kind_of_built_in(built_in),
            UninterfacedGroup => self.uninterfaced_group(),
            SelfOutsideEntity => self.finding(Rule::UndefinedName, msg!(self_outside_entity)),
            UndeclaredTypeLabel => self
                .finding(Rule::UndefinedName, msg!(undeclared_type_label, label = self.written())),
            UndefinedEnumItem { enumeration } => self.undefined_item(enumeration),
            AmbiguousEnumItem { one, other, is_settled } => {
                self.ambiguous_item(one, other, is_settled)
            }
            UndefinedAttribute { entity } => self.undefined_attribute(entity),
            UndefinedAttributeOfValue { ref receiver } => self.undefined_attribute_of(receiver),
            AttributeOfFutureMember { ref receiver } => self.attribute_of_future_member(receiver),
            AttributeKeptApart { ref receiver, attribute } => self.kept_apart(receiver, attribute),
            AmbiguousAttribute(one, other) => self.ambiguous_attribute(one, other),
            NotASupertype { group, entity, place } => self.not_a_supertype(group, entity, place),
            ArgumentCount { callee, expected, given } => self.miscount(callee, expected, given),
            WrongClass { role, wanted, ref found } => self.wrong_class(role, wanted, found),
            CannotCombine { operator, ref left, ref right } => {
                self.cannot_combine(operator, left, right)
            }
            MixedElements(ref one, ref other) => self.mixed_elements(one, other),
            NotAssignable { what, access } => self.not_assignable(what, access),
            UnknownSchema => self.unknown_schema(),
            SchemaInterfacesItself => {
                self.finding(Rule::UnknownSchema, msg!(schema_interfaces_itself))
            }
            AbsentInterfacedName { import, from } => self.absent_interfaced_name(import, from),
            OnlyReferenced { import, from, decl } => self.only_referenced(import, from, decl),
            InString { ref text, set, error } => self.string(text, set, error),
        }
    }

    fn finding(&self, rule: Rule, message: Message) -> Finding {
        Finding::new(rule, self.range, message)
    }

    /// The text at fault.
    fn written(&self) -> &'a str {
        self.facts.text(self.range)
    }

    fn name_of(&self, id: DeclId) -> &'a str {
        &self.model[id].name
    }

    /// The declaration that `name` would stand for where the error is.
    fn declaration(&self, name: &str) -> Option<DeclId> {
        self.model.lookup(self.facts.schema, self.within, name).decl()
    }

    /// Notes that the misread name at `range` is meant to be `def`.
    fn read_as(&mut self, range: TextRange, def: Option<Def>, usage: Usage) {
        self.readings.extend(def.map(|def| Reference { range, def, alias: None, usage }));
    }
}
