//! The export and `show` on published schemas and real exchange files.

use std::collections::{BTreeSet, HashMap, HashSet};

use express_exchange::{Exchange, Parameter};
use serde_json::Value;

use super::{objection, parsed, read_with_classes};
use crate::support::Sandbox;

/// Each folder of sound files, with its schema.
const FOLDERS: [(&str, &str); 7] = [
    ("ifc2x3", "corpus/long/IFC2X3_TC1.exp"),
    ("ifc4", "corpus/long/IFC4_ADD2_TC1.exp"),
    ("ifc4x3", "editions/IFC4X3_ADD2.exp"),
    ("ap203", "corpus/long/AP203.exp"),
    ("ap203e2", "data/AP203e2.exp"),
    ("ap214", "corpus/long/AP214e3.exp"),
    ("ap242", "corpus/long/AP242.exp"),
];

fn run_on(schema: &str, args: &[&str]) -> Value {
    let path = express_corpus::path(schema);
    parsed(&Sandbox::with(&[]).run(&[args, &[path.to_str().unwrap()]].concat()))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn the_slots_agree_with_every_record_of_the_sound_files() {
    let (mut records, mut faults) = (0, BTreeSet::new());
    for (folder, schema) in FOLDERS {
        let export = run_on(schema, &["export"]);
        assert_eq!(objection(&export), None);
        let entities = list(&export["schemas"][0]["entities"]).iter();
        let entities: HashMap<_, _> =
            entities.map(|it| (it["name"].as_str().unwrap().to_uppercase(), it)).collect();
        let text = express_corpus::text(schema).to_uppercase();
        let words: Vec<_> = text.split([' ', '\t', '\r', '\n', ';']).collect();
        let declared: HashSet<_> =
            words.windows(2).filter(|it| it[0] == "ENTITY").map(|it| it[1]).collect();
        for path in express_corpus::files_in(&express_corpus::path(&format!("data/{folder}"))) {
            let name = path.file_name().unwrap().display();
            let file =
                Exchange::read(std::fs::read(&path).unwrap(), &|_| encoding_rs::WINDOWS_1252)
                    .unwrap();
            for instance in file.instances() {
                let shape = file.shape(instance);
                let mut values = file.parameters(instance).iter();
                for record in &shape.records {
                    records += 1;
                    let Some(entity) = entities.get(&record.keyword) else {
                        // A few files use entities from other editions of their schema.
                        if declared.contains(record.keyword.as_str()) {
                            faults.insert(format!("{name}: there is no {}", record.keyword));
                        }
                        continue;
                    };
                    let slots = list(&entity["slots"]).iter();
                    let slots: Vec<_> = slots
                        .filter(|it| !shape.is_complex || it["declared_in"] == entity["id"])
                        .collect();
                    if slots.len() != record.parameters as usize {
                        faults.insert(format!(
                            "{name}: {} has {} values",
                            record.keyword, record.parameters
                        ));
                    }
                    // In a complex instance, another of its entities may be the one that derives a slot.
                    for (slot, value) in slots.iter().zip(&mut values).filter(|_| !shape.is_complex)
                    {
                        if matches!(file.parameter(value), Parameter::Derived)
                            && slot["derived"] != true
                        {
                            faults.insert(format!(
                                "{name}: {}.{} is `*`",
                                record.keyword, slot["name"]
                            ));
                        }
                    }
                }
            }
        }
    }
    println!("{records} records");
    assert!(records > 100_000 && faults.is_empty(), "{records} records: {faults:#?}");
}

#[test]
#[ignore = "needs the corpus"]
fn the_script_in_the_manual_reads_a_real_ifc_file() {
    let files = express_corpus::files_in(&express_corpus::path("data/ifc4x3"));
    let read = read_with_classes(&express_corpus::path("editions/IFC4X3_ADD2.exp"), &files[0]);
    assert!(read.contains(" IfcProject(GlobalId='"), "{read}");
}

#[test]
#[ignore = "needs the corpus"]
fn the_most_specific_way_in_ifc_comes_first() {
    for (to, relation) in [
        ("IfcMaterial", "IfcRelAssociatesMaterial"),
        ("IfcBuildingStorey", "IfcRelContainedInSpatialStructure"),
        ("IfcPropertySet", "IfcRelDefinesByProperties"),
    ] {
        let answer = run_on(
            "editions/IFC4X3_ADD2.exp",
            &["show", "IfcWall", "--to", to, "--format", "json"],
        );
        assert_eq!(answer["ways"][0][0]["to"], relation);
    }
}
