use crate::fixture::{check, check_fix};

fn exists(expression: &str) {
    check(&format!("ENTITY bolt; size : REAL; END_ENTITY; ENTITY long_bolt SUBTYPE OF (bolt); extra : REAL; END_ENTITY;
FUNCTION as_set(l : LIST OF GENERIC : t) : SET OF GENERIC : T; RETURN ([l[1]]); END_FUNCTION;
FUNCTION anything(g : GENERIC : t) : GENERIC : t; RETURN (g.whatever[1]); END_FUNCTION;
ENTITY bin; bolts : LIST OF bolt; WHERE wr1 : EXISTS({expression}) OR EXISTS(bolts); END_ENTITY;"));
}

#[test]
fn results_are_typed_through_labels_and_built_ins() {
    exists("as_set(bolts)[1].size + as_set(bolts)[1].«undefined-attribute:bolts»");
    exists("NVL(bolts[1], bolt(1.0)).«undefined-attribute:bolts»");
    exists("USEDIN(bolts[1], 'S.BIN.BOLTS')[1].«undefined-attribute:size»");
    exists("USEDIN(bolts[1], '')[1].size + anything(?).size");
}

#[test]
fn arguments() {
    exists("as_set(«type-mismatch:1»)");
    exists("LENGTH(«type-mismatch:bolts») + «argument-count:SIZEOF»(bolts, 1)");
    exists("bolt(«type-mismatch:'x'») || «argument-count:long_bolt»(1.0, 2.0)");
    exists("NVL(bolts[1], «type-mismatch:0»)");
    exists("«argument-count:as_set»");
}

#[test]
fn empty_brackets_can_be_dropped() {
    check_fix("FUNCTION f : REAL; RETURN (f()); END_FUNCTION;", true, "RETURN (f);");
}
