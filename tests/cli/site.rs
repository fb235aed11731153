//! `doc`

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use html5gum::{Token, Tokenizer};

use crate::support::Sandbox;

const WATERWORKS: &str = include_str!("../../editors/vscode/test/site/waterworks.exp");
const DOC: [&str; 4] = ["doc", ".", "-o", "site"];

#[track_caller]
fn documented(schema: &str, code: i32) -> Sandbox {
    let sandbox = Sandbox::with(&[("a.exp", schema)]);
    let run = sandbox.run(&DOC);
    assert_eq!(run.code, code, "{run:#?}");
    assert_no_dead_link(&sandbox.path("site"));
    sandbox
}

/// By their paths from the folder.
fn files(folder: &Path) -> BTreeMap<PathBuf, String> {
    let read = |it: PathBuf| (it.strip_prefix(folder).unwrap().into(), express_corpus::read(&it));
    express_corpus::files_in(folder).into_iter().map(read).collect()
}

/// The text of a page without its tags, and without its diagram's and its source's repetitions.
fn words(sandbox: &Sandbox, page: &str) -> String {
    let html = sandbox.read(&format!("site/{page}"));
    let html = html.split("<section id=\"diagram\"").next().unwrap();
    let text = |token| match token {
        Token::String(text) => String::from_utf8(text.to_vec()).unwrap(),
        _ => " ".into(),
    };
    let all: String = Tokenizer::new(html).flatten().map(text).collect();
    all.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The values of `id`, and those of `href` and `src`.
fn ids_and_links(html: &str) -> (HashSet<String>, HashSet<String>) {
    let (mut ids, mut links) = (HashSet::new(), HashSet::new());
    for token in Tokenizer::new(html).flatten() {
        let Token::StartTag(tag) = token else { continue };
        for (name, value) in &tag.attributes {
            let value = String::from_utf8(value.to_vec()).unwrap();
            match name.as_slice() {
                b"id" => ids.insert(value),
                b"href" | b"src" => links.insert(value),
                _ => false,
            };
        }
    }
    (ids, links)
}

/// Checks the pages and the search index, and that some link leads to each page.
#[track_caller]
fn assert_no_dead_link(folder: &Path) {
    let read = |(path, text): (PathBuf, String)| {
        let path = path.to_str().unwrap().replace('\\', "/");
        let entry = |line: &str| serde_json::from_str(line.trim_end_matches(',')).unwrap();
        let entries = text.lines().filter(|it| it.starts_with("{\"")).map(entry);
        let href = |it: serde_json::Value| it["href"].as_str().unwrap().to_owned();
        let found = match path.as_str() {
            "search-index.js" => (HashSet::new(), entries.map(href).collect()),
            page if page.ends_with(".html") => ids_and_links(&text),
            _ => Default::default(),
        };
        (path, found)
    };
    let site: HashMap<_, _> = files(folder).into_iter().map(read).collect();
    let mut unreached: HashSet<_> = site.keys().filter(|it| it.ends_with(".html")).collect();
    assert!(!site["search-index.js"].1.is_empty());
    for (from, (_, links)) in &site {
        for link in links.iter().filter(|it| !it.starts_with("http")) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let to = match (from.split_once('/'), file.strip_prefix("../")) {
                _ if file.is_empty() => from.clone(),
                (Some(_), Some(from_root)) => from_root.into(),
                (Some((folder, _)), None) => format!("{folder}/{file}"),
                (None, _) => file.into(),
            };
            let is_alive =
                site.get(&to).is_some_and(|it| fragment.is_empty() || it.0.contains(fragment));
            assert!(is_alive, "{from} links to {link}");
            if from.ends_with(".html") && *from != to {
                unreached.remove(&to);
            }
        }
    }
    assert!(unreached.is_empty(), "nothing links to {unreached:?}");
}

