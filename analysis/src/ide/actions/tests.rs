use crate::TextRange;
use crate::ide::fixture::{ask, edited, fixture};

fn titles(text: &str) -> Vec<String> {
    let actions = ask(text, |it, file, offset| it.actions(file, TextRange::empty(offset)));
    actions.iter().map(|it| it.title.english()).collect()
}

/// Takes the action with this title, which must leave nothing to report and `result` in the text.
#[track_caller]
fn check(text: &str, title: &str, result: &str) {
    let mut fixture = fixture(text);
    let ((file, offset), analysis) = (fixture.cursor.unwrap(), fixture.workspace.analysis());
    let actions = analysis.actions(file, TextRange::empty(offset));
    let action = actions.iter().find(|it| it.title.english() == title);
    let action = action.unwrap_or_else(|| panic!("only {:?}", titles(text)));
    let after = edited(&analysis.text(action.file), action.edits.iter());
    drop(analysis);
    assert!(after.contains(result), "{after}");
    fixture.workspace.set_text(action.file, after.into());
    let left: Vec<_> = fixture.diagnostics().iter().map(|it| it.message.english()).collect();
    assert_eq!(left, [""; 0]);
}

const SUBTYPES: &str =
    "ENTITY a SUBTYPE OF (top); END_ENTITY; ENTITY b SUBTYPE OF (top); END_ENTITY;
ENTITY c$0 SUBTYPE OF (top); END_ENTITY;";

#[test]
fn a_subtype_joins_the_oneof_in_the_layout_of_its_list() {
    for (list, result) in [
        (" (a, b)", " (a, b, c)"),
        ("\n  (a,\n   b)", "\n  (a,\n   b,\n   c)"),
        ("\n\t(a\n\t,b)", "\n\t(a\n\t,b\n\t,c)"),
        (" (\n  a, -- one\n  b -- two\n)", " (\n  a, -- one\n  b, -- two\n  c\n)"),
    ] {
        let text = format!("ENTITY top SUPERTYPE OF (ONEOF{list}); END_ENTITY; {SUBTYPES}");
        check(&text, "Add `c` to the ONEOF of `top`", result);
    }
}

#[test]
fn each_oneof_of_each_constraint_is_offered() {
    let text = format!(
        "ENTITY top SUPERTYPE OF (ONEOF (a, b)); END_ENTITY; {SUBTYPES}
         ENTITY d SUBTYPE OF (top); END_ENTITY; ENTITY e SUBTYPE OF (top); END_ENTITY;
         SUBTYPE_CONSTRAINT more FOR top; ONEOF (d, e); END_SUBTYPE_CONSTRAINT;"
    );
    check(&text, "Add `c` to the ONEOF that lists `d`", "ONEOF (d, e, c)");
    let both = format!("{text} ENTITY both SUBTYPE OF (c, d); END_ENTITY;");
    assert_eq!(titles(&both), ["Add `c` to the ONEOF that lists `a`"]);
    assert!(titles(&text.replace("(a, b)", "(a, b, c)")).is_empty());
}

#[test]
fn a_oneof_in_another_schema_references_the_subtype_unless_that_is_a_library() {
    let text = "--- base.exp
SCHEMA base;\r
ENTITY top SUPERTYPE OF (ONEOF (a, b)); END_ENTITY;
ENTITY a SUBTYPE OF (top); END_ENTITY; ENTITY b SUBTYPE OF (top); END_ENTITY;
END_SCHEMA;
--- more.exp
SCHEMA more; USE FROM base; ENTITY c SUBTYPE OF (t$0op); END_ENTITY; END_SCHEMA;";
    let result = "base;\r\nREFERENCE FROM more (c);\r\nENTITY top SUPERTYPE OF (ONEOF (a, b, c))";
    check(text, "Add `c` to the ONEOF of `top`", result);
    assert!(titles(&text.replace("--- base", "--- library/base")).is_empty());
}

#[test]
fn a_missing_name_is_declared_as_its_place_demands() {
    let attribute = "ENTITY e; x : k$0; END_ENTITY;";
    assert_eq!(titles(attribute), ["Declare type `k`", "Declare entity `k`"]);
    check(attribute, "Declare type `k`", "END_ENTITY;\nTYPE k = STRING;\nEND_TYPE;\n");
    for (text, kind, result) in [
        ("ENTITY e SUBTYPE OF (k$0); END_ENTITY;", "entity", "\nENTITY k;\nEND_ENTITY;"),
        ("ENTITY e SUPERTYPE OF (k$0); END_ENTITY;", "entity", "ENTITY k\n  SUBTYPE OF (e);"),
        (
            "ENTITY e; END_ENTITY; SUBTYPE_CONSTRAINT c FOR e; TOTAL_OVER (k$0); END_SUBTYPE_CONSTRAINT;",
            "entity",
            "ENTITY k\n  SUBTYPE OF (e);",
        ),
        ("ENTITY e; INVERSE i : SET OF k$0 FOR x; END_ENTITY;", "entity", "ENTITY k;\n  x : e;"),
        ("TYPE t = k$0; END_TYPE;", "type", "TYPE k = STRING;"),
        (
            "TYPE t = ENUMERATION BASED_ON k$0 WITH (up); END_TYPE;",
            "type",
            "EXTENSIBLE ENUMERATION;",
        ),
        (
            "ENTITY e; x : k$0; WHERE (x = k.up) OR (x = k.down); END_ENTITY;",
            "type",
            "TYPE k = ENUMERATION OF (up, down);",
        ),
    ] {
        assert_eq!(titles(text).len(), 1, "{text}");
        check(text, &format!("Declare {kind} `k`"), result);
    }
    assert!(titles("ENTITY e; x : REAL; WHERE k$0 > x; END_ENTITY;").is_empty());
}

