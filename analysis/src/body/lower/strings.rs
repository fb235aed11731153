//! Names in strings: `'SCHEMA.TYPE'` tested against TYPEOF, and `'SCHEMA.ENTITY.ATTRIBUTE'` for
//! USEDIN and ROLESOF. A wrong one is legal, and silently makes its rule always true or false.

use express_syntax::{SyntaxKind, TextRange, keyword};
use smallvec::SmallVec;

use super::Lowering;
use crate::body::expr::{ExprId, ExprKind, NameSet};
use crate::body::facts::{Meaning, NameInString, StringUse};
use crate::body::finding::{Finding, Followup};
use crate::body::index::Usage;
use crate::body::text::{Part, Text};
use crate::model::{DeclId, Def, Describe, Lookup, SchemaId, Ty, spelling};
use crate::source::likely_reading;
use crate::{Message, Rule, Severity, msg};

impl NameSet {
    fn rule(self) -> Rule {
        match self {
            Self::Types => Rule::UnknownTypeString,
            Self::Roles => Rule::UnknownRoleString,
        }
    }
}

impl<'a> Lowering<'a> {
    /// This comes last, since only the flow tells which variables hold a set of names.
    pub(super) fn resolve_tested_strings(&mut self) {
        for (operation, decl) in std::mem::take(&mut self.tests) {
            let ExprKind::Binary { left, right, .. } = self.body[operation].kind else { continue };
            let Some(set) = self.body[left].names.or(self.body[right].names) else { continue };
            self.decl = decl;
            let mut pending = SmallVec::<[ExprId; 4]>::from_slice(&[right, left]);
            while let Some(id) = pending.pop() {
                match self.body[id].kind {
                    _ if self.body[id].names.is_some() => {}
                    ExprKind::Binary {
                        operator: SyntaxKind::Star | SyntaxKind::Minus,
                        left,
                        right,
                    } => pending.extend([right, left]),
                    ExprKind::Aggregate => {
                        for element in self.body.exprs.operands(id) {
                            self.tested_string(element, set, operation);
                        }
                    }
                    _ => self.tested_string(id, set, operation),
                }
            }
        }
    }

    fn tested_string(&mut self, id: ExprId, set: NameSet, operation: ExprId) {
        let Some(text) = Text::of(&self.body.exprs, id) else { return };
        let meaning = match set {
            NameSet::Types => self.type_string(&text),
            NameSet::Roles => self.role_string(&text),
        };
        if let Some(meaning) = meaning {
            self.body.strings.push(NameInString {
                text,
                meaning,
                usage: StringUse::Tested { set, operation },
            });
        }
    }

    /// Any other string that spells out a type or a role is a reference too, though not checked.
    #[inline]
    pub(super) fn index_string(&mut self, id: ExprId) {
        if self.index.is_some() {
            self.index_names_in(id);
        }
    }

    #[inline(never)]
    fn index_names_in(&mut self, string: ExprId) {
        let Some(text) = Text::of(&self.body.exprs, string) else { return };
        let parts = text.parts();
        let ([prefix, name] | [prefix, name, _]) = parts[..] else { return };
        let Some(schema) = self.schema_in_string(prefix) else { return };
        // Thousands of strings start with `'SCHEMA.' +`, and no name is like an empty one.
        if name.text.is_empty() {
            return self.note_part(prefix, Def::Schema(schema));
        }
        let (reported, interfaced) = (self.findings.len(), self.body.interfaced_names.len());
        if parts.len() == 2 {
            self.type_string(&text);
        } else {
            self.role_string(&text);
        }
        self.findings.truncate(reported);
        self.body.interfaced_names.truncate(interfaced);
    }

    /// The type of the instances that USEDIN finds in this role.
    pub(super) fn users_in_role(&mut self, role: ExprId, used: ExprId) -> Ty {
        let Some(text) = Text::of(&self.body.exprs, role).filter(|it| !it.value.is_empty()) else {
            return Ty::Unknown;
        };
        let Some(meaning @ Meaning::Role(entity, _)) = self.role_string(&text) else {
            return Ty::Unknown;
        };
        self.body.strings.push(NameInString { text, meaning, usage: StringUse::RoleOf(used) });
        Ty::Named(entity)
    }

    fn type_string(&mut self, text: &Text) -> Option<Meaning> {
        match text.parts()[..] {
            [only] if let Some(keyword) = type_keyword(only.text) => {
                return Some(Meaning::Keyword(keyword));
            }
            [schema, name] => {
                return self.type_in_string(text, schema, name, NameSet::Types).map(Meaning::Type);
            }
            [only]
                if let Some(id) = self.model.lookup(self.schema, self.decl, only.text).decl() =>
            {
                let whole = format!("{}.{}", self.model.schema_name(id), only.text);
                self.report_part(
                    Rule::UnknownTypeString,
                    text,
                    only,
                    msg!(string_lacks_schema, text = only.text),
                )
                .suggest_in_string(only, &whole, false);
            }
            _ => {
                let (whole, mended) = (text.whole(), self.with_dot_restored(&text.value));
                let finding = self.report(
                    Rule::UnknownTypeString,
                    text.range,
                    msg!(malformed_type_string, text = &text.value),
                );
                if let Some(mended) = mended {
                    finding.diagnostic.range = whole.written().unwrap_or(text.range);
                    finding.suggest_in_string(whole, &mended, false);
                }
            }
        }
        None
    }

