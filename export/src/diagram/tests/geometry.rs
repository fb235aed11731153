//! Nothing in a diagram hides anything else.

use fastrand::Rng;

use super::super::drawing::{Drawing, Point, Rect};
use super::super::{explore, layout};
use super::{Fixture, HARBOUR, repeated};
use crate::diagram::Options;

fn overlap(a: Rect, b: Rect) -> bool {
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

fn segment(ends: &[Point]) -> Rect {
    let (a, b) = (ends[0], ends[1]);
    Rect { left: a.x.min(b.x), top: a.y.min(b.y), right: a.x.max(b.x), bottom: a.y.max(b.y) }
}

pub(super) fn assert_nothing_is_hidden(drawing: &Drawing, entity: &str) {
    let boxes = drawing.boxes.iter().map(|it| (it.rect, &it.caption.text));
    let labels = drawing.labels.iter().map(|it| (it.rect(), &it.row.text));
    let texts: Vec<_> = boxes.chain(labels).collect();
    let segments = || drawing.wires.iter().flat_map(|wire| wire.points.windows(2).map(segment));
    for (nth, &(rect, text)) in texts.iter().enumerate() {
        assert!(!segments().any(|line| overlap(rect, line)), "{entity}: a line crosses {text}");
        for &(other, other_text) in &texts[..nth] {
            assert!(!overlap(rect, other), "{entity}: {text} is on {other_text}");
        }
    }
}

pub(super) fn assert_readable(drawing: &Drawing, entity: &str) {
    assert_nothing_is_hidden(drawing, entity);
    // Two trunks that ran into each other would join what is not related.
    let trunks: Vec<_> = (drawing.wires.iter().filter(|wire| wire.points.len() == 4))
        .map(|wire| (wire.points[0], segment(&wire.points[1..])))
        .collect();
    for (start, trunk) in &trunks {
        let meets = |other: &Rect| {
            other.left == trunk.left && other.top <= trunk.bottom && trunk.top <= other.bottom
        };
        assert!(
            trunks.iter().all(|(from, other)| from == start || !meets(other)),
            "{entity}: trunks meet"
        );
    }
}

fn assert_all_readable(text: &str, depth: u32) {
    let fixture = Fixture::new(text);
    let analysis = &fixture.analysis;
    let model = analysis.model(fixture.files[0]);
    let entities: Vec<_> = model.decls().filter(|&id| model[id].kind.is_named_type()).collect();
    assert!(!entities.is_empty());
    for entity in entities {
        let options = Options { depth: Some(depth), ..Options::default() };
        let (sketch, _) = explore::explore(analysis, model, entity, options);
        assert_readable(&layout::lay_out(&sketch), &model[entity].name);
    }
}

fn random_schema(rng: &mut Rng) -> String {
    const ENTITIES: usize = 10;
    let mut text =
        String::from("SCHEMA s; TYPE t = SELECT (e0, e1, u); END_TYPE; TYPE u = REAL; END_TYPE;");
    for n in 0..ENTITIES {
        let label = if rng.bool() { "(* 名称 *)\n" } else { "" };
        text += &format!("\n{label}ENTITY e{n} SUPERTYPE OF (ONEOF (e{}, e{}))", n + 1, n + 2);
        if n > 0 && rng.u8(..4) > 0 {
            let second = repeated(rng.usize(..2), |_| format!(", e{}", n / 3));
            text += &format!(" SUBTYPE OF (e{}{second})", n - 1 - rng.usize(..n.min(2)));
        }
        text += ";";
        for nth in 0..rng.usize(..6) {
            let name = format!("a{nth}{}", "_long".repeat(rng.usize(..3)));
            let prefix = rng.choice(["", "OPTIONAL", "SET OF"]).unwrap();
            let entity = format!("e{}", rng.usize(..ENTITIES));
            let ty = rng.choice(["t", "STRING", &entity, &entity]).unwrap();
            text += &format!(" {name} : {prefix} {ty};");
        }
        text += &format!(" INVERSE back : SET OF e{} FOR a0; END_ENTITY;", rng.usize(..ENTITIES));
    }
    text + "END_SCHEMA;"
}

#[test]
fn small_schemas() {
    assert_all_readable(HARBOUR, 3);
    let mut rng = Rng::with_seed(10303);
    for _ in 0..10 {
        assert_all_readable(&random_schema(&mut rng), rng.u32(1..5));
    }
}

#[test]
#[ignore = "needs the published schemas: set EXPRESS_LSP_CORPUS"]
fn published_schemas() {
    for name in ["IFC4", "AP242"] {
        assert_all_readable(&express_corpus::text(&format!("corpus/long/{name}.exp")), 2);
    }
}
