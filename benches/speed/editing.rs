//! Round trips through the language server, with AP242 or a scanned page open.

use std::path::Path;
use std::time::{Duration, Instant};

use express_syntax::SyntaxKind::{self, *};
use express_syntax::{Parse, TextRange};
use serde_json::{Value, json};

use crate::support::{Client, Sandbox, position_at, uri_of};
use crate::{EVERY_RULE, batch, data, read, report};

/// The time between the keys of a very fast typist.
const PAUSE: Duration = Duration::from_millis(80);

struct Editor {
    client: Client,
    uri: String,
    /// As opened. Each piece of work undoes its edits.
    text: String,
    parse: Parse,
    pause: Duration,
    random: fastrand::Rng,
    sandbox: Sandbox,
}

impl Editor {
    fn open(corpus: &Path, others: &[(&str, &str)], pause: Duration) -> Self {
        Self::on("AP242.exp", "express", read(&corpus.join("long/AP242.exp")), others, pause)
    }

    fn on(
        name: &str,
        language: &str,
        text: String,
        others: &[(&str, &str)],
        pause: Duration,
    ) -> Self {
        let sandbox = Sandbox::with(others);
        sandbox.write(name, &text);
        let mut client = Client::start(sandbox.root());
        let uri = uri_of(&sandbox.path(name));
        client.open_as(&uri, language, &text);
        client.diagnostics(&uri);
        let (parse, random) = (Parse::new(&text), fastrand::Rng::with_seed(242));
        Self { client, uri, text, parse, pause, random, sandbox }
    }

    /// The next seeded sample of the nodes of this kind.
    fn sample(&mut self, kind: SyntaxKind, count: usize) -> Vec<TextRange> {
        let nodes = self.parse.items().iter().flat_map(|item| {
            let inner = item.node().descendants().filter_map(|it| it.into_node());
            [item.node()].into_iter().chain(inner)
        });
        let ranges = nodes.filter(|node| node.kind() == kind).map(|node| node.range());
        self.random.choose_multiple(ranges, count)
    }

    /// The time from sending an edit to having its diagnostics.
    fn edit(&mut self, start: &Value, columns: std::ops::Range<usize>, text: &str) -> Duration {
        let [start, end] = [columns.start, columns.end].map(|columns| {
            let character = start["character"].as_u64().unwrap() + columns as u64;
            json!({ "line": start["line"], "character": character })
        });
        let change = json!([{ "range": { "start": start, "end": end }, "text": text }]);
        self.client.pushed.remove(&self.uri);
        std::thread::sleep(self.pause);
        let sent = Instant::now();
        self.client.change(&self.uri, change);
        self.client.wait_until(|client| client.pushed.contains_key(&self.uri));
        sent.elapsed()
    }

    /// Types the pieces before each of `count` nodes of this kind, and takes them out again.
    fn type_before(&mut self, kind: SyntaxKind, count: usize, pieces: &[&str]) -> Vec<Duration> {
        let nodes = self.sample(kind, count);
        self.type_at(nodes.iter().map(|it| it.start().into()).collect(), pieces)
    }

    fn type_at(&mut self, offsets: Vec<usize>, pieces: &[&str]) -> Vec<Duration> {
        let mut times = Vec::new();
        for offset in offsets {
            let start = position_at(&self.text, offset);
            let mut typed = 0;
            for piece in pieces {
                times.push(self.edit(&start, typed..typed, piece));
                typed += piece.len();
            }
            self.edit(&start, 0..typed, "");
        }
        times
    }

    /// Asks at a different place each time, so that no answer is ready.
    fn ask_in(&mut self, kind: SyntaxKind, method: &str) -> Vec<Duration> {
        let nodes = self.sample(kind, 200);
        self.ask_at(nodes.iter().map(|it| usize::from(it.start()) + 1).collect(), method)
    }

    fn ask_at(&mut self, offsets: Vec<usize>, method: &str) -> Vec<Duration> {
        let ask = |offset| {
            let position = position_at(&self.text, offset);
            let params = json!({ "textDocument": { "uri": self.uri }, "position": position });
            let sent = Instant::now();
            self.client.request(method, params);
            sent.elapsed()
        };
        offsets.into_iter().map(ask).collect()
    }
}

fn keys(text: &str) -> Vec<&str> {
    text.split_inclusive(|_| true).collect()
}

const RULE: &str = "w0 : SIZEOF(TYPEOF(SELF)) > 0; ";
const STATEMENT: &str = "IF EXISTS(1) THEN ; END_IF; ";
const ATTRIBUTE: &str = "batch_mark : OPTIONAL label; ";
const DECLARATION: &str = "ENTITY batch_mark; code : label; END_ENTITY; ";

pub fn latencies(corpus: &Path) {
    let mut editor = Editor::open(corpus, &[], PAUSE);
    edits(&mut editor);
    requests(&mut editor);
    println!("with the rules that are off until asked for:");
    edits(&mut Editor::open(corpus, &[("express.toml", EVERY_RULE)], PAUSE));
}

