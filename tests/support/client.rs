//! An editor's side of the protocol. It waits for messages, never for time to pass.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use super::{BINARY, position_of};

/// Reached only by a test that fails.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    server: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    next_id: i64,
    /// The server's answer to `initialize`.
    pub capabilities: Value,
    /// The last diagnostics pushed for each URI, as the notification's parameters.
    pub pushed: HashMap<String, Value>,
    /// All other messages that no one has waited for yet.
    pub unread: Vec<Value>,
    /// The version of each open document, and its text as last sent whole.
    documents: HashMap<String, (i64, String)>,
}

pub fn uri_of(path: &Path) -> String {
    Url::from_file_path(path).unwrap().into()
}

/// The capabilities of a modern editor that takes pushed diagnostics.
pub fn full_capabilities() -> Value {
    let all_kinds = json!({ "valueSet": (1..=26).collect::<Vec<_>>() });
    json!({
        "workspace": {
            "workspaceEdit": { "documentChanges": true },
            "didChangeWatchedFiles": { "dynamicRegistration": true, "relativePatternSupport": true },
            "symbol": { "symbolKind": all_kinds },
            "semanticTokens": { "refreshSupport": true },
            "inlayHint": { "refreshSupport": true },
        },
        "textDocument": {
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1] } },
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "completion": {
                "completionItem": { "snippetSupport": true, "documentationFormat": ["markdown"] },
                "completionItemKind": all_kinds,
            },
            "signatureHelp": {
                "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } },
            },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": all_kinds },
            "rename": { "prepareSupport": true },
            "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
        },
    })
}

impl Client {
    /// Starts a server and says nothing to it.
    pub fn spawn(args: &[&str]) -> Self {
        let mut command = Command::new(&*BINARY);
        command.args(args);
        Self::of(command)
    }

