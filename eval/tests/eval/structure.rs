//! Instances against the entities, attributes and types of their schema.

use express_eval::{Options, Population};

use crate::{HEADER, assert_finds, compile, file_with, found};

#[test]
fn a_value_must_be_of_its_type() {
    let types = "TYPE state = ENUMERATION OF (shut, open); END_TYPE;
        TYPE code = STRING(2) FIXED; END_TYPE; TYPE metres = REAL; END_TYPE; TYPE depth = metres; END_TYPE;
        TYPE pair = LIST [2:2] OF INTEGER; END_TYPE;
        TYPE inner = SELECT (metres, pair); END_TYPE; TYPE choice = SELECT (inner, code, gate); END_TYPE;
        TYPE renamed = inner; END_TYPE; TYPE outer = SELECT (renamed); END_TYPE;
        TYPE base = EXTENSIBLE ENUMERATION OF (low); END_TYPE;
        TYPE more = ENUMERATION BASED_ON base WITH (high); END_TYPE;
        ENTITY gate; END_ENTITY; ENTITY weir; END_ENTITY;";
    for (ty, sound, faulty) in [
        (
            "REAL",
            "1.",
            &[("1", "data-type"), ("'1'", "data-type"), ("$", "data-missing-value")][..],
        ),
        ("INTEGER", "-1", &[("1.", "data-type"), ("*", "data-type"), ("(1)", "data-type")]),
        ("NUMBER", "1", &[(".T.", "data-type")]),
        ("BOOLEAN", ".F.", &[(".U.", "data-type")]),
        ("LOGICAL", ".U.", &[(".TRUE.", "data-type")]),
        ("BINARY(3)", "\"17\"", &[("\"0F\"", "data-bounds")]),
        ("code", "'\\X2\\823995F8\\X0\\'", &[("'a'", "data-bounds"), ("'abc'", "data-bounds")]),
        ("OPTIONAL metres", "$", &[("METRES(1.)", "data-type")]),
        ("state", ".OPEN.", &[(".HIGH.", "data-type"), ("'OPEN'", "data-type")]),
        ("base", ".HIGH.", &[(".OPEN.", "data-type")]),
        ("gate", "#1", &[("#2", "data-type"), ("#7", "data-reference")]),
        (
            "choice",
            "#1",
            &[("#2", "data-type"), ("1.", "data-type"), ("STATE(.OPEN.)", "data-type")],
        ),
        (
            "choice",
            "PAIR((1,2))",
            &[("PAIR((1))", "data-bounds"), ("INNER(METRES(1.))", "data-type")],
        ),
        (
            "choice",
            "METRES(1.)",
            &[("DEPTH(1.)", "data-special-type"), ("METRES($)", "data-missing-value")],
        ),
        ("outer", "RENAMED(METRES(1.))", &[("CODE('ab')", "data-type")]),
        ("SET [1:2] OF gate", "(#1)", &[("()", "data-bounds"), ("(#1,#1)", "data-duplicate")]),
        ("SET OF choice", "(METRES(1.),#1)", &[("(CODE('ab'),CODE('ab'))", "data-duplicate")]),
        ("LIST OF UNIQUE pair", "((1,2),(2,1))", &[("((1,2),(1,2))", "data-duplicate")]),
        ("BAG OF INTEGER", "(1,1)", &[("(1,$)", "data-missing-value"), ("('a','b')", "data-type")]),
        ("ARRAY [0:1] OF OPTIONAL UNIQUE REAL", "($,$)", &[("(1.)", "data-bounds")]),
    ] {
        let schema = format!("{types} ENTITY lock; a : {ty}; END_ENTITY;");
        let data = |value| format!("#1=GATE(); #2=WEIR(); #3=LOCK({value});");
        assert_finds(&schema, &data(sound), &[]);
        for (value, code) in faulty {
            assert_finds(&schema, &data(value), &[&format!("{code} #3 lock.a")]);
        }
    }
}

#[test]
fn a_bound_may_be_computed_from_the_instance() {
    let schema = "ENTITY flight; n : INTEGER; rises : ARRAY [n : 2 * n] OF REAL;
        WHERE first : rises[n] > 0.0; END_ENTITY;";
    assert_finds(
        schema,
        "#1=FLIGHT(1,(1.,0.)); #2=FLIGHT(2,(1.,0.));",
        &["data-bounds #2 flight.rises"],
    );
}

