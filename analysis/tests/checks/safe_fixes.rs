//! Pins what the safe fixes change in the published schemas. Each change in the snapshot was read
//! against its source and keeps what the author meant; a new one needs the same reading.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use express_analysis::Severity;

use crate::{files_in, load, read};

#[test]
#[ignore = "needs the corpus"]
fn in_the_corpus() {
    let mut changes = BTreeMap::<_, usize>::new();
    for folder in ["corpus/long", "corpus/modular"] {
        let paths = files_in(&express_corpus::path(folder));
        let (mut workspace, files) =
            load(paths.iter().map(|path| (path.display().to_string(), read(path))));
        let before = workspace.analysis().diagnostics_of(&files, &|| {});
        for ((path, &file), found) in paths.iter().zip(&files).zip(&before) {
            let mut text = workspace.analysis().text(file).to_string();
            let mut edits = Vec::new();
            for diagnostic in found {
                let Some(fix) = diagnostic.fixes.iter().find(|it| it.safe) else { continue };
                assert_eq!(fix.file, None);
                edits.extend(fix.edits.iter().map(|edit| (diagnostic.rule.name(), edit)));
            }
            edits.sort_by_key(|(_, edit)| Reverse(edit.range.start()));
            for (rule, edit) in edits {
                let name = path.file_name().unwrap().display();
                let (old, new) = (&text[edit.range], &edit.text);
                *changes.entry(format!("{name} {rule} {old:?} -> {new:?}")).or_default() += 1;
                text.replace_range(Range::<usize>::from(edit.range), new);
            }
            workspace.set_text(file, text.into());
        }
        let after = workspace.analysis().diagnostics_of(&files, &|| {});
        for ((path, before), after) in paths.iter().zip(before).zip(after) {
            let [before, after] = [before, after]
                .map(|found| found.iter().filter(|it| it.severity == Severity::Error).count());
            assert!(after <= before, "{}", path.display());
        }
    }
    let mut summary = String::new();
    for (change, count) in changes {
        writeln!(summary, "{count} {change}").unwrap();
    }
    insta::assert_snapshot!(summary);
}
