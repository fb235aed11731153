//! The language server.
//!
//! A message passes through [`transport`] and [`dispatch`] to [`backend`], which queues it for the
//! [`session`] thread. That thread alone changes the project, in the order of arrival. Answers and
//! diagnostics are worked out from a [`view`], and converted for the client in [`features`].

mod backend;
mod capabilities;
mod dispatch;
mod features;
mod notify;
mod profile;
mod publish;
mod session;
mod settings;
mod state;
mod transport;
mod uri;
mod view;
mod watch;

use anyhow::Result;

/// Requests that are worked out at once, besides those answered in the queue.
const BACKGROUND_THREADS: usize = 4;

/// Serves one client on standard input and output. Returns whether it asked for the shutdown.
pub(crate) fn serve() -> Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .max_blocking_threads(BACKGROUND_THREADS)
        .thread_stack_size(crate::STACK_BYTES)
        .build()?;
    let was_shut_down = runtime.block_on(dispatch::run());
    runtime.shutdown_background();
    was_shut_down
}

fn spawn_thread(name: &str, work: impl FnOnce() + Send + 'static) -> Result<()> {
    std::thread::Builder::new().name(name.to_owned()).stack_size(crate::STACK_BYTES).spawn(work)?;
    Ok(())
}
