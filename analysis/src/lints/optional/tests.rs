use crate::Rule;
use crate::fixture::{Fixture, check_fixture};

/// Asserts that the text has nothing to report until the rule is on, and then what is marked.
#[track_caller]
fn check(rule: Rule, text: &str) -> Fixture {
    let mut fixture = Fixture::new(text);
    assert_eq!(fixture.diagnostics(), []);
    fixture.workspace.set_optional_rules(vec![rule]);
    check_fixture(&fixture, text);
    fixture
}

#[test]
fn only_the_entities_of_an_arm_have_a_capital() {
    check(
        Rule::IsoNameCase,
        "SCHEMA Tea_arm; TYPE «iso-name-case:Blend» = ENUMERATION OF (green, «iso-name-case:BLACK»); END_TYPE;
         ENTITY Tea_pot; «iso-name-case:Holds» : Blend; END_ENTITY; ENTITY «iso-name-case:Tea_Cup»; END_ENTITY; END_SCHEMA;
         SCHEMA Tea_mim; ENTITY «iso-name-case:Tea_pot»; END_ENTITY; ENTITY tea_cup; END_ENTITY; END_SCHEMA;",
    );
}

#[test]
fn labels_are_numbered() {
    check(
        Rule::IsoRuleLabel,
        "ENTITY e; n : INTEGER; UNIQUE «iso-rule-label:WR1» : n;
         WHERE WR2 : n > 0; «iso-rule-label:small» : n < 9; «iso-rule-label:ODD(n)»; END_ENTITY;",
    );
}

#[test]
fn a_reference_is_spelled_as_its_declaration_or_its_new_name() {
    check(
        Rule::ReferenceCase,
        "SCHEMA a; ENTITY Cog; teeth : INTEGER; END_ENTITY; END_SCHEMA;
         SCHEMA b; USE FROM «reference-case:A» (Cog AS Gear);
         ENTITY e; g : Gear; h : «reference-case:gear»; WHERE abs(g.«reference-case:Teeth») > h.teeth;
         'A.COG' IN TYPEOF(g); END_ENTITY; END_SCHEMA;",
    );
}

#[test]
fn a_string_outside_the_character_set_can_be_encoded() {
    let mut fixture = check(
        Rule::NonExpressCharacter,
        "CONSTANT unit : STRING := '«non-express-character:°»'''; END_CONSTANT; (* «non-express-character:温»度 *) -- plain",
    );
    let fix = fixture.diagnostics()[0].fixes[0].clone();
    fixture.apply(fixture.files[0], &fix);
    assert!(fixture.workspace.analysis().text(fixture.files[0]).contains("\"000000B000000027\""));
}

#[test]
fn any_test_of_an_optional_attribute_guards_it() {
    check(
        Rule::UnguardedOptional,
        "ENTITY e; a, b : OPTIONAL e; n : INTEGER;
         WHERE «unguarded-optional:a».n > a.a.n; NOT EXISTS(b) OR (b.n > 0); END_ENTITY;",
    );
}

#[test]
fn a_type_that_another_schema_may_want_is_not_unused() {
    check(
        Rule::UnusedType,
        "SCHEMA a; TYPE tide = ENUMERATION OF (ebb); END_TYPE; END_SCHEMA;
         SCHEMA b; USE FROM a; TYPE «unused-type:wind» = ENUMERATION OF (calm); END_TYPE; END_SCHEMA;",
    );
}

#[test]
fn a_clash_is_reported_where_it_first_arises() {
    check(
        Rule::LongFormClash,
        "SCHEMA a; ENTITY bank; END_ENTITY; END_SCHEMA; SCHEMA b; ENTITY bank; END_ENTITY; END_SCHEMA;
         SCHEMA c; USE FROM a; USE FROM «long-form-clash:b»; END_SCHEMA;
         SCHEMA d; USE FROM c; USE FROM a; END_SCHEMA;",
    );
}

