//! The features on published schemas. `EXPRESS_LSP_CORPUS` names the folder that holds `corpus/`.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::support::{Client, Sandbox, apply_edits, shared, uri_of};

fn corpus(part: &str) -> PathBuf {
    shared(&format!("corpus/{part}")).into()
}

fn children(symbol: &Value) -> &[Value] {
    symbol["children"].as_array().map_or(&[], Vec::as_slice)
}

fn place(uri: &str, symbol: &Value) -> Value {
    json!({ "textDocument": { "uri": uri }, "position": symbol["selectionRange"]["start"] })
}

#[test]
#[ignore = "needs the corpus"]
fn every_entity_of_ifc4_hovers_with_both_names() {
    const CLASS: u32 = 5;
    let sandbox = Sandbox::with(&[]);
    sandbox.write("IFC4.exp", fs::read(corpus("long/IFC4.exp")).unwrap());
    let mut client = Client::start(sandbox.root());
    let uri = uri_of(&sandbox.path("IFC4.exp"));
    let outline = client.request_on("textDocument/documentSymbol", &uri);
    let entities: Vec<_> = children(&outline[0]).iter().filter(|it| it["kind"] == CLASS).collect();
    assert_eq!(entities.len(), sandbox.read("IFC4.exp").matches("END_ENTITY").count());
    for entity in entities {
        let hover = client.request("textDocument/hover", place(&uri, entity));
        let title = hover["contents"]["value"].as_str().unwrap().lines().next().unwrap();
        let [name, english, chinese] = title.split(" · ").collect::<Vec<_>>()[..] else {
            panic!("{title}")
        };
        assert_eq!(name.trim_matches('`'), entity["name"]);
        assert!(
            name.eq_ignore_ascii_case(&format!("`Ifc{}`", english.replace(' ', ""))),
            "{title}"
        );
        assert!(chinese.contains(|c| ('一'..='鿿').contains(&c)), "{title}");
    }
}

/// How many diagnostics each file has of each rule and level.
fn tally(sandbox: &Sandbox) -> BTreeMap<String, usize> {
    let mut tally = BTreeMap::new();
    for it in sandbox.check(&["."]) {
        *tally.entry(format!("{} {} {}", it["file"], it["severity"], it["code"])).or_default() += 1;
    }
    tally
}

/// The renames add up, so each is made on the result of all before it.
#[test]
#[ignore = "needs the corpus"]
fn renaming_declarations_and_attributes_leaves_the_diagnostics_the_same() {
    const FIELD: u32 = 8;
    let sandbox = Sandbox::with(&[]);
    let mut uris = Vec::new();
    for entry in
        ignore::Walk::new(corpus("modular")).map(Result::unwrap).filter(|it| it.path().is_file())
    {
        let name = entry.path().strip_prefix(corpus("modular")).unwrap().to_str().unwrap();
        // As UTF-8, so that the test can apply the edits.
        sandbox.write(name, &*String::from_utf8_lossy(&fs::read(entry.path()).unwrap()));
        uris.push(uri_of(&sandbox.path(name)));
    }
    uris.sort();
    let before = tally(&sandbox);
    let mut client = Client::start(sandbox.root());
    let mut random = fastrand::Rng::with_seed(10303);
    let samples = std::env::var("EXPRESS_LSP_CASES").map_or(50, |it| it.parse().unwrap());
    let (mut renamed, mut edits) = (0, 0);
    while renamed < samples {
        let uri = random.choice(&uris).unwrap();
        let outline = client.request_on("textDocument/documentSymbol", uri);
        let declarations = outline.as_array().into_iter().flatten().flat_map(children);
        let symbols: Vec<_> = match renamed % 2 {
            0 => declarations.collect(),
            _ => declarations.flat_map(children).filter(|it| it["kind"] == FIELD).collect(),
        };
        let Some(symbol) = random.choice(symbols) else { continue };
        let mut params = place(uri, symbol);
        params["newName"] =
            format!("fresh_{}", String::from_iter((0..12).map(|_| random.lowercase()))).into();
        let edit = client.request("textDocument/rename", params);
        for change in edit["documentChanges"].as_array().unwrap() {
            let path = Url::parse(change["textDocument"]["uri"].as_str().unwrap())
                .unwrap()
                .to_file_path()
                .unwrap();
            fs::write(&path, apply_edits(&fs::read_to_string(&path).unwrap(), &change["edits"]))
                .unwrap();
            client.report_changes(&[&path]);
            edits += change["edits"].as_array().unwrap().len();
        }
        let after = tally(&sandbox);
        let changed: Vec<_> = before
            .keys()
            .chain(after.keys())
            .filter(|it| before.get(*it) != after.get(*it))
            .collect();
        assert!(changed.is_empty(), "renaming {} in {uri} changed {changed:?}", symbol["name"]);
        renamed += 1;
    }
    assert!(edits > 2 * samples, "only {edits} edits");
}
