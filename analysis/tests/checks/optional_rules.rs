//! The optional rules share their walk with the others, and must change nothing that those find.

use std::path::PathBuf;

use crate::{case_schemas, files_in, load, read, turn_on_every_rule};

/// Gives how many findings were compared.
fn assert_others_are_unchanged(files: impl IntoIterator<Item = (String, String)>) -> usize {
    let (mut workspace, files) = load(files);
    let without = workspace.analysis().diagnostics_of(&files, &|| {}).concat();
    turn_on_every_rule(&mut workspace);
    let mut with = workspace.analysis().diagnostics_of(&files, &|| {}).concat();
    with.retain(|it| it.rule.group().is_none());
    assert_eq!(with, without);
    without.len()
}

fn named(path: PathBuf) -> (String, String) {
    (path.display().to_string(), read(&path))
}

#[test]
fn a_string_that_is_never_tested_is_no_use_of_an_interfaced_name() {
    let text = "SCHEMA a; ENTITY tap; END_ENTITY; END_SCHEMA;
        SCHEMA b; REFERENCE FROM a (tap); CONSTANT c : STRING := 'B.TAP'; END_CONSTANT; END_SCHEMA;";
    assert_eq!(assert_others_are_unchanged([("/main.exp".into(), text.into())]), 1);
}

#[test]
fn in_the_cases() {
    assert!(assert_others_are_unchanged(case_schemas().map(named)) > 0);
}

#[test]
#[ignore = "needs the published schemas: set EXPRESS_LSP_CORPUS"]
fn in_published_schemas() {
    for folder in ["corpus/long", "corpus/modular"] {
        let paths = files_in(&express_corpus::path(folder));
        assert!(assert_others_are_unchanged(paths.into_iter().map(named)) > 0);
    }
}
