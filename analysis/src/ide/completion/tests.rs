use super::Completion;
use crate::Language;
use crate::TextEdit;
use crate::ide::fixture::{ask, edited};

const ZOO: &str = "SCHEMA zoo;
    TYPE diet = ENUMERATION OF (seeds, fish, unset); END_TYPE;
    TYPE coat = EXTENSIBLE ENUMERATION OF (fur, unset); END_TYPE;
    TYPE home = SELECT (ZooCage, pond); END_TYPE;
    ENTITY animal; eats : diet; lives_in : home; END_ENTITY;
    ENTITY bird SUBTYPE OF (animal); span : REAL; END_ENTITY;
    ENTITY ZooCage; Height : REAL; tenants : SET OF animal; END_ENTITY;
    ENTITY pond; depth : REAL; END_ENTITY;
    FUNCTION weigh(a : animal) : REAL; RETURN (1); END_FUNCTION;
    PROCEDURE feed(a : animal); END_PROCEDURE;
    ";

fn items(text: &str) -> Vec<Completion> {
    let found = ask(text, |it, file, offset| it.completions(file, offset, Language::English));
    found.map(|it| it.items).unwrap_or_default()
}

/// The best labels for `code` at the end of the zoo. They must be the same with a declaration
/// after it, which the parser may take for part of the half-typed one.
#[track_caller]
fn labels(code: &str, count: usize) -> String {
    let [alone, followed] =
        ["", "\nRULE last FOR (pond); WHERE TRUE; END_RULE;\nEND_SCHEMA;"].map(|rest| {
            let labels = items(&format!("{ZOO}{code}{rest}")).into_iter().map(|it| it.label);
            labels.take(count).collect::<Vec<_>>().join(", ")
        });
    assert_eq!(alone, followed, "{code}");
    alone
}

/// An expected list that ends in `…` is only the start.
#[track_caller]
fn check(code: &str, expected: &str) {
    let count = if expected.ends_with('…') { expected.split(", ").count() } else { usize::MAX };
    assert_eq!(labels(code, count), expected.trim_end_matches('…'), "{code}");
}

/// The text after taking the best completion.
fn accepted(text: &str) -> String {
    ask(text, |analysis, file, offset| {
        let found = analysis.completions(file, offset, Language::English).unwrap();
        let best = found.items.into_iter().next().expect("a completion");
        let edit = TextEdit { range: found.range, text: best.snippet.unwrap_or(best.text) };
        edited(&analysis.text(file), best.import.iter().chain([&edit]))
    })
}

#[test]
fn types_are_offered_where_a_type_is_written() {
    check("ENTITY e; x : an$0", "animal");
    check("ENTITY e; x : $0", "OPTIONAL, STRING, REAL…");
    check("ENTITY e; x : OPTIONAL LIST [1:?] OF UNIQUE cage$0; END_ENTITY;", "ZooCage");
    check("ENTITY e; x : SET [1:?] $0", "OF");
    check("TYPE t = SE$0", "SET, SELECT");
    check("TYPE t = SELECT (pond, bi$0", "bird");
    check("TYPE t = ENUMERATION BASED_ON $0", "coat");
    check("FUNCTION f(a : REAL; b : GENERIC_$0", "GENERIC_ENTITY");
    check("FUNCTION f : REAL; LOCAL x : die$0", "diet");
}

#[test]
fn nothing_is_offered_for_a_new_name_a_number_or_a_remark() {
    for code in [
        "ENTITY an$0",
        "ENTITY e; an$0",
        "TYPE t = ENUMERATION OF (an$0",
        "FUNCTION f(a : REAL; an$0",
        "FUNCTION f(a : GENERIC : an$0",
        "ENTITY e; WHERE QUERY(an$0",
        "ENTITY e; WHERE 1.$0",
        "ENTITY e; x : (* an$0 *)",
        "ENTITY e; x : -- an$0",
        "ENTITY e; WHERE x = 'an$0'",
    ] {
        check(code, "");
    }
}

