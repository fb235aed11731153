//! The names by which the declarations of a catalogue refer to each other.

use std::fmt;
use std::ops::Deref;

use express_model::{DeclId, Model};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// A declaration's name. If others in the catalogue have it too, in any letter case, it is
/// `schema.name`. If even that is shared, the later ones get `~2`, `~3` and so on after it.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Id(pub(super) String);

impl Deref for Id {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// An id for each of the declarations, in their order.
pub(super) fn assign(declarations: &[(&Model, DeclId)]) -> Vec<Id> {
    let mut namesakes = FxHashMap::<String, usize>::default();
    for &(model, id) in declarations {
        *namesakes.entry(model[id].name.to_ascii_lowercase()).or_default() += 1;
    }
    let mut taken = FxHashMap::<String, usize>::default();
    let id = |&(model, id): &(&Model, DeclId)| {
        let (schema, name) = (model.schema_name(id), &model[id].name);
        let is_shared = namesakes[&name.to_ascii_lowercase()] > 1 && !schema.is_empty();
        let text = if is_shared { format!("{schema}.{name}") } else { name.to_string() };
        let count = taken.entry(text.to_ascii_lowercase()).or_default();
        *count += 1;
        Id(if *count == 1 { text } else { format!("{text}~{count}") })
    };
    declarations.iter().map(id).collect()
}
