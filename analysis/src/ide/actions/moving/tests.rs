use crate::Severity;
use crate::ide::fixture::{ask, edited, fixture};

/// All files after moving the declaration at the cursor to the schema `to`, or the reason for refusing.
fn try_move(text: &str, to: &str) -> Result<String, String> {
    let mut fixture = fixture(text);
    let ((file, offset), analysis) = (fixture.cursor.unwrap(), fixture.workspace.analysis());
    let destinations = analysis.moves(file, offset).expect("a declaration").destinations;
    let to = destinations.iter().find(|it| it.schema == to).expect("a destination");
    let edits = analysis.move_declaration(file, offset, to).map_err(|it| it.english())?;
    let after = |&file: &_| {
        edited(&analysis.text(file), edits.iter().filter(|it| it.0 == file).map(|it| &it.1))
    };
    let texts: Vec<_> = fixture.files.iter().map(after).collect();
    drop(analysis);
    for (&file, text) in fixture.files.iter().zip(&texts) {
        fixture.workspace.set_text(file, text.clone().into());
    }
    let mut left = fixture.diagnostics();
    left.retain(|it| it.severity <= Severity::Warning);
    assert_eq!(left, [], "{}", texts.concat());
    Ok(texts.concat())
}

#[track_caller]
fn check(text: &str, to: &str, parts: &[&str]) {
    let after = try_move(text, to).unwrap();
    for part in parts {
        assert!(after.contains(part), "no {part:?} in\n{after}");
    }
}

