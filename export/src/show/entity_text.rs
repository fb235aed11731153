//! Writes an entity with all that it inherits, and the attributes and rules in it.

use express_messages::{Message, msg};

use super::answer::{Declared, WholeEntity, declared};
use super::page::{Page, source_lines, table};
use crate::catalogue::{Attribute, Constraint, Entity, Id, Lookup, Rule, Subtypes, UniqueRule};

pub(super) fn entity<'a>(page: &mut Page, lookup: &Lookup<'a>, whole: &WholeEntity<'a>) {
    let (entity, id) = (whole.entity, &whole.entity.declaration.id);
    page.names(&msg!(hover_supertypes), entity.ancestors.iter().rev().map(|it| &**it));
    page.names(&msg!(hover_subtypes), entity.subtypes.iter().map(|it| &**it));
    let constraints =
        entity.constraints.iter().filter(|it| it.expression.is_some() || !it.total_over.is_empty());
    page.section(&msg!(show_constraints), constraints.map(|it| constraint(it, entity)).collect());
    let slots = slots(page, lookup, entity);
    page.section(&if entity.complete { msg!(show_slots) } else { msg!(show_known_slots) }, slots);
    attributes(page, &msg!(hover_derived), &whole.inherited_derived, declared(id, &entity.derived));
    attributes(
        page,
        &msg!(hover_inverse),
        &whole.inherited_inverses,
        declared(id, &entity.inverses),
    );
    let own: Vec<_> = declared(id, &entity.unique).collect();
    let all = whole.inherited_unique.iter().chain(&own);
    page.section(&msg!(show_unique), all.map(unique_rule).collect());
    rules(page, &whole.inherited_rules, declared(id, &entity.rules));
    page.names(&msg!(show_global_rules), whole.global_rules.iter().map(|it| &***it));
}

/// Behind a supertype that is absent, any number would be a guess.
fn slots<'a>(page: &mut Page, lookup: &Lookup<'a>, entity: &'a Entity) -> Vec<String> {
    let digits = entity.slots.len().to_string().len();
    let mut rows = Vec::new();
    for (slot, number) in entity.slots.iter().zip(1..) {
        let types: Vec<_> =
            [&slot.ty].into_iter().chain(&slot.other_types).map(ToString::to_string).collect();
        let mut ty = format!("{}{}", optional(slot.optional), types.join(" AND "));
        if slot.derived {
            ty = format!("{ty} ({})", page.words(&msg!(hover_written_as_star)));
        }
        let owners: Vec<_> =
            [&slot.declared_in].into_iter().chain(&slot.redeclared_in).map(|it| &**it).collect();
        // A redeclaration with no Chinese name of its own keeps that of the first declaration.
        let attribute = lookup.attribute(entity, slot.origin).and_then(|it| {
            if it.about.chinese_name.is_some() {
                Some(it)
            } else {
                lookup.attribute(entity, it.root)
            }
        });
        rows.push([
            if entity.complete { format!("{number:digits$}") } else { String::new() },
            slot.name.clone(),
            ty,
            owners.join(", "),
            attribute.map(|it| page.chinese_name(&it.about)).unwrap_or_default(),
        ]);
    }
    table(&rows)
}

fn optional(is_optional: bool) -> &'static str {
    if is_optional { "OPTIONAL " } else { "" }
}

fn attributes<'a>(
    page: &mut Page,
    heading: &Message,
    inherited: &[Declared<'a, Attribute>],
    own: impl Iterator<Item = Declared<'a, Attribute>>,
) {
    let own: Vec<_> = own.collect();
    let row = |&Declared { declared_in, member }: &Declared<Attribute>| {
        let about = &member.about;
        [
            about.name.clone(),
            attribute_type(member),
            declared_in.to_string(),
            page.chinese_name(about),
        ]
    };
    let rows: Vec<_> = inherited.iter().chain(&own).map(row).collect();
    page.section(heading, table(&rows));
}

/// With OPTIONAL, and with the FOR of an inverse attribute.
pub(super) fn attribute_type(attribute: &Attribute) -> String {
    let inverts = attribute.inverts.as_ref().map(|it| format!(" FOR {}", it.attribute));
    format!("{}{}{}", optional(attribute.optional), attribute.ty, inverts.unwrap_or_default())
}

pub(super) fn rules<'a>(
    page: &mut Page,
    inherited: &[Declared<'a, Rule>],
    own: impl Iterator<Item = Declared<'a, Rule>>,
) {
    let own: Vec<_> = own.collect();
    let lines = |it: &Declared<Rule>| {
        let label = qualified(it.declared_in, it.member.label.as_deref());
        source_lines(&format!("{label} : {}", it.member.expression.text), 4)
    };
    page.section(&msg!(hover_rules), inherited.iter().chain(&own).flat_map(lines).collect());
}

pub(super) fn unique_rule(rule: &Declared<'_, UniqueRule>) -> String {
    let names: Vec<_> = rule.member.attributes.iter().map(|it| it.attribute.as_str()).collect();
    format!("{} : {}", qualified(rule.declared_in, rule.member.label.as_deref()), names.join(", "))
}

pub(super) fn qualified(owner: &Id, member: Option<&str>) -> String {
    member.map_or_else(|| owner.to_string(), |member| format!("{owner}.{member}"))
}

fn constraint(constraint: &Constraint, entity: &Entity) -> String {
    let mut parts = Vec::new();
    if !constraint.total_over.is_empty() {
        let names: Vec<_> = constraint.total_over.iter().map(|it| &**it).collect();
        parts.push(format!("TOTAL_OVER ({})", names.join(", ")));
    }
    parts.extend(constraint.expression.as_ref().map(|expression| match expression {
        // The subtypes are listed just above, and there may be dozens.
        Subtypes::OneOf { of }
            if of.len() > 3
                && of.len() == entity.subtypes.len()
                && of.iter().all(|it| matches!(it, Subtypes::Entity { .. })) =>
        {
            "ONEOF (…)".into()
        }
        _ => subtypes(expression),
    }));
    let name = constraint.name.as_ref().map(|it| format!("{it} : ")).unwrap_or_default();
    name + &parts.join("; ")
}

fn subtypes(expression: &Subtypes) -> String {
    let joined =
        |of: &[Subtypes], separator| of.iter().map(subtypes).collect::<Vec<_>>().join(separator);
    match expression {
        Subtypes::Entity { name } => name.to_string(),
        Subtypes::OneOf { of } => format!("ONEOF ({})", joined(of, ", ")),
        Subtypes::And { of } => format!("({})", joined(of, " AND ")),
        Subtypes::AndOr { of } => format!("({})", joined(of, " ANDOR ")),
    }
}
