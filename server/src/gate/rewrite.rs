//! A proved change to a file, on its way to the disk or to standard output.

use std::path::PathBuf;
use std::sync::Arc;

use express_analysis::{Message, msg};

use super::write;
use crate::error::Result;
use crate::files::{self, Contents, Encoding};
use crate::text::Text;

/// One field is private, so that only the gate can make a rewrite.
pub(crate) struct Rewrite {
    pub(crate) path: PathBuf,
    pub(crate) old: Arc<Text>,
    pub(crate) new: Arc<Text>,
    pub(super) encoding: Encoding,
}

impl Rewrite {
    /// The old and the new text in the file's encoding.
    pub(crate) fn bytes(&self) -> Result<[Vec<u8>; 2]> {
        let encode =
            |text: &Text| self.encoding.encode(text.as_str()).map_err(|it| self.failure(it));
        if self.encoding.is_mixed() {
            return Err(self.lossy());
        }
        Ok([encode(&self.old)?, encode(&self.new)?])
    }

    /// Replaces the file's text, provided that nothing else is lost by it.
    pub(crate) fn save(&self) -> Result<()> {
        let on_disk = Contents::of_file(&self.path)?;
        if self.encoding.encode(self.old.as_str()).is_ok_and(|old| old == on_disk.bytes) {
            let [_, new] = self.bytes()?;
            return write::atomically(&self.path, &new);
        }
        let decoded = on_disk.decode(Some(self.encoding.charset()));
        if decoded.is_ok_and(|(text, _)| text.as_str() == self.old.as_str()) {
            return Err(self.lossy());
        }
        Err(self.failure(msg!(file_changed_meanwhile)))
    }

    fn lossy(&self) -> Message {
        self.failure(msg!(file_would_lose_bytes, encoding = self.encoding.name()))
    }

    fn failure(&self, cause: Message) -> Message {
        msg!(cannot_write, path = files::name(&self.path), cause)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_file_changed_by_someone_else_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.exp");
        fs::write(&path, "theirs").unwrap();
        let (old, new) = (Text::new("read earlier").into(), Text::new("ours").into());
        let rewrite = Rewrite { path: path.clone(), old, new, encoding: Encoding::default() };
        assert!(rewrite.save().unwrap_err().english().contains("changed since it was read"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
    }
}
