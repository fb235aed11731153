//! Workspaces for tests, written as one text in which a line `--- path` starts a file.

use express_analysis::{Diagnostic, FileId, FileKind, Glossary, SourceFile, Workspace};

use crate::catalogue::{Catalogue, Position, catalogue};

pub(crate) struct Fixture {
    pub(crate) workspace: Workspace,
    pub(crate) files: Vec<FileId>,
}

impl Fixture {
    /// A file without the word SCHEMA is wrapped in `SCHEMA s;`.
    pub(crate) fn new(text: &str) -> Self {
        let file = |named: &str| {
            let (path, text) = named.split_once('\n').expect("a line with the path");
            let wrapped = format!("SCHEMA s;\n{text}\nEND_SCHEMA;");
            SourceFile {
                path: format!("/{path}"),
                text: if text.contains("SCHEMA") { text.to_owned() } else { wrapped }.into(),
                kind: FileKind::Schema,
                library: path.starts_with("library/"),
            }
        };
        let sources = match text.trim_start().strip_prefix("--- ") {
            Some(several) => several.split("--- ").map(file).collect(),
            None => vec![file(&format!("main.exp\n{text}"))],
        };
        let mut workspace = Workspace::new(Glossary::default());
        Self { files: workspace.add_files(sources), workspace }
    }

    /// Of the files outside `library/`. Every position is at line 1.
    pub(crate) fn catalogue(&self) -> Catalogue {
        let analysis = self.workspace.analysis();
        let own =
            self.files.iter().copied().filter(|&it| !analysis.path(it).starts_with("/library/"));
        catalogue(&analysis, &Vec::from_iter(own), &|location| Position {
            file: analysis.path(location.file).into(),
            line: 1,
            column: 1,
            location,
        })
    }

    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        self.workspace.analysis().diagnostics_of(&self.files, &|| {}).concat()
    }
}
