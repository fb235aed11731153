use super::Symbol;
use crate::ide::fixture::ask_all;

fn tree(symbols: &[Symbol]) -> String {
    let node = |it: &Symbol| {
        assert!(it.children.iter().all(|child| it.target.range.contains_range(child.target.range)));
        let inside = if it.children.is_empty() {
            String::new()
        } else {
            format!("({})", tree(&it.children))
        };
        format!("{}{}{inside}", it.name, it.chinese.as_deref().unwrap_or_default())
    };
    symbols.iter().map(node).collect::<Vec<_>>().join(" ")
}

fn outline(text: &str) -> String {
    tree(&ask_all(text, |analysis, file, _| analysis.outline(file)))
}

#[test]
fn the_outline_nests_members_and_labels_in_declarations_and_those_in_schemas() {
    let text = "SCHEMA a; CONSTANT c : REAL := 1; d : REAL := 2; END_CONSTANT;
        TYPE t = ENUMERATION OF (up, down); END_TYPE;
        ENTITY pond; x, y : REAL; DERIVE z : REAL := 0; UNIQUE u : x; WHERE w : x > 0; y > 0; END_ENTITY;
        FUNCTION f : REAL; FUNCTION g : REAL; TYPE h = REAL; END_TYPE; RETURN (1); END_FUNCTION;
          FUNCTION i : REAL; RETURN (1); END_FUNCTION; RETURN (g); END_FUNCTION;
        END_SCHEMA; SCHEMA b; RULE r FOR (e); WHERE w : TRUE; END_RULE; END_SCHEMA;";
    assert_eq!(outline(text), "a(c d t(up down) pond池塘(x y z u w) f(g(h) i)) b(r(w))");
}

#[test]
fn broken_declarations_keep_their_place() {
    assert_eq!(outline("SCHEMA a; ENTITY e; x : ; y : REAL;\nENTITY\nTYPE t = "), "a(e(x y) t)");
}

#[test]
fn search_ranks_all_worlds_in_either_language() {
    let text = "--- a.exp
        SCHEMA a; ENTITY ZooBirdCage; cage : REAL; END_ENTITY; ENTITY pond; END_ENTITY; END_SCHEMA;
        --- b.exp
        SCHEMA b; ENTITY cages; END_ENTITY; ENTITY ZooCage; END_ENTITY; ENTITY cage; END_ENTITY; END_SCHEMA;";
    let search = |query| tree(&ask_all(text, |analysis, _, _| analysis.find_symbols(query)));
    assert_eq!(search("CAGE"), "cage cage cages ZooCage笼 ZooBirdCage鸟笼");
    assert_eq!(search("zoo bird"), "ZooBirdCage鸟笼");
    assert_eq!(search("笼"), "ZooCage笼 ZooBirdCage鸟笼");
    assert_eq!(search("墙"), "");
}

#[test]
fn a_dotted_search_finds_rules_and_attributes_with_the_inherited_ones() {
    let text = "SCHEMA a; ENTITY hull; beam : REAL; WHERE broad : beam > 1; END_ENTITY;
        ENTITY barge SUBTYPE OF (hull); UNIQUE one : beam; WHERE flat : TRUE; END_ENTITY;
        TYPE knots = REAL; WHERE ahead : SELF > 0; END_TYPE; END_SCHEMA;";
    let search = |query| {
        let found = ask_all(text, |analysis, _, _| analysis.find_symbols(query));
        found.into_iter().map(|it| it.name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(search("BARGE.flat"), "barge.flat");
    assert_eq!(search("barge."), "barge.one barge.flat barge.beam barge.broad");
    assert_eq!(search("kn.ah"), "knots.ahead");
    assert_eq!(search("hull.flat"), "");
}
