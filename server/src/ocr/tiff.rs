//! Counts the pages of a TIFF file, without decoding any.

use express_analysis::package::MOST_PAGES;

/// A picture of another kind has one page. None if the chain of directories, one for each page,
/// leaves the file or does not end.
pub(super) fn page_count(picture: &[u8]) -> Option<usize> {
    // The sizes in bytes of an offset, of a directory's count of entries, and of one entry.
    let (offset, count, entry) = match picture.get(..4) {
        Some(b"II*\0" | b"MM\0*") => (4, 2, 12),
        Some(b"II+\0" | b"MM\0+") => (8, 8, 20),
        _ => return Some(1),
    };
    let number = |at: usize, size: usize| {
        let mut bytes = picture.get(at..)?.get(..size)?.iter();
        let shift = |number: usize, &byte: &u8| Some(number.checked_mul(256)? + usize::from(byte));
        if picture[0] == b'M' { bytes.try_fold(0, shift) } else { bytes.rev().try_fold(0, shift) }
    };
    let mut directory = number(offset, offset)?;
    for pages in 1..=MOST_PAGES {
        let entries = number(directory, count)?.checked_mul(entry)?;
        directory = number(entries.checked_add(directory + count)?, offset)?;
        if directory == 0 {
            return Some(pages);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::page_count;

    #[test]
    fn the_chain_of_directories_is_followed_to_its_end() {
        let big = [&b"II+\0\x08\0\0\0\x10"[..], &[0; 23]].concat();
        for (picture, pages) in [
            (&b"II*\0\x08\0\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0"[..], Some(2)),
            (b"MM\0*\0\0\0\x08\0\x01one__entry__\0\0\0\0", Some(1)),
            (&big, Some(1)),
            (b"II*\0\x08\0\0\0\0\0\x0e\0\0\0", None),
            (b"II*\0\x08\0\0\0\0\0\x08\0\0\0", None),
            (b"\x89PNG", Some(1)),
        ] {
            assert_eq!(page_count(picture), pages, "{picture:?}");
        }
    }
}
