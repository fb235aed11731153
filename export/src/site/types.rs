//! What a TYPE is defined as.

use express_messages::{Message, msg};
use maud::{Markup, html};

use super::addresses::MemberKind;
use super::attributes::Row;
use super::page::{Page, Section, chinese_name, columns};
use crate::catalogue::{About, Definition, Family, NamedType};

impl Page<'_> {
    pub(super) fn definition(&self, ty: &NamedType) -> Option<Section> {
        let (heading, content) = match &ty.definition {
            Definition::Defined { underlying } => {
                (msg!(site_definition), html! { p { (self.ty(underlying)) } })
            }
            Definition::Enumeration { family, items, all_items } => {
                let all = all_items.iter().filter(|_| all_items.len() > items.len());
                let all = (msg!(site_all_items), columns(all.map(|it| html! { (it) })));
                (msg!(hover_items), html! { (self.items(items)) (self.family(family, Some(all))) })
            }
            Definition::Select { family, members, all_members, .. } => {
                let content = html! {
                    (self.name_list(members))
                    (self.family(family, None))
                    @if all_members != members {
                        details.more {
                            summary { (self.words(msg!(site_can_hold, count = all_members.len()))) }
                            (self.name_list(all_members))
                        }
                    }
                };
                (msg!(hover_members), content)
            }
        };
        Section::new("definition", heading, content)
    }

    fn items(&self, items: &[About]) -> Markup {
        let row = |about: &About| Row {
            id: Some(MemberKind::Item.id(&about.name)),
            cells: html! { td { span.name { (about.name) } } td { (chinese_name(about)) } },
            description: self.description(about),
        };
        html! { table.members { tbody { @for about in items { (row(about).render(false)) } } } }
    }

    fn family(&self, family: &Family, more: Option<(Message, Markup)>) -> Markup {
        let ties = [
            (msg!(hover_based_on), self.name_list(&family.based_on)),
            (msg!(hover_extended_by), self.name_list(&family.extensions)),
        ];
        html! {
            @if family.extensible { p { (self.words(msg!(site_extensible))) } }
            (self.facts(ties.into_iter().chain(more)))
        }
    }
}
