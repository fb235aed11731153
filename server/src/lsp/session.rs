//! The one queue through which edits and requests reach the project, in the order of arrival.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::Url;

use super::spawn_thread;
use super::state::State;
use super::view::{Interruption, View, guarded};
use crate::project::File;

type Job = Box<dyn FnOnce(&mut State) + Send>;

pub(super) struct Session {
    queue: mpsc::Sender<Job>,
}

impl Session {
    pub(super) fn start(mut state: State) -> anyhow::Result<Self> {
        let (queue, jobs) = mpsc::channel::<Job>();
        spawn_thread("session", move || {
            loop {
                // Diagnostics wait for an empty queue, so a burst of edits is checked once.
                let job = match state.next_publication() {
                    Some(due) => jobs.recv_timeout(due.saturating_duration_since(Instant::now())),
                    None => jobs.recv().map_err(RecvTimeoutError::from),
                };
                match job {
                    Ok(job) => drop(guarded(|| job(&mut state))),
                    Err(RecvTimeoutError::Timeout) => state.publish(),
                    // The process is ending, and freeing a large project would only delay that.
                    Err(RecvTimeoutError::Disconnected) => return std::mem::forget(state),
                }
            }
        })?;
        Ok(Self { queue })
    }

    pub(super) fn change(&self, change: impl FnOnce(&mut State) + Send + 'static) {
        let _ = self.queue.send(Box::new(change));
    }

    /// Takes its place in the queue at the first poll, and is skipped if cancelled before its turn.
    async fn in_turn<T: Send + 'static>(
        &self,
        work: impl FnOnce(&State) -> T + Send + 'static,
    ) -> Result<T> {
        let (reply, answer) = oneshot::channel();
        self.change(|state| {
            if !reply.is_closed() {
                let _ = reply.send(work(state));
            }
        });
        answer.await.map_err(|_| failure())
    }

    /// Answers in the queue, so from exactly the text that was asked about. Edits wait meanwhile,
    /// so this is for quick work. The answer about an unknown file is the default one.
    pub(super) async fn quick<T: Default + Send + 'static>(
        &self,
        uri: Url,
        work: impl FnOnce(&View, &File) -> T + Send + 'static,
    ) -> Result<T> {
        self.in_turn(move |state| {
            state.file(&uri).map(|file| work(&state.view(), file)).unwrap_or_default()
        })
        .await
    }

    /// Answers on another thread, where any edit cancels the work. It then starts again, unless
    /// the edit was to this file, so that the question's positions no longer hold.
    pub(super) async fn slow<T: Default + Send + 'static>(
        &self,
        uri: Url,
        work: impl Fn(&View, &File) -> T + Send + Sync + 'static,
    ) -> Result<T> {
        let work = Arc::new(work);
        let mut asked_about = None;
        loop {
            let uri = uri.clone();
            let taken = self.in_turn(move |state| Some((state.file(&uri)?.clone(), state.view())));
            let Some((file, view)) = taken.await? else { return Ok(T::default()) };
            let text = asked_about.get_or_insert_with(|| file.text.clone());
            if text.as_str() != file.text.as_str() {
                return Err(Error::content_modified());
            }
            let work = work.clone();
            if let Some(answer) = in_background(move || work(&view, &file)).await? {
                return Ok(answer);
            }
        }
    }

    /// As [`Self::slow`], for a question without positions, which any later text answers as well.
    pub(super) async fn slow_on_latest<T: Default + Send + 'static>(
        &self,
        uri: Url,
        work: fn(&View, &File) -> T,
    ) -> Result<T> {
        loop {
            match self.slow(uri.clone(), work).await {
                Err(error) if error.code == ErrorCode::ContentModified => {}
                answer => return answer,
            }
        }
    }

    /// Answers on another thread, starting again after each edit that interrupts the work.
    pub(super) async fn slow_in_workspace<T: Send + 'static>(
        &self,
        work: impl Fn(&View) -> T + Send + Sync + 'static,
    ) -> Result<T> {
        let work = Arc::new(work);
        loop {
            let (view, work) = (self.in_turn(State::view).await?, work.clone());
            if let Some(answer) = in_background(move || work(&view)).await? {
                return Ok(answer);
            }
        }
    }
}

/// None if an edit cancelled the work.
async fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<Option<T>> {
    match tokio::task::spawn_blocking(|| guarded(work)).await {
        Ok(Ok(answer)) => Ok(Some(answer)),
        Ok(Err(Interruption::Cancelled)) => Ok(None),
        Ok(Err(Interruption::Panicked)) | Err(_) => Err(failure()),
    }
}

fn failure() -> Error {
    let message = "the request met a fault in express-lsp; the server's log has the details";
    Error { message: message.into(), ..Error::internal_error() }
}
