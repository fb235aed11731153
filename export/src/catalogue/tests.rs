use super::{Definition, Entry, Id, Lookup};
use crate::fixture::Fixture;

fn joined<'a>(ids: impl IntoIterator<Item = &'a Id>) -> String {
    ids.into_iter().map(|it| &**it).collect::<Vec<_>>().join(" ")
}

#[test]
fn slots_follow_the_exchange_order_with_their_redeclarations() {
    let catalogue = Fixture::new(
        r"CONSTANT three : INTEGER := 3; END_CONSTANT;
        ENTITY a; x : OPTIONAL NUMBER; n : INTEGER; END_ENTITY;
        ENTITY b SUBTYPE OF (a); SELF\a.x RENAMED y : REAL(6); p : ARRAY [1:three] OF OPTIONAL STRING(2) FIXED; END_ENTITY;
        ENTITY c SUBTYPE OF (a); SELF\a.x : OPTIONAL INTEGER; q : LIST [1:n] OF UNIQUE SET OF a; END_ENTITY;
        ENTITY d SUBTYPE OF (c, b); DERIVE SELF\a.n : INTEGER := 2; END_ENTITY;",
    )
    .catalogue();
    let slots = Lookup::new(&catalogue).entity("d").unwrap().slots.iter().map(|it| {
        let others: String = it.other_types.iter().map(|it| format!(" & {it}")).collect();
        let mark = if it.derived {
            "*"
        } else if it.optional {
            "?"
        } else {
            ""
        };
        format!(
            "{}.{}{mark} [{}] {}{others}",
            it.declared_in,
            it.name,
            joined(&it.redeclared_in),
            it.ty
        )
    });
    let expected = [
        "a.y [c b] REAL(6) & INTEGER",
        "a.n* [d] INTEGER",
        "c.q [] LIST [1:n] OF UNIQUE SET OF a",
        "b.p [] ARRAY [1:3] OF OPTIONAL STRING(2) FIXED",
    ];
    assert_eq!(slots.collect::<Vec<_>>(), expected);
}

const MODULES: &str = "--- main.exp
    SCHEMA main; USE FROM base; ENTITY screw; END_ENTITY;
      TYPE powered = SELECT BASED_ON gear WITH (screw); END_TYPE;
      TYPE tides = ENUMERATION BASED_ON tide WITH (slack); END_TYPE; END_SCHEMA;
    --- library/base.exp
    SCHEMA base; ENTITY oar; END_ENTITY; ENTITY sail; END_ENTITY;
      TYPE rig = SELECT (sail); END_TYPE; TYPE gear = EXTENSIBLE SELECT (oar, rig); END_TYPE;
      TYPE tide = EXTENSIBLE ENUMERATION OF (ebb, flood); END_TYPE; END_SCHEMA;
    --- library/other.exp
    SCHEMA other; USE FROM base; ENTITY paddle SUBTYPE OF (oar); END_ENTITY;
      TYPE small = SELECT BASED_ON gear WITH (paddle); END_TYPE;
      SUBTYPE_CONSTRAINT only FOR oar; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT; END_SCHEMA;";

#[test]
fn lists_are_flattened_through_the_schemas_that_are_interfaced_and_no_others() {
    let catalogue = Fixture::new(MODULES).catalogue();
    let schemas: Vec<_> =
        catalogue.schemas.iter().map(|it| (&*it.about.name, it.library)).collect();
    assert_eq!(schemas, [("base", true), ("main", false)]);
    let lookup = Lookup::new(&catalogue);
    let definition = |id| lookup.get(id).and_then(Entry::definition).unwrap();
    let Definition::Select { members, all_members, .. } = definition("gear") else { panic!() };
    assert_eq!((&*joined(members), &*joined(all_members)), ("oar rig", "oar sail screw"));
    let Definition::Enumeration { all_items, .. } = definition("tides") else { panic!() };
    assert_eq!(all_items, &["ebb", "flood", "slack"]);
    let oar = lookup.entity("oar").unwrap();
    assert!(oar.subtypes.is_empty() && !oar.is_abstract);
}

#[test]
fn namesakes_get_distinct_ids() {
    let catalogue = Fixture::new(
        "--- a.exp\nSCHEMA a; ENTITY part; END_ENTITY; ENTITY kit; p : part; END_ENTITY; END_SCHEMA;
         --- b.exp\nSCHEMA b; ENTITY Part; END_ENTITY; END_SCHEMA;
         --- c.exp\nSCHEMA b; ENTITY Part; END_ENTITY; END_SCHEMA;",
    )
    .catalogue();
    let ids = catalogue.schemas.iter().flat_map(|it| it.entries()).map(Entry::id);
    assert_eq!(joined(ids), "a.part kit b.Part b.Part~2");
    assert_eq!(catalogue.schemas[0].entities[1].slots[0].ty.to_string(), "a.part");
}

#[test]
fn every_gap_is_a_problem() {
    let gaps = [
        ("ENTITY e SUBTYPE OF (lost); END_ENTITY;", "`lost`"),
        ("ENTITY e; x : SET OF lost; END_ENTITY;", "`lost`"),
        ("ENTITY e SUPERTYPE OF (lost); END_ENTITY;", "`lost`"),
        ("ENTITY e; x : e; INVERSE y : e FOR lost; END_ENTITY;", "`lost`"),
        ("ENTITY e; UNIQUE u : lost; END_ENTITY;", "`lost`"),
        ("ENTITY e; WHERE w : lost(SELF); END_ENTITY;", "`lost`"),
        (
            r"ENTITY a; END_ENTITY; ENTITY e SUBTYPE OF (a); SELF\a.lost : REAL; END_ENTITY;",
            "lost`",
        ),
        ("TYPE t = SELECT (lost); END_TYPE;", "`lost`"),
        ("TYPE t = ENUMERATION BASED_ON lost WITH (x); END_TYPE;", "`lost`"),
        ("RULE r FOR (lost); WHERE TRUE; END_RULE;", "`lost`"),
        ("SUBTYPE_CONSTRAINT c FOR lost; END_SUBTYPE_CONSTRAINT;", "`lost`"),
        ("USE FROM lost;", "schema `lost`"),
        ("TYPE t = u; END_TYPE; TYPE u = t; END_TYPE;", "left out"),
        ("ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;", "left out"),
        ("ENTITY e; x : REAL y : REAL; END_ENTITY;", "syntax error"),
    ];
    let unsaid = gaps.into_iter().filter(|(schema, cause)| {
        let catalogue = Fixture::new(schema).catalogue();
        !catalogue.problems.iter().any(|it| it.message.message.english().contains(cause))
    });
    assert_eq!(unsaid.collect::<Vec<_>>(), []);
}

#[test]
fn a_use_may_pass_supertypes_selects_and_aggregates() {
    let catalogue = Fixture::new(
        "ENTITY hull; END_ENTITY; ENTITY barge SUBTYPE OF (hull); END_ENTITY; ENTITY tug SUBTYPE OF (hull); END_ENTITY;
        TYPE fleet = SET OF hull; END_TYPE; TYPE asset = SELECT (fleet); END_TYPE;
        ENTITY port; owns : asset; berths : LIST OF LIST OF hull; flagship : barge; pilot : tug; END_ENTITY;",
    )
    .catalogue();
    let uses = Lookup::new(&catalogue).used_by("barge").into_iter();
    let uses: Vec<_> =
        uses.map(|it| format!("{}: {}", it.attribute.about.name, joined(it.through))).collect();
    assert_eq!(uses, ["flagship: ", "berths: hull", "owns: hull fleet asset"]);
}
