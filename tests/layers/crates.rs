//! Which crate may depend on which.

use std::path::Path;

use toml::Table;

/// Each crate's folder, with the crates of this project that it may use. `.` is the server.
const ALLOWED: &[(&str, &[&str])] = &[
    ("syntax", &[]),
    ("messages", &["syntax"]),
    ("model", &["syntax"]),
    ("scan", &["syntax"]),
    ("exchange", &["messages"]),
    ("eval", &["syntax", "messages", "model", "exchange"]),
    ("analysis", &["syntax", "messages", "model", "scan"]),
    ("export", &["syntax", "messages", "model", "exchange", "eval", "analysis"]),
    (".", &["syntax", "messages", "model", "exchange", "eval", "analysis", "export"]),
    ("tests/corpus", &[]),
];

/// Libraries that belong to one crate alone.
const CONFINED: &[(&str, &str)] = &[
    ("rowan", "syntax"),
    ("fluent-bundle", "messages"),
    ("salsa", "analysis"),
    ("tokio", "."),
    ("tower-lsp", "."),
];

fn manifest(folder: &str) -> Table {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join("Cargo.toml");
    std::fs::read_to_string(path).unwrap().parse().unwrap()
}

fn forbidden_dependencies<'a>(folder: &str, manifest: &'a Table) -> Vec<&'a str> {
    let row = ALLOWED.iter().find(|it| it.0 == folder);
    let (_, allowed) = row.unwrap_or_else(|| panic!("say which crates `{folder}` may use"));
    let dependencies = manifest.get("dependencies").and_then(|it| it.as_table());
    let names = dependencies.into_iter().flat_map(Table::keys).map(String::as_str);
    let is_forbidden = |name: &&str| match name.strip_prefix("express-") {
        Some(ours) => !allowed.contains(&ours),
        None => CONFINED.iter().any(|&(library, home)| library == *name && home != folder),
    };
    names.filter(is_forbidden).collect()
}

#[test]
fn each_crate_uses_only_what_it_may() {
    let root = manifest(".");
    let members = root["workspace"]["members"].as_array().unwrap();
    for folder in members.iter().map(|it| it.as_str().unwrap()).chain(["."]) {
        assert_eq!(forbidden_dependencies(folder, &manifest(folder)), [""; 0], "in {folder}");
    }
}

#[test]
fn the_model_may_have_no_salsa_no_reader_and_no_wording() {
    let manifest = "[dependencies]
        express-messages = '0'\nexpress-scan = '0'\nexpress-syntax = '0'\nsalsa = '0'\nsmallvec = '0'";
    assert_eq!(
        forbidden_dependencies("model", &manifest.parse().unwrap()),
        ["express-messages", "express-scan", "salsa"]
    );
}
