//! The attributes on one side of an entity, as a layered graph that dagre lays out.

use dagre::graph::{Graph, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::sketch::{Caption, Line, Link, ShapeId, Sketch};
use super::text::{LineRows, ROW_HEIGHT, Row};

const BOX_PADDING_X: i32 = 12;
const BOX_PADDING_Y: i32 = 5;
const ROW_GAP: i32 = 8;
/// Between the text under one line and that over the next, which must not read as one label.
const LINE_GAP: i32 = 16;
/// Between a line and the text above or below it.
pub(super) const LABEL_GAP: i32 = 2;

pub(super) fn box_width(caption: &Caption) -> i32 {
    caption.box_rows().iter().map(Row::width).max().unwrap_or(0) + 2 * BOX_PADDING_X
}

/// Half a box's height: boxes are placed by their middle.
pub(super) fn box_reach(caption: &Caption) -> i32 {
    caption.box_rows().len() as i32 * ROW_HEIGHT / 2 + BOX_PADDING_Y
}

/// A neighbour in its place. Heights count from the middle of the fan's entity.
pub(super) struct Spoke<'s> {
    pub(super) link: &'s Link,
    /// 0 for the entity's own neighbours, 1 for theirs, and so on.
    pub(super) column: usize,
    pub(super) parent_y: i32,
    pub(super) y: i32,
}

#[derive(Default)]
pub(super) struct Fan<'s> {
    pub(super) spokes: Vec<Spoke<'s>>,
    pub(super) top: i32,
    pub(super) bottom: i32,
}

impl<'s> Fan<'s> {
    /// Lays out `links`, and all that goes out from their neighbours.
    pub(super) fn new(sketch: &'s Sketch, entity: ShapeId, links: &'s [Link]) -> Self {
        let mut fan = Self::default();
        if links.is_empty() {
            return fan;
        }
        let key = |id: ShapeId| format!("{id:?}");
        let mut graph =
            Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
        graph.set_node(key(entity), Some(NodeLabel::default()));
        let mut members: Vec<_> = links.iter().map(|link| (entity, link, 0)).collect();
        let mut next = 0;
        while let Some(&(parent, link, column)) = members.get(next) {
            let height = f64::from(2 * link.reach(sketch));
            graph.set_node(key(link.neighbour), Some(NodeLabel { height, ..NodeLabel::default() }));
            graph.set_edge(key(parent), key(link.neighbour), Some(EdgeLabel::default()), None);
            let onward = &sketch[link.neighbour].outgoing;
            members.extend(onward.iter().map(|onward| (link.neighbour, onward, column + 1)));
            next += 1;
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: f64::from(ROW_GAP),
            edgesep: 0.0,
            // Keeps attributes in the order of their declaration.
            tie_keep_first: true,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));

        let position = |id| graph.node(&key(id)).and_then(|node| node.y).unwrap_or_default();
        let y_of = |id| (position(id) - position(entity)).round() as i32;
        for (parent, link, column) in members {
            let y = y_of(link.neighbour);
            fan.top = fan.top.min(y - link.reach(sketch));
            fan.bottom = fan.bottom.max(y + link.reach(sketch));
            fan.spokes.push(Spoke { link, column, parent_y: y_of(parent), y });
        }
        fan
    }
}

impl Link {
    /// The height of each line, from the middle of the neighbour.
    pub(super) fn line_offsets(&self) -> Vec<i32> {
        let mut offsets = vec![0];
        for (upper, lower) in self.lines.iter().zip(&self.lines[1..]) {
            let gap = if upper.room_below() > LABEL_GAP { LINE_GAP } else { ROW_GAP };
            let step = upper.room_below() + gap + lower.room_above();
            offsets.push(offsets[offsets.len() - 1] + step);
        }
        let middle = offsets[offsets.len() - 1] / 2;
        offsets.iter().map(|offset| offset - middle).collect()
    }

    /// Half the height of the neighbour's box, which grows to meet all its lines.
    pub(super) fn box_reach(&self, sketch: &Sketch) -> i32 {
        box_reach(&sketch[self.neighbour].caption).max(self.outermost_line() + 2 * BOX_PADDING_Y)
    }

    /// How far the box or a label reaches up or down from the middle.
    fn reach(&self, sketch: &Sketch) -> i32 {
        let above = self.lines.first().map_or(0, Line::room_above);
        let below = self.lines.last().map_or(0, Line::room_below);
        self.box_reach(sketch).max(self.outermost_line() + above.max(below))
    }

    fn outermost_line(&self) -> i32 {
        self.line_offsets().last().copied().unwrap_or(0)
    }

    pub(super) fn label_width(&self) -> i32 {
        self.lines.iter().map(Line::width).max().unwrap_or(0)
    }
}

impl Line {
    pub(super) fn width(&self) -> i32 {
        self.rows().rows.iter().map(|(row, _)| row.width()).max().unwrap_or(0)
    }

    pub(super) fn room_above(&self) -> i32 {
        self.rows().above as i32 * ROW_HEIGHT + LABEL_GAP
    }

    pub(super) fn room_below(&self) -> i32 {
        let LineRows { rows, above } = self.rows();
        (rows.len() - above) as i32 * ROW_HEIGHT + LABEL_GAP
    }
}
