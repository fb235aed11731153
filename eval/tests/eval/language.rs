//! Every operator, built-in and statement gives the value that ISO 10303-11 says.

use express_eval::Population;

use crate::{HEADER, compile, file_with, schema};

const WORLD: &str = "
    CONSTANT prefix : STRING := 'S.'; origin : point := item('o') || point([0.0, 0.0]); END_CONSTANT;
    TYPE metres = REAL; END_TYPE;
    TYPE depth = metres; END_TYPE;
    TYPE tag = STRING; END_TYPE;
    TYPE state = ENUMERATION OF (shut, ajar, open); END_TYPE;
    TYPE measure = SELECT (depth, tag); END_TYPE;
    TYPE anything = SELECT (measure, item); END_TYPE;
    ENTITY item; name : STRING; END_ENTITY;
    ENTITY point SUBTYPE OF (item); at : LIST [2:3] OF REAL;
    DERIVE dim : INTEGER := SIZEOF(at);
    INVERSE ends : SET OF reach FOR points; visits : BAG OF reach FOR points; END_ENTITY;
    ENTITY reach SUBTYPE OF (item); points : LIST OF point; END_ENTITY;
    ENTITY ring; next : ring; size : INTEGER; END_ENTITY;
    ENTITY probe;
      a, b, c : point; r : reach; x, y : ring; nothing : OPTIONAL point; m : measure; s : state;
      levels : ARRAY [0:2] OF OPTIONAL INTEGER; bits : BINARY; text : STRING;";
const DATA: &str = "#1=POINT('p',(1.,2.)); #2=POINT('p',(1.,2.)); #3=POINT('q',(1.,2.,3.));
    #4=REACH('r',(#1,#3,#1)); #5=RING(#6,1); #6=RING(#5,1);
    #9=PROBE(#1,#2,#3,#4,#5,#6,$,DEPTH(2.5),.AJAR.,(7,$,9),\"1B\",'\\X2\\823995F8\\X0\\ 7');";

/// Each line is `expression => value`, where SELF is the probe.
#[track_caller]
fn assert_values(algorithms: &str, lines: &str) {
    let cases: Vec<_> =
        lines.trim().lines().map(|it| it.trim().split_once(" => ").unwrap()).collect();
    let rules: String = cases.iter().map(|it| format!("{};\n", it.0)).collect();
    let text = schema(&format!("{WORLD} WHERE {rules} END_ENTITY; {algorithms}"));
    let file = file_with(HEADER, DATA);
    for takes_shortcuts in [true, false] {
        let program = compile(&text, takes_shortcuts);
        assert_eq!(program.rules().len(), cases.len());
        let population = Population::new(&program, &file);
        let mut inspector = population.inspector();
        let mut wrong = Vec::new();
        for ((rule, _), (expression, expected)) in program.rules().zip(&cases) {
            let value = inspector
                .value(rule, file.find(9))
                .map_or_else(|it| it.english(), |it| it.join(" "));
            if value != *expected {
                wrong.push(format!("{expression} is {value}, not {expected}"));
            }
        }
        assert!(wrong.is_empty(), "{wrong:#?}");
    }
}

#[test]
fn an_indeterminate_value_spreads_as_the_standard_says() {
    assert_values(
        "",
        r"? AND FALSE => FALSE
        ? OR TRUE => TRUE
        UNKNOWN XOR TRUE => UNKNOWN
        NOT (nothing.name = 'p') => UNKNOWN
        FALSE AND ('large' > 0.0) => FALSE
        'large' > 0.0 => UNKNOWN
        SIZEOF(nothing.at) => ?
        USEDIN(nothing, '') => ?
        TYPEOF(nothing) => []
        'S.POINT' IN TYPEOF(nothing) => FALSE
        nothing IN [a] => UNKNOWN
        [a] + nothing => ?
        a.at[3] => ?
        a.at[0] => ?
        r\point.at => ?
        1 / 0 => ?
        SQRT(-1.0) => ?
        {1 < levels[1] < 0} => UNKNOWN
        NVL(levels[1], 8) => 8
        EXISTS(levels[1]) => FALSE
        QUERY(p <* [a, c] | p.at[3] > 0) => #3 (point)",
    );
}