#[test]
fn a_declaration_takes_its_remarks_and_the_layout_of_its_new_file() {
    let text = "--- a.exp
SCHEMA a;

TYPE size = REAL; END_TYPE; -- About size.
(* About the pump. *)
ENTITY pu$0mp; -- First line.
  head : size;
WHERE
  'A.PUMP' IN TYPEOF(SELF);
END_ENTITY; -- Last line.

ENTITY plant; main : pump; END_ENTITY;

END_SCHEMA;

(*\"a.pump.head\" See <<express:a.pump,pump>>. *)

(*\"a.plant\" It has a <<express:a.pump,pump>>. *)
--- b.exp
schema b; -- SCHEMA\r
\r
  entity pipe; end_entity;\r
\r
end_schema;\r
";
    let expected = "SCHEMA a;

USE FROM b (pump);

TYPE size = REAL; END_TYPE; -- About size.

ENTITY plant; main : pump; END_ENTITY;

END_SCHEMA;

(*\"a.plant\" It has a <<express:b.pump,pump>>. *)
schema b; -- SCHEMA\r
\r
  reference from a (size);\r
\r
  entity pipe; end_entity;\r
\r
  (* About the pump. *)\r
  entity pump; -- First line.\r
    head : size;\r
  where\r
    'B.PUMP' in typeof(self);\r
  end_entity; -- Last line.\r
\r
  (*\"b.pump.head\" See <<express:b.pump,pump>>. *)\r
\r
end_schema;\r
";
    assert_eq!(try_move(text, "b").unwrap(), expected);
}

#[test]
fn lists_take_it_from_its_new_schema() {
    let text = "SCHEMA a; ENTITY $0x; END_ENTITY; ENTITY y; END_ENTITY; END_SCHEMA;
SCHEMA b;
USE FROM a (x); -- The old one.
ENTITY z; p : x; END_ENTITY;
END_SCHEMA;
SCHEMA c; USE FROM a (x AS ex, y); USE FROM b (z); END_SCHEMA;
SCHEMA d; REFERENCE FROM a (y, x); ENTITY e; p : x; q : y; END_ENTITY; END_SCHEMA;";
    let parts = [
        "SCHEMA a; ENTITY y;",
        "SCHEMA b;\nENTITY z; p : x; END_ENTITY;\nENTITY x; END_ENTITY;\nEND_SCHEMA;",
        "USE FROM a (y); USE FROM b (z, x AS ex);",
        "REFERENCE FROM a (y);\nREFERENCE FROM b (x);",
    ];
    check(text, "b", &parts);
}

#[test]
fn schemas_that_had_it_with_the_whole_schema_still_have_it() {
    let text = "SCHEMA a; ENTITY $0x; END_ENTITY; END_SCHEMA;
SCHEMA b; USE FROM a; END_SCHEMA;
SCHEMA c; USE FROM a; END_SCHEMA;
SCHEMA d; REFERENCE FROM a; ENTITY e; p : x; END_ENTITY; END_SCHEMA;
SCHEMA f; REFERENCE FROM a; END_SCHEMA;
SCHEMA g; USE FROM a; USE FROM b; END_SCHEMA;";
    let parts = [
        "SCHEMA c; USE FROM a;\nUSE FROM b (x);",
        "SCHEMA d; REFERENCE FROM a;\nREFERENCE FROM b (x);",
        "SCHEMA f; REFERENCE FROM a; END",
        "SCHEMA g; USE FROM a; USE FROM b; END",
    ];
    check(text, "b", &parts);
}

#[test]
fn what_it_names_is_referenced_from_where_that_is_declared() {
    let text = "SCHEMA base;
TYPE tide = ENUMERATION OF (ebb, flood); END_TYPE; TYPE depth = REAL; END_TYPE;
FUNCTION now : tide; RETURN (ebb); END_FUNCTION;
END_SCHEMA;
SCHEMA a;
REFERENCE FROM base (tide, depth AS draught, now);
REFERENCE FROM b (limit AS most);
FUNCTION $0floats(d : draught) : LOGICAL; RETURN ((now = flood) AND (d < most)); END_FUNCTION;
ENTITY ship; d : draught; WHERE floats(d); END_ENTITY;
END_SCHEMA;
SCHEMA b;
CONSTANT limit : REAL := 9.0; END_CONSTANT;
END_SCHEMA;";
    let parts = [
        "SCHEMA a;\nREFERENCE FROM base (depth AS draught);\nREFERENCE FROM b (floats);\nENTITY ship",
        "SCHEMA b;\nREFERENCE FROM base (depth AS draught, now, tide);\nCONSTANT",
        "(d < limit)",
    ];
    check(text, "b", &parts);
}

#[test]
fn strings_name_its_new_schema() {
    let text = "--- a.exp
SCHEMA a;
CONSTANT prefix : STRING := 'A.'; END_CONSTANT;
ENTITY top; WHERE
  'A.' + 'SUB' IN TYPEOF(SELF);
  SIZEOF(USEDIN(SELF, prefix + 'SUB.UP')) < 2;
  NOT ('A.OTHER' IN TYPEOF(SELF));
END_ENTITY;
ENTITY other SUBTYPE OF (top); END_ENTITY;
ENTITY $0sub SUBTYPE OF (top); up : top; END_ENTITY;
END_SCHEMA;
--- b.exp
SCHEMA b;
END_SCHEMA;";
    let parts =
        ["a;\nCONSTANT", "'B.' + 'SUB' IN", "'B.' + 'SUB.UP'", "'A.OTHER'", "FROM a (top);"];
    check(text, "b", &parts);
}

#[test]
fn a_constant_goes_into_a_constant_block() {
    let text = "SCHEMA a;
CONSTANT
  one : REAL := 1.0;
  t$0wo : REAL := one * 2; -- Twice.
END_CONSTANT;
END_SCHEMA;
SCHEMA b;
ENTITY e; END_ENTITY;
END_SCHEMA;
SCHEMA c;
CONSTANT
    six : REAL := 6.0;
END_CONSTANT;
END_SCHEMA;";
    let block = "b;\nREFERENCE FROM a (one);\nCONSTANT\n  two : REAL := one * 2; -- Twice.\nEND_CONSTANT;\nENTITY";
    check(text, "b", &[block, "1.0;\nEND_CONSTANT;"]);
    check(text, "c", &["6.0;\n    two : REAL"]);
    check(&text.replace("$0", "").replace("six", "six$0"), "a", &["SCHEMA c;\nEND_SCHEMA;"]);
}

#[test]
fn a_move_is_refused_with_the_reason() {
    let a = "--- a.exp\nSCHEMA a; TYPE t = REAL; END_TYPE; ENTITY $0x; p : t; END_ENTITY; END_SCHEMA;\n";
    for (rest, reason) in [
        ("SCHEMA b; ENTITY x; END_ENTITY; END_SCHEMA;", "`x` is declared twice (a.exp, line 1)"),
        (
            "SCHEMA c; ENTITY x; END_ENTITY; END_SCHEMA;\nSCHEMA b; REFERENCE FROM c; TYPE u = SET OF x; END_TYPE; END_SCHEMA;",
            "`x`",
        ),
        ("SCHEMA b; TYPE t = STRING; END_TYPE; END_SCHEMA;", "`t`"),
        (
            "SCHEMA b; END_SCHEMA;\n--- library/l.exp\nSCHEMA l; USE FROM a (x); END_SCHEMA;",
            "the library file l.exp would have to change",
        ),
    ] {
        let refusal = try_move(&format!("{a}--- b.exp\n{rest}"), "b").unwrap_err();
        assert!(
            refusal.starts_with("`x` cannot move to `b`: ") && refusal.contains(reason),
            "{refusal}"
        );
    }
    let open = "SCHEMA a; USE FROM gone; ENTITY $0x; p : t; END_ENTITY; END_SCHEMA;
                SCHEMA b; USE FROM lost; END_SCHEMA;";
    assert!(try_move(open, "b").unwrap_err().ends_with("which schema `t` comes from"));
}

#[test]
fn a_move_that_adds_no_error_but_changes_a_meaning_is_refused() {
    let text = "SCHEMA a; CONSTANT u$0p : INTEGER := 1; END_CONSTANT; END_SCHEMA;
SCHEMA c; TYPE way = ENUMERATION OF (up, down); END_TYPE; END_SCHEMA;
SCHEMA b; USE FROM c; FUNCTION f : LOGICAL; RETURN (EXISTS(up)); END_FUNCTION; END_SCHEMA;";
    let refusal = try_move(text, "b").unwrap_err();
    assert!(
        refusal.ends_with("`up` would stand for something else (main.exp, line 3)"),
        "{refusal}"
    );
}

#[test]
fn destinations_are_the_nearest_schemas_that_may_be_changed() {
    let text = "--- a.exp
SCHEMA a; USE FROM near; ENTITY x; p : REAL; END_ENTITY; END_SCHEMA; SCHEMA beside; END_SCHEMA;
--- far.exp
SCHEMA far; END_SCHEMA;
--- near.exp
SCHEMA near; END_SCHEMA;
--- old/a.exp
SCHEMA a; END_SCHEMA;
--- library/l.exp
SCHEMA l; END_SCHEMA;";
    let at = |word: &str| {
        let found =
            ask(&text.replace(word, &format!("{word}$0")), |it, file, at| it.moves(file, at));
        found.map(|it| it.destinations.into_iter().map(|it| it.schema).collect::<Vec<_>>())
    };
    assert_eq!(at("ENTITY x").unwrap(), ["beside", "near", "far"]);
    assert_eq!(at("p : RE"), None);
}
