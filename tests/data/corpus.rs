//! Labelled files and published schemas.

use std::path::Path;

use serde_json::Value;

use crate::support::serve;
use crate::support::{Sandbox, shared};
use crate::{assert_run, each, exchange, json};

/// Their labels are wrong: 'CENTER' is not 'center', and a byte-order mark only gets a note.
const MISLABELLED: [&str; 2] = ["pass-3-box-alignment-CENTER", "fail_utf8_with_bom"];

fn validate(sandbox: &Sandbox, path: &str) -> Value {
    let schemas =
        ["corpus/long/IFC2X3_TC1.exp", "corpus/long/IFC4_ADD2_TC1.exp", "editions/IFC4X3_ADD2.exp"]
            .map(shared);
    json(
        sandbox,
        &schemas.iter().flat_map(|it| ["--library", it]).chain([path]).collect::<Vec<_>>(),
    )
}

fn errors_of<'a>(output: &'a Value, name: &str) -> Vec<&'a Value> {
    let is_wanted = |it: &&Value| {
        it["severity"] == "error" && Path::new(it["file"].as_str().unwrap()).ends_with(name)
    };
    output["diagnostics"].as_array().unwrap().iter().filter(is_wanted).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn labelled_files_get_their_verdicts() {
    let mut wrong = Vec::new();
    for folder in
        ["labelled/rules", "labelled/schema", "labelled/syntax", "labelled/stepcode", "probes"]
    {
        let path = shared(&format!("data/{folder}"));
        let output = validate(&Sandbox::with(&[]), &path);
        let mut files = express_corpus::files_in(Path::new(&path));
        files.retain(|it| it.extension().is_some_and(|it| it == "ifc" || it == "p21"));
        assert_eq!(output["files"].as_array().unwrap().len(), files.len(), "{folder}");
        for name in files.iter().map(|it| it.file_name().unwrap().to_str().unwrap()) {
            let must_fail = name.to_lowercase().contains("fail")
                != MISLABELLED.iter().any(|it| name.starts_with(it));
            let is_rule =
                |it: &&Value| ["where-rule", "global-rule"].iter().any(|code| it["code"] == *code);
            let mut errors = errors_of(&output, name);
            // Each label is about one kind of fault, and a file may have others.
            match folder {
                "labelled/rules" => errors.retain(is_rule),
                "labelled/schema" => errors.retain(|it| !is_rule(it)),
                "labelled/syntax" => {
                    errors.retain(|it| it["code"] == "data-syntax" || it["code"] == "data-header")
                }
                _ => {}
            }
            if errors.is_empty() == must_fail {
                wrong.push(format!(
                    "{folder}/{name}: {:?}",
                    errors.first().map(|it| &it["message"])
                ));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[ignore = "needs the corpus"]
fn probes_break_the_rules_that_they_name() {
    let output = validate(&Sandbox::with(&[]), &shared("data/probes"));
    for line in express_corpus::text("data/probes/EXPECTED.tsv").lines().skip(1) {
        let [name, rule, _] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        assert!(
            rule.is_empty() || errors_of(&output, name).iter().any(|it| it["rule"] == rule),
            "{line}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn defects_of_published_rules_give_warnings() {
    let transformer = "#1=IFCTRANSFORMER('0aaaaaaaaaaaaaaaaaaaaa',$,$,$,$,$,$,$,$);
        #2=IFCTRANSFORMERTYPE('1aaaaaaaaaaaaaaaaaaaaa',$,'T',$,$,$,$,$,$,.VOLTAGE.);
        #3=IFCRELDEFINESBYTYPE('2aaaaaaaaaaaaaaaaaaaaa',$,$,$,(#1),#2);";
    let layer = "#1=IFCCARTESIANPOINT((0.,0.)); #2=IFCPRESENTATIONLAYERWITHSTYLE('L',$,(#1),$,.T.,.F.,.F.,());";
    let sandbox = Sandbox::with(&[
        ("a.ifc", &exchange("IFC4", transformer)),
        ("b.ifc", &exchange("IFC4X3_ADD2", layer)),
    ]);
    let output = validate(&sandbox, ".");
    let rules = [
        "IfcTransformer.CorrectTypeAssigned",
        "IfcPresentationLayerWithStyle.ApplicableOnlyToItems",
    ];
    assert_eq!(each(&output, "rule"), rules);
    assert_eq!(each(&output, "severity"), ["warning"; 2]);
}

#[test]
#[ignore = "needs the corpus"]
fn a_published_schema_is_kept_from_a_loopback_mirror() {
    let sandbox = Sandbox::with(&[("a.ifc", &exchange("IFC4", "#1=IFCDIRECTION((0.,0.));"))]);
    serve(&sandbox, "200 OK", std::fs::read(shared("corpus/long/IFC4_ADD2_TC1.exp")).unwrap());
    assert_run(&sandbox.run(&["schemas", "add", "IFC4"]), 0, &["ifc4.exp"]);
    assert_run(&sandbox.run(&["validate"]), 1, &["IfcDirection.MagnitudeGreaterZero"]);
}
