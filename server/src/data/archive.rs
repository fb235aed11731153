//! Unpacks zip and gzip archives, and refuses those that unpack to far more than real data does.

use std::io::{self, Read};
use std::path::Path;

use express_analysis::msg;
use express_exchange::MAX_FILE_BYTES;
use flate2::bufread::{DeflateDecoder, MultiGzDecoder};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::input::{
    GZIP, Input, Unread, has_data_extension, is_data, not_an_exchange_file, read_head, read_rest,
    too_large,
};
use crate::error::Result;
use crate::files;

/// Real files pack to a tenth or a twentieth of their size, and a bomb to a thousandth.
const MOST_RATIO: u64 = 200;
/// So much may be unpacked from any archive, however small.
const FREE_BYTES: u64 = 64 << 20;

type Visit<'a> = &'a mut dyn FnMut(std::result::Result<Input, Unread>);

struct Member {
    name: String,
    method: CompressionMethod,
    place: ZipArchiveEntryWayfinder,
    is_encrypted: bool,
    size: u64,
    checksum: u32,
}

/// Returns whether the archive holds an exchange file. The error is a cause for `cannot_read`.
pub(super) fn unpack(path: &Path, packed: Vec<u8>, visit: Visit) -> Result<bool> {
    if !packed.starts_with(GZIP) {
        return unzip(path, &packed, visit);
    }
    let Some(bytes) = gunzip(&packed)? else { return Ok(false) };
    drop(packed);
    visit(Ok(Input { path: path.to_owned(), bytes }));
    Ok(true)
}

fn ensure_fits(unpacked: u64, packed: usize) -> Result<()> {
    if unpacked > FREE_BYTES + MOST_RATIO * packed as u64 {
        return Err(msg!(validate_archive_bomb, ratio = MOST_RATIO));
    }
    if unpacked > MAX_FILE_BYTES { Err(too_large()) } else { Ok(()) }
}

fn gunzip(packed: &[u8]) -> Result<Option<Vec<u8>>> {
    let damaged = |_| msg!(validate_archive_damaged);
    let mut reader = MultiGzDecoder::new(packed);
    let mut bytes = read_head(&mut reader).map_err(damaged)?;
    if !is_data(&bytes) {
        return Ok(None);
    }
    // The last four bytes give the size. They may lie, so the limits are checked all the way.
    let size = packed.last_chunk().map_or(0, |it| u32::from_le_bytes(*it));
    if ensure_fits(size.into(), packed.len()).is_ok() {
        bytes.reserve_exact((size as usize).saturating_sub(bytes.len()));
    }
    while reader.by_ref().take(FREE_BYTES / 4).read_to_end(&mut bytes).map_err(damaged)? > 0 {
        ensure_fits(bytes.len() as u64, packed.len() - reader.get_ref().len())?;
    }
    Ok(Some(bytes))
}

fn unzip(path: &Path, packed: &[u8], visit: Visit) -> Result<bool> {
    let archive = ZipArchive::from_slice(packed).map_err(|_| msg!(validate_archive_damaged))?;
    let (mut members, mut others) = (Vec::new(), 0usize);
    for member in list(&archive).map_err(|_| msg!(validate_archive_damaged))? {
        let head = || read_head(&mut member.open(&archive).ok()?).ok();
        if has_data_extension(Path::new(&member.name)) || head().is_some_and(|it| is_data(&it)) {
            members.push(member);
        } else {
            others += 1;
        }
    }
    ensure_fits(members.iter().fold(0, |sum, it| it.size.saturating_add(sum)), packed.len())?;
    if others > 0 && !members.is_empty() {
        let note = msg!(validate_archive_others, path = files::name(path), count = others);
        visit(Err(Unread::PassedOver(note)));
    }
    for member in &members {
        let path = if members.len() == 1 { path.to_owned() } else { path.join(&member.name) };
        visit(match member.read(&archive) {
            Ok(bytes) if is_data(&bytes) => Ok(Input { path, bytes }),
            Ok(bytes) => Err(Unread::Failed(not_an_exchange_file(&path, &bytes))),
            Err(cause) => Err(Unread::Failed(files::cannot_read(&path, cause))),
        });
    }
    Ok(!members.is_empty())
}

fn list(archive: &ZipSliceArchive<&[u8]>) -> std::result::Result<Vec<Member>, rawzip::Error> {
    let mut members = Vec::new();
    for record in archive.entries() {
        let record = record?;
        let name =
            files::decode(record.file_path().as_bytes().to_vec(), None).unwrap_or_default().0;
        let name = name.replace('\\', "/").trim_start_matches('/').to_owned();
        // macOS keeps a file's attributes there, under the file's own name.
        if !record.is_dir() && !name.starts_with("__MACOSX/") {
            members.push(Member {
                name,
                method: record.compression_method(),
                place: record.wayfinder(),
                is_encrypted: record.flags().is_encrypted(),
                size: record.uncompressed_size_hint(),
                checksum: record.crc32(),
            });
        }
    }
    Ok(members)
}

impl Member {
    fn open<'a>(
        &self,
        archive: &'a ZipSliceArchive<&[u8]>,
    ) -> Result<io::Take<Box<dyn Read + 'a>>> {
        let entry = archive.get_entry(self.place).map_err(|_| msg!(validate_archive_damaged))?;
        let reader: Box<dyn Read> = match self.method {
            _ if self.is_encrypted => return Err(msg!(validate_archive_encrypted)),
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(entry.data())),
            _ => return Err(msg!(validate_archive_method)),
        };
        Ok(reader.take(self.size))
    }

    fn read(&self, archive: &ZipSliceArchive<&[u8]>) -> Result<Vec<u8>> {
        let bytes = read_rest(&mut self.open(archive)?, Vec::new(), self.size).ok();
        let is_whole = |bytes: &Vec<u8>| rawzip::crc32(bytes) == self.checksum;
        bytes.filter(is_whole).ok_or_else(|| msg!(validate_archive_damaged))
    }
}
