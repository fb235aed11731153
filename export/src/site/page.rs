//! One page while it is made, with the links and names that every part of it needs.

use std::cell::RefCell;

use express_analysis::{Analysis, Location};
use express_messages::{Language, Message, msg};
use maud::{Markup, html};

use super::addresses::Addresses;
use super::since::Since;
use crate::LocatedMessage;
use crate::catalogue::{About, Id, Lookup, Schema, Type};

/// What all pages read.
pub(super) struct Shared<'a> {
    pub(super) lookup: Lookup<'a>,
    pub(super) addresses: Addresses<'a>,
    pub(super) since: Option<&'a Since<'a>>,
    pub(super) language: Language,
}

pub(super) struct Page<'a> {
    pub(super) lookup: &'a Lookup<'a>,
    pub(super) addresses: &'a Addresses<'a>,
    pub(super) since: Option<&'a Since<'a>>,
    pub(super) language: Language,
    pub(super) analysis: &'a Analysis,
    pub(super) path: &'a str,
    notes: RefCell<Vec<LocatedMessage>>,
}

/// What goes into the frame that all pages share.
pub(super) struct Body {
    pub(super) title: String,
    pub(super) head: Markup,
    pub(super) sections: Vec<Section>,
}

pub(super) struct Section {
    pub(super) id: &'static str,
    pub(super) heading: Message,
    pub(super) content: Markup,
}

impl Section {
    /// None if it has no content.
    pub(super) fn new(id: &'static str, heading: Message, content: Markup) -> Option<Self> {
        (!content.0.is_empty()).then_some(Self { id, heading, content })
    }
}

impl<'a> Page<'a> {
    pub(super) fn new(shared: &'a Shared<'a>, analysis: &'a Analysis, path: &'a str) -> Self {
        let Shared { lookup, addresses, since, language } = shared;
        Self {
            lookup,
            addresses,
            since: *since,
            language: *language,
            analysis,
            path,
            notes: RefCell::default(),
        }
    }

    pub(super) fn note(&self, location: Location, message: Message) {
        self.notes.borrow_mut().push(LocatedMessage { location, message });
    }

    pub(super) fn into_notes(self) -> Vec<LocatedMessage> {
        self.notes.into_inner()
    }

    pub(super) fn words(&self, message: Message) -> String {
        message.words(self.language)
    }

    /// The way from this page to an address of the site.
    pub(super) fn href(&self, address: &str) -> String {
        let Some(slash) = self.path.find('/') else { return address.into() };
        address
            .strip_prefix(&self.path[..=slash])
            .map_or_else(|| format!("../{address}"), Into::into)
    }

    pub(super) fn about(&self, id: &Id) -> Option<&'a About> {
        self.lookup.get(id).map(|it| &it.declaration().about)
    }

    /// A link to what is declared at `name`, or plain text if the site does not have it.
    pub(super) fn link_to(&self, name: Location, text: &Markup) -> Markup {
        match self.addresses.of_name(name) {
            Some(address) => html! { a href=(self.href(address)) { (text) } },
            None => text.clone(),
        }
    }

    pub(super) fn link(&self, id: &Id) -> Markup {
        let name = self.about(id).map_or(&**id, |it| &it.name);
        // Only an id with a schema in it tells more than the name does.
        let title = (name != &**id).then_some(&**id);
        html! { a href=(self.href(self.addresses.of_declaration(id))) title=[title] { (name) } }
    }

    /// The link, and the Chinese name after it.
    pub(super) fn named(&self, id: &Id) -> Markup {
        html! { (self.link(id)) @if let Some(about) = self.about(id) { (chinese_name(about)) } }
    }

    /// `Entity.attribute`
    pub(super) fn member_link(&self, owner: &Id, name: &str, place: Location) -> Markup {
        let owner = self.about(owner).map_or(&**owner, |it| &it.name);
        self.link_to(place, &html! { (owner) wbr; "." (name) })
    }

    pub(super) fn schema_link(&self, schema: &Schema) -> Markup {
        html! { a href=(self.href(self.addresses.of_schema(schema))) { (self.schema_name(schema)) } }
    }

    pub(super) fn schema_name(&self, schema: &Schema) -> String {
        match schema.about.name.as_str() {
            "" => self.words(msg!(site_unnamed_schema)),
            name => name.into(),
        }
    }

    /// In columns. Nothing if there are none.
    pub(super) fn name_list<'i>(&self, ids: impl IntoIterator<Item = &'i Id>) -> Markup {
        columns(ids.into_iter().map(|it| self.named(it)))
    }

    pub(super) fn joined(&self, parts: impl IntoIterator<Item = Markup>) -> Markup {
        let separator = self.words(msg!(list_separator));
        html! { @for (at, part) in parts.into_iter().enumerate() { @if at > 0 { (separator) } (part) } }
    }

    /// Terms with their values. A term that has no value is left out.
    pub(super) fn facts(&self, facts: impl IntoIterator<Item = (Message, Markup)>) -> Markup {
        let facts: Vec<_> = facts.into_iter().filter(|it| !it.1.0.is_empty()).collect();
        html! {
            @if !facts.is_empty() {
                dl.facts { @for (term, value) in facts { dt { (self.words(term)) } dd { (value) } } }
            }
        }
    }

    pub(super) fn badge(&self, word: Message) -> Markup {
        html! { " " span.badge { (self.words(word)) } }
    }

    pub(super) fn ty(&self, ty: &Type) -> Markup {
        let text = ty.to_string();
        match ty.named().and_then(|id| Some((text.strip_suffix(&**id)?, id))) {
            Some((aggregates, id)) => html! { (aggregates) (self.link(id)) },
            None if matches!(ty, Type::Unresolved { .. }) => html! { span.unresolved { (text) } },
            None => html! { (text) },
        }
    }
}

pub(super) fn columns(items: impl IntoIterator<Item = Markup>) -> Markup {
    let items = html! { @for item in items { li { (item) } } };
    html! { @if !items.0.is_empty() { ul.names { (items) } } }
}

/// With a space before it. Nothing if there is none.
pub(super) fn chinese_name(about: &About) -> Markup {
    html! { @if let Some(name) = &about.chinese_name { " " span.chinese lang="zh" { (name.borrowed().marked()) } } }
}

/// A message as HTML. It has its names in backquotes.
pub fn with_code(words: &str) -> Markup {
    html! {
        @for (position, part) in words.split('`').enumerate() {
            @if position % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}
