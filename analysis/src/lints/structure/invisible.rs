//! `invisible-character`: spaces and joiners that come with text from web pages and word
//! processors, outside strings and remarks. The lexer reads past them, so this is their only error.

use express_syntax::SyntaxKind::*;
use express_syntax::{Invisible, Item, TextRange, TextSize, Token, tokenize};

use super::wording::code_point;
use crate::source::Source;
use crate::{Arg, Diagnostic, Fix, Message, Rule, TextEdit, msg};

const BYTE_ORDER_MARK: char = '\u{feff}';

pub(super) fn finding(source: Source<'_>) -> Option<Diagnostic> {
    let text = source.text;
    let mut found = Found::default();
    for item in source.parse.items().iter().filter(|item| may_hold_any(text, item)) {
        for token in item.leading().tokens().chain(item.node().tokens()) {
            found.look_into(text, token);
        }
    }
    let (first, character) = found.first?;
    let message = msg!(invisible_character, character = named(character));
    let mut diagnostic = Diagnostic::new(Rule::InvisibleCharacter, first, message);
    if found.count > 1 {
        let characters = Arg::list(found.distinct.into_iter().map(named));
        diagnostic.help = Some(msg!(invisible_characters_in_file, count = found.count, characters));
    }
    diagnostic.fixes.push(Fix {
        title: msg!(invisible_fix),
        safe: true,
        file: None,
        edits: found.edits,
    });
    Some(diagnostic)
}

fn may_hold_any(text: &str, item: &Item) -> bool {
    !item.is_ascii()
        && text[item.leading().range().cover(item.range())]
            .contains(|it| Invisible::of(it).is_some())
}

#[derive(Default)]
struct Found {
    first: Option<(TextRange, char)>,
    count: usize,
    distinct: Vec<char>,
    edits: Vec<TextEdit>,
    /// The last token looked into that is not invisible, unless a blank has followed it.
    touching: Option<TextRange>,
}

impl Found {
    fn look_into(&mut self, text: &str, token: Token<'_>) {
        let is_blank = token.kind() == Whitespace;
        let before = std::mem::replace(&mut self.touching, (!is_blank).then(|| token.range()));
        let is_free_text = token.kind().is_remark()
            || matches!(
                token.kind(),
                StringLiteral | UnclosedString | UnclosedRemark | BadEncodedString
            );
        if is_free_text || token.text().is_ascii() {
            return;
        }
        let mut range = token.range();
        if range.start() == 0.into() && token.text().starts_with(BYTE_ORDER_MARK) {
            range = TextRange::new(TextSize::of(BYTE_ORDER_MARK), range.end());
        }
        let mut mended = String::new();
        for (at, character) in text[range].char_indices() {
            let Some(invisible) = Invisible::of(character) else {
                mended.push(character);
                continue;
            };
            mended.extend((invisible == Invisible::Space).then_some(' '));
            let start = range.start() + TextSize::new(at as u32);
            self.note(TextRange::at(start, TextSize::of(character)), character);
        }
        if mended.is_empty() && before.is_some_and(|it| would_join(text, it, range.end())) {
            mended.push(' ');
        }
        if mended != text[range] {
            self.edits.push(TextEdit { range, text: mended });
        }
    }

    fn note(&mut self, range: TextRange, character: char) {
        self.first.get_or_insert((range, character));
        self.count += 1;
        if !self.distinct.contains(&character) {
            self.distinct.push(character);
        }
    }
}

/// Whether the token at `before` would grow if the text at `after` followed it at once.
fn would_join(text: &str, before: TextRange, after: TextSize) -> bool {
    const LONGEST_MARK: usize = 4;
    let next = text[after.into()..].chars().take(LONGEST_MARK);
    let joined: String = text[before].chars().chain(next).collect();
    tokenize(&joined).next().is_some_and(|(_, range)| range.len() != before.len())
}

fn named(character: char) -> Message {
    let name = match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => msg!(invisible_no_break_space),
        '\u{3000}' => msg!(invisible_full_width_space),
        '\u{2009}' | '\u{200a}' => msg!(invisible_thin_space),
        BYTE_ORDER_MARK => msg!(invisible_byte_order_mark),
        '\u{ad}' => msg!(invisible_soft_hyphen),
        '\u{200c}' => msg!(invisible_non_joiner),
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202c}' => msg!(invisible_direction_mark),
        _ => match Invisible::of(character) {
            Some(Invisible::Space) => msg!(invisible_typographic_space),
            Some(Invisible::ZeroWidthSpace) => msg!(invisible_zero_width_space),
            _ => msg!(invisible_joiner),
        },
    };
    msg!(invisible_named, code = code_point(character), name)
}

#[cfg(test)]
mod tests {
    use crate::fixture::{Fixture, check, check_fix};

    const PUMP: &str = "ENTITY pump;\n  head : REAL;\nWHERE\n  high : head >= 1.5;\nEND_ENTITY;
ENTITY well; lift : pump; WHERE deep : lift.head > 9; END_ENTITY;";

    #[test]
    fn a_file_has_one_finding_and_one_fix_for_all() {
        for space in ["\u{a0}", "\u{3000}", "\u{2009}", "\u{202f}"] {
            let text = PUMP.replace(' ', space);
            assert_eq!(Fixture::new(&text).diagnostics().len(), 1);
            check_fix(&text, true, PUMP);
        }
    }

    #[test]
    fn a_zero_width_character_anywhere_is_deleted_and_causes_no_other_error() {
        let characters = ['\u{feff}', '\u{200b}', '\u{200d}', '\u{2060}', '\u{ad}'];
        for (at, character) in (0..PUMP.len()).zip(characters.into_iter().cycle()) {
            let mut text = PUMP.to_owned();
            text.insert(at, character);
            let mut fixture = Fixture::new(&text);
            let [found] = &fixture.diagnostics()[..] else { panic!("{text:?}") };
            fixture.apply(fixture.files[0], &found.fixes[0]);
            assert!(fixture.workspace.analysis().text(fixture.files[0]).contains(PUMP), "{text:?}");
        }
    }

    #[test]
    fn one_that_parts_two_tokens_becomes_a_space() {
        check_fix("ENTITY\u{200b}pump; END_ENTITY;", true, "ENTITY pump;");
        check_fix("CONSTANT c : REAL := 1 -\u{200d}-2; END_CONSTANT;", true, "1 - -2;");
    }

    #[test]
    fn the_character_is_named() {
        let found = Fixture::new("ENTITY\u{a0}pump;\u{a0}\u{200b}END_ENTITY;").diagnostics();
        assert_eq!(found[0].message.english(), "EXPRESS does not allow U+00A0 (no-break space)");
        assert_eq!(
            found[0].help.as_ref().unwrap().english(),
            "this file has 3 invisible characters outside strings and remarks: \
            U+00A0 (no-break space), U+200B (zero-width space)"
        );
    }

    #[test]
    fn strings_remarks_and_the_first_byte_order_mark_are_left_alone() {
        check(
            "\u{feff}SCHEMA s; (*\u{a0}*) CONSTANT c : STRING := '\u{3000}'; --\u{200b}\nEND_CONSTANT; END_SCHEMA;",
        );
        check("\u{feff}SCHEMA a; END_SCHEMA;\n«invisible-character:\u{feff}»SCHEMA b; END_SCHEMA;");
    }
}
