//! Tells what a file is, when it is not EXPRESS.
//!
//! `.exp` also names a linker's export file, an Expect script and a list of symbols, and users
//! name a model's data where its schema is wanted. A text that may be broken EXPRESS counts as EXPRESS.

use std::path::Path;

use express_analysis::{Message, msg};
use express_syntax::{SyntaxKind, tokenize};

use super::paths::name;
use super::signs::{is_evidently_express, lines, starts_as_express};

const HEAD_BYTES: usize = 16 << 10;
/// Text has fewer control characters than one in this many.
const CONTROLS_APART: usize = 32;
/// A text of no more lines and bytes than these may be a schema that is barely begun.
const BARELY_BEGUN: (usize, usize) = (2, 200);
const TCL_COMMANDS: [&str; 14] = [
    "spawn",
    "expect",
    "send",
    "send_user",
    "interact",
    "log_user",
    "load_lib",
    "set",
    "proc",
    "puts",
    "source",
    "package",
    "foreach",
    "catch",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Foreign {
    /// Instances, as in `.ifc` and `.stp` files, with the name of their schema.
    Data(Option<String>),
    Picture,
    Archive,
    Pdf,
    /// `.docx`
    Word,
    /// `.doc` or `.xls`, or a newer workbook or presentation.
    Office,
    Program,
    LinkerExports,
    ExportList,
    ExpectScript,
    Script,
    Binary,
    Text,
}

impl Foreign {
    /// Recognises a format by its first bytes.
    pub(crate) fn of_bytes(bytes: &[u8]) -> Option<Self> {
        let head = &bytes[..bytes.len().min(HEAD_BYTES)];
        let starts = |marks: &[&[u8]]| marks.iter().any(|mark| head.starts_with(mark));
        let holds = |bytes, part: &str| memchr::memmem::find(bytes, part.as_bytes()).is_some();
        // Some marks are plain letters, which a text may start with too.
        let is_binary = holds(head, "\0");
        Some(if starts(&[b"%PDF-"]) {
            Self::Pdf
        } else if starts(&[b"PK\x03\x04"]) && holds(bytes, "word/document") {
            Self::Word
        } else if starts(&[b"\xD0\xCF\x11\xE0"])
            || (starts(&[b"PK\x03\x04"]) && holds(head, "[Content_Types].xml"))
        {
            Self::Office
        } else if starts(&[b"\x89PNG", b"\xFF\xD8\xFF", b"GIF87a", b"GIF89a"])
            || starts(&[b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"])
            || (is_binary && starts(&[b"BM"]))
            || (starts(&[b"RIFF"]) && holds(head, "WEBP"))
        {
            Self::Picture
        } else if starts(&[b"PK\x03\x04", b"PK\x05\x06", b"\x1F\x8B", b"7z\xBC\xAF", b"Rar!\x1A"])
            || starts(&[b"\xFD7zXZ", b"\x28\xB5\x2F\xFD", b"!<arch>\n"])
            || (starts(&[b"BZh"]) && holds(head, "1AY&SY"))
            || (is_binary && head.get(257..262) == Some(b"ustar"))
        {
            Self::Archive
        } else if starts(&[b"\x7FELF", b"\xCF\xFA\xED\xFE", b"\xCA\xFE\xBA\xBE", b"\0asm"])
            || (is_binary && starts(&[b"MZ"]))
        {
            Self::Program
        } else if is_binary && holds(head, ".edata") {
            Self::LinkerExports
        } else {
            // Data files are often over the limit, and so are never decoded.
            let may_be_data = holds(head, "ISO-10303-21;") || starts(&[b"<?xml", b"\xEF\xBB\xBF<"]);
            return may_be_data.then(|| data(&String::from_utf8_lossy(head)))?;
        })
    }

    /// Examines a document, in which any prose may come before the code.
    pub(crate) fn of_document(text: &str) -> Option<Self> {
        let head = head(text);
        data(head)
            .or_else(|| (is_binary(head) && !is_evidently_express(text)).then_some(Self::Binary))
    }

    /// Examines a text that was given as a schema.
    pub(crate) fn of_schema(text: &str) -> Option<Self> {
        if starts_as_express(text) {
            return None;
        }
        let head = head(text);
        if let Some(found) = data(head).or_else(|| script(head)) {
            return Some(found);
        }
        if is_binary(head) {
            return Some(Self::Binary);
        }
        let commands = || lines(head).filter(|line| !line.starts_with('#'));
        let tcl_commands = commands().filter(|line| is_tcl(line)).count();
        if is_evidently_express(text) {
            let is_tcl = tcl_commands > 1 && commands().next().is_some_and(is_tcl);
            return is_tcl.then_some(Self::ExpectScript);
        }
        let code = after_remarks(text);
        if code.is_empty() {
            None
        } else if tcl_commands > 0 {
            Some(Self::ExpectScript)
        } else if is_export_list(head) {
            Some(Self::ExportList)
        } else if head.contains("<svg") {
            Some(Self::Picture)
        } else {
            (!may_be_barely_begun(code)).then_some(Self::Text)
        }
    }

    /// Says that the file is not EXPRESS, and what it seems to be.
    pub(crate) fn refusal(&self, path: &Path) -> Message {
        let (path, kind) = (name(path), self.description());
        let message = msg!(not_express, path = &path, kind);
        match self {
            Self::Data(_) => msg!(not_express_but_data, message, path),
            _ => message,
        }
    }

    pub(crate) fn description(&self) -> Message {
        match self {
            Self::Data(Some(schema)) => msg!(foreign_data_of, schema),
            Self::Data(None) => msg!(foreign_data),
            Self::Picture => msg!(foreign_picture),
            Self::Archive => msg!(foreign_archive),
            Self::Pdf => msg!(foreign_pdf),
            Self::Word => msg!(foreign_word),
            Self::Office => msg!(foreign_office),
            Self::Program => msg!(foreign_program),
            Self::LinkerExports => msg!(foreign_linker_exports),
            Self::ExportList => msg!(foreign_export_list),
            Self::ExpectScript => msg!(foreign_expect_script),
            Self::Script => msg!(foreign_script),
            Self::Binary => msg!(foreign_binary),
            Self::Text => msg!(foreign_text),
        }
    }
}

fn head(text: &str) -> &str {
    &text[..text.floor_char_boundary(HEAD_BYTES)]
}

/// An exchange file of ISO 10303-21, or of part 28, which is XML.
fn data(head: &str) -> Option<Foreign> {
    let mut head = head.trim_start_matches('\u{FEFF}').trim_start();
    while let Some((_, rest)) = head.strip_prefix("/*").and_then(|it| it.split_once("*/")) {
        head = rest.trim_start();
    }
    let name_at = |text: &str| {
        let name = text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_').next()?;
        (!name.is_empty()).then(|| name.to_owned())
    };
    if head.starts_with("ISO-10303-21;") {
        let list = head.split_once("FILE_SCHEMA").and_then(|(_, rest)| rest.split_once('\''));
        return Some(Foreign::Data(list.and_then(|(_, rest)| name_at(rest.trim_start()))));
    }
    let root = head.split('<').skip(1).find(|tag| !tag.starts_with(['?', '!']))?;
    let root_name = root.split_whitespace().next()?;
    let is_data = ["ifcXML", "iso_10303_28"].iter().any(|name| root_name.contains(name));
    let schema = || {
        head.match_indices("/IFC")
            .find_map(|(at, _)| name_at(&head[at + 1..]).filter(|name| name.len() > "IFC".len()))
    };
    (head.starts_with('<') && is_data).then(|| Foreign::Data(schema()))
}

fn script(head: &str) -> Option<Foreign> {
    let interpreter = lines(head.strip_prefix("#!")?).next().unwrap_or_default();
    Some(if interpreter.contains("expect") || lines(head).any(is_tcl) {
        Foreign::ExpectScript
    } else if is_export_list(head) {
        // On AIX such a list names its library in the same way.
        Foreign::ExportList
    } else {
        Foreign::Script
    })
}

fn is_binary(head: &str) -> bool {
    let is_control = |it: &char| it.is_control() && !it.is_whitespace() && *it != '\x1A';
    head.chars().filter(is_control).count() * CONTROLS_APART > head.chars().count()
}

fn is_tcl(line: &str) -> bool {
    let command = line.split_whitespace().next().unwrap_or_default();
    (TCL_COMMANDS.contains(&command) && !line.ends_with(';') && !line.starts_with("set of"))
        || line.starts_with("if {")
}

/// One symbol on each line, with perhaps a word or an ordinal after it.
fn is_export_list(head: &str) -> bool {
    let is_symbol = |word: &str| {
        word.chars().all(|it| it.is_ascii_alphanumeric() || "_.$@?*[]+-:".contains(it))
    };
    let is_entry =
        |line: &str| line.split_whitespace().count() <= 2 && line.split_whitespace().all(is_symbol);
    let entries: Vec<_> = lines(head).filter(|line| !line.starts_with(['#', '*', ';'])).collect();
    let Some(first) = entries.first() else { return false };
    let is_begun_schema = first.split_whitespace().next().is_some_and(express_syntax::is_reserved);
    let is_list = entries.len() > 1 || first.starts_with('_') || head.starts_with('#');
    is_list && !is_begun_schema && entries.iter().all(|line| is_entry(line))
}

fn after_remarks(text: &str) -> &str {
    let is_code = |kind: SyntaxKind| !kind.is_trivia() && kind != SyntaxKind::UnclosedRemark;
    let first = tokenize(text).find(|(kind, _)| is_code(*kind));
    first.map_or("", |(_, range)| &text[range.start().into()..])
}

fn may_be_barely_begun(code: &str) -> bool {
    let first = tokenize(code).next().map(|(kind, _)| kind);
    let starts_with_keyword = matches!(first, Some(SyntaxKind::SchemaKw | SyntaxKind::EntityKw));
    let (most_lines, most_bytes) = BARELY_BEGUN;
    starts_with_keyword
        || (code.trim().len() <= most_bytes && lines(code).nth(most_lines).is_none())
}

#[cfg(test)]
mod tests;
