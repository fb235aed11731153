//! An entity's supertypes and subtypes, and how its subtypes may be combined.

use express_messages::msg;
use express_model::Def;
use maud::{Markup, html};

use super::addresses::{MemberKind, TREE, named_constraints};
use super::page::{Page, Section};
use crate::catalogue::{Constraint, Entity, Id, Subtypes};

impl<'a> Page<'a> {
    pub(super) fn inheritance(&self, entity: &'a Entity) -> Option<Section> {
        let links = |ids: &[Id]| self.joined(ids.iter().map(|it| self.named(it)));
        let is_one_line = self.lookup.lineage(entity).all(|it| it.supertypes.len() <= 1);
        let (supertypes, ancestors) = if is_one_line {
            let line = entity.ancestors.iter().enumerate();
            (html! { @for (at, id) in line { @if at > 0 { " › " } (self.named(id)) } }, html! {})
        } else {
            (links(&entity.supertypes), links(&entity.ancestors))
        };
        let combinations = html! {
            @if entity.is_abstract { div { (self.words(msg!(site_abstract_meaning))) } }
            @for it in &entity.constraints { (self.constraint(entity, it)) }
        };
        let facts = self.facts([
            (msg!(hover_supertypes), supertypes),
            (msg!(site_all_supertypes), ancestors),
            (msg!(hover_subtypes), self.name_list(&entity.subtypes)),
            (msg!(site_combinations), combinations),
        ]);
        let in_tree = format!("{TREE}#{}", self.tree_id(&entity.declaration.id));
        let content = html! {
            @if !facts.0.is_empty() {
                (facts)
                p { a href=(self.href(&in_tree)) { (self.words(msg!(site_in_tree))) } }
            }
            (self.subtype_constraints(entity))
        };
        Section::new("inheritance", msg!(site_inheritance), content)
    }

    fn constraint(&self, entity: &Entity, constraint: &Constraint) -> Markup {
        let parts_all = |of: &[Subtypes]| {
            of.len() == entity.subtypes.len()
                && of.iter().all(|it| matches!(it, Subtypes::Entity { .. }))
        };
        html! {
            @match &constraint.expression {
                Some(Subtypes::OneOf { of }) if parts_all(of) && of.len() < 2 => {}
                Some(Subtypes::OneOf { of }) if parts_all(of) => {
                    div { (self.words(msg!(site_one_subtype))) }
                }
                Some(expression) => div { (self.subtypes(expression)) },
                None => {}
            }
            @if !constraint.total_over.is_empty() {
                div {
                    (self.words(msg!(site_total_over))) " "
                    (self.joined(constraint.total_over.iter().map(|it| self.link(it))))
                }
            }
        }
    }

    fn subtypes(&self, expression: &Subtypes) -> Markup {
        let (opener, operator, operands) = match expression {
            Subtypes::Entity { name } => return self.link(name),
            Subtypes::OneOf { of } => ("ONEOF (", ", ", of),
            Subtypes::And { of } => ("(", " AND ", of),
            Subtypes::AndOr { of } => ("(", " ANDOR ", of),
        };
        html! {
            (opener)
            @for (at, it) in operands.iter().enumerate() { @if at > 0 { (operator) } (self.subtypes(it)) }
            ")"
        }
    }

    fn subtype_constraints(&self, entity: &Entity) -> Markup {
        let declaration = &entity.declaration;
        let model = self.analysis.model(declaration.origin.0);
        html! {
            @for id in named_constraints(model, entity) {
                div.rule id=(MemberKind::Constraint.id(&model[id].name)) {
                    h4 { (&*model[id].name) (self.badge(msg!(hover_subtype_constraint))) }
                    (self.description_of(model, Def::Decl(id), declaration.about.source.location))
                    (self.listing(model, id).map(|it| it.whole()).unwrap_or_default())
                }
            }
        }
    }
}