#[test]
fn nothing_is_offered_while_a_new_name_or_label_could_be_a_keyword_or_a_value() {
    for code in [
        "ENTITY e; w$0",
        "ENTITY e; x : REAL; W$0",
        "ENTITY e; x : REAL; end_$0",
        "ENTITY e; x : REAL; De$0",
        "ENTITY e; x : REAL; DERIVE i$0",
        "ENTITY e; wide : REAL; WHERE w$0",
        "ENTITY e; wide : REAL; WHERE WR$0",
        "ENTITY e; wide : REAL; WHERE wr1 : wide > 0; wid$0",
        "ENTITY e; wide : REAL; WHERE wid$0 : wide > 0; END_ENTITY;",
        "ENTITY e; used : REAL; UNIQUE u$0",
        "TYPE t = REAL; WHERE s$0",
        "RULE r FOR (pond); WHERE p$0",
        "CONSTANT e$0",
        "FUNCTION f : REAL; LOCAL e$0",
        "FUNCTION f : REAL; REPEAT u$0",
        "PROCEDURE p(v$0",
    ] {
        check(code, "");
    }
    check("ENTITY e; x : REAL; WH$0", "WHERE");
    check("ENTITY e; wide : REAL; WHERE wide > 0; wid$0", "wide");
    check("ENTITY e; wide : REAL; WHERE wid$0 > 0; END_ENTITY;", "wide");
    check("ENTITY e; wide : REAL; WHERE $0", "wide…");
}

#[test]
fn a_whole_keyword_that_may_end_a_line_leaves_enter_alone() {
    for code in [
        "ENTITY e; x : REAL; WHERE$0",
        "ENTITY e; x : REAL; DERIVE$0",
        "ENTITY e ABSTRACT SUPERTYPE$0",
        "TYPE t = SELECT$0",
        "FUNCTION f : REAL; LOCAL$0",
        "PROCEDURE p; IF TRUE then$0",
        "PROCEDURE p; IF TRUE THEN ELSE$0",
        "ENTITY e; WHERE wr1 : TRUE AND$0",
    ] {
        check(code, "");
    }
    check("ENTITY$0", "ENTITY");
}

#[test]
fn entity_heads_offer_entities() {
    check("ENTITY e SUBTYPE OF ($0", "animal, bird, ZooCage, pond");
    check("ENTITY e SUB$0", "SUBTYPE OF");
    check(
        "ENTITY f SUBTYPE OF (e); END_ENTITY; ENTITY e SUPERTYPE OF (ONEOF ($0",
        "f, ONEOF, animal…",
    );
    check("SUBTYPE_CONSTRAINT c FOR animal; ONEOF ($0", "bird…");
    check("RULE r FOR (pond, bi$0", "bird");
}

#[test]
fn attributes_follow_a_dot_through_inferred_types() {
    let rule = "ENTITY e; b : bird; c : ZooCage; WHERE";
    check(&format!("{rule} b.$0"), "span, eats, lives_in");
    check(&format!("{rule} SELF.$0"), "b, c");
    check(&format!("{rule} b.lives_in.$0; END_ENTITY;"), "Height, tenants, depth");
    check(&format!("{rule} c.tenants[1].$0"), "eats, lives_in, span");
    check(&format!("{rule} b\\animal.$0"), "eats, lives_in");
    check(&format!("{rule} SIZEOF(QUERY(t <* c.tenants | t.li$0"), "lives_in");
    check(&format!("{rule} SIZEOF(QUERY(t <* c.tenants | t.$0)) = 0; END_ENTITY;"), "eats…");
    check(&format!("{rule} QUERY(u <* USEDIN(b, 'ZOO.ZOOCAGE.TENANTS') | u.$0"), "Height, tenants");
    check(&format!("{rule} b.eats.$0"), "");
}

