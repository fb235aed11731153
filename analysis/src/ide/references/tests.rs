use crate::ide::fixture::{ask, marked_line};

#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let lines = ask(text, |analysis, file, offset| {
        let found = analysis.references(file, offset).into_iter().map(|it| it.location);
        found.map(|it| marked_line(analysis, it.file, it.range)).collect::<Vec<_>>()
    });
    assert_eq!(lines, expected);
}

const PARTS: &str = "--- a.exp
    SCHEMA a;
    ENTITY pa$0rt;
    END_ENTITY;
    (*\"a.part\" A part. *)
    END_SCHEMA;
    --- b.exp
    SCHEMA b;
    USE FROM a (part AS piece);
    ENTITY e;
      x : PIECE;
    WHERE
      'A.PA' + 'RT' IN TYPEOF(x);
    END_ENTITY;
    END_SCHEMA;
    --- other.exp
    SCHEMA other; ENTITY part; END_ENTITY; END_SCHEMA;";

#[test]
fn references_cross_files_aliases_strings_and_tags_but_not_worlds() {
    let expected = [
        "ENTITY «part»;",
        "(*\"a.«part»\" A part. *)",
        "USE FROM a («part» AS piece);",
        "USE FROM a (part AS «piece»);",
        "x : «PIECE»;",
        "'A.«PA' + 'RT»' IN TYPEOF(x);",
    ];
    check(PARTS, &expected);
    check(&PARTS.replace("$0", "").replace("PIECE", "$0PIECE"), &expected);
}

#[test]
fn highlights_keep_to_the_file_and_tell_the_declaration() {
    let found = ask(PARTS, |analysis, file, offset| analysis.highlights(file, offset));
    assert_eq!(found.iter().map(|it| it.is_declaration).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn an_attribute_is_one_with_its_redeclarations_and_apart_from_its_namesakes() {
    let text = "ENTITY a;
          si$0ze : NUMBER;
        END_ENTITY; ENTITY b SUBTYPE OF (a);
          SELF\\a.size RENAMED count : INTEGER;
        END_ENTITY; ENTITY c; size : REAL; x : b; WHERE size > 0;
          x.count > 0;
          + x\\a.size >
        END_ENTITY;";
    let expected = [
        "«size» : NUMBER;",
        "SELF\\a.«size» RENAMED count : INTEGER;",
        "SELF\\a.size RENAMED «count» : INTEGER;",
        "x.«count» > 0;",
        "+ x\\a.«size» >",
    ];
    check(text, &expected);
}

#[test]
fn a_variable_keeps_to_its_scope() {
    let text = "FUNCTION f(x : SET OF REAL) : SET OF REAL; RETURN (
          QUERY(x <* $0x | x > 0)); END_FUNCTION;
        FUNCTION g(x : REAL) : REAL; RETURN (x); END_FUNCTION;";
    check(
        text,
        &[
            "FUNCTION f(«x» : SET OF REAL) : SET OF REAL; RETURN (",
            "QUERY(x <* «x» | x > 0)); END_FUNCTION;",
        ],
    );
}
