//! What the server must survive.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::plant;
use crate::support::{BROKEN, Client, PARTS, PUMPS, Sandbox, position_at, uri_of};

const REQUESTS: [&str; 22] = [
    "textDocument/hover",
    "textDocument/definition",
    "textDocument/typeDefinition",
    "textDocument/implementation",
    "textDocument/references",
    "textDocument/documentHighlight",
    "textDocument/completion",
    "textDocument/signatureHelp",
    "textDocument/prepareRename",
    "textDocument/rename",
    "textDocument/prepareTypeHierarchy",
    "textDocument/selectionRange",
    "textDocument/codeAction",
    "textDocument/rangeFormatting",
    "textDocument/inlayHint",
    "textDocument/semanticTokens/range",
    "textDocument/semanticTokens/full",
    "textDocument/documentSymbol",
    "textDocument/foldingRange",
    "textDocument/diagnostic",
    "express/diagram",
    "express/repair",
];

const REQUEST_CANCELLED: i64 = -32800;
const CONTENT_MODIFIED: i64 = -32801;
const REQUEST_FAILED: i64 = -32803;

const RULES: &str = "\
SCHEMA rules;
USE FROM pumps;
REFERENCE FROM parts (part AS piece);
TYPE grade = ENUMERATION OF (low, high); END_TYPE;
(* 机组😀 *) ENTITY unit SUBTYPE OF (pump);
  spares : SET [1:?] OF piece;
WHERE
  wr1 : SIZEOF(QUERY(p <* spares | 'PARTS.PART' IN TYPEOF(p))) > half(2);
  wr2 : SELF\\pump.casing.name <> '';
END_ENTITY;
FUNCTION half(n : REAL) : REAL; RETURN (n / 2); END_FUNCTION;
END_SCHEMA;
";

/// Parameters that suit every request in [`REQUESTS`].
fn params(uri: &str, position: &Value) -> Value {
    json!({
        "textDocument": { "uri": uri },
        "position": position,
        "positions": [position],
        "range": { "start": position, "end": position },
        "newName": "renamed",
        "options": { "tabSize": 2, "insertSpaces": true },
        "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false },
    })
}

#[track_caller]
fn assert_sound(response: &Value, allowed_errors: &[i64]) {
    let code = response["error"]["code"].as_i64();
    assert!(code.is_none_or(|code| allowed_errors.contains(&code)), "{response}");
}

fn ask_everything(client: &mut Client, uri: &str, position: &Value) {
    for id in REQUESTS.map(|method| client.ask(method, params(uri, position))) {
        assert_sound(&client.response(id), &[REQUEST_FAILED]);
    }
}