#[test]
fn equality_is_by_value_and_membership_by_identity() {
    assert_values(
        "",
        r"a = b => TRUE
        a :=: b => FALSE
        a :<>: b => TRUE
        a = c => FALSE
        x = y => TRUE
        b IN r.points => FALSE
        VALUE_IN(r.points, b) => TRUE
        VALUE_UNIQUE([a, b]) => FALSE
        VALUE_UNIQUE([a, c]) => TRUE
        a\item = c\item => FALSE
        origin :=: origin => TRUE
        item('o') :=: item('o') => FALSE
        item('p') || point([1, 2]) = a => TRUE
        1 = 1.0 => TRUE
        0.1 + 0.2 = 0.3 => FALSE
        'a' = 'A' => FALSE
        'ab' < 'b' => TRUE
        FALSE < UNKNOWN => TRUE
        s < open => TRUE
        s = state.ajar => TRUE
        {1 <= 1 < 2} => TRUE
        {1 < 1 <= 2} => FALSE
        a.at = [2, 1] => FALSE
        TYPEOF(a) = TYPEOF(c) => TRUE",
    );
}

#[test]
fn typeof_usedin_and_rolesof_give_qualified_names() {
    assert_values(
        "",
        r"TYPEOF(a) => 'S.ANYTHING' 'S.ITEM' 'S.POINT'
        TYPEOF(m) => 'S.METRES' 'S.DEPTH' 'S.MEASURE' 'S.ANYTHING' 'REAL' 'NUMBER'
        TYPEOF(1) => 'INTEGER' 'REAL' 'NUMBER'
        TYPEOF(s) => 'S.STATE'
        TYPEOF(levels) => 'ARRAY'
        's.point' IN TYPEOF(a) => FALSE
        (prefix + 'POINT') IN TYPEOF(a) => TRUE
        (prefix + 'PO' + 'INTS'[1:3]) IN TYPEOF(a) => TRUE
        ['S.POINT', 'S.REACH'] * TYPEOF(a) => 'S.POINT'
        TYPEOF(a) - TYPEOF(r) => 'S.POINT'
        USEDIN(a, 'S.REACH.POINTS') => #4 (reach) #4 (reach)
        USEDIN(c, '') => #4 (reach) #9 (probe)
        USEDIN(c, 'S.PROBE.A') => []
        USEDIN(c, 'OTHER.PROBE.C') => []
        ROLESOF(c) => 'S.REACH.POINTS' 'S.PROBE.C'
        a.ends => #4 (reach)
        SIZEOF(a.visits) => 2
        c.dim => 3",
    );
}

#[test]
fn strings_binaries_and_numbers() {
    assert_values(
        "",
        r#"LENGTH(text) => 4
        text[2] + text[3:4] => '闸 7'
        text[4:5] => ?
        text[1] = "00008239" => TRUE
        'it''s' LIKE '@@''?' => TRUE
        bits + %0 => %0110
        BLENGTH(bits[2:3]) => 2
        VALUE('2.5') + VALUE('1') => 3.5
        VALUE('many') => ?
        FORMAT(2.5, '6.2F') => '  2.50'
        7 DIV 2 + 7 MOD 2 + 2 ** 3 => 12
        7 / 2 => 3.5
        ABS(-m) => 2.5
        ODD(3) => TRUE
        ATAN(1, 0) = PI / 2 => TRUE
        LOG(CONST_E) + LOG2(8) + LOG10(100) + EXP(0) + COS(0) + SIN(0) + TAN(0) + ACOS(1) + ASIN(0) => 8.0
        9223372036854775807 + 1 => a number in it does not fit in 64 bits"#,
    );
}

