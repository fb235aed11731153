//! The JSON of PaddleOCR, and of the programs that are made from it.
//!
//! Version 3 gives a page as lists side by side. Earlier versions, RapidOCR and Umi-OCR give a list
//! of lines. Either may be wrapped in other objects, or be one of many in a file.

use serde_json::{Deserializer, Value};

use super::{Line, Unopened};

const TEXT_KEYS: [&str; 3] = ["transcription", "txt", "text"];
const BOX_KEYS: [&str; 4] = ["points", "box", "text_region", "text_box_position"];

pub(super) fn is_result(text: &str) -> bool {
    let text = without_wrapping(text).trim_start();
    let has = |key: &&str| text.contains(&format!("\"{key}\""));
    let numbers = text.trim_start_matches(|it: char| it == '[' || it.is_whitespace());
    let starts_with_box = text[..text.len() - numbers.len()].matches('[').count() >= 3
        && numbers.starts_with(|it: char| it.is_ascii_digit() || it == '-')
        && text.trim_end().ends_with(']');
    text.starts_with(['{', '['])
        && (starts_with_box
            || has(&"rec_texts")
            || (TEXT_KEYS.iter().any(has) && BOX_KEYS.iter().any(has)))
}

/// Whether a line above the JSON is a comment, or opens a fence of Markdown.
fn is_wrapping(line: &&str) -> bool {
    line.starts_with("```") || line.starts_with("//")
}

fn without_wrapping(text: &str) -> &str {
    let head: usize = text.split_inclusive('\n').take_while(is_wrapping).map(str::len).sum();
    text[head..].trim_end().trim_end_matches('`')
}

/// It is corrupt if it is cut short, holds no page, or has a line without its box.
pub(super) fn pages(source: &str) -> Result<Vec<Vec<Line>>, Unopened> {
    let json = without_wrapping(source);
    let broken = |error: serde_json::Error| {
        let above = source.lines().take_while(is_wrapping).count();
        match error.is_eof() {
            true => Unopened::Corrupt,
            false => Unopened::BrokenJson { line: above + error.line(), column: error.column() },
        }
    };
    let mut pages = Vec::new();
    for value in Deserializer::from_str(json).into_iter::<Value>() {
        add_pages(&value.map_err(broken)?, &mut pages).ok_or(Unopened::Corrupt)?;
    }
    if pages.is_empty() { Err(Unopened::Corrupt) } else { Ok(pages) }
}

fn add_pages(value: &Value, pages: &mut Vec<Vec<Line>>) -> Option<()> {
    // The analysis of a page's structure repeats the lines of each table.
    let value = value.get("overall_ocr_res").unwrap_or(value);
    match value {
        Value::Object(_) if let Some(texts) = value.get("rec_texts") => {
            let texts = texts.as_array()?;
            let lists = ["rec_polys", "rec_boxes", "dt_polys"].map(|key| value[key].as_array());
            let boxes = lists.into_iter().flatten().find(|it| it.len() == texts.len())?;
            let lines = texts.iter().zip(boxes).map(|(text, place)| line(text, place));
            pages.push(lines.collect::<Option<_>>()?);
        }
        Value::Array(items) if items.iter().any(|item| listed_line(item).is_some()) => {
            pages.push(items.iter().map(listed_line).collect::<Option<_>>()?);
        }
        Value::Array(items) => items.iter().try_for_each(|item| add_pages(item, pages))?,
        Value::Object(fields) => fields.values().try_for_each(|field| add_pages(field, pages))?,
        _ => {}
    }
    Some(())
}

/// `[box, [text, score]]`, `[box, text, score]`, or an object.
fn listed_line(item: &Value) -> Option<Line> {
    if item.is_array() {
        return line(item[1].get(0).unwrap_or(&item[1]), &item[0]);
    }
    let field = |keys: &[&str]| keys.iter().find_map(|key| item.get(key));
    line(field(&TEXT_KEYS)?, field(&BOX_KEYS)?)
}

/// `place` is a polygon that starts at the top left, or the four edges of a box.
fn line(text: &Value, place: &Value) -> Option<Line> {
    let (text, place) = (text.as_str()?.to_owned(), place.as_array()?);
    if let Some(edges) = place.iter().map(Value::as_f64).collect::<Option<Vec<f64>>>() {
        return Some(Line { text, bounds: edges.try_into().ok()?, slope: None });
    }
    let corners = place.iter().map(|corner| corner[0].as_f64().zip(corner[1].as_f64()));
    let corners: Vec<(f64, f64)> = corners.collect::<Option<_>>()?;
    let widen = |[left, top, right, bottom]: [f64; 4], &(x, y): &(f64, f64)| {
        [left.min(x), top.min(y), right.max(x), bottom.max(y)]
    };
    let bounds = corners.iter().fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], widen);
    let (first, second) = (corners.first()?, corners.get(1)?);
    let slope = Some((second.1 - first.1) / (second.0 - first.0)).filter(|it| it.abs() < 1.0);
    Some(Line { text, bounds, slope })
}
