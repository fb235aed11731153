//! The house style of ISO 10303: the letter case of names, the labels of rules, and the schema that a
//! string names.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use crate::body::{Ident, Meaning, NameInString};
use crate::lints::context::Context;
use crate::model::Def;
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let (body, model) = (cx.body, cx.model);
    let schema = model[body.schema].name.as_deref().unwrap_or_default().to_ascii_lowercase();
    let is_arm = schema.ends_with("_arm") || schema.ends_with("_arm_lf");
    for (id, name, node) in body.declarations() {
        name_case(cx, name.range(), is_arm && model.entity(id).is_some());
        if let Some(ast::Type::Enum(ty)) =
            ast::TypeDecl::cast(node).and_then(ast::TypeDecl::underlying)
        {
            for item in ty.items() {
                name_case(cx, item.range(), false);
            }
        }
    }
    for attribute in &body.attributes {
        if let Some(name) = attribute.new_name.filter(|&it| it == attribute.name_range) {
            name_case(cx, name, false);
        }
    }
    for rule in &body.unique_rules {
        label(cx, rule.label.as_ref(), rule.range, "UR");
    }
    for rule in &body.domain_rules {
        label(cx, rule.label.as_ref(), body[rule.expr].range, "WR");
    }
    for string in &body.strings {
        declaring_schema(cx, string);
    }
}

fn name_case(cx: &mut Context<'_, '_>, range: TextRange, has_capital: bool) {
    let name = cx.body.text(range);
    let mut styled = name.to_ascii_lowercase();
    if let Some(initial) = styled.get_mut(..1).filter(|_| has_capital) {
        initial.make_ascii_uppercase();
    }
    if styled != name {
        cx.report(Rule::IsoNameCase, range, msg!(iso_name_case, name, styled = &styled))
            .replace_with(&styled, false);
    }
}

fn label(cx: &mut Context<'_, '_>, label: Option<&Ident>, rule: TextRange, prefix: &str) {
    let is_styled = |label: &Ident| {
        label.text().split_at_checked(prefix.len()).is_some_and(|(start, number)| {
            start.eq_ignore_ascii_case(prefix) && number.parse::<u32>().is_ok()
        })
    };
    if !label.is_some_and(is_styled) {
        cx.report(
            Rule::IsoRuleLabel,
            label.map_or(rule, |it| it.range()),
            msg!(iso_rule_label, prefix),
        );
    }
}

fn declaring_schema(cx: &mut Context<'_, '_>, string: &NameInString) {
    let (Meaning::Type(id) | Meaning::Role(id, _)) = string.meaning else { return };
    let (model, prefix) = (cx.model, string.text.parts()[0]);
    let home = model.schema_name(id);
    if !prefix.text.eq_ignore_ascii_case(home) && !model.schemas_named(prefix.text).is_empty() {
        let message =
            msg!(interfaced_type_string, name = cx.name_of(id), home, prefix = prefix.text);
        cx.report(
            Rule::InterfacedTypeString,
            prefix.written().unwrap_or(string.text.range),
            message,
        )
        .suggest_in_string(prefix, home, false)
        .see_declaration(Def::Decl(id));
    }
}
