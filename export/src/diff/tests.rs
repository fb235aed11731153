//! Each case edits one schema. A change is written `kind declaration.member`, with `!` if it breaks.

mod meaning;

use super::Change;
use crate::fixture::Fixture;

pub(super) const SHOP: &str = "SCHEMA shop;
CONSTANT most : INTEGER := 9; motto : STRING := 'Cheap'; END_CONSTANT;
TYPE label = STRING(20); END_TYPE;
TYPE note = STRING; END_TYPE;
TYPE mass = REAL; WHERE w1 : SELF > 0; END_TYPE;
TYPE colour = ENUMERATION OF (scarlet, green, blue); END_TYPE;
TYPE thing = SELECT (item, tool, shelf, mass); END_TYPE;
ENTITY item ABSTRACT SUPERTYPE OF (ONEOF (tool, food) ANDOR gift);
  name : label; weight : OPTIONAL mass;
END_ENTITY;
ENTITY tool SUBTYPE OF (item);
  maker : label; paint : colour; sizes : LIST [1:3] OF INTEGER;
DERIVE count : INTEGER := SIZEOF(sizes); brand : STRING := shout(maker);
UNIQUE u1 : maker, paint;
WHERE w1 : fits(count); w2 : (paint <> scarlet) AND (maker <> '');
END_ENTITY;
ENTITY drill SUBTYPE OF (tool); speed : REAL; END_ENTITY;
ENTITY food SUBTYPE OF (item); INVERSE shelves : SET [0:2] OF shelf FOR goods; END_ENTITY;
ENTITY gift SUBTYPE OF (item); END_ENTITY;
ENTITY shelf; goods : SET OF food; best : tool; extra : thing;
WHERE w1 : SIZEOF(QUERY(g <* goods | 'SHOP.GIFT' IN TYPEOF(g))) = SIZEOF(USEDIN(best, 'SHOP.SHELF.BEST'));
END_ENTITY;
FUNCTION fits(n : INTEGER) : BOOLEAN; RETURN (n < limit(1)); END_FUNCTION;
FUNCTION limit(k : INTEGER) : INTEGER; RETURN (most * k); END_FUNCTION;
FUNCTION shout(s : STRING) : STRING; RETURN (s + '!'); END_FUNCTION;
RULE few FOR (shelf); WHERE w1 : SIZEOF(shelf) < 5; END_RULE;
END_SCHEMA;";

pub(super) fn diff(old: &str, new: &str) -> Vec<Change> {
    let [old, new] = [old, new].map(Fixture::new);
    let [(one, old_files), (other, new_files)] = [&old, &new].map(|it| {
        let analysis = it.workspace.analysis();
        let mut files = it.files.clone();
        files.retain(|&file| !analysis.path(file).starts_with("/library"));

        (analysis, files)
    });
    super::diff(&one, &old_files, &other, &new_files).unwrap().changes
}

fn summary(changes: &[Change]) -> String {
    let line = |it: &Change| {
        let member = it.member.as_ref().map_or(String::new(), |it| format!(".{it}"));
        let mark = if it.is_breaking { "!" } else { "" };
        format!("{:?} {}{member}{mark}", it.kind, it.declaration).to_lowercase()
    };
    changes.iter().map(line).collect::<Vec<_>>().join(", ")
}

/// `edits` are `old => new`, with ` && ` between them.
pub(super) fn edited(text: &str, edits: &str) -> String {
    edits.split(" && ").fold(text.to_owned(), |text, edit| {
        let (old, new) = edit.split_once(" =>").unwrap();
        assert!(text.contains(old), "no `{old}`");
        text.replace(old, new.trim_start())
    })
}

