//! Tells whether a text, Markdown or HTML file prints EXPRESS, so that an editor can offer to check it.

use express_syntax::is_name_character;

/// How much of a text is searched. Front matter can be long, but a log can be longer.
const SEARCHED_BYTES: usize = 4_000_000;
const MOST_TAGS: usize = 40;
const LONGEST_TAG: usize = 80;
/// A longer stretch between backquotes is code, and not a word that prose mentions.
const LONGEST_QUOTED_WORD: usize = 24;

/// Whether the text evidently prints declarations, however misread, and does not just speak of them.
///
/// VHDL, Visual Basic and Structured Text end their blocks as EXPRESS does, so the text must also
/// have a phrase that only EXPRESS has.
pub(crate) fn prints_express(text: &str) -> bool {
    let text = &text[..text.floor_char_boundary(SEARCHED_BYTES)];
    let text = without_quoted_words(text).replace("\\_", "_");
    let after = |word| text.match_indices(word).map(|(at, word)| &text[at + word.len()..]);
    let has_ending = after("END").any(|rest| {
        let rest = rest.strip_prefix(['_', ' ']).unwrap_or(rest);
        starts_with_word(rest, "ENTITY") || starts_with_word(rest, "TYPE")
    });
    let has_phrase = || {
        let mut kinds = ["SUBTYPE", "SUPERTYPE", "ENUMERATION"].into_iter().flat_map(after);
        kinds.any(|rest| starts_with_word(rest.trim_start(), "OF"))
            || after("=")
                .filter_map(|rest| rest.trim_start().strip_prefix("SELECT"))
                .any(|rest| rest.trim_start().starts_with('('))
            || after(";").any(|rest| starts_with_word(after_tags(rest), "END_ENTITY"))
    };
    has_ending && has_phrase()
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.strip_prefix(word).is_some_and(|rest| !rest.starts_with(is_name_character))
}

/// Skips white space and HTML tags.
fn after_tags(mut text: &str) -> &str {
    for _ in 0..MOST_TAGS {
        let tag = text
            .trim_start()
            .strip_prefix('<')
            .map(|tag| (tag, &tag[..tag.floor_char_boundary(LONGEST_TAG)]));
        let Some(rest) = tag.and_then(|(tag, head)| Some(&tag[head.find('>')? + 1..])) else {
            break;
        };
        text = rest;
    }
    text.trim_start()
}

fn without_quoted_words(text: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('`') {
        kept.push_str(before);
        let is_word = |(word, _): &(&str, &str)| {
            (1..=LONGEST_QUOTED_WORD).contains(&word.len()) && !word.contains('\n')
        };
        rest = after.split_once('`').filter(is_word).map_or(after, |(_, rest)| rest);
    }
    kept + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn printed_declarations_count_however_misread_or_marked_up() {
        for text in [
            "ENTTTY shed;\n  area : REAL;\nEND_ENTITY;",
            "墙\tENTITY HcWall SUBTYPEOF IfcElement: END ENTITY",
            "<p>area : REAL;</p>\n<p style=\"margin: 0;\">END_ENTITY;</p>",
            "TYPE rig = ENUMERATION OF (sloop); END\\_TYPE",
            "```\nTYPE a = SELECT (b);\nEND_TYPE;\n```",
        ] {
            assert!(prints_express(text), "{text}");
        }
    }

    #[test]
    fn prose_about_them_and_other_languages_do_not() {
        for text in [
            "After `SUBTYPE OF` and the attributes comes `END_ENTITY`.",
            "ENTITY adder IS PORT (a : IN bit); END ENTITY;",
            "TYPE Colour : (Red, Green); END_TYPE",
            "",
        ] {
            assert!(!prints_express(text), "{text}");
        }
    }
}