#[test]
fn a_redeclaration_narrows_the_slot_and_keeps_its_encoding() {
    let schema = "TYPE metres = REAL; END_TYPE; TYPE tag = STRING; END_TYPE;
        TYPE choice = SELECT (metres, tag); END_TYPE;
        ENTITY work; size : choice; n : NUMBER; note : OPTIONAL STRING; END_ENTITY;
        ENTITY lock SUBTYPE OF (work); SELF\\work.size : metres; SELF\\work.note : STRING;
        DERIVE SELF\\work.n : INTEGER := 2; WHERE big : size * n > 1.0; END_ENTITY;";
    assert_finds(schema, "#1=LOCK(METRES(1.),*,'');", &[]);
    assert_finds(schema, "#1=LOCK(METRES(0.25),*,'');", &["where-rule #1 lock.big"]);
    assert_finds(schema, "#1=LOCK(TAG('a'),*,'');", &["data-type #1 lock.size"]);
    assert_finds(
        schema,
        "#1=LOCK(METRES(1.),2,$);",
        &["data-type #1 lock.n", "data-missing-value #1 lock.note"],
    );
}

#[test]
fn a_redeclaration_adds_nothing_to_an_extensible_select() {
    let schema = "TYPE metres = REAL; END_TYPE; TYPE tag = STRING; END_TYPE;
        TYPE choice = EXTENSIBLE SELECT (tag); END_TYPE;
        ENTITY work; size : choice; END_ENTITY;
        ENTITY lock SUBTYPE OF (work); SELF\\work.size : metres; END_ENTITY;";
    assert_finds(schema, "#1=LOCK(METRES(1.));", &["data-type #1 work.size"]);
    let extended = format!("{schema} TYPE more = SELECT BASED_ON choice WITH (metres); END_TYPE;");
    assert_finds(&extended, "#1=LOCK(METRES(1.));", &[]);
    let of_extension =
        extended.replace("size : choice", "size : more").replace("WITH (metres)", "");
    assert_finds(&of_extension, "#1=LOCK(METRES(1.));", &["data-type #1 work.size"]);
}

#[test]
fn the_rules_of_a_select_hold_where_it_is_redeclared() {
    let schema = "TYPE metres = REAL; WHERE positive : SELF >= 0.; END_TYPE;
        TYPE tag = STRING; END_TYPE;
        TYPE choice = SELECT (metres, tag); WHERE some : SELF <> 0.; END_TYPE;
        ENTITY work; size : choice; END_ENTITY;
        ENTITY lock SUBTYPE OF (work); SELF\\work.size : metres; END_ENTITY;";
    assert_finds(schema, "#1=LOCK(METRES(1.));", &[]);
    assert_finds(schema, "#1=LOCK(METRES(0.));", &["where-rule #1 choice.some"]);
    // A value that is wrong for both declarations is still one fault.
    assert_finds(schema, "#1=LOCK(METRES(-1.));", &["where-rule #1 metres.positive"]);
    assert_finds(schema, "#1=LOCK(METRES('a'));", &["data-type #1 lock.size"]);
    assert_finds(schema, "#1=LOCK(TAG('a'));", &["data-type #1 lock.size"]);

    let file = file_with(HEADER, "#1=LOCK(METRES(1.));");
    let program = compile(&crate::schema(schema), true);
    let report = Population::new(&program, &file).validate(&Options::default()).unwrap();
    assert_eq!(report.tallies.iter().map(|it| it.passed).collect::<Vec<_>>(), [1, 1]);

    let special =
        schema.replace("size : metres", "size : depth") + "TYPE depth = metres; END_TYPE;";
    assert_finds(&special, "#1=LOCK(DEPTH(1.));", &[]);
    assert_finds(&special, "#1=LOCK(DEPTH(0.));", &["where-rule #1 choice.some"]);
}

