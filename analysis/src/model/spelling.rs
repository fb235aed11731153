//! "Did you mean": which of some like names was meant, and how sure that is.

pub(crate) use express_model::most_alike;

pub struct Suggestion<'a> {
    pub name: &'a str,
    /// Whether it is an evident slip away, and nothing else is as near.
    pub(crate) is_certain: bool,
}

/// The candidate that `word` is most likely a misspelling of.
pub fn suggest<'a>(word: &str, candidates: &[&'a str]) -> Option<Suggestion<'a>> {
    let lower = word.to_ascii_lowercase();
    let tolerance = (word.len() / 3).clamp(1, 3);
    let near = candidates.iter().filter(|it| it.len().abs_diff(word.len()) <= tolerance);
    let mut ranked: Vec<_> =
        near.map(|&it| (strsim::osa_distance(&lower, &it.to_ascii_lowercase()), it)).collect();
    ranked.retain(|&(slips, name)| {
        (1..=tolerance).contains(&slips)
            && slips < word.len()
            && !(slips > 1 && swaps_a_word(word, name))
    });
    ranked.sort_unstable();
    let (slips, name) = *ranked.first()?;
    let is_alone = ranked.iter().all(|other| other.0 > slips || other.1.eq_ignore_ascii_case(name));
    Some(Suggestion { name, is_certain: is_alone && is_evident_slip(word, name) })
}

/// Whether `written` can only be a slip for `name`, and cannot be a real name from a fuller schema: an
/// underscore is lost or added, or inside a long word a letter is doubled or undoubled, or two
/// consonants have changed places. Any other change may make a word of its own, as it does in
/// `contact` and `contract`, `trail` and `trial`, or `GEOPCURVE` and `GEOCURVE`.
pub(crate) fn is_evident_slip(written: &str, name: &str) -> bool {
    const SHORTEST_WORD: usize = 5;
    /// Before these, a doubled letter tells `filled` from `filed` and `planner` from `planer`.
    const ENDINGS: [&[u8]; 3] = [b"ed", b"er", b"ing"];
    if differ_in_underscores(written, name) || differ_in_look_alikes(written, name) {
        return true;
    }
    let (a, b) = (written.to_ascii_lowercase(), name.to_ascii_lowercase());
    let (short, long) = if a.len() < b.len() { (&a, &b) } else { (&b, &a) };
    let (short, long) = (short.as_bytes(), long.as_bytes());
    let at = short.iter().zip(long).take_while(|(a, b)| a == b).count();
    // Strings are all in capitals, so only the declared name shows where its words start.
    let declared = name.as_bytes();
    let has_lower_case = declared.iter().any(u8::is_ascii_lowercase);
    let is_inner = |it: &&u8| it.is_ascii_lowercase() || !has_lower_case && it.is_ascii_uppercase();
    let before = declared[..at].iter().rev().take_while(is_inner).count();
    let has_capital = declared[..at - before].last().is_some_and(u8::is_ascii_uppercase);
    let before = before + usize::from(has_capital);
    let after = declared[at..].iter().take_while(is_inner).count();
    let is_at_next_word = after == 0 && declared.get(at).is_some_and(u8::is_ascii_alphabetic);
    let length = before + after + usize::from(written.len() > name.len());
    if before == 0 || is_at_next_word || length < SHORTEST_WORD {
        return false;
    }
    match (&short[at..], &long[at..]) {
        ([x, y, rest @ ..], [p, q, long_rest @ ..]) if short.len() == long.len() => {
            let is_consonant = |it: &u8| !b"aeiouy".contains(it);
            after >= 2 && (x, y, rest) == (q, p, long_rest) && is_consonant(x) && is_consonant(y)
        }
        (rest, [extra, long_rest @ ..]) => {
            rest == long_rest
                && *extra == long[at - 1]
                && !ENDINGS.iter().any(|it| rest.starts_with(it))
        }
        _ => false,
    }
}

