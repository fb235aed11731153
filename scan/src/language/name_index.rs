//! The names that a text declares, arranged to tell whether a word is, or is like, one of them.

use rustc_hash::{FxHashMap, FxHashSet};

/// A name is compared only with those that end in the same letters, this many.
const ENDING: usize = 4;

#[derive(Default)]
pub(crate) struct NameIndex {
    /// In capitals, by their last letters.
    by_ending: FxHashMap<String, FxHashSet<String>>,
    /// The [`words`] that the names are made of, in capitals.
    pub words: FxHashSet<String>,
    /// The names of the declarations, in order.
    pub declarations: Vec<String>,
}

impl NameIndex {
    pub(super) fn new<'n>(
        names: impl Iterator<Item = &'n str>,
        declarations: impl Iterator<Item = &'n str>,
    ) -> Self {
        let mut index = Self::default();
        for name in names.collect::<FxHashSet<_>>() {
            index.words.extend(words(name).map(str::to_ascii_uppercase));
            let name = name.to_ascii_uppercase();
            index.by_ending.entry(ending(&name).to_owned()).or_default().insert(name);
        }
        index.declarations = declarations.map(str::to_owned).collect();
        index.declarations.sort();
        index
    }

    /// The names that end as this one does. All are in capitals.
    pub(crate) fn ending_like(&self, name: &str) -> Option<&FxHashSet<String>> {
        self.by_ending.get(ending(name))
    }
}

fn ending(name: &str) -> &str {
    &name[name.floor_char_boundary(name.len().saturating_sub(ENDING))..]
}

/// Parted at underscores, and where a capital follows a small letter.
pub(crate) fn words(name: &str) -> impl Iterator<Item = &str> {
    let goes_on = |one: &u8, next: &u8| !(one.is_ascii_lowercase() && next.is_ascii_uppercase());
    let words = name.split('_').flat_map(move |part| part.as_bytes().chunk_by(goes_on));
    words.filter_map(|word| str::from_utf8(word).ok())
}
