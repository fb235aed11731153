//! Edits whose harm, or lack of it, shows only in what the schema means.

use super::{SHOP, check, check_in, diff, edited};

fn messages(text: &str, edits: &str) -> Vec<String> {
    diff(text, &edited(text, edits)).iter().map(|it| it.message.english()).collect()
}

#[test]
fn an_extension_takes_its_values_with_it() {
    let text = "TYPE item = EXTENSIBLE SELECT (pump); END_TYPE; TYPE more = SELECT BASED_ON item WITH (valve); END_TYPE;
        TYPE c = EXTENSIBLE ENUMERATION OF (red, green); END_TYPE;
        TYPE c2 = ENUMERATION BASED_ON c WITH (blue); END_TYPE; TYPE c3 = ENUMERATION BASED_ON c WITH (pink); END_TYPE;
        ENTITY pump; END_ENTITY; ENTITY valve; END_ENTITY;";
    let no_more = "TYPE more = SELECT BASED_ON item WITH (valve); END_TYPE; =>";
    assert_eq!(messages(text, no_more), ["removed select `more`; `item` no longer takes `valve`"]);
    check_in(
        text,
        &[
            (&format!("{no_more} && (pump) => (pump, valve)"), "added item.valve, removed more"),
            ("TYPE c2 = ENUMERATION BASED_ON c WITH (blue); END_TYPE; =>", "removed c2!"),
            (
                "(red, green) => (red) && (blue) => (blue, green)",
                "removed c.green!, added c2.green",
            ),
            (
                "(red, green) => (red, green, blue) && WITH (blue) =>",
                "added c.blue, removed c2.blue",
            ),
        ],
    );
}

#[test]
fn a_select_takes_what_its_rules_leave() {
    let text = "ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; ENTITY c; END_ENTITY;
        TYPE all = SELECT (a, b, c); END_TYPE;
        TYPE some = all; WHERE w1 : NOT ('S.A' IN TYPEOF(SELF)); w2 : NOT ('S.B' IN TYPEOF(SELF)); END_TYPE;
        TYPE outer = SELECT (some, a); END_TYPE;";
    let only = |names: &str| {
        format!(
            "w1 : NOT ('S.A' IN TYPEOF(SELF)); w2 : NOT ('S.B' IN TYPEOF(SELF)); => w : SIZEOF([{names}] * TYPEOF(SELF)) > 0;"
        )
    };
    check_in(
        text,
        &[
            (&only("'S.C'"), ""),
            (&only("'S.B', 'S.C'"), "changed some"),
            (&only("'S.B'"), "changed some!"),
            ("(some, a) => (some)", "removed outer.a!"),
            ("(some, a) => (all)", "removed outer.some, removed outer.a, added outer.all"),
        ],
    );
}

#[test]
fn a_rule_of_a_select_also_sees_the_types_that_are_defined_on_a_member() {
    let text = "TYPE count = INTEGER; END_TYPE; TYPE size = count; END_TYPE; TYPE item = SELECT (a, size); END_TYPE;
        TYPE more = SELECT (a, count); WHERE w : 'S.ITEM' IN TYPEOF(SELF); END_TYPE;
        ENTITY a; END_ENTITY; ENTITY r; t : more; END_ENTITY; ENTITY c SUBTYPE OF (r); SELF\\r.t : size; END_ENTITY;";
    check_in(
        text,
        &[("'S.ITEM' => 'S.A'", "changed more.w!"), ("'S.ITEM' => 'S.MORE'", "changed more.w")],
    );
}

#[test]
fn a_select_is_observed_through_a_name_that_is_put_together_at_run_time() {
    let text = "TYPE mass = REAL; END_TYPE; TYPE span = REAL; END_TYPE; TYPE size = SELECT (span); END_TYPE;
        ENTITY e; x : mass; y : mass; WHERE w : NOT is_a(x, 'SIZE'); END_ENTITY;
        FUNCTION is_a(v : GENERIC; name : STRING) : LOGICAL; RETURN (('S.' + name) IN TYPEOF(v)); END_FUNCTION;";
    check_in(
        text,
        &[
            ("x : mass => x : span", "changed e.x!"),
            ("y : mass => y : span", "changed e.y"),
            ("TYPE size => TYPE sizes", "renamed sizes!"),
            (
                "TYPE mass => TYPE load && x : mass => x : load && y : mass => y : load",
                "renamed load",
            ),
        ],
    );
}