/// Whether a typist could have written `printed` for `name`. Only a scanner takes a letter for a
/// digit, an `l` for an `I`, or one letter for two.
pub(crate) fn is_typing_slip(printed: &str, name: &str) -> bool {
    let (a, b) = (printed.to_ascii_lowercase(), name.to_ascii_lowercase());
    differ_in_underscores(printed, name)
        || a.is_ascii()
            && has_same_digits(&a, &b)
            && strsim::osa_distance(&a, &b) == 1
            && a.replace('l', "i") != b.replace('l', "i")
}

/// Whether `written` has only look-alikes in place of letters of `name`, where they make no other
/// word. A digit at a word's end may count something, as in `mode1`, and after a vowel `i` and `l`
/// tell `failing` from `falling`.
fn differ_in_look_alikes(written: &str, name: &str) -> bool {
    let [written, name]: [Vec<char>; 2] =
        [written, name].map(|it| it.to_ascii_lowercase().chars().collect());
    let is_alike = |at: usize| match (written[at], name[at]) {
        ('0', 'o') | ('1', 'l' | 'i') | ('5', 's') => written[at..]
            .iter()
            .find(|it| !it.is_ascii_digit())
            .is_some_and(char::is_ascii_alphabetic),
        ('l', 'i') | ('i', 'l') => at == 0 || !"aeiou".contains(name[at - 1]),
        // No name of EXPRESS has a letter of another alphabet.
        (a, b) => a == b || !a.is_ascii(),
    };
    written.len() == name.len() && (0..name.len()).all(is_alike)
}

fn differ_in_underscores(a: &str, b: &str) -> bool {
    let [a, b] =
        [a, b].map(|word| word.bytes().filter(|&it| it != b'_').map(|it| it.to_ascii_lowercase()));
    a.eq(b)
}

/// Whether two names differ only as `curve_2d` and `curve_3d` do.
pub(crate) fn is_other_number(a: &str, b: &str) -> bool {
    a.len() == b.len()
        && !has_same_digits(a, b)
        && a.bytes().zip(b.bytes()).all(|(a, b)| a.is_ascii_digit() == b.is_ascii_digit())
}

/// Whether one snake_case name has another word in it than the other, as `x_arm` and `x_mim` do.
fn swaps_a_word(a: &str, b: &str) -> bool {
    let (a, b) = (a.to_ascii_lowercase(), b.to_ascii_lowercase());
    let is_other_word =
        |(a, b): (&str, &str)| 2 * strsim::osa_distance(a, b) > a.len().max(b.len());
    a.matches('_').count() == b.matches('_').count()
        && a.split('_').zip(b.split('_')).any(is_other_word)
}

fn has_same_digits(a: &str, b: &str) -> bool {
    a.bytes().filter(u8::is_ascii_digit).eq(b.bytes().filter(u8::is_ascii_digit))
}

#[cfg(test)]
mod tests {
    use super::is_evident_slip;

    #[test]
    fn a_slip_is_evident_only_if_it_makes_no_plausible_name() {
        for (written, name) in [
            ("lenght", "length"),
            ("palet_2", "pallet_2"),
            ("IfcColunm", "IfcColumn"),
            ("wheelset", "wheel_set"),
            ("IFCCOLUMMN", "IfcColumn"),
        ] {
            assert!(is_evident_slip(written, name), "{written}");
        }
        for (written, name) in [
            ("span_y", "span_x"),
            ("GEOPCURVE", "GeoCurve"),
            ("geopcurve", "geocurve"),
            ("IFCCSHAPE", "IfcShape"),
            ("IFCURVE", "IfcCurve"),
            ("contact", "contract"),
            ("plan", "plane"),
            ("trail", "trial"),
            ("planer", "planner"),
            ("wheel", "wheels"),
            ("curve", "curved"),
            ("valves", "valve"),
            ("planet", "plane"),
            ("outer", "other"),
            ("span_xy", "span_yx"),
            ("OffsetXAxis", "OffsetAxis"),
            ("asymmetric", "symmetric"),
            ("curve_2d", "curve_3d"),
            ("", "a"),
        ] {
            assert!(!is_evident_slip(written, name), "{written}");
        }
    }
}
