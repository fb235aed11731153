//! The first schema of each fixture is flattened. Every long form is also checked.

use express_messages::Severity;
use express_syntax::format::format;
use express_syntax::tokenize;

use super::LongForm;
use crate::fixture::Fixture;

fn flatten_as(text: &str, name: Option<&str>) -> Result<LongForm, String> {
    let fixture = Fixture::new(text);
    let long_form =
        super::long_form(&fixture.workspace.analysis(), fixture.files[0], Some("top"), name);
    long_form.map_err(|faults| faults[0].message.english())
}

fn flatten(text: &str) -> Result<String, String> {
    flatten_as(text, None).map(|it| it.text)
}

/// The notes, and then the errors that the sources lack.
fn remarks(text: &str) -> Vec<String> {
    let LongForm { notes, new_errors, .. } = flatten_as(text, None).unwrap();
    notes.iter().chain(&new_errors).map(|it| it.message.english()).collect()
}

fn words(text: &str) -> String {
    let tokens = tokenize(text).map(|(_, range)| text[range].trim()).filter(|it| !it.is_empty());
    format!(" {} ", tokens.collect::<Vec<_>>().join(" "))
}

/// A piece that starts with `!` must be absent.
#[track_caller]
fn check(text: &str, pieces: &[&str]) -> String {
    let long_form = flatten(text).unwrap();
    for piece in pieces {
        let is_there = words(&long_form).contains(&words(piece.trim_start_matches('!')));
        assert_eq!(is_there, !piece.starts_with('!'), "{piece} in\n{long_form}");
    }
    assert_eq!(format(&long_form), long_form);
    let later = tokenize(&long_form).find(|(kind, _)| kind.is_later_keyword());
    assert_eq!(later, None, "{long_form}");
    let mut errors = Fixture::new(&long_form).diagnostics();
    errors.retain(|it| it.severity == Severity::Error);
    assert_eq!(errors, [], "{long_form}");
    long_form
}

#[test]
fn takes_what_is_interfaced_and_what_that_needs() {
    check(
        "SCHEMA top; USE FROM middle; REFERENCE FROM low (half); END_SCHEMA;
        SCHEMA middle; USE FROM low (pump); REFERENCE FROM low (idle);
        ENTITY plant; END_ENTITY;
        FUNCTION uncalled : REAL; RETURN (1.0); END_FUNCTION;
        END_SCHEMA;
        SCHEMA low;
        CONSTANT most : INTEGER := 3; other : INTEGER := 4; END_CONSTANT;
        TYPE label = STRING; END_TYPE;
        ENTITY device SUPERTYPE OF (ONEOF (pump, valve)); name : label; END_ENTITY;
        ENTITY pump SUBTYPE OF (device); WHERE w : short(name); END_ENTITY;
        ENTITY valve SUBTYPE OF (device); END_ENTITY;
        ENTITY idle; END_ENTITY;
        FUNCTION short(s : STRING) : BOOLEAN; RETURN (LENGTH(s) < most); END_FUNCTION;
        FUNCTION half : REAL; RETURN (0.5); END_FUNCTION;
        RULE few FOR (pump); WHERE w : SIZEOF(pump) < 9; END_RULE;
        RULE both FOR (pump, valve); WHERE w : SIZEOF(pump) = SIZEOF(valve); END_RULE;
        END_SCHEMA;",
        &[
            "ENTITY plant",
            "ENTITY device SUPERTYPE OF (pump);",
            "TYPE label",
            "FUNCTION short",
            "FUNCTION half",
            "CONSTANT most : INTEGER := 3; END_CONSTANT",
            "RULE few",
            "!valve",
            "!idle",
            "!uncalled",
            "!USE",
            "!REFERENCE",
        ],
    );
}

