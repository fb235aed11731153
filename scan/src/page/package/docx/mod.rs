//! The body of a Word file, one paragraph to a line. Headers, footers and comments are other parts.

mod body;
mod styles;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rawzip::{CompressionMethod, ZipArchive};

use self::styles::Styles;
use super::{MOST_UNPACKED_BYTES, Unopened, inflate};

pub(super) fn text(bytes: &[u8]) -> Result<String, Unopened> {
    if !bytes.starts_with(b"PK") {
        // Word wraps an encrypted archive in a container of another kind.
        let name: Vec<u8> = "EncryptedPackage".bytes().flat_map(|byte| [byte, 0]).collect();
        let is_encrypted = memchr::memmem::find(bytes, &name).is_some();
        return Err(if is_encrypted { Unopened::Encrypted } else { Unopened::Corrupt });
    }
    let main = part(bytes, "_rels/.rels")?.and_then(|relations| main_part(&relations));
    let xml = part(bytes, main.as_deref().unwrap_or("word/document.xml"))?;
    let xml = xml.ok_or(Unopened::Corrupt)?;
    let styles = Styles::read(&part(bytes, "word/styles.xml")?.unwrap_or_default());
    let text =
        body::paragraphs(&xml, &styles.ok_or(Unopened::Corrupt)?).ok_or(Unopened::Corrupt)?;
    if text.trim().is_empty() && (xml.contains(":drawing") || xml.contains(":pict")) {
        return Err(Unopened::ImageOnly);
    }
    Ok(text)
}

/// The path of the part that the archive's relationships name as the document.
fn main_part(relations: &str) -> Option<String> {
    let mut reader = Reader::from_str(relations);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag)
                if attribute(&tag, "Type").is_some_and(|it| it.ends_with("/officeDocument")) =>
            {
                return Some(attribute(&tag, "Target")?.trim_start_matches(['.', '/']).to_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The text of the part at `path`, if the archive has one.
fn part(bytes: &[u8], path: &str) -> Result<Option<String>, Unopened> {
    let archive = ZipArchive::from_slice(bytes).map_err(|_| Unopened::Corrupt)?;
    let mut records = archive.entries().map_while(Result::ok);
    let found = records.find(|it| it.file_path().as_bytes().eq_ignore_ascii_case(path.as_bytes()));
    let Some(record) = found else { return Ok(None) };
    if record.flags().is_encrypted() {
        return Err(Unopened::Encrypted);
    }
    if record.uncompressed_size_hint() > MOST_UNPACKED_BYTES as u64 {
        return Err(Unopened::TooLarge);
    }
    let packed = archive.get_entry(record.wayfinder()).map_err(|_| Unopened::Corrupt)?.data();
    let data = if record.compression_method() == CompressionMethod::DEFLATE {
        inflate(packed, MOST_UNPACKED_BYTES)?
    } else {
        packed.to_vec()
    };
    if rawzip::crc32(&data) != record.crc32() {
        return Err(Unopened::Corrupt);
    }
    String::from_utf8(data).map(Some).map_err(|_| Unopened::Corrupt)
}

/// The value of an attribute, whatever its prefix.
fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag.attributes().flatten().find(|it| it.key.local_name().as_ref() == name)?;
    Some(found.value.into_owned())
}
