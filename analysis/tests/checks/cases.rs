use std::path::Path;

use crate::{faults, files_in, line_of, load, load_text, read};

fn cases(folder: &str) -> Vec<(String, String)> {
    let files = files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    assert!(!files.is_empty());
    files.iter().map(|path| (path.display().to_string(), read(path))).collect()
}

#[test]
fn valid_cases_raise_no_error_or_warning() {
    for (path, text) in cases("tests/cases/valid") {
        let (workspace, file) = load_text(&text);
        assert_eq!(faults(&workspace, file), [], "{path}");
    }
}

#[test]
fn each_invalid_case_raises_one_at_its_fault() {
    for (path, text) in cases("tests/cases/invalid") {
        let (workspace, file) = load_text(&text);
        let [fault] = &faults(&workspace, file)[..] else {
            panic!("{path}: {:#?}", faults(&workspace, file))
        };
        let line = text.lines().nth(line_of(&text, fault) - 1).unwrap();
        assert!(line.ends_with("-- FAULT"), "{path}: {fault:?}");
    }
}

#[test]
fn the_example_schemas_raise_nothing() {
    let (workspace, files) =
        load(cases("../schemas/examples").into_iter().filter(|it| it.0.ends_with(".exp")));
    assert_eq!(workspace.analysis().diagnostics_of(&files, &|| {}).concat(), []);
}