fn edits(editor: &mut Editor) {
    let cold = batch::cold_check(&editor.sandbox.path("AP242.exp"), 41);
    for (work, kind, count, pieces) in [
        ("a key in a rule", DomainRule, 5, keys(RULE)),
        ("a key in a function", IfStmt, 5, keys(STATEMENT)),
        ("an attribute added", ExplicitAttr, 30, vec![ATTRIBUTE]),
        ("a declaration added", EntityDecl, 30, vec![DECLARATION]),
        ("a key in a new declaration", EntityDecl, 3, keys(DECLARATION)),
    ] {
        set_against(cold, report(work, editor.type_before(kind, count, &pieces), ""));
    }
}

fn requests(editor: &mut Editor) {
    report("hover", editor.ask_in(NameRef, "textDocument/hover"), "");
    report("definition", editor.ask_in(NameRef, "textDocument/definition"), "");
    report("completion of a name", editor.ask_in(NameRef, "textDocument/completion"), "");
    report("completion after a dot", editor.ask_in(AttrQualifier, "textDocument/completion"), "");
}

fn set_against(cold: Duration, time: Duration) {
    println!("    1/{:.1} of a cold check", cold.div_duration_f64(time));
}

/// Types a word before seeded semicolons of each page of GB/T 51447, with IFC4 as the reference.
pub fn pages(corpus: &Path) {
    let reference = read(&corpus.join("long/IFC4.exp"));
    let others = [("IFC4.exp", &*reference), ("express.toml", "reference = 'IFC4.exp'")];
    for kind in ["clean-table", "noisy-table", "page-dump"] {
        let name = format!("gbt51447-{kind}.txt");
        let text = read(&corpus.join("../documents").join(&name));
        let mut editor = Editor::on(&name, "express-document", text, &others, PAUSE);
        let cold = batch::cold_check(&editor.sandbox.path(&name), 3);
        let ends = editor.text.match_indices([';', '；']).map(|it| it.0);
        let offsets = editor.random.choose_multiple(ends, 8);
        set_against(cold, report("a key in the page", editor.type_at(offsets, &keys("Wall")), ""));
    }
}

/// Types in seeded strings of a real model that is repeated to 10 MB, and asks at seeded references.
pub fn exchange_file(root: &Path) {
    let text = read(&data::repeated(&root.join(data::HOUSE), 10, &Sandbox::with(&[])));
    let schema = [("IFC4.exp", &*read(&root.join(data::IFC4)))];
    let mut editor = Editor::on("house.ifc", "express-data", text, &schema, PAUSE);
    let mut after = |sign: &str, count| {
        let places = editor.text.match_indices(sign).map(|it| it.0 + sign.len());
        editor.random.choose_multiple(places, count)
    };
    let (hovered, followed, strings) = (after(",#", 200), after(",#", 200), after("IFCLABEL('", 8));
    report("hover in 10 MB of data", editor.ask_at(hovered, "textDocument/hover"), "");
    report("definition in 10 MB of data", editor.ask_at(followed, "textDocument/definition"), "");
    report("findings after a key in 10 MB of data", editor.type_at(strings, &keys("Wall")), "");
}

pub fn hints_on_a_huge_entity() {
    let attributes: String = (0..20_000).map(|n| format!("a{n} : REAL; -- 宽度\n")).collect();
    let text = format!("SCHEMA s;\nENTITY wide;\n{attributes}END_ENTITY;\nEND_SCHEMA;");
    let range = json!({ "start": position_at(&text, 0), "end": position_at(&text, text.len()) });
    let mut editor = Editor::on("wide.exp", "express", text, &[], PAUSE);
    let settings = json!({ "settings": { "express": { "inlayHints": true } } });
    editor.client.notify("workspace/didChangeConfiguration", settings);
    let params = json!({ "textDocument": { "uri": editor.uri }, "range": range });
    let sent = Instant::now();
    editor.client.request("textDocument/inlayHint", params);
    report("inlay hints on 20,000 remarked attributes", vec![sent.elapsed()], "");
}

/// Reads the resident size from /proc, so this part needs Linux.
pub fn memory(corpus: &Path) {
    let mut editor = Editor::open(corpus, &[], Duration::ZERO);
    let status = format!("/proc/{}/status", editor.client.process_id());
    let mut edits = 0;
    for round in 0.. {
        let resident = read(Path::new(&status)).lines().find_map(|line| {
            line.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
        });
        println!("after {edits:>5} edits: {:.0} MB", resident.unwrap() * 1024.0 / 1e6);
        if edits >= 10_000 {
            break;
        }
        // New names in each round, so that nothing levels off by being seen before.
        let renamed = |text: &str| text.replace("mark", &format!("mark{round}"));
        edits += editor.type_before(DomainRule, 26, &keys(RULE)).len();
        edits += editor.type_before(IfStmt, 26, &keys(STATEMENT)).len();
        edits += editor.type_before(ExplicitAttr, 7, &keys(&renamed(ATTRIBUTE))).len();
        edits += editor.type_before(EntityDecl, 6, &keys(&renamed(DECLARATION))).len();
    }
}
