//! `express-lsp eval`

use crate::support::Sandbox;
use crate::{assert_run, canal};

const LOCKS: &str = "#1=LOCK('Upper',2.5);\n#2=LOCK('Middle',$);\n#3=LOCK('Lower',-1.5);";

#[track_caller]
fn value(sandbox: &Sandbox, expression: &str, args: &[&str]) -> String {
    let run = sandbox.run(&[&["eval", expression], args].concat());
    assert!(run.code == 0 && run.stderr.is_empty(), "{run:#?}");
    run.stdout.trim_end().to_owned()
}

#[test]
fn an_expression_may_name_populations_and_the_attributes_of_self() {
    let sandbox = canal(LOCKS);
    assert_eq!(value(&sandbox, "-1 + SIZEOF(lock)", &["a.stp"]), "2");
    assert_eq!(value(&sandbox, "1 + 2;", &["a.stp"]), "3");
    let unset = value(&sandbox, "QUERY(l <* lock | NOT EXISTS(l.rise))", &["a.stp"]);
    assert!(unset.starts_with("#2") && unset.lines().count() == 1, "{unset}");
    assert_eq!(value(&sandbox, "name + SELF.name", &["a.stp", "--self", "#1"]), "'UpperUpper'");
    assert_eq!(
        value(&sandbox, "SIZEOF(QUERY(l <* lock | l.rise < rise))", &["a.stp", "--self", "1"]),
        "1"
    );
}

#[test]
fn a_short_form_keeps_all_its_names() {
    let school = concat!(env!("CARGO_MANIFEST_DIR"), "/schemas/examples/school.stp");
    let sandbox = Sandbox::with(&[]);
    assert_eq!(value(&sandbox, "SIZEOF(door)", &[school]), "2");
    assert_eq!(value(&sandbox, "area > 52.0", &[school, "--self", "10"]), "TRUE");
}

#[test]
fn a_rule_is_shown_in_parts() {
    let sandbox = canal(LOCKS);
    let parts = value(&sandbox, "lock.rises", &["a.stp", "--self", "3"]);
    assert_eq!(parts, "lock.rises\n  rise > 0.0  →  FALSE\n    rise  →  -1.5");
    assert!(value(&sandbox, "few_locks", &["a.stp"]).contains("SIZEOF(lock)  →  3"));
    sandbox.run(&["eval", "lock.rises", "a.stp"]).assert_refused("needs `--self`");
}

#[test]
fn a_mistake_gets_the_message_of_check() {
    let sandbox = canal(LOCKS);
    let run = |expression| sandbox.run(&["eval", expression, "a.stp"]);
    assert_run(
        &run("QUERY(l <* lock | l.rize > 0)"),
        2,
        &["<expression>:1:21", "did you mean `rise`"],
    );
    for broken in ["1 +", "(1", "", "1; other : 2", "'a", "1 (* 2", "1 END_RULE"] {
        assert_run(&run(broken), 2, &["syntax-error"]);
    }
    sandbox.run(&["eval", "1", "a.stp", "--self", "9"]).assert_refused("no instance #9");
}
