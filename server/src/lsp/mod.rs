//! The language server.
//!
//! A message passes through [`transport`] and [`dispatch`] to [`backend`], which queues it for the
//! [`session`] thread. That thread alone changes the project, in the order of arrival. Answers and
//! diagnostics are worked out from a [`view`], and converted for the client in [`features`].
//! Exchange files pass through the same queue, and are answered from [`data`].

mod backend;
mod batches;
mod capabilities;
mod data;
mod dispatch;
mod extensions;
mod features;
mod moving;
mod notify;
mod options;
mod profile;
mod publish;
mod repair_request;
mod rule_pages;
mod session;
mod settings;
mod state;
mod transport;
mod uri;
mod view;
mod watch;

pub(crate) use self::options::ServeOptions;
use crate::error::{Result, io_cause};

/// Requests that are worked out at once, besides those answered in the queue.
const BACKGROUND_THREADS: usize = 4;

/// Serves one client on standard input and output. Returns whether it asked for the shutdown.
pub(crate) fn serve(options: ServeOptions) -> Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .max_blocking_threads(BACKGROUND_THREADS)
        .thread_stack_size(crate::threads::STACK_BYTES)
        .build()
        .map_err(io_cause)?;
    let was_shut_down = runtime.block_on(dispatch::run(options));
    runtime.shutdown_background();
    was_shut_down
}
