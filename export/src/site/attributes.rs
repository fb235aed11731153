//! The tables of an entity's attributes, inherited ones too.

use express_messages::msg;
use express_model::Def;
use maud::{Markup, html};

use super::addresses::MemberKind;
use super::page::{Page, Section, chinese_name};
use crate::catalogue::{Attribute, Entity, Slot};

/// One attribute, or one enumeration item or parameter.
pub(super) struct Row {
    /// Set on the page that declares it.
    pub(super) id: Option<String>,
    pub(super) cells: Markup,
    pub(super) description: Markup,
}

impl Row {
    /// A description has a row of its own, as it may be long and hold tables.
    pub(super) fn render(&self, is_numbered: bool) -> Markup {
        let is_described = !self.description.0.is_empty();
        html! {
            tr.described[is_described] id=[&self.id] { (self.cells) }
            @if is_described {
                tr.description { @if is_numbered { td {} } td colspan="2" { (self.description) } }
            }
        }
    }
}

impl<'a> Page<'a> {
    pub(super) fn attributes(&self, entity: &'a Entity) -> Option<Section> {
        let table = |list: fn(&Entity) -> &[Attribute]| {
            let mut all = self.lookup.in_force(entity, list);
            // One of its own that a later one of its own replaces is a mistake, yet links lead to it.
            let own =
                list(entity).iter().filter(|own| all.iter().all(|it| it.1.origin != own.origin));
            all.extend(own.map(|it| (entity, it)).collect::<Vec<_>>());
            let row =
                |(owner, it): (&'a Entity, _)| (owner, self.attribute(entity, owner, it, None));
            self.table(entity, &all.into_iter().map(row).collect::<Vec<_>>(), false)
        };
        let others = [
            (msg!(site_derived_attributes), table(|it| &it.derived)),
            (msg!(site_inverse_attributes), table(|it| &it.inverses)),
        ];
        let explicit = self.table(entity, &self.explicit_rows(entity), true);
        let content = html! {
            @if explicit.0.is_empty() { p.muted { (self.words(msg!(site_no_attributes))) } }
            (explicit)
            @for (heading, table) in others {
                @if !table.0.is_empty() { h3 { (self.words(heading)) } (table) }
            }
        };
        Section::new("attributes", msg!(hover_attributes), content)
    }

    /// In the order of an exchange record, each under the entity that declares it first.
    fn explicit_rows(&self, entity: &'a Entity) -> Vec<(&'a Entity, Row)> {
        let row = |(position, slot): (usize, &Slot)| {
            let owner = self.lookup.entity(&slot.declared_in)?;
            let attribute = self.lookup.attribute(entity, slot.origin)?;
            Some((owner, self.attribute(entity, owner, attribute, Some((position, slot)))))
        };
        let mut rows: Vec<_> = (1..).zip(&entity.slots).filter_map(row).collect();
        // A redeclaration of an attribute that cannot be found has no slot.
        for own in &entity.attributes {
            if entity.slots.iter().all(|it| it.origin != own.origin) {
                let row = self.attribute(entity, entity, own, None);
                rows.push((entity, Row { cells: html! { td.position {} (row.cells) }, ..row }));
            }
        }
        rows
    }

    fn attribute(
        &self,
        entity: &'a Entity,
        owner: &Entity,
        attribute: &'a Attribute,
        slot: Option<(usize, &Slot)>,
    ) -> Row {
        let about = &attribute.about;
        let is_derived_slot = slot.is_some() && attribute.value.is_some();
        let is_own = entity.own_attributes().any(|it| it.origin == attribute.origin);
        let name = html! { span.name { (about.name) } };
        let cells = html! {
            @if let Some((position, _)) = slot { td.position { (position) } }
            td { (self.link_to(about.source.location, &name)) (chinese_name(about)) }
            td { @match slot {
                Some((_, slot)) => (self.slot_type(slot)),
                None => (self.attribute_type(attribute)),
            } }
        };
        let value = || self.listing_of(&owner.declaration)?.value(Def::Attr(attribute.origin));
        // A redeclaration that says nothing itself is described by the first declaration.
        let first = self.lookup.attribute(entity, attribute.root).map_or(about, |it| &it.about);
        let is_silent = about.documentation.is_empty() || is_derived_slot;
        let description = html! {
            (self.description(if is_silent { first } else { about }))
            @if slot.is_none() && attribute.value.is_some() { (value().unwrap_or_default()) }
        };
        let id = (is_own && !is_derived_slot).then(|| MemberKind::Attribute.id(&about.name));
        Row { id, cells, description }
    }

    fn slot_type(&self, slot: &Slot) -> Markup {
        let types = [&slot.ty].into_iter().chain(&slot.other_types);
        html! {
            (self.joined(types.map(|it| self.ty(it))))
            @if slot.derived {
                (self.badge(msg!(hover_written_as_star)))
            } @else if slot.optional {
                (self.badge(msg!(site_optional)))
            }
            @if !slot.redeclared_in.is_empty() {
                br;
                small.muted {
                    (self.words(msg!(site_redeclared))) " "
                    (self.joined(slot.redeclared_in.iter().map(|it| self.link(it))))
                }
            }
        }
    }

    fn attribute_type(&self, attribute: &Attribute) -> Markup {
        let inverted = attribute.inverts.as_ref().and_then(|name| {
            let mut all = self.lookup.entity(&name.entity)?.own_attributes();
            all.find(|it| it.about.name == name.attribute).map(|it| &it.about)
        });
        html! {
            (self.ty(&attribute.ty))
            @if attribute.optional { (self.badge(msg!(site_optional))) }
            @if let Some(about) = inverted {
                " "
                small.muted { "FOR " (self.link_to(about.source.location, &html! { (about.name) })) }
            }
        }
    }

    /// Nothing if there are no rows.
    fn table(&self, entity: &Entity, rows: &[(&Entity, Row)], is_numbered: bool) -> Markup {
        let is_own = |owner: &Entity| std::ptr::eq(owner, entity);
        let inherits = rows.iter().any(|it| !is_own(it.0));
        let groups = html! {
            @for group in rows.chunk_by(|a, b| std::ptr::eq(a.0, b.0)) {
                tbody {
                    @if inherits {
                        tr.group { th colspan=(2 + usize::from(is_numbered)) scope="rowgroup" {
                            (self.origin(entity, group[0].0))
                        } }
                    }
                    @for (_, row) in group { (row.render(is_numbered)) }
                }
            }
        };
        html! {
            @if !rows.is_empty() {
                table.members.numbered[is_numbered] {
                    thead { tr {
                        @if is_numbered { th.position { "#" } }
                        th { (self.words(msg!(site_name))) }
                        th { (self.words(msg!(hover_type))) }
                    } }
                    (groups)
                }
            }
        }
    }

    /// Says which entity of its lineage gives `entity` what follows.
    pub(super) fn origin(&self, entity: &Entity, owner: &Entity) -> Markup {
        if std::ptr::eq(owner, entity) {
            html! { (self.words(msg!(site_own))) }
        } else {
            html! { (self.words(msg!(site_from))) " " (self.named(&owner.declaration.id)) }
        }
    }
}
