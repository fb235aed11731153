use crate::TextSize;
use crate::ide::Symbol;
use crate::ide::fixture::{ask, ask_all};

const BOATS: &str = "ENTITY car; END_ENTITY; ENTITY boat; END_ENTITY;
    ENTITY duck SUBTYPE OF (car, boat); tender : LIST OF boat; END_ENTITY;
    TYPE craft = EXTENSIBLE SELECT (boat); END_TYPE; TYPE more = SELECT BASED_ON craft WITH (car); END_TYPE;";

fn names(symbols: Vec<Symbol>) -> Vec<String> {
    symbols.into_iter().map(|it| it.name).collect()
}

#[test]
fn the_root_is_the_type_named_or_held_or_being_declared() {
    for (place, root) in [("car,", "car"), ("tender", "boat"), ("SUBTYPE", "duck")] {
        let text = BOATS.replacen(place, &format!("$0{place}"), 1);
        assert_eq!(names(ask(&text, |it, file, offset| it.hierarchy_roots(file, offset))), [root]);
    }
}

#[test]
fn relatives_are_found_by_name_when_the_offset_is_stale() {
    let stale = TextSize::new(0);
    let parents =
        |name| names(ask_all(BOATS, |it, file, _| it.hierarchy_parents(file, stale, name)));
    let children =
        |name| names(ask_all(BOATS, |it, file, _| it.hierarchy_children(file, stale, name)));
    assert_eq!(parents("duck"), ["car", "boat"]);
    assert_eq!(parents("more"), ["craft"]);
    assert_eq!(children("boat"), ["duck"]);
    assert_eq!(children("craft"), ["more"]);
    assert!(children("gone").is_empty());
}
