use super::*;
use crate::MAX_NESTING;

fn range_of(text: &str, part: &str) -> TextRange {
    TextRange::at(TextSize::of(&text[..text.find(part).unwrap()]), TextSize::of(part))
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(format(text), expected);
    assert_eq!(format_range(expected, TextRange::up_to(TextSize::of(expected))), []);
}

fn formatted_fixture(text: &str) -> String {
    assert_eq!(Parse::new(text).errors().next(), None);
    format(text)
}

#[test]
fn declarations() {
    insta::assert_snapshot!(formatted_fixture(include_str!("fixtures/declarations.exp")));
}

#[test]
fn algorithms() {
    insta::assert_snapshot!(formatted_fixture(include_str!("fixtures/algorithms.exp")));
}

#[test]
fn remarks() {
    insta::assert_snapshot!(formatted_fixture(include_str!("fixtures/remarks.exp")));
}

#[test]
fn empty_files_stay_empty() {
    check("", "");
    check(" \n\n", "");
    check("-- only this", "-- only this\n");
}

#[test]
fn line_ends_are_kept_and_those_inside_remarks_do_not_count() {
    for end in ["\n", "\r\n", "\r"] {
        check(
            &format!("(* a\n b *){end}{end}{end}entity e;end_entity;"),
            &format!("(* a\n b *){end}{end}ENTITY e;{end}END_ENTITY;{end}"),
        );
    }
}

#[test]
fn byte_order_mark_and_ctrl_z_are_kept() {
    check("\u{feff} schema s;\r\n\r\n\x1a", "\u{feff}SCHEMA s;\r\n\x1a");
    check("schema s; -- z\x1a\n", "SCHEMA s; -- z\n\x1a\n");
    check("\u{feff}", "\u{feff}");
}

#[test]
fn names_keep_their_case_even_when_spelt_like_keywords() {
    check(
        "entity With;renamed:Total_Over;where sizeof(a.length)>value;end_entity;",
        "ENTITY With;\n  renamed : Total_Over;\nWHERE\n  SIZEOF(a.length) > value;\nEND_ENTITY;\n",
    );
}

#[test]
fn tokens_are_never_joined() {
    check(
        "constant c:real:=- - x+1 .y;end_constant;",
        "CONSTANT\n  c : REAL := - -x + 1 .y;\nEND_CONSTANT;\n",
    );
}

#[test]
fn wide_characters_take_two_columns() {
    let lines = |letter: &str| {
        format(&format!("CONSTANT c : STRING := '{}'; END_CONSTANT;", letter.repeat(45)))
            .lines()
            .count()
    };
    assert_eq!((lines("é"), lines("墙")), (3, 4));
}

#[test]
fn an_item_with_a_syntax_error_stays_as_it_is() {
    check(
        "schema s;\n   entity  b; x  real;\n end_entity; entity c;end_entity; (* open",
        "SCHEMA s;\n   entity  b; x  real;\n end_entity;\n\nENTITY c;\nEND_ENTITY; (* open",
    );
}

#[test]
fn no_blank_lines_pile_up_after_an_item_that_breaks_off() {
    check("use from s (\nschema t;", "use from s (\nSCHEMA t;\n");
}

#[test]
fn a_lost_quote_is_not_closed_by_joining_the_lines_after_it() {
    let text = "TYPE a = 'x\nCONSTANT c : STRING := -- ;\n'';END_CONSTANT;";
    check(text, text);
    check("TYPE a = 'x;\nEND_TYPE; schema s;", "TYPE a = 'x;\nEND_TYPE;\n\nSCHEMA s;\n");
}

#[test]
fn a_range_formats_the_items_it_touches() {
    let text = "\u{feff}entity a;end_entity;\nentity b;end_entity;\nentity c;end_entity;";
    let only_b = "\u{feff}entity a;end_entity;\n\nENTITY b;\nEND_ENTITY;\nentity c;end_entity;";
    let line = range_of(text, "entity b;end_entity;\n");
    for range in [line, range_of(text, "b"), TextRange::empty(line.start())] {
        assert_eq!(apply(text, &format_range(text, range)), only_b);
    }
    assert_eq!(format_range(text, range_of(text, ";\nentity b")).len(), 2);
    assert_eq!(format_range(text, TextRange::empty(TextSize::new(999))), []);
}

#[test]
fn a_very_long_sum_has_a_term_on_each_line() {
    let terms = 200_000;
    let text = format!("CONSTANT c : REAL := {}; END_CONSTANT;", vec!["1"; terms].join("+"));
    assert_eq!(format(&text).lines().count(), terms + 3);
}

#[test]
fn nesting_up_to_the_limit_is_formatted() {
    let depth = MAX_NESTING as usize - 2;
    for (open, close) in [("a = b + c * d ** f(", ").x"), ("(", ")"), ("QUERY(q <* s | ", ")")] {
        let value = format!("{}1{}", open.repeat(depth), close.repeat(depth));
        let once = formatted_fixture(&format!("constant c : REAL := {value}; END_CONSTANT;"));
        assert!(once.starts_with("CONSTANT\n"));
        check(&once, &once);
    }
}
