//! What an exchange file must write for an instance, and which instances it may have.

use express_model::{DeclId, Model, Refusal, Slot};
use express_syntax::Parse;

fn model(text: &str) -> Model {
    let parse = Parse::new(&format!("SCHEMA s; {text} END_SCHEMA;"));
    assert_eq!(parse.errors().count(), 0);
    Model::of(&[&parse])
}

fn entities(model: &Model, names: &str) -> Vec<DeclId> {
    names.split(' ').map(|name| model.declared_anywhere(name).next().unwrap()).collect()
}

fn show(model: &Model, slots: &[Slot]) -> String {
    let slot = |slot: &Slot| {
        let types: Vec<_> = slot.types(model).map(|ty| model.display(ty)).collect();
        let marks = [("?", slot.is_optional), ("*", slot.is_derived)];
        let marks: String = marks.iter().filter(|it| it.1).map(|it| it.0).collect();
        format!("{}{marks} {}", model.full_name(slot.attr), types.join("&"))
    };
    slots.iter().map(slot).collect::<Vec<_>>().join(", ")
}

const PARTS: &str = r"
    ENTITY part; size : OPTIONAL NUMBER; note : OPTIONAL STRING; DERIVE half : REAL := size / 2; END_ENTITY;
    ENTITY part_kit SUBTYPE OF (part); SELF\part.size RENAMED pieces : INTEGER; box : STRING; END_ENTITY;
    ENTITY parts SUBTYPE OF (part); lot : REAL; DERIVE SELF\part.note : STRING := ''; END_ENTITY;
    ENTITY Rod SUBTYPE OF (part); SELF\part.size : OPTIONAL REAL; SELF\part.slip : REAL; END_ENTITY;
    ENTITY stock SUBTYPE OF (parts, part_kit); shelf : INTEGER; END_ENTITY;";

#[test]
fn supertypes_come_first_and_once_and_a_redeclaration_keeps_its_slot() {
    let model = model(PARTS);
    let layout = |name| show(&model, &model.layout(entities(&model, name)[0]));
    assert_eq!(layout("part"), "part.size? NUMBER, part.note? STRING");
    assert_eq!(layout("rod"), "part.size? REAL, part.note? STRING");
    assert_eq!(
        layout("stock"),
        "part.size INTEGER, part.note* STRING, parts.lot REAL, part_kit.box STRING, stock.shelf INTEGER"
    );
}

#[test]
fn a_complex_instance_has_a_record_for_each_entity_under_all_redeclarations() {
    let model = model(PARTS);
    let records = model.complex_layout(&entities(&model, "rod part_kit parts"));
    let shown =
        records.iter().map(|it| format!("{}({})", model[it.entity].name, show(&model, &it.slots)));
    assert_eq!(
        shown.collect::<Vec<_>>(),
        [
            "part(part.size REAL&INTEGER, part.note* STRING)",
            "parts(parts.lot REAL)",
            "part_kit(part_kit.box STRING)",
            "Rod()",
        ]
    );
}

fn family(head: &str, rest: &str) -> Model {
    let subtypes = ["a", "b", "c"].map(|it| format!("ENTITY {it} SUBTYPE OF (p); END_ENTITY;"));
    model(&format!("ENTITY p {head}; END_ENTITY; {} {rest}", subtypes.concat()))
}

fn refusal(model: &Model, names: &str) -> Option<Refusal> {
    model.refusal(model.schemas_named("s")[0], &entities(model, names))
}

/// The combinations of `a`, `b` and `c` that may go with `p`. `-` is `p` alone.
fn allowed(model: &Model) -> String {
    let all = ["-", "a", "b", "c", "ab", "ac", "bc", "abc"].into_iter().filter(|set| {
        let subtypes: String = set.matches(char::is_alphabetic).flat_map(|it| [" ", it]).collect();
        refusal(model, &format!("p{subtypes}")).is_none()
    });
    all.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_supertype_expression_allows_its_evaluated_set() {
    for (expr, sets) in [
        ("a ANDOR b", "- a b c ab ac bc abc"),
        ("ONEOF (a, b)", "- a b c ac bc"),
        ("a AND b", "- c ab abc"),
        ("ONEOF (a, b) AND c", "- ac bc"),
        ("ONEOF (a, b AND c)", "- a bc"),
        ("ONEOF (a, b ANDOR c)", "- a b c bc"),
        ("ONEOF (a, b) ANDOR ONEOF (a, c)", "- a b c bc"),
        ("ONEOF (ONEOF (a, b), c, a AND b)", "- a b c ab"),
        ("ONEOF (a, b, a AND b AND c)", "- a b abc"),
        ("ONEOF (a AND b, a AND c)", "- ab ac"),
    ] {
        assert_eq!(allowed(&family(&format!("SUPERTYPE OF ({expr})"), "")), sets, "{expr}");
    }
}

#[test]
fn all_constraints_hold_together() {
    let constraint = |body| format!("SUBTYPE_CONSTRAINT k FOR p; {body} END_SUBTYPE_CONSTRAINT;");
    assert_eq!(allowed(&family("ABSTRACT", "")), "a b c ab ac bc abc");
    assert_eq!(allowed(&family("", &constraint("TOTAL_OVER (a, b);"))), "a b ab ac bc abc");
    let both =
        family("SUPERTYPE OF (ONEOF (a, b))", &constraint("ABSTRACT SUPERTYPE; ONEOF (b, c);"));
    assert_eq!(allowed(&both), "a b c ac");
}

#[test]
fn a_refusal_names_its_cause() {
    let model = family(
        "ABSTRACT SUPERTYPE OF (ONEOF (a, b) AND c)",
        "ENTITY q; END_ENTITY; ENTITY r SUBTYPE OF (c, q); END_ENTITY;",
    );
    let [p, a, b, c, q] = entities(&model, "p a b c q")[..] else { unreachable!() };
    let constraint = model.entity(p).unwrap().constraints[0];
    for (names, expected) in [
        ("a c", Some(Refusal::MissingSupertype { entity: a, supertype: p })),
        ("p a c q", Some(Refusal::Unrelated(p, q))),
        ("p a c q r", None),
        ("p", Some(Refusal::Abstract { constraint })),
        ("p a b c", Some(Refusal::OneOf { constraint, entities: (a, b) })),
        ("p c", Some(Refusal::And { constraint, entity: c, absent: vec![a, b] })),
    ] {
        assert_eq!(refusal(&model, names), expected, "{names}");
    }
}

#[test]
fn a_constraint_from_another_schema_holds_only_where_that_is_used() {
    let model = family(
        "",
        "END_SCHEMA; SCHEMA strict; USE FROM s;
         SUBTYPE_CONSTRAINT k FOR p; TOTAL_OVER (a); END_SUBTYPE_CONSTRAINT;",
    );
    assert_eq!(refusal(&model, "p b"), None);
    let strict = model.refusal(model.schemas_named("strict")[0], &entities(&model, "p b"));
    assert!(matches!(strict, Some(Refusal::TotalOver { .. })));
}
