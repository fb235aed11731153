//! The figures of docs/measurements.md, and what `repair` must leave alone.

use std::fs;

use express_syntax::{Parse, tokenize};
use serde_json::Value;

use crate::score::{declarations, score};
use crate::support::{Sandbox, shared};

const IFC4: &str = "corpus/long/IFC4.exp";

fn read(name: &str) -> String {
    String::from_utf8_lossy(&fs::read(shared(name)).unwrap()).into_owned()
}

/// The JSON report.
fn repair(path: &str, reference: Option<&str>) -> Value {
    let reference = reference.map(|name| format!("--reference={}", shared(name)));
    let args = ["repair", path, "--report=json"].into_iter().chain(reference.as_deref());
    let run = Sandbox::with(&[]).run(&args.collect::<Vec<_>>());
    assert_eq!(run.code, 0, "{}", run.stderr);
    serde_json::from_str(&run.stdout).unwrap()
}

fn repair_text(text: &str, reference: Option<&str>) -> Value {
    repair(Sandbox::with(&[("page.txt", text)]).path("page.txt").to_str().unwrap(), reference)
}

fn truth(page: &str) -> String {
    read(&format!("{}.truth.exp", page.split('.').next().unwrap()))
}

fn schema(report: &Value) -> &str {
    report["schema"].as_str().unwrap()
}

fn tokens(text: &str) -> Vec<String> {
    let significant = tokenize(text).filter(|(kind, _)| !kind.is_trivia());
    let folded = |token: &str| {
        if token.starts_with('\'') { token.to_owned() } else { token.to_ascii_uppercase() }
    };
    significant.map(|(_, range)| folded(&text[range])).collect()
}

/// How many of the repaired declarations there are of each sort.
#[derive(Debug, Default)]
struct Tally {
    right_unmarked: usize,
    right_marked: usize,
    wrong_unmarked: usize,
    wrong_marked: usize,
}

impl Tally {
    /// A declaration that the true text lacks counts as wrong. A mark counts only in the schema.
    fn add(&mut self, truth: &str, schema: &str) {
        let (truth, parse) = (declarations(truth), Parse::new(schema));
        for item in parse.items() {
            let Some((name, meaning)) = declarations(&schema[item.range()]).pop_first() else {
                continue;
            };
            let rest_of_line = schema[item.range().end().into()..].lines().next().unwrap();
            *match (truth.get(&name) == Some(&meaning), rest_of_line.contains("(* doubtful: ")) {
                (true, false) => &mut self.right_unmarked,
                (true, true) => &mut self.right_marked,
                (false, false) => &mut self.wrong_unmarked,
                (false, true) => &mut self.wrong_marked,
            } += 1;
        }
    }

    /// Few are wrong in silence, and that is not for marking nearly all.
    fn is_good(&self) -> bool {
        let right = self.right_unmarked + self.right_marked;
        100 * self.wrong_unmarked < right + self.wrong_unmarked + self.wrong_marked
            && 3 * self.right_marked < right
    }
}

#[test]
#[ignore = "needs the corpus"]
fn scanned_pages_keep_their_scores_and_little_is_wrong_and_unmarked() {
    let (mut with_reference, mut without) = (Tally::default(), Tally::default());
    for (page, reference, least) in [
        ("documents/gbt51447-clean-table.txt", Some(IFC4), 98.8),
        ("documents/gbt51447-noisy-table.txt", Some(IFC4), 80.2),
        ("documents/gbt51447-page-dump.txt", Some(IFC4), 91.3),
        ("documents/gbt51447-clean-table.txt", None, 96.4),
        ("documents/gbt51447-noisy-table.txt", None, 75.5),
        ("documents/gbt51447-page-dump.txt", None, 86.7),
        ("ocr-pairs/pdm.txt", None, 93.7),
        ("ocr-pairs/ifc2x3-excerpt.txt", None, 94.1),
        ("pages/iso.stamped.txt", None, 100.0),
        ("pages/maths.md", None, 100.0),
        ("pages/iso.tesseract.txt", None, 93.7),
        ("pages/table.rapidocr.txt", None, 93.1),
        ("pages/table.tesseract.txt", None, 90.9),
    ] {
        let report = repair(&shared(page), reference);
        let right = score(&truth(page), schema(&report)).strict;
        println!("{page} {reference:?}: {right}% right");
        assert!(right >= least && Parse::new(schema(&report)).errors().next().is_none(), "{page}");
        let tally = if reference.is_some() { &mut with_reference } else { &mut without };
        tally.add(&truth(page), schema(&report));
    }
    println!("with a reference: {with_reference:?}\nwithout: {without:?}");
    assert!(with_reference.is_good() && without.is_good());
}

