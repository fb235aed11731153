//! Where schemas are found, and the user's own folder. Downloads go to a loopback server only.

use crate::support::{Sandbox, serve};
use crate::{CANAL, assert_run, canal, each, exchange, json};

#[test]
fn a_missing_schema_is_said_once_and_the_syntax_is_still_checked() {
    let data = exchange("AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }", "#1=A(,);");
    let sandbox = Sandbox::with(&[("a.stp", &data), ("b.stp", &data)]);
    let run = sandbox.run(&["validate"]);
    assert_run(&run, 2, &["express-lsp schemas add AP214", "only the syntax of 2 files"]);
    assert_eq!(run.stderr.lines().count(), 1);
    assert_eq!(each(&json(&sandbox, &[]), "code"), ["data-syntax", "data-syntax"]);
}

#[test]
fn the_workspace_comes_before_the_libraries_and_those_before_the_users_folder() {
    let data = exchange("CANAL", "");
    let sandbox =
        Sandbox::with(&[("data/a.stp", &data), (".kept/x.exp", CANAL), (".library/y.exp", CANAL)]);
    let used = |args: &[&str]| {
        json(&sandbox, args)["files"][0]["schema_file"].as_str().unwrap().to_owned()
    };
    assert_run(&sandbox.run(&["schemas", "add", ".kept/x.exp"]), 0, &["canal"]);
    assert_run(&sandbox.run(&["schemas", "list"]), 0, &["canal.exp", "AP242"]);
    assert!(used(&[]).ends_with("express-lsp/schemas/canal.exp"));
    assert_eq!(used(&["--library", ".library"]), ".library/y.exp");
    sandbox.write("schemas/z.exp", CANAL);
    assert_eq!(used(&["--library", ".library"]), "schemas/z.exp");
    assert_eq!(used(&["--schema", ".kept/x.exp"]), ".kept/x.exp");
    sandbox.write("schemas/old/z.exp", CANAL);
    assert_run(
        &sandbox.run(&["validate"]),
        0,
        &["schemas/z.exp is used, and not schemas/old/z.exp"],
    );
    sandbox.run(&["schemas", "add", "data/a.stp"]).assert_refused("not EXPRESS");
}

#[test]
fn the_flag_and_an_alias_are_told() {
    let sandbox = canal("");
    sandbox.write("a.stp", exchange("IFC4X3", "#1=LOCK('a',-1.);"));
    assert_run(&sandbox.run(&["validate", "--schema", "Canal"]), 1, &["as `--schema` asks"]);
    sandbox.write("canal.exp", CANAL.replace("canal", "IFC4X3_ADD2"));
    assert_run(
        &sandbox.run(&["validate"]),
        1,
        &["no schema is named `IFC4X3`, so `IFC4X3_ADD2` is used"],
    );
    sandbox.run(&["validate", "--schema", "absent.exp"]).assert_refused("absent.exp");
}

#[test]
fn a_rule_in_misread_text_is_shown_where_it_is_printed() {
    let sandbox = canal("#1=LOCK('a',-1.);");
    sandbox.write(
        "page.txt",
        format!("Table 4 lists the locks.\n\n{}", CANAL.replace("ENTITY lock", "ENTTTY lock")),
    );
    let rule = &json(&sandbox, &["--schema", "page.txt"])["diagnostics"][0]["related"][0];
    assert_eq!(serde_json::json!([rule["file"], rule["line"]]), serde_json::json!(["page.txt", 8]));
}

#[test]
fn a_download_that_fails_or_differs_keeps_nothing() {
    let sandbox = Sandbox::with(&[]);
    for (status, cause) in [("200 OK", "SHA-256"), ("404 Not Found", "404")] {
        let server = serve(&sandbox, status, CANAL.into());
        sandbox.run(&["schemas", "add", "ap203"]).assert_refused(cause);
        let request = server.join().unwrap();
        assert!(request.starts_with("GET /raw/stepcode/stepcode/c0d3fac5f73b"), "{request}");
    }
    sandbox.run(&["schemas", "add", "nowhere"]).assert_refused("AP242");
    assert_run(&sandbox.run(&["schemas", "list"]), 0, &["no schemas"]);
}
