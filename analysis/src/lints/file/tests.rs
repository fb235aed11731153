use std::sync::{Arc, Mutex};

use crate::base::db::Database;
use crate::fixture::Fixture;
use crate::{Glossary, Rule, Workspace};

const FILES: &str = "--- base.exp
SCHEMA base;
ENTITY bolt; size : REAL; DERIVE half : REAL := size / 2; WHERE wr1 : size > 0; END_ENTITY;
FUNCTION twice(n : REAL) : REAL; RETURN (2 * n); END_FUNCTION;
END_SCHEMA;
--- user.exp
SCHEMA user; USE FROM base; ENTITY bin; b : bolt; WHERE wr1 : b.size < 9; END_ENTITY; END_SCHEMA;
--- apart.exp
SCHEMA apart; ENTITY cloud; END_ENTITY; END_SCHEMA;";

/// What is done again when base.exp is edited and all diagnostics are asked for: how many signatures,
/// models, reports and groupings into worlds are made. Every rule is on.
fn runs_after(old: &str, new: &str) -> [usize; 4] {
    let executed = Arc::new(Mutex::new(Vec::new()));
    let log = executed.clone();
    let storage = salsa::Storage::new(Some(Box::new(move |event: salsa::Event| {
        if let salsa::EventKind::WillExecute { database_key } = event.kind {
            log.lock().unwrap().push(database_key.ingredient_index());
        }
    })));
    let mut workspace = Workspace::on(Database { storage }, Glossary::default());
    workspace
        .set_optional_rules(Rule::ALL.iter().copied().filter(|it| it.group().is_some()).collect());
    let mut fixture = Fixture::on(workspace, FILES);
    fixture.diagnostics();
    executed.lock().unwrap().clear();
    fixture.edit(0, old, new);
    fixture.diagnostics();
    let analysis = fixture.workspace.analysis();
    let db = analysis.db();
    let executed = executed.lock().unwrap();
    let runs = |query| executed.iter().filter(|&&it| db.ingredient_debug_name(it) == query).count();
    assert_eq!(runs("index_unit"), 0, "no rule may need the index of every item");
    ["signature", "model", "report", "worlds"].map(runs)
}

#[test]
fn white_space_between_declarations_rechecks_nothing() {
    assert_eq!(runs_after("FUNCTION twice", "\n(* Doubles. *)\nFUNCTION twice"), [0, 0, 0, 0]);
}

#[test]
fn typing_in_a_body_rechecks_one_declaration_even_while_it_is_broken() {
    for (old, new) in [
        ("size > 0", "size > 10"),
        ("size > 0", "size > (SELF."),
        ("size / 2", "size / "),
        ("2 * n", "3 * n"),
        ("RETURN", "IF n RETURN"),
    ] {
        assert_eq!(runs_after(old, new), [1, 0, 1, 0], "{new}");
    }
}

/// The items of base.exp and user.exp, each file's end included. apart.exp is another world.
const ITEMS_OF_THE_WORLD: usize = 10;

#[test]
fn a_changed_signature_rechecks_its_own_world_and_no_other() {
    assert_eq!(runs_after("size : REAL;", "size, pitch : REAL;"), [1, 1, ITEMS_OF_THE_WORLD, 0]);
    assert_eq!(runs_after("n : REAL", "n : INTEGER"), [1, 1, ITEMS_OF_THE_WORLD, 0]);
}

#[test]
fn a_new_declaration_leaves_the_signatures_that_it_moves() {
    let new = "ENTITY nut; END_ENTITY; ENTITY bolt";
    assert_eq!(runs_after("ENTITY bolt", new), [1, 1, ITEMS_OF_THE_WORLD + 1, 0]);
}

#[test]
fn a_new_interface_clause_regroups_the_files() {
    assert_eq!(runs_after("SCHEMA base;", "SCHEMA base; USE FROM apart;")[1..], [1, 15, 1]);
}

#[test]
fn dependent_files_follow_edits_and_removals() {
    let mut fixture = Fixture::new(FILES);
    let rules = |fixture: &Fixture| -> Vec<Rule> {
        fixture
            .workspace
            .analysis()
            .diagnostics(fixture.files[1])
            .iter()
            .map(|it| it.rule)
            .collect()
    };
    assert_eq!(rules(&fixture), []);
    fixture.edit(0, "size :", "bore :");
    assert_eq!(rules(&fixture), [Rule::UndefinedAttribute]);
    fixture.workspace.remove_file(fixture.files[0]);
    assert_eq!(rules(&fixture), [Rule::UnknownSchema]);
}

#[test]
fn related_places_follow_text_that_moves() {
    let mut fixture =
        Fixture::new(&FILES.replace("b : bolt;", "b : bolt; END_ENTITY; ENTITY bolt;"));
    fixture.diagnostics();
    fixture.edit(0, "ENTITY bolt", "\n\n  ENTITY bolt");
    let location = fixture.diagnostics()[0].related[0].location;
    assert_eq!(
        (location.file, &fixture.workspace.analysis().text(location.file)[location.range]),
        (fixture.files[0], "bolt")
    );
}
