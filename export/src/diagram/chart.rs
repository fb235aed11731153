//! A diagram with no single centre, before anything has a place: several entities, a whole schema
//! or a way. Unlike a sketch it is a graph, in which each declaration has one box.

use super::drawing::Stroke;
use super::sketch::{Caption, Line, Symbol};

#[derive(Default)]
pub(super) struct Chart {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) footnote: Option<String>,
}

pub(super) enum Node {
    Box {
        symbol: Symbol,
        caption: Caption,
        is_focus: bool,
    },
    /// A stretch of a line with its label. As a node, it is given room that no other line crosses.
    Label(Line, Stroke),
}

/// Between two nodes, by their positions. An end at a box that it points to gets a circle.
pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) stroke: Stroke,
    /// Whether it should run from right to left.
    pub(super) is_backward: bool,
}

impl Chart {
    pub(super) fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub(super) fn join(&mut self, from: usize, to: usize, stroke: Stroke) {
        self.edges.push(Edge { from, to, stroke, is_backward: false });
    }

    /// Joins two boxes by a line that has its label on the way.
    pub(super) fn line(&mut self, from: usize, to: usize, line: Line, is_backward: bool) {
        let stroke = if line.is_optional { Stroke::Dashed } else { Stroke::Normal };
        let label = self.add(Node::Label(line, stroke));
        let halves = [(from, label), (label, to)];
        self.edges.extend(halves.map(|(from, to)| Edge { from, to, stroke, is_backward }));
    }
}
