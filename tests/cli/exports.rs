//! `diff` and `flatten`.

use serde_json::{Value, json};

use crate::support::Sandbox;

const OLD: &str = "SCHEMA v1;
ENTITY pump; rate : REAL; END_ENTITY;
ENTITY jet SUBTYPE OF (pump); END_ENTITY;
END_SCHEMA;";
const NEW: &str = "SCHEMA v2;
ENTITY pump; tag : STRING; rate : REAL; END_ENTITY;
ENTITY jet SUBTYPE OF (pump); END_ENTITY;
ENTITY hose; END_ENTITY;
END_SCHEMA;";
const SHIFT: &str = "attribute `tag` to `pump`, as `STRING`, at position 1; \
    attribute positions shift in `pump` and its subtype";
const SHORT: &str = "SCHEMA plant; USE FROM v1 (jet); END_SCHEMA;";

fn editions() -> Sandbox {
    Sandbox::with(&[("old/a.exp", OLD), ("new/a.exp", NEW), ("short.exp", SHORT)])
}

#[test]
fn diff_puts_breaking_changes_first_and_ends_with_counts() {
    let run = editions().run(&["diff", "old", "new"]);
    let expected = format!(
        "Breaking changes\n  new/a.exp:2:14: added {SHIFT}\n\n\
         Other changes\n  new/a.exp:4:8: added entity `hose`\n\n\
         2 changes, 1 breaking: 2 added, 0 removed, 0 renamed, 0 moved, 0 changed.\n"
    );
    assert_eq!((run.code, run.stdout), (0, expected));
}

#[test]
fn diff_fails_on_request_and_only_for_breaking_changes() {
    let sandbox = editions();
    let against =
        |old: &str| sandbox.run_with_input(&["diff", "--deny-breaking", "-", "new/a.exp"], old);
    assert_eq!(against(OLD).code, 1);
    assert_eq!(against(&NEW.replace("ENTITY hose; END_ENTITY;", "")).code, 0);
    assert_eq!(against(NEW).stdout, "No changes.\n");
}

#[test]
fn diff_in_json_is_english_unless_a_language_is_given() {
    let sandbox = editions();
    let changes = |flags: &[&str]| {
        let mut command =
            sandbox.command(&[&["diff", "old", "new", "--format", "json"], flags].concat());
        let output = command.env("LC_ALL", "zh_CN.UTF-8").output().unwrap();
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["changes"].take()
    };
    let position =
        json!({"file": "new/a.exp", "line": 2, "column": 14, "end_line": 2, "end_column": 17});
    assert_eq!(
        changes(&[])[1],
        json!({
            "kind": "added", "schema": "v2", "declaration": "pump", "old_name": null, "member": "tag",
            "breaking": true, "message": format!("added {SHIFT}"), "shifted": ["pump", "jet"],
            "old": null, "new": position,
        })
    );
    assert_eq!(changes(&["--language", "zh"])[0]["message"], "新增实体 `hose`");
}

#[test]
fn diff_in_markdown_keeps_a_schemas_text_as_text() {
    let sandbox = editions();
    let run = sandbox.run(&["diff", "old", "new", "--format", "markdown"]);
    assert!(run.stdout.starts_with("# Changes from `v1` to `v2`\n"), "{run:#?}");
    assert!(
        run.stdout.contains(&format!(
            "## Changed\n\n### Entity `pump`\n\n- **Breaking:** Added {SHIFT}\n"
        ))
    );

    let hose = "(* A <b>soft</b> pipe. *)\nENTITY hose SUBTYPE OF (pump); bore : OPTIONAL REAL;";
    sandbox.write("new/a.exp", NEW.replace("ENTITY hose;", hose));
    let run = sandbox.run(&["diff", "old", "new", "--format", "markdown"]);
    let added = "## Added\n\n### Entity `hose`\n\n> A \\<b>soft\\</b> pipe.\n\n\
        - Subtype of `pump`\n- Attribute `bore : OPTIONAL REAL`\n";
    assert!(run.stdout.ends_with(added), "{run:#?}");

    let constant =
        |value| format!("SCHEMA s; CONSTANT c : STRING := '{value}'; END_CONSTANT; END_SCHEMA;");
    sandbox.write("one.exp", constant("plain"));
    sandbox.write("other.exp", constant("`<b>\x1b[2J"));
    let run = sandbox.run(&["diff", "one.exp", "other.exp", "--format", "markdown"]);
    assert!(run.stdout.ends_with("to `STRING := 'ˋ<b>␛[2J'`\n"), "{run:#?}");
}

