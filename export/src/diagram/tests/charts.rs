//! Diagrams of several entities and of whole schemas, and the switches.

use super::super::chart::{Chart, Node};
use super::super::relations::Relations;
use super::super::survey::Survey;
use super::super::{Labels, Options, columns, of_name, of_schema};
use super::geometry::assert_nothing_is_hidden;
use super::{Fixture, HARBOUR, repeated};

const YARD: &str = "SCHEMA yard;
    TYPE target = SELECT (thing); END_TYPE;
    ENTITY thing SUPERTYPE OF (ONEOF (boat, crane)); name : STRING; next : OPTIONAL thing; END_ENTITY;
    (* 船 *)
    ENTITY boat SUBTYPE OF (thing); END_ENTITY;
    ENTITY crane SUBTYPE OF (thing); END_ENTITY;
    ENTITY tie; made : INTEGER; items : SET OF target; END_ENTITY;
    ENTITY mooring SUBTYPE OF (tie); END_ENTITY; END_SCHEMA;";

/// Of the named declarations, or of all if none is named.
fn chart(text: &str, names: &[&str], inherited: Option<bool>) -> Chart {
    let Fixture { analysis, files } = Fixture::new(text);
    let model = analysis.model(files[0]);
    let is_chosen = |id: &express_model::DeclId| {
        model[*id].kind.is_named_type() && (names.is_empty() || names.contains(&&*model[*id].name))
    };
    let chosen: Vec<_> = model.decls().filter(is_chosen).collect();
    let options = Options { inherited, ..Options::default() };
    let mut survey = Survey::new(Relations { analysis: &analysis, model }, options);
    survey.declarations(&chosen, !names.is_empty());
    survey.finish().0
}

fn edges(chart: &Chart) -> String {
    let text = |node: usize| match &chart.nodes[node] {
        Node::Box { caption, .. } => caption.text.as_str(),
        Node::Label(line, _) => line.label.as_ref().map_or("·", |it| &it.text),
    };
    let edges = chart.edges.iter().map(|it| format!("{}>{}", text(it.from), text(it.to)));
    edges.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_schema_has_every_line_once() {
    let expected = "thing>1 1>boat 1>crane tie>mooring target>· ·>thing thing>name name>STRING \
        thing>next next>thing tie>made made>INTEGER tie>items S[0:?] items S[0:?]>target";
    assert_eq!(edges(&chart(YARD, &[], None)), expected);
}

#[test]
fn several_entities_are_tied_by_inherited_attributes_and_through_selects() {
    let edges = |inherited| edges(&chart(YARD, &["boat", "mooring"], inherited));
    let bare = "thing>boat tie>mooring";
    assert_eq!(edges(Some(false)), bare);
    assert_eq!(edges(None), format!("{bare} mooring>(items S[0:?]) (items S[0:?])>boat"));
    assert!(edges(Some(true)).contains("mooring>made made>INTEGER"));
}

#[test]
fn nothing_in_a_chart_hides_anything_else() {
    for text in [YARD, HARBOUR] {
        assert_nothing_is_hidden(&columns::lay_out(&chart(text, &[], None)), "the schema");
    }
}

#[test]
fn a_schema_that_is_too_large_to_read_is_refused() {
    let entities = repeated(200, |n| format!("ENTITY e{n}; x : REAL; END_ENTITY;"));
    let Fixture { analysis, files } = Fixture::new(&format!("SCHEMA s; {entities} END_SCHEMA;"));
    let error = of_schema(&analysis, &files, "s", Options::default()).unwrap_err();
    assert!(error.english().contains("more than 400 boxes"));
}

#[test]
fn switches_choose_the_languages_and_hide_what_is_inherited() {
    let Fixture { analysis, files } = Fixture::new(YARD);
    let rows = |options| {
        let svg = of_name(&analysis, &files, "boat", options).unwrap().svg;
        ["boat", "船", "next"].map(|it| svg.contains(&format!(">{it}</text>")))
    };
    let plain = Options::default();
    assert_eq!(rows(plain), [true, true, true]);
    assert_eq!(rows(Options { labels: Labels::English, ..plain }), [true, false, true]);
    assert_eq!(rows(Options { labels: Labels::Chinese, ..plain }), [false, true, true]);
    assert_eq!(rows(Options { inherited: Some(false), ..plain }), [true, true, false]);
}
