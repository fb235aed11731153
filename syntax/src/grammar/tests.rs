use crate::{Parse, SyntaxError, SyntaxKind};

fn outline(expression: &str) -> String {
    let parse = Parse::new(&format!("CONSTANT c : T := {expression}; END_CONSTANT;"));
    assert_eq!(parse.errors().next(), None);
    let constant = parse.items()[0].node().children().next().unwrap();
    format!("{:?}", constant.children().last().unwrap()).replace("NameRef ", "")
}

/// Each error's text, and the name of its fault.
fn errors(text: &str) -> Vec<String> {
    let describe = |error: SyntaxError| {
        let fault = format!("{:?}", error.kind);
        format!("{}: {}", &text[error.range], fault.split(' ').next().unwrap())
    };
    Parse::new(text).errors().map(describe).collect()
}

/// The fault gives this one error, and the declaration after it is read as if nothing happened.
#[track_caller]
fn one_error(faulty: &str, expected: &str) {
    let text = format!("{faulty}\nENTITY next; a : REAL; END_ENTITY;\nEND_SCHEMA;");
    assert_eq!(errors(&text), [expected]);
    let parse = Parse::new(&text);
    assert_eq!(parse.items()[1].node().to_string(), "ENTITY next; a : REAL; END_ENTITY;");
}

#[test]
fn precedence() {
    assert_eq!(
        outline("a + b * c ** d - e < f"),
        "(BinaryExpr (BinaryExpr (a) + (BinaryExpr (b) * (BinaryExpr (c) ** (d))) - (e)) < (f))"
    );
    assert_eq!(outline("NOT a IN b"), "(BinaryExpr (UnaryExpr NOT (a)) IN (b))");
    assert_eq!(
        outline("-a\\b.c[d]"),
        "(UnaryExpr - (QualifiedExpr (a) (GroupQualifier \\ (b)) (AttrQualifier . (c)) (IndexQualifier [ (d) ])))"
    );
}

#[test]
fn words_reserved_in_2004_are_names_in_older_files() {
    let text = "TYPE with = extensible; END_TYPE;
        ENTITY based_on SUBTYPE OF (total_over); renamed, with : with;
          subtype_constraint : generic_entity; end_subtype_constraint : REAL;
        WHERE renamed : SELF.with = subtype_constraint; END_ENTITY;";
    assert_eq!(errors(text), [""; 0]);
}

#[test]
fn a_remark_without_its_mark() {
    for faulty in [
        "ENTITY e; a : REAL; 宽度\n b : REAL; END_ENTITY;",
        "ENTITY e; WHERE w : TRUE; 宽度 必须为正\nEND_ENTITY;",
        "PROCEDURE p; IF TRUE THEN 宽度\n a := 1; END_IF; END_PROCEDURE;",
    ] {
        one_error(faulty, "宽度: UnmarkedRemark");
    }
}

#[test]
fn faults_in_entities() {
    one_error("ENTITY e; a : REAL\n b : REAL; END_ENTITY;", "REAL: MissingSemicolon");
    one_error("ENTITY e; a REAL; END_ENTITY;", "REAL: Unexpected");
    one_error("ENTITY e; a : REAL;", ";: Unclosed");
    one_error("ENTITY e; END_TYPE;", "END_TYPE: Unexpected");
    one_error("ENTITY e; END_ENTTY;", ";: Unexpected");
    one_error("ENTITY e; type : REAL; END_ENTITY;", "type: ReservedName");
    one_error("ENTITY e; WHERE (a; b; END_ENTITY;", ";: Unexpected");
    one_error("ENTITY e; WHERE 'a) = b;\nEND_ENTITY;", "'a) = b;: Unexpected");
    one_error("ENTTY e; a : REAL; END_ENTITY;", "ENTTY: Unexpected");
}

