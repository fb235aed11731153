//! `repair`, and `check` on a page.

use serde_json::{Value, json};

use crate::support::Sandbox;
use crate::{PAGE, REFERENCE, REPAIRED, garden};

const REPAIR: [&str; 4] = ["repair", "page.txt", "--reference", "garden.exp"];

#[test]
fn prints_the_schema_and_lists_what_needs_a_reader() {
    let sandbox = garden();
    let run = sandbox.run(&REPAIR);
    assert_eq!((run.code, run.stdout.as_str()), (0, REPAIRED));
    let notes: Vec<&str> = run.stderr.lines().collect();
    assert_eq!(
        notes,
        [
            "page.txt:5:52: ocr-unreadable: `~~ ^^ @@` cannot be read as EXPRESS",
            "page.txt:4:64: reference-departure: the attribute `depth` of `garden_pond` is `REAL` here, and `OPTIONAL REAL` in the reference",
            "Repaired page.txt: 2 declarations, 7 edits, 1 unreadable place, 2 marked as doubtful, 1 departure from the reference. `--report` lists the edits.",
        ]
    );
    assert_eq!(sandbox.read("page.txt"), PAGE);
}

#[test]
fn a_sound_name_is_not_cut_into_known_ones_for_the_damage_beside_it() {
    let page = "TYPEIfcTieEnum=ENUMERATION OF (STEELBEAM, CONCRETECOLUMN, USERDEFINED);END_TYPE;\
        ENTITYIfcTie SUBTYPEOF(IfcCivilElement);END_ENTITY;\
        ENTITYIfcPost SUBTYPEOF(IfcCivilElement);END_ENTITY;";
    let run = Sandbox::with(&[("page.txt", page)]).run(&["repair", "page.txt"]);
    assert!(run.stdout.contains("(STEELBEAM,\n   CONCRETECOLUMN,"), "{run:#?}");
}

#[test]
fn writes_a_file_but_never_an_input() {
    let sandbox = garden();
    let to = |output| sandbox.run(&[&REPAIR[..], &["-o", output]].concat());
    assert_eq!(to("out.exp").stdout, "");
    assert_eq!(sandbox.read("out.exp"), REPAIRED);
    to("./page.txt").assert_refused("is an input");
    to("garden.exp").assert_refused("is an input");
    to("missing/out.exp").assert_refused("its folder does not exist");
    assert_eq!([sandbox.read("page.txt"), sandbox.read("garden.exp")], [PAGE, REFERENCE]);
}

#[test]
fn reports_each_edit_with_its_confidence() {
    let report = |format| garden().run(&[&REPAIR[..], &["--report", format]].concat()).stdout;
    let text = report("text");
    assert!(
        text.starts_with("page.txt:4:18: ocr-keyword: `ENTTTY` is a misreading of `ENTITY` (9"),
        "{text}"
    );

    let json: Value = serde_json::from_str(&report("json")).unwrap();
    let edit = &json["edits"][0];
    let fields = ["code", "printed", "reading", "line", "column", "end_column"].map(|it| &edit[it]);
    assert_eq!(json!(fields), json!(["ocr-keyword", "ENTTTY", "ENTITY", 4, 18, 24]));
    assert!((0.9..=1.0).contains(&edit["confidence"].as_f64().unwrap()));
    assert_eq!(json["unreadable"][0]["printed"], "~~ ^^ @@");
    assert_eq!(json["departures"][0]["doubtful"], false);
    assert_eq!(json["schema"], REPAIRED);
}

#[test]
fn reads_standard_input_and_the_configured_reference() {
    let sandbox = garden();
    sandbox.write("express.toml", "reference = \"garden.exp\"");
    assert_eq!(sandbox.run_with_input(&["repair", "-"], PAGE).stdout, REPAIRED);
}

#[test]
fn says_why_it_cannot_run() {
    let prose = "This type of entity has one function.\n";
    let sandbox = Sandbox::with(&[
        ("prose.md", prose),
        ("prose.exp", prose),
        ("sounds/1.wav", ""),
        ("huge.txt", &prose.repeat(120_000)),
    ]);
    for (document, cause) in [
        ("prose.md", "found no EXPRESS in prose.md"),
        ("prose.exp", "found no EXPRESS in prose.exp"),
        ("huge.txt", "the limit for a document is 4 MiB"),
        ("absent.txt", "does not exist"),
        ("sounds", "found no document in the folder"),
    ] {
        sandbox.run(&["repair", document]).assert_refused(cause);
    }
}

#[test]
fn the_glossary_repairs_ifc_with_no_reference() {
    let page = "ENTITY IfeWall SUBTYPE OF HcBuildingElement; Predefined Type : OPTIONAL. IfcWallTypeFnum; END ENTITY";
    let run = Sandbox::with(&[("wall.md", page)]).run(&["repair", "wall.md"]);
    let wall = "ENTITY IfcWall\n  SUBTYPE OF (IfcBuildingElement);\n  PredefinedType : OPTIONAL IfcWallTypeEnum;\n";
    assert!(run.stdout.contains(wall), "{run:#?}");
}

#[test]
fn check_fixes_the_page_in_place_and_leaves_its_table() {
    let sandbox = garden();
    let left = sandbox.check(&["page.txt", "--reference", "garden.exp", "--fix"]);
    let codes: Vec<&Value> = left.iter().map(|it| &it["code"]).collect();
    assert_eq!(codes, ["reference-departure", "ocr-unreadable"]);
    let row = "池塘 (garden_pond)\tENTITY garden_pond SUBTYPE OF (garden_feature); depth : REAL; END_ENTITY;\n";
    assert!(sandbox.read("page.txt").contains(row), "{}", sandbox.read("page.txt"));
}
