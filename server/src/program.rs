//! Runs another program to its end.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};
use std::thread;

use express_analysis::{Message, msg};

use crate::error::io_cause;

/// A program's last words say why it failed. What comes before is its log.
const LAST_LINES: usize = 3;

pub(crate) enum Failure {
    NotInstalled,
    Failed(Message),
}

impl Failure {
    /// `advice` says how to install the program.
    pub(crate) fn or_advice(self, advice: Message) -> Message {
        match self {
            Self::NotInstalled => advice,
            Self::Failed(cause) => cause,
        }
    }
}

/// What the program writes, when it is given `input`.
pub(crate) fn run(command: &mut Command, input: &[u8]) -> Result<Vec<u8>, Failure> {
    let program = command.get_program().to_string_lossy().into_owned();
    let failed = |cause: Message| {
        Failure::Failed(msg!(ocr_program_failed, program = program.as_str(), cause))
    };
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(|error| match error.kind() {
        ErrorKind::NotFound => Failure::NotInstalled,
        _ => failed(io_cause(error)),
    })?;
    let mut pipe = child.stdin.take().expect("the input is piped");
    let output = thread::scope(|scope| {
        // A program that stops reading says why in its own way.
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output()
    });
    let output = output.map_err(|error| failed(io_cause(error)))?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let log = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<&str> = log.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let last = lines[lines.len().saturating_sub(LAST_LINES)..].join(" / ");
    Err(failed(if last.is_empty() { output.status.to_string() } else { last }.into()))
}
