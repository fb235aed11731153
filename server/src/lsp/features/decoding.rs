//! Notices that an editor has read a file in the wrong encoding.
//!
//! The server is sent text and not bytes, so it would otherwise take the garbled text for the file's own.

use encoding_rs::WINDOWS_1252;
use encoding_rs::mem::decode_latin1;
use express_analysis::{Message, TextRange, TextSize, msg};

use crate::files::{self, Contents};
use crate::lsp::view::View;
use crate::project::File;

/// The first garbled text of an open file, and what the user should do.
///
/// VS Code takes a file for UTF-8 and replaces what does not fit. Neovim falls back on Latin-1.
pub(super) fn fault(view: &View, file: &File) -> Option<(TextRange, Message)> {
    let shown = file.text.as_str();
    // This spares nearly every key a reading of the disk.
    if view.version(file).is_none() || shown.is_ascii() || !shown.contains(may_be_garbled) {
        return None;
    }
    let bytes = file.path.is_file().then(|| Contents::of_file(&file.path))?.ok()?.bytes;
    let (saved, encoding) = files::decode(bytes.clone(), file.named_encoding).ok()?;
    let mut garblings = Vec::from_iter(str::from_utf8(&bytes).err().map(|_| "\u{FFFD}".to_owned()));
    // Where the encoding is in doubt, an editor that chose Latin-1 may be right.
    if encoding.note(&file.path).is_none()
        && let Some(run) = bytes.split(u8::is_ascii).find(|run| run.len() > 1)
    {
        garblings.push(decode_latin1(run).into());
        garblings.push(WINDOWS_1252.decode_without_bom_handling(run).0.into());
    }
    let range = garblings.iter().filter(|it| !saved.contains(*it)).find_map(|garbling| {
        Some(TextRange::at(TextSize::of(&shown[..shown.find(garbling)?]), TextSize::of(garbling)))
    })?;
    if encoding.is_mixed() {
        return Some((range, encoding.note(&file.path)?));
    }
    let path = files::name(file.path.file_name()?.as_ref());
    Some((range, msg!(opened_in_wrong_encoding, path, encoding = encoding.name())))
}

fn may_be_garbled(character: char) -> bool {
    matches!(character, '\u{C0}'..='\u{FF}' | char::REPLACEMENT_CHARACTER)
}
