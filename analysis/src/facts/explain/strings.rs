//! Strings that name no type or role. Such a string is legal, and silently makes its rule always
//! true or always false.

use super::Explainer;
use crate::body::{NameSet, Part, StringError, Text, Usage};
use crate::facts::{Finding, Followup};
use crate::model::{DeclId, Def, Describe, SchemaId, spelling};
use crate::source::likely_reading;
use crate::{Message, Rule, Severity, msg};

impl Explainer<'_, '_> {
    pub(super) fn string(&mut self, text: &Text, set: NameSet, error: StringError) -> Finding {
        let (whole, parts) = (text.whole(), text.parts());
        let (rule, wanted) = match set {
            NameSet::Types => (Rule::UnknownTypeString, msg!(wanted_type_in_string)),
            NameSet::Roles => (Rule::UnknownRoleString, msg!(kind_entity)),
        };
        match error {
            StringError::Malformed if set == NameSet::Types => self.malformed_type(whole),
            StringError::Malformed => {
                self.finding(rule, msg!(malformed_role_string, text = whole.text))
            }
            StringError::LacksSchema(id) => {
                let mended = format!("{}.{}", self.model.schema_name(id), whole.text);
                let mut finding =
                    self.at(whole, rule, msg!(string_lacks_schema, text = whole.text));
                finding.suggest_in_string(whole, &mended, false);
                finding
            }
            StringError::KeywordWithSchema => {
                let name = parts[1].text;
                let mut finding = self.at(whole, rule, msg!(keyword_takes_no_schema, name));
                // No schema can declare a keyword, but a keyword alone is no role either.
                finding.suggest_in_string(whole, name, set == NameSet::Types);
                finding
            }
            StringError::UndefinedType { scope } => {
                let (prefix, name) = (parts[0].text, parts[1].text);
                let message = match set {
                    NameSet::Types => msg!(string_names_no_type, prefix, name),
                    NameSet::Roles => msg!(string_names_no_entity, prefix, name),
                };
                self.undefined_type(parts[1], scope, rule, message)
            }
            StringError::UninterfacedType { schema, decl } => {
                self.uninterfaced_type(parts[0], set, schema, decl)
            }
            StringError::WrongKind(id) => {
                let found = self.model[id].kind.description();
                self.at(parts[1], rule, msg!(wrong_kind, name = parts[1].text, found, wanted))
            }
            StringError::UnknownSchema(id) => {
                let (prefix, home) = (parts[0].text, self.model.schema_name(id));
                let message = msg!(no_such_schema_in_string, prefix, name = self.name_of(id), home);
                let mut finding = self.wrong_schema(parts[0], id, message);
                finding.then(Followup::ForeignPrefix(prefix.to_ascii_uppercase()));
                finding
            }
            StringError::UndefinedAttribute { entity } => self.undefined_role(parts[2], entity),
        }
    }

    /// A finding about a part, or about the whole string if that part is not written in it.
    fn at(&self, part: Part<'_>, rule: Rule, message: Message) -> Finding {
        let mut finding = Finding::new(rule, part.written().unwrap_or(self.range), message);
        if let Some(constant) = part.constant() {
            finding.see(Def::Decl(constant), msg!(from_this_constant));
        }
        finding
    }

    fn malformed_type(&self, whole: Part<'_>) -> Finding {
        let (rule, message) =
            (Rule::UnknownTypeString, msg!(malformed_type_string, text = whole.text));
        let Some(mended) = self.with_dot_restored(whole.text) else {
            return self.finding(rule, message);
        };
        let mut finding = self.at(whole, rule, message);
        finding.suggest_in_string(whole, &mended, false);
        finding
    }

    /// `SCHEMA_TYPE` or `SCHEMATYPE` as `SCHEMA.TYPE`, for the schema of the item.
    fn with_dot_restored(&self, text: &str) -> Option<String> {
        let own = self.model[self.facts.schema].name.as_deref()?;
        let (prefix, rest) =
            text.split_at_checked(own.len()).filter(|it| it.0.eq_ignore_ascii_case(own))?;
        let name = rest.trim_start_matches(|it: char| !it.is_ascii_alphabetic());
        self.declaration(name).map(|_| format!("{prefix}.{name}"))
    }