#[test]
fn a_declaration_follows_the_files_case_indentation_and_line_ends() {
    let text = "schema s; -- SCHEMA\r\n\r\n\tentity e;\r\n\t\tn : real;\r\n\tinverse i : k$0 for x;\r\n\
                \tend_entity; -- e\r\n\r\nend_schema;";
    let result = "-- e\r\n\r\n\tentity k;\r\n\t\tx : e;\r\n\tend_entity;\r\n\r\nend_schema;";
    check(text, "Declare entity `k`", result);
}

#[test]
fn a_name_that_another_schema_lacks_is_declared_there() {
    let text = "SCHEMA a;\nEND_SCHEMA;\nSCHEMA b; USE FROM a (k$0); ENTITY e; x : k; END_ENTITY; END_SCHEMA;";
    check(text, "Declare entity `k`", "SCHEMA a;\nENTITY k;\nEND_ENTITY;\nEND_SCHEMA;");
}

#[test]
fn an_item_is_taken_from_the_enumeration_that_its_place_expects() {
    let types = "TYPE lining = ENUMERATION OF (ring, OTHER); END_TYPE;
                 TYPE bearing = ENUMERATION OF (pot, other); END_TYPE;";
    for code in [
        "ENTITY e; k : lining; WHERE k$0 <> bearing.other; END_ENTITY;",
        "ENTITY e; k : lining; WHERE k IN [ring, bearing.ot$0her]; END_ENTITY;",
        "ENTITY e; DERIVE k : lining := bearing.other$0; END_ENTITY;",
        "FUNCTION f(k : lining) : REAL; CASE k OF bearing.other$0 : RETURN (1); END_CASE; RETURN (0); END_FUNCTION;",
    ] {
        check(&format!("{types}{code}"), "Change to `lining.OTHER`", "lining.OTHER");
    }
    let rule = |value| format!("{types} ENTITY e; k : lining; WHERE k = {value}$0; END_ENTITY;");
    check(&rule("bearing.ring"), "Change to `lining.ring`", "k = lining.ring;");
    assert!(titles(&rule("bearing.pot")).is_empty() && titles(&rule("lining.ring")).is_empty());
}

#[test]
fn a_select_takes_what_is_used_as_its_member() {
    let head = "ENTITY a; END_ENTITY; TYPE any = SELECT (a); END_TYPE; ENTITY link; at : SET OF any; END_ENTITY;";
    for code in [
        "ENTITY b; INVERSE i : link FOR at$0; END_ENTITY;",
        "ENTITY b; END_ENTITY; ENTITY c SUBTYPE OF (link); SELF\\link.at : SET OF b$0; END_ENTITY;",
        "ENTITY b; WHERE SIZEOF(USEDIN(SELF, 'S.LINK.AT$0')) = 1; END_ENTITY;",
        "ENTITY b; END_ENTITY; ENTITY c; x : any; WHERE 'S.B$0' IN TYPEOF(x); END_ENTITY;",
        "ENTITY b; DERIVE x : any := SELF$0; END_ENTITY;",
    ] {
        check(&format!("{head}{code}"), "Add `b` to the select `any`", "SELECT (a, b);");
    }
    assert!(
        titles(&format!("{head} ENTITY b SUBTYPE OF (a); INVERSE i : link FOR at$0; END_ENTITY;"))
            .is_empty()
    );
}

#[test]
fn the_select_of_another_schema_is_extended() {
    let with = |code: &str| {
        format!(
            "--- library/base.exp
             SCHEMA base; TYPE any = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
             ENTITY link; at : any; END_ENTITY; END_SCHEMA;
             --- own.exp\nSCHEMA Pump_arm; USE FROM base;\n{code}\nEND_SCHEMA;"
        )
    };
    let inverse = "ENTITY b; INVERSE i : link FOR at$0; END_ENTITY;";
    let extension = "TYPE pump_any = SELECT BASED_ON any WITH (b);";
    check(&with(inverse), "Extend the select `any` with `b`", extension);
    let open = "TYPE pump_any = EXTENSIBLE GENERIC_ENTITY SELECT BASED_ON any";
    check(
        &with("ENTITY b; x : any$0; END_ENTITY;"),
        "Extend the select `any` in this schema",
        open,
    );
    for code in [inverse, "ENTITY b$0; END_ENTITY;"] {
        let text = with(&format!("{open}; END_TYPE; {code}"));
        check(&text, "Add `b` to the select `pump_any`", "BASED_ON any WITH (b);");
    }
}

#[test]
fn a_page_and_a_library_are_left_alone() {
    for path in ["page.txt", "library/s.exp"] {
        assert!(titles(&format!("--- {path}\nENTITY e; x : k$0; END_ENTITY;")).is_empty());
    }
}
