//! Puts messages into words.

use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use super::Message;
use super::argument::{Arg, Value};
use crate::msg;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Language {
    #[default]
    English,
    Chinese,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Chinese];

    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Chinese => "zh",
        }
    }
}

/// One catalogue file in each language. It is parsed when first needed, which keeps start-up short.
pub(super) struct Topic {
    sources: [&'static str; Language::ALL.len()],
    bundles: [OnceLock<FluentBundle<FluentResource>>; Language::ALL.len()],
}

impl Topic {
    pub(super) const fn new(sources: [&'static str; Language::ALL.len()]) -> Self {
        Self { sources, bundles: [const { OnceLock::new() }; Language::ALL.len()] }
    }

    fn bundle(&self, language: Language) -> &FluentBundle<FluentResource> {
        self.bundles[language as usize].get_or_init(|| {
            let resource = FluentResource::try_new(self.sources[language as usize].to_owned());
            let mut bundle =
                FluentBundle::new_concurrent(language.code().parse().into_iter().collect());
            // Terminals and editors would show the marks that isolate right-to-left text.
            bundle.set_use_isolating(false);
            bundle.add_resource_overriding(resource.expect("the build script parsed it"));
            bundle
        })
    }
}

impl Message {
    pub fn words(&self, language: Language) -> String {
        let bundle = self.identity.topic.bundle(language);
        let pattern = bundle.get_message(self.identity.name).and_then(|it| it.value());
        let mut arguments = FluentArgs::with_capacity(self.arguments.len());
        for (&name, argument) in self.identity.arguments.iter().zip(&self.arguments) {
            arguments.set(name, argument.value(language));
        }
        let mut errors = Vec::new();
        let pattern = pattern.expect("the build script found it in each language");
        let words = bundle.format_pattern(pattern, Some(&arguments), &mut errors);
        debug_assert!(errors.is_empty(), "{}: {errors:?}", self.identity.name);
        words.into_owned()
    }
}

impl Arg {
    fn value(&self, language: Language) -> FluentValue<'_> {
        match &self.0 {
            Value::Text(text) => FluentValue::from(&**text),
            Value::Number(number) => number.into(),
            _ => self.words(language).into(),
        }
    }

    fn words(&self, language: Language) -> String {
        let join = |items: &[Self], separator: Message| {
            let items: Vec<_> = items.iter().map(|it| it.words(language)).collect();
            items.join(&separator.words(language))
        };
        match &self.0 {
            Value::Text(text) => text.to_string(),
            Value::Number(number) => number.to_string(),
            Value::Message(message) => message.words(language),
            Value::List(items) => join(items, msg!(list_separator)),
            Value::Alternatives(items) => join(items, msg!(alternative_separator)),
        }
    }
}
