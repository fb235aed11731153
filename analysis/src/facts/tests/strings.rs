use crate::fixture::{check, check_fix};

fn with_rule(rule: &str) -> String {
    format!(
        "CONSTANT prefix : STRING := 'S.'; END_CONSTANT;
ENTITY hoist; lifts : crate; END_ENTITY; ENTITY crate; tag : STRING; mass : REAL; WHERE wr1 : {rule}; END_ENTITY;"
    )
}

#[test]
fn strings_are_followed_through_joins_constants_and_set_operators() {
    for rule in [
        "prefix + '«unknown-type-string:BARREL»' IN TYPEOF(SELF)",
        "'S.«unknown-type-string:BAR' + 'REL»' IN TYPEOF(SELF)",
        "['S.CRATE', 'S.«unknown-type-string:BARREL»'] <= TYPEOF(SELF) + TYPEOF(SELF)",
        "TYPEOF(SELF) - 'S.«unknown-type-string:BARREL»' = []",
        "'S.HOIST.«unknown-role-string:DROPS»' IN ROLESOF(SELF)",
        "'S.BARREL' IN ['a plain', 'list', tag]",
    ] {
        check(&with_rule(rule));
    }
}

#[test]
fn a_variable_holds_type_names_until_it_is_assigned() {
    check(
        "FUNCTION f(x : GENERIC) : LOGICAL;
LOCAL types : SET OF STRING := TYPEOF(x); END_LOCAL;
  IF 'S.«unknown-type-string:BARREL»' IN types THEN types := ['BARREL']; END_IF;
  RETURN ('BARREL' IN types);
END_FUNCTION;",
    );
}

#[test]
fn fixes() {
    for (string, is_safe) in [
        ("'S.CRTAE'", false),
        ("'S.CRT' + 'AE'", false),
        ("'s.crate'", true),
        ("'CRATE'", false),
        ("'S_CRATE'", false),
        ("'OLD.CRATE'", false),
    ] {
        check_fix(&with_rule(&format!("{string} IN TYPEOF(SELF)")), is_safe, "'S.CRATE' IN");
    }
    check_fix(&with_rule("'S.REAL' IN TYPEOF(mass)"), true, "'REAL' IN");
    check_fix(&with_rule("USEDIN(SELF, 'S.HOIST.LIFT') = []"), false, "'S.HOIST.LIFTS'");
}

#[test]
fn a_long_form_tells_pruned_types_from_misspelt_ones() {
    let filler: String = (0..100).map(|n| format!("ENTITY filler_{n}; END_ENTITY;")).collect();
    let rule = "SIZEOF(['S.«pruned-type-string:BARREL»', 'S.«unknown-type-string:CRATTE»'] * TYPEOF(SELF)) = 0";
    check(&(with_rule(rule) + &filler));
}

#[test]
fn a_missing_schema_explains_its_strings() {
    check(
        "SCHEMA a; USE FROM «unknown-schema:lost» (x);
ENTITY e; WHERE wr1 : ['LOST.X', 'LOST.Y', 'A.X'] <= TYPEOF(SELF); END_ENTITY; END_SCHEMA;",
    );
}

#[test]
fn respelling_a_name_is_never_safe() {
    for written in ["GEOPCURVE", "GEO_CURVE"] {
        let text = format!("ENTITY GeoCurve; WHERE 'S.{written}' IN TYPEOF(SELF); END_ENTITY;");
        crate::fixture::check_fix(&text, false, "'S.GEOCURVE'");
    }
}

#[test]
fn a_role_under_its_former_schema_is_a_warning() {
    let severity = |prefix: &str| {
        let found = crate::fixture::Fixture::new(&format!(
            "SCHEMA a; ENTITY method; END_ENTITY; END_SCHEMA;
             SCHEMA b; USE FROM a; ENTITY task; how : method; END_ENTITY; END_SCHEMA;
             SCHEMA c; USE FROM b; ENTITY visit SUBTYPE OF (task);
               WHERE SIZEOF(USEDIN(SELF, '{prefix}.STATUS.OF_TASK')) > 0; END_ENTITY; END_SCHEMA;
             SCHEMA d; USE FROM c; ENTITY status; of_task : task; END_ENTITY; END_SCHEMA;"
        ));
        found.diagnostics().iter().map(|it| it.severity).collect::<Vec<_>>()
    };
    assert_eq!(severity("B"), [crate::Severity::Warning]);
    assert_eq!(severity("C"), [crate::Severity::Hint]);
}

#[test]
fn a_stale_prefix_leads_to_its_constant() {
    let rule = "(prefix + 'TREE') IN TYPEOF(SELF)";
    let after_a_literal = format!("'OLD.TREE' IN TYPEOF(SELF); {rule}; EXISTS(SELF) = ({rule})");
    for rules in [rule, &after_a_literal] {
        let text = format!(
            "SCHEMA s; CONSTANT prefix : STRING := 'OLD.'; END_CONSTANT;
             ENTITY tree; WHERE {rules}; END_ENTITY; END_SCHEMA;"
        );
        let [found] = &crate::fixture::Fixture::new(&text).diagnostics()[..] else { panic!() };
        let at_constant =
            |it: &&crate::Related| Some(it.location.range.start().into()) == text.find("prefix");
        assert_eq!(found.related.iter().filter(at_constant).count(), 1);
    }
}