#[test]
fn a_rule_that_only_new_things_can_break_is_harmless() {
    let toy = "RULE few => ENTITY toy SUBTYPE OF (item); END_ENTITY; RULE few";
    let rule =
        |code: &str| format!("{toy} && END_SCHEMA => RULE r FOR {code} END_RULE; END_SCHEMA");
    let with_loop = |start| {
        rule(&format!(
            "(toy); LOCAL ok : LOGICAL := {start}; END_LOCAL; REPEAT i := 1 TO SIZEOF(toy); ok := fits(i); END_REPEAT; WHERE ok;"
        ))
    };
    check(&[
        (&rule("(toy); WHERE SIZEOF(toy) <= 1;"), "added r, added toy"),
        (&rule("(toy); WHERE SIZEOF(toy) = 1;"), "added r!, added toy"),
        (&with_loop("TRUE"), "added r, added toy"),
        (&with_loop("FALSE"), "added r!, added toy"),
        (
            &rule(
                "(item); WHERE SIZEOF(QUERY(i <* item | ('SHOP.TOY' IN TYPEOF(i)) AND (i.name = ''))) = 0;",
            ),
            "added r, added toy",
        ),
        (
            &format!(
                "{toy} && OPTIONAL mass; => OPTIONAL mass; WHERE w : NOT ('SHOP.TOY' IN TYPEOF(SELF)) OR EXISTS(weight);"
            ),
            "added item.w, added toy",
        ),
        (
            "blue => blue, pink && w2 : => w3 : (paint <> pink) OR (count = 1); w2 :",
            "added colour.pink, added tool.w3",
        ),
        ("w2 : => w3 : (paint <> blue) OR (count = 1); w2 :", "added tool.w3!"),
    ]);
}

#[test]
fn a_rule_depends_on_all_that_it_can_observe() {
    let text = "TYPE grade = ENUMERATION OF (low, high); END_TYPE; TYPE thing = SELECT (q); END_TYPE;
        ENTITY q; DERIVE dim : INTEGER := 2; END_ENTITY; ENTITY z; END_ENTITY;
        ENTITY e; x : q; k : ARRAY [1:2] OF REAL; l : LIST [1:3] OF REAL; m : LIST [1:3] OF REAL; g : grade; o : z;
        WHERE w1 : f(x) = 2; w2 : k[1] > 0.0; w3 : HIBOUND(l) = 3; w4 : SIZEOF(m) > 0; w5 : g > low;
          w6 : NOT ('S.THING' IN TYPEOF(o));
        END_ENTITY;
        FUNCTION f(v : GENERIC) : INTEGER; RETURN (v.dim); END_FUNCTION;";
    check_in(
        text,
        &[
            (":= 2 => := 3", "changed q.dim!"),
            ("[1:2] => [0:1]", "changed e.k!"),
            ("l : LIST [1:3] => l : LIST [1:4]", "changed e.l!"),
            ("m : LIST [1:3] => m : BAG [1:4]", "changed e.m"),
            ("(low, high) => (high, low)", "changed grade!"),
            ("dim : INTEGER => size : STRING", "changed f!, removed q.dim, added q.size"),
            ("SELECT (q) => SELECT (q, z)", "added thing.z!"),
            (
                "SELECT (q); END_TYPE; => SELECT (q, n); END_TYPE; ENTITY n; END_ENTITY;",
                "added n, added thing.n",
            ),
        ],
    );
    assert_eq!(
        messages(SHOP, "SCHEMA shop => SCHEMA store"),
        ["rule `shelf.w1` is written as before but means something else"]
    );
}

#[test]
fn combinations_and_the_records_of_complex_instances() {
    let text = "ENTITY r SUPERTYPE OF (ONEOF (a, b, a AND b)); END_ENTITY; ENTITY a SUBTYPE OF (r); x : REAL; END_ENTITY;
        ENTITY b SUBTYPE OF (r); END_ENTITY; ENTITY c SUBTYPE OF ( r ); END_ENTITY;";
    check_in(
        text,
        &[
            (", a AND b =>", "changed r!"),
            ("ONEOF (a, b, a AND b) => a ANDOR b", "changed r"),
            ("( r ) => (b)", "changed c.b!"),
        ],
    );
    let between = "a SUBTYPE OF (r) => a SUBTYPE OF (m) && ENTITY c => ENTITY m SUBTYPE OF (r); END_ENTITY; ENTITY c";
    check_in(text, &[(between, "changed a.m!, added m")]);
    check_in(&edited(text, "a AND b => c"), &[(between, "changed a.m, added m")]);
}