#[test]
#[ignore = "needs the corpus"]
fn pages_that_were_never_scanned_are_read_exactly() {
    for name in
        ["iso.pdf", "iso.docx", "iso.word.html", "ifc43-site.html", "inheritance-graphs.txt"]
    {
        let page = format!("pages/{name}");
        let report = repair(&shared(&page), None);
        assert_eq!(score(&truth(&page), schema(&report)).misses, [""; 0], "{name}");
        let edits = report["edits"].as_array().unwrap();
        assert!(edits.iter().all(|edit| edit["code"] == "printed-dialect"), "{name}: {edits:?}");
        assert_eq!(report["unreadable"], Value::Array(Vec::new()), "{name}");
    }
}

/// One look-alike glyph in twenty is misread, so that nearly every declaration is searched.
#[test]
#[ignore = "needs the corpus"]
fn a_whole_damaged_schema_is_read_as_one_document() {
    const SLIPS: [(char, char); 9] = [
        ('e', 'c'),
        ('l', 'I'),
        ('I', 'l'),
        ('O', '0'),
        (':', ';'),
        (';', ':'),
        (',', '.'),
        ('_', ' '),
        ('t', 'f'),
    ];
    let text = read(IFC4);
    let truth = &text[text.find("\nTYPE ").unwrap()..text.rfind("END_SCHEMA").unwrap()];
    let mut seen = 0;
    let misread = |actual: char| {
        let slip = SLIPS.iter().find(|slip| slip.0 == actual).inspect(|_| seen += 1);
        slip.filter(|_| seen % 20 == 0).map_or(actual, |slip| slip.1)
    };
    let printed: String = truth.chars().map(misread).collect();
    let right = score(truth, schema(&repair_text(&printed, None))).strict;
    println!("{}% right as printed, {right}% repaired", score(truth, &printed).strict);
    assert!(right >= 98.0);
}

