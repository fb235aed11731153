//! UTF-16 positions in text whose lines end at LF or CRLF, worked out apart from the server's code.

use serde_json::{Value, json};

pub fn position_at(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    let character = before[line_start..].encode_utf16().count();
    json!({ "line": before.matches('\n').count(), "character": character })
}

/// The position of the `|` in `marked`, which without it is a piece of `text`; or else its start.
#[track_caller]
pub fn position_of(text: &str, marked: &str) -> Value {
    let start = text.find(&marked.replacen('|', "", 1)).expect("the text holds the marked piece");
    position_at(text, start + marked.find('|').unwrap_or(0))
}

fn offset_of(text: &str, position: &Value) -> usize {
    let number = |field: &str| position[field].as_u64().unwrap() as usize;
    let start: usize = text.split_inclusive('\n').take(number("line")).map(str::len).sum();
    let units: Vec<_> = text[start..].encode_utf16().take(number("character")).collect();
    start + String::from_utf16(&units).unwrap().len()
}

pub fn text_in<'a>(text: &'a str, range: &Value) -> &'a str {
    &text[offset_of(text, &range["start"])..offset_of(text, &range["end"])]
}

pub fn apply_edits(text: &str, edits: &Value) -> String {
    let mut edits: Vec<_> = edits.as_array().expect("a list of edits").iter().collect();
    edits.sort_by_key(|edit| offset_of(text, &edit["range"]["start"]));
    let mut result = text.to_owned();
    for edit in edits.into_iter().rev() {
        let [start, end] = ["start", "end"].map(|side| offset_of(text, &edit["range"][side]));
        result.replace_range(start..end, edit["newText"].as_str().unwrap());
    }
    result
}
