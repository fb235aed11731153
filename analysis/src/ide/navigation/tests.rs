use express_syntax::TextSize;

use super::Navigation;
use crate::ide::fixture::{ask, marked_line};
use crate::{Analysis, FileId};

type Question = fn(&Analysis, FileId, TextSize) -> Option<Navigation>;

#[track_caller]
fn check(question: Question, text: &str, expected: &[&str]) {
    let lines = ask(text, |analysis, file, offset| {
        let targets = question(analysis, file, offset).into_iter().flat_map(|it| it.targets);
        targets.map(|it| marked_line(analysis, it.file, it.name)).collect::<Vec<_>>()
    });
    assert_eq!(lines, expected);
}

const PUMPS: &str = "
    TYPE state = ENUMERATION OF (idle, running); END_TYPE;
    ENTITY valve;
      bore : REAL;
    END_ENTITY;
    ENTITY pump;
      valves : SET OF valve;
      mode : state;
    END_ENTITY;";

/// `rule` is the end of an entity that has a pump `p`.
#[track_caller]
fn check_in_rule(rule: &str, expected: &str) {
    let text = format!("{PUMPS} ENTITY rig; p : pump; WHERE r : {rule}\n END_ENTITY;");
    check(Analysis::definition, &text, &[expected]);
}

#[test]
fn attributes_are_found_through_inferred_types() {
    check_in_rule("SIZEOF(QUERY(v <* p.valves | v.bo$0re > 1)) = 0;", "«bore» : REAL;");
    check_in_rule("p.valves[1].bore$0 > 0;", "«bore» : REAL;");
    check_in_rule("USEDIN(p.valves[1], 'S.PUMP.VALVES')[1].$0mode = idle;", "«mode» : state;");
}

#[test]
fn items_are_found_bare_and_qualified() {
    let item = "TYPE state = ENUMERATION OF (idle, «running»); END_TYPE;";
    check_in_rule("p.mode = run$0ning;", item);
    check_in_rule("p.mode = state.RUN$0NING;", item);
}

#[test]
fn names_in_strings_lead_to_their_declarations() {
    check_in_rule("'S.VAL$0VE' IN TYPEOF(p);", "ENTITY «valve»;");
    check_in_rule("'S.' + 'VAL$0VE' IN TYPEOF(p);", "ENTITY «valve»;");
    check_in_rule("'$0S.VALVE' IN TYPEOF(p);", "SCHEMA «s»;");
    check_in_rule("'$0S.' + FORMAT(1, '') IN TYPEOF(p);", "SCHEMA «s»;");
    check_in_rule("SIZEOF(USEDIN(p, 'S.PUMP.VAL$0VES')) = 0;", "«valves» : SET OF valve;");
}

#[test]
fn names_resolve_in_half_typed_rules() {
    check_in_rule("SIZEOF(QUERY(v <* p.valves | v.bo$0re >", "«bore» : REAL;");
    check_in_rule("p. + + SIZEOF(QUERY(v <* p.valves | v.bo$0re", "«bore» : REAL;");
    check_in_rule(") SELF.p\\pump.valves[1].bo$0re;", "«bore» : REAL;");
}

#[test]
fn the_innermost_variable_wins() {
    let text = "FUNCTION f(x : SET OF INTEGER) : INTEGER;
        RETURN (SIZEOF(QUERY(x <* x |
          x$0 > 0))); END_FUNCTION;";
    check(Analysis::definition, text, &["RETURN (SIZEOF(QUERY(«x» <* x |"]);
}

#[test]
fn an_alias_leads_to_the_declaration_in_the_other_file() {
    let text = "--- a.exp
        SCHEMA a; USE FROM b (part AS piece); ENTITY e; x : pie$0ce; END_ENTITY; END_SCHEMA;
        --- b.exp
        SCHEMA b;
        ENTITY part; END_ENTITY;
        END_SCHEMA;";
    check(Analysis::definition, text, &["ENTITY «part»; END_ENTITY;"]);
}

#[test]
fn an_attribute_of_several_select_members_leads_to_each() {
    let text = "TYPE shape = SELECT (disc, ball); END_TYPE;
        ENTITY disc; radius : REAL; END_ENTITY;
        ENTITY ball; radius : REAL; END_ENTITY;
        ENTITY toy; s : shape; WHERE s.rad$0ius > 0; END_ENTITY;";
    let expected =
        ["ENTITY disc; «radius» : REAL; END_ENTITY;", "ENTITY ball; «radius» : REAL; END_ENTITY;"];
    check(Analysis::definition, text, &expected);
}

#[test]
fn remark_tags_lead_to_what_they_name() {
    let text = format!("{PUMPS} (*\"s.valve.bo$0re\" In millimetres. *)");
    check(Analysis::definition, &text, &["«bore» : REAL;"]);
}

#[test]
fn keywords_built_ins_and_unknown_names_lead_nowhere() {
    for rule in ["EXI$0STS(x)", "x A$0ND x", "miss$0ing", "x (* $0x *)"] {
        check(
            Analysis::definition,
            &format!("ENTITY e; x : LOGICAL; WHERE {rule}; END_ENTITY;"),
            &[],
        );
    }
}

#[test]
fn the_type_of_a_value_is_found_inside_aggregates() {
    let text = format!("{PUMPS} ENTITY rig; p : pump; WHERE EXISTS(p.val$0ves); END_ENTITY;");
    check(Analysis::type_definition, &text, &["ENTITY «valve»;"]);
    let text = "TYPE a$0 = LIST OF b; END_TYPE;\nTYPE b = REAL; END_TYPE;";
    check(Analysis::type_definition, text, &["TYPE «b» = REAL; END_TYPE;"]);
}

#[test]
fn subtypes_come_nearest_first_and_once() {
    let text = "ENTITY to$0p; END_ENTITY;
        ENTITY both SUBTYPE OF (a, b); END_ENTITY;
        ENTITY a SUBTYPE OF (top); END_ENTITY;
        ENTITY b SUBTYPE OF (top); END_ENTITY;";
    let expected = [
        "ENTITY «a» SUBTYPE OF (top); END_ENTITY;",
        "ENTITY «b» SUBTYPE OF (top); END_ENTITY;",
        "ENTITY «both» SUBTYPE OF (a, b); END_ENTITY;",
    ];
    check(Analysis::subtypes, text, &expected);
}

#[test]
fn an_attribute_has_its_redeclarations_as_subtypes() {
    let text = "ENTITY a; si$0ze : NUMBER; END_ENTITY; ENTITY b SUBTYPE OF (a);
        SELF\\a.size : INTEGER;
        END_ENTITY;";
    check(Analysis::subtypes, text, &["SELF\\a.«size» : INTEGER;"]);
}
