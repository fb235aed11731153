//! The index that the search box reads. `assets/site.js` describes its entries too.

use express_messages::msg;
use serde::Serialize;

use super::addresses::MemberKind;
use super::declarations::kind;
use super::page::Shared;
use super::prose::summary;
use crate::catalogue::{About, Passage};

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    href: String,
    kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    owner: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    schema: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chinese: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    english: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    summary: Option<String>,
}

impl<'a> Entry<'a> {
    fn new(name: &'a str, about: Option<&'a About>, documentation: &[Passage]) -> Self {
        let letters = |text: &str| text.replace([' ', '_'], "").to_lowercase();
        let english = about.map(|it| it.english_name.as_str());
        Self {
            name,
            href: String::new(),
            kind: String::new(),
            owner: None,
            schema: None,
            chinese: about.and_then(|it| it.chinese_name.as_ref()).map(|it| it.borrowed().marked()),
            english: english.filter(|it| letters(it) != letters(name)),
            summary: summary(documentation),
        }
    }

    fn of(about: &'a About, href: &str, kind: String) -> Self {
        Self {
            href: href.into(),
            kind,
            ..Self::new(&about.name, Some(about), &about.documentation)
        }
    }
}

pub(super) fn index(Shared { lookup, addresses, language, .. }: &Shared<'_>) -> String {
    let (schemas, mut entries) = (&lookup.catalogue.schemas, Vec::new());
    for schema in schemas {
        let word = msg!(hover_schema).words(*language);
        entries.push(Entry::of(&schema.about, addresses.of_schema(schema), word));
        let schema_name = (schemas.len() > 1).then_some(schema.about.name.as_str());
        for entry in schema.entries() {
            let (about, page) = (&entry.declaration().about, addresses.of_declaration(entry.id()));
            let word = kind(entry).words(*language);
            entries.push(Entry { schema: schema_name, ..Entry::of(about, page, word) });
            for member in &addresses.members[&**entry.id()] {
                let word = match member.kind {
                    MemberKind::Attribute => msg!(hover_attribute),
                    MemberKind::Item => msg!(hover_item),
                    MemberKind::Rule => msg!(hover_rule),
                    MemberKind::Constraint => msg!(hover_subtype_constraint),
                };
                entries.push(Entry {
                    href: format!("{page}#{}", member.kind.id(&member.name)),
                    kind: word.words(*language),
                    owner: Some(&about.name),
                    schema: schema_name,
                    ..Entry::new(&member.name, member.about, member.documentation)
                });
            }
        }
    }
    let line = |it: &Entry<'_>| serde_json::to_string(it).expect("an entry is only text") + ",\n";
    format!("window.expressSearchIndex = [\n{}];", entries.iter().map(line).collect::<String>())
}
