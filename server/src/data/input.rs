//! Finds exchange files and reads their bytes, with one allocation for each.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use express_analysis::{Message, msg};
use express_exchange::{Exchange, MAX_FILE_BYTES, Refusal};

use super::archive;
use crate::config::Configs;
use crate::error::{Result, io_cause};
use crate::files::{self, Charset, Foreign};
use crate::project::{WalkKind, walk_for};

const EXTENSIONS: &[&str] = &["ifc", "stp", "step", "p21", "ifczip", "stpz"];
/// These may as well hold something else.
const ARCHIVE_EXTENSIONS: &[&str] = &["zip", "gz"];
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
        Exchange::read(self.bytes, &|strings| files::guess_for_strings(strings, named)).map_err(
            |refusal| match refusal {
                Refusal::NotAnExchangeFile => not_an_exchange_file(&self.path, &[]),
                Refusal::TooLarge => files::cannot_read(&self.path, too_large()),
            },
        )
    }
}

/// The exchange files and archives in a folder, but for those that are ignored or excluded.
pub(crate) fn files_under(
    folder: &Path,
    configs: &Arc<Mutex<Configs>>,
    unreadable: &mut Vec<Message>,
) -> Vec<PathBuf> {
    let is_wanted = |path: &Path| {
        let head = || read_head(&mut fs::File::open(path).ok()?).ok();
        has_data_extension(path)
            || files::has_extension(path, ARCHIVE_EXTENSIONS)
            || head().is_some_and(|it| Exchange::recognises(&it))
    };
    let found = walk_for(folder, &WalkKind::Checked(configs), None, &is_wanted, unreadable);
    found.into_iter().map(|it| it.path).collect()
}

/// Reads a file, or standard input if the path is `-`, and gives each exchange file in it to `visit`.
/// An archive's members are unpacked one at a time.
pub(crate) fn read_each(
    path: &Path,
    is_named: bool,
    visit: &mut dyn FnMut(std::result::Result<Input, Unread>),
) {
    let is_standard_input = path == "-";
    let path = if is_standard_input { Path::new(files::STANDARD_INPUT_NAME) } else { path };
    let failed = |cause| Unread::Failed(files::cannot_read(path, cause));
    let bytes = if is_standard_input {
        read_if_data(&mut io::stdin(), 0)
    } else {
        let opened = fs::File::open(path).and_then(|file| Ok((file.metadata()?.len(), file)));
        opened.map_err(io_cause).and_then(|(length, mut file)| read_if_data(&mut file, length))
    };
    let has_data = match bytes {
        Err(cause) => return visit(Err(failed(cause))),
        Ok(bytes) if is_data(&bytes) => return visit(Ok(Input { path: path.to_owned(), bytes })),
        Ok(bytes) if archive::is_archive(&bytes) => archive::unpack(path, bytes, visit),
        Ok(head) => return visit(Err(Unread::Failed(not_an_exchange_file(path, &head)))),
    };
    let none = || msg!(validate_archive_without_data, path = files::name(path));
    match has_data {
        Ok(true) => {}
        Ok(false) if is_named || has_data_extension(path) => visit(Err(Unread::Failed(none()))),
        Ok(false) => visit(Err(Unread::PassedOver(none()))),
        Err(cause) => visit(Err(failed(cause))),
    }
}

/// All of an exchange file or an archive, and only the first bytes of anything else.
fn read_if_data(reader: &mut dyn Read, length: u64) -> Result<Vec<u8>> {
    let head = read_head(reader).map_err(io_cause)?;
    if !is_data(&head) && !archive::is_archive(&head) {
        return Ok(head);
    }
    read_rest(reader, head, length)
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

/// A stored member of a zip archive shows through it, so archives are ruled out first.
pub(super) fn is_data(bytes: &[u8]) -> bool {
    !archive::is_archive(bytes) && header(bytes).is_some()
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
        Some(Foreign::Data(_)) => msg!(validate_is_xml, path),
        Some(kind) => msg!(validate_is_foreign, path, kind = kind.description()),
        None if head.trim_ascii().is_empty() => msg!(file_is_empty, path),
        None if is_schema() => msg!(validate_is_schema, path),
        None => msg!(validate_is_not_data, path),
    }
}