#[test]
fn no_library_mixes_the_two_editions() {
    let sandbox = Sandbox::with(&[
        ("b.exp", "SCHEMA b; ENTITY q; END_ENTITY; END_SCHEMA;"),
        ("old/a.exp", "SCHEMA a; USE FROM b; ENTITY p; x : q; END_ENTITY; END_SCHEMA;"),
    ]);
    let old = sandbox.read("old/a.exp");
    sandbox.write("a.exp", old.replace("END_SCHEMA", "ENTITY fresh; END_ENTITY; END_SCHEMA"));
    let expected = "Other changes\n  a.exp:1:59: added entity `fresh`\n\n";
    for earlier in ["-", "old", "old/a.exp"] {
        let run = sandbox.run_with_input(&["diff", earlier, "a.exp", "--library", "."], &old);
        assert!(run.stdout.starts_with(expected) && run.stderr.is_empty(), "{run:#?}");
    }
    let run = sandbox.run(&["diff", "old", "a.exp"]);
    assert!(run.stderr.contains("`b` could not be found"), "{run:#?}");
}

#[test]
fn diff_says_which_files_the_new_edition_rejects_and_why() {
    let old = "SCHEMA s; TYPE paint = ENUMERATION OF (red, green, blue); END_TYPE;
        ENTITY pump; coat : paint; rate : REAL; WHERE w : fits(rate); END_ENTITY;
        FUNCTION fits(x : REAL) : LOGICAL; RETURN (x < 9); END_FUNCTION; END_SCHEMA;";
    let new = old.replace("red, green, blue", "red").replace("< 9", "< 5");
    let file = |data: &str| {
        format!(
            "ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','','');
            FILE_SCHEMA(('S')); ENDSEC; DATA;\n{data}\nENDSEC; END-ISO-10303-21;"
        )
    };
    let sandbox = Sandbox::with(&[
        ("old.exp", old),
        ("new.exp", &new),
        ("data/fine.stp", &file("#1=PUMP(.RED.,1.);")),
        (
            "data/hit.stp",
            &file("#1=PUMP(.BLUE.,1.); #2=PUMP(.RED.,7.); #3=PUMP(.RED.,8.); #4=PUMP(.RED.,20.);"),
        ),
    ]);
    let run = sandbox.run(&["diff", "old.exp", "new.exp", "--data", "data", "--format", "json"]);
    let output: Value = serde_json::from_str(&run.stdout).unwrap();
    let [fine, hit] = [&output["files"][0], &output["files"][1]];
    assert_eq!(
        (run.code, &fine["rejected"], &hit["old_errors"], &hit["new_errors"]),
        (1, &json!(false), &json!(1), &json!(3))
    );
    let cause = |at: usize| {
        let [change] = &hit["causes"][at]["changes"].as_array().unwrap()[..] else {
            panic!("{hit}")
        };
        let change = &output["changes"][change.as_u64().unwrap() as usize];
        json!([change["declaration"], change["member"], hit["causes"][at]["errors"]])
    };
    assert_eq!([cause(0), cause(1)], [json!(["paint", "blue", 1]), json!(["fits", null, 2])]);

    let run = sandbox.run(&["diff", "old.exp", "new.exp", "--data", "data/fine.stp"]);
    assert!(run.code == 0 && run.stdout.ends_with("fine.stp` gets no new error.\n"), "{run:#?}");
    assert_eq!(sandbox.run(&["diff", "old.exp", "new.exp", "--data", "none.stp"]).code, 2);
}

#[test]
fn diff_refuses_what_it_cannot_read_whole() {
    let sandbox = editions();
    let broken = OLD.replace("REAL", "");
    sandbox.write("broken.exp", &broken);
    sandbox.write("empty.exp", "");
    sandbox.write("model.exp", "ISO-10303-21;\nHEADER;\n");
    sandbox.run(&["diff", "old", "broken.exp"]).assert_refused("broken.exp:2:21: syntax error");
    sandbox.run(&["diff", "empty.exp", "new"]).assert_refused("empty.exp");
    sandbox.run(&["diff", "old", "model.exp"]).assert_refused("model.exp");
    sandbox.run(&["diff", "-", "-"]).assert_refused("standard input");

    let run = sandbox.run_with_input(&["diff", "broken.exp", "-"], broken.replace("jet", "fan"));
    assert!(
        run.stdout.contains("added entity `fan`") && run.stderr.contains("both editions"),
        "{run:#?}"
    );
}

