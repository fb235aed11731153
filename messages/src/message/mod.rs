//! A message is an identity with arguments. It is put into words only when it is shown.
//!
//! The words are in `messages/LANGUAGE/TOPIC.ftl`, in Fluent's syntax. The build script
//! makes a type of each message, which [`msg!`](crate::msg) fills in.

mod argument;
#[cfg(test)]
mod tests;
mod wording;

pub use argument::Arg;
pub use wording::Language;
use wording::Topic;

#[doc(hidden)]
#[allow(non_camel_case_types, non_upper_case_globals, unused_variables)]
pub mod catalogue {
    use super::{Arg, Identity, Message, Topic};
    include!(concat!(env!("OUT_DIR"), "/messages.rs"));
}

/// Makes a [`Message`]: `msg!(undefined_name, name = token.text())`, or `msg!(undefined_name, name)`
/// where a variable has the argument's name.
#[macro_export]
macro_rules! msg {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($id:ident $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::Message::from($crate::catalogue::$id {
            $($name: $crate::Arg::from($crate::msg!(@value $name $($value)?))),*
        })
    };
}

struct Identity {
    name: &'static str,
    arguments: &'static [&'static str],
    topic: &'static Topic,
}

#[derive(Clone)]
pub struct Message {
    identity: &'static Identity,
    arguments: Box<[Arg]>,
}

impl Message {
    fn new(identity: &'static Identity, arguments: Box<[Arg]>) -> Self {
        Self { identity, arguments }
    }

    /// The message of this name that takes no arguments.
    pub fn named(name: &str) -> Option<Self> {
        let found = catalogue::ALL.binary_search_by_key(&name, |it| it.name).ok()?;
        let identity = catalogue::ALL[found];
        identity.arguments.is_empty().then(|| Self::new(identity, Box::new([])))
    }

    /// The arguments that are text, such as names, also those of the messages inside it.
    pub fn texts(&self) -> Vec<&str> {
        let texts = self.arguments.iter().flat_map(|it| match &it.0 {
            argument::Value::Text(text) => vec![&**text],
            argument::Value::Message(message) => message.texts(),
            _ => Vec::new(),
        });
        texts.collect()
    }

    pub fn english(&self) -> String {
        self.words(Language::English)
    }
}

impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.identity, other.identity) && self.arguments == other.arguments
    }
}

impl Eq for Message {}

impl std::fmt::Debug for Message {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.english().fmt(f)
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        msg!(unconverted, text)
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        msg!(unconverted, text)
    }
}