#[test]
fn resolves_aliases_clashes_and_strings() {
    check(
        "SCHEMA top; USE FROM a (node AS vertex, state); USE FROM b (node AS junction, point AS spot, lamp);
        ENTITY edge; ends : vertex; via : junction;
        WHERE w1 : 'TOP.VERTEX' IN TYPEOF(ends); w2 : 'B' + '.NO' + 'DE' IN TYPEOF(via);
        END_ENTITY;
        FUNCTION origin(point : REAL) : spot; RETURN (spot(point)); END_FUNCTION;
        END_SCHEMA;
        SCHEMA a; ENTITY node; END_ENTITY;
        TYPE state = ENUMERATION OF (lit, dark); END_TYPE; END_SCHEMA;
        SCHEMA b; ENTITY node; END_ENTITY; ENTITY point; x : REAL; END_ENTITY;
        TYPE glow = ENUMERATION OF (lit, dim); END_TYPE;
        ENTITY lamp; g : glow; s : STRING; WHERE w : (g <> lit) AND ('B.' + s IN TYPEOF(SELF)); END_ENTITY;
        END_SCHEMA;",
        &[
            "ends : a_dot_node; via : b_dot_node;", "'TOP.A_DOT_NODE' IN", "'TOP' + '.B_DOT_NODE' + '' IN",
            "RETURN (b_dot_point(point))", "g <> glow.lit", "'TOP.' + s",
        ],
    );
}

#[test]
fn prunes_selects_without_breaking_their_users() {
    check(
        "SCHEMA top; USE FROM low (shelf, cup, lid); END_SCHEMA;
        SCHEMA low;
        TYPE thing = SELECT (cup, plate, small, fork, large); END_TYPE;
        TYPE small = SELECT (lid, spoon); END_TYPE;
        TYPE large = SELECT (spoon); END_TYPE;
        TYPE spare = SELECT (plate); END_TYPE;
        ENTITY shelf; t : thing; s : OPTIONAL spare; WHERE w : t.prongs > 1; END_ENTITY;
        ENTITY cup; END_ENTITY; ENTITY plate; END_ENTITY; ENTITY lid; END_ENTITY;
        ENTITY spoon; END_ENTITY; ENTITY fork; prongs : INTEGER; END_ENTITY;
        END_SCHEMA;",
        &[
            "SELECT (cup, small, fork)",
            "small = SELECT (lid)",
            "spare = SELECT (no_value)",
            "!plate",
            "!large",
        ],
    );
}

#[test]
fn keeps_a_member_that_a_comparison_or_a_redeclaration_needs() {
    check(
        "SCHEMA top; USE FROM low (gauge); END_SCHEMA;
        SCHEMA low;
        TYPE word = STRING; END_TYPE; TYPE size = REAL; END_TYPE; TYPE mass = REAL; END_TYPE;
        TYPE reading = SELECT (word, size, mass); END_TYPE;
        TYPE round = SELECT (disc); END_TYPE;
        ENTITY shape; END_ENTITY; ENTITY disc SUBTYPE OF (shape); END_ENTITY;
        ENTITY device; face : shape; END_ENTITY;
        ENTITY gauge SUBTYPE OF (device); SELF\\device.face : round; now : reading; WHERE w : now > 0; END_ENTITY;
        END_SCHEMA;",
        &["reading = SELECT (size)", "round = SELECT (disc)"],
    );
}

#[test]
fn merges_extensible_types() {
    check(
        "SCHEMA top; USE FROM low;
        TYPE warm = ENUMERATION BASED_ON colour WITH (red); END_TYPE;
        TYPE cold = ENUMERATION BASED_ON colour WITH (blue); END_TYPE;
        TYPE pets = SELECT BASED_ON owned WITH (dog); END_TYPE;
        TYPE young = SELECT BASED_ON owned WITH (puppy); END_TYPE;
        TYPE cars = SELECT BASED_ON owned WITH (car); WHERE wr1 : TRUE; END_TYPE;
        ENTITY home; c : warm; p : young; v : cars; m : mood; WHERE w : c <> warm.red; END_ENTITY;
        ENTITY dog; END_ENTITY; ENTITY puppy SUBTYPE OF (dog); END_ENTITY; ENTITY car; END_ENTITY;
        END_SCHEMA;
        SCHEMA low;
        TYPE colour = EXTENSIBLE ENUMERATION OF (grey); END_TYPE;
        TYPE mood = EXTENSIBLE ENUMERATION; END_TYPE;
        TYPE owned = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
        TYPE unused = EXTENSIBLE SELECT; END_TYPE;
        END_SCHEMA;
        SCHEMA elsewhere; USE FROM low; TYPE odd = ENUMERATION BASED_ON colour WITH (pink); END_TYPE; END_SCHEMA;",
        &[
            "colour = ENUMERATION OF (grey, red, blue)",
            "warm = colour; WHERE wr1 : SELF <> colour.blue; END_TYPE",
            "c <> colour.red",
            "owned = SELECT (dog, puppy, car)",
            "young = owned; WHERE wr1 : SIZEOF(['TOP.PUPPY'] * TYPEOF(SELF)) > 0;",
            "wr1 : TRUE; wr2 : NOT ('TOP.DOG' IN TYPEOF(SELF)); wr3 : NOT ('TOP.PUPPY' IN TYPEOF(SELF));",
            "mood = ENUMERATION OF (no_item); WHERE wr1 : SELF <> mood.no_item;",
            "!cold", "!pink", "!unused",
        ],
    );
}

