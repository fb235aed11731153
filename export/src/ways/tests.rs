use super::ways;
use crate::catalogue::Lookup;
use crate::fixture::Fixture;

/// Each way as its entities and attributes, with an arrow from holder to held.
fn between(schema: &str, from: &str, to: &str) -> Vec<String> {
    let catalogue = Fixture::new(schema).catalogue();
    let lookup = Lookup::new(&catalogue);
    let found = ways(&lookup, lookup.entity(from).unwrap(), lookup.entity(to).unwrap());
    let step = |it: &super::Step| {
        let (before, after) = if it.is_forward { ("-", "->") } else { ("<-", "-") };
        let inverse = it.inverse.map(|it| format!("/{}", it.about.name)).unwrap_or_default();
        format!("{before}{}{inverse}{after} {}", it.attribute.about.name, it.to.declaration.id)
    };
    found.iter().map(|way| way.steps.iter().map(step).collect::<Vec<_>>().join(" ")).collect()
}

const YARD: &str = "
    TYPE anything = SELECT (thing, paint); END_TYPE;
    ENTITY thing; look : picture; INVERSE ties : SET OF tie FOR things; END_ENTITY;
    ENTITY boat SUBTYPE OF (thing); END_ENTITY;
    ENTITY crane SUBTYPE OF (thing); END_ENTITY;
    ENTITY paint; END_ENTITY;
    ENTITY picture; END_ENTITY;
    ENTITY swatch SUBTYPE OF (picture); shows : paint; END_ENTITY;
    ENTITY note; subject, object : anything; END_ENTITY;
    ENTITY tie; things : SET OF thing; END_ENTITY;
    ENTITY coat SUBTYPE OF (tie); colour : paint; END_ENTITY;
    ENTITY island; END_ENTITY;";

#[test]
fn narrow_attributes_come_first_and_a_guess_at_a_subtype_last() {
    let expected = [
        "<-things/ties- coat -colour-> paint",
        "<-subject- note -object-> paint",
        "<-object- note -subject-> paint",
        "-look-> swatch -shows-> paint",
    ];
    assert_eq!(between(YARD, "boat", "paint"), expected);
}

#[test]
fn only_the_shortest_are_given() {
    assert_eq!(between(YARD, "paint", "coat"), ["<-colour- coat"]);
    assert!(between(YARD, "boat", "island").is_empty());
}

#[test]
fn sharing_one_attribute_is_no_way() {
    let found = between(YARD, "boat", "crane");
    assert_eq!(found, ["<-subject- note -object-> crane", "<-object- note -subject-> crane"]);
}

#[test]
fn a_redeclaration_narrows_what_can_be_reached() {
    let schema = "ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;
        ENTITY p; x : a; END_ENTITY; ENTITY q SUBTYPE OF (p); SELF\\p.x : b; END_ENTITY;";
    assert_eq!(between(schema, "q", "b"), ["-x-> b"]);
    assert!(between(schema, "q", "c").is_empty());
}
