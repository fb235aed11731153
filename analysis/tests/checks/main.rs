//! The checks, through the crate's public interface.

mod cases;
mod corpus;
mod mutation;
mod robustness;
mod shapes;

use std::path::{Path, PathBuf};

use express_analysis::{Diagnostic, FileId, FileKind, Glossary, Severity, SourceFile, Workspace};

fn corpus_path(relative: &str) -> PathBuf {
    let root = std::env::var_os("EXPRESS_LSP_CORPUS").expect("EXPRESS_LSP_CORPUS names the corpus");
    Path::new(&root).join("corpus").join(relative)
}

/// The files under `folder`, at any depth, in order.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
        .into_iter()
        .flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] })
        .collect()
}

fn read(path: &Path) -> String {
    String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned()
}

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