#[test]
fn flatten_writes_a_long_form_that_checks() {
    let sandbox = editions();
    let run = sandbox.run(&["flatten", "short.exp", "--library", "old", "-o", "long.exp"]);
    assert_eq!(
        (run.code, &*run.stdout, &*run.stderr),
        (0, "", "Long form of `plant`: 2 declarations from 2 schemas.\n")
    );
    assert_eq!(
        sandbox.run(&["flatten", "short.exp", "--library", "old"]).stdout,
        sandbox.read("long.exp")
    );
    assert_eq!(sandbox.check(&["long.exp"]), [Value::Null; 0]);
    assert_eq!(sandbox.run(&["diff", "old", "long.exp"]).stdout, "No changes.\n");
}

#[test]
fn flatten_changes_none_of_its_inputs() {
    let sandbox = editions();
    for output in ["short.exp", "old/a.exp"] {
        let run = sandbox.run(&["flatten", "short.exp", "--library", "old", "-o", output]);
        run.assert_refused(output);
    }
    assert_eq!([sandbox.read("short.exp"), sandbox.read("old/a.exp")], [SHORT, OLD]);
}

#[test]
fn flatten_stops_for_a_missing_schema_and_not_for_a_defect() {
    let sandbox = editions();
    sandbox
        .run(&["flatten", "short.exp", "-o", "long.exp"])
        .assert_refused("schema `v1`, which is missing");
    assert!(!sandbox.path("long.exp").exists());

    sandbox.write("old/a.exp", OLD.replace("REAL", "flow"));
    let run = sandbox.run(&["flatten", "short.exp", "--library", "old"]);
    assert!(run.code == 0 && run.stdout.contains("rate : flow;"), "{run:#?}");
    assert!(
        run.stderr.starts_with("warning: old/a.exp:2:21: ") && run.stderr.contains("1 error"),
        "{run:#?}"
    );
}

#[test]
fn flatten_gives_the_long_form_any_name_that_a_schema_can_have() {
    let sandbox = editions();
    let named = |name| sandbox.run(&["flatten", "short.exp", "--library", "old", "--name", name]);
    assert!(named("plant_lf").stdout.starts_with("SCHEMA plant_lf;"));
    for name in ["", "plant lf", "2nd", "select"] {
        named(name).assert_refused("cannot be the name of a schema");
    }
}

#[test]
fn flatten_fails_for_an_error_that_only_the_long_form_has() {
    let sandbox = Sandbox::with(&[(
        "a.exp",
        "SCHEMA a; TYPE cargo = EXTENSIBLE SELECT (hold); END_TYPE; ENTITY cask; END_ENTITY;
ENTITY hold; load : cargo; END_ENTITY; ENTITY wet SUBTYPE OF (hold); SELF\\hold.load :
cask; END_ENTITY; END_SCHEMA;",
    )]);
    let run = sandbox.run(&["flatten", "a.exp"]);
    assert!(run.code == 1 && run.stdout.ends_with("END_SCHEMA;\n"), "{run:#?}");
    assert!(run.stderr.contains("a.exp:3:1: this becomes an error in the long form"), "{run:#?}");
}

#[test]
fn flatten_asks_which_schema_only_when_it_cannot_tell() {
    let sandbox = Sandbox::with(&[
        ("one.exp", &format!("{OLD}{SHORT}")),
        ("two.exp", &format!("{OLD}{NEW}")),
    ]);
    assert!(sandbox.run(&["flatten", "one.exp"]).stdout.starts_with("SCHEMA plant;"));
    sandbox.run(&["flatten", "two.exp"]).assert_refused("choose one with `--schema`");
    sandbox.run(&["flatten", "two.exp", "--schema", "v3"]).assert_refused("only `v1`, `v2`");
    assert!(
        sandbox.run(&["flatten", "two.exp", "--schema", "V2"]).stdout.starts_with("SCHEMA v2;")
    );
}
