//! The one queue through which edits and requests reach the project, in the order of arrival.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

use express_analysis::{Language, msg};
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::Url;

use super::data::Revision;
use super::state::State;
use super::view::{Interruption, View, guarded};
use crate::project::File;
use crate::text::Text;
use crate::threads;

type Job = Box<dyn FnOnce(&mut State) + Send>;

pub(super) struct Session {
    queue: mpsc::Sender<Job>,
    /// For a request that fails before it can learn the settings.
    language: Language,
}

impl Session {
    pub(super) fn start(mut state: State) -> crate::error::Result<Self> {
        let language = state.language();
        let (queue, jobs) = mpsc::channel::<Job>();
        threads::spawn("session", move || {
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
        Ok(Self { queue, language })
    }

    pub(super) fn change(&self, change: impl FnOnce(&mut State) + Send + 'static) {
        let _ = self.queue.send(Box::new(change));
    }

    /// Takes its place in the queue at the first poll, and is skipped if cancelled before its turn.
    pub(super) async fn in_turn<T: Send + 'static>(
        &self,
        work: impl FnOnce(&State) -> T + Send + 'static,
    ) -> Result<T> {
        let (reply, answer) = oneshot::channel();
        self.change(|state| {
            if !reply.is_closed() {
                let _ = reply.send(work(state));
            }
        });
        answer.await.map_err(|_| failure(self.language))
    }

    /// Answers in the queue, so from exactly the text that was asked about. Edits wait meanwhile,
    /// so where damaged text may have to be read, this is as [`Self::slow`]. The answer about an
    /// unknown file is the default one.
    pub(super) async fn quick<T: Default + Send + 'static>(
        &self,
        uri: Url,
        work: impl Fn(&View, &File) -> T + Send + Sync + 'static,
    ) -> Result<T> {
        let (work, asked) = (Arc::new(work), uri.clone());
        let in_queue = work.clone();
        let answer = self.in_turn(move |state| {
            let Some(file) = state.file(&asked) else { return Ok(T::default()) };
            let view = state.view();
            if view.snapshot.has_damaged_text() {
                return Err(file.text.clone());
            }
            Ok(in_queue(&view, file))
        });
        match answer.await? {
            Ok(answer) => Ok(answer),
            Err(text) => self.about(uri, Some(text), work).await,
        }
    }

    /// Answers on another thread, where any edit cancels the work. It then starts again, unless
    /// the edit was to this file, so that the question's positions no longer hold.
    pub(super) async fn slow<T: Default + Send + 'static>(
        &self,
        uri: Url,
        work: impl Fn(&View, &File) -> T + Send + Sync + 'static,
    ) -> Result<T> {
        self.about(uri, None, Arc::new(work)).await
    }

    async fn about<T: Default + Send + 'static>(
        &self,
        uri: Url,
        mut asked_about: Option<Arc<Text>>,
        work: Arc<impl Fn(&View, &File) -> T + Send + Sync + 'static>,
    ) -> Result<T> {
        loop {
            let uri = uri.clone();
            let taken = self.in_turn(move |state| Some((state.file(&uri)?.clone(), state.view())));
            let Some((file, view)) = taken.await? else { return Ok(T::default()) };
            let text = asked_about.get_or_insert_with(|| file.text.clone());
            if text.as_str() != file.text.as_str() {
                return Err(Error::content_modified());
            }
            let work = work.clone();
            if let Some(answer) = in_background(view.language(), move || work(&view, &file)).await?
            {
                return Ok(answer);
            }
        }
    }

    /// Answers about an exchange file on another thread, and about any other file as `for_schema`
    /// does. Both take their place in the queue at once, and only one of them knows the file.
    pub(super) async fn data_or<T: Send + 'static>(
        &self,
        uri: Url,
        for_data: impl FnOnce(&Revision) -> Option<T> + Send + 'static,
        for_schema: impl Future<Output = Result<Option<T>>>,
    ) -> Result<Option<T>> {
        let (revision, answer) = futures::join!(self.revision(uri), for_schema);
        let Some(revision) = revision? else { return answer };
        // Reading a large file for a request that has been cancelled would delay the next.
        let is_awaited = Arc::new(());
        let (awaited, language) = (Arc::downgrade(&is_awaited), revision.language());
        let work = move || awaited.upgrade().and_then(|_| for_data(&revision));
        Ok(in_background(language, work).await?.flatten())
    }

    /// None unless the file is an open exchange file.
    pub(super) async fn revision(&self, uri: Url) -> Result<Option<Arc<Revision>>> {
        self.in_turn(move |state| state.data.get(&uri)).await
    }

    /// As [`Self::slow`], for a question without positions, which any later text answers as well.
    pub(super) async fn slow_on_latest<T: Default + Send + 'static>(
        &self,
        uri: Url,
        work: fn(&View, &File) -> T,
    ) -> Result<T> {
        on_latest(|| self.slow(uri.clone(), work)).await
    }

    /// Answers on another thread, starting again after each edit that interrupts the work.
    pub(super) async fn slow_in_workspace<T: Send + 'static>(
        &self,
        work: impl Fn(&View) -> T + Send + Sync + 'static,
    ) -> Result<T> {
        let work = Arc::new(work);
        loop {
            let (view, work) = (self.in_turn(State::view).await?, work.clone());
            if let Some(answer) = in_background(view.language(), move || work(&view)).await? {
                return Ok(answer);
            }
        }
    }
}

/// Asks again whenever an edit to the file has overtaken the question.
pub(super) async fn on_latest<T, F: Future<Output = Result<T>>>(ask: impl Fn() -> F) -> Result<T> {
    loop {
        match ask().await {
            Err(error) if error.code == ErrorCode::ContentModified => {}
            answer => return answer,
        }
    }
}

/// None if an edit cancelled the work.
pub(super) async fn in_background<T: Send + 'static>(
    language: Language,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<Option<T>> {
    match tokio::task::spawn_blocking(|| guarded(work)).await {
        Ok(Ok(answer)) => Ok(Some(answer)),
        Ok(Err(Interruption::Cancelled)) => Ok(None),
        Ok(Err(Interruption::Panicked)) | Err(_) => Err(failure(language)),
    }
}

fn failure(language: Language) -> Error {
    Error { message: msg!(request_met_fault).words(language).into(), ..Error::internal_error() }
}
