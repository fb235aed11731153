//! English names, spelled out from identifiers.

/// The words of an identifier, capitalised: `product_definition` is "Product Definition".
pub(super) fn spell_out(identifier: &str) -> String {
    // Among lower-case letters, capitals are an acronym; on their own they are just a style.
    let has_acronyms = !is_upper_case(identifier);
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

pub(super) fn is_upper_case(text: &str) -> bool {
    !text.contains(|c: char| c.is_ascii_lowercase())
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
    match text.split_at(at) {
        // No word starts with "Dn", so `2DnonUniform` parts after the D, unlike `Axis2Direction`.
        ([.., b'0'..=b'9'], [b'D', b'n', ..]) => false,
        ([.., b'0'..=b'9', b'D'], [b'n', ..]) => true,
        // The plural of an acronym, as in `IDs`.
        ([.., b'A'..=b'Z'], [b'A'..=b'Z', b's']) => false,
        ([.., b'a'..=b'z'], [b'A'..=b'Z' | b'0'..=b'9', ..]) => true,
        ([.., b'A'..=b'Z' | b'0'..=b'9'], [b'A'..=b'Z', b'a'..=b'z', ..]) => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identifiers_split_into_words() {
        for (identifier, name) in [
            ("product_definition", "Product Definition"),
            ("PRODUCT_DEFINITION", "Product Definition"),
            ("axis2_placement_3d", "Axis 2 Placement 3D"),
            ("LOADING_3D", "Loading 3D"),
            ("Axis2Placement3D", "Axis 2 Placement 3D"),
            ("2DCompositeCurve", "2D Composite Curve"),
            ("Operator2DnonUniform", "Operator 2D Non Uniform"),
            ("Axis2Direction", "Axis 2 Direction"),
            ("Boundary2ndLevel", "Boundary 2nd Level"),
            ("SIUnitName", "SI Unit Name"),
            ("ProjectedCRS", "Projected CRS"),
            ("MessagingIDs", "Messaging IDs"),
            ("CO2Content", "CO2 Content"),
            ("_odd__one_", "Odd One"),
            ("墙Type", "墙Type"),
            ("", ""),
        ] {
            assert_eq!(spell_out(identifier), name);
        }
    }
}
