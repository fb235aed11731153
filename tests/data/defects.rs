//! A violation is a warning when a mistake in the rule can be its cause, and only then.

use crate::support::Sandbox;
use crate::{each, exchange, json};

/// The rule is FALSE for the one instance.
fn verdict(rule: &str) -> serde_json::Value {
    let schema = format!(
        "SCHEMA yard;
         ENTITY crane; load : REAL; WHERE tested : {rule}; other : NOT ('YARD.CRANES' IN TYPEOF(SELF)); END_ENTITY;
         ENTITY tower SUBTYPE OF (crane); END_ENTITY; ENTITY shed; END_ENTITY;
         FUNCTION is_crane(thing : crane) : BOOLEAN; RETURN ('YARD.CRAEN' IN TYPEOF(thing)); END_FUNCTION;
         FUNCTION is_light(thing : crane) : LOGICAL;
           LOCAL spare : REAL; END_LOCAL; RETURN (thing.load < 1.0);
         END_FUNCTION;
         END_SCHEMA;"
    );
    json(
        &Sandbox::with(&[("yard.exp", &schema), ("a.stp", &exchange("YARD", "#1=CRANE(5.);"))]),
        &[],
    )
}

#[test]
fn a_mistake_that_can_make_the_rule_false_lowers_it() {
    for rule in [
        "(load < 1.0) OR ('YARD.CRAEN' IN TYPEOF(SELF))",
        "SIZEOF(TYPEOF(SELF) * ['YARD.Crane']) >= 1",
        "SIZEOF(QUERY(c <* [SELF] | NOT ('YARD.CRAEN' IN TYPEOF(c)))) = 0",
        "is_crane(SELF)",
        "(load < 1.0) OR ('YARD.SHED' IN TYPEOF(SELF))",
    ] {
        let output = verdict(rule);
        assert_eq!(each(&output, "severity"), ["warning"], "{rule}");
        assert!(each(&output, "message")[0].contains("the rule itself is defective"));
        assert!(
            output["diagnostics"][0]["related"][1]["message"]
                .as_str()
                .unwrap()
                .contains("the defect")
        );
    }
}

#[test]
fn any_other_remark_leaves_the_error() {
    for rule in [
        "(load < 1.0) AND NOT ('YARD.CRAEN' IN TYPEOF(SELF))",
        "SIZEOF(QUERY(c <* [SELF] | (c.load > 1.0) OR ('YARD.CRAEN' IN TYPEOF(c)))) = 0",
        "(load < 1.0) AND (load <> ?)",
        "is_light(SELF)",
        "(SIZEOF([load]) < 0) OR (load < 1.0)",
        "('YARD.SHED' IN TYPEOF(SELF)) OR ('YARD.TOWER' IN TYPEOF(SELF))",
    ] {
        assert_eq!(each(&verdict(rule), "severity"), ["error"], "{rule}");
    }
}