    pub fn of(mut command: Command) -> Self {
        command.env("LC_ALL", "C").env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::inherit())
            .spawn()
            .unwrap();
        let mut stdout = BufReader::new(server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut stdout)).try_for_each(|one| sender.send(one))
        });
        Self {
            input: server.stdin.take(),
            server,
            output,
            next_id: 0,
            capabilities: Value::Null,
            pushed: HashMap::new(),
            unread: Vec::new(),
            documents: HashMap::new(),
        }
    }

    /// A session on one folder, with [`full_capabilities`].
    pub fn start(root: &Path) -> Self {
        Self::start_with(json!({ "rootUri": uri_of(root), "capabilities": full_capabilities() }))
    }

    pub fn start_with(initialize_params: Value) -> Self {
        Self::spawn(&["serve", "--stdio"]).initialized(initialize_params)
    }

    pub fn initialized(mut self, initialize_params: Value) -> Self {
        self.capabilities = self.request("initialize", initialize_params)["capabilities"].take();
        self.notify("initialized", json!({}));
        self
    }

    pub fn process_id(&self) -> u32 {
        self.server.id()
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().expect("the input is open").write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: impl AsRef<[u8]>) {
        let body = body.as_ref();
        self.send_bytes(
            &[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat(),
        );
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Sends a request and returns its id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.next_id += 1;
        let id = self.next_id;
        self.send_body(
            json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string(),
        );
        id
    }

    /// The whole response, with its result or its error.
    #[track_caller]
    pub fn response(&mut self, id: i64) -> Value {
        self.take(|message| message["id"] == id && message.get("method").is_none())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response.get("error").is_none(), "{method} failed: {response}");
        response["result"].take()
    }

    /// The error that the request must fail with.
    #[track_caller]
    pub fn refusal(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let response = self.response(id);
        response.get("error").unwrap_or_else(|| panic!("{method} succeeded: {response}")).clone()
    }

    /// Parameters for a place in an open document, marked as for [`position_of`].
    #[track_caller]
    pub fn place(&self, uri: &str, marked: &str) -> Value {
        json!({ "textDocument": { "uri": uri }, "position": position_of(&self.documents[uri].1, marked) })
    }

    #[track_caller]
    pub fn request_at(&mut self, method: &str, uri: &str, marked: &str) -> Value {
        self.request(method, self.place(uri, marked))
    }

    #[track_caller]
    pub fn request_on(&mut self, method: &str, uri: &str) -> Value {
        self.request(method, json!({ "textDocument": { "uri": uri } }))
    }

    /// Opens a file with the text that it has on disk, and returns its URI.
    pub fn open(&mut self, path: &Path) -> String {
        let uri = uri_of(path);
        self.open_as(&uri, "express", &std::fs::read_to_string(path).unwrap());
        uri
    }

    pub fn open_as(&mut self, uri: &str, language: &str, text: &str) {
        self.documents.insert(uri.to_owned(), (1, text.to_owned()));
        let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Sends content changes as the document's next version.
    pub fn change(&mut self, uri: &str, changes: Value) {
        let (version, _) = self.documents.get_mut(uri).expect("the document is open");
        *version += 1;
        let document = json!({ "uri": uri, "version": version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    /// Replaces the first `old` in the document, as an incremental change.
    #[track_caller]
    pub fn replace(&mut self, uri: &str, old: &str, new: &str) {
        let (_, text) = self.documents.get_mut(uri).expect("the document is open");
        let range = json!({ "start": position_of(text, old), "end": position_of(text, &format!("{old}|")) });
        *text = text.replacen(old, new, 1);
        self.change(uri, json!([{ "range": range, "text": new }]));
    }

    pub fn close(&mut self, uri: &str) {
        self.documents.remove(uri);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    }

    /// Tells the server that these paths were created, changed or deleted.
    pub fn report_changes(&mut self, paths: &[&Path]) {
        let change = |path: &&Path| json!({ "uri": uri_of(path), "type": if path.exists() { 2 } else { 3 } });
        let changes: Vec<_> = paths.iter().map(change).collect();
        self.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
    }

    /// Waits for the diagnostics pushed for the open document's present version.
    #[track_caller]
    pub fn diagnostics(&mut self, uri: &str) -> Vec<Value> {
        let version = self.documents[uri].0;
        self.wait_until(|client| {
            client.pushed.get(uri).is_some_and(|last| last["version"] == version)
        });
        self.pushed_for(uri).to_vec()
    }

    /// Waits until the last push for the URI has this many diagnostics.
    #[track_caller]
    pub fn expect_diagnostics(&mut self, uri: &str, count: usize) -> Vec<Value> {
        self.wait_until(|client| {
            client.pushed.contains_key(uri) && client.pushed_for(uri).len() == count
        });
        self.pushed_for(uri).to_vec()
    }

    pub fn pushed_for(&self, uri: &str) -> &[Value] {
        self.pushed.get(uri).map_or(&[], |last| last["diagnostics"].as_array().unwrap())
    }

    #[track_caller]
    pub fn pull_diagnostics(&mut self, uri: &str) -> Vec<Value> {
        self.request_on("textDocument/diagnostic", uri)["items"].as_array().unwrap().clone()
    }

    /// The parameters of the next notification or request with this method.
    #[track_caller]
    pub fn expect_call(&mut self, method: &str) -> Value {
        self.take(|message| message["method"] == method)["params"].take()
    }

    #[track_caller]
    pub fn take(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        self.wait_until(|client| client.unread.iter().any(&is_wanted));
        self.unread.remove(self.unread.iter().position(is_wanted).unwrap())
    }

    /// Takes in messages until the condition holds, agreeing to every request of the server's.
    #[track_caller]
    pub fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        while !is_done(self) {
            let mut message = match self.output.recv_timeout(PATIENCE) {
                Ok(message) => message,
                Err(error) => {
                    panic!("{error}; pushed {:#?}, unread {:#?}", self.pushed, self.unread)
                }
            };
            if let (Some(id), Some(_)) = (message.get("id"), message.get("method")) {
                self.send_body(json!({ "jsonrpc": "2.0", "id": id, "result": null }).to_string());
            }
            if message["method"] == "textDocument/publishDiagnostics" {
                let params = message["params"].take();
                self.pushed.insert(params["uri"].as_str().unwrap().to_owned(), params);
            } else {
                self.unread.push(message);
            }
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end, keeping its last messages as unread.
    #[track_caller]
    pub fn exit_code(&mut self) -> i32 {
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push(message),
                Err(RecvTimeoutError::Disconnected) => {
                    return self.server.wait().unwrap().code().unwrap();
                }
                Err(RecvTimeoutError::Timeout) => panic!("the server did not end"),
            }
        }
    }

    #[track_caller]
    pub fn shut_down(&mut self) {
        assert_eq!(self.request("shutdown", Value::Null), Value::Null);
        self.notify("exit", Value::Null);
        assert_eq!(self.exit_code(), 0);
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut headers = String::new();
    while !headers.ends_with("\r\n\r\n") {
        if output.read_line(&mut headers).ok()? == 0 {
            return None;
        }
    }
    let length = headers.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    let mut body = Vec::new();
    output.take(length).read_to_end(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