#[track_caller]
pub(super) fn check_in(text: &str, cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (edits, expected) in cases {
        let changes = diff(text, &edited(text, edits));
        if summary(&changes) != *expected {
            let messages: Vec<_> = changes.iter().map(|it| it.message.english()).collect();
            faults.push(format!("{edits}: {} {messages:?}", summary(&changes)));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[track_caller]
pub(super) fn check(cases: &[(&str, &str)]) {
    check_in(SHOP, cases);
}

#[test]
fn the_way_it_is_written_is_no_change() {
    check(&[
        ("shop => store && SHOP => STORE", ""),
        ("tool => TOOL && ENTITY => entity (* a remark *)", ""),
        ("SELF > 0 => ((SELF) > 0) && 'SHOP.GIFT' => 'SHOP.' + 'GIFT'", ""),
        ("(tool, food) ANDOR gift => (food, tool) && (item, tool, => (tool, item,", ""),
        ("(maker <> '') => (SELF\\tool.maker <> '')", ""),
        ("g <* => h <* && (g) => (h) && (k : => (j : && * k => * j", ""),
        ("SELF > 0 => NOT (0.0 >= SELF) && < 5 => <= 4 && n < limit(1) => limit(1) > n", ""),
        ("(paint <> scarlet) AND (maker <> '') => NOT ((maker = '') OR (paint IN [scarlet]))", ""),
        ("RETURN (most * k); => BEGIN RETURN (9 * k); END;", ""),
        ("'SHOP.GIFT' IN TYPEOF(g) => SIZEOF(TYPEOF(g) * ['SHOP.GIFT']) > 0", ""),
        ("SET OF food => SET [0:?] OF food && maker, paint => paint, maker", ""),
        (
            "TYPE note = STRING; END_TYPE; => && RULE few => TYPE note = STRING; END_TYPE; RULE few",
            "",
        ),
    ]);
}

#[test]
fn declarations_come_and_go() {
    check(&[
        (
            "RULE few => ENTITY toy SUBTYPE OF (item); END_ENTITY; RULE few && food) => food, toy)",
            "added toy",
        ),
        ("ENTITY drill SUBTYPE OF (tool); speed : REAL; END_ENTITY; =>", "removed drill!"),
        ("TYPE note = STRING; END_TYPE; =>", "removed note"),
        ("RULE few FOR (shelf); WHERE w1 : SIZEOF(shelf) < 5; END_RULE; =>", "removed few"),
        (
            "END_SCHEMA => RULE r FOR (gift); WHERE SIZEOF(gift) = 1; END_RULE; END_SCHEMA",
            "added r!",
        ),
        ("TYPE note = STRING; END_TYPE; => ENTITY note; END_ENTITY;", "changed note!"),
    ]);
}

#[test]
fn a_renaming_is_one_change_and_needs_evidence() {
    check(&[
        ("tool => device", "renamed device!"),
        ("shelf => rack && SHELF => RACK", "renamed rack!"),
        ("gift => gift_set && GIFT => GIFT_SET", "renamed gift_set!"),
        ("label => caption", "renamed caption"),
        ("mass => load", "renamed load!"),
        ("limit => ceiling", "renamed ceiling"),
        ("most => top", "renamed top"),
        ("tool => device && colour => hue", "renamed device!, renamed hue"),
        ("maker => producer", "renamed tool.producer"),
        ("best => pick && BEST => PICK", "renamed shelf.pick"),
        ("goods => wares", "renamed shelf.wares"),
        ("count => size", "renamed tool.size"),
        ("scarlet => scarlet_red", "renamed colour.scarlet_red!"),
        ("w2 : => w3 :", "renamed tool.w3"),
        ("note => memo", "added memo, removed note"),
        ("blue => black", "removed colour.blue!, added colour.black"),
        ("speed : REAL => power : STRING", "removed drill.speed!, added drill.power!"),
    ]);
}

#[test]
fn a_shift_names_its_cause_once_and_lists_whom_it_concerns() {
    let changes = diff(SHOP, &edited(SHOP, "name : label; => name : label; code : OPTIONAL note;"));
    assert_eq!(summary(&changes), "added item.code!");
    assert_eq!(changes[0].shifted, ["item", "tool", "food", "gift", "drill"]);
    assert_eq!(
        changes[0].message.english(),
        "added attribute `code` to `item`, as `OPTIONAL note`, at position 2; \
         attribute positions shift in `item` and its 4 subtypes"
    );
    check(&[
        ("weight : OPTIONAL mass; =>", "removed item.weight!"),
        ("maker : label; paint : colour; => paint : colour; maker : label;", "changed tool.paint!"),
        ("speed : REAL; => DERIVE speed : REAL := 1.0;", "changed drill.speed!"),
        ("speed : REAL; => speed : REAL; DERIVE rate : REAL := speed;", "added drill.rate"),
    ]);
}

#[test]
fn attributes_and_rules_move_along_the_line_of_inheritance() {
    let text = "ENTITY a ABSTRACT SUPERTYPE; x : REAL; END_ENTITY;
        ENTITY b SUBTYPE OF (a); y : REAL; z : REAL; WHERE w : x > 0; END_ENTITY;";
    let sibling = format!("{text} ENTITY c SUBTYPE OF (a); END_ENTITY;");
    let y_up = "y : REAL; => && x : REAL; => x : REAL; y : REAL;";
    let x_down = "x : REAL; => && y : REAL; => x : REAL; y : REAL;";
    let rule_up = "WHERE w : x > 0; => && x : REAL; => x : REAL; WHERE w : x > 0;";
    check_in(
        text,
        &[
            (y_up, "moved b.y"),
            (x_down, "moved b.x"),
            (rule_up, "moved b.w"),
            ("z : REAL; => && x : REAL; => x : REAL; z : REAL;", "moved b.z!"),
            ("y : REAL; => && x : REAL; => x : REAL; y : STRING;", "moved b.y!"),
            (
                "(a); y : REAL; => (m); && ENTITY b => ENTITY m SUBTYPE OF (a); y : REAL; END_ENTITY; ENTITY b",
                "changed b.m, moved b.y, added m",
            ),
        ],
    );
    check_in(&sibling, &[(y_up, "moved b.y!"), (x_down, "moved b.x!"), (rule_up, "moved b.w!")]);
}

#[test]
fn a_type_may_widen_but_not_narrow() {
    check(&[
        ("OPTIONAL mass => mass", "changed item.weight!"),
        ("speed : REAL => speed : OPTIONAL NUMBER", "changed drill.speed"),
        ("speed : REAL => speed : mass", "changed drill.speed!"),
        (
            "OPTIONAL mass => OPTIONAL m && RULE few => TYPE m = REAL; WHERE SELF >= 0.; END_TYPE; RULE few",
            "changed item.weight, added m",
        ),
        (
            "OPTIONAL mass => OPTIONAL m && RULE few => TYPE m = REAL; WHERE SELF > 1; END_TYPE; RULE few",
            "changed item.weight!, added m",
        ),
        ("OPTIONAL mass => OPTIONAL REAL", "changed item.weight"),
        ("OPTIONAL mass => OPTIONAL thing", "changed item.weight!"),
        ("name : label => name : note", "changed item.name"),
        ("STRING(20) => STRING(30)", "changed label"),
        ("STRING(20) => STRING(10)", "changed label!"),
        ("STRING(20) => STRING(20) FIXED", "changed label!"),
        ("[1:3] => [0:?]", "changed tool.sizes"),
        ("[1:3] => [2:3]", "changed tool.sizes!"),
        ("[1:3] => [1:most]", "changed tool.sizes!"),
        ("LIST [1:3] => SET [1:3]", "changed tool.sizes!"),
        ("OF INTEGER => OF REAL", "changed tool.sizes!"),
        ("SET OF food => BAG OF item", "changed shelf.goods"),
        ("best : tool => best : thing", "changed shelf.best"),
        ("best : tool => best : drill", "changed shelf.best!"),
        ("extra : thing => extra : item", "changed shelf.extra!"),
        ("green, blue => green, blue, pink", "added colour.pink"),
        ("green, blue => blue, green", "changed colour"),
        ("tool, shelf => shelf", "removed thing.tool"),
        ("shelf, mass => mass", "removed thing.shelf!"),
        ("shelf, mass => shelf, mass, note", "added thing.note"),
        ("= SELECT => = EXTENSIBLE SELECT", "changed thing"),
    ]);
}

#[test]
fn redeclarations_and_inverses_are_judged_by_what_they_demand() {
    check(&[
        ("speed : REAL; => speed : REAL; SELF\\item.weight : mass;", "added drill.weight!"),
        ("speed : REAL; => speed : REAL; SELF\\item.name : label;", "added drill.name"),
        (
            "speed : REAL; => speed : REAL; DERIVE SELF\\item.name : label := '';",
            "added drill.name!",
        ),
        ("[0:2] => [0:3]", "changed food.shelves"),
        ("[0:2] => [1:2]", "changed food.shelves!"),
        ("INVERSE shelves : SET [0:2] OF shelf FOR goods; =>", "removed food.shelves"),
        ("speed : REAL; => speed : REAL; INVERSE on : SET OF shelf FOR best;", "added drill.on"),
        ("speed : REAL; => speed : REAL; INVERSE on : shelf FOR best;", "added drill.on!"),
    ]);
    let derived = edited(SHOP, "speed : REAL; => DERIVE SELF\\item.name : label := '';");
    check_in(
        &derived,
        &[
            ("DERIVE SELF\\item.name : label := ''; =>", "removed drill.name!"),
            ("name => title", "renamed item.title"),
        ],
    );
}

#[test]
fn supertypes_and_their_constraints() {
    let between = |body: &str| {
        format!(
            "drill SUBTYPE OF (tool) => drill SUBTYPE OF (m) && RULE few => ENTITY m SUBTYPE OF (tool); {body} END_ENTITY; RULE few"
        )
    };
    let constraint = |body: &str| {
        format!(
            "RULE few => SUBTYPE_CONSTRAINT c FOR item; {body}; END_SUBTYPE_CONSTRAINT; RULE few"
        )
    };
    check(&[
        // A drill can be a gift too, and such an instance has a record for each of its entities.
        (&between(""), "changed drill.m!, added m"),
        (&between("q : REAL;"), "changed drill.m!, added m"),
        (&between("WHERE w : FALSE;"), "changed drill.m!, added m"),
        ("gift SUBTYPE OF (item) => gift && ANDOR gift =>", "removed gift.item!"),
        ("ENTITY drill => ENTITY drill ABSTRACT", "changed drill!"),
        ("item ABSTRACT => item", "changed item"),
        ("food) ANDOR gift => food, gift)", "changed item!"),
        ("ONEOF (tool, food) => tool ANDOR food", "changed item"),
        ("ANDOR gift => AND gift", "changed item!"),
        (&constraint("ONEOF (food, tool)"), "added c"),
        (&constraint("ONEOF (food, gift)"), "added c!"),
        (&constraint("TOTAL_OVER (food, tool)"), "added c!"),
    ]);
    let text = "ENTITY a; x : REAL; END_ENTITY; ENTITY b; y : REAL; END_ENTITY;
        ENTITY c SUBTYPE OF (a, b); END_ENTITY;";
    check_in(text, &[("(a, b) => (b, a)", "changed c!")]);
}

#[test]
fn rules_and_what_they_depend_on() {
    check(&[
        ("SELF > 0 => SELF > 1", "changed mass.w1!"),
        ("SELF > 0 => (SELF > 0) OR (SELF = -1)", "changed mass.w1"),
        ("AND (maker <> '') =>", "changed tool.w2"),
        ("w1 : fits(count); w2 => w1", "renamed tool.w1, removed tool.w1"),
        ("speed : REAL; => speed : REAL; WHERE speed > 0;", "added drill!"),
        ("speed : REAL; => speed : REAL; UNIQUE u : speed;", "added drill.u!"),
        ("maker, paint => maker", "changed tool.u1!"),
        ("maker, paint => maker, paint, sizes", "changed tool.u1"),
        ("< 5 => < 4", "changed few.w1!"),
        ("most * k => most + k", "changed limit!"),
        (":= 9 => := 8", "changed most!"),
        ("SIZEOF(sizes) => 2", "changed tool.count!"),
        ("count : INTEGER => count : NUMBER", "changed tool.count"),
        ("Cheap => CHEAP", "changed motto"),
        ("'!' => '?'", "changed shout"),
        ("shout(maker) => maker", "changed tool.brand"),
    ]);
}

#[test]
fn schemas_and_their_interfaces() {
    let text = "--- a.exp
        SCHEMA a; USE FROM b (bolt); USE FROM base;
        ENTITY kit; part : bolt; size : length_unit; END_ENTITY; ENTITY box; END_ENTITY; END_SCHEMA;
        --- b.exp
        SCHEMA b; ENTITY bolt; END_ENTITY; ENTITY nut; END_ENTITY; END_SCHEMA;
        --- library/base.exp
        SCHEMA base; TYPE length_unit = REAL; END_TYPE; END_SCHEMA;";
    let box_to_b = "ENTITY box; END_ENTITY; => && ENTITY nut => ENTITY box; END_ENTITY; ENTITY nut";
    check_in(
        text,
        &[
            ("= REAL => = NUMBER", ""),
            ("= REAL => = INTEGER", "changed length_unit!"),
            ("SCHEMA b; => SCHEMA c; && FROM b ( => FROM c (", "renamed c"),
            (box_to_b, "moved box!"),
            (&format!("{box_to_b} && (bolt) => (bolt, box)"), "moved box"),
            ("(bolt) => (bolt, nut)", "added a.nut"),
            ("USE FROM b ( => REFERENCE FROM b (", "changed a.bolt!"),
            ("(bolt) => (bolt AS screw) && part : bolt => part : screw", "changed a.bolt!"),
            (
                "length_unit; END_ENTITY => REAL; END_ENTITY && USE FROM base; =>",
                "removed a.base!, changed kit.size",
            ),
        ],
    );
}

#[test]
fn a_deep_hierarchy_that_changes_at_every_level_is_followed_as_far_as_allowed() {
    const DEPTH: usize = 3000;
    let chain = |attribute: &dyn Fn(usize) -> String| {
        let level =
            |n| format!("ENTITY e{n} SUBTYPE OF (e{}); {} END_ENTITY;", n - 1, attribute(n));
        format!("ENTITY e0; END_ENTITY; {}", (1..=DEPTH).map(level).collect::<String>())
    };
    let changes = diff(&chain(&|_| String::new()), &chain(&|n| format!("a{n} : REAL;")));
    assert_eq!(changes.iter().filter(|it| it.is_breaking).count(), DEPTH);
    assert_eq!(changes[0].shifted.len(), DEPTH);
    assert!(changes.iter().map(|it| it.shifted.len()).sum::<usize>() < DEPTH * DEPTH / 8);
}