#[test]
fn aggregates_keep_their_kind_and_their_indices() {
    assert_values(
        "FUNCTION as_set(v : SET OF GENERIC) : SET OF GENERIC; RETURN (v); END_FUNCTION;
        FUNCTION as_bag(v : BAG OF GENERIC) : BAG OF GENERIC; RETURN (v); END_FUNCTION;
        FUNCTION as_array(v : LIST OF INTEGER; low : INTEGER) : ARRAY OF INTEGER;
          LOCAL result : ARRAY [low : low + SIZEOF(v) - 1] OF INTEGER; END_LOCAL;
          REPEAT i := 1 TO SIZEOF(v); result[low + i - 1] := v[i]; END_REPEAT;
          RETURN (result);
        END_FUNCTION;
        FUNCTION rows(row : LIST OF INTEGER) : LIST OF LIST OF INTEGER;
          LOCAL all : LIST OF LIST OF INTEGER := []; END_LOCAL;
          all := all + row + row; RETURN (all);
        END_FUNCTION;",
        "levels[0] => 7
        [LOINDEX(levels), HIINDEX(levels), LOBOUND(levels), HIBOUND(levels), SIZEOF(levels)] => 0 2 0 2 3
        [LOINDEX(a.at), HIINDEX(a.at), LOBOUND(a.at), HIBOUND(a.at)] => 1 2 2 3
        HIBOUND(r.points) => ?
        as_array([4, 5], -1)[0] => 5
        QUERY(l <* levels | l > 8) => ? ? 9
        SIZEOF(QUERY(l <* levels | l > 8)) => 1
        [0 : 2, 1] => 0 0 1
        0 + a.at + [3] => 0 1.0 2.0 3
        rows([1, 2]) => [1, 2] [1, 2]
        as_set([1, 1, 2]) + 2 + [3, 1] => 1 2 3
        as_set([a, b]) - a => #2 (point)
        as_bag([1, 1, 2]) - 1 => 1 2
        as_bag([1, 1, 1, 2]) * as_bag([1, 1, 3]) => 1 1
        as_bag([1, 1, 2]) * as_set([1]) => 1
        as_bag([1, 1]) <= as_bag([1, 2]) => FALSE
        as_set([1, 2]) >= [2] => TRUE
        as_set([1, 2]) = [2, 1] => TRUE
        as_set([a]) = as_set([b]) => TRUE
        as_set([a]) :=: as_set([b]) => FALSE
        SIZEOF(as_set([1 : 30] + [2.0, 2, 3])) => 3",
    );
}

#[test]
fn statements_run() {
    assert_values(
        "FUNCTION turns(first, last, step : NUMBER) : LIST OF NUMBER;
          LOCAL seen : LIST OF NUMBER := []; END_LOCAL;
          REPEAT i := first TO last BY step WHILE i < 8 UNTIL i = -1;
            IF i = 3 THEN SKIP; END_IF;
            IF i = 6 THEN ESCAPE; END_IF;
            seen := seen + i;
          END_REPEAT;
          RETURN (seen);
        END_FUNCTION;
        FUNCTION branch(v : LOGICAL) : INTEGER; IF v THEN RETURN (1); ELSE RETURN (2); END_IF; END_FUNCTION;
        FUNCTION choose(v : state) : STRING;
          CASE v OF shut, ajar : RETURN ('in'); open : ; OTHERWISE : BEGIN RETURN ('none'); END; END_CASE;
        END_FUNCTION;
        PROCEDURE rotate(VAR l : LIST OF INTEGER; times : INTEGER);
          IF times = 0 THEN RETURN; END_IF;
          INSERT(l, l[1], SIZEOF(l)); REMOVE(l, 1); rotate(l, times - 1);
        END_PROCEDURE;
        FUNCTION rotated(l : LIST OF INTEGER) : LIST OF INTEGER; rotate(l, 2); RETURN (l); END_FUNCTION;
        FUNCTION moved(p : point) : point;
          LOCAL i : INTEGER := 1; END_LOCAL;
          ALIAS first FOR p.at[i]; i := 2; first := first + 10; END_ALIAS;
          p\\item.name[1] := 'mo';
          RETURN (p);
        END_FUNCTION;
        FUNCTION total(n : INTEGER) : INTEGER;
          FUNCTION add(k : INTEGER) : INTEGER;
            IF k > 0 THEN sum := add(k - 1); sum := sum + k * unit; END_IF; RETURN (sum);
          END_FUNCTION;
          CONSTANT unit : INTEGER := 10; END_CONSTANT;
          LOCAL sum : INTEGER := n; END_LOCAL;
          RETURN (add(n));
        END_FUNCTION;
        FUNCTION kept(l : LIST OF INTEGER) : LIST OF INTEGER;
          LOCAL before : LIST OF INTEGER := l; END_LOCAL;
          l := l + 9; l[1] := 0; RETURN (before + l);
        END_FUNCTION;",
        "turns(1, 9, 1) => 1 2 4 5
        turns(7, 9, 1) => 7
        turns(1, -5, -1) => 1 0 -1
        turns(0, 1, 0.5) => 0 0.5 1.0
        turns(1, ?, 1) => []
        branch(UNKNOWN) => 2
        [choose(s), choose(open), choose(?)] => 'in' ? 'none'
        rotated([1, 2, 3]) => 3 1 2
        [moved(a), a.at] => point('mo', [11.0, 2.0]) [1.0, 2.0]
        moved(c).dim => 3
        [total(3), total(2)] => 63 32
        kept([1]) => 1 0 9",
    );
}