#[test]
fn turns_subtype_constraints_into_clauses_and_rules() {
    check(
        "SCHEMA top; USE FROM low (a, b, c, d); END_SCHEMA;
        SCHEMA low;
        ENTITY p; END_ENTITY; ENTITY q ABSTRACT; END_ENTITY;
        ENTITY a SUBTYPE OF (p); END_ENTITY; ENTITY b SUBTYPE OF (p); END_ENTITY;
        ENTITY c SUBTYPE OF (p, q); END_ENTITY; ENTITY d SUBTYPE OF (p); END_ENTITY;
        ENTITY x SUBTYPE OF (p); END_ENTITY;
        SUBTYPE_CONSTRAINT one FOR p; ABSTRACT SUPERTYPE; TOTAL_OVER (a, b, x); ONEOF (a, x, b) AND c; END_SUBTYPE_CONSTRAINT;
        SUBTYPE_CONSTRAINT two FOR p; d AND x; END_SUBTYPE_CONSTRAINT;
        END_SCHEMA;",
        &[
            "ENTITY p ABSTRACT SUPERTYPE OF ((ONEOF (a, b) AND c) ANDOR d);", "ENTITY q ABSTRACT SUPERTYPE;",
            "RULE total_over_one FOR (p)", "['TOP.A', 'TOP.B'] * TYPEOF", "RULE no_instance_of_d FOR (d)", "!x",
        ],
    );
}

#[test]
fn writes_renamed_and_general_attributes_as_the_first_edition_can() {
    check(
        "SCHEMA top '{ version 2 }';
        ENTITY a; END_ENTITY; ENTITY b; INVERSE links : SET OF to_b FOR to_b.target; END_ENTITY;
        ENTITY link ABSTRACT; goal : GENERIC_ENTITY; more : AGGREGATE OF GENERIC; same : SET OF GENERIC_ENTITY; END_ENTITY;
        ENTITY to_a SUBTYPE OF (link);
          SELF\\link.goal : a; SELF\\link.more : SET [1:?] OF a; SELF\\link.same : SET OF a;
        END_ENTITY;
        ENTITY to_b SUBTYPE OF (link);
          SELF\\link.goal RENAMED target : b; SELF\\link.more : LIST OF REAL; SELF\\link.same : SET OF a;
        UNIQUE u : target;
        END_ENTITY;
        ENTITY b2 SUBTYPE OF (b); END_ENTITY;
        ENTITY to_a2 SUBTYPE OF (to_a); SELF\\to_a.goal RENAMED aim : a; END_ENTITY;
        ENTITY to_b2 SUBTYPE OF (to_b); SELF\\to_b.target : b2; END_ENTITY;
        PROCEDURE aim(VAR l : to_b; e : GENERIC_ENTITY); l.target := e; END_PROCEDURE;
        END_SCHEMA;",
        &[
            "SCHEMA top;", "goal : link_goal_select; more : link_more_select; same : SET OF a;",
            "link_goal_select = SELECT (a, b, b2)", "SELECT (list_of_real, set_of_a)",
            "DERIVE target : b := SELF\\link.goal; UNIQUE", "SELF\\link.goal : b2;", "FOR goal;", "(to_a); DERIVE aim : a := SELF\\to_a.goal; END_ENTITY",
            "e : GENERIC)", "l\\link.goal := e",
        ],
    );
}

