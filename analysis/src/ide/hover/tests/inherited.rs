//! What a declaration gets from others: rules, members and enumeration items.

use super::plain;

#[test]
fn an_entity_shows_inherited_rules_nearest_first_and_what_its_inverses_are_for() {
    let text = plain(
        "ENTITY hull; beam : REAL; INVERSE berth : dock FOR hulls; UNIQUE one : beam; END_ENTITY;
         ENTITY barge SUBTYPE OF (hull); WHERE broad : beam > 4; END_ENTITY;
         ENTITY $0lighter SUBTYPE OF (barge); END_ENTITY;
         ENTITY dock; hulls : SET OF hull; END_ENTITY;",
    );
    assert!(text.contains("berth : dock FOR hulls"), "{text}");
    let rules: Vec<_> = text.split("Inherited rules").nth(1).unwrap().split_whitespace().collect();
    assert!(
        rules.join(" ").ends_with("-- barge WHERE broad : beam > 4; -- hull UNIQUE one : beam;"),
        "{text}"
    );
}

#[test]
fn a_select_is_flattened_and_has_only_the_members_that_the_module_can_see() {
    let modules = "--- a.exp
        SCHEMA a; ENTITY oar; END_ENTITY; ENTITY sail; END_ENTITY;
          TYPE rig = SELECT (sail); END_TYPE;
          TYPE gear = EXTENSIBLE SELECT (oar, rig); END_TYPE; END_SCHEMA;
        --- b.exp
        SCHEMA b; USE FROM a; ENTITY screw; END_ENTITY; ENTITY tug; drive : gear; END_ENTITY;
          TYPE powered = SELECT BASED_ON gear WITH (screw); END_TYPE; END_SCHEMA;";
    let lists = |text: String| {
        let text = plain(&text);
        let lines =
            text.lines().filter(|it| it.starts_with("Members") || it.starts_with("All members"));
        lines.map(|it| it.replace(':', "")).collect::<Vec<_>>()
    };
    let in_base = lists(modules.replace("TYPE gear", "TYPE $0gear"));
    assert_eq!(in_base, ["Members oar, rig", "All members, flattened oar, sail"]);
    let in_user = lists(modules.replace(": gear", ": $0gear"));
    assert_eq!(in_user, ["Members oar, rig, screw", "All members, flattened oar, sail, screw"]);
}
