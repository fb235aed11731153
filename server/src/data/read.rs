//! Finds exchange files, and reads them from the disk or standard input.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use express_analysis::{Message, msg};
use express_exchange::Exchange;

use super::archive;
use super::input::{
    Input, Unread, has_data_extension, is_archive, is_data, not_an_exchange_file, read_head,
    read_rest,
};
use crate::config::Configs;
use crate::error::{Result, io_cause};
use crate::files;
use crate::project::{WalkKind, walk_for};

/// These may as well hold something else.
const ARCHIVE_EXTENSIONS: &[&str] = &["zip", "gz"];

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
        Ok(bytes) if is_archive(&bytes) => archive::unpack(path, bytes, visit),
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
    if !is_data(&head) && !is_archive(&head) {
        return Ok(head);
    }
    read_rest(reader, head, length)
}
