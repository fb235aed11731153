//! Places a sketch: inheritance runs down the middle, attributes leave to the right, and those
//! that refer to an entity arrive from the left.

use super::drawing::{CIRCLE_RADIUS, Drawing, Label, PlacedBox, Point, Rect, Stroke, Wire};
use super::fan::{Fan, LABEL_GAP, Spoke, box_reach, box_width};
use super::sketch::{Branch, Fork, Line, ShapeId, Sketch};
use super::text::{ROW_HEIGHT, Row};

/// From the side of a box to the trunk that its lines share.
const TRUNK_OFFSET: i32 = 16;
/// From a thick trunk to what branches off it.
const BRANCH_LENGTH: i32 = 22;
const LABEL_MARGIN: i32 = 8;
const SUPERTYPE_GAP: i32 = 24;
const SUBTYPE_GAP: i32 = 8;
const FAN_GAP: i32 = 16;

pub(super) fn lay_out(sketch: &Sketch) -> Drawing<'_> {
    let mut layout =
        Layout { sketch, drawing: Drawing::default(), bands: Vec::new(), floors: [0; 3] };
    let focus = layout.with_supertypes(ShapeId::FOCUS, 0);
    layout.subtypes(ShapeId::FOCUS, focus);
    layout.finish()
}

/// An entity of the hierarchy, with its attributes on either side.
struct Band<'s> {
    id: ShapeId,
    rect: Rect,
    y: i32,
    incoming: Fan<'s>,
    outgoing: Fan<'s>,
}

struct Layout<'s> {
    sketch: &'s Sketch,
    drawing: Drawing<'s>,
    bands: Vec<Band<'s>>,
    /// Where free room starts: on the left, in the middle and on the right.
    floors: [i32; 3],
}

const MIDDLE: usize = 1;

/// One side's column of labels and boxes, measured outwards from the hierarchy.
#[derive(Clone, Copy)]
struct Column {
    start: i32,
    box_start: i32,
    box_end: i32,
}

impl<'s> Layout<'s> {
    /// Places an entity below all that is placed so far.
    fn band(&mut self, id: ShapeId, left: i32, gap: i32) -> Rect {
        let shape = &self.sketch[id];
        let incoming = Fan::new(self.sketch, id, &shape.incoming);
        let outgoing = Fan::new(self.sketch, id, &shape.outgoing);
        let reach = box_reach(&shape.caption);
        let extent =
            |fan: &Fan| (!fan.spokes.is_empty()).then_some((fan.top - FAN_GAP, fan.bottom));
        let extents = [extent(&incoming), Some((-reach - gap, reach)), extent(&outgoing)];
        let lowest =
            extents.iter().zip(self.floors).filter_map(|(it, floor)| Some(floor - (*it)?.0));
        let y = lowest.max().unwrap_or(0);
        for (floor, extent) in self.floors.iter_mut().zip(extents) {
            *floor = extent.map_or(*floor, |(_, bottom)| y + bottom);
        }
        let width =
            box_width(&shape.caption).max(supertype_indent(shape.supertypes.len()) + TRUNK_OFFSET);
        let rect = Rect { left, top: y - reach, right: left + width, bottom: y + reach };
        self.bands.push(Band { id, rect, y, incoming, outgoing });
        rect
    }

    /// Each later supertype stands further right, so that the lines of the earlier ones pass it.
    fn with_supertypes(&mut self, id: ShapeId, left: i32) -> Rect {
        let supertypes = self.sketch[id].supertypes.iter().enumerate();
        let above: Vec<Rect> = supertypes
            .map(|(nth, &supertype)| self.with_supertypes(supertype, left + supertype_indent(nth)))
            .collect();
        let rect = self.band(id, left, SUPERTYPE_GAP);
        for supertype in above {
            let x = supertype.left + TRUNK_OFFSET;
            let end = Point { x, y: rect.top - CIRCLE_RADIUS };
            self.thick_wire(vec![Point { x, y: supertype.bottom }, end]);
            self.drawing.circles.push(end);
        }
        rect
    }

    fn subtypes(&mut self, id: ShapeId, rect: Rect) {
        self.fork(
            &self.sketch[id].subtypes,
            vec![Point { x: rect.left + TRUNK_OFFSET, y: rect.bottom }],
        );
    }

    /// Draws a fork whose trunk goes down from the end of `stem`.
    fn fork(&mut self, fork: &'s Fork, stem: Vec<Point>) {
        let top = stem[stem.len() - 1];
        let left = top.x + BRANCH_LENGTH;
        if let Some(mark) = fork.mark {
            let corner = Point { x: top.x + LABEL_MARGIN - LABEL_GAP, y: top.y + LABEL_GAP };
            let row = Row { text: mark.into(), is_muted: false };
            self.drawing.labels.push(Label { corner, row, caption: None });
            self.floors[MIDDLE] = corner.y + ROW_HEIGHT - SUBTYPE_GAP / 2;
        }
        for branch in &fork.branches {
            let path_to = |end: Point| [&stem[..], &[Point { x: top.x, y: end.y }, end]].concat();
            match branch {
                Branch::Shape(id) => {
                    let rect = self.band(*id, left, SUBTYPE_GAP);
                    let end = Point { x: left - CIRCLE_RADIUS, y: rect.top.midpoint(rect.bottom) };
                    self.thick_wire(path_to(end));
                    self.drawing.circles.push(end);
                    self.subtypes(*id, rect);
                }
                Branch::Fork(inner) => {
                    self.floors[MIDDLE] += SUBTYPE_GAP + LABEL_GAP;
                    self.fork(inner, path_to(Point { x: left, y: self.floors[MIDDLE] }));
                }
            }
        }
    }

