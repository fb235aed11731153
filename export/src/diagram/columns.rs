//! Places a chart. Dagre puts its nodes in columns and gives each line a free height in every column
//! that it passes. Lines run level within a column and slant only between two, so none crosses a
//! box or a label.

use std::collections::BTreeMap;

use dagre::graph::{Graph, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::chart::{Chart, Edge, Node};
use super::drawing::{CIRCLE_RADIUS, Drawing, PlacedBox, Point, Rect, Wire};
use super::fan::{box_reach, box_width};

const COLUMN_GAP: f64 = 56.0;
const ROW_GAP: f64 = 10.0;
/// Between the lines that meet one side of a box.
const PORT_GAP: i32 = 12;
/// How far a line runs level beyond a column, which leaves room for its circle.
const STUB: i32 = 12;

pub(super) fn lay_out(chart: &Chart) -> Drawing<'_> {
    let (rects, bends) = place(chart);
    // By the middle of each column, how far it reaches to either side.
    let mut columns = BTreeMap::<i32, i32>::new();
    for rect in &rects {
        let reach = columns.entry(middle(rect).x).or_default();
        *reach = (rect.right - middle(rect).x + STUB).max(*reach);
    }
    // For each edge, the middle of each column on its way, at the height at which it runs there.
    let mut routes: Vec<Vec<Point>> = (chart.edges.iter().zip(bends))
        .map(|(edge, bends)| {
            let (start, end) = (middle(&rects[edge.from]), middle(&rects[edge.to]));
            let in_column = |bend: Point| {
                let (&x, _) = columns.range(bend.x - 1..=bend.x + 1).next()?;
                (x != start.x && x != end.x).then_some(Point { x, ..bend })
            };
            [start]
                .into_iter()
                .chain(bends.into_iter().filter_map(in_column))
                .chain([end])
                .collect()
        })
        .collect();
    spread_ports(chart, &rects, &mut routes);

    let mut drawing = Drawing::default();
    for (edge, route) in chart.edges.iter().zip(routes) {
        let (start, end) = (route[0], route[route.len() - 1]);
        let direction = (end.x - start.x).signum();
        let across = |it: &Point| {
            [-1, 1].map(|side| Point { x: it.x + side * direction * columns[&it.x], ..*it })
        };
        let mut points: Vec<_> = route.iter().flat_map(across).collect();
        let last = points.len() - 1;
        points[0].x = start.x + direction * (rects[edge.from].right - start.x);
        points[last].x = end.x - direction * (rects[edge.to].right - end.x);
        if matches!(chart.nodes[edge.to], Node::Box { .. }) {
            points[last].x -= direction * CIRCLE_RADIUS;
            drawing.circles.push(points[last]);
        }
        drawing.wires.push(Wire { stroke: edge.stroke, points });
    }
    for (node, rect) in chart.nodes.iter().zip(rects) {
        match node {
            &Node::Box { symbol, ref caption, is_focus } => {
                drawing.boxes.push(PlacedBox { rect, symbol, caption, is_focus });
            }
            Node::Label(line, stroke) => {
                let ends = [rect.left, rect.right].map(|x| Point { x, ..middle(&rect) });
                drawing.wires.push(Wire { stroke: *stroke, points: ends.into() });
                drawing.label(line, ends[0]);
            }
        }
    }
    drawing.footnote(chart.footnote.clone());
    drawing
}

fn middle(rect: &Rect) -> Point {
    Point { x: rect.left.midpoint(rect.right), y: rect.top.midpoint(rect.bottom) }
}

/// The room of each node, and the points that each edge passes.
fn place(chart: &Chart) -> (Vec<Rect>, Vec<Vec<Point>>) {
    let mut degrees = vec![0; chart.nodes.len()];
    for edge in &chart.edges {
        degrees[edge.from] += 1;
        degrees[edge.to] += 1;
    }
    let reach = |(node, degree): (&Node, i32)| match node {
        Node::Box { caption, .. } => Point {
            x: (box_width(caption) + 1) / 2,
            y: box_reach(caption).max(degree * PORT_GAP / 2),
        },
        Node::Label(line, _) => {
            Point { x: (line.width() + 1) / 2, y: line.room_above().max(line.room_below()) }
        }
    };
    let reaches: Vec<_> = chart.nodes.iter().zip(degrees).map(reach).collect();
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, reach) in reaches.iter().enumerate() {
        let (width, height) = (f64::from(2 * reach.x), f64::from(2 * reach.y));
        graph
            .set_node(index.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    let keys = |edge: &Edge| {
        let ends = if edge.is_backward { [edge.to, edge.from] } else { [edge.from, edge.to] };
        ends.map(|it| it.to_string())
    };
    for [from, to] in chart.edges.iter().map(keys) {
        graph.set_edge(from, to, Some(EdgeLabel::default()), None);
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        ranksep: COLUMN_GAP,
        nodesep: ROW_GAP,
        edgesep: ROW_GAP,
        tie_keep_first: true,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    let point = |x: f64, y: f64| Point { x: x.round() as i32, y: y.round() as i32 };
    let rect = |(index, reach): (usize, &Point)| {
        let placed = graph.node(&index.to_string()).and_then(|it| it.x.zip(it.y));
        let Point { x, y } = placed.map_or(point(0.0, 0.0), |(x, y)| point(x, y));
        Rect { left: x - reach.x, top: y - reach.y, right: x + reach.x, bottom: y + reach.y }
    };
    let bends = |edge: &Edge| {
        let [from, to] = keys(edge);
        let points = graph.edge(&from, &to, None).into_iter().flat_map(|it| &it.points);
        let mut bends: Vec<_> = points.map(|it| point(it.x, it.y)).collect();
        if edge.is_backward {
            bends.reverse();
        }
        bends
    };
    (reaches.iter().enumerate().map(rect).collect(), chart.edges.iter().map(bends).collect())
}

/// Gives each line its own height at the side of a box, in the order of where the lines go.
fn spread_ports(chart: &Chart, rects: &[Rect], routes: &mut [Vec<Point>]) {
    let mut sides = BTreeMap::<(usize, bool), Vec<(i32, usize, usize)>>::new();
    for (index, (edge, route)) in chart.edges.iter().zip(&*routes).enumerate() {
        let last = route.len() - 1;
        for (node, own, next) in [(edge.from, 0, 1), (edge.to, last, last - 1)] {
            if matches!(chart.nodes[node], Node::Box { .. }) {
                let is_right = route[next].x > route[own].x;
                sides.entry((node, is_right)).or_default().push((route[next].y, index, own));
            }
        }
    }
    for ((node, _), mut ports) in sides {
        ports.sort_unstable();
        let top = middle(&rects[node]).y - (ports.len() as i32 - 1) * PORT_GAP / 2;
        for (nth, (_, route, end)) in (0..).zip(ports) {
            routes[route][end].y = top + nth * PORT_GAP;
        }
    }
}
