//! That a body and the model say all that is needed to run a declaration.

use express_syntax::Parse;

use super::*;
use crate::{AggregateKind, BinaryOp, BuiltIn, FileKey, ItemPlace, Model, Number, Simple};

/// The model of these declarations, and the body of the last. The tree is gone by then.
fn lowered(declarations: &str) -> (Model, Body) {
    let parse = Parse::new(&format!("SCHEMA s; {declarations} END_SCHEMA;"));
    let model = Model::of(&[&parse]);
    // The schema's end and the file's end come after it.
    let position = parse.items().len() - 3;
    let place = ItemPlace { file: FileKey(0), item: position as u32 };
    let item = &parse.items()[position];
    let body = lower(&model, place, item.node(), item.errors(), None).unwrap();
    (model, body)
}

fn literals(list: &str) -> (Body, Vec<Constant>) {
    let (_, body) = lowered(&format!("CONSTANT c : LIST OF s := [{list}]; END_CONSTANT;"));
    let value = |id: ExprId| match body[id].kind {
        ExprKind::Literal(value) => value,
        other => panic!("{other:?}"),
    };
    let values = body.exprs.operands(body.constants[0].value).into_iter().map(value).collect();
    (body, values)
}

#[test]
fn literals_are_values() {
    use Constant::{Boolean, Indeterminate, Unknown};
    let numbers = [Number::Integer(7), Number::Real(150.0), Number::Real(std::f64::consts::PI)];
    assert_eq!(literals("7, 1.5E2, PI").1, numbers.map(Constant::Number));
    assert_eq!(literals("TRUE, UNKNOWN, ?").1, [Boolean(true), Unknown, Indeterminate]);

    let (body, values) = literals(r#"'it''s', "00005899", '''', "00000027", %0110"#);
    let [Constant::String(simple), Constant::String(encoded), quote, same, Constant::Binary(bits)] =
        values[..]
    else {
        panic!("{values:?}");
    };
    assert_eq!([&body[simple], &body[encoded]], ["it's", "墙"]);
    assert_eq!(quote, same);
    assert_eq!(body[bits], [false, true, true, false]);
}

#[test]
fn a_type_is_a_tree_with_its_expressions() {
    let (_, body) = lowered(
        "ENTITY e; n : INTEGER; a : ARRAY [0 : n] OF OPTIONAL UNIQUE STRING(n + 1) FIXED; END_ENTITY;",
    );
    let TypeKind::Aggregate {
        kind: AggregateKind::Array,
        bounds: Some(bounds),
        is_optional: true,
        is_unique: true,
        element,
        ..
    } = body[body.attributes[1].ty].kind
    else {
        panic!("{:?}", body.types);
    };
    assert_eq!(body[bounds.upper].attribute(), Some(body.attributes[0].id));
    let TypeKind::Simple { simple: Simple::String(_), width: Some(width), is_fixed: true } =
        body[element].kind
    else {
        panic!("{:?}", body.types);
    };
    assert_eq!(body[width].binary_operator(), Some(BinaryOp::Add));
}

#[test]
fn statements_name_their_parts() {
    let (_, body) = lowered(
        "PROCEDURE p(n : INTEGER; VAR l : LIST OF INTEGER);
           REPEAT i := n TO 1 BY -1; ALIAS m FOR l; INSERT(m, i, 0); END_ALIAS; END_REPEAT;
         END_PROCEDURE;",
    );
    let procedure = &body.algorithms[0];
    assert_eq!(procedure.variables().map(|it| body[it].is_var).collect::<Vec<_>>(), [false, true]);
    let StmtKind::Repeat(repeat) = &procedure.statements[0].kind else { panic!() };
    let increment = repeat.increment.unwrap();
    assert_eq!(body[increment.from].variable(), procedure.variables().next());
    assert_eq!(body[increment.step.unwrap()].constant.unwrap().integer(), Some(-1));
    let StmtKind::Alias { variable, body: inside, .. } = &repeat.body[0].kind else { panic!() };
    let StmtKind::Call(call) = inside[0].kind else { panic!() };
    assert_eq!(body[call].built_in(), Some(BuiltIn::Insert));
    let arguments = body.exprs.operands(call).into_iter().map(|it| body[it].variable());
    assert_eq!(arguments.collect::<Vec<_>>(), [Some(*variable), Some(increment.variable), None]);
}

#[test]
fn a_global_rule_has_its_entities_and_what_is_nested_in_it() {
    let (model, body) = lowered(
        "ENTITY e; END_ENTITY;
         RULE r FOR (e);
           FUNCTION most : INTEGER; RETURN (9); END_FUNCTION;
           CONSTANT least : INTEGER := 1; END_CONSTANT;
         WHERE enough : {least <= SIZEOF(e) <= most};
         END_RULE;",
    );
    let [function, rule] = &body.algorithms[..] else { panic!() };
    let AlgorithmKind::Rule { populations } = &rule.kind else { panic!() };
    assert_eq!(populations.iter().map(|&it| &*model[it].name).collect::<Vec<_>>(), ["e"]);
    assert_eq!([function.id, body.constants[0].id].map(|it| model[it].parent), [Some(rule.id); 2]);
    assert_eq!(body.domain_rules[0].label.as_ref().map(Ident::text), Some("enough"));
    assert_eq!(body.flaws, []);
}

#[test]
fn what_only_a_value_can_settle_keeps_its_name() {
    let (model, body) = lowered(
        "TYPE lamp = ENUMERATION OF (red); END_TYPE; TYPE paint = ENUMERATION OF (red); END_TYPE;
         ENTITY e; hue : lamp; END_ENTITY;
         FUNCTION f(x : GENERIC) : LOGICAL; RETURN (x.hue = red); END_FUNCTION;",
    );
    let names = body.exprs.iter().filter_map(|(_, expr)| match expr.kind {
        ExprKind::Attribute { name_id, found: Found::Nothing, .. } => name_id,
        ExprKind::AmbiguousEnumItem(name) => Some(name),
        _ => None,
    });
    let mut expected = ["hue", "red"].map(|it| model.name_id(it).unwrap());
    let mut names: Vec<_> = names.collect();
    expected.sort();
    names.sort();
    assert_eq!(names, expected);
    assert_eq!(body.flaws, []);
}

#[test]
fn a_flaw_spoils_only_its_own_rule() {
    use FlawKind::*;
    for (rule, flaw) in [
        ("n > ;", Syntax),
        ("n > 0 n;", Syntax),
        ("nothing > 0;", Unresolved),
        ("nothing(n);", Unresolved),
        ("SELF.nothing > 0;", Unresolved),
        ("EXISTS(SELF\\nothing);", Unresolved),
        ("ABS(n, n) > 0;", ArgumentCount),
        ("n < 99999999999999999999;", Literal),
        ("'' = \"FFFFFFFF\";", Literal),
    ] {
        let (_, body) = lowered(&format!(
            "ENTITY e; n : INTEGER; WHERE a : n > 0; b : {rule} c : n < 9; END_ENTITY;"
        ));
        let flaw_of = |label: &str| {
            let is_it = |it: &&DomainRule| it.label.as_ref().map(Ident::text) == Some(label);
            body.flaw_in(body.domain_rules.iter().find(is_it).unwrap().range).map(|it| it.kind)
        };
        assert_eq!(["a", "b", "c"].map(flaw_of), [None, Some(flaw), None], "{rule}");
    }
}

#[test]
fn a_name_from_a_missing_schema_is_a_flaw_but_no_error() {
    let (_, body) = lowered(
        "REFERENCE FROM absent; ENTITY e; a : far; UNIQUE u : a; WHERE is_far(a); END_ENTITY;",
    );
    assert!(body.errors.is_empty());
    let ranges = [body.attributes[0].range, body.unique_rules[0].range, body.domain_rules[0].range];
    assert_eq!(ranges.map(|it| body.flaw_in(it).is_some()), [true, false, true]);
    assert_eq!(body.unique_rules[0].label.as_ref().map(Ident::text), Some("u"));
}

#[test]
fn a_hidden_variable_comes_back() {
    let (_, body) = lowered(
        "FUNCTION f(x : SET OF REAL) : LOGICAL; RETURN (QUERY(X <* x | x > 0.0) = x); END_FUNCTION;",
    );
    let kinds = body.exprs.iter().filter_map(|it| Some(body[it.1.variable()?].kind));
    let expected = [LocalKind::Parameter, LocalKind::QueryVariable, LocalKind::Parameter];
    assert_eq!(kinds.collect::<Vec<_>>(), expected);
}
