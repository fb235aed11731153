use express_messages::{Glossary, Language};

use super::{Fixture, HARBOUR, geometry, repeated};
use crate::diagram::{Options, layout};

const TYPES: &str = "SCHEMA s;
    TYPE load = EXTENSIBLE SELECT (crate); END_TYPE;
    TYPE wet_load = EXTENSIBLE SELECT BASED_ON load WITH (barrel, litres); END_TYPE;
    TYPE any_load = SELECT BASED_ON wet_load WITH (ship); END_TYPE;
    TYPE litres = REAL; END_TYPE;
    TYPE gauges = LIST [2:2] OF litres; END_TYPE;
    TYPE state = ENUMERATION OF (full, empty); END_TYPE;
    ENTITY crate; END_ENTITY;
    ENTITY barrel; holds : litres; is : state; END_ENTITY;
    ENTITY ship; cargo : SET OF wet_load; END_ENTITY;
    END_SCHEMA;";

#[test]
fn a_type_at_the_centre_shows_what_it_is_made_of_and_what_uses_it() {
    let fixture = Fixture::new(TYPES);
    let names = ["wet_load", "litres", "state"];
    insta::assert_snapshot!(names.map(|it| fixture.outline(it, 1)).join("\n"), @r"
    (EX) wet_load <Select>
      o== (EX) load <Select>
        ----o crate
      o--cargo S[0:?]-- ship
      ----o barrel
      ----o litres <Defined>
      ===o any_load <Select>
    litres <Defined>
      o--holds-- barrel
      o---- (EX) wet_load <Select>
      o--L[2:2]-- gauges <Defined>
      ----o REAL <Simple>
    state <Enumeration>
      o--is-- barrel
      ----o full <Item>
      ----o empty <Item>
    ");
    for name in names {
        geometry::assert_readable(&layout::lay_out(&fixture.sketch(name, 3)), name);
    }
}

#[test]
fn every_entity_and_type_in_a_diagram_can_become_its_centre() {
    let fixture = Fixture::new(HARBOUR);
    let targets = fixture.diagram("vessel").unwrap().targets;
    for target in &targets {
        let centred = target.qualified_name.as_ref().map(|it| fixture.diagram(it).unwrap());
        let location = centred.map(|it| it.targets[0].location);
        assert_eq!(location, (!target.name.contains('.')).then_some(target.location));
    }
}

#[test]
fn a_fold_opens_a_page_at_a_time_and_closes_nothing_else() {
    let subtypes = repeated(250, |n| format!("ENTITY e{n} SUBTYPE OF (hub); END_ENTITY;"));
    let fixture = Fixture::new(&format!("SCHEMA s; ENTITY hub; x : REAL; END_ENTITY; {subtypes}"));
    let mut expanded = vec!["no such fold".to_owned()];
    for fold in [Some(">+238 subtypes<"), Some(">+38 subtypes<"), None] {
        let options = Options { expanded: &expanded, ..Options::default() };
        let svg =
            crate::diagram::of_name(&fixture.analysis, &fixture.files, "hub", options).unwrap().svg;
        assert!(svg.contains(fold.unwrap_or(">e249<")) && svg.contains(">x<"));
        let key = svg.split_once("data-fold=\"").and_then(|it| it.1.split('"').next());
        assert_eq!(key.is_some(), fold.is_some());
        expanded.extend(key.map(str::to_owned));
    }
}

#[test]
fn model_translations_are_marked_and_explained_in_the_readers_language() {
    let table = "header\nvessel\tentity\t1\t船\tstandard\t船只\ntug\tentity\t1\t拖船\tmodel\n\
        berth\tentity\t1\t泊位\tstandard";
    let text = "ENTITY vessel; END_ENTITY; ENTITY tug SUBTYPE OF (vessel); END_ENTITY;
        ENTITY berth; END_ENTITY;";
    let fixture = Fixture::with(&[text], Glossary::built_in(table, ""));
    let svg = |name, language| {
        let options = Options { language, ..Options::default() };
        crate::diagram::of_name(&fixture.analysis, &fixture.files, name, options).unwrap().svg
    };
    for text in [">拖船†<", ">船 / 船只†<", ">† unofficial, model-translated<"] {
        assert!(svg("tug", Language::English).contains(text), "{text}");
    }
    assert!(svg("tug", Language::Chinese).contains(">† 非官方译名，由模型翻译<"));
    assert!(!svg("berth", Language::English).contains('†'));
}
