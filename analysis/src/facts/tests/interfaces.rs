use crate::fixture::{check, check_fix};

const BASE: &str = "SCHEMA base; ENTITY bolt; size : REAL; END_ENTITY; ENTITY nut; END_ENTITY;
FUNCTION one : REAL; RETURN (1.0); END_FUNCTION; END_SCHEMA;\n";

#[test]
fn chains_and_aliases() {
    check(&format!(
        "{BASE}
SCHEMA middle; USE FROM base (bolt AS screw); END_SCHEMA;
SCHEMA upper; USE FROM middle; END_SCHEMA;
SCHEMA top; REFERENCE FROM upper (screw AS fixing);
ENTITY e; a : fixing; b : «undefined-name:bolt»; WHERE wr1 : a.size > 0; END_ENTITY;
END_SCHEMA;"
    ));
}

#[test]
fn a_whole_use_brings_types_and_a_whole_reference_functions_too() {
    check(&format!(
        "{BASE}
SCHEMA user; USE FROM base; CONSTANT c : REAL := «undefined-name:one»; END_CONSTANT; END_SCHEMA;
SCHEMA referrer; REFERENCE FROM base; CONSTANT c : REAL := one; END_CONSTANT; END_SCHEMA;
SCHEMA third; USE FROM referrer; ENTITY e; a : «undefined-name:nut»; END_ENTITY; END_SCHEMA;"
    ));
}

#[test]
fn a_missing_schema_or_item_is_one_error() {
    check(&format!(
        "{BASE}
SCHEMA a; USE FROM «unknown-schema:lost»; END_SCHEMA;
SCHEMA b; USE FROM a; ENTITY e SUBTYPE OF (anything); WHERE wr1 : f(x); END_ENTITY; END_SCHEMA;
SCHEMA c; USE FROM «unknown-schema:lost» (this); USE FROM base («unknown-item:washer»);
ENTITY e; a : this; b : washer; c : «undefined-name:other»; END_ENTITY; END_SCHEMA;
SCHEMA d; USE FROM c (this, washer); END_SCHEMA;"
    ));
}

#[test]
fn an_item_that_only_goes_round_is_declared_nowhere() {
    check(
        "SCHEMA a; USE FROM b (ghost); END_SCHEMA;
SCHEMA b; USE FROM a («unknown-item:ghost»); END_SCHEMA;",
    );
}

