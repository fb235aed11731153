//! What a piece of work reads of a model, by name, so that its result can outlive the model.
//!
//! Every way into a model's tables passes [`note`]: a look-up by text, and the index of a declaration
//! or an attribute.

use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering};

use fixedbitset::FixedBitSet;

use super::sketch::Vicinity;
use super::{AttrId, DeclId, Model, Name};

/// Stands for a name in every model. Names that share one only cause needless work.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key(pub(super) u32);

impl Key {
    /// Stands for the set of all declared names.
    pub(super) const ALL_NAMES: Self = Self(0);

    pub(super) fn of_hash(hash: u64) -> Self {
        Self((hash ^ hash >> 32) as u32)
    }
}

impl Name {
    pub(super) fn key(&self) -> Key {
        Key::of_hash(self.folded_hash())
    }
}

#[derive(Clone, Default)]
pub(crate) struct Reads {
    pub(super) keys: Box<[Key]>,
    /// A new name in one of these could be a better suggestion than those that were found.
    pub(super) vicinities: Box<[Vicinity]>,
}

#[derive(Clone, Copy)]
pub(super) enum Read {
    Name(Key),
    Decl(DeclId),
    Attr(AttrId),
    Vicinity(Vicinity),
}

#[derive(Default)]
struct Recorder {
    keys: Vec<Key>,
    vicinities: Vec<Vicinity>,
    decls: FixedBitSet,
    attrs: FixedBitSet,
}

/// How many threads are recording. While none is, as in a batch run or the building of a model, a
/// read is spared the way to its thread's recorder.
static RECORDING: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static RECORDER: RefCell<Option<Recorder>> = const { RefCell::new(None) };
}

#[inline(always)]
pub(super) fn note(read: Read) {
    if RECORDING.load(Ordering::Relaxed) > 0 {
        match read {
            Read::Name(key) => record(move |it| it.keys.push(key)),
            Read::Vicinity(vicinity) => record(move |it| it.vicinities.push(vicinity)),
            Read::Decl(id) => record(move |it| it.decls.grow_and_insert(id.0 as usize)),
            Read::Attr(id) => record(move |it| it.attrs.grow_and_insert(id.0 as usize)),
        }
    }
}

#[cold]
#[inline(never)]
fn record(add: impl FnOnce(&mut Recorder)) {
    RECORDER.with_borrow_mut(|recorder| recorder.as_mut().map(add));
}

/// An edit may cancel the work, which then unwinds.
struct StopOnDrop;

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        RECORDER.set(None);
        RECORDING.fetch_sub(1, Ordering::Relaxed);
    }
}

impl Model {
    /// Runs `work`, which stays on this thread and reads no other model.
    pub(crate) fn recording<T>(&self, work: impl FnOnce() -> T) -> (T, Reads) {
        RECORDING.fetch_add(1, Ordering::Relaxed);
        let _stop = StopOnDrop;
        RECORDER.set(Some(Recorder::default()));
        let result = work();
        let Recorder { mut keys, vicinities, decls, attrs } = RECORDER.take().unwrap_or_default();
        keys.extend(decls.ones().map(|index| self.decls[index].name.key()));
        keys.extend(attrs.ones().map(|index| self.attrs[index].name.key()));
        keys.sort_unstable();
        keys.dedup();
        (result, Reads { keys: keys.into(), vicinities: vicinities.into() })
    }
}
