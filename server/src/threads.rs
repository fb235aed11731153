//! Starts the threads that run the analysis.

use std::num::NonZero;

use express_analysis::{Message, msg};
use rayon::ThreadPoolBuilder;

use crate::error::Result;

/// The deepest nesting that the analysis accepts fits in a stack of this size. The main thread's
/// stack is smaller on most systems, so no analysis runs there.
pub(crate) const STACK_BYTES: usize = 16 << 20;

/// Each thread reserves addresses for its stack and its heaps, which count against `ulimit -v`.
const CAPPED_BYTES_PER_WORKER: u64 = 1 << 30;

/// Starts the workers that the language server's threads share.
pub(crate) fn start_workers() -> Result<()> {
    pool().build_global().map_err(cannot_start)
}

/// Runs one command on workers of its own.
pub(crate) fn on_workers<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    pool().build().map_err(cannot_start)?.install(work)
}

fn pool() -> ThreadPoolBuilder {
    let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES);
    let Some(cap) = address_space_cap() else { return pool };
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    pool.num_threads(cores.min((cap / CAPPED_BYTES_PER_WORKER).max(1) as usize))
}

fn cannot_start(error: impl ToString) -> Message {
    msg!(cannot_start_thread, cause = error.to_string())
}

pub(crate) fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Result<()> {
    let thread = std::thread::Builder::new().name(name.to_owned()).stack_size(STACK_BYTES);
    thread.spawn(work).map_err(cannot_start)?;
    Ok(())
}

#[cfg(target_os = "linux")]
fn address_space_cap() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_space_cap() -> Option<u64> {
    None
}
