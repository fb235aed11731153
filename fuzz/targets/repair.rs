//! Repair of a schema file ends, whether it is read as a schema or as a page, and accounts for itself.

#![no_main]

mod workspace;

use express_analysis::FileKind;
use express_export::Assembly;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (analysis, file) = workspace::open(text, FileKind::Schema);
    let is_whole = text.len().is_multiple_of(4);
    let repair = express_export::repair(&analysis, file, Assembly { is_whole, whereabouts: None });
    for edit in &repair.edits {
        workspace::assert_is_in(text, edit.range);
        assert!((0.0..=1.0).contains(&edit.confidence) && !edit.message.english().is_empty());
    }
    for departure in &repair.departures {
        workspace::assert_is_in(text, departure.range);
    }
});
