use std::sync::{Arc, Mutex};

use crate::base::db::Database;
use crate::fixture::Fixture;
use crate::lints::Reports;
use crate::model::Signatures;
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
    runs_in(FILES, old, new)
}

fn runs_in(files: &str, old: &str, new: &str) -> [usize; 4] {
    let executed = Arc::new(Mutex::new(Vec::new()));
    let log = executed.clone();
    let storage = salsa::Storage::new(Some(Box::new(move |event: salsa::Event| {
        if let salsa::EventKind::WillExecute { database_key } = event.kind {
            log.lock().unwrap().push(database_key.ingredient_index());
        }
    })));
    let mut workspace = Workspace::on(Database { storage }, Glossary::default());
    workspace.expect_edits();
    workspace
        .set_optional_rules(Rule::ALL.iter().copied().filter(|it| it.group().is_some()).collect());
    let mut fixture = Fixture::on(workspace, files);
    fixture.diagnostics();
    executed.lock().unwrap().clear();
    fixture.edit(0, old, new);
    let analysis = fixture.workspace.analysis();
    let (db, files) = (analysis.db(), &fixture.files);
    let signatures = files.iter().map(|&it| Signatures::of(db, it).pending().len()).sum();
    let reports = files.iter().map(|&it| Reports::of(db, it).pending().len()).sum();
    fixture.diagnostics();
    let executed = executed.lock().unwrap();
    let runs = |query| executed.iter().filter(|&&it| db.ingredient_debug_name(it) == query).count();
    assert_eq!(runs("index_unit"), 0, "no rule may need the index of every item");
    [signatures, runs("model"), reports, runs("worlds")]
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

/// The heads, ends and interface clauses of the world's two files, which each new model checks.
const FRAME: usize = 7;

#[test]
fn a_changed_signature_rechecks_the_declarations_that_read_it() {
    // `bolt` and `bin`, but not `twice`.
    assert_eq!(runs_after("size : REAL;", "size, pitch : REAL;"), [1, 1, FRAME + 2, 0]);
    assert_eq!(runs_after("n : REAL", "n : INTEGER"), [1, 1, FRAME + 1, 0]);
}

#[test]
fn a_new_declaration_is_checked_alone() {
    let new = "ENTITY nut; END_ENTITY; ENTITY bolt";
    assert_eq!(runs_after("ENTITY bolt", new), [1, 1, FRAME + 1, 0]);
}

#[test]
fn an_undefined_name_is_checked_again_only_for_a_name_that_could_be_suggested() {
    let washers: String = (0..20).map(|n| format!("ENTITY washer_{n}; END_ENTITY; ")).collect();
    let files = FILES.replace(
        "FUNCTION twice",
        &format!("{washers} ENTITY kit; w : washer; END_ENTITY; FUNCTION twice"),
    );
    let reports = |old, new| runs_in(&files, old, new)[2] - FRAME;
    assert_eq!(reports("ENTITY bolt", "ENTITY countersunk; END_ENTITY; ENTITY bolt"), 1);
    assert_eq!(reports("ENTITY bolt", "ENTITY washers; END_ENTITY; ENTITY bolt"), 2);
    assert_eq!(reports("ENTITY washer_1; END_ENTITY;", ""), 1);
    assert_eq!(reports("ENTITY washer_19; END_ENTITY;", ""), 0);
}

#[test]
fn a_string_that_is_cut_after_its_schema_looks_for_no_other_name() {
    let files = FILES.replace("size > 0;", "'BASE.' + 'BOLT' IN TYPEOF(SELF);");
    let new = "ENTITY nut; END_ENTITY; FUNCTION twice";
    assert_eq!(runs_in(&files, "FUNCTION twice", new), [1, 1, FRAME + 1, 0]);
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
