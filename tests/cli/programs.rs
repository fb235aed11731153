//! `export` and `show`, which give the schema to programs and readers, and the diagrams built on them.

mod corpus;

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Run, Sandbox};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/schemas/examples");
const EXPORT_PAGE: &str = include_str!("../../docs/export.md");

/// Has what the examples lack, so that every part of the JSON Schema is tried.
const ODDS: &str = r#"SCHEMA odds; USE FROM absent (thing AS other);
    CONSTANT two : INTEGER := 2; END_CONSTANT;
    TYPE any = EXTENSIBLE GENERIC_ENTITY SELECT (a); END_TYPE;
    ENTITY a; n : NUMBER; x : ARRAY [1:n] OF OPTIONAL BINARY(8) FIXED; y : other; END_ENTITY;
    (*"odds.a.__note" Made of <<express:odds.b,parts>>. *)
    ENTITY b SUBTYPE OF (a); DERIVE SELF\a.n : REAL(3) := two; END_ENTITY;
    SUBTYPE_CONSTRAINT c FOR a; TOTAL_OVER (b); b ANDOR b; END_SUBTYPE_CONSTRAINT;
    PROCEDURE p(VAR g : GENERIC : t); END_PROCEDURE; END_SCHEMA;"#;

#[track_caller]
fn parsed(run: &Run) -> Value {
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:#?}"))
}

/// What the JSON Schema has against an export.
fn objection(export: &Value) -> Option<String> {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    let schema = serde_json::from_str(include_str!("../../docs/export.schema.json")).unwrap();
    compiler.add_resource("urn:export", schema).unwrap();
    let schema = compiler.compile("urn:export", &mut schemas).unwrap();
    schemas.validate(export, schema).err().map(|it| format!("{it:#}"))
}

/// The code blocks of one language in a page of the manual.
fn blocks<'a>(page: &'a str, language: &str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |it| it.strip_prefix(language))
        .map(str::trim_start)
}

/// Runs the manual's script on an export of `schema`.
fn read_with_classes(schema: &Path, data: &Path) -> String {
    let sandbox = Sandbox::with(&[("read.py", blocks(EXPORT_PAGE, "python").next().unwrap())]);
    assert_eq!(sandbox.run(&["export", schema.to_str().unwrap(), "-o", "schema.json"]).code, 0);
    let mut python = Command::new(if cfg!(windows) { "python" } else { "python3" });
    python.args(["-X", "utf8", "read.py", "schema.json"]).arg(data).current_dir(sandbox.root());
    let run = Run::from(python.output().expect("Python 3 is installed"));
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout.replace("\r\n", "\n")
}

#[test]
fn the_export_keeps_to_its_json_schema_and_says_what_it_lacks() {
    let run = Sandbox::with(&[("odds.exp", ODDS)]).run(&["export", EXAMPLES, "odds.exp"]);
    let mut export = parsed(&run);
    assert_eq!(objection(&export), None);
    assert_eq!(run.code, 1);
    assert!(run.stderr.contains("odds.exp:1:14: the schema `absent` was not found"), "{run:#?}");
    assert_eq!(
        export["problems"][0]["source"],
        json!({"file": "odds.exp", "line": 1, "column": 14})
    );
    let a = &mut export["schemas"][3]["entities"][0];
    assert_eq!(
        a["documentation"],
        json!([{"topic": "section", "label": "note", "text": "Made of parts."}])
    );
    assert_eq!(a["slots"][2]["type"], json!({"kind": "unresolved", "text": "other"}));
    a["slots"][0]["derived"] = "no".into();
    assert!(objection(&export).is_some());
}

#[test]
fn the_order_of_the_paths_does_not_change_the_export() {
    let (a, b) = (
        "SCHEMA z; ENTITY e; END_ENTITY; END_SCHEMA;",
        "SCHEMA y; ENTITY e; END_ENTITY; END_SCHEMA;",
    );
    let sandbox = Sandbox::with(&[("a.exp", a), ("b.exp", b)]);
    let run = sandbox.run(&["export", "a.exp", "b.exp"]);
    assert_eq!(run.stdout, sandbox.run(&["export", "b.exp", "a.exp"]).stdout);
    assert_eq!((run.code, &parsed(&run)["schemas"][0]["entities"][0]["id"]), (0, &json!("y.e")));
}

