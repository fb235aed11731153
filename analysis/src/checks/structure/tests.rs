use crate::checks::fixture::{check, check_fix};

#[test]
fn items_out_of_place() {
    check(
        "SCHEMA a; END_SCHEMA;
SCHEMA b; ENTITY e; END_ENTITY;
«syntax-error:USE» FROM a;
ENTITY f; END_ENTITY;
«syntax-error:CONSTANT» c : REAL := 1.0; END_CONSTANT;
END_SCHEMA;
«syntax-error:ENTITY» g; x : e; END_ENTITY;
ENTITY h; END_ENTITY;
END_SCHEMA;",
    );
}

#[test]
fn a_schema_needs_its_end() {
    check("«syntax-error:SCHEMA a;» ENTITY e; END_ENTITY; «syntax-error:SCHEMA b;»");
}

#[test]
fn a_missing_closer_can_be_inserted() {
    check_fix("ENTITY e; a : REAL\n b : REAL; END_ENTITY;", false, "a : REAL;\n");
    check_fix("ENTITY e; a : REAL;\nENTITY f; END_ENTITY;", false, "a : REAL; END_ENTITY;\n");
}
