//! Loads two editions, each in a world of its own, and compares them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use express_analysis::{Arg, FileId, FileKind, Message, msg};
use express_export::Diff;

use super::console::Console;
use super::load::{Loaded, Request, fail_on};
use super::place::placed;
use super::since::{Earlier, Today};
use crate::error::Result;
use crate::files;
use crate::project::{File, Snapshot};

pub(super) struct Edition {
    /// The path or the revision, as the user wrote it.
    pub(super) name: String,
    pub(super) snapshot: Snapshot,
    /// The files that are compared.
    pub(super) files: Vec<FileId>,
}

/// The old edition and the new.
pub(super) struct Editions(pub(super) [Edition; 2]);

impl Editions {
    pub(super) fn of_paths(old: &Path, new: &Request<'_>, console: Console) -> Result<Self> {
        let paths = [old.to_owned()];
        let request = Request { paths: &paths, libraries: new.libraries, ..Request::default() };
        Self::apart([(&paths, load(&request, console)?), (new.paths, load(new, console)?)])
    }

    pub(super) fn since(since: &Path, new: &Request<'_>, console: Console) -> Result<Self> {
        let today = load(new, console)?;
        let earlier = Earlier::open(since, Today::of(new, &today.project.snapshot()), console)?;
        let old = earlier
            .load(console)?
            .ok_or_else(|| msg!(diff_nothing_declared, path = files::name(since)))?;
        Self::apart([(&[since.to_owned()], old), (new.paths, today)])
    }

    /// Takes the files of each edition out of the other, which a library or a folder may have brought in.
    fn apart(mut both: [(&[PathBuf], Loaded); 2]) -> Result<Self> {
        let roots = both.each_ref().map(|it| {
            Vec::from_iter(super::load::on_disk(it.0).iter().map(|it| files::identity(it)))
        });
        for (side, (_, loaded)) in both.iter_mut().enumerate() {
            let is_inner = |other: &&PathBuf| {
                roots[side].iter().any(|own| own != *other && files::lies_under(other, own))
            };
            let inner: Vec<_> = roots[1 - side].iter().filter(is_inner).collect();
            loaded
                .project
                .remove_files(|file| inner.iter().any(|it| files::lies_under(&file.identity, it)));
        }
        let compared = both.each_ref().map(|it| {
            it.1.project
                .files()
                .filter(|it| it.role.is_checked())
                .map(|it| it.identity.clone())
                .collect::<HashSet<_>>()
        });
        let mut editions = Vec::new();
        for ((paths, mut loaded), others) in both.into_iter().zip(compared.iter().rev()) {
            let shadowed = shadowed(&loaded.project.snapshot());
            loaded.project.remove_files(|it| {
                !it.role.is_checked()
                    && (others.contains(&it.identity) || shadowed.contains(&it.id))
            });
            editions.push(Edition::new(paths, loaded.project.snapshot())?);
        }
        Ok(Self(editions.try_into().ok().expect("there are two editions")))
    }

    /// Prints what could not be compared. Fails with the syntax errors of either edition.
    pub(super) fn compare(&self, console: Console) -> Result<Diff> {
        let [old, new] = &self.0;
        let diff = match express_export::diff(
            &old.snapshot.analysis,
            &old.files,
            &new.snapshot.analysis,
            &new.files,
        ) {
            Ok(diff) => diff,
            Err(errors) => {
                let sides = errors.iter().zip(&self.0);
                let errors = sides
                    .flat_map(|(errors, side)| errors.iter().map(|it| placed(&side.snapshot, it)));
                return Err(fail_on(errors.collect(), console).expect_err("a failure has an error"));
            }
        };
        let shared = diff
            .shared_faults
            .iter()
            .map(|it| msg!(diff_shared_fault, fault = placed(&new.snapshot, it)));
        let mut notes: Vec<Message> = shared.collect();
        if !diff.missing_schemas.is_empty() {
            notes.insert(0, msg!(diff_missing_schemas, names = Arg::names(&diff.missing_schemas)));
        }
        console.notes(&notes);
        Ok(diff)
    }

    /// The schemas' names if they tell the editions apart, and else what the user called them.
    pub(super) fn names(&self, diff: &Diff) -> [String; 2] {
        match (&diff.old_schemas[..], &diff.new_schemas[..]) {
            ([old], [new]) if !old.eq_ignore_ascii_case(new) => [old.clone(), new.clone()],
            _ => self.0.each_ref().map(|it| it.name.clone()),
        }
    }
}

impl Edition {
    fn new(paths: &[PathBuf], snapshot: Snapshot) -> Result<Self> {
        let names: Vec<_> = paths.iter().map(|it| files::name(it)).collect();
        let name = if names.is_empty() { ".".to_owned() } else { names.join(" ") };
        let mut checked = snapshot.checked();
        // A folder's documents are no part of its schemas.
        checked.retain(|file| !paths.iter().all(|it| it.is_dir()) || file.kind == FileKind::Schema);
        // A failed `git show` leaves an empty file, which must not pass for an edition.
        if checked.iter().all(|file| file.text.as_str().trim().is_empty()) {
            return Err(msg!(diff_nothing_declared, path = name));
        }
        let files = checked.iter().map(|file| file.id).collect();
        Ok(Self { name, snapshot, files })
    }
}

fn load(request: &Request<'_>, console: Console) -> Result<Loaded> {
    let mut loaded = request.load_readable(console)?;
    fail_on(std::mem::take(&mut loaded.unreadable), console)?;
    Ok(loaded)
}

/// The files of libraries that have only schemas which the edition declares itself.
fn shadowed(snapshot: &Snapshot) -> HashSet<FileId> {
    let names = |file: &File| snapshot.schema_names(file).collect::<Vec<_>>();
    let own: HashSet<_> = snapshot.checked().into_iter().flat_map(names).collect();
    let is_shadowed = |file: &&File| {
        Some(names(file)).is_some_and(|it| !it.is_empty() && it.iter().all(|it| own.contains(it)))
    };
    snapshot.libraries_by_name().into_iter().filter(is_shadowed).map(|it| it.id).collect()
}