#[test]
fn an_export_replaces_only_an_earlier_one() {
    let sandbox = Sandbox::with(&[("mine.json", "{\"format\": 1}")]);
    sandbox.run(&["export", EXAMPLES, "-o", "mine.json"]).assert_refused("mine.json");
    assert_eq!(
        sandbox.run(&["export", &format!("{EXAMPLES}/measures.exp"), "-o", "out.json"]).code,
        0
    );
    assert_eq!(sandbox.run(&["export", EXAMPLES, "-o", "out.json"]).code, 0);
    assert_eq!(sandbox.read("out.json"), sandbox.run(&["export", EXAMPLES]).stdout);
}

#[test]
fn the_script_in_the_manual_prints_what_the_manual_says() {
    let (_, expected) = blocks(EXPORT_PAGE, "console").next().unwrap().split_once('\n').unwrap();
    let examples = Path::new(EXAMPLES);
    assert_eq!(
        read_with_classes(examples, &examples.join("school.stp")),
        expected.replace("\r\n", "\n")
    );
}

#[test]
fn show_answers_in_json_and_in_chinese() {
    let sandbox = Sandbox::with(&[]);
    let show = |args: &[&str]| sandbox.run(&[&["show"], args, &[EXAMPLES]].concat());
    let door = parsed(&show(&["防火门", "--format", "json"]));
    assert_eq!(
        (&door["subject"], &door["slots"][2]["type"]["name"]),
        (&json!("entity"), &json!("fire_material"))
    );
    assert_eq!(door["inherited_rules"][0]["declared_in"], "part");
    let area = parsed(&show(&["wall.area", "--format", "json"]));
    assert_eq!(area["functions"][0]["name"], "total");
    let callers = parsed(&show(&["total", "--used-by", "--format", "json"]));
    assert_eq!(callers["callers"], json!([{"declaration": "wall", "member": "area"}]));
    let ways = parsed(&show(&["door", "--to", "storey", "--format", "json"]));
    assert_eq!(ways["ways"][0][0]["inverse"], "stands_on");
    assert!(show(&["wall", "--language", "zh"]).stdout.contains("超类\n  part"));
    show(&["wal"]).assert_refused("did you mean `wall`");
    show(&["wall", "--to", "metres"]).assert_refused("`metres` is no entity");
}

#[test]
fn show_names_only_the_gaps_that_touch_its_answer_and_keeps_remarks_from_the_terminal() {
    let schema = "SCHEMA s;\n(* Red \u{1b}[31m text. *)\nENTITY a; END_ENTITY;
        ENTITY b SUBTYPE OF (lost); x : REAL; END_ENTITY; END_SCHEMA;";
    let sandbox = Sandbox::with(&[("s.exp", schema)]);
    let sound = sandbox.run(&["show", "a"]);
    assert!(sound.code == 0 && sound.stdout.contains("Red ␛[31m"), "{sound:#?}");
    let open = sandbox.run(&["show", "b"]);
    assert!(open.code == 1 && open.stderr.contains("`lost`"), "{open:#?}");
    assert!(open.stdout.contains("as far as they are known\n  x  REAL"), "{open:#?}");
}

#[test]
fn a_diagram_may_be_of_several_entities_a_schema_or_a_way() {
    let sandbox = Sandbox::with(&[]);
    let draw =
        |args: &[&str]| sandbox.run(&[&["diagram", EXAMPLES, "--labels", "en"], args].concat());
    let boxes = |args: &[&str]| {
        let svg = draw(args).stdout;
        ["wall", "door", "storey", "fire_door"].map(|it| svg.contains(&format!(">{it}</text>")))
    };
    assert_eq!(boxes(&["--schema", "building"]), [true, true, true, false]);
    assert_eq!(boxes(&["--entity", "wall,door"]), [true, true, false, false]);
    assert_eq!(boxes(&["--entity", "fire_door", "--to", "storey"]), [false, false, true, true]);
    draw(&["--entity", "door", "--to", "storey", "--way", "2"]).assert_refused("no way number 2");
    draw(&["--entity", "wall,door", "--depth", "2"]).assert_refused("exactly one `--entity`");
    draw(&["--schema", "house"]).assert_refused("no schema `house`");
}
