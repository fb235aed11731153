//! How a command ended.

use std::process::ExitCode;

use express_analysis::Message;

use super::console::Console;

/// The value is the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outcome {
    Clean = 0,
    Findings = 1,
    /// Some or all of the work could not be done.
    Incomplete = 2,
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> Self {
        Self::from(outcome as u8)
    }
}

impl Outcome {
    pub(super) fn findings_if(found: bool) -> Self {
        if found { Outcome::Findings } else { Outcome::Clean }
    }

    /// Prints the errors that kept part of the work from being done.
    pub(super) fn despite(self, errors: &[Message], console: Console) -> Self {
        for error in errors {
            console.error(error);
        }
        if errors.is_empty() { self } else { Outcome::Incomplete }
    }
}
