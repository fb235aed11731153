use serde_json::{Value, json};

use super::is_ocr_result;
use crate::page::package::{Package, Unopened};

/// The text, left edge and middle of each line of a table, in the order of an engine.
const TABLE: [(&str, f64, f64); 10] = [
    ("ENTITY kiln;", 400.0, 100.0),
    ("窑", 150.0, 125.0),
    ("heat : REAL;", 400.0, 140.0),
    ("(kiln)", 120.0, 160.0),
    ("END_ENTITY;", 400.0, 180.0),
    ("TYPE glaze = ENUMERATION OF", 400.0, 240.0),
    ("釉", 150.0, 280.0),
    ("(matt, gloss, satin);", 400.0, 280.0),
    ("(glaze)", 110.0, 320.0),
    ("END_TYPE;", 400.0, 320.0),
];
const IN_ORDER: &str = "窑|(kiln)|ENTITY kiln;|heat : REAL;|END_ENTITY;|\
    釉|(glaze)|TYPE glaze = ENUMERATION OF|(matt, gloss, satin);|END_TYPE;";

fn read(source: &str) -> Result<String, Unopened> {
    assert!(is_ocr_result(source), "{source}");
    let text = Package::Ocr.unpack(source.into())?;
    Ok(text.trim_end().lines().map(str::trim).collect::<Vec<_>>().join("|"))
}

fn edges(&(text, left, middle): &(&str, f64, f64)) -> [f64; 4] {
    [left, middle - 15.0, left + 14.0 * text.len() as f64, middle + 15.0]
}

/// The corners of a line's box, on a page that is turned by `degrees`.
fn polygon(line: &(&str, f64, f64), degrees: f64) -> Value {
    let ([left, top, right, bottom], (sin, cos)) = (edges(line), degrees.to_radians().sin_cos());
    let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
    json!(corners.map(|(x, y)| [x * cos - y * sin, x * sin + y * cos]))
}

fn paddle(lines: &[(&str, f64, f64)], degrees: f64) -> Value {
    let polygons: Value = lines.iter().map(|line| polygon(line, degrees)).collect();
    json!({ "rec_texts": lines.iter().map(|line| line.0).collect::<Value>(), "rec_polys": polygons })
}

#[test]
fn labels_come_before_their_code_in_every_form_of_json() {
    let each = |line: fn(&str, Value) -> Value| -> Value {
        TABLE.iter().map(|it| line(it.0, polygon(it, 0.0))).collect()
    };
    let page = paddle(&TABLE, 0.0);
    for result in [
        json!({ "res": page }),
        json!({ "overall_ocr_res": page, "table_res_list": [{ "table_ocr_pred": page }] }),
        json!({ "rec_texts": page["rec_texts"], "rec_boxes": TABLE.each_ref().map(edges) }),
        json!([each(|text, place| json!([place, [text, 0.9]]))]),
        each(|text, place| json!([place, text, 0.9])),
        each(|text, place| json!({ "transcription": text, "points": place })),
        json!({ "code": 100, "data": each(|text, place| json!({ "text": text, "box": place })) }),
    ] {
        assert_eq!(read(&result.to_string()).as_deref(), Ok(IN_ORDER), "{result}");
    }
}

#[test]
fn a_page_may_lie_askew_or_on_any_side() {
    let mut lines = TABLE.to_vec();
    lines.extend([("END_SCHEMA; -- of the pottery", 400.0, 380.0)]);
    for degrees in [-3.0, 2.0, 90.0, 180.0, 270.0] {
        let text = read(&paddle(&lines, degrees).to_string()).unwrap();
        assert!(text.starts_with(IN_ORDER), "{degrees}: {text}");
    }
}

#[test]
fn aligned_types_and_remarks_are_no_column() {
    for beside in [": REAL;", "-- TYPE of clay;"] {
        let rows = [("ENTITY e;", 0.0, 0.0), ("a", 0.0, 40.0), (beside, 300.0, 40.0)];
        let rows = [&rows[..], &[("b", 0.0, 80.0), (beside, 300.0, 80.0)]].concat();
        let text = read(&paddle(&rows, 0.0).to_string());
        assert_eq!(text, Ok(format!("ENTITY e;|a \t{beside}|b \t{beside}")));
    }
}

/// One line of hOCR for each row, even across the table's rule.
fn hocr() -> String {
    let word = |line: &(&str, f64, f64)| {
        let [left, top, right, bottom] = edges(line);
        format!(
            "<span class='ocrx_word' title='bbox {left} {top} {right} {bottom}'>{}</span>",
            line.0
        )
    };
    let line = |row: &[(&str, f64, f64)]| {
        let words: String = row.iter().map(word).collect();
        format!("<span class='ocr_line' title='bbox 0 0 900 30; baseline 0 0'>{words}</span>")
    };
    let lines: String = TABLE.chunk_by(|one, next| one.2 == next.2).map(line).collect();
    format!("<div class='ocr_page' title='bbox 0 0 900 900'>{lines}</div>")
}

#[test]
fn hocr_is_cut_at_wide_gaps_and_keeps_its_pages() {
    assert_eq!(read(&hocr()).as_deref(), Ok(IN_ORDER));
    assert_eq!(read(&hocr().repeat(2)), Ok(format!("{IN_ORDER}||{IN_ORDER}")));
    let words = "<div class=ocr_page><span class=ocr_line title='bbox 0 0 99 9'>\
        <span class=ocrx_word title='bbox 0 0 9 9'>轨</span> <span class=ocrx_word title='bbox 9 0 18 9'><em>枕</em></span> \
        <span class=ocrx_word title='bbox 20 0 30 9'>&lt;*</span></span></div>";
    assert_eq!(read(words).as_deref(), Ok("轨枕 <*"));
}

#[test]
fn a_result_that_is_cut_short_or_lacks_boxes_is_refused() {
    let (json, hocr) = (paddle(&TABLE, 0.0).to_string(), hocr());
    let lacks_a_box = r#"{"rec_texts": ["a", "b"], "rec_boxes": [[0, 0, 9, 9]]}"#;
    for source in [&json[..json.len() - 9], &hocr[..hocr.len() - 6], lacks_a_box] {
        assert_eq!(read(source), Err(Unopened::Corrupt), "{source}");
    }
    assert!(!is_ocr_result(r#"{"text": "a"}"#) && !is_ocr_result("<p>hOCR has an ocr_page.</p>"));
}

#[test]
fn json_is_read_in_a_fence_and_its_faults_are_placed() {
    let json = paddle(&TABLE, 0.0);
    for source in [format!("```json\n{json}\n```\n"), format!("// page 1\n{json}")] {
        assert_eq!(read(&source).as_deref(), Ok(IN_ORDER), "{source}");
    }
    let source = "// page 1\n{\"rec_texts\": [],\n\"rec_scores\": [NaN]}";
    assert_eq!(read(source), Err(Unopened::BrokenJson { line: 3, column: 16 }));
}
