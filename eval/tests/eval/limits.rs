//! Evaluations that would not end, and the same findings on any number of cores.

use crate::{HEADER, SMALL_BUDGET, assert_finds, compile, file_with, found, schema, validate};

#[test]
fn what_would_not_end_is_said_once_and_is_no_verdict() {
    for (body, cause) in [
        ("REPEAT WHILE TRUE; ; END_REPEAT;", "did not end within"),
        ("RETURN (f(n + 1));", "nested more than 1000 deep"),
        ("RETURN (f(n + 0.5) AND f(n + 0.25));", "nested more than"),
        ("REPEAT UNTIL FALSE; s := s + s; END_REPEAT;", "grow past"),
        ("REPEAT UNTIL FALSE; l := l + l; END_REPEAT;", "grow past"),
        ("REPEAT UNTIL FALSE; l := [l]; END_REPEAT;", "nested too deeply"),
        ("REPEAT UNTIL FALSE; k := lock(1, k); END_REPEAT;", "nested too deeply"),
        ("l := [0 : 9000000000000000000];", "grow past"),
        ("REPEAT i := 1 TO 100; l := [l, l]; END_REPEAT; RETURN (l = l);", "did not end within"),
        ("REPEAT UNTIL FALSE; n := n * 10; END_REPEAT;", "64 bits"),
    ] {
        let schema = format!(
            "FUNCTION f(n : NUMBER) : BOOLEAN;
              LOCAL s : STRING := 'ab'; l : LIST OF GENERIC := [1]; k : lock; END_LOCAL; {body} RETURN (FALSE);
            END_FUNCTION;
            ENTITY lock; n : INTEGER; next : OPTIONAL lock; WHERE endless : f(n); sound : n < 2; END_ENTITY;"
        );
        let found = found(&schema, "#1=LOCK(1,$); #2=LOCK(2,$);");
        let briefs: Vec<_> = found.iter().map(|it| &*it.brief).collect();
        assert_eq!(briefs, ["not-evaluated #1 lock.endless", "where-rule #2 lock.sound"], "{body}");
        assert!(found[0].words.contains(cause), "{body}: {found:?}");
    }
}

#[test]
fn a_cycle_in_the_data_stops_only_the_rule_that_follows_it() {
    let schema =
        "ENTITY lock; next : OPTIONAL lock; DERIVE height : INTEGER := NVL(next.height, 0) + 1;
        WHERE low : height < 2; END_ENTITY;";
    assert_finds(
        schema,
        "#1=LOCK(#1); #2=LOCK($); #3=LOCK(#2);",
        &["not-evaluated #1 lock.low", "where-rule #3 lock.low"],
    );
}

#[test]
fn a_long_chain_is_followed_on_a_small_stack() {
    let text =
        "ENTITY lock; next : OPTIONAL lock; DERIVE height : INTEGER := NVL(next.height, 0) + 1;
        WHERE low : height < 5000; END_ENTITY;";
    let data: String = (1..5000).map(|n| format!("#{n}=LOCK(#{});", n + 1)).collect();
    let found = validate(
        &compile(&schema(text), true),
        &file_with(HEADER, &(data + "#5000=LOCK($);")),
        None,
    );
    assert_eq!(found.iter().map(|it| &*it.brief).collect::<Vec<_>>(), ["where-rule #1 lock.low"]);
}

#[test]
fn the_findings_do_not_depend_on_the_number_of_cores() {
    let text = "FUNCTION slow(n : INTEGER) : BOOLEAN;
          REPEAT WHILE n MOD 5000 = 4999; ; END_REPEAT; RETURN (n MOD 1000 > 0);
        END_FUNCTION;
        ENTITY lock; n : INTEGER; UNIQUE once : n; WHERE w : slow(n); END_ENTITY;
        RULE r FOR (lock); WHERE w : SIZEOF(QUERY(l <* lock | NOT slow(l.n))) = 0; END_RULE;";
    let data: String = (1..20_000).map(|n| format!("#{n}=LOCK({});\n", n % 19_990)).collect();
    let (program, file) = (compile(&schema(text), true), file_with(HEADER, &data));
    let [one, many] = [1, 7].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| validate(&program, &file, Some(SMALL_BUDGET)))
    });
    assert_eq!(one, many);
    let count = |code| one.iter().filter(|it| it.brief.starts_with(code)).count();
    assert_eq!([count("not-evaluated"), count("unique-rule")], [2, 9]);
    assert!(count("where-rule") > 0 && count("global-rule") > 0);
}