/// Schemas that the reader was not developed on, with one look-alike glyph in forty misread.
#[test]
#[ignore = "needs the corpus"]
fn seeded_damage_to_other_schemas_is_undone() {
    const SLIPS: &str = "ec ce lI I1 O0 :; ;: ,. _  (（ tf";
    for name in ["AP235", "AP239_arm", "ISO15926", "IFC4x3_RC3"] {
        let text = read(&format!("corpus/long/{name}.exp"));
        let parse = Parse::new(&text);
        let items = parse.items().iter().skip(50).step_by(3).take(150);
        let truth: String = items.map(|item| format!("{}\n", &text[item.range()])).collect();
        let mut random = fastrand::Rng::with_seed(1);
        let slips: Vec<char> = SLIPS.chars().collect();
        let misread = |actual: char| {
            let slip = slips.chunks(3).find(|slip| slip[0] == actual && random.u8(..40) == 0);
            slip.map_or(actual, |slip| slip[1])
        };
        let printed: String = truth.chars().map(misread).collect();
        let (before, after) = (
            score(&truth, &printed).strict,
            score(&truth, schema(&repair_text(&printed, None))).strict,
        );
        println!("{name}: {before}% right as printed, {after}% repaired");
        assert!(after >= 80.0 && after > before, "{name}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn departures_planted_in_a_poor_scan_survive() {
    let planted = [
        ("RefLatitude:", "RefParallel:", "RefParallel : OPTIONAL"),
        ("RefLongitude:", "RefLongitude2:", "RefLongitude2 : OPTIONAL"),
        ("IsMilestone:BOOLEAN", "IsMilestone:LOGICAL", "IsMilestone : LOGICAL"),
        (
            "LandTitleNumber:OPTIONAL. IfcLabel",
            "LandTitleNumber:OPTIONAL. IfcText",
            "LandTitleNumber : OPTIONAL IfcText",
        ),
        (
            "Priority:OPTIONAL.INTEGER;",
            "Priority:OPTIONAL.INTEGER; Urgency:REAL;",
            "Urgency : REAL",
        ),
        ("RefElevation:OPTIONAL. ", "RefElevation:", "RefElevation : IfcLengthMeasure"),
    ];
    let page = read("documents/gbt51447-noisy-table.txt");
    let page =
        planted.iter().fold(page, |page, (printed, changed, _)| page.replace(printed, changed));
    let report = repair_text(&page, Some(IFC4));
    for (_, _, kept) in planted {
        assert!(schema(&report).contains(kept), "{kept}");
        let name = kept.split(' ').next().unwrap();
        assert!(report["departures"].to_string().contains(&format!("`{name}`")), "{name}");
    }
}

/// Each new word is one that IFC lacks, and that is within a few glyphs of one that it has.
#[test]
#[ignore = "needs the corpus"]
fn new_names_in_a_poor_scan_are_neither_cut_nor_replaced() {
    let page = read("documents/gbt51447-page-dump.txt");
    for (printed, changed) in [
        ("LevelingDelay :", "LevelingDelayAuthor :"),
        ("LevelingDelay :", "LevelingDelays :"),
        (") EndTime :", ") Urgency :"),
        (") DataOrigin :", ") Class :"),
        ("ScheduleFinish :", "PriceScheduleFinish :"),
        ("ActualWork : OPTIONAL IfcDuration;", "ActualWork : OPTIONAL IfcMemo;"),
    ] {
        assert!(page.contains(printed), "{printed}");
        let report = repair_text(&page.replace(printed, changed), Some(IFC4));
        let line = format!("\n  {}", changed.trim_start_matches(") "));
        assert!(schema(&report).contains(&line), "{changed}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn sound_web_pages_lack_only_their_schemas() {
    for page in ["documents/ifc15-web-page.txt", "documents/ifc20-web-page.txt"] {
        let found = Sandbox::with(&[]).check(&[&shared(page)]);
        assert!(
            !found.is_empty() && found.iter().all(|it| it["code"] == "unknown-schema"),
            "{found:?}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn sound_schemas_get_no_misreadings() {
    let long = fs::read_dir(shared("corpus/long")).unwrap().map(|entry| entry.unwrap().path());
    for path in long.chain([shared("corpus/modular").into()]) {
        let found = Sandbox::with(&[]).check(&[path.to_str().unwrap()]);
        let is_ocr = |it: &&Value| {
            ["ocr-", "printed-"].iter().any(|rule| it["code"].as_str().unwrap().starts_with(rule))
        };
        let messages: Vec<&Value> = found.iter().filter(is_ocr).map(|it| &it["message"]).collect();
        assert_eq!(messages, [""; 0], "in {}", path.display());
    }
}

#[test]
#[ignore = "needs the corpus"]
fn repair_changes_no_token_of_a_sound_schema() {
    for name in ["corpus/long/IFC2X3_TC1.exp", "corpus/long/AP203.exp"] {
        let text = read(name);
        for reference in [None, Some(IFC4)] {
            assert!(tokens(schema(&repair(&shared(name), reference))) == tokens(&text), "{name}");
            let pasted = repair_text(&format!("The listing follows.\n{text}"), reference);
            assert_eq!(pasted["edits"], Value::Array(Vec::new()), "{name} in a document");
        }
    }
}
