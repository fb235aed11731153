//! The bytes of an exchange file: telling them from others, and reading them into one allocation.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use express_analysis::{Message, msg};
use express_exchange::{Exchange, MAX_FILE_BYTES, Refusal};

use crate::error::{Result, io_cause};
use crate::files::{self, Charset, Foreign};

const EXTENSIONS: &[&str] = &["ifc", "stp", "step", "p21", "ifczip", "stpz"];
const ZIP: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];
pub(super) const GZIP: &[u8] = b"\x1F\x8B";
/// So much of a file is enough to tell what it is.
const HEAD_BYTES: u64 = 64 << 10;

/// The bytes of one exchange file.
pub(crate) struct Input {
    /// In an archive with several of them, the member's name follows the archive's.
    pub(crate) path: PathBuf,
    pub(crate) bytes: Vec<u8>,
}

/// Why something was not read.
pub(crate) enum Unread {
    Failed(Message),
    /// It is no exchange file, and nobody said that it was one.
    PassedOver(Message),
}

impl Input {
    /// The names in FILE_SCHEMA, if the file's first bytes give them.
    pub(crate) fn likely_schema_names(&self) -> Vec<String> {
        let names = header(&self.bytes).map(|it| it.schema_names());
        names.into_iter().flatten().map(|it| it.name).collect()
    }

    /// `named` is the encoding that `express.toml` gives.
    pub(crate) fn parse(self, named: Option<Charset>) -> Result<Exchange> {
        let head = self.bytes[..self.bytes.len().min(HEAD_BYTES as usize)].to_vec();
        Exchange::read(self.bytes, &|strings| files::guess_for_strings(strings, named)).map_err(
            |refusal| match refusal {
                Refusal::NotAnExchangeFile => not_an_exchange_file(&self.path, &head),
                Refusal::TooLarge => files::cannot_read(&self.path, too_large()),
            },
        )
    }
}

pub(super) fn read_head(reader: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    reader.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

/// `length` is that of the whole, as far as it is known.
pub(super) fn read_rest(reader: &mut dyn Read, mut bytes: Vec<u8>, length: u64) -> Result<Vec<u8>> {
    if length > MAX_FILE_BYTES {
        return Err(too_large());
    }
    bytes.reserve_exact((length as usize).saturating_sub(bytes.len()));
    reader.take(MAX_FILE_BYTES).read_to_end(&mut bytes).map_err(io_cause)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}

pub(super) fn has_data_extension(path: &Path) -> bool {
    files::has_extension(path, EXTENSIONS)
}

pub(super) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(GZIP) || ZIP.iter().any(|mark| bytes.starts_with(mark))
}

/// A member that is not packed shows through its archive, so archives are ruled out first.
pub(super) fn is_data(bytes: &[u8]) -> bool {
    let is_tar = bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0);
    !is_archive(bytes) && !is_tar && header(bytes).is_some()
}

/// Parses the start of a file, up to its instances.
fn header(bytes: &[u8]) -> Option<Exchange> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES as usize)];
    let end = memchr::memmem::find(head, b"DATA;").map_or(head.len(), |it| it + "DATA;".len());
    Exchange::read(head[..end].to_vec(), &|_| encoding_rs::WINDOWS_1252).ok()
}

pub(super) fn too_large() -> Message {
    msg!(validate_too_large, gigabytes = MAX_FILE_BYTES / 1_000_000_000)
}

pub(super) fn not_an_exchange_file(path: &Path, head: &[u8]) -> Message {
    let is_schema = || files::is_evidently_express(&String::from_utf8_lossy(head));
    let path = files::name(path);
    match Foreign::of_bytes(head) {
        Some(Foreign::Archive) => msg!(validate_is_other_archive, path),
        Some(Foreign::Data(_)) => msg!(validate_is_xml, path),
        Some(kind) => msg!(validate_is_foreign, path, kind = kind.description()),
        None if head.trim_ascii().is_empty() => msg!(file_is_empty, path),
        None if is_schema() => msg!(validate_is_schema, path),
        None => msg!(validate_is_not_data, path),
    }
}
