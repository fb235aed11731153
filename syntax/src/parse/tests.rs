use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const SAMPLE: &str = "SCHEMA zoo 'v1'; USE FROM park (gate AS door); (* a (* b *) *)
CONSTANT legs : INTEGER := 4; END_CONSTANT;
TYPE diet = EXTENSIBLE ENUMERATION OF (hay, fish); END_TYPE; -- 墙
ENTITY animal ABSTRACT SUPERTYPE OF (ONEOF (seal, goat)); name : OPTIONAL STRING(9) FIXED;
INVERSE pen : SET [0:1] OF pen FOR holds; UNIQUE ur1 : name;
WHERE named : {0 < LENGTH(name) <= 9} AND ('ZOO.' + 'SEAL' IN TYPEOF(SELF)); END_ENTITY;
FUNCTION fed(herd : SET OF animal) : LOGICAL; ENTITY trough; END_ENTITY;
LOCAL n : REAL := 1.E2; END_LOCAL;
REPEAT i := 1 TO 3; IF herd[i].name = ? THEN SKIP; ELSE n := n ** 2; END_IF; END_REPEAT;
CASE n OF 1, 2 : ; OTHERWISE : RETURN (SIZEOF(QUERY(a <* herd | TRUE)) > 0); END_CASE;
END_FUNCTION;
RULE few FOR (animal); WHERE SIZEOF(animal) < 99; END_RULE;
END_SCHEMA;
";

const FRAGMENTS: &[&str] = &[
    "",
    " ",
    "\n",
    ";",
    ":",
    "(",
    ")",
    "(*",
    "*)",
    "--",
    "'",
    "\"",
    "x",
    "1.",
    "é",
    "ENTITY e",
    "END_ENTITY;",
    "FUNCTION f : REAL;",
    "END_FUNCTION;",
    "IF",
    "END_IF",
    "LOCAL",
    "END_LOCAL",
    "WHERE",
    "UNIQUE",
    "CASE",
    "OTHERWISE",
    "END",
    "END_SCHEMA;",
    "CONSTANT",
    "SELF\\",
    "TYPE :",
    " – ",
    "—",
    "\u{200b}",
    "\u{a0}",
    "\n  ",
    "END_CASE",
];

fn edited(text: &str, (at, removed, inserted): (usize, usize, &str)) -> String {
    let start = text.floor_char_boundary(at % (text.len() + 1));
    format!("{}{inserted}{}", &text[..start], &text[text.floor_char_boundary(start + removed)..])
}

fn edits() -> impl Strategy<Value = Vec<(usize, usize, &'static str)>> {
    prop::collection::vec((any::<usize>(), 0..12usize, prop::sample::select(FRAGMENTS)), 1..12)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_round_trips(text in "\\PC*", words in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..60)) {
        for text in [text, words.join(" ")] {
            prop_assert_eq!(Parse::new(&text).root().to_string(), text);
        }
    }

    #[test]
    fn reparsing_and_parsing_in_shares_equal_a_full_parse(edits in edits()) {
        let mut text = SAMPLE.repeat(8);
        let mut parse = Parse::new(&text);
        for edit in edits {
            let new_text = edited(&text, edit);
            parse.reparse(&text, &new_text);
            text = new_text;
            prop_assert_eq!(&parse, &Parse::new(&text));
        }
        prop_assert_eq!(parse.root().to_string(), text.as_str());
        prop_assert_eq!(&parse, &Parse::in_shares(&text, 7, |work| super::run_on_new_threads(2, work)));
        prop_assert_eq!(&parse, &Parse::in_shares(&text, 60, |work| super::run_on_new_threads(3, work)));
    }
}

#[test]
fn the_sample_is_sound() {
    assert_eq!(Parse::new(SAMPLE).errors().collect::<Vec<_>>(), []);
}

#[test]
fn an_edit_shares_the_other_declarations() {
    let text = SAMPLE.repeat(40);
    let before = Parse::new(&text);
    let mut after = before.clone();
    after.reparse(&text, &edited(&text, (text.len() / 2 + 12, 0, " ")));
    let is_fresh = |(old, new): &(&Item, &Item)| !std::ptr::eq(&**old.green(), &**new.green());
    assert_eq!(before.items.len(), after.items.len());
    assert!((1..=3).contains(&before.items.iter().zip(&after.items).filter(is_fresh).count()));
}

#[test]
fn remarked_stretches_are_the_items_with_a_remark_in_or_before_them() {
    let text = "ENTITY a; END_ENTITY; -- one\nENTITY b; END_ENTITY; ENTITY c; (* two *) END_ENTITY;\
        ENTITY d; WHERE '--' > ''; END_ENTITY; (* three *)";
    let stretches: Vec<_> = Parse::new(text).remarked_stretches().map(|it| &text[it]).collect();
    let first = " -- one\nENTITY b; END_ENTITY; ENTITY c; (* two *) END_ENTITY;";
    assert_eq!(stretches, [first, " (* three *)"]);
}
