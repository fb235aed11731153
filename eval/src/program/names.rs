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
    /// TYPEOF gives upper case, and strings are compared exactly.
    pub(crate) fn of(model: &Model, text: &str) -> Option<Self> {
        if text.bytes().any(|it| it.is_ascii_lowercase()) {
            return None;
        }
        match text.split_once('.') {
            Some((schema, name)) => declaration(model, schema, name).map(Self::Declared),
            None => KEYWORDS.iter().position(|&it| it == text).map(Self::Keyword),
        }
    }
}

impl Role {
    pub(crate) fn of(model: &Model, text: &str) -> Option<Self> {
        let (schema, rest) = text.split_once('.')?;
        let (entity, attribute) = rest.split_once('.')?;
        let entity = declaration(model, schema, entity).filter(|&it| model.entity(it).is_some())?;
        Some(Self { entity, attribute: model[model.attribute(entity, attribute).attr()?].root })
    }
}

/// A type also goes by the name that it has in each schema that interfaces it.
fn declaration(model: &Model, schema: &str, name: &str) -> Option<DeclId> {
    model.schemas_named(schema).iter().find_map(|&it| model.lookup(it, None, name).decl())
}
