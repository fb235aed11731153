//! What a string names when a rule is run.

use crate::{AttrId, DeclId, Model};

impl Model {
    /// The type that TYPEOF writes as `text`. TYPEOF gives upper case, and strings are compared exactly.
    pub fn type_in_string(&self, text: &str) -> Option<DeclId> {
        let (schema, name) = text.split_once('.')?;
        self.qualified(schema, name).filter(|_| !text.bytes().any(|it| it.is_ascii_lowercase()))
    }

    /// The entity and the attribute, as it was first declared, that USEDIN takes `text` for.
    pub fn role_in_string(&self, text: &str) -> Option<(DeclId, AttrId)> {
        let (schema, rest) = text.split_once('.')?;
        let (entity, attribute) = rest.split_once('.')?;
        let entity = self.qualified(schema, entity).filter(|&it| self.entity(it).is_some())?;
        Some((entity, self[self.attribute(entity, attribute).attr()?].root))
    }

    /// A type also goes by the name that it has in each schema that interfaces it.
    fn qualified(&self, schema: &str, name: &str) -> Option<DeclId> {
        self.schemas_named(schema).iter().find_map(|&it| self.lookup(it, None, name).decl())
    }
}
