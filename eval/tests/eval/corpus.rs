//! Real files against their published schemas.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use express_eval::Program;
use express_exchange::Exchange;

use crate::{compile, read, validate};

/// Each folder of real files in `data/`, with its schema.
pub(crate) const REAL: [(&str, &str); 7] = [
    ("ifc2x3", "corpus/long/IFC2X3_TC1.exp"),
    ("ifc4", "corpus/long/IFC4_ADD2_TC1.exp"),
    ("ifc4x3", "editions/IFC4X3_ADD2.exp"),
    ("ap203", "corpus/long/AP203.exp"),
    ("ap203e2", "data/AP203e2.exp"),
    ("ap214", "corpus/long/AP214e3.exp"),
    ("ap242", "corpus/long/AP242.exp"),
];

pub(crate) fn files(folder: &str) -> Vec<PathBuf> {
    express_corpus::files_in(&express_corpus::path(&format!("data/{folder}")))
}

pub(crate) fn program(schema: &str, takes_shortcuts: bool) -> Program {
    compile(&express_corpus::text(schema), takes_shortcuts)
}

pub(crate) fn open(path: &PathBuf) -> Exchange {
    read(std::fs::read(path).unwrap())
}

#[test]
#[ignore = "needs the corpus"]
fn every_rule_is_evaluated_on_real_files_and_the_shortcuts_change_no_finding() {
    for (folder, schema) in REAL {
        let programs = [true, false].map(|it| program(schema, it));
        for path in files(folder) {
            let file = open(&path);
            let found = validate(&programs[0], &file, None);
            let unevaluated = found.iter().find(|it| it.brief.starts_with("not-evaluated"));
            assert_eq!(unevaluated, None, "{}", path.display());
            assert!(found == validate(&programs[1], &file, None), "{}", path.display());
        }
    }
}

/// Where our failing rules differ from IfcOpenShell's on a file that it can read. A rule with `+`
/// fails only here, and one with `-` only there.
const EXPLAINED: [(&str, &[&str]); 12] = [
    // IfcOpenShell goes on to judge an instance whose parameters are miscounted, or whose name is
    // taken twice. Here one fault gives one finding.
    ("labelled/schema/fail-attr-too-few.ifc", &["-IfcPerson.IdentifiablePerson"]),
    ("labelled/schema/fail-attr-too-many.ifc", &["-IfcPerson.IdentifiablePerson"]),
    ("labelled/syntax/fail_multiple_duplicate_ids.ifc", &["-IfcNamedUnit.WR1"]),
    // It compares strings without regard to case.
    ("labelled/rules/pass-3-box-alignment-CENTER-uppercase-ifc2x3.ifc", &["+IfcBoxAlignment.WR1"]),
    ("probes/fail-string-case.ifc", &["+IfcBoxAlignment.WR1"]),
    (
        "ifc4x3/pass-cls000-classification_present.ifc",
        &["+IfcPresentationLayerWithStyle.ApplicableOnlyToItems"],
    ),
    // It checks few UNIQUE rules.
    ("ifc4x3/pass-ifc105-pgsuper_materialproperties.ifc", &["+IfcPropertyEnumeration.UR1"]),
    // The table has no rows for the probes, whose right findings are in their own table.
    ("probes/fail-duplicate-units.ifc", &["+IfcUnitAssignment.WR01"]),
    ("probes/fail-type-rule-through-select.ifc", &["+IfcPositiveLengthMeasure.WR1"]),
    ("probes/fail-typeof-defined-type.ifc", &["+IfcTextStyleFontModel.MeasureOfFontSize"]),
    (
        "probes/fail-zero-direction.ifc",
        &["+IfcAxis2Placement3D.AxisToRefDirPosition", "+IfcDirection.MagnitudeGreaterZero"],
    ),
    // It names a global rule without the label.
    (
        "labelled/rules/fail-2-projects-ifc2x3.ifc",
        &["+IfcSingleProjectInstance.WR1", "-IfcSingleProjectInstance"],
    ),
];

#[test]
#[ignore = "needs the corpus"]
fn the_failing_rules_differ_from_ifcopenshells_only_where_that_is_explained() {
    let table = express_corpus::text("data/peer-findings.tsv");
    let rows = || table.lines().map(|it| it.split('\t').collect::<Vec<_>>());
    let programs = REAL[..3].iter().map(|it| program(it.1, true));
    let programs: BTreeMap<_, _> = programs.map(|it| (it.schema_name().to_owned(), it)).collect();
    let (root, mut differences) = (express_corpus::path("data"), BTreeMap::new());
    for path in files("").iter().filter(|it| it.extension().is_some_and(|it| it == "ifc")) {
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        let theirs: Vec<_> = rows().filter(|it| it[0] == name).collect();
        if theirs.iter().any(|it| it[5].starts_with("PEER-")) {
            continue;
        }
        let theirs = theirs.iter().filter(|it| ["where", "global", "unique"].contains(&it[3]));
        let theirs: BTreeSet<_> = theirs.map(|it| it[4]).collect();
        let file = open(path);
        let found = validate(&programs[&file.schema_names()[0].name], &file, None);
        let violations = found.iter().filter(|it| it.brief.contains("-rule "));
        let ours: BTreeSet<_> = violations.filter_map(|it| it.brief.rsplit(' ').next()).collect();
        let only_ours = ours.difference(&theirs).map(|it| format!("+{it}"));
        let both: Vec<_> =
            only_ours.chain(theirs.difference(&ours).map(|it| format!("-{it}"))).collect();
        if !both.is_empty() {
            differences.insert(name, both.join(" "));
        }
    }
    assert_eq!(differences, EXPLAINED.map(|it| (it.0.to_owned(), it.1.join(" "))).into());
}