#[test]
fn keeps_documentation_with_its_subject() {
    let long_form = check(
        "--- top.exp
        (* The header. *)
        SCHEMA top; USE FROM low (pump, part);
        TYPE parts = SELECT BASED_ON part WITH (pump -- Of a pump.
        ); END_TYPE;
        END_SCHEMA;
        --- low.exp
        SCHEMA low;
        TYPE part = EXTENSIBLE SELECT; END_TYPE;
        -- About valves.
        ENTITY valve; END_ENTITY; -- After valves.
        -- About pumps.
        ENTITY pump; rate : REAL; -- Per hour.
        END_ENTITY; -- After pumps.
        (* Never alone. *)
        SUBTYPE_CONSTRAINT c FOR pump; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;
        END_SCHEMA;
        (*\"low.pump.rate\" See <<express:low.pump,pumps>>. *)
        (*\"low.valve\" Tagged valve. *)",
        &[
            "(* The header. *) SCHEMA top;",
            "-- About pumps.\nENTITY pump",
            "REAL; -- Per hour.\n",
            "END_ENTITY; -- After pumps.\n (*\"top.pump.rate\" See <<express:top.pump,pumps>>. *)",
            "(* Never alone. *)",
            "pump -- Of a pump.\n)",
        ],
    );
    assert!(!long_form.contains("valve"), "{long_form}");
}

#[test]
fn stops_only_for_what_matters() {
    let low = "SCHEMA low; REFERENCE FROM gone (unit); ENTITY a; END_ENTITY; ENTITY b; u : unit; END_ENTITY; END_SCHEMA;";
    let with = |clause: &str| flatten(&format!("SCHEMA top; {clause}; END_SCHEMA; {low}"));
    assert!(with("USE FROM low (a)").is_ok());
    assert!(with("USE FROM low (a, absent)").is_ok());
    assert!(
        with("USE FROM low (b)").unwrap_err().starts_with("`b` needs `unit`, and schema `gone`")
    );
    assert!(with("USE FROM lost").unwrap_err().contains("schema `lost`, which is missing"));
    assert!(with("ENTITY e; x : ; END_ENTITY").unwrap_err().starts_with("syntax error"));
    assert!(with("ENTITY e; WHERE w : 1 + ; END_ENTITY").unwrap().contains("1 + ;"));
}

#[test]
fn follows_a_long_chain_of_needs() {
    const LENGTH: usize = 5000;
    let link = |n| format!("ENTITY e{n}; next : e{}; END_ENTITY;\n", n + 1);
    let chain: String = (0..LENGTH).map(link).collect();
    let text = format!(
        "SCHEMA top; USE FROM low (e0); END_SCHEMA; SCHEMA low; {chain} ENTITY e{LENGTH}; END_ENTITY; END_SCHEMA;"
    );
    assert_eq!(flatten(&text).unwrap().matches("END_ENTITY").count(), LENGTH + 1);
}

#[test]
fn changes_the_strings_that_are_names_and_not_those_that_are_data() {
    let text = "SCHEMA top; USE FROM drawing; END_SCHEMA;
        SCHEMA drawing;
        CONSTANT
          prefix : STRING := 'DRAWING.'; own : STRING := 'DRAWING';
          kind : STRING := 'DRAWING'; sample : STRING := 'DRAWING.VIEW';
        END_CONSTANT;
        TYPE file = STRING; WHERE t1 : SELF <> 'DRAWING.VIEW'; END_TYPE;
        ENTITY view; s : STRING; next : view;
        DERIVE copy : STRING := 'DRAWING.' + s;
        WHERE
          d1 : s <> 'drawing.pdf'; d2 : s IN ['DRAWING.VIEW', kind, sample]; d3 : s LIKE 'DRAWING.' + s;
          d4 : has(SELF, 'DRAWING.PDF'); d5 : has(SELF, 'drawing.' + s); d6 : next <> view('DRAWING.VIEW', ?);
          n1 : 'drawing.view' IN TYPEOF(next); n2 : prefix + s IN TYPEOF(next);
          n3 : own + '.' + s IN TYPEOF(next); n4 : has(SELF, 'DRAWING.' + 'VIEW');
          n5 : has(SELF, 'DRAWING.' + s); n6 : SIZEOF(USEDIN(SELF, 'DRAWING.VIEW.' + s)) = 0;
        END_ENTITY;
        FUNCTION has(x : GENERIC; t : STRING) : LOGICAL; RETURN (t IN TYPEOF(x)); END_FUNCTION;
        END_SCHEMA;";
    check(
        text,
        &[
            "prefix : STRING := 'TOP.'; own : STRING := 'TOP';",
            "kind : STRING := 'DRAWING'; sample : STRING := 'DRAWING.VIEW';",
            "SELF <> 'DRAWING.VIEW'",
            "copy : STRING := 'DRAWING.' + s",
            "s <> 'drawing.pdf'; d2 : s IN ['DRAWING.VIEW',",
            "LIKE 'DRAWING.' + s",
            "d4 : has(SELF, 'DRAWING.PDF'); d5 : has(SELF, 'drawing.' + s)",
            "view('DRAWING.VIEW', ?)",
            "n1 : 'TOP.view'",
            "n4 : has(SELF, 'TOP.' + 'VIEW'); n5 : has(SELF, 'TOP.' + s)",
            "'TOP.VIEW.' + s",
        ],
    );
    assert!(remarks(text).iter().any(|it| it.starts_with("`'drawing.pdf'` starts with")));
    let both = text.replace("d1 : s <> 'drawing.pdf'", "d1 : s <> prefix");
    assert!(remarks(&both).iter().any(|it| it.starts_with("`'DRAWING.'` becomes `'TOP.'`")));
}

#[test]
fn takes_another_name_in_its_strings_and_tags_too() {
    let text = "SCHEMA top; CONSTANT prefix : STRING := 'TOP.'; END_CONSTANT;
        ENTITY e; s : STRING; WHERE w1 : 'TOP.E' IN TYPEOF(SELF); w2 : prefix + s IN TYPEOF(SELF);
        w3 : s <> 'top.txt'; END_ENTITY; (*\"top.e\" An entity. *) END_SCHEMA;";
    let long_form = flatten_as(text, Some("top_lf")).unwrap().text;
    for piece in ["SCHEMA top_lf;", "'TOP_LF.';", "'TOP_LF.E'", "'top.txt'", "\"top_lf.e\""] {
        assert!(long_form.contains(piece), "{piece} in\n{long_form}");
    }
}

#[test]
fn an_extension_allows_an_instance_that_is_also_of_another_extension() {
    let with = |entities: &str| {
        format!(
            "SCHEMA top; TYPE base = EXTENSIBLE SELECT; END_TYPE; ENTITY user; k : xs; END_ENTITY;
            TYPE xs = SELECT BASED_ON base WITH (x); END_TYPE;
            TYPE ys = SELECT BASED_ON base WITH (y); END_TYPE; {entities} END_SCHEMA;"
        )
    };
    let apart = "ENTITY x; END_ENTITY; ENTITY y; END_ENTITY;";
    let common_subtype = format!("{apart} ENTITY xy SUBTYPE OF (x, y); END_ENTITY;");
    let complex = "ENTITY p; END_ENTITY;
        ENTITY x SUBTYPE OF (p); END_ENTITY; ENTITY y SUBTYPE OF (p); END_ENTITY;";
    check(&with(apart), &["NOT ('TOP.Y' IN TYPEOF(SELF))"]);
    for entities in [&common_subtype, complex] {
        check(&with(entities), &["SIZEOF(['TOP.X'] * TYPEOF(SELF)) > 0", "!NOT"]);
    }
}

#[test]
fn keeps_an_undefined_name_that_pruning_would_hide() {
    let low = "SCHEMA low; TYPE item = EXTENSIBLE SELECT; END_TYPE; ENTITY tag; subject : item; END_ENTITY;
        ENTITY pump; END_ENTITY; END_SCHEMA;";
    for declaration in [
        "TYPE t = SELECT BASED_ON item WITH (pump, gone); END_TYPE;",
        "TYPE t = SELECT (gone); END_TYPE;",
        "USE FROM low (gone); TYPE t = SELECT (pump, gone); END_TYPE;",
        "REFERENCE FROM lost (gone); TYPE t = SELECT (pump, gone); END_TYPE;",
        "TYPE t = SELECT BASED_ON gone WITH (pump); END_TYPE;",
        "TYPE t = EXTENSIBLE ENUMERATION BASED_ON gone; END_TYPE;",
        "ENTITY e SUPERTYPE OF (ONEOF (f, gone)); END_ENTITY; ENTITY f SUBTYPE OF (e); END_ENTITY;",
        "ENTITY e SUPERTYPE OF (gone); END_ENTITY;",
        "SUBTYPE_CONSTRAINT c FOR pump; TOTAL_OVER (gone); END_SUBTYPE_CONSTRAINT;",
    ] {
        let text = format!("SCHEMA top; USE FROM low; {declaration} END_SCHEMA; {low}");
        let long_form = flatten_as(&text, None).unwrap();
        let found = Fixture::new(&long_form.text).diagnostics();
        let errors = found.iter().filter(|it| it.severity == Severity::Error);
        let names: Vec<_> = errors.map(|it| &long_form.text[it.range]).collect();
        assert_eq!((names, long_form.new_errors), (vec!["gone"], vec![]), "{}", long_form.text);
    }
}

#[test]
fn takes_an_extension_with_its_member_or_says_that_it_does_not() {
    let with = |clause: &str| {
        format!(
            "SCHEMA top; USE FROM looks (hiding, layer); {clause}; END_SCHEMA;
            SCHEMA looks; TYPE hidden = EXTENSIBLE SELECT (layer); END_TYPE; ENTITY layer; END_ENTITY;
            TYPE shade = EXTENSIBLE ENUMERATION OF (dark); END_TYPE;
            ENTITY hiding; item : hidden; s : shade; END_ENTITY; END_SCHEMA;
            SCHEMA notes; REFERENCE FROM looks (hidden, shade); ENTITY note; END_ENTITY;
            TYPE hidden_note = SELECT BASED_ON hidden WITH (note); END_TYPE;
            TYPE tint = ENUMERATION BASED_ON shade WITH (pale); END_TYPE; END_SCHEMA;"
        )
    };
    let text = with("USE FROM notes (note)");
    check(&text, &["hidden = SELECT (layer, note)", "ENUMERATION OF (dark)"]);
    assert_eq!(remarks(&text), ["the extension `tint` is not interfaced, so `shade` lacks `pale`"]);
    assert_eq!(remarks(&with("USE FROM notes (note, tint)")), [""; 0]);
}

#[test]
fn says_which_of_two_schemas_of_one_name_it_takes() {
    let with = |second: &str| {
        remarks(&format!(
            "--- top.exp\nSCHEMA top; USE FROM b; END_SCHEMA;
            --- v1/b.exp\nSCHEMA b; ENTITY old; END_ENTITY; END_SCHEMA;
            --- v2/b.exp\nSCHEMA b; ENTITY {second}; END_ENTITY; END_SCHEMA;"
        ))
    };
    let notes = [
        "several schemas are called `b`, and the long form uses this one",
        "this schema `b` differs, and is not used",
    ];
    assert_eq!(with("new"), notes);
    assert_eq!(with("old"), [""; 0]);
    let twice = "SCHEMA top; ENTITY a; END_ENTITY; END_SCHEMA; SCHEMA top; END_SCHEMA;";
    assert_eq!(remarks(twice), notes.map(|it| it.replace("`b`", "`top`")));
}

#[test]
fn traces_an_error_that_the_sources_lack_to_its_place_in_them() {
    let text = "SCHEMA top; TYPE cargo = EXTENSIBLE GENERIC_ENTITY SELECT (sack); END_TYPE;
        ENTITY sack; END_ENTITY; ENTITY cask; END_ENTITY; ENTITY hold; load : cargo; old : gone; END_ENTITY;
        ENTITY wet_hold SUBTYPE OF (hold); spare : cask; SELF\\hold.load : cask; END_ENTITY; END_SCHEMA;";
    let errors = flatten_as(text, None).unwrap().new_errors;
    let starts: Vec<usize> = errors.iter().map(|it| it.location.range.start().into()).collect();
    assert_eq!(starts, [text.rfind("cask").unwrap()], "{errors:?}");
}
