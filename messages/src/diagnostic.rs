//! What the checks report. Ranges are byte offsets into the text as it was given.
//!
//! `File` is whatever the caller identifies a file by.

use text_size::TextRange;

use crate::{Message, Rule, Severity, msg};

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

    /// Asks whether `name` was meant, and offers to write it in the diagnostic's place.
    pub fn suggest(&mut self, name: &str) {
        self.help = Some(msg!(did_you_mean, name));
        self.fixes.push(Fix::suggestion(msg!(fix_change_to, text = name), self.range, name));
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

impl<File> Fix<File> {
    /// A fix of one edit that the user must choose.
    pub fn suggestion(title: Message, range: TextRange, text: impl Into<String>) -> Self {
        Self { title, safe: false, file: None, edits: vec![TextEdit { range, text: text.into() }] }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextEdit {
    pub range: TextRange,
    pub text: String,
}
