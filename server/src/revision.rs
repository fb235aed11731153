//! A git revision, copied to a temporary folder. The repository itself is only read.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::process::Command;

use express_analysis::{Message, msg};
use tempfile::TempDir;

use crate::config;
use crate::error::{Result, io_cause};
use crate::files;
use crate::program;

const LINK_MODE: &str = "120000";
/// Besides schemas, these may be needed to load a project. The tables are glossaries.
const SETTINGS: [&str; 3] = [config::FILE_NAME, ".gitignore", ".ignore"];
const TABLES: &[&str] = &["tsv", "csv"];

/// The copy has each file at its whole path, so that a setting such as `../library` leads to a copy too.
pub(crate) struct Checkout {
    folder: TempDir,
    repository: PathBuf,
    /// The symbolic links of the revision, each with its target.
    links: Vec<(PathBuf, PathBuf)>,
}

struct Blob<'a> {
    mode: &'a str,
    hash: &'a str,
    path: PathBuf,
}

impl Checkout {
    /// Takes the revision of the repository that holds `near`. `named` are wanted whatever they are called.
    pub(crate) fn new(revision: &str, near: &Path, named: &[PathBuf]) -> Result<Self> {
        let near = files::identity(near);
        let start = near.ancestors().find(|it| it.is_dir()).unwrap_or(&near);
        let unknown = |cause| msg!(since_unknown, name = revision, cause);
        let top = git(start, &["rev-parse", "--show-toplevel"], "").map_err(unknown)?;
        let repository = files::identity(Path::new(
            String::from_utf8_lossy(&top).trim_end_matches(['\r', '\n']),
        ));
        let listing = git(&repository, &["ls-tree", "-r", "-z", "--end-of-options", revision], "")
            .map_err(unknown)?;
        let listing = String::from_utf8_lossy(&listing);

        let named: HashSet<_> = named.iter().map(|it| files::identity(it)).collect();
        let is_wanted = |Blob { mode, path, .. }: &Blob| {
            *mode == LINK_MODE
                || files::is_schema(path)
                || files::has_extension(path, TABLES)
                || SETTINGS.iter().any(|it| path.ends_with(it))
                || named.contains(path)
        };
        let blobs: Vec<_> = listing
            .split('\0')
            .filter_map(|it| Blob::of(it, &repository))
            .filter(is_wanted)
            .collect();
        let hashes: String = blobs.iter().map(|it| format!("{}\n", it.hash)).collect();
        let contents = git(&repository, &["cat-file", "--batch"], &hashes)?;

        let folder = TempDir::with_prefix("express-lsp-")
            .map_err(|it| msg!(since_no_copy, cause = io_cause(it)))?;
        let (mut checkout, mut rest) =
            (Self { folder, repository, links: Vec::new() }, &contents[..]);
        for blob in blobs {
            let bytes = next_object(&mut rest).ok_or_else(|| {
                msg!(since_lacks_object, name = revision, path = files::name(&blob.path))
            })?;
            match blob.mode {
                LINK_MODE => checkout
                    .links
                    .push((blob.path, String::from_utf8_lossy(bytes).into_owned().into())),
                _ => checkout.write(&blob.path, bytes)?,
            }
        }
        Ok(checkout)
    }

    /// Where the copy of a file or a folder is.
    pub(crate) fn copy_of(&self, path: &Path) -> PathBuf {
        let path = files::identity(path);
        let names = path.components().filter(|it| matches!(it, Component::Normal(_)));
        files::identity(self.folder.path()).join(names.collect::<PathBuf>())
    }

    /// The path that git has for a copy. None for a file from outside the repository.
    pub(crate) fn path_in_git(&self, copy: &Path) -> Option<PathBuf> {
        Some(copy.strip_prefix(self.copy_of(&self.repository)).ok()?.to_owned())
    }

    /// Adds today's version of those files that git does not keep, and returns them.
    pub(crate) fn add_untracked<'p>(&self, paths: &'p [PathBuf]) -> Result<Vec<&'p PathBuf>> {
        let listing = git(&self.repository, &["ls-files", "-z"], "")?;
        let tracked: HashSet<_> = String::from_utf8_lossy(&listing)
            .split('\0')
            .map(|it| self.repository.join(it))
            .collect();
        let is_absent =
            |it: &&PathBuf| !tracked.contains(&files::identity(it)) && !self.copy_of(it).exists();
        let untracked: Vec<_> = paths.iter().filter(is_absent).collect();
        for path in &untracked {
            self.write(
                path,
                &fs::read(path).map_err(|it| files::cannot_read(path, io_cause(it)))?,
            )?;
        }
        Ok(untracked)
    }

    /// This comes after all writing, so that nothing is written through a link. Returns the links to
    /// schemas that could not be made.
    pub(crate) fn make_links(&self) -> Vec<&PathBuf> {
        let fails = |(link, target): &&(PathBuf, PathBuf)| {
            let Some((folder, name)) = link.parent().zip(link.file_name()) else { return true };
            let folder = self.copy_of(folder);
            let is_inside = folder
                .ancestors()
                .find(|it| it.exists())
                .is_some_and(|it| files::identity(it) == it);
            !is_inside
                || fs::create_dir_all(&folder)
                    .and_then(|()| symlink(target, folder.join(name)))
                    .is_err()
        };
        self.links
            .iter()
            .filter(fails)
            .map(|it| &it.0)
            .filter(|it| files::is_schema(it) || it.is_dir())
            .collect()
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        let copy = self.copy_of(path);
        let written =
            copy.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&copy, bytes));
        written.map_err(|it| msg!(since_no_copy, cause = io_cause(it)))
    }
}

impl<'a> Blob<'a> {
    /// Reads `MODE blob HASH<tab>PATH`.
    fn of(line: &'a str, repository: &Path) -> Option<Self> {
        let (head, path) = line.split_once('\t')?;
        let (mode, hash) = head.split_once(" blob ")?;
        let is_plain = Path::new(path).components().all(|it| matches!(it, Component::Normal(_)));
        is_plain.then(|| Self { mode, hash, path: repository.join(path) })
    }
}

/// Takes `HASH blob SIZE`, a line end, the bytes and another line end from the front of `rest`.
fn next_object<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (head, body) = rest.split_at(memchr::memchr(b'\n', rest)? + 1);
    let size = std::str::from_utf8(head).ok()?.trim_end().split_once(" blob ")?.1.parse().ok()?;
    let bytes = body.get(..size)?;
    *rest = body.get(size + 1..)?;
    Some(bytes)
}

fn git(folder: &Path, args: &[&str], input: &str) -> std::result::Result<Vec<u8>, Message> {
    let output = program::run(Command::new("git").current_dir(folder).args(args), input.as_bytes());
    output.map_err(|it| it.or_advice(msg!(since_no_git)))
}

#[cfg(unix)]
use std::os::unix::fs::symlink;

#[cfg(not(unix))]
fn symlink(_target: &Path, _link: impl AsRef<Path>) -> std::io::Result<()> {
    Err(std::io::ErrorKind::Unsupported.into())
}
