//! What is doubtful, lacking or contradictory is said: in the schema, the sheet and the summary.

use crate::support::Sandbox;
use crate::{REPAIRED, garden};

#[test]
fn a_mark_outlives_another_repair_and_is_not_doubled() {
    let sandbox = Sandbox::with(&[("out.exp", REPAIRED)]);
    let run = sandbox.run(&["repair", "out.exp"]);
    assert_eq!(run.stdout, REPAIRED);
    assert!(run.stderr.contains("2 marked as doubtful"), "{}", run.stderr);
}

#[test]
fn the_sheet_sets_print_beside_reading_in_either_language() {
    let sandbox = garden();
    sandbox.write("more.txt", "Gates:\nENTITY gate; WHERE w : 'a<1>&b' <> ''; END_ENTITY;");
    let sheet = |language| {
        let pages = ["repair", "page.txt", "more.txt", "--reference", "garden.exp"];
        sandbox.run(&[&pages[..], &["--report", "html", "--language", language]].concat()).stdout
    };
    let (english, chinese) = (sheet("en"), sheet("zh"));
    for part in [
        "<summary>To check (3)</summary>",
        "garden_pond <span>池塘</span> <small>page.txt, line 4</small>",
        "<pre><mark>ENTTTY</mark>",
        "<pre><mark>ENTITY</mark>",
        "<li>some of its print cannot be read</li>",
        "<code>OPTIONAL REAL</code> in the reference",
        "a&lt;1&gt;&amp;b",
    ] {
        assert!(english.contains(part), "no {part} in {english}");
    }
    assert!(!english.contains("a<1>"), "{english}");
    assert!(chinese.contains("<html lang=\"zh") && chinese.contains("待核对 (3)"), "{chinese}");
}

#[test]
fn a_document_without_express_is_named() {
    let page = "Gates:\nENTITY gate; END_ENTITY;";
    let sandbox = Sandbox::with(&[("prose.md", "An entity has a type."), ("page.txt", page)]);
    for (arguments, code) in [
        (&["check", "prose.md"][..], 2),
        (&["check", "prose.md", "--allow-empty"], 0),
        (&["check", "prose.md", "page.txt"], 0),
        (&["repair", "prose.md", "page.txt"], 0),
    ] {
        let run = sandbox.run(arguments);
        assert_eq!(run.code, code, "{run:#?}");
        assert!(run.stderr.contains("found no EXPRESS in prose.md"), "{run:#?}");
        assert!(!run.stdout.contains("no problems") && !run.stderr.contains("in page.txt"));
    }
}

#[test]
fn pages_that_print_a_declaration_in_two_ways_may_be_of_different_editions() {
    let sandbox = Sandbox::with(&[
        ("old.txt", "Gates:\nENTITY gate; width : REAL; END_ENTITY;"),
        ("same.txt", "Gates again:\nENTITY Gate; Width : REAL; END_ENTITY;"),
        ("new.txt", "Gates:\nENTITY gate; width : OPTIONAL REAL; END_ENTITY;"),
    ]);
    let note = "`gate` at old.txt, line 2 differs from `gate` at ";
    for command in ["check", "repair"] {
        let run = sandbox.run(&[command, "old.txt", "same.txt"]);
        assert!(!run.stderr.contains("editions") && !run.stdout.contains("doubtful"), "{run:#?}");
        let run = sandbox.run(&[command, "old.txt", "new.txt"]);
        assert!(run.stderr.contains("the pages may be of different editions"), "{run:#?}");
        assert!((run.stdout + &run.stderr).contains("1 declaration printed in two ways"));
    }
    let run = sandbox.run(&["repair", "old.txt", "new.txt"]);
    assert!(run.stderr.contains(note), "{run:#?}");
    assert!(run.stdout.contains("(* doubtful: another printing says something else *)"));
}

#[test]
fn a_page_that_mostly_departs_may_be_of_another_edition_than_the_reference() {
    let entities = |names: &str, base: &str| -> String {
        names.chars().map(|it| format!("ENTITY part_{it}; size : {base}; END_ENTITY;\n")).collect()
    };
    let sandbox = Sandbox::with(&[
        ("reference.exp", &format!("SCHEMA s;\n{}END_SCHEMA;", entities("abcdeghjkm", "REAL"))),
        ("one.txt", &entities("abcde", "REAL")),
        ("two.txt", &entities("ghjkm", "STRING")),
    ]);
    let run = sandbox.run(&["repair", "one.txt", "two.txt", "--reference", "reference.exp"]);
    assert!(run.stderr.contains("5 of the 5 declarations in two.txt depart"), "{run:#?}");
    assert_eq!(run.stderr.matches("another edition").count(), 1);
}

/// The repaired schema, in which `check` must find no syntax error and nothing twice.
fn repaired(name: &str, text: &str) -> String {
    let sandbox = Sandbox::with(&[(name, text)]);
    assert_eq!(sandbox.run(&["repair", name, "-o", "out.exp"]).code, 0);
    let schema = sandbox.read("out.exp");
    let mut found = sandbox.check(&["out.exp"]);
    found.retain(|it| it["code"] == "syntax-error" || it["code"] == "duplicate-name");
    assert!(found.is_empty(), "{found:#?} in {schema}");
    schema
}

#[test]
fn a_schema_that_is_printed_again_in_an_annex_comes_out_once() {
    let base = "SCHEMA base;\nENTITY thing; END_ENTITY;\nENTITY other; END_ENTITY;\n";
    let schema = repaired(
        "standard.txt",
        &format!(
            "For example:\nENTITY cutter; size : REAL; END_ENTITY;\n{base}\
             SCHEMA cutting;\nREFERENCE FROM base (thing); -- the root\n\
             ENTITY holder; grip : REAL; ~~ ^^ @@ bore : REAL; END_ENTITY;\n\
             CONSTANT one : REAL := 1.0; END_CONSTANT;\nAnnex A\n{base}END_SCHEMA;\n\
             SCHEMA cutting;\nREFERENCE FROM base (thing, other);\n\
             CONSTANT zero : REAL := 0.0; one : REAL := 1.0; END_CONSTANT;\n\
             ENTITY cutter; size : REAL; END_ENTITY;\nENTITY holder; grip : REAL; END_ENTITY;\n\
             END_SCHEMA;\nAnnex B\nENTITY sample; END_ENTITY;\n"
        ),
    );
    let score = crate::score::score(
        "ENTITY thing; END_ENTITY; ENTITY other; END_ENTITY; ENTITY sample; END_ENTITY;
        ENTITY cutter; size : REAL; END_ENTITY; ENTITY holder; grip : REAL; END_ENTITY;",
        &schema,
    );
    assert_eq!(score.misses, [""; 0], "{schema}");
    let cutting = &schema[schema.find("SCHEMA cutting;").unwrap()..];
    for once in ["REFERENCE FROM", "(thing, other)", "-- the root", "ENTITY cutter", "~~ ^^ @@"] {
        assert_eq!(cutting.matches(once).count(), 1, "{once} in {schema}");
    }
    assert_eq!(schema.matches("(* doubtful: another printing").count(), 1, "{schema}");
    assert!(cutting.contains("\n  zero : REAL := 0.0;"), "{schema}");
}

#[test]
fn what_does_not_parse_is_kept_as_a_remark() {
    let text = "SCHEMA s;\nENTITY a; END_ENTITY;\nENTITY b; x : ; WHERE ); END_ENTITY;\n(* open";
    let schema = repaired("broken.exp", text);
    assert!(
        schema.contains("(* left out:\nENTITY b; x : ;") && schema.contains("open"),
        "{schema}"
    );
}
