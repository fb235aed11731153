use crate::{MAX_NESTING, Parse, SyntaxKind};

fn outline(expression: &str) -> String {
    let parse = Parse::new(&format!("CONSTANT c : T := {expression}; END_CONSTANT;"));
    assert_eq!(parse.errors().next(), None);
    let constant = parse.items()[0].node().children().next().unwrap();
    format!("{:?}", constant.children().last().unwrap()).replace("NameRef ", "")
}

fn errors(text: &str) -> Vec<String> {
    Parse::new(text)
        .errors()
        .map(|error| format!("{}: {}", &text[error.range], error.message))
        .collect()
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
        one_error(faulty, "宽度: this is not EXPRESS: a remark starts with `--`");
    }
}

#[test]
fn faults_in_entities() {
    one_error(
        "ENTITY e; a : REAL\n b : REAL; END_ENTITY;",
        "REAL: expected `;` after the attribute",
    );
    one_error(
        "ENTITY e; a REAL; END_ENTITY;",
        "REAL: expected `:` after the attribute's name, found `REAL`",
    );
    one_error("ENTITY e; a : REAL;", ";: expected `END_ENTITY` after this");
    one_error("ENTITY e; END_TYPE;", "END_TYPE: expected `END_ENTITY`, found `END_TYPE`");
    one_error("ENTITY e; END_ENTTY;", ";: expected `:` after the attribute's name, found `;`");
    one_error(
        "ENTITY e; type : REAL; END_ENTITY;",
        "type: `type` is a reserved word and cannot be a name",
    );
    one_error("ENTITY e; WHERE (a; b; END_ENTITY;", ";: expected `)` or an operator, found `;`");
    one_error(
        "ENTITY e; WHERE 'a) = b;\nEND_ENTITY;",
        "'a) = b;: this string has no closing quote",
    );
    one_error("ENTTY e; a : REAL; END_ENTITY;", "ENTTY: expected a declaration, found `ENTTY`");
}

#[test]
fn faults_in_algorithms() {
    let function = |body| format!("FUNCTION f : REAL; {body} END_FUNCTION;");
    one_error(&function("IF a THEN b := 1;"), ";: expected `END_IF` after this");
    one_error(
        &function("IF a b := 1; END_IF;"),
        "b: expected `THEN` after the condition, found `b`",
    );
    one_error(&function("a > b THEN ; END_IF;"), ">: expected `:=` after the variable, found `>`");
    one_error(&function("LOCAL a : REAL; a := 1; b := 2;"), ";: expected `END_LOCAL` after this");
    one_error(
        &function("CASE a OF 1 : IF b THEN ; k.x, y : b := 1; z : ; OTHERWISE : SKIP; END_CASE;"),
        ";: expected `END_IF` after this",
    );
    one_error(
        &function("CASE a OF 1 : BEGIN b := 1; b : c; END; END_CASE;"),
        ":: expected `:=` after the variable, found `:`",
    );
    one_error(&function("RETURN 1;"), "1: expected `(` before the returned value, found `1`");
    one_error(
        "FUNCTION f(a REAL; b : REAL) : REAL; ; END_FUNCTION;",
        "REAL: expected `:` after the parameter's name, found `REAL`",
    );
    one_error("FUNCTION unfinished : REAL;", ";: expected `END_FUNCTION` after this");
}

#[test]
fn nesting_has_a_limit_and_length_has_none() {
    let rule = |expression: String| format!("RULE r FOR (e); WHERE {expression}; END_RULE;");
    let message = format!("nested more than {MAX_NESTING} levels deep");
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
