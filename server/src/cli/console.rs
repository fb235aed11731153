//! Words messages for the terminal, in the language that was asked for.

use std::io::{self, Write};

use express_analysis::{Language, Message, msg};

use super::output;
use crate::locale;
use crate::text::printable;

/// More notes of one kind than this would bury the report.
const MOST_NOTES: usize = 10;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum LanguageFlag {
    /// English
    En,
    /// Chinese (中文)
    Zh,
}

#[derive(Clone, Copy)]
pub(super) struct Console {
    /// The language of text for people.
    pub(super) language: Language,
    /// The language of JSON, SARIF and annotations, which must not vary with the machine's locale.
    pub(super) data_language: Language,
}

impl Console {
    pub(super) fn new(flag: Option<LanguageFlag>) -> Self {
        let asked = flag.map(|flag| match flag {
            LanguageFlag::En => Language::English,
            LanguageFlag::Zh => Language::Chinese,
        });
        Self {
            language: asked.unwrap_or_else(locale::language),
            data_language: asked.unwrap_or_default(),
        }
    }

    /// The message in the user's language, with control characters made visible.
    pub(super) fn words(self, message: &Message) -> String {
        printable(&message.words(self.language)).into_owned()
    }

    pub(super) fn write_lines(self, out: &mut dyn Write, lines: &[Message]) -> io::Result<()> {
        lines.iter().try_for_each(|line| writeln!(out, "{}", self.words(line)))
    }

    /// Prints a line on standard error.
    pub(super) fn note(self, message: &Message) {
        output::to_standard_error(self.words(message).trim_end());
    }

    /// Prints the first of these, each marked as a note, and counts the rest.
    pub(super) fn notes(self, messages: &[Message]) {
        for message in messages.iter().take(MOST_NOTES) {
            self.note(&msg!(note_line, message));
        }
        if messages.len() > MOST_NOTES {
            self.note(&msg!(
                note_line,
                message = msg!(more_notes, count = messages.len() - MOST_NOTES)
            ));
        }
    }

    pub(super) fn error(self, message: &Message) {
        self.note(&msg!(error_line, message));
    }
}
