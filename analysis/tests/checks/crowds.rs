//! Wide selects and names that many schemas have are looked up by shorter ways, with equal results.

use express_analysis::Rule;

use crate::load_text;
use crate::shapes::{repeat, schema};

/// One count below the point where the shorter ways start, and one above it.
const COUNTS: [usize; 2] = [5, 200];

fn findings(text: &str) -> Vec<(Rule, &str)> {
    let (workspace, file) = load_text(text);
    let diagnostics = workspace.analysis().diagnostics(file);
    diagnostics.iter().map(|it| (it.rule, &text[it.range])).collect()
}

#[test]
fn an_attribute_of_a_select_has_its_members_type() {
    for count in COUNTS {
        let members = repeat(count, |n| format!(", m{n}"));
        let entities =
            repeat(count, |n| format!("ENTITY m{n}; tag : STRING; own{n} : REAL; END_ENTITY;"));
        let text = schema(&format!(
            "TYPE wide = SELECT ({}); END_TYPE; {entities}
             ENTITY below SUBTYPE OF (m1); depth : REAL; END_ENTITY; ENTITY apart; far : REAL; END_ENTITY;
             ENTITY user; w : wide; WHERE w.tag <> ''; w.own3 > 0; w.depth > 0; w.far > 0;
             ABS(w.tag) > 0; LENGTH(w.own2) > 0; END_ENTITY;",
            &members[1..]
        ));
        assert_eq!(
            findings(&text),
            [
                (Rule::UndefinedAttribute, "far"),
                (Rule::TypeMismatch, "w.tag"),
                (Rule::TypeMismatch, "w.own2")
            ],
            "{count}"
        );
    }
}

#[test]
fn an_enumeration_item_is_ambiguous_only_among_those_in_sight() {
    for count in COUNTS {
        let schemas = repeat(count, |n| {
            format!(
                "SCHEMA s{n}; TYPE t{n} = ENUMERATION OF (x, y); END_TYPE;
                 ENTITY e{n}; a : t{n}; WHERE a <> x; END_ENTITY; END_SCHEMA;"
            )
        });
        let text = format!(
            "{schemas} SCHEMA relay; USE FROM s3 (t3); END_SCHEMA;
             SCHEMA implicit; USE FROM s4 (e4); ENTITY one; e : e4; WHERE e.a <> x; END_ENTITY; END_SCHEMA;
             SCHEMA both; USE FROM relay; REFERENCE FROM s2; ENTITY two; a : t2; WHERE a <> y; END_ENTITY; END_SCHEMA;"
        );
        assert_eq!(findings(&text), [(Rule::AmbiguousItem, "y")], "{count}");
    }
}