/// Open documents whose text the test follows through random edits.
struct Editing {
    sandbox: Sandbox,
    client: Client,
    texts: [(&'static str, String); 3],
    random: Rng,
}

impl Editing {
    fn start(seed: u64) -> Self {
        let texts = [("parts.exp", PARTS), ("pumps.exp", PUMPS), ("rules.exp", RULES)];
        let sandbox = Sandbox::with(&texts);
        sandbox.write("unopened.exp", RULES.replace("rules", "unopened"));
        let mut client = Client::start(sandbox.root());
        for (name, _) in texts {
            client.open(&sandbox.path(name));
        }
        let texts = texts.map(|(name, text)| (name, text.to_owned()));
        Self { sandbox, client, texts, random: Rng::with_seed(seed) }
    }

    /// Returns the URI and the position of the edit.
    fn edit(&mut self) -> (String, Value) {
        const PIECES: [&str; 14] = [
            "",
            "",
            " ",
            "\n",
            ";",
            "x",
            "(*",
            "*)",
            "'",
            "墙😀",
            "part",
            "END_ENTITY;",
            "ENTITY part; END_ENTITY;",
            "USE FROM rules;",
        ];
        let (name, text) = &mut self.texts[self.random.usize(..3)];
        let mut changes = Vec::new();
        for _ in 0..self.random.usize(1..3) {
            let start = text.floor_char_boundary(self.random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + self.random.usize(..5));
            let piece = PIECES[self.random.usize(..PIECES.len())];
            let range = json!({ "start": position_at(text, start), "end": position_at(text, end) });
            changes.push(json!({ "range": range, "text": piece }));
            text.replace_range(start..end, piece);
        }
        let (uri, position) =
            (uri_of(&self.sandbox.path(name)), changes[0]["range"]["start"].clone());
        self.client.change(&uri, changes.into());
        (uri, position)
    }

    /// Waits until what was pushed is what `check` finds in the same text; never getting there fails.
    fn assert_agrees_with_check(&mut self) {
        for (name, text) in &self.texts {
            self.sandbox.write(name, text);
        }
        let fresh = self.sandbox.check(&[]);
        for name in ["parts.exp", "pumps.exp", "rules.exp", "unopened.exp"] {
            let (uri, text) = (uri_of(&self.sandbox.path(name)), self.sandbox.read(name));
            let in_file = fresh.iter().filter(|one| one["file"] == name);
            let expected: Vec<_> = in_file.map(|one| as_published(one, &text)).collect();
            let essentials = |found: &[Value]| -> Vec<Value> {
                found.iter().map(|one| json!([one["code"], one["range"], one["message"]])).collect()
            };
            assert_eq!(
                essentials(&self.client.pull_diagnostics(&uri)),
                expected,
                "{name}:\n{text}"
            );
            self.client.wait_until(|client| essentials(client.pushed_for(&uri)) == expected);
        }
    }
}

fn as_published(checked: &Value, text: &str) -> Value {
    let position = |line: &str, column: &str| {
        let [line, column] =
            [line, column].map(|field| checked[field].as_u64().unwrap() as usize - 1);
        let before = text.split('\n').nth(line).unwrap().chars().take(column);
        json!({ "line": line, "character": before.map(char::len_utf16).sum::<usize>() })
    };
    let range =
        json!({ "start": position("line", "column"), "end": position("end_line", "end_column") });
    let help = checked["help"].as_str().map_or(String::new(), |help| format!("\nhelp: {help}"));
    json!([checked["code"], range, format!("{}{help}", checked["message"].as_str().unwrap())])
}

#[test]
fn after_any_edits_the_diagnostics_are_those_of_a_fresh_check() {
    for seed in 0..12 {
        let mut editing = Editing::start(seed);
        for _ in 0..6 {
            for _ in 0..editing.random.usize(1..5) {
                editing.edit();
            }
            editing.assert_agrees_with_check();
        }
    }
}

#[test]
fn in_a_burst_every_request_is_answered_once_and_the_text_stays_in_step() {
    let mut editing = Editing::start(99);
    let mut asked = Vec::new();
    for _ in 0..400 {
        let (uri, position) = editing.edit();
        let method = REQUESTS[editing.random.usize(..REQUESTS.len())];
        asked.push(editing.client.ask(method, params(&uri, &position)));
        if editing.random.bool() {
            let id = asked[asked.len().saturating_sub(editing.random.usize(1..4))];
            editing.client.notify("$/cancelRequest", json!({ "id": id }));
        }
    }
    for id in asked {
        assert_sound(
            &editing.client.response(id),
            &[REQUEST_CANCELLED, CONTENT_MODIFIED, REQUEST_FAILED],
        );
    }
    editing.assert_agrees_with_check();
    editing.client.shut_down();
    assert!(editing.client.unread.iter().all(|message| message.get("method").is_some()));
}

#[test]
fn no_request_fails_wherever_a_file_is_cut_off() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    let uri = uri_of(&sandbox.path("rules.exp"));
    client.open_as(&uri, "express", "");
    let mut random = Rng::with_seed(3);
    for (cut, _) in RULES.char_indices() {
        client.change(&uri, json!([{ "text": RULES[..cut] }]));
        for offset in [cut, RULES.floor_char_boundary(random.usize(..=cut))] {
            ask_everything(&mut client, &uri, &position_at(RULES, offset));
        }
    }
}

#[test]
fn malformed_messages_are_answered_and_the_session_goes_on() {
    let mut client = Client::start_with(json!({}));
    client.open_as("untitled:1", "express", BROKEN);
    for (body, code) in [
        (&b"{not json"[..], -32700),
        (b"", -32700),
        (b"\xFF\xFE", -32700),
        (b"[]", -32600),
        (br#"{"jsonrpc":"1.0","id":"a","method":"x"}"#, -32600),
        (br#"{"jsonrpc":"2.0","id":"b","method":"textDocument/diagnostic","params":7}"#, -32602),
    ] {
        client.send_body(body);
        assert_eq!(client.take(|message| message.get("error").is_some())["error"]["code"], code);
    }
    client.send_bytes(b"stray words\r\n\r\nContent-Length: many\r\n\r\n{}");
    client.send_body(r#"{"jsonrpc":"2.0","id":12345,"result":null}"#);
    client.notify("textDocument/didChange", json!({ "textDocument": 1 }));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": "untitled:never" } }));
    assert_eq!(client.pull_diagnostics("untitled:1").len(), 1);
    client.shut_down();
}

#[test]
fn half_an_emoji_keeps_its_place() {
    let mut client = Client::start_with(json!({}));
    let text = BROKEN.replace("  seat", "(*HALF*) seat");
    let document =
        json!({ "uri": "untitled:1", "languageId": "express", "version": 1, "text": text });
    let open = json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": { "textDocument": document } });
    client.send_body(open.to_string().replace("HALF", r"\ud83d"));
    assert_eq!(client.pull_diagnostics("untitled:1")[0]["range"]["start"]["character"], 13);
}

#[test]
fn positions_past_the_end_mean_the_end() {
    let mut client = Client::start_with(json!({}));
    client.open_as("untitled:1", "express", "SCHEMA s\r\nEND_SCHEMA");
    let (line_end, far) = (
        json!({ "line": 0, "character": 999 }),
        json!({ "line": u32::MAX, "character": u32::MAX }),
    );
    ask_everything(&mut client, "untitled:1", &far);
    let insert = |at: &Value| json!({ "range": { "start": at, "end": at }, "text": ";" });
    client.change("untitled:1", json!([insert(&line_end), insert(&far)]));
    assert!(client.diagnostics("untitled:1").is_empty());
}

#[test]
fn any_kind_of_uri_is_served_under_the_clients_own_spelling() {
    let sandbox = plant();
    let mut client = Client::start(sandbox.root());
    for uri in [
        "untitled:Untitled-1",
        "file:///c%3A/Users/me/a%20b.exp",
        "file:///D:/models/a.exp",
        "file://host/share/a.exp",
        "git:/repo/a.exp?%7B%22ref%22%3A%22HEAD%22%7D",
    ] {
        client.open_as(
            uri,
            "express",
            &PUMPS.replace("casing : part", "casing : part; next : nowhere"),
        );
        assert_eq!(client.diagnostics(uri).len(), 1, "{uri}");
        let definition = client.request_at("textDocument/definition", uri, "ENTITY |pump");
        assert_eq!(definition[0]["uri"], uri);
        client.close(uri);
        client.expect_diagnostics(uri, 0);
    }
    ask_everything(&mut client, "file:///never/opened.exp", &position_at("", 0));
}
