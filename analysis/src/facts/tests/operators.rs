use crate::fixture::{check, check_fix};

fn rule(expression: &str) {
    check(&format!("ENTITY a; p : REAL; END_ENTITY; ENTITY b; q : REAL; END_ENTITY;
TYPE label = STRING; END_TYPE; TYPE either = SELECT (a, label); END_TYPE;
ENTITY e; n : INTEGER; s : label; xs : SET OF a; ys : SET OF b; rows : LIST OF LIST OF a; any : either;
WHERE wr1 : {expression}; END_ENTITY;"));
}

#[test]
fn sound_operations() {
    rule("(xs <= xs + xs[1]) AND (xs[1] IN xs * xs - xs) AND (s + 'x' LIKE s) AND (any + s < s)");
    rule("SIZEOF(QUERY(it <* xs + ys | it.p > it.q)) = -n ** 2 MOD 3");
    rule("SIZEOF(QUERY(row <* rows + rows[1] | row[1].p > 0)) = 0");
}

#[test]
fn one_fault_is_one_error() {
    rule("(«type-mismatch:s + n») + s > 'x'");
    rule("NOT «type-mismatch:s» IN TYPEOF(any)");
    rule("«type-mismatch:s» / s = 1");
    rule("-«type-mismatch:s» = s");
    rule("{1 < «type-mismatch:s» < 3}");
}

#[test]
fn unsound_operations() {
    rule("«type-mismatch:xs» < xs + xs");
    rule("n IN «type-mismatch:n»");
    rule("«type-mismatch:n IN xs»");
    rule("«doubtful-type:ys[1] IN xs»");
    rule("SIZEOF(«doubtful-type:xs * ys») = 0");
    rule("EXISTS(a(1.0) || «type-mismatch:n»)");
    rule("«type-mismatch:any = n»");
}

#[test]
fn a_unary_operator_wants_brackets() {
    check_fix("TYPE t = REAL; WHERE NOT {0 < SELF < 1}; END_TYPE;", true, "NOT ({0 < SELF < 1})");
}
