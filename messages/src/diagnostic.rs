//! What the checks report. Ranges are byte offsets into the text as it was given.
//!
//! `File` is whatever the caller identifies a file by.

use text_size::TextRange;

use crate::{Message, Rule, Severity};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic<File> {
    pub rule: Rule,
    pub severity: Severity,
    pub range: TextRange,
    pub message: Message,
    pub help: Option<Message>,
    pub related: Vec<Related<File>>,
    /// Alternatives, best first.
    pub fixes: Vec<Fix<File>>,
}

impl<File> Diagnostic<File> {
    pub fn new(rule: Rule, range: TextRange, message: impl Into<Message>) -> Self {
        Self {
            rule,
            severity: rule.default_severity(),
            range,
            message: message.into(),
            help: None,
            related: Vec::new(),
            fixes: Vec::new(),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Related<File> {
    pub location: Location<File>,
    pub message: Message,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Location<File> {
    pub file: File,
    pub range: TextRange,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix<File> {
    pub title: Message,
    /// Whether it may be applied without asking.
    pub safe: bool,
    /// The file to edit, if it is not the diagnostic's own.
    pub file: Option<File>,
    pub edits: Vec<TextEdit>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextEdit {
    pub range: TextRange,
    pub text: String,
}
