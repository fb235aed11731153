//! What a string means to TYPEOF and USEDIN. For a literal that is worked out once, when it is
//! compiled.

use express_model::{AttrId, DeclId, Model};

/// The names that TYPEOF gives without a schema before them.
pub(crate) const KEYWORDS: [&str; 11] = [
    "INTEGER", "REAL", "NUMBER", "BOOLEAN", "LOGICAL", "STRING", "BINARY", "ARRAY", "LIST", "SET",
    "BAG",
];

#[derive(Clone)]
pub(crate) struct Literal {
    pub(crate) text: String,
    pub(crate) type_name: Option<TypeName>,
    pub(crate) role: Option<Role>,
}

#[derive(Clone, Copy)]
pub(crate) enum TypeName {
    /// A position in [`KEYWORDS`].
    Keyword(usize),
    Declared(DeclId),
}

/// An attribute, in the instances of one entity.
#[derive(Clone, Copy)]
pub(crate) struct Role {
    pub(crate) entity: DeclId,
    /// As it was first declared.
    pub(crate) attribute: AttrId,
}

impl Literal {
    pub(crate) fn new(model: &Model, text: String) -> Self {
        Self { type_name: TypeName::of(model, &text), role: Role::of(model, &text), text }
    }
}

impl TypeName {
    pub(crate) fn of(model: &Model, text: &str) -> Option<Self> {
        let keyword = || KEYWORDS.iter().position(|&it| it == text).map(Self::Keyword);
        model.type_in_string(text).map(Self::Declared).or_else(keyword)
    }
}

impl Role {
    pub(crate) fn of(model: &Model, text: &str) -> Option<Self> {
        model.role_in_string(text).map(|(entity, attribute)| Self { entity, attribute })
    }
}