    /// `SCHEMA_TYPE` or `SCHEMATYPE` as `SCHEMA.TYPE`, for the schema of the item.
    fn with_dot_restored(&self, text: &str) -> Option<String> {
        let own = self.model[self.schema].name.as_deref()?;
        let (prefix, rest) =
            text.split_at_checked(own.len()).filter(|it| it.0.eq_ignore_ascii_case(own))?;
        let name = rest.trim_start_matches(|it: char| !it.is_ascii_alphabetic());
        self.model.lookup(self.schema, self.decl, name).decl().map(|_| format!("{prefix}.{name}"))
    }

    fn role_string(&mut self, text: &Text) -> Option<Meaning> {
        let model = self.model;
        let [schema, entity_name, name] = text.parts()[..] else {
            self.report(
                Rule::UnknownRoleString,
                text.range,
                msg!(malformed_role_string, text = &text.value),
            );
            return None;
        };
        let entity = self.type_in_string(text, schema, entity_name, NameSet::Roles)?;
        let attr = model.attribute(entity, name.text).attr().or_else(|| {
            if model.is_open(entity) {
                return None;
            }
            let candidates = spelling::most_alike(name.text, model.nearby_attributes(entity));
            let message = msg!(no_such_attribute, owner = self.name_of(entity), name = name.text);
            let (_, reading) =
                self.report_misspelt(Rule::UnknownRoleString, text, name, message, &candidates);
            model.attribute(entity, reading?).attr()
        })?;
        self.note_part(name, Def::Attr(attr));
        Some(Meaning::Role(entity, attr))
    }

    fn note_part(&mut self, part: Part<'_>, def: Def) {
        if let Some(range) = self.indexed_range(part) {
            self.note(range, def, Usage::InString);
        }
    }

    /// Where a part is written, if there is an index to note that in.
    fn indexed_range(&self, part: Part<'_>) -> Option<TextRange> {
        self.index.as_ref().and_then(|_| part.written())
    }

    fn schema_in_string(&self, name: Part<'_>) -> Option<SchemaId> {
        self.model.nearest_schema(self.schema, name.text)
    }

    fn type_in_string(
        &mut self,
        text: &Text,
        prefix: Part<'_>,
        name: Part<'_>,
        set: NameSet,
    ) -> Option<DeclId> {
        let model = self.model;
        let schema = self.schema_in_string(prefix);
        if let Some(schema) = schema {
            self.note_part(prefix, Def::Schema(schema));
        }
        let scope = schema.unwrap_or(self.schema);
        let within = self.decl.filter(|_| scope == self.schema);
        let binding = match model.lookup(scope, within, name.text) {
            Lookup::Undefined => model
                .lookup(scope, within, self.report_absent_type(text, prefix, name, set)?)
                .binding()?,
            lookup => lookup.binding()?,
        };
        let range = self.indexed_range(name).unwrap_or_default();
        self.note_binding(range, name.text, binding, Usage::InString);
        let kind = &model[binding.decl].kind;
        if !kind.is_named_type() || set == NameSet::Roles && model.entity(binding.decl).is_none() {
            let wanted =
                if set == NameSet::Roles { msg!(kind_entity) } else { msg!(wanted_type_in_string) };
            let message = msg!(wrong_kind, name = name.text, found = kind.description(), wanted);
            self.report_part(set.rule(), text, name, message);
            return None;
        }
        if schema.is_none() {
            self.report_foreign_prefix(text, prefix, binding.decl);
        }
        Some(binding.decl)
    }

    /// The name is right, but what stands before it is no schema of this world.
    fn report_foreign_prefix(&mut self, text: &Text, prefix: Part<'_>, id: DeclId) {
        let (here, home) = (&self.model[self.schema], self.model.schema_name(id));
        // A page's prefix is the module that it prints, and a missing schema may be the prefix.
        if here.is_excerpt
            || here.has_reference
            || here.is_open
            || self.model.has_missing_schema(prefix.text)
        {
            return;
        }
        let message =
            msg!(no_such_schema_in_string, prefix = prefix.text, name = self.name_of(id), home);
        self.report_part(Rule::WrongSchemaString, text, prefix, message)
            .suggest_in_string(prefix, home, false)
            .see_declaration(Def::Decl(id))
            .then(Followup::ForeignPrefix(prefix.text.to_ascii_uppercase()));
    }

