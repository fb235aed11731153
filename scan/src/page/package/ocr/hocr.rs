//! hOCR, which is HTML with a box in the `title` of each page, line and word.

use html5gum::{StartTag, Token, Tokenizer};

use super::Line;
use crate::page::glyph::is_han;

const LINE_CLASSES: [&str; 5] =
    ["ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"];

pub(super) fn is_hocr(text: &str) -> bool {
    let is_class = |(at, _): (usize, &str)| text[..at].trim_end_matches(['"', '\'']).ends_with('=');
    text.trim_start().starts_with('<') && text.match_indices("ocr_page").any(is_class)
}

/// An element that holds a line or a word, and has not ended yet.
struct Open {
    line: Line,
    /// How many elements of the same name are open, itself included.
    depth: usize,
    name: Vec<u8>,
}

/// None if the file is cut short within a page.
pub(super) fn pages(source: &str) -> Option<Vec<Vec<Line>>> {
    let mut pages: Vec<Vec<Line>> = Vec::new();
    let mut open: Option<Open> = None;
    // The words of the open line. Some engines give none.
    let mut words: Vec<Line> = Vec::new();
    let mut divisions = 0;
    for token in Tokenizer::new(source).flatten() {
        match (token, &mut open) {
            (Token::StartTag(tag), None) => {
                divisions += isize::from(&**tag.name == b"div" && !tag.self_closing);
                if has_class(&tag, &["ocr_page"]) {
                    pages.push(Vec::new());
                } else if has_class(&tag, &LINE_CLASSES) || has_class(&tag, &["ocrx_word"]) {
                    let (line, name) = (boxed(&tag)?, tag.name.to_vec());
                    open = (!tag.self_closing).then_some(Open { line, depth: 1, name });
                }
            }
            (Token::StartTag(tag), Some(open)) => {
                open.depth += usize::from(**tag.name == open.name && !tag.self_closing);
                if has_class(&tag, &["ocrx_word"]) {
                    words.push(Line { slope: open.line.slope, ..boxed(&tag)? });
                }
            }
            (Token::String(text), Some(open)) => {
                let text = String::from_utf8_lossy(&text);
                match words.last_mut() {
                    Some(word) => word.text += text.trim(),
                    None => open.line.text += &text,
                }
            }
            (Token::EndTag(tag), Some(element)) if **tag.name == element.name => {
                element.depth -= 1;
                if let Some(ended) = open.take_if(|it| it.depth == 0) {
                    pages.last_mut()?.extend(cells(ended.line, std::mem::take(&mut words)));
                }
            }
            (Token::EndTag(tag), None) => divisions -= isize::from(&**tag.name == b"div"),
            _ => {}
        }
    }
    (open.is_none() && divisions <= 0).then_some(pages)
}

fn attribute(tag: &StartTag<()>, name: &str) -> String {
    let value = tag.attributes.get(name.as_bytes());
    value.map(|value| String::from_utf8_lossy(value).into_owned()).unwrap_or_default()
}

fn has_class(tag: &StartTag<()>, classes: &[&str]) -> bool {
    attribute(tag, "class").split_whitespace().any(|class| classes.contains(&class))
}

/// An empty line with the box that the element's `title` gives.
fn boxed(tag: &StartTag<()>) -> Option<Line> {
    let title = attribute(tag, "title");
    let numbers = |name: &str| -> Option<Vec<f64>> {
        let values = title.split(';').find_map(|property| property.trim().strip_prefix(name))?;
        values.split_whitespace().map(|number| number.parse().ok()).collect()
    };
    let slope = numbers("baseline ").and_then(|it| it.first().copied());
    Some(Line { text: String::new(), bounds: numbers("bbox ")?.try_into().ok()?, slope })
}

/// Cuts a line at each gap that is wider than the line is high, where it may cross a table's rule.
fn cells(line: Line, words: Vec<Line>) -> Vec<Line> {
    if words.is_empty() {
        return vec![line];
    }
    let is_upright = line.width() >= line.height();
    let mut cells: Vec<Line> = Vec::new();
    for word in words {
        let is_near = |cell: &&mut Line| {
            !is_upright || word.bounds[0] - cell.bounds[2] <= cell.height().max(word.height())
        };
        let Some(cell) = cells.last_mut().filter(is_near) else {
            cells.push(word);
            continue;
        };
        // Tesseract cuts Chinese into words that no space parts.
        if !(cell.text.ends_with(is_han) && word.text.starts_with(is_han)) {
            cell.text.push(' ');
        }
        cell.text += &word.text;
        let ([left, top, right, bottom], next) = (cell.bounds, word.bounds);
        cell.bounds =
            [left.min(next[0]), top.min(next[1]), right.max(next[2]), bottom.max(next[3])];
    }
    cells
}