    fn thick_wire(&mut self, points: Vec<Point>) {
        self.drawing.wires.push(Wire { stroke: Stroke::Thick, points });
    }

    /// Draws the boxes and fans, now that the hierarchy's width is known.
    fn finish(mut self) -> Drawing<'s> {
        let bands = std::mem::take(&mut self.bands);
        let right = bands.iter().map(|band| band.rect.right).max().unwrap_or(0);
        let leftwards = self.columns(0, bands.iter().map(|band| &band.incoming));
        let rightwards = self.columns(right, bands.iter().map(|band| &band.outgoing));
        for band in &bands {
            self.place_box(band.id, Rect { right, ..band.rect });
            for spoke in &band.outgoing.spokes {
                self.outgoing(spoke, band.y, rightwards[spoke.column]);
            }
            let end = Point { x: band.rect.left - CIRCLE_RADIUS, y: band.y };
            for spoke in &band.incoming.spokes {
                self.incoming(spoke, end, leftwards[spoke.column]);
            }
            self.drawing.circles.extend(band.incoming.spokes.first().map(|_| end));
        }
        self.drawing.footnote(self.sketch.footnote.clone());
        self.drawing
    }

    /// The fans of one side share their columns, so that boxes line up down the page.
    fn columns<'f>(&self, mut start: i32, fans: impl Iterator<Item = &'f Fan<'f>>) -> Vec<Column> {
        let mut widths: Vec<(i32, i32)> = Vec::new();
        for spoke in fans.flat_map(|fan| &fan.spokes) {
            widths.resize(widths.len().max(spoke.column + 1), (0, 0));
            let (label, neighbour) = &mut widths[spoke.column];
            *label = spoke.link.label_width().max(*label);
            *neighbour = box_width(&self.sketch[spoke.link.neighbour].caption).max(*neighbour);
        }
        let column = |(label, neighbour)| {
            let box_start = start + TRUNK_OFFSET + label + 2 * (LABEL_MARGIN + CIRCLE_RADIUS);
            let box_end = box_start + neighbour;
            Column { start: std::mem::replace(&mut start, box_end), box_start, box_end }
        };
        widths.into_iter().map(column).collect()
    }

    fn outgoing(&mut self, spoke: &Spoke<'s>, band_y: i32, column: Column) {
        let start = Point { x: column.start, y: band_y + spoke.parent_y };
        let trunk = column.start + TRUNK_OFFSET;
        for (line, y) in self.neighbour(spoke, band_y, column.box_start, column.box_end) {
            let end = Point { x: column.box_start - CIRCLE_RADIUS, y };
            self.line(line, start, trunk, end, trunk + LABEL_MARGIN);
            self.drawing.circles.push(end);
        }
    }

    fn incoming(&mut self, spoke: &Spoke<'s>, end: Point, column: Column) {
        let trunk = -(column.start + TRUNK_OFFSET + 2 * CIRCLE_RADIUS);
        for (line, y) in self.neighbour(spoke, end.y, -column.box_end, -column.box_start) {
            let source = Point { x: -column.box_start, y };
            self.line(line, end, trunk, source, source.x + LABEL_MARGIN);
        }
    }

    /// Places a neighbour's box, and gives the height at which each of its lines meets it.
    fn neighbour(
        &mut self,
        spoke: &Spoke<'s>,
        band_y: i32,
        left: i32,
        right: i32,
    ) -> Vec<(&'s Line, i32)> {
        let (y, reach) = (band_y + spoke.y, spoke.link.box_reach(self.sketch));
        self.place_box(
            spoke.link.neighbour,
            Rect { left, top: y - reach, right, bottom: y + reach },
        );
        let heights = spoke.link.line_offsets().into_iter().map(|offset| y + offset);
        spoke.link.lines.iter().zip(heights).collect()
    }

    /// Lines start from the end that they share, so that their dashes coincide.
    fn line(&mut self, line: &'s Line, shared: Point, trunk: i32, own: Point, label_x: i32) {
        let points = vec![shared, Point { x: trunk, ..shared }, Point { x: trunk, ..own }, own];
        let stroke = if line.is_optional { Stroke::Dashed } else { Stroke::Normal };
        self.drawing.wires.push(Wire { stroke, points });
        self.drawing.label(line, Point { x: label_x, ..own });
    }

    fn place_box(&mut self, id: ShapeId, rect: Rect) {
        let shape = &self.sketch[id];
        let (symbol, caption, is_focus) = (shape.symbol, &shape.caption, id == ShapeId::FOCUS);
        self.drawing.boxes.push(PlacedBox { rect, symbol, caption, is_focus });
    }
}

fn supertype_indent(nth: usize) -> i32 {
    nth as i32 * (TRUNK_OFFSET + BRANCH_LENGTH / 2)
}