#[test]
fn a_complex_instance_obeys_the_supertype_constraints() {
    let schema = "ENTITY unit ABSTRACT SUPERTYPE OF (ONEOF (height, mass) ANDOR (si AND exact));
          power : INTEGER; END_ENTITY;
        ENTITY height SUBTYPE OF (unit); END_ENTITY; ENTITY mass SUBTYPE OF (unit); END_ENTITY;
        ENTITY exact SUBTYPE OF (unit); END_ENTITY; ENTITY other; END_ENTITY;
        ENTITY si SUBTYPE OF (unit); name : STRING; DERIVE SELF\\unit.power : INTEGER := LENGTH(name);
        WHERE named : power > 0; END_ENTITY;";
    assert_finds(schema, "#1=(EXACT()HEIGHT()SI('m')UNIT(*)); #2=(MASS()UNIT(1));", &[]);
    for (instance, words) in [
        ("UNIT(1)", "`unit` is abstract"),
        ("(HEIGHT()MASS()UNIT(1))", "keeps `height` and `mass` apart"),
        ("SI(*,'m')", "only together with `exact`"),
        ("(HEIGHT()OTHER()UNIT(1))", "inheritance does not join"),
        ("(EXACT()SI('m'))", "lacks a record for its supertype `unit`"),
        ("(UNIT(1)HEIGHT())", "`HEIGHT` must come earlier"),
        ("(HEIGHT()HEIGHT()UNIT(1))", "two records"),
        ("(HEIGHT(1)UNIT())", "`height` takes 0 parameters, not 1"),
        ("(EXACT()SI('m')UNIT(1))", "must be written `*`"),
        ("(EXACT()SI('')UNIT(*))", "#1 (exact+si) violates `si.named`: `power` is `0`"),
        ("HEIGTH(1)", "did you mean `HEIGHT`?"),
    ] {
        let found = found(schema, &format!("#1={instance};"));
        assert!(
            matches!(&found[..], [only] if only.words.contains(words)),
            "{instance}: {found:?}"
        );
    }
}

#[test]
fn an_inverse_attribute_counts_its_members() {
    let schema = "ENTITY gate; INVERSE owner : lock FOR gates; uses : BAG [0:2] OF work FOR gates; END_ENTITY;
        ENTITY work; gates : LIST OF gate; END_ENTITY; ENTITY lock SUBTYPE OF (work); END_ENTITY;";
    assert_finds(schema, "#1=GATE(); #2=LOCK((#1,#1));", &[]);
    assert_finds(schema, "#1=GATE(); #2=WORK((#1));", &["data-inverse #1 gate.owner"]);
    assert_finds(
        schema,
        "#1=GATE(); #2=LOCK((#1)); #3=WORK((#1,#1));",
        &["data-inverse #1 gate.uses"],
    );
}

#[test]
fn one_fault_gives_one_error_and_what_it_hides_is_counted() {
    let schema = "ENTITY gate; width : REAL; INVERSE owner : lock FOR gate; END_ENTITY;
        ENTITY lock; gate : gate; WHERE wide : gate.width > 1.0; END_ENTITY;";
    for (data, fault) in [
        ("#1=GATE(2.,,); #2=LOCK(#1);", "data-syntax #1"),
        ("#1=GATE(2.); #2=LOCK(#1 ;", "data-syntax #2"),
        ("#1=GATE(2.); #2=LOCK(#1,3);", "data-parameter-count #2 lock"),
        ("#1=GATE(2.); #2=LOKC(#1);", "data-entity #2 LOKC"),
        ("#1=GATE('0'); #2=LOCK(#1);", "data-type #1 gate.width"),
        ("#2=LOCK(#1);", "data-reference #2 lock.gate"),
    ] {
        assert_finds(schema, data, &["data-skipped", fault]);
    }
}

#[test]
fn a_short_form_holds_files_to_what_it_interfaces() {
    let schemas = "SCHEMA parts; ENTITY gate; leaf : OPTIONAL leaf; END_ENTITY; ENTITY leaf; END_ENTITY;
          ENTITY weir; END_ENTITY;
          RULE one FOR (gate); WHERE only : SIZEOF(gate) < 2; END_RULE;
          RULE some FOR (weir); WHERE any : SIZEOF(weir) > 0; END_RULE; END_SCHEMA;
        SCHEMA above; USE FROM s; RULE no FOR (door); WHERE none : SIZEOF(door) = 0; END_RULE; END_SCHEMA;
        SCHEMA s; USE FROM parts (gate AS door);
          ENTITY lock; d : door; WHERE both : SIZEOF(['PARTS.GATE', 'S.DOOR'] * TYPEOF(d)) = 2; END_ENTITY;
        END_SCHEMA;";
    assert_finds(schemas, "#1=DOOR(#2); #2=LEAF(); #3=LOCK(#1);", &[]);
    assert_finds(
        schemas,
        "#1=DOOR($); #2=DOOR($); #3=WEIR();",
        &["global-rule one.only", "data-entity #3 WEIR"],
    );
}
