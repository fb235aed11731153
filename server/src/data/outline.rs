//! The schemas that a file declares and interfaces, read from its tokens without parsing it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use express_syntax::{SyntaxKind, tokenize};

use crate::files;
use crate::project::Buffer;

pub(super) struct Outline {
    pub(super) path: PathBuf,
    /// In upper case, as are the interfaced ones.
    pub(super) declared: Vec<String>,
    pub(super) interfaced: Vec<String>,
}

impl Outline {
    /// A file that cannot be read declares nothing.
    pub(super) fn read(path: &Path, buffers: &BTreeMap<PathBuf, Buffer>) -> Self {
        if !buffers.is_empty()
            && let Some(buffer) = buffers.get(&files::identity(path))
        {
            return Self::of(path, buffer.text.as_str());
        }
        match files::read(path, None) {
            Ok(text) => Self::of(path, text.as_str()),
            Err(_) => Self::of(path, ""),
        }
    }

    pub(super) fn of(path: &Path, text: &str) -> Self {
        use SyntaxKind::{EndEntityKw, FromKw, Ident, ReferenceKw, SchemaKw, UseKw};
        let mut outline =
            Self { path: path.to_owned(), declared: Vec::new(), interfaced: Vec::new() };
        let has_one_schema = ends_of_schemas(text) == 1;
        let mut before = [None; 2];
        for (kind, range) in tokenize(text).filter(|it| !it.0.is_trivia()) {
            match (before, kind) {
                ([_, Some(SchemaKw)], Ident) => {
                    outline.declared.push(text[range].to_ascii_uppercase())
                }
                ([Some(UseKw | ReferenceKw), Some(FromKw)], Ident) => {
                    outline.interfaced.push(text[range].to_ascii_uppercase());
                }
                // Interface clauses come first, so the rest of a long form need not be read.
                (_, EndEntityKw) if has_one_schema && !outline.declared.is_empty() => break,
                _ => {}
            }
            before = [before[1], Some(kind)];
        }
        outline
    }

    pub(super) fn declares(&self, name: &str) -> bool {
        self.declared.iter().any(|it| it.eq_ignore_ascii_case(name))
    }
}

fn ends_of_schemas(text: &str) -> usize {
    let count = |end| memchr::memmem::find_iter(text.as_bytes(), end).count();
    ["ND_SCHEMA", "nd_schema", "nd_Schema"].into_iter().map(count).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_found_in_every_schema_and_not_in_remarks() {
        let text =
            "(* SCHEMA draft; *) SCHEMA one; USE FROM base; ENTITY e; END_ENTITY; END_SCHEMA;
            schema two; reference from tools (f); end_schema;";
        let outline = Outline::of(Path::new("a.exp"), text);
        assert_eq!(outline.declared, ["ONE", "TWO"]);
        assert_eq!(outline.interfaced, ["BASE", "TOOLS"]);
    }
}
