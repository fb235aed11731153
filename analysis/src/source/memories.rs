//! What the latest readings learnt about their pages. This is the one thing that salsa does not
//! track, so a query may use it only for a file that [is being typed in](crate::Workspace::start_typing).

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use express_scan::Memory;

use crate::FileId;
use crate::base::db::{Db, Project};

/// Each takes some megabytes, and a user types in one page at a time.
const MOST_PAGES: usize = 4;

type SharedMemory = Arc<Mutex<Option<Memory>>>;

/// The page that was read most recently comes last.
#[derive(Default)]
struct Memories(Mutex<Vec<(FileId, SharedMemory)>>);

#[salsa::tracked(no_eq)]
fn memories(db: &dyn Db, project: Project) -> Memories {
    let _ = (db, project);
    Memories::default()
}

/// A cancelled reading unwinds past its lock, and leaves the memory as it was.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn recall(db: &dyn Db, file: FileId) -> Option<SharedMemory> {
    let all = lock(&memories(db, Project::get(db)).0);
    all.iter().find(|(owner, _)| *owner == file).map(|(_, memory)| memory.clone())
}

pub(super) fn keep(db: &dyn Db, file: FileId, memory: Option<Memory>) {
    let mut all = lock(&memories(db, Project::get(db)).0);
    all.retain(|(owner, _)| *owner != file);
    all.extend(memory.map(|memory| (file, Arc::new(Mutex::new(Some(memory))))));
    if all.len() > MOST_PAGES {
        all.remove(0);
    }
}
