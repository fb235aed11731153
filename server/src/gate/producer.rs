//! Recognises the files that this tool wrote, which are the only ones that `-o` may replace.

use std::borrow::Cow;
use std::path::Path;

use crate::files;

/// The remark in which `repair` says where a declaration was printed starts like this.
const ORIGIN: &str = "(* origin: ";

/// A command that has `-o`.
#[derive(Clone, Copy)]
pub(crate) enum Producer {
    Diagram,
    Export,
    Flatten,
    Repair,
}

impl Producer {
    pub(super) fn command(self) -> &'static str {
        match self {
            Self::Diagram => "diagram",
            Self::Export => "export",
            Self::Flatten => "flatten",
            Self::Repair => "repair",
        }
    }

    /// Whether the file at `path` is an earlier output of this command.
    pub(crate) fn wrote(self, path: &Path) -> bool {
        text_of(path).is_some_and(|text| self.recognises(&text))
    }

    /// Adds a last line that names the command, if nothing else in `text` shows where it came from.
    pub(super) fn signed(self, text: &str) -> Cow<'_, str> {
        if self.recognises(text) {
            return text.into();
        }
        let line_end = if text.ends_with("\r\n") { "\r\n" } else { "\n" };
        format!("{text}{line_end}{}{line_end}", self.signature()).into()
    }

    fn signature(self) -> String {
        format!("(* Written by express-lsp {}. *)", self.command())
    }

    /// Released versions wrote these same signs, so none of them may be dropped.
    fn recognises(self, text: &str) -> bool {
        let text = text.replace("\r\n", "\n");
        text.trim_end().ends_with(&self.signature())
            || match self {
                Self::Diagram => {
                    text.starts_with(r#"<svg xmlns="http://www.w3.org/2000/svg" class="express-g""#)
                }
                Self::Export => {
                    text.lines().nth(2) == Some(r#"  "generator": "express-lsp export","#)
                }
                // Other tools list the original schemas too, but add neither of the other remarks.
                Self::Flatten => {
                    text.contains("\n(* Original schemas:\n  schema = ")
                        && (text.contains("\n(* From ")
                            || text.contains("\n(* Made for the long form *)\n"))
                }
                Self::Repair => {
                    text.starts_with("SCHEMA excerpt;\n")
                        || text.contains("(* express-lsp: excerpt *)\n")
                        || text.contains(&format!("; {ORIGIN}"))
                }
            }
    }
}

/// Whether `output`, which lies among a folder's `pages`, was made from them and is not one of them.
///
/// Pages that were repaired one by one can be joined, so an earlier output may itself be a page.
pub(crate) fn is_repair_of(output: &Path, pages: &[&Path]) -> bool {
    let Some(text) = text_of(output).filter(|it| Producer::Repair.recognises(it)) else {
        return false;
    };
    let is_cited = |page: &&Path| {
        let name = files::name(page.file_name().unwrap_or_default().as_ref());
        text.contains(&format!("{ORIGIN}{name},"))
    };
    pages.iter().any(is_cited) || !pages.iter().any(|page| Producer::Repair.wrote(page))
}

/// A pipe or a device is not read, because that could block.
fn text_of(path: &Path) -> Option<String> {
    let text = path.is_file().then(|| files::read(path, None))?.ok()?;
    Some(text.as_str().to_owned())
}
