//! The folder that `doc -o` names. It must hold nothing but what `doc` wrote there earlier.
//!
//! The last line of each file has a checksum of its path and text. So a file that someone edited,
//! copied or added is known as theirs, and there is no list of files that could fall out of step.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use express_analysis::msg;
use express_export::site::File;
use rayon::prelude::*;

use super::output::check_output;
use super::signals::Delay;
use crate::error::{Result, io_cause};
use crate::files;
use crate::project::Snapshot;

/// New files wait in this folder until all of them are written.
const DRAFTS: &str = ".express-lsp-drafts";
/// File managers leave these in folders that they have shown. They are neither refused nor removed.
const FILE_MANAGERS_OWN: [&str; 3] = [".DS_Store", "Thumbs.db", "desktop.ini"];
const SIGNATURE: &str = "Written by express-lsp doc, checksum";

pub(crate) struct SiteFolder<'a> {
    root: &'a Path,
}

impl<'a> SiteFolder<'a> {
    /// Refuses a folder that may not be written, so that no time is spent on its pages.
    pub(crate) fn open(root: &'a Path, inputs: &Snapshot) -> Result<Self> {
        check_output(&root.join("index.html"), inputs)?;
        if root.exists() && !root.is_dir() {
            return Err(msg!(site_not_a_folder, path = files::name(root)));
        }
        let folder = Self { root };
        folder.earlier_files()?;
        Ok(folder)
    }

    /// Changes nothing until every new file is written, and lets no signal stop it halfway.
    pub(crate) fn replace_with(&self, site: &[File]) -> Result<()> {
        let mut stale = self.earlier_files()?;
        let sign = |file: &File| signed(&file.path, &file.text);
        let mut changed: Vec<_> = site.par_iter().map(|it| (&*it.path, sign(it))).collect();
        changed.retain(|(path, text)| stale.remove(*path).is_none_or(|old| old != *text));

        let drafts = self.root.join(DRAFTS);
        let _delay = Delay::start().ok_or_else(|| io_cause(io::ErrorKind::Interrupted))?;
        let written = self.write(&drafts, &changed);
        let cleared = fs::remove_dir_all(&drafts);
        written?;
        attempt(&drafts, cleared)?;
        for path in stale.keys().map(|it| self.root.join(it)) {
            attempt(&path, fs::remove_file(&path))?;
            // This fails, as it should, until the folder of a schema has lost its last file.
            let _ = path.parent().filter(|&it| it != self.root).map(fs::remove_dir);
        }
        Ok(())
    }

    fn write(&self, drafts: &Path, changed: &[(&str, String)]) -> Result<()> {
        attempt(self.root, fs::create_dir_all(drafts))?;
        let draft = |(number, (path, text)): (usize, &(&str, String))| {
            let (draft, target) = (drafts.join(number.to_string()), self.root.join(path));
            attempt(&target, fs::write(&draft, text))?;
            Ok((draft, target))
        };
        let moves: Vec<_> = changed.par_iter().enumerate().map(draft).collect::<Result<_>>()?;
        for (draft, target) in moves {
            attempt(&target, target.parent().map_or(Ok(()), fs::create_dir_all))?;
            attempt(&target, fs::rename(draft, &target))?;
        }
        Ok(())
    }

    /// The text of each file by its path in the site. Fails at the first that is someone else's.
    fn earlier_files(&self) -> Result<BTreeMap<String, String>> {
        let mut found = BTreeMap::new();
        let mut pending = Vec::from_iter(self.root.exists().then(String::new));
        while let Some(folder) = pending.pop() {
            for (path, kind) in entries(&self.root.join(&folder))? {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                let relative = format!("{folder}{name}");
                if kind.is_dir() {
                    pending.extend((relative != DRAFTS).then(|| relative + "/"));
                } else if let Some(text) = own_text(&path, kind, &relative) {
                    found.insert(relative, text);
                } else if !FILE_MANAGERS_OWN.contains(&&*name) {
                    let (folder, file) = (files::name(self.root), files::name(relative.as_ref()));
                    return Err(msg!(site_folder_not_ours, folder, file));
                }
            }
        }
        Ok(found)
    }
}

fn entries(folder: &Path) -> Result<Vec<(PathBuf, fs::FileType)>> {
    let entry = |it: io::Result<fs::DirEntry>| it.and_then(|it| Ok((it.path(), it.file_type()?)));
    let listed = fs::read_dir(folder).and_then(|it| it.map(entry).collect());
    let mut entries: Vec<_> = attempt(folder, listed)?;
    entries.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(entries)
}

/// None for a link, and for a file that `doc` did not write as it is now.
fn own_text(path: &Path, kind: fs::FileType, relative: &str) -> Option<String> {
    let is_of_site = [".html", ".css", ".js"].iter().any(|it| relative.ends_with(it));
    let text = (kind.is_file() && is_of_site).then(|| fs::read_to_string(path))?.ok()?;
    // Git may have changed the ends of lines.
    let text = text.replace("\r\n", "\n");
    let (body, _) = text.trim_end().rsplit_once('\n')?;
    (signed(relative, body) == text).then_some(text)
}

fn signed(path: &str, text: &str) -> String {
    let text = text.replace('\r', "");
    let checksum = crc32fast::hash([path, &text].concat().as_bytes());
    let (open, close) = if path.ends_with(".html") { ("<!--", "-->") } else { ("/*", "*/") };
    format!("{text}\n{open} {SIGNATURE} {checksum:08x}. {close}\n")
}

fn attempt<T>(path: &Path, result: io::Result<T>) -> Result<T> {
    result.map_err(|error| msg!(cannot_write, path = files::name(path), cause = io_cause(error)))
}
