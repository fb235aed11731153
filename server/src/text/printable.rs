//! Keeps users' text from acting on whatever shows it.

use std::borrow::Cow;

/// Unicode's pictures of the first 32 controls start here.
const CONTROL_PICTURES: u32 = 0x2400;

/// The text with a visible mark for each character that a terminal would obey, but for line feeds
/// and tabs.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    marked(text, |character| is_terminal_control(character) && !matches!(character, '\n' | '\t'))
}

/// As [`printable`], for a name, which must not start a line of its own either.
pub(crate) fn printable_line(text: &str) -> Cow<'_, str> {
    marked(text, is_terminal_control)
}

/// A control, or a mark that reorders the text after it.
pub(crate) fn is_terminal_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// For editors' notifications, where `[words](command:…)` would become a button.
pub(crate) fn without_links(text: &str) -> String {
    printable(text).replace("](", "] (")
}

fn marked(text: &str, is_hidden: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_hidden) {
        return text.into();
    }
    let mark = |character: char| {
        let picture = (character < ' ').then(|| CONTROL_PICTURES + u32::from(character));
        picture.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    text.chars().map(|it| if is_hidden(it) { mark(it) } else { it }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_become_marks() {
        assert_eq!(printable("墙\x1b[2J\u{9b}\u{202e}\r\n\t"), "墙␛[2J\u{FFFD}\u{FFFD}␍\n\t");
        assert_eq!(printable_line("a\n::error::b"), "a␊::error::b");
        assert_eq!(without_links("[Fix](command:x)"), "[Fix] (command:x)");
    }
}
