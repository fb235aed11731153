//! The changes since an earlier edition, ready to be looked up by declaration.

use rustc_hash::FxHashMap;

use crate::catalogue::{Entry, Schema};
use crate::{ChangedDeclaration, Diff};

pub struct Since<'a> {
    /// What the earlier edition is called.
    pub(super) name: &'a str,
    pub(super) diff: &'a Diff,
    pub(super) declarations: Vec<ChangedDeclaration<'a>>,
    positions: FxHashMap<(String, String), usize>,
}

impl<'a> Since<'a> {
    pub fn new(name: &'a str, diff: &'a Diff) -> Self {
        let declarations = diff.by_declaration();
        let keys = declarations
            .iter()
            .map(|it| Self::key(&it.changes[0].schema, &it.changes[0].declaration));
        Self { name, diff, positions: keys.zip(0..).collect(), declarations }
    }

    pub(super) fn key(schema: &str, declaration: &str) -> (String, String) {
        (schema.to_ascii_uppercase(), declaration.to_ascii_uppercase())
    }

    pub(super) fn of(&self, schema: &Schema, entry: Entry<'_>) -> Option<&ChangedDeclaration<'a>> {
        let key = Self::key(&schema.about.name, &entry.declaration().about.name);
        Some(&self.declarations[*self.positions.get(&key)?])
    }
}
