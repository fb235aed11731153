//! Writes a drawing as SVG.

use std::fmt::{self, Display, Formatter};

use super::drawing::{CIRCLE_RADIUS, Drawing, Label, PlacedBox, Point, Rect, Stroke, Wire};
use super::sketch::{Caption, Symbol};
use super::text::{FONT_SIZE, ROW_HEIGHT, Row};

const MARGIN: i32 = 16;
/// From the top of a row to the foot of its letters.
const BASELINE: i32 = 12;
/// From the side of a box to the second line that tells its kind.
const BAR_OFFSET: i32 = 6;
const FONTS: &str = "Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', 'PingFang SC', \
    'Microsoft YaHei', 'Noto Sans CJK SC', monospace";

/// A name, by which a page that shows the diagram can set the colour, and the colour in print.
#[derive(Clone, Copy)]
struct Colour(&'static str, &'static str);

const INK: Colour = Colour("ink", "#1f2328");
const PAPER: Colour = Colour("paper", "#ffffff");
const MUTED: Colour = Colour("muted", "#59636e");
const ACCENT: Colour = Colour("accent", "#0b5cad");

/// The attributes that colour an element: plain ones, and classes that the style sheet themes.
struct Paint {
    fill: Option<Colour>,
    stroke: Option<Colour>,
}

