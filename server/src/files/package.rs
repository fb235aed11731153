//! PDF and Word files, whose text is unpacked to be read and is never written back.

use std::path::Path;

use express_analysis::package::{
    MOST_PAGES, MOST_UNPACKED_BYTES, Package, PageOrParagraph, Unopened,
};
use express_analysis::{Arg, MAX_FILE_BYTES, Message, msg};

use super::foreign::Foreign;
use super::paths::{has_extension, is_schema, name};
use super::read::Contents;
use crate::error::Result;
use crate::text::Text;

const PAGES_LISTED: usize = 10;
/// Word keeps an encrypted .docx in its older container, which starts like this.
const OLD_CONTAINER: &[u8] = b"\xD0\xCF\x11\xE0";

/// Recognises a PDF or Word file by its first bytes, or by its name if it is damaged or encrypted.
pub(crate) fn package_of(path: &Path, bytes: &[u8]) -> Option<Package> {
    match Foreign::of_bytes(bytes) {
        _ if is_schema(path) => None,
        Some(Foreign::Pdf) => Some(Package::Pdf),
        Some(Foreign::Word) => Some(Package::Docx),
        None if has_extension(path, &["pdf"]) => Some(Package::Pdf),
        None | Some(Foreign::Archive | Foreign::Office) if has_extension(path, &["docx"]) => {
            Some(Package::Docx)
        }
        _ => None,
    }
}

/// The error is a cause for [`cannot_read`](super::cannot_read).
pub(crate) fn unpack(package: Package, contents: Contents) -> Result<Text> {
    if contents.is_over_limit() {
        return Err(msg!(package_over_limit, mebibytes = MAX_FILE_BYTES >> 20));
    }
    if contents.bytes.starts_with(OLD_CONTAINER) {
        return Err(msg!(package_locked_or_old));
    }
    let text = package.unpack(contents.bytes, &|_, _| ()).map_err(|why| match why {
        Unopened::ImageOnly => msg!(package_image_only),
        Unopened::UnmappedFonts => msg!(package_unmapped_fonts),
        Unopened::Encrypted => msg!(package_encrypted),
        Unopened::Corrupt => msg!(package_corrupt),
        Unopened::TooManyPages(pages) => msg!(package_too_many_pages, pages, most = MOST_PAGES),
        Unopened::TooLarge => msg!(package_too_large, mebibytes = MOST_UNPACKED_BYTES >> 20),
    })?;
    if text.len() > MAX_FILE_BYTES {
        return Err(msg!(package_too_large, mebibytes = MAX_FILE_BYTES >> 20));
    }
    Ok(Text::new(text))
}

/// Says which pages gave no text, if any.
pub(crate) fn unread_pages(path: &Path, package: Package, text: &Text) -> Option<Message> {
    let unread = package.unread_pages(text.as_str());
    let list = Arg::list(unread.iter().take(PAGES_LISTED).copied());
    let pages = match unread.len().saturating_sub(PAGES_LISTED) {
        0 => list,
        more => msg!(list_and_more, list, more).into(),
    };
    (!unread.is_empty()).then(|| msg!(package_unread_pages, path = name(path), pages))
}

pub(crate) fn place_words(place: PageOrParagraph) -> Message {
    match place {
        PageOrParagraph::Page(number) => msg!(place_page, number),
        PageOrParagraph::Paragraph(number) => msg!(place_paragraph, number),
    }
}
