//! The catalogue of rules. `express-lsp explain` and docs/rules.md are both made from it, and a
//! test holds each example to its rule.

mod catalogue;

pub use catalogue::Rule;

use super::message::Message;

/// Ordered from most to least severe.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Certainly illegal under ISO 10303-11.
    Error,
    /// Legal or undecidable, yet almost surely a mistake.
    Warning,
    Info,
    Hint,
}

/// Rules that are off until asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RuleGroup {
    IsoStyle,
    CharacterSet,
    Guesses,
    Pedantic,
}

impl RuleGroup {
    pub const ALL: [Self; 4] = [Self::IsoStyle, Self::CharacterSet, Self::Guesses, Self::Pedantic];

    /// The name that settings use.
    pub fn name(self) -> &'static str {
        match self {
            Self::IsoStyle => "iso-style",
            Self::CharacterSet => "character-set",
            Self::Guesses => "guesses",
            Self::Pedantic => "pedantic",
        }
    }
}

struct Entry {
    name: &'static str,
    severity: Severity,
    group: Option<RuleGroup>,
    example: &'static str,
}

impl Rule {
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }

    /// The kebab-case name that output, settings and suppression remarks use.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    pub fn default_severity(self) -> Severity {
        self.entry().severity
    }

    /// One line.
    pub fn summary(self) -> Message {
        self.text("rule")
    }

    /// A paragraph of Markdown.
    pub fn explanation(self) -> Message {
        self.text("why")
    }

    /// Text that breaks the rule.
    pub fn example(self) -> &'static str {
        self.entry().example.trim_end()
    }

    /// The group of a rule that is off until asked for.
    pub fn group(self) -> Option<RuleGroup> {
        self.entry().group
    }

    fn text(self, prefix: &str) -> Message {
        let name = format!("{prefix}_{}", self.name().replace('-', "_"));
        Message::named(&name).unwrap_or_else(|| panic!("the catalogue lacks `{name}`"))
    }

    /// Whether `validate` reports it, and not `check`. Its example then ends in remarks that hold
    /// the data.
    pub fn is_about_data(self) -> bool {
        self >= Self::DataSyntax
    }

    /// Whether an editor should fade what the rule reports.
    pub fn is_unused_code(self) -> bool {
        matches!(self, Self::UnusedInterface | Self::UnusedLocal | Self::UnusedParameter)
    }

    /// Whether the rule reports damage that `repair` mends.
    pub fn is_ocr(self) -> bool {
        matches!(
            self,
            Self::OcrIdentifier | Self::OcrKeyword | Self::OcrPunctuation | Self::PrintedDialect
        )
    }
}
