//! Bytes from the disk or standard input, and the text in them.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use express_analysis::{MAX_FILE_BYTES, Message, msg};

use super::encoding::{self, Charset, Encoding};
use super::paths::name;
use crate::error::{Result, io_cause};
use crate::text::Text;

pub(crate) const STANDARD_INPUT_NAME: &str = "<stdin>";
/// How much is read of a file that is over the limit, to tell what it is.
const HEAD_BYTES: usize = 16 << 10;

pub(crate) struct Contents {
    /// Only the first of them, if the file is over the limit.
    pub(crate) bytes: Vec<u8>,
    length: usize,
}

impl Contents {
    pub(crate) fn of_file(path: &Path) -> Result<Self> {
        let read = || {
            let file = fs::File::open(path)?;
            let length = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
            Self::read(file, length)
        };
        read().map_err(|error| cannot_read(path, io_cause(error)))
    }

    pub(crate) fn of_standard_input() -> Result<Self> {
        Self::read(io::stdin(), 0).map_err(|error| msg!(cannot_read_input, cause = io_cause(error)))
    }

    fn read(reader: impl Read, expected_length: usize) -> io::Result<Self> {
        let most = if expected_length > MAX_FILE_BYTES { HEAD_BYTES } else { MAX_FILE_BYTES + 1 };
        let mut bytes = Vec::with_capacity(expected_length.min(most) + 1);
        reader.take(most as u64).read_to_end(&mut bytes)?;
        let length = if most == HEAD_BYTES { expected_length } else { bytes.len() };
        Ok(Self { bytes, length })
    }

    pub(super) fn is_over_limit(&self) -> bool {
        self.length > MAX_FILE_BYTES
    }

    /// `named` is the encoding that `express.toml` gives. The error is a cause for [`cannot_read`].
    pub(crate) fn decode(self, named: Option<Charset>) -> Result<(Text, Encoding)> {
        ensure_within_limit(self.length)?;
        let (text, encoding) = encoding::decode(self.bytes, named)?;
        Ok((Text::new(text), encoding))
    }
}

/// Enough of a file to tell what it is. None if it cannot be read, or could be read only once.
pub(crate) fn head(path: &Path) -> Option<Vec<u8>> {
    let file = path.is_file().then(|| fs::File::open(path))?.ok()?;
    Some(Contents::read(file, usize::MAX).ok()?.bytes)
}

/// The text of a file of any kind.
pub(crate) fn read(path: &Path, named: Option<Charset>) -> Result<Text> {
    let decoded = Contents::of_file(path)?.decode(named);
    decoded.map(|(text, _)| text).map_err(|cause| cannot_read(path, cause))
}

pub(crate) fn cannot_read(path: &Path, cause: Message) -> Message {
    msg!(cannot_read, path = name(path), cause)
}

pub(crate) fn ensure_within_limit(length: usize) -> Result<()> {
    if length > MAX_FILE_BYTES {
        return Err(msg!(file_over_limit, mebibytes = MAX_FILE_BYTES >> 20));
    }
    Ok(())
}
