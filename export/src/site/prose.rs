//! The documentation of a thing, with its links followed.

use express_analysis::Location;
use express_messages::msg;
use express_model::{Def, Model};
use maud::{Markup, html};

use super::markup::{CrossReference, Renderer};
use super::page::Page;
use crate::catalogue::{About, Passage, Topic};

/// In characters.
const LONGEST_SUMMARY: usize = 140;

impl Page<'_> {
    /// All but its informal propositions, which stand among the rules.
    pub(super) fn description(&self, about: &About) -> Markup {
        let passages = about.documentation.iter().filter(|it| it.topic != Topic::Proposition);
        self.prose(passages, about.source.location)
    }

    /// For a parameter or a subtype constraint, whose documentation the catalogue does not hold.
    pub(super) fn description_of(&self, model: &Model, def: Def, subject: Location) -> Markup {
        let passages = self.analysis.descriptions(model).of(def).passages;
        self.prose(&passages.into_iter().map(Passage::new).collect::<Vec<_>>(), subject)
    }

    /// What cannot be shown is noted at `subject`. Nothing if there are no passages.
    pub(super) fn prose<'p>(
        &self,
        passages: impl IntoIterator<Item = &'p Passage>,
        subject: Location,
    ) -> Markup {
        let all = html! { @for passage in passages { (self.passage(passage, subject)) } };
        html! { @if !all.0.is_empty() { div.prose { (all) } } }
    }

    fn passage(&self, passage: &Passage, subject: Location) -> Markup {
        let phrases = passage.tagged.as_ref().unwrap_or(&passage.phrases);
        let renderer = Renderer {
            language: self.language,
            phrases,
            cross_reference: &|it| self.cross_reference(it, subject),
            report: &|message| self.note(subject, message),
        };
        let text = if passage.tagged.is_some() { renderer.asciidoc() } else { renderer.plain() };
        match passage.heading() {
            Some(heading) if is_aside(passage) => renderer.admonition(&heading, &text),
            Some(heading) => html! { p.label { (self.words(heading)) } (text) },
            None => text,
        }
    }

    fn cross_reference(&self, reference: CrossReference<'_>, subject: Location) -> Markup {
        let (address, caption) = match reference {
            CrossReference::Declared { target, caption } => {
                (target.and_then(|it| self.addresses.of_name(it)), caption)
            }
            CrossReference::Anchor { name, caption } => {
                let found = self.addresses.of_anchor(name, self.path);
                (found.map(|it| it.0), caption.or_else(|| found?.1).unwrap_or(name))
            }
        };
        let Some(address) = address else {
            self.note(subject, msg!(site_link_unresolved, caption = on_one_line(caption)));
            return html! { span.unresolved { (caption) } };
        };
        html! { a href=(self.href(address)) { (caption) } }
    }
}

fn is_aside(passage: &Passage) -> bool {
    let label = passage.label.as_deref().unwrap_or_default().to_ascii_lowercase();
    passage.topic == Topic::Section && matches!(&*label, "note" | "example")
}

/// The first sentence of the description, as plain text for lists and for the search.
pub(super) fn summary(documentation: &[Passage]) -> Option<String> {
    let passage = documentation.iter().find(|it| it.topic == Topic::Description)?;
    let is_text = |it: &&str| passage.tagged.is_none() || !it.starts_with(['[', '.', '=', '|']);
    let mut text = on_one_line(passage.text.split("\n\n").find(is_text)?);
    if passage.tagged.is_some() {
        text = text.replace(['*', '`'], "").replace("stem:[", "[");
    }
    let stop =
        text.find(". ").map(|at| at + 1).or_else(|| Some(text.find('。')? + '。'.len_utf8()));
    text.truncate(stop.unwrap_or(text.len()));
    Some(match text.char_indices().nth(LONGEST_SUMMARY) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    })
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
