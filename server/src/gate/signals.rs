//! Delays Ctrl-C and similar signals while a temporary file exists, so that none is left behind.

use std::ffi::c_int;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const FATAL: [c_int; 5] =
    [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT, consts::SIGXFSZ];
#[cfg(not(unix))]
const FATAL: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

static HANDLERS: LazyLock<Handlers> = LazyLock::new(Handlers::install);

#[derive(Default)]
struct Handlers {
    writes: Mutex<usize>,
    /// While this is true, a signal ends the process at once, as it does without a handler.
    is_idle: Arc<AtomicBool>,
    /// The signal that has arrived, or zero.
    pending: Arc<AtomicUsize>,
}

impl Handlers {
    fn install() -> Self {
        let handlers = Self::default();
        for signal in FATAL.into_iter().filter(|&signal| !is_ignored(signal)) {
            let installed = flag::register_usize(signal, handlers.pending.clone(), signal as usize)
                .and_then(|_| flag::register_conditional_default(signal, handlers.is_idle.clone()));
            if let Err(error) = installed {
                tracing::warn!(signal, %error, "cannot handle a signal");
            }
        }
        handlers
    }

    fn writes(&self) -> MutexGuard<'_, usize> {
        self.writes.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// While one of these exists, signals wait. The last one to be dropped acts on them.
pub(super) struct Delay(());

impl Delay {
    /// Returns none if a signal is already waiting, because no new write may start then.
    pub(super) fn start() -> Option<Self> {
        let mut writes = HANDLERS.writes();
        *writes += 1;
        HANDLERS.is_idle.store(false, SeqCst);
        drop(writes);
        Some(Self(())).filter(|_| HANDLERS.pending.load(SeqCst) == 0)
    }
}

impl Drop for Delay {
    fn drop(&mut self) {
        let mut writes = HANDLERS.writes();
        *writes -= 1;
        if *writes == 0 {
            HANDLERS.is_idle.store(true, SeqCst);
            if let signal @ 1.. = HANDLERS.pending.load(SeqCst) {
                let _ = low_level::emulate_default_handler(signal as c_int);
            }
        }
    }
}

/// A signal that the parent process set to be ignored, as `nohup` does, must stay ignored.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with a null new action the call only reads.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}
