//! What the targets that need analysis share.

use express_analysis::{Analysis, FileId, FileKind, Glossary, SourceFile, TextRange, Workspace};

const REFERENCE: &str = "SCHEMA plant; ENTITY Device; END_ENTITY; ENTITY Port; Width : REAL; END_ENTITY;
ENTITY Pump SUBTYPE OF (Device); FlowRate : OPTIONAL REAL; Ports : SET [1:?] OF Port; END_ENTITY; END_SCHEMA;";

/// Half of all texts get a reference.
pub fn open(text: &str, kind: FileKind) -> (Analysis, FileId) {
    let file = |path: &str, text: &str, kind, library| SourceFile {
        path: path.into(),
        text: text.to_owned().into(),
        kind,
        library,
    };
    let mut workspace = Workspace::new(Glossary::default());
    let files = workspace.add_files(vec![
        file("/page", text, kind, false),
        file("/plant.exp", REFERENCE, FileKind::Schema, true),
    ]);
    workspace.set_reference(files[0], text.len().is_multiple_of(2).then_some(files[1]));
    (workspace.analysis(), files[0])
}

#[track_caller]
pub fn assert_is_in(text: &str, range: TextRange) {
    assert!(
        text.get(std::ops::Range::<usize>::from(range)).is_some(),
        "{range:?} is not in the text"
    );
}