impl Display for Paint {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let mut classes = Vec::new();
        for (property, colour) in [("fill", self.fill), ("stroke", self.stroke)] {
            if let Some(Colour(name, plain)) = colour {
                write!(f, r#"{property}="{plain}" "#)?;
                classes.push(format!("{name}-{property}"));
            }
        }
        write!(f, r#"class="{}""#, classes.join(" "))
    }
}

/// Escapes the text, and drops the characters that XML forbids.
fn escaped(text: &str) -> String {
    let is_allowed =
        |&c: &char| c == '\n' || !(c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'));
    html_escape::encode_text(&text.chars().filter(is_allowed).collect::<String>()).into_owned()
}

pub(super) struct Svg<'d> {
    pub(super) title: &'d str,
    pub(super) drawing: &'d Drawing<'d>,
}

impl Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let bounds = self.drawing.bounds();
        let width = bounds.right - bounds.left + 2 * MARGIN;
        let height = bounds.bottom - bounds.top + 2 * MARGIN;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="express-g" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="{FONT_SIZE}">"#
        )?;
        writeln!(f, "<title>{}</title>", escaped(self.title))?;
        style_sheet(f)?;
        let paper = Paint { fill: Some(PAPER), stroke: None };
        writeln!(f, r#"<rect width="{width}" height="{height}" {paper}/>"#)?;
        // The half pixel puts thin lines on whole pixels.
        let (x, y) = (f64::from(MARGIN - bounds.left) + 0.5, f64::from(MARGIN - bounds.top) + 0.5);
        writeln!(f, r#"<g transform="translate({x} {y})" fill="none">"#)?;
        for it in &self.drawing.wires {
            wire(f, it)?;
        }
        for it in &self.drawing.boxes {
            placed_box(f, it)?;
        }
        let paint = Paint { fill: Some(PAPER), stroke: Some(INK) };
        for Point { x, y } in &self.drawing.circles {
            writeln!(f, r#"<circle cx="{x}" cy="{y}" r="{CIRCLE_RADIUS}" {paint}/>"#)?;
        }
        for it in &self.drawing.labels {
            label(f, it)?;
        }
        writeln!(f, "</g>\n</svg>")
    }
}

/// Viewers that know no variables skip an `@supports` rule whole, and keep the plain colours.
fn style_sheet(f: &mut Formatter) -> fmt::Result {
    writeln!(f, "<style>@supports (fill: var(--express-ink)) {{")?;
    for Colour(name, plain) in [INK, PAPER, MUTED, ACCENT] {
        for property in ["fill", "stroke"] {
            let value = format!("var(--express-{name}, {plain})");
            writeln!(f, ".express-g .{name}-{property} {{ {property}: {value} }}")?;
        }
    }
    writeln!(f, "}}</style>")
}

fn wire(f: &mut Formatter, wire: &Wire) -> fmt::Result {
    let points: Vec<_> = wire.points.iter().map(|Point { x, y }| format!("{x},{y}")).collect();
    let stroke = match wire.stroke {
        Stroke::Thick => r#" stroke-width="3""#,
        Stroke::Normal => "",
        Stroke::Dashed => r#" stroke-dasharray="5 4""#,
    };
    let paint = Paint { fill: None, stroke: Some(INK) };
    writeln!(f, r#"<polyline points="{}"{stroke} {paint}/>"#, points.join(" "))
}

fn placed_box(f: &mut Formatter, placed: &PlacedBox) -> fmt::Result {
    let Rect { left, top, right, bottom } = placed.rect;
    let colour = match placed.symbol {
        _ if placed.is_focus => ACCENT,
        Symbol::Fold | Symbol::Unknown => MUTED,
        _ => INK,
    };
    let outline = match placed.symbol {
        Symbol::Item => r#" stroke-opacity="0.25""#,
        Symbol::Entity | Symbol::Simple => "",
        Symbol::Reference => r#" rx="11""#,
        Symbol::Defined | Symbol::Select | Symbol::Enumeration => r#" stroke-dasharray="5 3""#,
        Symbol::Fold | Symbol::Unknown => r#" rx="11" stroke-dasharray="1 3""#,
    };
    let weight = if placed.is_focus { r#" stroke-width="2""# } else { "" };
    let bar = match placed.symbol {
        Symbol::Select => Some(left + BAR_OFFSET),
        Symbol::Simple | Symbol::Enumeration => Some(right - BAR_OFFSET),
        _ => None,
    };
    open_group(f, placed.caption, placed.is_focus)?;
    let (width, height) = (right - left, bottom - top);
    let paint = Paint { fill: Some(PAPER), stroke: Some(colour) };
    write!(
        f,
        r#"<rect x="{left}" y="{top}" width="{width}" height="{height}"{weight}{outline} {paint}/>"#
    )?;
    if let Some(x) = bar {
        let paint = Paint { fill: None, stroke: Some(colour) };
        write!(f, r#"<path d="M{x} {top}V{bottom}"{weight}{outline} {paint}/>"#)?;
    }
    let rows = placed.caption.box_rows();
    let first = top + (height - rows.len() as i32 * ROW_HEIGHT) / 2;
    for (nth, row) in (0..).zip(&rows) {
        let top = Point { x: left.midpoint(right), y: first + nth * ROW_HEIGHT };
        text(f, row, top, r#" text-anchor="middle""#, colour)?;
    }
    writeln!(f, "</g>")
}

fn label(f: &mut Formatter, label: &Label) -> fmt::Result {
    open_group(f, label.caption.unwrap_or(&Caption::default()), false)?;
    text(f, &label.row, label.corner, "", INK)?;
    writeln!(f, "</g>")
}

fn open_group(f: &mut Formatter, caption: &Caption, is_focus: bool) -> fmt::Result {
    write!(f, "<g")?;
    if is_focus {
        write!(f, r#" data-focus="true""#)?;
    }
    if let Some(target) = caption.target {
        write!(f, r#" data-target="{target}""#)?;
    }
    if let Some(key) = &caption.fold {
        write!(f, r#" data-fold="{}""#, html_escape::encode_double_quoted_attribute(key))?;
    }
    write!(f, ">")?;
    match caption.tooltip.as_str() {
        "" => Ok(()),
        tooltip => write!(f, "<title>{}</title>", escaped(tooltip)),
    }
}

fn text(f: &mut Formatter, row: &Row, top: Point, anchor: &str, colour: Colour) -> fmt::Result {
    let paint = Paint { fill: Some(if row.is_muted { MUTED } else { colour }), stroke: None };
    let (x, y) = (top.x, top.y + BASELINE);
    write!(f, r#"<text x="{x}" y="{y}"{anchor} {paint}>{}</text>"#, escaped(&row.text))
}
