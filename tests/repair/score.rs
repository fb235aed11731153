//! Scores repaired EXPRESS against the true text, with the comparison of trees that `diff` uses.
//!
//! Declarations are paired by name. What printed editions vary is ignored: letter case, remarks,
//! brackets that change nothing, ONEOF, the bounds `[0:?]`, the schema in a string, and the order of
//! rules and of the names in a list.

use std::collections::BTreeMap;

use express_syntax::Parse;
use express_syntax::ast::{self, AstNode};
use express_syntax::compare::{InPrint, Meaning};

pub struct Score {
    /// The percentage of the true declarations that are right.
    pub strict: f64,
    /// The names of the others, in capitals.
    pub misses: Vec<String>,
}

pub fn score(truth: &str, repaired: &str) -> Score {
    let (truth, repaired) = (declarations(truth), declarations(repaired));
    let is_right = |name: &String| repaired.get(name) == Some(&truth[name]);
    let misses: Vec<String> = truth.keys().filter(|name| !is_right(name)).cloned().collect();
    Score { strict: 100.0 * (truth.len() - misses.len()) as f64 / truth.len() as f64, misses }
}

/// What the first sound declaration of each name says, by its name in capitals.
pub fn declarations(text: &str) -> BTreeMap<String, Meaning> {
    let parse = Parse::new(text);
    let sound = parse.items().iter().rev().filter(|item| item.errors().is_empty());
    let named = sound.filter_map(|item| {
        let name = ast::Declaration::cast(item.node())?.name()?.token();
        Some((name.text().to_ascii_uppercase(), Meaning::of(item.node(), &InPrint)))
    });
    named.collect()
}

#[test]
fn only_what_printed_editions_vary_is_ignored() {
    let truth = "TYPE t = SELECT (a, b); END_TYPE;
        ENTITY a; n : SET [0:?] OF b; m : REAL; DERIVE SELF\\c.d : REAL := 1.0;
        WHERE w : NOT ('S.B' IN TYPEOF(n)) OR (m - 1 > 0.0); END_ENTITY;";
    let misses = |sound: &str, printed: &str| score(truth, &truth.replace(sound, printed)).misses;
    for (sound, printed) in [("(a, b)", "(B, a)"), ("[0:?]", ""), ("'S.", "'T."), ("0.0", "(0.)")] {
        assert_eq!(misses(sound, printed), [""; 0], "{printed}");
    }
    for (sound, printed) in [
        ("m - 1", "1 - m"),
        ("[0:?]", "[1:?]"),
        ("WHERE", ""),
        (".B", ".A"),
        ("\\c", "\\e"),
        ("(n)) OR (m - 1 > 0.0)", "(n) OR (m - 1 > 0.0))"),
        ("n : SET [0:?] OF b; m : REAL;", "m : REAL; n : SET OF b;"),
    ] {
        assert_eq!(misses(sound, printed), ["A"], "{printed}");
    }
    assert_eq!(score(truth, &truth.replace("TYPE t", "TYPE u")).strict, 50.0);
}
