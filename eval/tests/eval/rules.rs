//! WHERE, UNIQUE and global rules, their explanations, and `expect:` comments.

use express_eval::{Options, Population, Tally};

use crate::{HEADER, assert_finds, compile, file_with, found, schema, validate};

#[test]
fn the_rules_of_a_type_hold_wherever_its_values_stand() {
    let schema = "TYPE metres = REAL; WHERE positive : SELF > 0.0; END_TYPE;
        TYPE depth = metres; WHERE SELF < 9.0; END_TYPE;
        TYPE row = LIST OF depth; WHERE even : NOT ODD(SIZEOF(SELF)); END_TYPE;
        TYPE choice = SELECT (depth, row); END_TYPE;
        ENTITY lock; a : depth; b : LIST OF choice; END_ENTITY;";
    assert_finds(schema, "#1=LOCK(1.,(ROW((1.,2.))));", &[]);
    assert_finds(
        schema,
        "#1=LOCK(9.,(DEPTH(0.)));",
        &["where-rule #1 metres.positive", "where-rule #1 depth.1"],
    );
    assert_finds(
        schema,
        "#1=LOCK(1.,(ROW((0.,0.,0.))));",
        &["where-rule #1 metres.positive", "where-rule #1 row.even"],
    );
}

#[test]
fn taking_a_member_out_of_a_set_leaves_an_equal_value_of_another_type() {
    let schema = "TYPE slant = REAL; END_TYPE; TYPE turn = REAL; END_TYPE;
        TYPE angle = SELECT (slant, turn); END_TYPE;
        ENTITY box; angles : SET OF angle; WHERE
          once : SIZEOF(QUERY(a <* angles | SIZEOF(QUERY(b <* angles - a | TYPEOF(a) = TYPEOF(b))) > 0)) = 0;
        END_ENTITY;";
    let data = "#1=BOX((SLANT(0.),TURN(0.))); #2=BOX((TURN(1.),TURN(0.)));";
    assert_finds(schema, data, &["where-rule #2 box.once"]);
}

#[test]
fn one_way_through_nested_selects_is_enough() {
    let schema = "ENTITY gate; n : INTEGER; END_ENTITY;
        TYPE any = SELECT (gate); END_TYPE;
        TYPE low = any; WHERE small : SELF.n < 3; END_TYPE;
        TYPE high = SELECT (gate); WHERE large : SELF.n > 6; END_TYPE;
        TYPE either = SELECT (low, high); END_TYPE;
        ENTITY lock; a : either; END_ENTITY;";
    let data = "#1=GATE(1); #2=GATE(9); #3=GATE(5); #4=LOCK(#1); #5=LOCK(#2); #6=LOCK(#3);";
    assert_finds(schema, data, &["where-rule #6 low.small"]);

    // A second way into a select that has refused the value is no way round its rule.
    let twice = schema.replace("(low, high)", "(low, again, high)")
        + "TYPE again = SELECT (low); END_TYPE;";
    assert_finds(&twice, data, &["where-rule #6 low.small"]);
}

#[test]
fn unique_compares_instances_by_identity_and_passes_over_what_is_not_set() {
    let schema = "ENTITY canal; END_ENTITY;
        ENTITY work; on : canal; code : OPTIONAL STRING; UNIQUE coded : on, code; END_ENTITY;
        ENTITY lock SUBTYPE OF (work); END_ENTITY;";
    let data = "#1=CANAL(); #2=CANAL(); #3=WORK(#1,'a'); #4=WORK(#2,'a'); #5=WORK(#1,'A');
        #6=WORK(#1,$); #7=WORK(#1,$); #8=LOCK(#1,'\\X\\61');";
    let found = found(schema, data);
    assert_eq!(found.len(), 1, "{found:?}");
    assert_eq!(
        found[0].words,
        "#8 (lock) violates `work.coded`: it has the same values as #3 (work): \
         in both, `on` is `#1 (canal)`, `code` is `'a'`"
    );
}

#[test]
fn a_global_rule_names_the_instances_at_fault_where_its_form_allows() {
    let data = "#1=LOCK(1.); #2=LOCK(12.); #3=LOCK($);";
    for (rule, expected) in [
        ("WHERE w : SIZEOF(QUERY(l <* lock | l.rise > 9)) = 0;", &["global-rule #2 r.w"][..]),
        ("WHERE w : NOT (SIZEOF(QUERY(l <* lock | l.rise > 9)) >= 1);", &["global-rule #2 r.w"]),
        ("WHERE w : QUERY(l <* lock | l.rise > 9) = [];", &["global-rule #2 r.w"]),
        (
            "WHERE w : SIZEOF(lock) = SIZEOF(QUERY(l <* lock | l.rise < 9));",
            &["global-rule #2 r.w", "global-rule #3 r.w"],
        ),
        (
            "LOCAL high : SET OF lock := []; END_LOCAL; high := QUERY(l <* lock | l.rise > 9);
             WHERE w : SIZEOF(high) = 0;",
            &["global-rule #2 r.w"],
        ),
        ("WHERE w : SIZEOF(QUERY(l <* lock | l.rise > 0)) <= 1;", &["global-rule r.w"]),
        ("WHERE w : SIZEOF(QUERY(l <* lock | l.rise > 0)) <= 2;", &[]),
    ] {
        let schema = format!(
            "ENTITY lock; rise : OPTIONAL REAL; END_ENTITY; RULE r FOR (lock); {rule} END_RULE;"
        );
        assert_finds(&schema, data, expected);
    }
}

