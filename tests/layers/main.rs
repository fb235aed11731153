//! Holds the source to the layers of docs/architecture.md.

mod crates;
mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use imports::{Crate, Route};

/// Each top module uses only those before it.
const LAYERS: [(&str, &[&str]); 6] = [
    ("messages/src/lib.rs", &["message", "rules", "diagnostic", "glossary"]),
    ("scan/src/lib.rs", &["costs", "page", "language", "detect", "decode", "output", "read"]),
    (
        "analysis/src/lib.rs",
        &[
            "base",
            "source",
            "model",
            "facts",
            "semantics",
            "lints",
            "workspace",
            "scans",
            "inspect",
            "world",
            "defects",
            "ide",
        ],
    ),
    (
        "eval/src/lib.rs",
        &[
            "budget",
            "logical",
            "program",
            "compile",
            "population",
            "value",
            "machine",
            "validate",
            "inspect",
        ],
    ),
    (
        "export/src/lib.rs",
        &[
            "problems",
            "clauses",
            "repair",
            "diff",
            "long_form",
            "catalogue",
            "ways",
            "show",
            "diagram",
            "site",
        ],
    ),
    (
        "server/src/lib.rs",
        &[
            "allocator",
            "error",
            "logging",
            "locale",
            "threads",
            "text",
            "files",
            "config",
            "program",
            "revision",
            "project",
            "ocr",
            "fixes",
            "gate",
            "data",
            "lsp",
            "cli",
        ],
    ),
];

/// Its modules call one another as the productions of EXPRESS do.
const RECURSIVE_GRAMMAR: &str = "grammar";

fn read(root: &str) -> Crate {
    Crate::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root))
}

fn upward_uses(code: &Crate, layers: &[&str]) -> Vec<String> {
    let height =
        |route: &Route| layers.iter().position(|it| Some(*it) == route.first().map(|it| &**it));
    let is_upward =
        |(from, to): &(Route, Route)| height(from).is_some_and(|it| height(to) > Some(it));
    let uses = code.uses().into_iter().filter(is_upward);
    uses.map(|(from, to)| format!("{} uses {}", from.join("::"), to.join("::"))).collect()
}

/// The modules that reach themselves through their siblings, each taken with all that is inside it.
fn cyclic_modules(code: &Crate) -> Vec<String> {
    let mut siblings: BTreeMap<Route, BTreeSet<Route>> = BTreeMap::new();
    for (from, to) in code.uses() {
        if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
            siblings.entry(from[..=fork].to_vec()).or_default().insert(to[..=fork].to_vec());
        }
    }
    let reaches_itself = |start: &&Route| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![*start]);
        while let Some(module) = pending.pop() {
            pending
                .extend(siblings.get(module).into_iter().flatten().filter(|&it| seen.insert(it)));
        }
        seen.contains(start)
    };
    let cyclic = siblings.keys().filter(reaches_itself);
    cyclic
        .filter(|it| it.len() == 1 || it[0] != RECURSIVE_GRAMMAR)
        .map(|it| it.join("::"))
        .collect()
}

#[test]
fn no_layer_uses_a_later_one() {
    let mut faults = Vec::new();
    for (root, layers) in LAYERS {
        let code = read(root);
        for module in code.top_modules() {
            assert!(layers.contains(&module.as_str()), "give `{module}` of {root} its layer");
        }
        faults.extend(upward_uses(&code, layers));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_modules_form_a_cycle() {
    let unlayered = ["syntax/src/lib.rs", "model/src/lib.rs", "exchange/src/lib.rs"];
    let roots = LAYERS.map(|it| it.0).into_iter().chain(unlayered);
    let faults: Vec<_> = roots.flat_map(|root| cyclic_modules(&read(root))).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn an_upward_use_is_seen_through_a_re_export() {
    let code = Crate::of(&|route| {
        match route.join("::").as_str() {
            "" => "mod low; mod high; pub use high::Roof;",
            "low" => "mod cellar; pub struct Floor;",
            "low::cellar" => "fn look_up(_: crate::Roof) {}",
            _ => "use super::low::Floor; pub struct Roof;",
        }
        .into()
    });
    assert_eq!(upward_uses(&code, &["low", "high"]), ["low::cellar uses high"]);
    assert_eq!(cyclic_modules(&code), ["high", "low"]);
}