    /// Reports a name that its schema lacks. If it is a misreading, gives the right one.
    fn report_absent_type(
        &mut self,
        text: &Text,
        prefix: Part<'_>,
        name: Part<'_>,
        set: NameSet,
    ) -> Option<&'a str> {
        let model = self.model;
        let schema = self.schema_in_string(prefix);
        if schema.is_none() && model.has_missing_schema(prefix.text) {
            return None;
        }
        if let Some(elsewhere) =
            model.declared_anywhere(name.text).find(|&it| model[it].kind.is_named_type())
        {
            self.report_uninterfaced_type(text, schema, elsewhere);
            return None;
        }
        if type_keyword(name.text).is_some() {
            self.report_part(
                set.rule(),
                text,
                text.whole(),
                msg!(keyword_takes_no_schema, name = name.text),
            )
            .suggest_in_string(text.whole(), name.text, true);
            return None;
        }
        let mut candidates = model.names_like(name.text);
        candidates.retain(|it| {
            let lookup = model.lookup(schema.unwrap_or(self.schema), None, it);
            lookup.decl().is_some_and(|id| model[id].kind.is_named_type())
        });
        let message = match set {
            NameSet::Types => msg!(string_names_no_type, prefix = prefix.text, name = name.text),
            NameSet::Roles => msg!(string_names_no_entity, prefix = prefix.text, name = name.text),
        };
        let is_slip = spelling::suggest(name.text, &candidates)
            .is_some_and(|it| !spelling::is_other_number(name.text, it.name));
        let (finding, reading) = self.report_misspelt(set.rule(), text, name, message, &candidates);
        if reading.is_none() {
            finding.then(if is_slip {
                Followup::NeedsWholeSchema
            } else {
                Followup::AbsentFromString(name.text.into())
            });
        }
        reading
    }

    /// The string names a type that is declared `elsewhere`, and that `schema` does not see.
    fn report_uninterfaced_type(
        &mut self,
        text: &Text,
        schema: Option<SchemaId>,
        elsewhere: DeclId,
    ) {
        let (model, parts) = (self.model, text.parts());
        let (prefix, home) = (parts[0], model.schema_name(elsewhere));
        self.note_part(parts[1], Def::Decl(elsewhere));
        if let Some(&part) = parts.get(2)
            && let Some(attr) = model.attribute(elsewhere, part.text).attr()
        {
            self.note_part(part, Def::Attr(attr));
        }
        // A short form writes its own name before all that its long form will hold.
        let is_for_long_form = schema.is_none_or(|it| model[it].has_interfaces);
        let message =
            msg!(type_not_interfaced, name = self.name_of(elsewhere), home, prefix = prefix.text);
        self.report_part(Rule::WrongSchemaString, text, prefix, message)
            .suggest_in_string(prefix, home, false)
            .see_declaration(Def::Decl(elsewhere))
            .at_level(if is_for_long_form { Severity::Hint } else { Severity::Warning });
    }

    fn report_misspelt(
        &mut self,
        rule: Rule,
        text: &Text,
        part: Part<'_>,
        message: Message,
        candidates: &[&'a str],
    ) -> (&mut Finding, Option<&'a str>) {
        let upper: Vec<String> = candidates.iter().map(|it| it.to_ascii_uppercase()).collect();
        if let Some(reading) = likely_reading(part.text, upper.iter().map(String::as_str)) {
            let finding = self
                .report_part(
                    Rule::OcrIdentifier,
                    text,
                    part,
                    msg!(misread_name, printed = part.text, reading),
                )
                .suggest_in_string(part, reading, true)
                .or_as_typed(rule, message, part.text, reading)
                .at_level(rule.default_severity());
            return (
                finding,
                candidates.iter().copied().find(|it| it.eq_ignore_ascii_case(reading)),
            );
        }
        let finding = self.report_part(rule, text, part, message);
        if let Some(suggestion) = spelling::suggest(part.text, candidates) {
            finding.suggest_in_string(part, suggestion.name, suggestion.is_certain);
        }
        (finding, None)
    }

    fn report_part(
        &mut self,
        rule: Rule,
        text: &Text,
        part: Part<'_>,
        message: Message,
    ) -> &mut Finding {
        self.report(rule, part.written().unwrap_or(text.range), message)
    }
}

/// The simple type or kind of aggregate that TYPEOF calls by this name.
fn type_keyword(name: &str) -> Option<SyntaxKind> {
    use SyntaxKind::*;
    keyword(name).filter(|it| {
        matches!(
            it,
            IntegerKw
                | RealKw
                | NumberKw
                | StringKw
                | BinaryKw
                | BooleanKw
                | LogicalKw
                | ArrayKw
                | BagKw
                | ListKw
                | SetKw
        )
    })
}

#[cfg(test)]
mod tests;