#[test]
fn a_violation_says_which_values_made_it() {
    for (rule, help) in [
        ("(kind <> own) OR EXISTS(SELF\\lock.label)", "`kind` is `OWN`, and `label` is not set"),
        (
            "(SIZEOF(gates) > 0) AND (SIZEOF(gates) < 2)",
            "`gates` has 2 elements, `[#1 (gate), #2 (weir)]`",
        ),
        ("'S.WEIR' IN TYPEOF(gates[1])", "`gates[1]` is #1 (gate)"),
        ("SIZEOF(['S.WEIR'] * TYPEOF(gates[1])) = 1", "`gates[1]` is #1 (gate)"),
        (
            "SIZEOF(QUERY(g <* gates | 'S.WEIR' IN TYPEOF(g))) = 0",
            "the QUERY finds 1 of the 2 in `gates`, `[#2 (weir)]`",
        ),
        ("is_usual(kind)", "`is_usual` returns `FALSE`, and `kind` is `OWN`"),
    ] {
        let schema = format!(
            "TYPE sort = ENUMERATION OF (pound, own); END_TYPE;
            ENTITY gate; END_ENTITY; ENTITY weir SUBTYPE OF (gate); END_ENTITY;
            FUNCTION is_usual(k : sort) : BOOLEAN; RETURN (k = pound); END_FUNCTION;
            ENTITY lock; kind : sort; label : OPTIONAL STRING; gates : LIST OF gate; WHERE w : {rule}; END_ENTITY;"
        );
        let found = found(&schema, "#1=GATE(); #2=WEIR(); #3=LOCK(.OWN.,$,(#1,#2));");
        assert_eq!(found[0].words, format!("#3 (lock) violates `lock.w`: {help}"));
    }
}

#[test]
fn a_schema_with_errors_runs_what_is_sound_and_names_the_rest() {
    let schema = "FUNCTION broken(x : REAL) : BOOLEAN; RETURN (x > nowhere); END_FUNCTION;
        ENTITY lock; rise : REAL; keeper : persn;
        WHERE sound : rise > 0.0; calls : broken(rise); decided : (rise < 9.0) OR broken(rise);
          torn : rise > > 1; END_ENTITY;
        ENTITY weir SUBTYPE OF (lost); END_ENTITY;";
    assert_finds(
        schema,
        "#1=LOCK(-1.,'a'); #2=LOCK(1.,'b'); #3=WEIR(1,2);",
        &[
            "not-evaluated #1 lock.keeper",
            "where-rule #1 lock.sound",
            "not-evaluated #1 lock.calls",
            "not-evaluated #1 lock.torn",
            "not-evaluated #3 weir",
        ],
    );
}

const TESTED: &str = "ENTITY lock; rise : OPTIONAL REAL; WHERE rises : rise > 0.0; END_ENTITY;
    RULE few FOR (lock); WHERE two : SIZEOF(lock) < 3; END_RULE;";

#[test]
fn an_expected_violation_is_silent_and_its_absence_is_an_error() {
    assert_finds(
        TESTED,
        "#1=LOCK(-1.); /* expect: LOCK.rises */ #2=LOCK('a'); /* expect: data-type */",
        &["data-skipped"],
    );
    assert_finds(
        TESTED,
        "#1=LOCK(1.); /* expect: lock.rises */ #2=LOCK(-1.); /* expect: lock.rise */",
        &["unmet-expectation #1 lock.rises", "where-rule #2 lock.rises", "unmet-expectation #2"],
    );
    let program = compile(&schema(TESTED), true);
    let header = format!("{HEADER} /* expect: few.two */");
    assert_eq!(
        validate(&program, &file_with(&header, "#1=LOCK(1.); #2=LOCK(1.); #3=LOCK(1.);"), None),
        []
    );
    assert_eq!(
        validate(&program, &file_with(&header, ""), None)[0].brief,
        "unmet-expectation few.two"
    );
}

#[test]
fn results_are_counted_for_the_rules_that_are_on() {
    let (program, file) = (
        compile(&schema(TESTED), true),
        file_with(HEADER, "#1=LOCK(1.); #2=LOCK(-1.); #3=LOCK($);"),
    );
    let options = Options { is_on: &|rule| !rule.is_named("FEW"), ..Options::default() };
    let report = Population::new(&program, &file).validate(&options).unwrap();
    assert_eq!(
        report.tallies,
        [Tally { passed: 1, failed: 1, unknown: 1, not_evaluated: 0 }, Tally::default()]
    );
}

#[test]
fn the_parts_of_a_rule_and_the_attributes_of_an_instance_have_values() {
    let program = compile(
        &schema(
            "ENTITY lock; rises : LIST OF REAL; DERIVE n : INTEGER := SIZEOF(rises);
            WHERE w : SIZEOF(QUERY(r <* rises | r < 0.0)) < n; END_ENTITY;",
        ),
        true,
    );
    let file = file_with(HEADER, "#1=LOCK((1.,-2.));");
    let (population, lock) = (Population::new(&program, &file), file.find(1).unwrap());
    let parts =
        population.inspector().parts(program.rules().next().unwrap().0, Some(lock)).unwrap();
    let parts: Vec<_> = parts
        .into_iter()
        .map(|it| format!("{} {} = {}", it.depth, it.text, it.value.unwrap()))
        .collect();
    assert_eq!(
        parts[1..],
        [
            "1 SIZEOF(QUERY(r <* rises | r < 0.0)) = 1",
            "2 rises = [1.0, -2.0]",
            "2 r < 0.0 = TRUE",
            "3 r = -2.0",
            "1 n = 2"
        ]
    );
    let values: Vec<_> =
        population.inspector().attributes(lock).into_iter().map(|it| it.value.unwrap()).collect();
    assert_eq!(values, ["[1.0, -2.0]", "2"]);
}