#[test]
fn a_page_tells_all_about_its_declaration() {
    let sandbox = documented(WATERWORKS, 0);
    let expected = [
        ("pump", "pump 水泵 · waterworks"),
        (
            "pump",
            "From equipment 设备 1 tag STRING(12) The number on its plate. Declared here 2 rate",
        ),
        ("pump", "4 driven_by drive optional"),
        ("pump", "power REAL hydraulic_power ( rate , head )"),
        ("pump", "outlets SET [0:2] OF pipe FOR source"),
        ("pump", "low_enough The head is one that the pipes can bear. head <= highest_head"),
        ("pump", "From equipment 设备 one_tag"),
        ("pump", "junction pipe .source"),
        ("pump", "and Usual sizes lists"),
        ("pump", "Note Text such as <script>"),
        ("equipment", "one_kind Subtype constraint Combined units are entered part by part."),
        ("drive", "diesel For places that have no mains."),
        ("hydraulic_power", "head REAL In metres."),
        ("hydraulic_power", "Used by pump .power"),
        ("has_pump", "Applies to pump"),
    ];
    for (name, part) in expected {
        let page = words(&sandbox, &format!("waterworks/{name}.html"));
        assert!(page.contains(part), "`{part}` is not in: {page}");
    }
    let html = sandbox.read("site/waterworks/pump.html");
    assert!(html.contains("<a href=\"equipment.html\"><g data-target") && html.contains("<mfrac>"));
}

#[test]
fn the_language_is_that_of_the_flag_and_not_of_the_machine() {
    let sandbox = Sandbox::with(&[("a.exp", WATERWORKS)]);
    assert!(sandbox.command(&DOC).env("LC_ALL", "zh_CN.UTF-8").output().unwrap().status.success());
    assert!(words(&sandbox, "index.html").contains("Subtype tree"));
    assert_eq!(sandbox.run(&[&DOC[..], &["--language", "zh"]].concat()).code, 0);
    assert!(words(&sandbox, "index.html").contains("子类树"));
}

#[test]
fn file_names_differ_on_every_file_system() {
    let long = "x".repeat(300);
    let sandbox = Sandbox::with(&[
        ("one/a.exp", "SCHEMA aux; ENTITY Con; END_ENTITY; ENTITY index; END_ENTITY; END_SCHEMA;"),
        ("two/a.exp", "SCHEMA Aux; ENTITY con; END_ENTITY; TYPE CON = REAL; END_TYPE; END_SCHEMA;"),
        (
            "b.exp",
            &format!(
                "SCHEMA b; ENTITY {long}1; END_ENTITY; ENTITY {long}2; END_ENTITY; END_SCHEMA;"
            ),
        ),
    ]);
    assert!(sandbox.run(&DOC).code < 2);
    assert_no_dead_link(&sandbox.path("site"));
    let (site, cut) = (files(&sandbox.path("site")), &long[..72]);
    let names = ["aux-2/con-2", "aux-2/index", "aux-2/index-2", "aux-3/con-2", "aux-3/con-3"];
    for name in names.into_iter().chain([&*format!("b/{cut}"), &*format!("b/{cut}-2")]) {
        assert!(site.contains_key(Path::new(&format!("{name}.html"))), "{:?}", site.keys());
    }
}

