//! What a message may be given. Text is shown as it is, in every language.

use super::Message;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Arg(pub(super) Value);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Value {
    Text(Box<str>),
    Number(i64),
    Message(Message),
    List(Box<[Arg]>),
    Alternatives(Box<[Arg]>),
}

impl Arg {
    /// The items, with the language's separator between them.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self(Value::List(items.into_iter().map(Into::into).collect()))
    }

    /// The items, with "or" between them.
    pub fn alternatives(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self(Value::Alternatives(items.into_iter().map(Into::into).collect()))
    }

    /// A list of names, each in backquotes.
    pub fn names(names: impl IntoIterator<Item = impl std::fmt::Display>) -> Self {
        Self::list(names.into_iter().map(|name| format!("`{name}`")))
    }
}

impl From<Message> for Arg {
    fn from(message: Message) -> Self {
        Self(Value::Message(message))
    }
}

impl From<&Message> for Arg {
    fn from(message: &Message) -> Self {
        message.clone().into()
    }
}

impl From<String> for Arg {
    fn from(text: String) -> Self {
        Self(Value::Text(text.into()))
    }
}

macro_rules! text_arguments {
    ($($ty:ty),*) => {$(
        impl From<$ty> for Arg {
            fn from(text: $ty) -> Self {
                text.to_string().into()
            }
        }
    )*};
}
text_arguments!(&str, &&str, &String, &Box<str>, std::borrow::Cow<'_, str>, char);

macro_rules! number_arguments {
    ($($ty:ty),*) => {$(
        impl From<$ty> for Arg {
            fn from(number: $ty) -> Self {
                // Fluent holds numbers as doubles, which would round a larger one.
                match i64::try_from(number).ok().filter(|it| it.unsigned_abs() < 1 << 53) {
                    Some(number) => Self(Value::Number(number)),
                    None => number.to_string().into(),
                }
            }
        }
    )*};
}
number_arguments!(i32, u32, i64, u64, i128, usize);