#[test]
fn clashes_and_ambiguity() {
    check(&format!("{BASE}
SCHEMA other; ENTITY bolt; END_ENTITY; END_SCHEMA;
SCHEMA both; USE FROM base; USE FROM other; ENTITY e; a : «ambiguous-name:bolt»; END_ENTITY; END_SCHEMA;
SCHEMA own; USE FROM base; ENTITY «duplicate-name:nut»; END_ENTITY; END_SCHEMA;
SCHEMA twice; USE FROM base (nut); REFERENCE FROM base (nut); ENTITY e; a : nut; END_ENTITY; END_SCHEMA;"));
}

#[test]
fn the_nearest_edition_wins_and_libraries_come_last() {
    let edition =
        |attribute| format!("SCHEMA core; ENTITY e; {attribute} : REAL; END_ENTITY; END_SCHEMA;");
    let user = |attribute| {
        format!(
            "SCHEMA user; USE FROM core; ENTITY f SUBTYPE OF (e); WHERE wr1 : {attribute} > 0; END_ENTITY; END_SCHEMA;"
        )
    };
    let files = [
        ("v1/core.exp", edition("old")),
        ("v2/deep/core.exp", edition("new")),
        ("library/core.exp", edition("shipped")),
        ("v1/user.exp", user("old")),
        ("v2/user.exp", user("new")),
    ];
    check(&files.map(|(path, text)| format!("--- {path}\n{text}\n")).concat());
    check(&format!(
        "--- library/core.exp\n{}\n--- far/away/core.exp\n{}\n--- user.exp\n{}",
        edition("shipped"),
        edition("mine"),
        user("mine")
    ));
    check(&format!(
        "--- core.exp\n{}\n--- both.exp\n{}{}",
        edition("beside"),
        edition("own"),
        user("own")
    ));
}

#[test]
fn two_editions_in_one_file_each_keep_to_their_own() {
    check(
        "SCHEMA a; ENTITY old; END_ENTITY; END_SCHEMA;
SCHEMA b; USE FROM a; ENTITY e; x : old; END_ENTITY; END_SCHEMA;
SCHEMA «duplicate-name:a»; ENTITY new; END_ENTITY; END_SCHEMA;
SCHEMA «duplicate-name:b»; USE FROM a;
ENTITY e; x : new; WHERE wr1 : 'A.NEW' IN TYPEOF(x); END_ENTITY; END_SCHEMA;",
    );
}

#[test]
fn unused_items() {
    check(&format!(
        "{BASE}
SCHEMA a; REFERENCE FROM base (bolt, «unused-interface:nut AS cap», «unused-interface:one»);
ENTITY e; WHERE wr1 : 'A.BOLT' IN TYPEOF(USEDIN(SELF, '')[1]); END_ENTITY; END_SCHEMA;
SCHEMA passes_on; USE FROM base (bolt); END_SCHEMA;
SCHEMA last; USE FROM passes_on («unused-interface:bolt»); END_SCHEMA;"
    ));
}

#[test]
fn the_missing_interface_is_offered() {
    let user = |head: &str, body: &str| {
        format!("--- base.exp\n{BASE}--- user.exp\nSCHEMA user;{head}\n{body} END_SCHEMA;")
    };
    let entity = "ENTITY e; a : bolt; b : nut; END_ENTITY;";
    check_fix(
        &user(" USE FROM base (bolt);", entity),
        false,
        "(bolt);\nREFERENCE FROM base (nut);",
    );
    check_fix(&user(" REFERENCE FROM base (bolt);", entity), false, "base (bolt, nut);");
    check_fix(
        &user(" -- mine", "ENTITY e; b : nut; END_ENTITY;"),
        false,
        "-- mine\nREFERENCE FROM base (nut);\n",
    );
    check_fix(
        &user("", "CONSTANT c : REAL := one; END_CONSTANT;"),
        false,
        "\nREFERENCE FROM base (one);",
    );
    check_fix(&user(" USE FROM bsae;", entity), false, "USE FROM base;");
}

#[test]
fn a_schema_that_is_interfaced_already_is_offered_first() {
    let provider = |name| {
        format!("SCHEMA {name}; ENTITY nut; END_ENTITY; ENTITY washer; END_ENTITY; END_SCHEMA;")
    };
    let user = "SCHEMA user; USE FROM second (nut); ENTITY e; w : washer; n : nut; END_ENTITY; END_SCHEMA;";
    let text = format!("{}{}{user}", provider("first"), provider("second"));
    check_fix(&text, false, "REFERENCE FROM second (washer);");
}

#[test]
fn a_missing_schema_may_supply_items_subtypes_and_supertypes() {
    check(
        "SCHEMA a; REFERENCE FROM «unknown-schema:lost» (tide, wok);
         TYPE hue = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
         ENTITY pan; water : tide; colour : hue; size : REAL; END_ENTITY; END_SCHEMA;
         SCHEMA b; REFERENCE FROM a (pan, hue);
         ENTITY hob; p : pan; WHERE
           ebbing <> p.water; p.colour IN [green, hue.blue]; p.rim > p\\deep_pan.depth;
           p.size > «undefined-name:limit»; SIZEOF(«undefined-name:burners») > p.size;
         END_ENTITY; END_SCHEMA;",
    );
}

#[test]
fn an_added_interface_is_a_reference_and_is_never_safe() {
    let boats = "SCHEMA boats; ENTITY boat; oars : INTEGER; END_ENTITY; ENTITY skiff SUBTYPE OF (boat); END_ENTITY; END_SCHEMA;";
    let race = |text: &str| format!("{boats} SCHEMA race; {text} END_SCHEMA;");
    check_fix(
        &race("USE FROM boats (skiff); ENTITY e; s : skiff; WHERE s\\boat.oars > 0; END_ENTITY;"),
        false,
        "(skiff);\nREFERENCE FROM boats (boat);",
    );
    check_fix(&race("ENTITY e; b : boat; END_ENTITY;"), false, "REFERENCE FROM boats (boat);");
}
