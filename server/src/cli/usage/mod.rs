//! Prints help, the version, or what is wrong with the arguments, in the user's language.
//!
//! Clap speaks only English. For another language, its help is filled with translations, and its
//! errors are worded again.

mod help;
mod misuse;

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Command, ValueEnum};
use express_analysis::{Language, msg};

use super::console::{Console, LanguageFlag};
use super::outcome::Outcome;
use super::output;
use crate::text;

/// What users of other tools type, and the command that they mean.
const OTHER_TOOLS_WORDS: [(&str, &str); 4] =
    [("format", "fmt"), ("lint", "check"), ("fix", "check --fix"), ("lsp", "serve")];

/// `error` is what `command` has made of the `arguments`.
pub(super) fn explain(mut error: clap::Error, command: Command, arguments: &[OsString]) -> Outcome {
    let console = Console::new(language_flag(arguments));
    let outcome = if error.use_stderr() { Outcome::Incomplete } else { Outcome::Clean };
    add_tips(&mut error, console);
    if console.language != Language::English {
        match error.kind() {
            ErrorKind::DisplayVersion => {}
            ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
                let command = help::translated(command, console.language);
                error = command.try_get_matches_from(arguments).err().unwrap_or(error);
            }
            _ => {
                output::to_standard_error(&misuse::words(&error, console));
                return outcome;
            }
        }
    }
    if arguments.iter().any(|it| it.to_string_lossy().contains(text::is_terminal_control)) {
        output::to_standard_error(text::printable(&error.to_string()).trim_end());
    } else {
        let _ = error.print();
    }
    outcome
}

/// Clap stops at `--help` or at the first mistake, and the flag may come after that.
fn language_flag(arguments: &[OsString]) -> Option<LanguageFlag> {
    let flags: Vec<_> =
        arguments.iter().take_while(|it| *it != "--").map(|it| it.to_string_lossy()).collect();
    let value = |at: usize| match flags[at].strip_prefix("--language")? {
        "" => flags.get(at + 1).map(|it| &**it),
        rest => rest.strip_prefix('='),
    };
    (0..flags.len()).rev().find_map(|at| LanguageFlag::from_str(value(at)?, false).ok())
}

fn add_tips(error: &mut clap::Error, console: Console) {
    let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand).cloned()
    else {
        return;
    };
    if error.kind() == ErrorKind::InvalidSubcommand && Path::new(&word).exists() {
        let tip = console.words(&msg!(tip_check_path, path = &word));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    if let Some(&(_, command)) = OTHER_TOOLS_WORDS.iter().find(|it| it.0 == word) {
        error.insert(ContextKind::SuggestedSubcommand, ContextValue::String(command.into()));
    }
}