#[test]
fn attributes_are_offered_in_redeclarations_inverses_and_unique_rules() {
    check("ENTITY e SUBTYPE OF (bird); DERIVE SE$0", "SELF");
    check("ENTITY e SUBTYPE OF (bird); SELF\\animal.$0", "eats, lives_in");
    check("ENTITY e; INVERSE x : SET OF ZooCage FOR $0", "Height, tenants");
    check("ENTITY e; INVERSE x : ZooCage FOR ZooCage.t$0", "tenants, Height");
    check("ENTITY e SUBTYPE OF (pond); x : REAL; UNIQUE u : x, $0", "depth");
}

#[test]
fn supertypes_follow_a_backslash_nearest_first() {
    check("ENTITY e SUBTYPE OF (bird); DERIVE SELF\\$0", "bird, animal");
    check("ENTITY e SUBTYPE OF (bird); WHERE SELF\\$0", "bird, animal, e");
    check("ENTITY e; a : animal; WHERE a\\$0", "animal, bird");
}

#[test]
fn items_of_the_expected_enumeration_lead() {
    check("ENTITY e; WHERE diet.$0", "seeds, fish, unset");
    check("ENTITY e; a : animal; WHERE a.eats <> $0", "seeds, fish, unset, a, SELF…");
    check("ENTITY e; c : coat; WHERE c IN [fur, $0", "fur, unset, c…");
    check("FUNCTION f(a : animal) : REAL; CASE a.eats OF fish : RETURN (1); $0", "seeds, fish…");
    assert!(
        accepted(&format!("{ZOO}ENTITY e; c : coat; WHERE c = uns$0")).ends_with("c = coat.unset")
    );
    assert!(accepted(&format!("{ZOO}ENTITY e; c : coat; WHERE c = fu$0")).ends_with("c = fur"));
}

#[test]
fn expressions_offer_what_is_in_scope_nearest_first() {
    check(
        "FUNCTION f(wide : REAL) : REAL; LOCAL w2 : REAL; END_LOCAL; RETURN (w$0",
        "w2, wide, weigh",
    );
    check("FUNCTION f : REAL; REPEAT step := 1 TO 2; END_REPEAT; RETURN (ste$0", "");
    check("ENTITY e; c : ZooCage; WHERE QUERY(tenant <* c.tenants | ten$0", "tenant");
    check("ENTITY e; WHERE wr1 : size$0", "SIZEOF");
    check("ENTITY e; x : REAL; WHERE (x > 0) A$0", "AND");
}

#[test]
fn keywords_suit_their_block() {
    check("EN$0", "ENTITY, END_SCHEMA");
    check("ENTITY e; DERIVE x : REAL := 1; $0", "INVERSE, UNIQUE, WHERE, END_ENTITY");
    check("PROCEDURE p; IF TRUE T$0", "THEN");
    check("PROCEDURE p; IF TRUE THEN E$0", "ELSE, END_IF…");
    check("PROCEDURE p; REPEAT WHILE TRUE; IF TRUE THEN END_IF; E$0", "ESCAPE, END_REPEAT…");
    check("PROCEDURE p; fe$0", "feed");
    assert_eq!(items("(* no SCHEMA yet *) SCH$0")[0].label, "SCHEMA");
}

#[test]
fn snippets_are_left_out_where_their_rest_is_written() {
    let ends_with = |code: &str, end: &str| {
        let text = accepted(&format!("{ZOO}{code}"));
        assert!(text.ends_with(end), "{text}");
    };
    ends_with("ENT$0", "ENTITY ${1:name};\n\t$0\nEND_ENTITY;");
    ends_with("ENT$0 e;", " ENTITY e;");
    ends_with("ENTITY e; END_$0", "END_ENTITY;");
    ends_with("ENTITY e; END_$0;", " END_ENTITY;");
    ends_with("ENTITY e; WHERE wr1 : wei$0", "weigh($0)");
    ends_with("ENTITY e; WHERE wei$0(SELF)", "weigh(SELF)");
}

