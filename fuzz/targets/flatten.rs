//! A long form parses, and interfaces nothing.

#![no_main]

mod workspace;

use express_syntax::{Parse, SyntaxKind};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (analysis, file) = workspace::schema(&workspace::sound_part(text));
    if let Ok(long_form) = express_export::long_form(&analysis, file, None, None) {
        let parse = Parse::new(&long_form.text);
        assert_eq!(parse.errors().next(), None, "{}", long_form.text);
        assert!(parse.items().iter().all(|item| item.kind() != SyntaxKind::Interface));
    }
});