#[test]
fn what_does_not_resolve_is_not_called_harmless() {
    let text = "USE FROM products; TYPE k = REAL; END_TYPE; ENTITY e; a : k; END_ENTITY;
        ENTITY pump SUBTYPE OF (product); flow : REAL; END_ENTITY;
        SUBTYPE_CONSTRAINT c FOR product; ONEOF (x, y); END_SUBTYPE_CONSTRAINT;";
    assert_eq!(
        messages(text, "SUBTYPE OF (product) =>"),
        [
            "removed supertype `product` from `pump`; it cannot be shown to be harmless, since `product` is not found"
        ]
    );
    check_in(
        text,
        &[
            ("(product) => (document)", "changed pump.document!"),
            (
                "flow : REAL; => flow : REAL; DERIVE SELF\\product.name : STRING := '';",
                "added pump.name!",
            ),
            ("ONEOF => ABSTRACT SUPERTYPE; ONEOF", "changed c!"),
            ("x, y => x, y, z", "changed c!"),
            ("TYPE k = REAL; END_TYPE; =>", "removed k!"),
            ("ENTITY e; => ENTITY jet SUBTYPE OF (product); END_ENTITY; ENTITY e;", "added jet"),
        ],
    );
}

#[test]
fn a_new_interface_may_bring_a_global_rule() {
    let text =
        "SCHEMA a; USE FROM b (bolt); END_SCHEMA; SCHEMA b; ENTITY bolt; END_ENTITY; END_SCHEMA;
        SCHEMA c; USE FROM b; RULE few FOR (bolt); WHERE SIZEOF(bolt) < 3; END_RULE; END_SCHEMA;";
    assert_eq!(
        messages(text, "(bolt); END_SCHEMA => (bolt); USE FROM c; END_SCHEMA"),
        ["added `USE FROM c` to schema `a`; global rule `few` now applies to the files of `a`"]
    );
}

#[test]
fn a_quote_shows_the_difference_that_matters() {
    let text = "ENTITY p; END_ENTITY; ENTITY u; target : p; END_ENTITY;
        FUNCTION f(x : p; loads : SET [0:?] OF REAL) : LOGICAL; LOCAL n : INTEGER := 0; END_LOCAL;
        REPEAT i := 1 TO SIZEOF(loads); n := n + 1; END_REPEAT;
        RETURN (SIZEOF(QUERY(each <* USEDIN(x, 'S.U.TARGET') | each.target :=: x)) + n > 9);
        END_FUNCTION;";
    let harmless = "[0:?] => && (loads); => (loads) BY 1; && 'S.U. => 'S.' + 'U. && each => it";
    assert_eq!(messages(text, harmless), [""; 0]);
    assert_eq!(
        messages(text, &format!("{harmless} && > 9 => > 12")),
        ["changed function `f` from `… :=: x)) + n > 9);` to `… :=: x)) + n > 12);`"]
    );
}

#[test]
fn a_constant_in_a_bound_or_a_width_limits_the_values() {
    for user in [
        "ENTITY e; l : LIST [1:most] OF REAL; END_ENTITY;",
        "TYPE tag = STRING(most + 1); END_TYPE;",
        "ENTITY e; INVERSE i : SET [0:most] OF u FOR one; END_ENTITY; ENTITY u; one : e; END_ENTITY;",
    ] {
        let text = format!("CONSTANT most : INTEGER := 3; END_CONSTANT; {user}");
        check_in(&text, &[(":= 3 => := 2", "changed most!")]);
    }
}

#[test]
fn a_rule_can_read_an_abstract_entity_that_it_constructs() {
    let text = "ENTITY q ABSTRACT; DERIVE dim : INTEGER := 1; END_ENTITY;
        FUNCTION f : INTEGER; LOCAL made : q := q(); END_LOCAL; RETURN (made.dim); END_FUNCTION;
        ENTITY e; WHERE f = 1; END_ENTITY;";
    check_in(text, &[(":= 1 => := 2", "changed q.dim!")]);
}

#[test]
fn a_file_may_name_a_special_case_of_a_member() {
    let text = "TYPE span = REAL; END_TYPE; TYPE gap = span; END_TYPE;
        TYPE choice = SELECT (span); END_TYPE;";
    check_in(text, &[("TYPE gap = span; END_TYPE; =>", "removed gap!")]);
}

#[test]
fn a_new_attribute_is_found_where_the_name_was_sought_in_vain() {
    let text = "ENTITY q; END_ENTITY; ENTITY r; DERIVE dim : INTEGER := 2; END_ENTITY;
        FUNCTION f : INTEGER; LOCAL made : q := q(); END_LOCAL; RETURN (made.dim); END_FUNCTION;
        ENTITY e; WHERE f = 2; END_ENTITY;";
    let changes = diff(text, &edited(text, "ENTITY q; => ENTITY q; DERIVE dim : INTEGER := 1;"));
    assert!(changes.iter().any(|it| it.is_breaking));
}