#[test]
fn missing_sibling_rules_come_in_the_order_of_the_text() {
    let labels = ["tall", "even", "small", "whole", "round", "prime"];
    let rules = labels.map(|label| format!("{label} : n > 0; ")).concat();
    let sibling = |name| format!("ENTITY {name} SUBTYPE OF (top); WHERE {rules} END_ENTITY;");
    let mut fixture = Fixture::new(&format!(
        "ENTITY top; n : INTEGER; END_ENTITY; {} ENTITY d SUBTYPE OF (top); END_ENTITY;",
        ["a", "b", "c"].map(sibling).concat()
    ));
    fixture.workspace.set_optional_rules(vec![Rule::MissingSiblingRule]);
    let found = fixture.diagnostics().into_iter().filter(|it| it.rule == Rule::MissingSiblingRule);
    let label_in = |message: String| labels.into_iter().find(|it| message.contains(it));
    assert_eq!(found.filter_map(|it| label_in(it.message.english())).collect::<Vec<_>>(), labels);
}

#[test]
fn numbered_rules_are_alike_by_their_text() {
    let sibling = |name: &str| {
        format!("ENTITY {name} SUBTYPE OF (top); WHERE wr1 : kind = '{name}'; END_ENTITY;")
    };
    let siblings = ["a", "b", "c"].map(sibling).concat();
    check(
        Rule::MissingSiblingRule,
        &format!(
            "ENTITY top; kind : STRING; END_ENTITY; {siblings}
             ENTITY «missing-sibling-rule:d» SUBTYPE OF (top); WHERE wr1 : kind > ''; END_ENTITY;"
        ),
    );
}

#[test]
fn only_an_entity_with_a_companion_needs_the_rule_that_names_it() {
    let typed = |name: &str| {
        format!(
            "ENTITY {name} SUBTYPE OF (part); WHERE typed : 'S.{name}_KIND' IN TYPEOF(k); END_ENTITY;
             ENTITY {name}_KIND SUBTYPE OF (kind); END_ENTITY;"
        )
    };
    check(
        Rule::MissingSiblingRule,
        &format!(
            "ENTITY kind; END_ENTITY; ENTITY part; k : kind; END_ENTITY; {}
             ENTITY «missing-sibling-rule:d» SUBTYPE OF (part); END_ENTITY; ENTITY d_kind SUBTYPE OF (kind); END_ENTITY;
             ENTITY untyped SUBTYPE OF (part); END_ENTITY;",
            ["A", "B", "C"].map(typed).concat()
        ),
    );
}

#[test]
fn an_array_needs_its_bounds_unless_it_may_be_absent() {
    check(
        Rule::OptionalArrayBound,
        "ENTITY e; n : OPTIONAL INTEGER; a : ARRAY [1:2 * «optional-array-bound:n»] OF REAL;
         b : ARRAY [1:NVL(n, 1)] OF REAL; c : OPTIONAL ARRAY [1:n] OF REAL; d : LIST [1:n] OF REAL; END_ENTITY;",
    );
}

#[test]
fn a_select_is_mixed_where_the_kinds_first_meet() {
    check(
        Rule::MixedSelect,
        "ENTITY e; END_ENTITY; TYPE n = REAL; END_TYPE; TYPE w = STRING; END_TYPE;
         TYPE plain = SELECT (n, w); END_TYPE; TYPE «mixed-select:both» = SELECT (e, plain); END_TYPE;
         TYPE outer = SELECT (both, w); END_TYPE;",
    );
}

#[test]
fn a_condition_that_refuses_nothing_is_only_redundant() {
    check(
        Rule::RedundantCondition,
        "ENTITY craft SUPERTYPE OF (ONEOF (tug, barge)); END_ENTITY; ENTITY barge SUBTYPE OF (craft); END_ENTITY;
         ENTITY tug SUBTYPE OF (craft); others : SET OF tug; WHERE
           «redundant-condition:SIZEOF(others) >= 0»;
           NOT («redundant-condition:'S.BARGE'» IN TYPEOF(SELF)) AND (SIZEOF(others) < 9);
           SIZEOF(QUERY(it <* others | «redundant-condition:'S.BARGE'» IN TYPEOF(it))) = 0;
           SIZEOF(others) > -1; -- express-lsp: ignore constant-condition
         END_ENTITY;",
    );
}
