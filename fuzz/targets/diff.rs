//! Comparing two editions ends, and a schema does not differ from its formatted self.

#![no_main]

mod workspace;

use express_syntax::format::format;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (old, new) = text.split_once("END_SCHEMA;").unwrap_or((text, ""));
    let old = workspace::sound_part(old) + "END_SCHEMA;";
    let (before, file) = workspace::schema(&old);
    let against = |text: &str| {
        let (after, new_file) = workspace::schema(text);
        express_export::diff(&before, &[file], &after, &[new_file])
            .map(|it| it.changes)
            .unwrap_or_default()
    };
    assert_eq!(against(&format(&old)), []);
    for change in against(&workspace::sound_part(new)) {
        assert!(!change.message.english().is_empty());
    }
});
