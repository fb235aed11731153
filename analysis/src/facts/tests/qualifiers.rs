use crate::fixture::check;

const SHAPES: &str = "ENTITY shape SUPERTYPE OF (ONEOF (disc, slab) ANDOR painted); END_ENTITY;
ENTITY disc SUBTYPE OF (shape); radius : REAL; END_ENTITY;
ENTITY slab SUBTYPE OF (shape); sides : LIST OF REAL; END_ENTITY;
ENTITY painted SUBTYPE OF (shape); colour : STRING; END_ENTITY;
ENTITY note; text : STRING; END_ENTITY;
TYPE open = EXTENSIBLE GENERIC_ENTITY SELECT (note); END_TYPE;
TYPE more = SELECT BASED_ON open WITH (disc); END_TYPE;";

fn exists(expression: &str) {
    check(&format!(
        "{SHAPES} ENTITY e; s : shape; d : disc; o : open; m : more; all : SET OF disc;
WHERE wr1 : EXISTS({expression}); 'S.DISC' IN TYPEOF(s); END_ENTITY;"
    ));
}

#[test]
fn attributes_of_subtypes_complex_instances_and_extensions() {
    for expression in ["s.sides[1] + 1", "d.colour[1:2]", r"d\painted.colour", "o.radius", "m.text"]
    {
        exists(expression);
    }
}

#[test]
fn attributes_that_nothing_has() {
    exists("s.«undefined-attribute:text».more");
    exists("all.«undefined-attribute:radius»");
    exists("o.«undefined-attribute:nowhere»");
    exists("o.«attribute-of-future-member:sides»");
    exists("d.«impossible-attribute:sides»");
    exists(r"d\shape.«impossible-attribute:radius»");
}

#[test]
fn groups_and_indices() {
    exists(r"d\«impossible-group:slab».sides");
    exists(r"s\«impossible-group:note».text");
    exists("«type-mismatch:d.radius»[1]");
    exists("«type-mismatch:all»[1:2]");
    exists("all[«type-mismatch:'x'»].radius");
    exists("«nonstandard-syntax:(d)».radius");
}

#[test]
fn an_index_that_no_value_has() {
    check(
        "ENTITY e; row : ARRAY [-1:1] OF REAL; pair : LIST [1:2] OF REAL; bag_of : BAG OF REAL;
WHERE
  inside : row[-1] + row[0] + pair[2] < bag_of[9];
  outside : row[«impossible-index:2»] + pair[«impossible-index:3»] < bag_of[«impossible-index:0»];
END_ENTITY;",
    );
}

#[test]
fn an_implicit_supertype_still_resolves() {
    check(
        r"SCHEMA a; ENTITY top; n : NUMBER; END_ENTITY; ENTITY middle SUBTYPE OF (top); END_ENTITY; END_SCHEMA;
SCHEMA b; USE FROM a (middle);
ENTITY low SUBTYPE OF (middle); SELF\«uninterfaced-group:top».n : «invalid-redeclaration:STRING»; END_ENTITY;
END_SCHEMA;",
    );
}

#[test]
fn a_group_qualifier_keeps_a_redeclaration() {
    check(
        r"
ENTITY party ABSTRACT SUPERTYPE OF (ONEOF (firm, citizen)); END_ENTITY;
ENTITY firm SUBTYPE OF (party); vat : STRING; END_ENTITY;
ENTITY citizen SUBTYPE OF (party); END_ENTITY;
ENTITY permit; holder : party; END_ENTITY;
ENTITY trade SUBTYPE OF (permit); SELF\permit.holder : firm; WHERE SELF\permit.holder.vat <> ''; END_ENTITY;
ENTITY stall SUBTYPE OF (trade); WHERE SELF\permit.holder.vat <> ''; END_ENTITY;
ENTITY shop SUBTYPE OF (permit); SELF\permit.holder RENAMED owner : firm; WHERE SELF\permit.holder.vat <> ''; END_ENTITY;
ENTITY audit; of_trade : trade; WHERE of_trade\permit.holder.vat <> ''; END_ENTITY;
ENTITY visit SUBTYPE OF (permit); WHERE SELF\permit.holder.«unguarded-subtype-attribute:vat» <> ''; END_ENTITY;",
    );
}
