use crate::fixture::{check, check_fix};

fn subtypes(of: &str, names: &str) -> String {
    names.split(' ').map(|name| format!("ENTITY {name} SUBTYPE OF ({of}); END_ENTITY;\n")).collect()
}

#[test]
fn exclusive_ancestors_at_any_depth_are_reported_once() {
    check(&format!(
        "ENTITY top SUPERTYPE OF (ONEOF (a, b) ANDOR c); END_ENTITY;\n{}{}{}
ENTITY «never-instantiable:both» SUBTYPE OF (a2, b2); END_ENTITY;
ENTITY below SUBTYPE OF (both, c); END_ENTITY;
ENTITY fine SUBTYPE OF (a2, c); END_ENTITY;",
        subtypes("top", "a b c"),
        subtypes("a", "a2"),
        subtypes("b", "b2")
    ));
}

#[test]
fn a_oneof_may_not_list_an_entity_with_its_own_subtype() {
    check(
        "ENTITY top SUPERTYPE OF (ONEOF (a, b)); END_ENTITY; ENTITY a SUBTYPE OF (top); END_ENTITY;
ENTITY «never-instantiable:b» SUBTYPE OF (a); END_ENTITY;",
    );
}

#[test]
fn one_choice_that_has_both_is_enough() {
    check(&format!(
        "ENTITY top SUPERTYPE OF (ONEOF (a AND b, a AND c)); END_ENTITY;\n{}
ENTITY ab SUBTYPE OF (a, b); END_ENTITY;
ENTITY «never-instantiable:bc» SUBTYPE OF (b, c); END_ENTITY;",
        subtypes("top", "a b c")
    ));
}

#[test]
fn total_over_and_and_make_demands() {
    check(&format!(
        "ENTITY top; END_ENTITY;\n{}ENTITY «never-instantiable:c» SUBTYPE OF (top); END_ENTITY;
SUBTYPE_CONSTRAINT sc FOR top; TOTAL_OVER (a, b); ONEOF (a, b, c); END_SUBTYPE_CONSTRAINT;",
        subtypes("top", "a b")
    ));
    check(
        "ENTITY top SUPERTYPE OF (a AND b); END_ENTITY;
ENTITY «never-instantiable:a» SUBTYPE OF (top); END_ENTITY;
ENTITY «never-instantiable:b» SUBTYPE OF (top); END_ENTITY;
SUBTYPE_CONSTRAINT sc FOR top; ONEOF (a, b); END_SUBTYPE_CONSTRAINT;",
    );
}

#[test]
fn another_schemas_constraint_binds_only_there() {
    check(&format!("SCHEMA base; ENTITY top; END_ENTITY;\n{}ENTITY ab SUBTYPE OF (a, b); END_ENTITY; END_SCHEMA;
SCHEMA strict; USE FROM base; SUBTYPE_CONSTRAINT sc FOR top; ONEOF (a, b); END_SUBTYPE_CONSTRAINT;
ENTITY «never-instantiable:again» SUBTYPE OF (a, b); END_ENTITY; END_SCHEMA;", subtypes("top", "a b")));
}

#[test]
fn a_cycle_is_reported_at_the_link_that_nothing_confirms() {
    check(
        "ENTITY leaf SUBTYPE OF (middle); END_ENTITY;
ENTITY top SUPERTYPE OF (middle) SUBTYPE OF («inheritance-cycle:leaf»); END_ENTITY;
ENTITY middle SUPERTYPE OF (leaf) SUBTYPE OF (top); END_ENTITY;",
    );
}

#[test]
fn hints() {
    check(&format!(
        "ENTITY top SUPERTYPE OF (ONEOF (a, b)); END_ENTITY;\n{}
ENTITY «abstract-without-subtype:c» ABSTRACT SUBTYPE OF («oneof-omits-subtype:top»); END_ENTITY;",
        subtypes("top", "a b")
    ));
    check(&format!(
        "ENTITY top SUPERTYPE OF (ONEOF (a, b)); END_ENTITY;\n{}",
        subtypes("top", "a b c d")
    ));
}

#[test]
fn each_of_a_few_omitted_subtypes_is_reported() {
    check(&format!(
        "ENTITY top SUPERTYPE OF (ONEOF (a, b, c, d, g, h)); END_ENTITY;\n{}{}",
        subtypes("top", "a b c d g h"),
        subtypes("«oneof-omits-subtype:top»", "e f")
    ));
    for others in [
        "ENTITY e SUBTYPE OF (top); n : REAL; END_ENTITY;",
        "ENTITY x; END_ENTITY; ENTITY e SUBTYPE OF (top, x); END_ENTITY;",
    ] {
        check(&format!(
            "ENTITY top SUPERTYPE OF (ONEOF (a, b, c, d, g, h)); END_ENTITY;\n{}{others}",
            subtypes("top", "a b c d f g h")
        ));
    }
}

#[test]
fn a_supertype_listed_twice() {
    check("ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a, «listed-twice:A»); END_ENTITY;");
}

#[test]
fn the_missing_subtype_clause_is_offered() {
    let top = "ENTITY top SUPERTYPE OF (a); END_ENTITY; ENTITY other; END_ENTITY;";
    check_fix(&format!("{top} ENTITY a; END_ENTITY;"), false, "ENTITY a SUBTYPE OF (top);");
    check_fix(&format!("{top} ENTITY a SUBTYPE OF (other); END_ENTITY;"), false, "(other, top)");
}