    fn wrong_schema(&self, prefix: Part<'_>, decl: DeclId, message: Message) -> Finding {
        let mut finding = self.at(prefix, Rule::WrongSchemaString, message);
        finding
            .suggest_in_string(prefix, self.model.schema_name(decl), false)
            .see_declaration(Def::Decl(decl));
        finding
    }

    fn uninterfaced_type(
        &self,
        prefix: Part<'_>,
        set: NameSet,
        schema: Option<SchemaId>,
        decl: DeclId,
    ) -> Finding {
        let (name, home) = (self.name_of(decl), self.model.schema_name(decl));
        let message = msg!(type_not_interfaced, name, home, prefix = prefix.text);
        // A short form writes its own name before all that its long form will hold. A role with
        // another schema's name is stale, and USEDIN finds nothing in it.
        let is_stale_role = |it| set == NameSet::Roles && it != self.facts.schema;
        let is_for_long_form =
            schema.is_none_or(|it| self.model[it].has_interfaces && !is_stale_role(it));
        let mut finding = self.wrong_schema(prefix, decl, message);
        finding.at_level(if is_for_long_form { Severity::Hint } else { Severity::Warning });
        finding
    }

    fn undefined_type(
        &mut self,
        name: Part<'_>,
        scope: SchemaId,
        rule: Rule,
        message: Message,
    ) -> Finding {
        let model = self.model;
        let named_type = |name: &str| {
            model.lookup(scope, None, name).decl().filter(|&it| model[it].kind.is_named_type())
        };
        let mut candidates = model.names_like(name.text);
        candidates.retain(|it| named_type(it).is_some());
        let mut finding =
            self.misspelt(name, rule, message, &candidates, |it| named_type(it).map(Def::Decl));
        if finding.diagnostic.rule == rule {
            let is_slip = spelling::suggest(name.text, &candidates)
                .is_some_and(|it| !spelling::is_other_number(name.text, it.name));
            finding.then(match is_slip {
                true => Followup::NeedsWholeSchema,
                false => Followup::AbsentFromString(name.text.into()),
            });
        }
        finding
    }

    fn undefined_role(&mut self, name: Part<'_>, entity: DeclId) -> Finding {
        let model = self.model;
        let candidates = spelling::most_alike(name.text, model.nearby_attributes(entity));
        let message = msg!(no_such_attribute, owner = self.name_of(entity), name = name.text);
        let meaning = |name: &str| model.attribute(entity, name).attr().map(Def::Attr);
        self.misspelt(name, Rule::UnknownRoleString, message, &candidates, meaning)
    }

    /// The fix is never safe: the name may be a real one of a fuller schema, and then respelling it
    /// changes what the rule means.
    fn misspelt(
        &mut self,
        part: Part<'_>,
        rule: Rule,
        message: Message,
        candidates: &[&str],
        meaning: impl FnOnce(&str) -> Option<Def>,
    ) -> Finding {
        let printed = part.text;
        let upper: Vec<String> = candidates.iter().map(|it| it.to_ascii_uppercase()).collect();
        let Some(reading) = likely_reading(printed, upper.iter().map(String::as_str)) else {
            let mut finding = self.at(part, rule, message);
            if let Some(suggestion) = spelling::suggest(printed, candidates) {
                finding.suggest_in_string(part, suggestion.name, false);
            }
            return finding;
        };
        if let Some(range) = part.written() {
            self.read_as(range, meaning(reading), Usage::InString);
        }
        let mut finding = self.at(part, Rule::OcrIdentifier, msg!(misread_name, printed, reading));
        finding
            .suggest_in_string(part, reading, false)
            .or_as_typed(rule, message, printed, reading)
            .at_level(rule.default_severity());
        finding
    }
}
