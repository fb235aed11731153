//! The message loop: starts each handler in the order of arrival, and ends with the client.

use std::io;
use std::time::Duration;

use express_analysis::{Message, msg};
use futures::{FutureExt, SinkExt, StreamExt};
use serde_json::json;
use tokio::sync::mpsc;
use tokio::task::JoinSet;
use tower::Service;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{ClientSocket, LspService};

use super::backend::Backend;
use super::options::ServeOptions;
use super::profile::ClientProfile;
use super::transport::{self, Incoming};
use super::{capabilities, extensions};
use crate::error::Result;
use crate::threads;

/// How long the answers still owed may delay the end.
const GRACE: Duration = Duration::from_secs(2);

struct Dispatcher {
    service: LspService<Backend>,
    in_flight: JoinSet<()>,
    /// Takes the messages that arrive, and none to say that no more will.
    inbox: mpsc::UnboundedSender<Option<Incoming>>,
    was_shut_down: bool,
    options: ServeOptions,
}

/// Returns whether the client asked for the shutdown.
pub(super) async fn run(options: ServeOptions) -> Result<bool> {
    let (service, socket) = extensions::service();
    let (inbox, mut arrivals) = mpsc::unbounded_channel();
    let mut responses = forward_calls_to_client(socket);
    let reader = inbox.clone();
    threads::spawn("input", move || {
        let mut input = io::stdin().lock();
        while let Some(message) = transport::read(&mut input) {
            let _ = reader.send(Some(message));
        }
        let _ = reader.send(None);
    })?;

    if let Some(process) = options.client_process {
        end_with_process(process, inbox.clone());
    }
    let mut dispatcher =
        Dispatcher { service, in_flight: JoinSet::new(), inbox, was_shut_down: false, options };
    while let Some(Some(message)) = arrivals.recv().await {
        match message {
            Incoming::Call(call) if call.method() == "exit" => break,
            Incoming::Call(call) => dispatcher.dispatch(call).await?,
            Incoming::Response(response) => responses.send(response).await.map_err(ended)?,
            Incoming::Malformed(answer) => {
                tracing::warn!(?answer, "received a malformed message");
                dispatcher.answer(&answer);
            }
        }
    }
    dispatcher.finish_requests().await;
    Ok(dispatcher.was_shut_down)
}

/// Returns where the client's responses to those calls go.
fn forward_calls_to_client(
    socket: ClientSocket,
) -> impl futures::Sink<Response, Error = tower_lsp::ExitedError> {
    let (mut calls, responses) = socket.split();
    tokio::spawn(async move {
        while let Some(call) = calls.next().await {
            let (method, id, params) = call.into_parts();
            let mut message = json!({ "jsonrpc": "2.0", "method": method });
            message["params"] = params.unwrap_or_default();
            if let Some(id) = id {
                message["id"] = json!(id);
            }
            transport::drop_null_params(&mut message);
            // If the client has gone, the next answer or the end of input ends the session.
            let _ = transport::write(&message);
        }
    });
    responses
}

impl Dispatcher {
    async fn dispatch(&mut self, mut call: Request) -> Result<()> {
        tracing::debug!(method = call.method(), id = ?call.id(), "received");
        while self.in_flight.try_join_next().is_some() {}
        let Some(id) = call.id().cloned() else {
            // A notification's handler only queues it.
            self.service.call(call).await.map_err(ended)?;
            return Ok(());
        };
        if call.method() == "initialize" {
            return self.initialize(&call).await;
        }
        let is_shutdown = call.method() == "shutdown";
        if is_shutdown {
            self.finish_requests().await;
            // It has no parameters, yet some clients send empty ones, which tower-lsp refuses.
            call = Request::build("shutdown").id(id.clone()).finish();
        }
        // tower-lsp leaves an unknown `$/` request unanswered.
        let unknown = || Response::from_error(id, Error::method_not_found());
        let mut answer =
            self.service.call(call).map(|answer| answer.ok().flatten().unwrap_or_else(unknown));
        // The first poll queues the request, behind the edits that came before it.
        match (&mut answer).now_or_never() {
            Some(answer) => {
                self.was_shut_down |= is_shutdown && answer.is_ok();
                self.answer(&answer);
            }
            None => {
                let inbox = self.inbox.clone();
                self.in_flight.spawn(answer.map(move |answer| send(&answer, &inbox)));
            }
        }
        Ok(())
    }

    /// tower-lsp's types lack or misname capabilities of LSP 3.17 on both sides, and refuse values
    /// that they do not know. So it only keeps the state, and the capabilities travel as JSON.
    async fn initialize(&mut self, call: &Request) -> Result<()> {
        let id = call.id().cloned().unwrap_or_default();
        let bare =
            Request::build("initialize").id(id.clone()).params(json!({ "capabilities": {} }));
        if let Some(refusal) =
            self.service.call(bare.finish()).await.map_err(ended)?.filter(Response::is_error)
        {
            self.answer(&refusal);
            return Ok(());
        }
        let params = call.params().cloned().unwrap_or_default();
        let profile = ClientProfile::new(&params, self.options.language);
        self.answer(&Response::from_ok(id, capabilities::initialize_result(&profile)));
        if let Some(process) = params["processId"].as_i64() {
            end_with_process(process, self.inbox.clone());
        }
        self.service.inner().start(profile, &params)
    }

    fn answer(&self, answer: &Response) {
        send(answer, &self.inbox);
    }

    async fn finish_requests(&mut self) {
        let all_answered = async { while self.in_flight.join_next().await.is_some() {} };
        let _ = tokio::time::timeout(GRACE, all_answered).await;
    }
}

fn ended(_: tower_lsp::ExitedError) -> Message {
    msg!(server_has_ended)
}

fn send(answer: &Response, inbox: &mpsc::UnboundedSender<Option<Incoming>>) {
    tracing::debug!(id = ?answer.id(), error = ?answer.error(), "answered");
    if let Err(error) = transport::write(answer) {
        tracing::warn!(%error, "cannot write to the client");
        let _ = inbox.send(None);
    }
}

/// A child of the client can keep the pipe open after the client itself has died.
#[cfg(unix)]
fn end_with_process(id: i64, inbox: mpsc::UnboundedSender<Option<Incoming>>) {
    use rustix::process::{Pid, test_kill_process};

    let exists = |process| test_kill_process(process) != Err(rustix::io::Errno::SRCH);
    let process = i32::try_from(id).ok().filter(|&id| id > 0).and_then(Pid::from_raw);
    // A process that cannot be seen even now is outside this container, and cannot be watched.
    let Some(process) = process.filter(|&process| exists(process)) else { return };
    tokio::spawn(async move {
        while exists(process) {
            tokio::time::sleep(Duration::from_secs(1)).await;
        }
        let _ = inbox.send(None);
    });
}

/// On other systems the server ends only when its input does.
#[cfg(not(unix))]
fn end_with_process(_: i64, _: mpsc::UnboundedSender<Option<Incoming>>) {}
