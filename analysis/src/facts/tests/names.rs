use crate::fixture::{Fixture, check, check_fix};

#[test]
fn an_unknown_type_silences_what_follows_from_it() {
    check(
        r"
ENTITY cart SUBTYPE OF («undefined-name:vehicle»);
  load : «undefined-name:cargo»;
  SELF\cart_base.wheels : INTEGER;
WHERE
  light : load.mass + axles < 'any';
END_ENTITY;
ENTITY cart_base; wheels : NUMBER; END_ENTITY;
ENTITY barrow SUBTYPE OF (cart); WHERE wr1 : SELF.handles = 2; END_ENTITY;",
    );
}

#[test]
fn a_declaration_that_does_not_parse_keeps_its_names() {
    check(
        r"
«syntax-error:ENTTY» jar; volume : REAL; END_ENTITY;
ENTITY tin; mass «syntax-error:REAL»; END_ENTITY;
TYPE lid = ENUMERATION OF (screw «syntax-error:cork», clip); END_TYPE;
FUNCTION full(t : tin; level «syntax-error:REAL») : BOOLEAN; RETURN (TRUE); END_FUNCTION;
ENTITY shelf; j : jar; t : tin; l : lid;
WHERE wr1 : (j.volume > t.mass) AND (l IN [cork, lid.clip]) AND full(t, 1.0, 2);
END_ENTITY;",
    );
}

#[test]
fn an_unclosed_remark_hides_what_it_swallows() {
    check(
        "SCHEMA s; ENTITY a; b : later; END_ENTITY;\n«syntax-error:(*» ENTITY later; END_ENTITY; END_SCHEMA;",
    );
}

#[test]
fn wrong_kinds() {
    check(
        r"
FUNCTION f : REAL; RETURN (1.0); END_FUNCTION;
PROCEDURE p; END_PROCEDURE;
TYPE t = REAL; END_TYPE;
ENTITY e; a : «wrong-kind:f»;
WHERE
  wr1 : «wrong-kind:t»(1) = «wrong-kind:e»;
  wr2 : «wrong-kind:p»(1) = «wrong-kind:t».x;
END_ENTITY;
PROCEDURE q; «wrong-kind:f»; «wrong-kind:SIZEOF»([]); END_PROCEDURE;",
    );
}

#[test]
fn duplicates_in_every_scope() {
    check(
        r"
CONSTANT c : REAL := 1.0; «duplicate-name:C» : REAL := 2.0; END_CONSTANT;
ENTITY e; x : REAL; UNIQUE r : x; WHERE «duplicate-name:r» : x > 0; END_ENTITY;
TYPE «duplicate-name:E» = REAL; END_TYPE;
FUNCTION f(a, «duplicate-name:a» : REAL) : REAL;
  TYPE e = REAL; END_TYPE;
  TYPE «duplicate-name:e» = REAL; END_TYPE;
  RETURN (a);
END_FUNCTION;",
    );
}

#[test]
fn a_1994_schema_may_declare_generic_entity() {
    check(
        "ENTITY generic_entity; n : REAL; END_ENTITY;
ENTITY e; g : generic_entity; WHERE wr1 : g.n > g.«undefined-attribute:other»; END_ENTITY;",
    );
}

#[test]
fn only_an_unmistakable_spelling_is_safe() {
    check_fix("ENTITY pallet; next : OPTIONAL palet; END_ENTITY;", true, "OPTIONAL pallet;");
    check_fix(
        "ENTITY batch; END_ENTITY; ENTITY catch; a : hatch; END_ENTITY;",
        false,
        "a : batch;",
    );
    check_fix("ENTITY point_2d; a : point_3d; END_ENTITY;", false, "a : point_2d;");
    check_fix("CONSTANT c : REAL := SQRTT(2); END_CONSTANT;", true, "SQRT(2)");
}

#[test]
fn a_suggestion_is_of_the_right_kind() {
    let diagnostics =
        Fixture::new("TYPE plant = REAL; END_TYPE; ENTITY e SUBTYPE OF (plnat); END_ENTITY;")
            .diagnostics();
    assert_eq!((diagnostics.len(), &diagnostics[0].help), (1, &None));
}

#[test]
fn one_plausible_name_for_another_is_only_a_suggestion() {
    check_fix("ENTITY rug; span_x : REAL; WHERE span_y > 0.0; END_ENTITY;", false, "span_x > 0.0");
}

#[test]
fn a_label_shares_its_entitys_scope_with_the_attributes() {
    check("ENTITY kiln; heat : REAL; WHERE «duplicate-name:heat» : heat > 0.0; END_ENTITY;");
}

#[test]
fn an_unknown_entity_of_a_rule_is_reported_in_its_head_alone() {
    check(
        "RULE r FOR («undefined-name:tree»); WHERE SIZEOF(tree) > 1; SIZEOF(TREE) < 9; END_RULE;",
    );
}

#[test]
fn a_misreading_has_a_safe_fix_only_if_it_makes_no_other_word() {
    for (name, written, is_safe) in [
        ("distance", "dlstance", true),
        ("pallet", "pa11et", true),
        ("failing", "falling", false),
        ("test_model", "test_mode1", false),
    ] {
        check_fix(
            &format!("ENTITY {name}; next : {written}; END_ENTITY;"),
            is_safe,
            &format!(": {name};"),
        );
    }
}
