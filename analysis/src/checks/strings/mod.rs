//! Names in strings: `'SCHEMA.TYPE'` tested against TYPEOF, and `'SCHEMA.ENTITY.ATTRIBUTE'` for
//! USEDIN and ROLESOF. A wrong one is legal, and silently makes its rule always true or false.

mod text;

use express_syntax::ast;
use express_syntax::{SyntaxKind, keyword};

use super::finding::{Finding, Followup};
use super::names::schema_name;
use super::{Checker, Usage};
use crate::model::{AttrId, DeclId, Def, Fit, Lookup, SchemaId, Ty, spelling};
use crate::{Rule, Severity, ocr};
use text::{Part, Text};

/// What a set of strings names.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum NameSet {
    Types,
    Roles,
}

impl NameSet {
    fn rule(self) -> Rule {
        match self {
            Self::Types => Rule::UnknownTypeString,
            Self::Roles => Rule::UnknownRoleString,
        }
    }
}

impl<'a> Checker<'a> {
    /// Whether the expression is a result of TYPEOF or ROLESOF, or is made from one.
    pub(super) fn name_set(&self, expr: ast::Expr<'a>) -> Option<NameSet> {
        match expr.unparenthesized() {
            ast::Expr::Call(call) => match call.callee()?.text() {
                name if name.eq_ignore_ascii_case("TYPEOF") => Some(NameSet::Types),
                name if name.eq_ignore_ascii_case("ROLESOF") => Some(NameSet::Roles),
                _ => None,
            },
            ast::Expr::Name(name) => self.variables[self.variable(name.text())?].holds,
            ast::Expr::Binary(binary)
                if matches!(
                    binary.rest().next()?.0.kind(),
                    SyntaxKind::Plus | SyntaxKind::Minus | SyntaxKind::Star
                ) =>
            {
                binary.operands().find_map(|it| self.name_set(it))
            }
            _ => None,
        }
    }

    /// Checks the strings that an operation tests against a set of names.
    pub(super) fn strings_in_operation(&mut self, binary: ast::BinaryExpr<'a>) {
        use SyntaxKind::*;
        match binary.rest().next().map(|it| it.0.kind()) {
            Some(
                InKw | Star | Minus | Equal | NotEqual | LessEqual | GreaterEqual | InstanceEqual
                | InstanceNotEqual,
            ) => {}
            Some(Plus) => return self.index_string(ast::Expr::Binary(binary)),
            _ => return,
        }
        let Some(set) = binary.operands().find_map(|it| self.name_set(it)) else { return };
        for operand in binary.operands() {
            match operand.unparenthesized() {
                ast::Expr::Aggregate(list) => {
                    list.elements().for_each(|it| self.tested_string(it, set))
                }
                single => self.tested_string(single, set),
            }
        }
    }

    fn tested_string(&mut self, expr: ast::Expr<'a>, set: NameSet) {
        let Some(text) = self.constant_text(expr) else { return };
        let is_known = match set {
            NameSet::Types => self.type_string(&text),
            NameSet::Roles => self.role_string(&text).is_some(),
        };
        if is_known && text.value.bytes().any(|byte| byte.is_ascii_lowercase()) {
            let whole = Part { text: &text.value, written: text.written(0..text.value.len()) };
            let message =
                format!("'{}' is never in this set, whose names are in upper case", text.value);
            self.report_part(
                Rule::LowerCaseString,
                &text,
                whole,
                message,
                Some((&text.value, true)),
            );
        }
    }

    /// Any other string that spells out a type or a role is a reference too, though not checked.
    pub(super) fn index_string(&mut self, expr: ast::Expr<'a>) {
        let Some(text) = self.index.as_ref().and_then(|_| self.constant_text(expr)) else { return };
        let (parts, reported) = (text.parts(), self.report.findings.len());
        match parts[..] {
            [schema, _] if self.schema_in_string(schema).is_some() => _ = self.type_string(&text),
            [schema, _, _] if self.schema_in_string(schema).is_some() => {
                _ = self.role_string(&text)
            }
            _ => {}
        }
        self.report.findings.truncate(reported);
    }