#[test]
fn strings_offer_types_and_roles_in_upper_case() {
    check("ENTITY e; WHERE 'ZOO.B$0", "BIRD");
    check("ENTITY e; WHERE 'Z$0'", "ZOO");
    check("ENTITY e; WHERE 'bir$0' IN TYPEOF(SELF); END_ENTITY;", "ZOO.BIRD");
    check("ENTITY e; WHERE 'ZOO.' + 'PO$0' IN TYPEOF(SELF)", "POND");
    check("FUNCTION f(s : STRING) : BAG OF pond; RETURN (USEDIN(s, s + '.POND.$0'", "DEPTH");
    check("ENTITY e; WHERE USEDIN(SELF, 'ZOO.BIRD.$0')", "SPAN, EATS, LIVES_IN");
    check("CONSTANT pre : STRING := 'ZOO.'; END_CONSTANT; ENTITY e; WHERE pre + 'PO$0'", "POND");
}

#[test]
fn chinese_finds_the_english_name() {
    check("ENTITY e; x : 笼$0", "ZooCage");
    check("ENTITY e; c : ZooCage; WHERE c.高$0", "Height");
    assert!(
        accepted(&format!("{ZOO}ENTITY e; x : 池塘$0; END_ENTITY;"))
            .ends_with("x : pond; END_ENTITY;")
    );
}

