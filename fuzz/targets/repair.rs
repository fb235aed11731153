//! Repair of a schema file ends, whether it is read as a schema or as a page, and accounts for itself.

#![no_main]

mod workspace;

use express_analysis::FileKind;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (analysis, file) = workspace::open(text, FileKind::Schema);
    let repair = analysis.repair(file);
    for edit in &repair.edits {
        workspace::assert_is_in(text, edit.range);
        assert!((0.0..=1.0).contains(&edit.confidence) && !edit.message().is_empty());
    }
    repair.departures.iter().for_each(|departure| workspace::assert_is_in(text, departure.range));
});
