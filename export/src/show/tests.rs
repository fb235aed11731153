use express_messages::Language;

use super::{Answer, find};
use crate::catalogue::Lookup;
use crate::fixture::Fixture;

const CANAL: &str = r"
    TYPE metres = REAL; WHERE positive : SELF > 0; END_TYPE;
    TYPE draught = metres; END_TYPE;
    (* 船体 *)
    (* Anything that floats. *)
    ENTITY hull ABSTRACT SUPERTYPE;
      name : OPTIONAL STRING;
      depth : draught; -- 吃水
    INVERSE berth : SET [0:1] OF dock FOR hulls;
    UNIQUE one_name : name;
    WHERE floats : is_shallow(depth);
    END_ENTITY;
    ENTITY barge SUBTYPE OF (hull); DERIVE SELF\hull.depth : draught := 1; WHERE named : EXISTS(name); END_ENTITY;
    ENTITY dock; hulls : SET OF hull; END_ENTITY;
    FUNCTION is_shallow(d : REAL) : LOGICAL; RETURN (d < limit(2)); END_FUNCTION;
    FUNCTION limit(n : INTEGER) : REAL; RETURN (limit(n - 1)); END_FUNCTION;
    RULE some FOR (hull); WHERE SIZEOF(hull) > 0; END_RULE;";

fn shown(name: &str) -> String {
    let catalogue = Fixture::new(CANAL).catalogue();
    let lookup = Lookup::new(&catalogue);
    match find(&lookup, name) {
        Ok(found) => Answer::about(&lookup, found.subject).text(&lookup, Language::English),
        Err(error) => error.english(),
    }
}

#[test]
fn an_entity_has_its_slots_and_all_that_it_inherits() {
    let expected = "\
barge
Entity in schema s · /main.exp:1:1

Supertypes
  hull

Slots
  1  name   OPTIONAL STRING               hull
  2  depth  draught (derived, written *)  hull, barge  吃水

Derived
  depth  draught  barge

Inverse
  berth  SET [0:1] OF dock FOR hulls  hull

Unique
  hull.one_name : name

Rules
  hull.floats : is_shallow(depth)
  barge.named : EXISTS(name)

Global rules
  some
";
    assert_eq!(shown("BARGE"), expected);
}

#[test]
fn a_rule_is_found_through_a_subtype_and_comes_with_all_that_it_calls() {
    let text = shown("s.barge.floats");
    assert!(text.starts_with("hull.floats\nRule of hull in schema s"), "{text}");
    assert_eq!(text.matches("  FUNCTION is_shallow").count(), 1);
    assert_eq!(text.matches("  FUNCTION limit").count(), 1);
    assert!(shown("draught").ends_with("metres → REAL\n\nRules\n  metres.positive : SELF > 0\n"));
}

#[test]
fn chinese_names_are_taken_and_near_ones_suggested() {
    assert_eq!(shown("船体.吃水"), shown("hull.depth"));
    assert!(shown("hull.depth").ends_with("Slot\n  2\n"));
    for (asked, meant) in [
        ("brage", "barge"),
        ("船", "hull"),
        ("shallow", "is_shallow"),
        ("floats", "hull.floats"),
        ("barge.flaots", "barge.floats"),
        ("brage.floats", "barge"),
    ] {
        assert_eq!(shown(asked), format!("nothing is called `{asked}`; did you mean `{meant}`?"));
    }
    assert_eq!(shown("zeppelin"), "nothing is called `zeppelin`");
    assert!(shown("a.b.c.d").starts_with("nothing is called"));
}
