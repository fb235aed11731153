use crate::fixture::check;

#[test]
fn nested_query_variables_have_their_elements_types() {
    check("ENTITY cell; charge : REAL; END_ENTITY; ENTITY pack; cells : LIST OF cell; END_ENTITY;
RULE r FOR (pack); WHERE
  wr1 : SIZEOF(QUERY(p <* pack | SIZEOF(QUERY(c <* QUERY(d <* p.cells | d.charge > 0) | c.«undefined-attribute:cells» = [])) > 0)) = 0;
END_RULE;");
}

#[test]
fn assignments() {
    check("ENTITY top SUPERTYPE OF (ONEOF (a, b)); END_ENTITY;
ENTITY a SUBTYPE OF (top); END_ENTITY; ENTITY b SUBTYPE OF (top); END_ENTITY; ENTITY far; END_ENTITY;
PROCEDURE p(t : top; x : a; y : b; z : far; n : INTEGER; row : LIST OF a; heap : BAG OF a; group : SET OF top);
  t := x; x := t; n := n / 2; x := ?; group := heap; row := [];
  x := «doubtful-type:y»;
  x := «type-mismatch:z»;
  n := «doubtful-type:1.5»;
  row := «aggregate-mismatch:heap»;
  row := «type-mismatch:[1, 2]»;
  row := «doubtful-type:[x, 2]»;
END_PROCEDURE;");
}

#[test]
fn a_common_subtype_relates_two_entities() {
    check(
        "ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; ENTITY ab SUBTYPE OF (a, b); END_ENTITY;
PROCEDURE p(x : a; y : b); x := y; END_PROCEDURE;",
    );
}