#[test]
fn what_cannot_be_resolved_is_said_by_the_command_and_on_the_page() {
    let schema = "SCHEMA s; USE FROM absent (part);
ENTITY bolt SUBTYPE OF (part); SELF\\part.mass : REAL; END_ENTITY;
ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;
TYPE t = u; END_TYPE; TYPE u = t; END_TYPE;
ENTITY cut; size : ; END_ENTITY;
END_SCHEMA;
(*\"s.bolt\" See <<express:s.nut>>. *)";
    let sandbox = documented(schema, 1);
    let said = sandbox.run(&DOC).stderr;
    for part in ["`absent`", "syntax error", "the link `nut` leads to nothing"] {
        assert!(said.contains(part), "{said}");
    }
    for page in ["index.html", "s/bolt.html", "s/cut.html"] {
        assert!(words(&sandbox, page).contains("This page may be incomplete"), "{page}");
    }
}

#[test]
fn deep_trees_and_formulas_are_written() {
    let chain = (1..100).map(|it| format!("ENTITY e{it} SUBTYPE OF (e{}); END_ENTITY;", it - 1));
    let (chain, formula) = (chain.collect::<String>(), "\\hat".repeat(400));
    let remark = format!("(*\"s.e0\"\n[latexmath]\n{formula} a\n\nstem:[{}]\n*)", "(".repeat(900));
    let sandbox =
        documented(&format!("SCHEMA s; ENTITY e0; END_ENTITY; {chain} END_SCHEMA; {remark}"), 0);
    assert!(words(&sandbox, "subtypes.html").contains("e99"));
}

#[test]
fn a_second_run_removes_the_pages_that_are_gone() {
    let sandbox = documented(WATERWORKS, 0);
    // Neither Git's line ends, a file manager nor a killed run makes the folder someone else's.
    sandbox.write("site/site.css", sandbox.read("site/site.css").replace('\n', "\r\n"));
    sandbox.write("site/.DS_Store", "view");
    sandbox.write("site/.express-lsp-drafts/7", "<!DOCTYPE");
    sandbox.write("a.exp", "SCHEMA other; ENTITY valve; END_ENTITY; END_SCHEMA;");
    assert_eq!(sandbox.run(&DOC).code, 0);
    let expected = [
        ".DS_Store",
        "index.html",
        "other/valve.html",
        "search-index.js",
        "site.css",
        "site.js",
        "subtypes.html",
    ];
    assert_eq!(
        Vec::from_iter(files(&sandbox.path("site")).into_keys()),
        expected.map(PathBuf::from)
    );
    assert!(!sandbox.path("site/waterworks").exists());
}

#[test]
fn a_folder_with_anything_of_the_users_is_left_as_it_is() {
    let sandbox = documented(WATERWORKS, 0);
    let page = sandbox.read("site/waterworks/pump.html");
    let theirs = [
        ("notes.txt", "mine".to_owned()),
        ("waterworks/copy.html", page.clone()),
        ("waterworks/pump.html", page.replace("lifts", "raises")),
    ];
    sandbox.write("a.exp", "SCHEMA other; END_SCHEMA;");
    for (name, text) in theirs {
        sandbox.write(&format!("site/{name}"), text);
        let before = files(&sandbox.path("site"));
        sandbox.run(&DOC).assert_refused(name.rsplit('/').next().unwrap());
        assert_eq!(files(&sandbox.path("site")), before);
        fs::remove_file(sandbox.path(&format!("site/{name}"))).unwrap();
    }
    sandbox.run(&["doc", "a.exp", "-o", "."]).assert_refused("holds `a.exp`");
    sandbox.run(&["doc", "a.exp", "-o", "a.exp"]).assert_refused("is not a folder");
}

#[cfg(unix)]
#[test]
fn a_run_that_cannot_finish_leaves_the_earlier_site_whole() {
    let sandbox = documented(WATERWORKS, 0);
    let before = files(&sandbox.path("site"));
    sandbox.write("a.exp", WATERWORKS.replace("waterworks", "renamed"));
    sandbox.run_after("trap '' XFSZ; ulimit -f 8", &DOC).assert_refused("cannot write");
    assert_eq!(files(&sandbox.path("site")), before);
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link_in_the_folder() {
    let sandbox = Sandbox::with(&[("a.exp", WATERWORKS), ("mine/pump.html", "mine")]);
    fs::create_dir(sandbox.path("site")).unwrap();
    std::os::unix::fs::symlink("../mine", sandbox.path("site/waterworks")).unwrap();
    sandbox.run(&DOC).assert_refused("holds `waterworks`");
    assert_eq!(sandbox.read("mine/pump.html"), "mine");
}

#[track_caller]
fn check_published(relative: &str, least_pages: usize) {
    let (sandbox, path) = (Sandbox::with(&[]), express_corpus::path(relative));
    let run = sandbox.run(&["doc", path.to_str().unwrap(), "-o", "site"]);
    assert!(run.code < 2, "{run:#?}");
    assert!(express_corpus::files_in(&sandbox.path("site")).len() > least_pages);
    assert_no_dead_link(&sandbox.path("site"));
}

#[test]
#[ignore = "needs the corpus"]
fn the_site_of_ifc_has_no_dead_link() {
    check_published("editions/IFC4X3_ADD2.exp", 1300);
}

#[test]
#[ignore = "needs the corpus"]
fn the_site_of_ap242_has_no_dead_link() {
    check_published("corpus/long/AP242.exp", 2000);
}

#[test]
#[ignore = "needs the corpus"]
fn the_site_of_annotated_schemas_has_no_dead_link() {
    check_published("annotated", 70);
}
