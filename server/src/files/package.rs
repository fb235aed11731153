//! PDFs, Word files and OCR results, whose text is unpacked to be read and is never written back.

use std::path::Path;

use express_analysis::package::{
    Loss, MOST_PAGES, MOST_UNPACKED_BYTES, Package, PageOrParagraph, Unopened,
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
    let text = package.unpack(contents.bytes).map_err(unopened)?;
    if text.len() > MAX_FILE_BYTES {
        return Err(msg!(package_too_large, mebibytes = MAX_FILE_BYTES >> 20));
    }
    Ok(Text::new(text))
}

pub(crate) fn unopened(why: Unopened) -> Message {
    match why {
        Unopened::ImageOnly => msg!(package_image_only, advice = msg!(ocr_advice)),
        Unopened::UnmappedFonts => msg!(package_unmapped_fonts, advice = msg!(ocr_advice)),
        Unopened::Encrypted => msg!(package_encrypted),
        Unopened::Corrupt => msg!(package_corrupt),
        Unopened::BrokenJson { line, column } => msg!(ocr_broken_json, line, column),
        Unopened::TooManyPages(pages) => msg!(package_too_many_pages, pages, most = MOST_PAGES),
        Unopened::TooLarge => msg!(package_too_large, mebibytes = MOST_UNPACKED_BYTES >> 20),
    }
}

/// Says that the file is a picture, and how to have it read.
pub(crate) fn picture_refusal(path: &Path) -> Message {
    msg!(ocr_picture, refusal = Foreign::Picture.refusal(path), advice = msg!(ocr_advice))
}

/// Says which pages gave no text or only some of it, if any.
pub(crate) fn lost_text(path: &Path, package: Package, text: &Text) -> Option<Message> {
    let of_kind = |loss: Loss| {
        let numbers = package.pages_with(loss, text.as_str());
        let list = Arg::list(numbers.iter().take(PAGES_LISTED).copied());
        let pages = match numbers.len().saturating_sub(PAGES_LISTED) {
            0 => list,
            more => msg!(list_and_more, list, more).into(),
        };
        (!numbers.is_empty()).then(|| match loss {
            Loss::Page => msg!(package_unread_pages, pages),
            Loss::Part => msg!(package_damaged_pages, pages),
            Loss::Characters => msg!(package_unmapped_pages, pages),
        })
    };
    let losses = [Loss::Page, Loss::Part, Loss::Characters].into_iter().filter_map(of_kind);
    let cause = losses.reduce(|first, second| msg!(package_two_losses, first, second))?;
    Some(msg!(cause_in_file, path = name(path), cause))
}

pub(crate) fn place_words(place: PageOrParagraph) -> Message {
    match place {
        PageOrParagraph::Page(number) => msg!(place_page, number),
        PageOrParagraph::Paragraph(number) => msg!(place_paragraph, number),
    }
}
