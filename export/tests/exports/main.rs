//! The comparison of editions and the long form, on published schemas.

mod breaks;
mod editions;
mod long_forms;
mod mutations;
mod outline;

use express_analysis::{FileId, FileKind, Glossary, SourceFile, Workspace};
use express_export::Change;

fn load(files: impl IntoIterator<Item = (String, String)>) -> (Workspace, Vec<FileId>) {
    let mut workspace = Workspace::new(Glossary::default());
    let sources = files.into_iter().map(|(path, text)| SourceFile {
        path,
        text: text.into(),
        kind: FileKind::Schema,
        library: false,
    });
    let ids = workspace.add_files(sources.collect());
    (workspace, ids)
}

fn diff(old: &str, new: &str) -> Vec<Change> {
    let [(old, old_files), (new, new_files)] =
        [old, new].map(|text| load([("/edition.exp".to_owned(), text.to_owned())]));
    express_export::diff(&old.analysis(), &old_files, &new.analysis(), &new_files).unwrap().changes
}