    /// The type of the instances that USEDIN finds in this role.
    pub(super) fn users_in_role(&mut self, role: ast::Expr<'a>, used: &Ty) -> Ty {
        let Some(text) = self.constant_text(role).filter(|it| !it.value.is_empty()) else {
            return Ty::Unknown;
        };
        let Some((entity, attr)) = self.role_string(&text) else { return Ty::Unknown };
        let holds = self.model.value_type(attr);
        if self.model.can_refer(holds, used) != Fit::Yes {
            let message = format!(
                "this role holds {} and never {}, so USEDIN finds nothing",
                self.show(holds),
                self.show(used)
            );
            self.report(Rule::ImpossibleRole, text.range, message)
                .see(Def::Attr(attr), "declared here")
                .then(Followup::NeedsWholeSchema);
        }
        Ty::Named(entity)
    }

    /// Whether the string names a type.
    fn type_string(&mut self, text: &Text) -> bool {
        let message = match text.parts()[..] {
            [only] if is_simple_type(only.text) => return true,
            [schema, name] => {
                return self.type_in_string(text, schema, name, NameSet::Types).is_some();
            }
            [only]
                if let Some(id) = self.model.lookup(self.schema, self.decl, only.text).decl() =>
            {
                let whole = format!("{}.{}", schema_name(self.model, id), only.text);
                let message = format!("'{}' lacks its schema, so it names no type", only.text);
                self.report_part(
                    Rule::UnknownTypeString,
                    text,
                    only,
                    message,
                    Some((&whole, false)),
                );
                return false;
            }
            _ => format!("'{}' names no type: that takes the form 'SCHEMA.TYPE'", text.value),
        };
        self.report(Rule::UnknownTypeString, text.range, message);
        false
    }

    fn role_string(&mut self, text: &Text) -> Option<(DeclId, AttrId)> {
        let model = self.model;
        let [schema, entity_name, name] = text.parts()[..] else {
            let message = format!(
                "'{}' names no role: that takes the form 'SCHEMA.ENTITY.ATTRIBUTE'",
                text.value
            );
            self.report(Rule::UnknownRoleString, text.range, message);
            return None;
        };
        let entity = self.type_in_string(text, schema, entity_name, NameSet::Roles)?;
        let attr = model.attribute(entity, name.text).attr().or_else(|| {
            if model.is_open(entity) {
                return None;
            }
            let candidates = spelling::most_alike(
                name.text,
                model.visible_attributes(entity).map(|it| &*model[it].name),
            );
            let message = format!("`{}` has no attribute `{}`", model[entity].name, name.text);
            model
                .attribute(
                    entity,
                    self.report_misspelt(Rule::UnknownRoleString, text, name, message, &candidates)
                        .1?,
                )
                .attr()
        })?;
        self.note_part(name, Def::Attr(attr));
        Some((entity, attr))
    }

    fn note_part(&mut self, part: Part<'_>, def: Def) {
        if let Some(range) = part.written {
            self.note(range, def, Usage::InString);
        }
    }

    fn schema_in_string(&self, name: Part<'_>) -> Option<SchemaId> {
        self.model.nearest_schema(self.db, self.schema, name.text)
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
        self.note_binding(name.written.unwrap_or_default(), name.text, binding, Usage::InString);
        let kind = &model[binding.decl].kind;
        if !kind.is_named_type() || set == NameSet::Roles && model.entity(binding.decl).is_none() {
            let wanted = if set == NameSet::Roles { "an entity" } else { "a type" };
            self.report_part(
                set.rule(),
                text,
                name,
                format!("`{}` is {}, not {wanted}", name.text, kind.noun()),
                None,
            );
            return None;
        }
        if schema.is_none() {
            self.report_foreign_prefix(text, prefix, binding.decl);
        }
        Some(binding.decl)
    }

