//! The patterns of LIKE (ISO 10303-11, 12.2.5).

/// Whether the whole text matches the pattern.
pub(super) fn like(text: &str, pattern: &str) -> bool {
    let text: Vec<char> = text.chars().collect();
    // For each length of the text's start, whether the pattern so far can match it.
    let mut matched = vec![false; text.len() + 1];
    matched[0] = true;
    let mut pattern = pattern.chars();
    while let Some(mut sign) = pattern.next() {
        let is_negated = sign == '!' && pattern.clone().next().is_some();
        if is_negated {
            sign = pattern.next().unwrap_or(sign);
        }
        let escaped = if sign == '\\' { pattern.next().or(Some(sign)) } else { None };
        let mut next = vec![false; text.len() + 1];
        // Whether a match has ended at an earlier place, from which a run can reach this one.
        let mut is_running = false;
        for at in 0..=text.len() {
            is_running |= matched[at];
            match (escaped, sign, text.get(at)) {
                (None, '*', _) => next[at] = is_running,
                (None, '&', None) => next[at] = is_running,
                (None, '$', None | Some(' ')) => next[at] = std::mem::take(&mut is_running),
                (None, '&' | '$', _) | (.., None) => {}
                (.., Some(&char)) => {
                    let fits = match (escaped, sign) {
                        (Some(literal), _) => char == literal,
                        (_, '@') => char.is_alphabetic(),
                        (_, '^') => char.is_uppercase(),
                        (_, '#') => char.is_ascii_digit(),
                        (_, '?') => true,
                        _ => char == sign,
                    };
                    next[at + 1] = matched[at] && fits != is_negated;
                }
            }
        }
        matched = next;
    }
    matched[text.len()]
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_sign_matches_what_it_stands_for() {
        for (text, pattern, expected) in [
            ("Gate 7", "^@@@ #", true),
            ("gate 7", "^@@@ #", false),
            ("gate", "g?t", false),
            ("lock gate", "$ gate", true),
            ("upper lock gate", "$ gate", false),
            ("lock gate", "l*e", true),
            ("lock gate", "l*k", false),
            ("lock gate", "lo&", true),
            ("a#", r"a\#", true),
            ("a1", r"a\#", false),
            ("ab", "a!#", true),
            ("a1", "a!#", false),
            ("", "*", true),
        ] {
            assert_eq!(super::like(text, pattern), expected, "'{text}' LIKE '{pattern}'");
        }
    }
}