#[test]
fn faults_in_algorithms() {
    let function = |body| format!("FUNCTION f : REAL; {body} END_FUNCTION;");
    one_error(&function("IF a THEN b := 1;"), ";: Unclosed");
    one_error(&function("IF a b := 1; END_IF;"), "b: Unexpected");
    one_error(&function("a > b THEN ; END_IF;"), ">: Unexpected");
    one_error(&function("LOCAL a : REAL; a := 1; b := 2;"), ";: Unclosed");
    one_error(
        &function("CASE a OF 1 : IF b THEN ; k.x, y : b := 1; z : ; OTHERWISE : SKIP; END_CASE;"),
        ";: Unclosed",
    );
    one_error(&function("CASE a OF 1 : BEGIN b := 1; b : c; END; END_CASE;"), ":: Unexpected");
    one_error(&function("RETURN 1;"), "1: Unexpected");
    one_error("FUNCTION f(a REAL; b : REAL) : REAL; ; END_FUNCTION;", "REAL: Unexpected");
    one_error("FUNCTION unfinished : REAL;", ";: Unclosed");
}

#[test]
fn nesting_has_a_limit_and_length_has_none() {
    let rule = |expression: String| format!("RULE r FOR (e); WHERE {expression}; END_RULE;");
    let message = "TooDeep";
    one_error(&rule("(".repeat(100_000)), &format!("(: {message}"));
    one_error(&rule("NOT ".repeat(100_000)), &format!("NOT: {message}"));
    one_error(
        &format!("PROCEDURE p; {} END_PROCEDURE;", "BEGIN ".repeat(100_000)),
        &format!("BEGIN: {message}"),
    );
    assert_eq!(errors(&rule(vec!["a.b"; 200_000].join(" + "))), [""; 0]);
}

#[test]
fn unfinished_functions_do_not_nest() {
    let parse = Parse::new(&"FUNCTION f : REAL;\n".repeat(2_000));
    assert_eq!(
        parse.items().iter().filter(|item| item.kind() == SyntaxKind::FunctionDecl).count(),
        2_000
    );
}

#[test]
fn a_lost_keyword_or_bracket_is_one_error() {
    for (faulty, expected) in [
        ("ENTITY e; a : REAL; w1 : a > 0; w2 : f(a); w3 : 'S' IN TYPEOF(a); END_ENTITY;", ">"),
        ("ENTITY e; a : REAL := 1; b : REAL := 2; END_ENTITY;", ":="),
        ("ENTITY e; INVERS a : e FOR b; c : SET OF e FOR d; END_ENTITY;", "a"),
        ("ENTITY e; WHERE\n : a > 0; w2 : a < 9; END_ENTITY;", ":"),
        ("ENTITY e; END_ENTITY e;", "e"),
        ("FUNCTION f(a : REAL : REAL; RETURN (a); END_FUNCTION;", ":"),
        ("FUNCTION f a : REAL; b : REAL) : REAL; RETURN (a); END_FUNCTION;", "a"),
        ("FUNCTION f : REAL; a : REAL; b, c : REAL; END_LOCAL; RETURN (a); END_FUNCTION;", ":"),
        ("PROCEDURE p; CASE a OFF 1 : RETURN; 2 : RETURN; END_CASE; END_PROCEDURE;", "OFF"),
    ] {
        one_error(faulty, &format!("{expected}: Unexpected"));
    }
}

#[test]
fn faults_in_neighbouring_clauses_are_each_reported() {
    let found = errors("ENTITY e; a REAL; b : LIST REAL; value : REAL; END_ENTITY;");
    assert_eq!(found, ["REAL: Unexpected", "REAL: Unexpected", "value: ReservedName"]);
}

#[test]
fn text_of_every_shape_lexes_alike_the_short_way_and_the_long() {
    let long_word = "w".repeat(60);
    let pieces =
        ["a", &long_word, "(", "(* r *)", "-", "-- r\n", ":=", "'s'", "1", "1.5", "1a", "aé", "<*"];
    let blanks = ["", " ", "  ", "\n", "\r\n   ", "\t", " \n", &" ".repeat(40), "\u{200b}"];
    let pairs = pieces.iter().flat_map(|piece| blanks.map(|blank| format!("{piece}{blank}")));
    let pairs: Vec<_> = pairs.collect();
    let text: String =
        pairs.iter().flat_map(|a| pairs.iter().map(move |b| a.clone() + b)).collect();
    let root = Parse::new(&text).root();
    let parsed = crate::Node::new(&root, 0.into()).tokens().map(|it| (it.kind(), it.range()));
    assert!(parsed.eq(crate::tokenize(&text)));
}
