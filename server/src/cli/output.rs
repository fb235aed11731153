//! Printing that a closed pipe does not upset, and that sends a terminal no commands.

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use express_analysis::msg;
use serde::Serialize;

use crate::error::{Result, io_cause};
use crate::files::Encoding;
use crate::gate::Rewrite;
use crate::text::{Text, is_terminal_control, printable};

const BUFFER_BYTES: usize = 64 << 10;

/// A file or a pipe gets the text as it is.
pub(super) fn print(text: &str) -> Result<()> {
    print_encoded(text, text.as_bytes())
}

/// Prints what came on standard input, changed or not, in the encoding that it came in.
pub(super) fn print_filtered(
    text: &Text,
    encoding: Encoding,
    change: Option<&Rewrite>,
) -> Result<()> {
    if encoding.is_mixed() {
        let cause = msg!(file_would_lose_bytes, encoding = encoding.name());
        return Err(msg!(cannot_write_output, cause));
    }
    let text = change.map_or(text, |change| &change.new).as_str();
    print_encoded(text, &encoding.encode(text)?)
}

/// A file or a pipe gets the bytes. A terminal gets the text, whatever its code page.
fn print_encoded(text: &str, bytes: &[u8]) -> Result<()> {
    if !is_terminal() {
        return stream(|out| out.write_all(bytes));
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    stream(|out| out.write_all(printable(&text).as_bytes()))
}

pub(super) fn print_json(value: &impl Serialize) -> Result<()> {
    stream(|out| write_json(out, value))
}

pub(super) fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(JsonEscapes(out), value)?;
    writeln!(out)
}

/// The caller sees to it that users' text is [`printable`].
pub(super) fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    buffered(io::stdout(), write)
}

/// For text with ANSI colours, which older Windows consoles need translated.
pub(super) fn stream_coloured(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    buffered(anstream::stdout(), write)
}

/// A failure is ignored, because there is nowhere left to report it.
pub(super) fn stream_to_standard_error(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
    let _ = buffered(io::stderr(), write);
}

pub(super) fn to_standard_error(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(super) fn is_terminal() -> bool {
    io::stdout().is_terminal()
}

pub(super) fn wants_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

fn buffered(
    stream: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, stream);
    match write(&mut out).and_then(|()| out.flush()) {
        // The reader has seen enough; the exit code still tells what was found.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.map_err(|error| msg!(cannot_write_output, cause = io_cause(error))),
    }
}

/// Escapes the controls that JSON allows in a string. The serializer writes whole characters.
struct JsonEscapes<'a>(&'a mut dyn Write);

impl Write for JsonEscapes<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.iter().all(|&byte| byte < 0x7F) {
            return self.0.write(bytes);
        }
        for character in String::from_utf8_lossy(bytes).chars() {
            if is_terminal_control(character) {
                write!(self.0, "\\u{:04x}", u32::from(character))?;
            } else {
                self.0.write_all(character.encode_utf8(&mut [0; 4]).as_bytes())?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