    /// The name is right, but what stands before it is no schema of this world.
    fn report_foreign_prefix(&mut self, text: &Text, prefix: Part<'_>, id: DeclId) {
        let (here, home) = (&self.model[self.schema], schema_name(self.model, id));
        // A page's prefix is the module that it prints, and a missing schema may be the prefix.
        if here.is_excerpt
            || here.has_reference
            || here.is_open
            || self.model.has_missing_schema(prefix.text)
        {
            return;
        }
        let message =
            format!("there is no schema `{}`; `{}` is in `{home}`", prefix.text, self.name_of(id));
        self.report_part(Rule::WrongSchemaString, text, prefix, message, Some((home, false)))
            .see(Def::Decl(id), "declared here");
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
            let home = schema_name(model, elsewhere);
            self.note_part(name, Def::Decl(elsewhere));
            if let Some(&part) = text.parts().get(2)
                && let Some(attr) = model.attribute(elsewhere, part.text).attr()
            {
                self.note_part(part, Def::Attr(attr));
            }
            let message = format!(
                "`{}` is in `{home}`, and `{}` does not interface it",
                model[elsewhere].name, prefix.text
            );
            let finding = self.report_part(
                Rule::WrongSchemaString,
                text,
                prefix,
                message,
                Some((home, false)),
            );
            // A short form writes its own name before all that its long form will hold.
            let is_for_long_form = schema.is_none_or(|it| model[it].has_interfaces);
            finding.see(Def::Decl(elsewhere), "declared here").at_level(if is_for_long_form {
                Severity::Hint
            } else {
                Severity::Warning
            });
            return None;
        }
        let mut candidates = model.names_like(name.text);
        candidates.retain(|it| {
            model
                .lookup(schema.unwrap_or(self.schema), None, it)
                .decl()
                .is_some_and(|id| model[id].kind.is_named_type())
        });
        if is_simple_type(name.text) {
            let whole = Part { text: &text.value, written: text.written(0..text.value.len()) };
            self.report_part(
                set.rule(),
                text,
                whole,
                format!("`{}` takes no schema before it", name.text),
                Some((name.text, true)),
            );
            return None;
        }
        let noun = if set == NameSet::Roles { "entity" } else { "type" };
        let message = format!("'{}.{}' names no {noun}", prefix.text, name.text);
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

    fn report_misspelt(
        &mut self,
        rule: Rule,
        text: &Text,
        part: Part<'_>,
        message: String,
        candidates: &[&'a str],
    ) -> (&mut Finding, Option<&'a str>) {
        let upper: Vec<String> = candidates.iter().map(|it| it.to_ascii_uppercase()).collect();
        if let Some(reading) = ocr::likely_reading(part.text, upper.iter().map(String::as_str)) {
            let message = format!("`{}` looks like a misreading of `{reading}`", part.text);
            let finding =
                self.report_part(Rule::OcrIdentifier, text, part, message, Some((reading, true)));
            return (
                finding.at_level(rule.default_severity()),
                candidates.iter().copied().find(|it| it.eq_ignore_ascii_case(reading)),
            );
        }
        let suggestion =
            spelling::suggest(part.text, candidates).map(|it| (it.name, it.is_certain));
        (self.report_part(rule, text, part, message, suggestion), None)
    }

    /// `suggestion` is what to write for the part, and whether that is certain.
    fn report_part(
        &mut self,
        rule: Rule,
        text: &Text,
        part: Part<'_>,
        message: String,
        suggestion: Option<(&str, bool)>,
    ) -> &mut Finding {
        let finding = self.report(rule, part.written.unwrap_or(text.range), message);
        if let Some((better, is_certain)) = suggestion {
            let better = better.to_ascii_uppercase();
            finding.help(format!("did you mean `{better}`?"));
            if part.written.is_some() {
                finding.replace_with(&better, is_certain);
            }
        }
        finding
    }
}

fn is_simple_type(name: &str) -> bool {
    use SyntaxKind::*;
    matches!(
        keyword(name),
        Some(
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
    )
}

#[cfg(test)]
mod tests;
