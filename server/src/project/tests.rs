use std::collections::HashSet;
use std::fs;

use super::*;

/// A salsa database never gives an id twice, so the number of distinct ids bounds the number of
/// files that any one database has held.
#[test]
fn files_that_come_and_go_do_not_pile_up() {
    let folder = tempfile::tempdir().unwrap();
    let [own, mut library] = ["own.exp", "0.exp"].map(|name| folder.path().join(name));
    let padding = " ".repeat(LEAST_BYTES_TO_FREE);
    fs::write(&own, "SCHEMA own; USE FROM parts (part, gone); END_SCHEMA;").unwrap();
    fs::write(&library, format!("SCHEMA parts; ENTITY part; END_ENTITY; END_SCHEMA;{padding}"))
        .unwrap();
    let (mut project, mut ids, mut findings) = (Project::new(), HashSet::new(), HashSet::new());
    for number in 1..=20 {
        let renamed = folder.path().join(format!("{number}.exp"));
        fs::rename(std::mem::replace(&mut library, renamed), &library).unwrap();
        let (paths, libraries) = (vec![own.clone()], vec![library.clone()]);
        project.load(&Inputs { paths, libraries, ..Inputs::default() });
        ids.extend(project.files().map(|file| file.id));
        let snapshot = project.snapshot();
        let found = snapshot.diagnostics(snapshot.checked()[0]);
        findings.insert(found.iter().map(|it| it.message.english()).collect::<Vec<_>>());
    }
    assert!(ids.len() <= 3, "{} files were held at once", ids.len());
    assert_eq!(findings.len(), 1, "{findings:?}");
    assert!(findings.iter().flatten().any(|words| words.contains("gone")), "{findings:?}");
}
