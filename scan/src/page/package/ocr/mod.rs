//! What an OCR engine has read, with the box of each line: hOCR, or the JSON of PaddleOCR.
//!
//! An engine's own order mixes a table's labels into its code. The boxes keep them apart.

mod hocr;
mod json;
#[cfg(test)]
mod tests;

use super::layout::{self, Piece};
use super::{MOST_PAGES, PAGE_END, Unopened};

/// A shorter text is about as high as it is wide, and tells no direction.
const DIRECTED_TEXT: usize = 6;

/// Text along one line of a picture, in which `y` grows downwards.
struct Line {
    text: String,
    /// Left, top, right and bottom.
    bounds: [f64; 4],
    /// How far the line falls for each step to the right, if the engine tells.
    slope: Option<f64>,
}

/// Whether `text` is an engine's result, rather than a document.
pub fn is_ocr_result(text: &str) -> bool {
    hocr::is_hocr(text) || json::is_result(text)
}

pub(super) fn text(bytes: &[u8]) -> Result<String, Unopened> {
    let source = String::from_utf8_lossy(bytes);
    let pages = match hocr::is_hocr(&source) {
        true => hocr::pages(&source).ok_or(Unopened::Corrupt)?,
        false => json::pages(&source)?,
    };
    if pages.len() > MOST_PAGES {
        return Err(Unopened::TooManyPages(pages.len()));
    }
    Ok(pages.into_iter().map(|lines| format!("{}{PAGE_END}\n", page_text(lines))).collect())
}

fn page_text(mut lines: Vec<Line>) -> String {
    lines.retain(|line| !line.text.trim().is_empty());
    let long = || lines.iter().filter(|line| line.text.len() >= DIRECTED_TEXT);
    let tall = long().filter(|line| line.height() > line.width()).count();
    if tall * 2 > long().count() {
        for line in &mut lines {
            let [left, top, right, bottom] = line.bounds;
            (line.bounds, line.slope) = ([top, -right, bottom, -left], None);
        }
    }
    let slopes = lines.iter().filter_map(|line| Some((line.slope?, line.text.len())));
    let slope = layout::median(slopes).unwrap_or(0.0);
    let heights = lines.iter().map(|it| (it.height() - it.width() * slope.abs(), it.text.len()));
    let em = layout::median(heights).unwrap_or(0.0).max(f64::EPSILON);
    let mut pieces: Vec<Piece> = lines.into_iter().map(|it| it.straightened(slope, em)).collect();
    if is_upside_down(&pieces) {
        for piece in &mut pieces {
            (piece.left, piece.right, piece.level) = (-piece.right, -piece.left, -piece.level);
        }
    }
    let by_rows = layout::by_rows(&pieces);
    layout::by_columns(&by_rows).unwrap_or_else(|| layout::text(&by_rows))
}

impl Line {
    fn width(&self) -> f64 {
        self.bounds[2] - self.bounds[0]
    }

    fn height(&self) -> f64 {
        self.bounds[3] - self.bounds[1]
    }

    /// As it would lie had the page not been scanned askew.
    fn straightened(self, slope: f64, em: f64) -> Piece {
        let [left, top, right, bottom] = self.bounds;
        let (x, y) = (left.midpoint(right), top.midpoint(bottom));
        Piece {
            // Boxes may touch or overlap, and are separate words all the same.
            text: format!("{} ", self.text.replace(char::is_control, " ").trim()),
            left: left + y * slope,
            right: right + y * slope,
            level: x * slope - y,
            em,
        }
    }
}

/// Lines of code start at a few margins and end anywhere. An engine reads a page that is turned,
/// but gives its boxes as they lie.
fn is_upside_down(pieces: &[Piece]) -> bool {
    const FEWEST_LINES: usize = 5;
    let aligned = |edge: fn(&Piece) -> f64| {
        let mut code: Vec<&Piece> = pieces.iter().filter(|it| it.text.contains(';')).collect();
        code.sort_by(|one, other| edge(one).total_cmp(&edge(other)));
        let is_aligned = |pair: &&[&Piece]| edge(pair[1]) - edge(pair[0]) < pair[0].em / 8.0;
        code.windows(2).filter(is_aligned).count()
    };
    aligned(|piece| piece.right) >= FEWEST_LINES.max(2 * aligned(|piece| piece.left))
}
