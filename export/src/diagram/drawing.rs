//! A diagram in which everything has its place, in whole pixels.

use super::fan::LABEL_GAP;
use super::sketch::{Caption, Line, Symbol};
use super::text::{LineRows, ROW_HEIGHT, Row};

pub(super) const CIRCLE_RADIUS: i32 = 4;
const FOOTNOTE_GAP: i32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub(super) x: i32,
    pub(super) y: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rect {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) right: i32,
    pub(super) bottom: i32,
}

#[derive(Default)]
pub(super) struct Drawing<'s> {
    pub(super) boxes: Vec<PlacedBox<'s>>,
    pub(super) wires: Vec<Wire>,
    /// The centres of the small circles that mark the end of a line which a relation points to.
    pub(super) circles: Vec<Point>,
    pub(super) labels: Vec<Label<'s>>,
}

pub(super) struct PlacedBox<'s> {
    pub(super) rect: Rect,
    pub(super) symbol: Symbol,
    pub(super) caption: &'s Caption,
    pub(super) is_focus: bool,
}

pub(super) struct Wire {
    pub(super) stroke: Stroke,
    pub(super) points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stroke {
    Thick,
    Normal,
    Dashed,
}

/// One row of text beside a line.
pub(super) struct Label<'s> {
    pub(super) corner: Point,
    pub(super) row: Row,
    pub(super) caption: Option<&'s Caption>,
}

impl Label<'_> {
    pub(super) fn rect(&self) -> Rect {
        let Point { x, y } = self.corner;
        Rect { left: x, top: y, right: x + self.row.width(), bottom: y + ROW_HEIGHT }
    }
}

impl<'s> Drawing<'s> {
    /// Writes the text of a line above and below it, from `start` on.
    pub(super) fn label(&mut self, line: &'s Line, start: Point) {
        let LineRows { rows, above } = line.rows();
        for (nth, (row, caption)) in (-(above as i32)..).zip(rows) {
            let y = start.y + nth * ROW_HEIGHT + if nth < 0 { -LABEL_GAP } else { LABEL_GAP };
            self.labels.push(Label { corner: Point { y, ..start }, row, caption: Some(caption) });
        }
    }

    /// Goes under all that is drawn so far.
    pub(super) fn footnote(&mut self, text: Option<String>) {
        if let Some(text) = text {
            let Rect { left, bottom, .. } = self.bounds();
            let corner = Point { x: left, y: bottom + FOOTNOTE_GAP };
            self.labels.push(Label { corner, row: Row { text, is_muted: true }, caption: None });
        }
    }

    pub(super) fn bounds(&self) -> Rect {
        let boxes = self.boxes.iter().map(|placed| placed.rect);
        let cover = |a: Rect, b: Rect| Rect {
            left: a.left.min(b.left),
            top: a.top.min(b.top),
            right: a.right.max(b.right),
            bottom: a.bottom.max(b.bottom),
        };
        let bends = self.wires.iter().flat_map(|wire| &wire.points);
        let bends = bends.map(|&Point { x, y }| Rect { left: x, top: y, right: x, bottom: y });
        let all = boxes.chain(self.labels.iter().map(Label::rect)).chain(bends);
        all.reduce(cover).expect("a drawing has at least its entity")
    }
}
