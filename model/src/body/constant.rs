//! The values that are known without an instance.

use crate::{DeclId, Number};

#[derive(Debug, Clone, Copy, PartialEq, Hash)]
pub enum Constant {
    Number(Number),
    Boolean(bool),
    /// The logical value UNKNOWN.
    Unknown,
    /// `?`
    Indeterminate,
    String(StringId),
    Binary(BinaryId),
    /// An enumeration item, by its enumeration and its position there.
    EnumItem(DeclId, u32),
}

/// A string's characters are `body[id]`. Within one body, equal strings have equal ids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct StringId {
    pub(super) start: u32,
    pub(super) end: u32,
}

/// A binary's bits are `body[id]`. Within one body, equal binaries have equal ids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BinaryId(pub(super) u32);

impl Constant {
    pub fn number(self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn integer(self) -> Option<i64> {
        match self {
            Self::Number(Number::Integer(value)) => Some(value),
            _ => None,
        }
    }
}
