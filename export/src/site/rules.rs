//! The rules that hold for a declaration: formal and informal, own and inherited.

use express_analysis::Location;
use express_messages::msg;
use maud::{Markup, html};

use super::addresses::MemberKind;
use super::page::{Page, Section};
use crate::catalogue::{Entry, Passage, Topic};

impl<'a> Page<'a> {
    pub(super) fn rules(&self, entry: Entry<'a>) -> Option<Section> {
        let bases = self.lookup.inheritance(entry).into_iter().rev().skip(1);
        let inherited = bases.map(|it| (it, self.own_rules(it, false)));
        let content = html! {
            (self.own_rules(entry, true))
            @for (base, rules) in inherited.filter(|it| !it.1.0.is_empty()) {
                h3 { (self.words(msg!(site_from))) " " (self.named(base.id())) }
                (rules)
            }
        };
        Section::new("rules", msg!(hover_rules), content)
    }

    fn own_rules(&self, entry: Entry<'a>, is_of_page: bool) -> Markup {
        let about = &entry.declaration().about;
        let unique = if let Entry::Entity(entity) = entry { &entity.unique[..] } else { &[] };
        let listing = self.listing_of(entry.declaration());
        let rule = |label: Option<&str>, documentation: &[Passage], place: Location, is_unique| {
            let id = label.filter(|_| is_of_page).map(|it| MemberKind::Rule.id(it));
            html! {
                div.rule id=[id] {
                    h4 { (label.map_or_else(|| self.words(msg!(site_unlabelled)), Into::into)) }
                    @if is_unique && documentation.is_empty() {
                        div.prose { p { (self.words(msg!(site_unique))) } }
                    }
                    (self.prose(documentation, place))
                    (listing.as_ref().and_then(|it| it.rule(place, label.is_some())).unwrap_or_default())
                }
            }
        };
        let informal = about.documentation.iter().filter(|it| it.topic == Topic::Proposition);
        html! {
            @for it in unique { (rule(it.label.as_deref(), &it.documentation, it.source.location, true)) }
            @for it in entry.rules() {
                (rule(it.label.as_deref(), &it.documentation, it.source.location, false))
            }
            (self.prose(informal, about.source.location))
        }
    }
}
