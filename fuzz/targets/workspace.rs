//! What the targets that need analysis share.

#![allow(dead_code, reason = "each target uses its own part of this")]

use express_analysis::{Analysis, FileId, FileKind, Glossary, SourceFile, TextRange, Workspace};
use express_syntax::Parse;

const REFERENCE: &str = "SCHEMA plant; ENTITY Device; END_ENTITY; ENTITY Port; Width : REAL; END_ENTITY;
ENTITY Pump SUBTYPE OF (Device); FlowRate : OPTIONAL REAL; Ports : SET [1:?] OF Port; END_ENTITY; END_SCHEMA;";

/// Half of all texts get a reference.
pub fn open(text: &str, kind: FileKind) -> (Analysis, FileId) {
    let (mut workspace, file) = alone(text, kind);
    if text.len().is_multiple_of(2) {
        let added =
            workspace.add_files(vec![source("/plant.exp", REFERENCE, FileKind::Schema, true)]);
        workspace.set_reference(file, Some(added[0]));
    }
    (workspace.analysis(), file)
}

pub fn schema(text: &str) -> (Analysis, FileId) {
    let (workspace, file) = alone(text, FileKind::Schema);
    (workspace.analysis(), file)
}

fn alone(text: &str, kind: FileKind) -> (Workspace, FileId) {
    let mut workspace = Workspace::new(Glossary::default());
    let file = workspace.add_files(vec![source("/page", text, kind, false)])[0];
    (workspace, file)
}

fn source(path: &str, text: &str, kind: FileKind, library: bool) -> SourceFile {
    SourceFile { path: path.into(), text: text.to_owned().into(), kind, library }
}

/// The items of `text` that parse. Nearly every mutation breaks one, and an exporter would refuse all.
pub fn sound_part(text: &str) -> String {
    let parse = Parse::new(text);
    let sound = parse.items().iter().filter(|item| item.errors().is_empty());
    sound.map(|item| text[item.leading().range().cover(item.range())].to_owned() + "\n").collect()
}

#[track_caller]
pub fn assert_is_in(text: &str, range: TextRange) {
    assert!(
        text.get(std::ops::Range::<usize>::from(range)).is_some(),
        "{range:?} is not in the text"
    );
}
