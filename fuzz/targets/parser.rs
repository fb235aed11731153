//! The tree spells its text, an edit reparses to what a fresh parse gives, and formatting is stable.

#![no_main]

use express_syntax::Parse;
use express_syntax::format::format;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parse = Parse::new(text);
    assert_eq!(parse.root().to_string(), text);

    let cut = |share: usize| text.floor_char_boundary(text.len() * share / 8);
    let before = [&text[..cut(3)], &text[cut(4)..]].concat();
    let mut edited = Parse::new(&before);
    edited.reparse(&before, text);
    assert!(edited == parse, "reparsing differs from parsing");

    let formatted = format(text);
    assert_eq!(format(&formatted), formatted);
});
