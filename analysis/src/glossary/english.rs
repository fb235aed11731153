//! English names, spelled out from identifiers.

use super::Glossary;

impl Glossary {
    /// The words of an identifier, without the prefix that the built-in declarations share:
    /// `IfcBuildingStorey` is "Building Storey".
    pub(crate) fn english_name(&self, identifier: &str) -> String {
        // The glossary knows where the words of `IFCBUILDINGSTOREY` begin.
        let identifier = self.declaration(identifier).map_or(identifier, |known| known.name);
        let name = spell_out(identifier);
        match name.split_once(' ') {
            Some((first, rest)) if self.declarations.prefix() == Some(first) => rest.to_owned(),
            _ => name,
        }
    }
}

/// The words of an identifier, capitalised: `product_definition` is "Product Definition".
fn spell_out(identifier: &str) -> String {
    // Among lower-case letters, capitals are an acronym; on their own they are just a style.
    let has_acronyms = identifier.contains(|c: char| c.is_ascii_lowercase());
    let capitalise = |word: &str| {
        let mut word = if has_acronyms { word.to_owned() } else { word.to_ascii_lowercase() };
        let initial = usize::from(matches!(word.as_bytes(), [b'0'..=b'9', b'd']));
        if let Some(letter) = word.get_mut(initial..=initial) {
            letter.make_ascii_uppercase();
        }
        word
    };
    words(identifier).map(capitalise).collect::<Vec<_>>().join(" ")
}

pub(super) fn words(identifier: &str) -> impl Iterator<Item = &str> {
    identifier.split('_').flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let end = (1..rest.len()).find(|&at| starts_word(rest.as_bytes(), at));
            let word;
            (word, rest) = rest.split_at(end.unwrap_or(rest.len()));
            (!word.is_empty()).then_some(word)
        })
    })
}

fn starts_word(text: &[u8], at: usize) -> bool {
    match text[at - 1..] {
        [b'a'..=b'z', b'A'..=b'Z' | b'0'..=b'9', ..] => true,
        [b'A'..=b'Z' | b'0'..=b'9', b'A'..=b'Z', b'a'..=b'z', ..] => true,
        _ => false,
    }
}
