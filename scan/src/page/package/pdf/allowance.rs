//! Keeps count of what a PDF unpacks to, since the library would unpack a stream of any size.

use std::borrow::Cow;

use hayro_syntax::Filter;
use hayro_syntax::object::{FromBytes, Stream};
use memchr::memmem;
use miniz_oxide::mz_adler32_oxide;

use crate::page::package::{MOST_UNPACKED_BYTES, Unopened, inflate};

/// About the most that one round of compression can gain.
const BEST_RATIO: usize = 1032;
const ZLIB_HEADER: usize = 2;
/// A checksum, and the line end that some writers count as data.
const ZLIB_TRAILER: usize = 8;

pub(super) struct Unpacked<'a> {
    pub data: Cow<'a, [u8]>,
    /// Whether some of the data is lost or changed. The library reads as much as it can.
    pub is_damaged: bool,
}

/// How many more bytes may be unpacked.
pub(super) struct Allowance(usize);

impl Allowance {
    pub(super) fn new() -> Self {
        Self(MOST_UNPACKED_BYTES)
    }

    pub(super) fn spend(&mut self, bytes: usize) -> Result<(), Unopened> {
        self.0 = self.0.checked_sub(bytes).ok_or(Unopened::TooLarge)?;
        Ok(())
    }

    /// The library unpacks these as it opens the file, so they are measured in its raw bytes.
    pub(super) fn spend_on_object_streams(&mut self, file: &[u8]) -> Result<(), Unopened> {
        for kind in ["/ObjStm", "/XRef"] {
            let mut rest = file;
            while let Some(at) = memmem::find(rest, kind.as_bytes())
                && let Some(keyword) = memmem::find(&rest[at..], b"stream")
            {
                rest = rest[at + keyword + "stream".len()..].trim_ascii_start();
                self.spend(self.inflated(rest)?.map_or(0, |data| data.len()))?;
            }
        }
        Ok(())
    }

    pub(super) fn unpack<'a>(&mut self, stream: &Stream<'a>) -> Result<Unpacked<'a>, Unopened> {
        let is_damaged = !self.is_sound(stream)?;
        let data = stream.decoded_data().map_err(|_| Unopened::Corrupt)?;
        self.spend(data.len())?;
        Ok(Unpacked { data, is_damaged })
    }

    /// Follows the stream's filters, and fails if it would unpack to too much.
    fn is_sound(&self, stream: &Stream<'_>) -> Result<bool, Unopened> {
        let (mut data, filters) = (stream.raw_data(), stream.filters());
        for (index, filter) in filters.iter().enumerate() {
            let decoded = match filter {
                Filter::Ascii85Decode => from_ascii(&data, "ASCII85Decode"),
                Filter::AsciiHexDecode => from_ascii(&data, "ASCIIHexDecode"),
                Filter::FlateDecode => self.inflated(&data)?.filter(|it| has_checksum(&data, it)),
                _ => None,
            };
            let Some(decoded) = decoded else {
                // What cannot be measured is taken at the most that it could be.
                let is_flate = *filter == Filter::FlateDecode;
                let rounds = filters[index + usize::from(is_flate)..].iter();
                let most = rounds.fold(data.len(), |length, _| length.saturating_mul(BEST_RATIO));
                let is_sound = !is_flate || data.trim_ascii().is_empty();
                return if most > self.0 { Err(Unopened::TooLarge) } else { Ok(is_sound) };
            };
            data = decoded.into();
        }
        Ok(true)
    }

    /// None for damaged data.
    fn inflated(&self, zlib: &[u8]) -> Result<Option<Vec<u8>>, Unopened> {
        // A limit also sets how much memory is cleared, so the usual small stream gets a small one.
        const FIRST_TRY: usize = 1 << 16;
        let data = zlib.get(ZLIB_HEADER..).unwrap_or_default();
        let inflated = match inflate(data, FIRST_TRY) {
            Err(Unopened::TooLarge) => inflate(data, self.0),
            first => first,
        };
        match inflated {
            Err(Unopened::TooLarge) => Err(Unopened::TooLarge),
            inflated => Ok(inflated.ok()),
        }
    }
}

fn has_checksum(zlib: &[u8], inflated: &[u8]) -> bool {
    let trailer = &zlib[zlib.len().saturating_sub(ZLIB_TRAILER)..];
    memmem::find(trailer, &mz_adler32_oxide(1, inflated).to_be_bytes()).is_some()
}

/// The library has no way to apply one filter alone, other than a stream that names only that one.
fn from_ascii(data: &[u8], filter: &str) -> Option<Vec<u8>> {
    let head = format!("<< /Filter /{filter} /Length {} >>\nstream\n", data.len());
    let source = [head.as_bytes(), data, b"\nendstream"].concat();
    Some(Stream::from_bytes(&source)?.decoded_data().ok()?.into_owned())
}