#[test]
fn interface_clauses_offer_schemas_and_their_items() {
    let farm = |code: &str| {
        let all =
            items(&format!("--- farm.exp\nSCHEMA farm; {code}\n--- zoo.exp\n{ZOO} END_SCHEMA;"));
        all.into_iter().map(|it| it.snippet.unwrap_or(it.text)).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(farm("USE FROM $0"), "zoo");
    assert_eq!(farm("USE FROM zoo (diet, $0"), "coat, home, animal, bird, ZooCage, pond, diet");
    assert_eq!(farm("REFERENCE FROM zoo (wei$0);"), "weigh");
    assert_eq!(farm("USE FROM zoo (bird AS fowl); ENTITY e; x : fow$0"), "fowl");
}

#[test]
fn a_name_from_another_schema_brings_its_interface_clause() {
    let farm = |code: &str| {
        accepted(&format!("--- farm.exp\nSCHEMA farm;{code}\n--- zoo.exp\n{ZOO} END_SCHEMA;"))
    };
    assert_eq!(
        farm("\nENTITY e; x : bir$0"),
        "SCHEMA farm;\nUSE FROM zoo (bird);\nENTITY e; x : bird\n"
    );
    assert_eq!(
        farm(" USE FROM zoo (bird); ENTITY e; x : 笼$0"),
        "SCHEMA farm; USE FROM zoo (bird, ZooCage); ENTITY e; x : ZooCage\n"
    );
    assert!(farm(" ENTITY seabird; END_ENTITY; ENTITY e; x : bird$0").ends_with("x : seabird\n"));
    assert!(farm(" ENTITY e; WHERE wr1 : wei$0").contains("REFERENCE FROM zoo (weigh);"));
}

#[test]
fn the_list_is_bounded_and_keeps_the_best() {
    let entities = String::from_iter((0..500).rev().map(|n| format!("ENTITY e{n}; END_ENTITY;")));
    let found = items(&format!("{entities} ENTITY x; a : e1$0"));
    assert_eq!((found.len(), &*found[0].label), (super::MOST_COMPLETIONS, "e1"));
}

#[test]
fn an_inverse_is_for_an_explicit_attribute_that_refers_back() {
    let link = "ENTITY link; name : STRING; target : node; all : SET OF node;
        DERIVE same : node := target; END_ENTITY; ENTITY node; INVERSE links :";
    check(&format!("{link} SET OF link FOR $0"), "target, all");
    check(&format!("{link} link FOR link.a$0"), "all, target");
    check(&format!("{link} SET OF $0"), "link, animal…");
}

#[test]
fn a_type_is_built_only_on_what_it_can_be() {
    let types = "TYPE any = EXTENSIBLE SELECT; END_TYPE;
        TYPE thing = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE; TYPE t =";
    check(&format!("{types} EXTENSIBLE ENUMERATION BASED_ON $0"), "coat");
    check(&format!("{types} EXTENSIBLE SELECT BASED_ON $0; END_TYPE;"), "any, thing");
    check(
        &format!("{types} SELECT BASED_ON thing WITH (pond, $0"),
        "home, animal, bird, ZooCage, any, thing",
    );
    check("TYPE t = SELECT (diet, $0, pond); END_TYPE;", "coat, home, animal, bird, ZooCage");
    check("TYPE poise = po$0", "");
    check("TYPE t = SET OF po$0", "pond");
}

#[test]
fn inheritance_is_offered_no_cycle_and_no_repeat() {
    let chick = "ENTITY chick SUBTYPE OF (e); END_ENTITY;";
    check(&format!("{chick} ENTITY e SUBTYPE OF (pond, $0"), "animal, bird, ZooCage");
    check("SUBTYPE_CONSTRAINT c FOR bird; ONEOF (pond, $0", "ONEOF, ZooCage");
    check("RULE r FOR (pond, bird, $0", "animal, ZooCage");
}

#[test]
fn a_redeclaration_is_offered_what_it_can_narrow() {
    let e = "ENTITY top; a : animal; DERIVE d : REAL := 1; INVERSE i : ZooCage FOR tenants;
        END_ENTITY; ENTITY e SUBTYPE OF (top);";
    check(&format!("{e} SELF\\top.$0"), "a");
    check(&format!("{e} DERIVE SELF\\top.$0"), "a, d");
    check(&format!("{e} INVERSE SELF\\top.$0"), "i");
    check(&format!("{e} UNIQUE SELF\\top.$0"), "a, d, i");
    check(&format!("{e} SELF\\top.a : $0"), "animal, bird, OPTIONAL…");
}

#[test]
fn a_role_names_an_entity() {
    check("ENTITY e; WHERE USEDIN(SELF, 'ZOO.$0')", "ANIMAL, BIRD, ZOOCAGE, POND, E");
}

#[test]
fn schemas_of_the_same_kind_and_neighbourhood_lead() {
    let library = "
        --- a.exp
        SCHEMA paper_schema; ENTITY document; END_ENTITY; END_SCHEMA;
        SCHEMA all_arm_lf; ENTITY Document; END_ENTITY; END_SCHEMA;
        SCHEMA far_arm; ENTITY Document; END_ENTITY; END_SCHEMA;
        SCHEMA base_arm; ENTITY Product; END_ENTITY; END_SCHEMA;
        SCHEMA near_arm; USE FROM base_arm; ENTITY Document; END_ENTITY; END_SCHEMA;
        --- b.exp
        ";
    let details = |own: &str| {
        let found = items(&format!("{library}{own} ENTITY e; x : Docu$0")).into_iter();
        found.map(|it| it.detail.unwrap().replace("USE FROM ", "")).collect::<Vec<_>>()
    };
    let arm = "SCHEMA own_arm; USE FROM base_arm;";
    assert_eq!(details(arm), ["near_arm", "far_arm", "all_arm_lf", "paper_schema"]);
    assert_eq!(details("SCHEMA own_mim;")[0], "paper_schema");
    assert_eq!(items(&format!("{library}{arm} USE FROM $0"))[0].label, "near_arm");
    let product = &items(&format!("{library}{arm} ENTITY e; x : Prod$0"))[0];
    assert_eq!(product.schema.as_deref(), Some("base_arm"));
}
