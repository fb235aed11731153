//! What uses a declaration.

use express_messages::msg;
use maud::{Markup, html};
use rustc_hash::FxHashSet;

use super::addresses::MemberKind;
use super::page::{Page, Section, columns};
use crate::catalogue::{Entry, Id, Use};

/// A supertype's or a select's own page lists all of its uses, so other pages show only the first.
const MOST_THROUGH_ONE: usize = 12;

impl<'a> Page<'a> {
    pub(super) fn used_by(&self, entry: Entry<'a>) -> Option<Section> {
        let content = match entry {
            Entry::Entity(_) | Entry::Type(_) => self.holders(entry.id()),
            Entry::Function(_) | Entry::Procedure(_) => self.callers(entry.id()),
            Entry::Constant(_) | Entry::Rule(_) => return None,
        };
        let content = html! {
            @if content.0.is_empty() { p.muted { (self.words(msg!(site_unused))) } }
            (content)
        };
        Section::new("used-by", msg!(site_used_by), content)
    }

    fn holders(&self, id: &Id) -> Markup {
        let uses = self.lookup.used_by(id);
        let (direct, indirect) = uses.split_at(uses.partition_point(|it| it.through.is_empty()));
        let rules = self.lookup.catalogue.schemas.iter().flat_map(|it| &it.rules);
        let rules = rules.filter(|it| it.entities.contains(id)).map(|it| &it.declaration.id);
        let facts = self.facts([
            (msg!(hover_attributes), columns(direct.iter().map(|it| self.use_link(it)))),
            (msg!(site_types_over), self.name_list(self.lookup.types_over(id).iter().copied())),
            (msg!(site_global_rules), self.name_list(rules)),
        ]);
        html! {
            (facts)
            @if !indirect.is_empty() {
                details.more {
                    summary { (self.words(msg!(site_indirect_uses, count = indirect.len()))) }
                    @for group in indirect.chunk_by(|a, b| a.through.last() == b.through.last()) {
                        (self.uses_through_one(group))
                    }
                }
            }
        }
    }

    fn uses_through_one(&self, uses: &[Use<'_>]) -> Markup {
        let Some(holder) = uses.first().and_then(|it| it.through.last()) else { return html! {} };
        let more = uses.len().checked_sub(MOST_THROUGH_ONE).filter(|&it| it > 0).map(|count| {
            let href = self.href(self.addresses.of_declaration(holder)) + "#used-by";
            html! { a href=(href) { em { (self.words(msg!(hover_more, count))) } } }
        });
        let shown = uses.iter().take(MOST_THROUGH_ONE).map(|it| self.use_link(it));
        html! { h4 { (self.named(holder)) } (columns(shown.chain(more))) }
    }

    fn use_link(&self, Use { entity, attribute, .. }: &Use<'_>) -> Markup {
        let about = &attribute.about;
        self.member_link(&entity.declaration.id, &about.name, about.source.location)
    }

    fn callers(&self, id: &Id) -> Markup {
        let callers = self.lookup.called_by(id);
        let with_parts: FxHashSet<_> =
            callers.iter().filter(|it| it.1.is_some()).map(|it| it.0.id()).collect();
        let link = |&(entry, part): &(Entry<'_>, Option<&str>)| {
            let Some(part) = part else {
                return (!with_parts.contains(entry.id())).then(|| self.named(entry.id()));
            };
            let mut members = self.addresses.members[&**entry.id()].iter();
            let kind = members.find(|it| it.name == part).map_or(MemberKind::Rule, |it| it.kind);
            let page = self.href(self.addresses.of_declaration(entry.id()));
            let owner = &entry.declaration().about.name;
            Some(html! { a href={ (page) "#" (kind.id(part)) } { (owner) wbr; "." (part) } })
        };
        columns(callers.iter().filter_map(link))
    }
}
