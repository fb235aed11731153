//! The checks, through the crate's public interface.

mod cases;
mod corpus;
mod crowds;
mod edits;
mod moves;
mod mutation;
mod optional_rules;
mod robustness;
mod safe_fixes;
mod shapes;

use std::path::{Path, PathBuf};

use express_analysis::{
    Diagnostic, FileId, FileKind, Glossary, Rule, Severity, SourceFile, Workspace,
};
use express_corpus::{files_in, read};

fn load(files: impl IntoIterator<Item = (String, String)>) -> (Workspace, Vec<FileId>) {
    let source = |(path, text): (String, String)| SourceFile {
        path,
        text: text.into(),
        kind: FileKind::Schema,
        library: false,
    };
    let mut workspace = Workspace::new(Glossary::default());
    let files = workspace.add_files(files.into_iter().map(source).collect());
    (workspace, files)
}

fn load_text(text: &str) -> (Workspace, FileId) {
    let (workspace, files) = load([("/main.exp".into(), text.into())]);
    (workspace, files[0])
}

fn turn_on_every_rule(workspace: &mut Workspace) {
    workspace
        .set_optional_rules(Rule::ALL.iter().copied().filter(|it| it.group().is_some()).collect());
}

/// The schema files among the conformance cases.
fn case_schemas() -> impl Iterator<Item = PathBuf> {
    let cases = files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"));
    cases.into_iter().filter(|it| it.extension().is_some_and(|it| it == "exp"))
}

/// The errors and warnings of a file.
fn faults(workspace: &Workspace, file: FileId) -> Vec<Diagnostic> {
    let mut diagnostics = workspace.analysis().diagnostics(file);
    diagnostics.retain(|it| it.severity <= Severity::Warning);
    diagnostics
}

/// Counted from 1.
fn line_of(text: &str, diagnostic: &Diagnostic) -> usize {
    text[..diagnostic.range.start().into()].matches('\n').count() + 1
}
