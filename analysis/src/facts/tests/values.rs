use crate::fixture::{check, check_fix};

const ENUMS: &str = "TYPE tide = ENUMERATION OF (high, low); END_TYPE;
TYPE gear = ENUMERATION OF (low, top); END_TYPE;\n";

#[test]
fn a_shared_item_is_settled_by_the_other_side() {
    for (rule, fixed) in
        [("g = low", "g = gear.low"), ("low = g", "gear.low = g"), ("g IN [low]", "[gear.low]")]
    {
        check_fix(
            &format!("{ENUMS}ENTITY e; g : gear; WHERE wr1 : {rule}; END_ENTITY;"),
            true,
            fixed,
        );
    }
}

#[test]
fn an_attribute_may_be_named_like_its_enumeration() {
    check(&format!(
        "{ENUMS}ENTITY e; tide : tide; WHERE wr1 : (tide = tide.low) OR (tide = high); END_ENTITY;"
    ));
}

#[test]
fn an_entity_is_a_population_only_in_its_rule() {
    check("ENTITY a; END_ENTITY; ENTITY b; END_ENTITY;
RULE r FOR (a); WHERE wr1 : SIZEOF(a) = SIZEOF(«wrong-kind:b»); wr2 : EXISTS(«undefined-name:SELF»); END_RULE;");
}

#[test]
fn self_in_a_type_is_its_value() {
    check(
        "TYPE code = LIST OF STRING; WHERE wr1 : LENGTH(SELF[1]) = 2; wr2 : «type-mismatch:SELF = 1»; END_TYPE;",
    );
}

#[test]
fn a_loop_variable_is_an_integer_only_if_its_start_and_step_are() {
    check(
        "FUNCTION f(top : REAL) : BOOLEAN;
           REPEAT t := 0 TO top BY 0.25; IF {0 < t < 1} THEN RETURN (TRUE); END_IF; END_REPEAT;
           REPEAT t := 0.5 TO top; IF {0 < t < 1} THEN RETURN (TRUE); END_IF; END_REPEAT;
           REPEAT t := 0 TO top; IF «constant-condition:{0 < t < 1}» THEN RETURN (TRUE); END_IF; END_REPEAT;
           RETURN (FALSE);
         END_FUNCTION;",
    );
}

#[test]
fn a_misread_name_counts_as_a_use() {
    check(
        "FUNCTION f : REAL; LOCAL wheel_size : REAL := 1.0; END_LOCAL;
           RETURN («ocr-identifier:whee1_size»);
         END_FUNCTION;",
    );
}

#[test]
fn qualifying_an_item_is_no_safe_fix_if_a_select_takes_both() {
    crate::fixture::check_fix(
        "TYPE lamp = ENUMERATION OF (red); END_TYPE; TYPE paint = ENUMERATION OF (red); END_TYPE;
         TYPE hue = SELECT (lamp, paint); END_TYPE; ENTITY e; h : hue; WHERE h <> red; END_ENTITY;",
        false,
        "lamp.red",
    );
}
