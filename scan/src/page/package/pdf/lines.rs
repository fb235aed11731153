//! Puts the letters of a page into lines. Distances are in ems, unless they are places on the page.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::page::package::layout::{self, Piece, SLACK};

/// Words of one line are no further apart than this, even in a typewriter's face.
const NEIGHBOURS: f64 = 0.7;
/// A letter that is printed again this near itself is bold.
const OVERPRINT: f64 = 0.08;
/// Where one run in this many is drawn apart from its neighbour, the order of drawing says nothing.
const SCATTERED: usize = 8;
/// Directions are counted in steps of 5 degrees.
const QUARTER_TURN: i32 = 18;
/// Letters that are this many times the usual size, and lie among the others, are a watermark.
const WATERMARK_SIZE: f64 = 2.5;

/// Letters that were drawn one after another along a line.
pub(super) struct Run {
    /// Its places are measured along and across the direction of writing.
    piece: Piece,
    direction: i32,
    /// Where the last letter starts.
    last: f64,
}

impl Run {
    fn is_level_with(&self, other: &Self) -> bool {
        self.direction == other.direction && self.piece.is_level_with(&other.piece)
    }

    fn is_overprinted_by(&self, next: &Self, start: f64) -> bool {
        self.is_level_with(next)
            && (next.piece.left - start).abs() < OVERPRINT * self.piece.em
            && self.piece.text.ends_with(&next.piece.text)
    }

    /// The side of the page that it runs along, from 0 to 3. None if it runs across the page.
    fn side(&self) -> Option<i32> {
        let askew = self.direction + 1;
        (askew.rem_euclid(QUARTER_TURN) <= 2).then(|| askew.div_euclid(QUARTER_TURN).rem_euclid(4))
    }
}

#[derive(Default)]
pub(super) struct Runs(Vec<Run>);

impl Runs {
    /// Adds a letter, which `placed` takes from its font's units to the page. True for a new run.
    pub(super) fn add(&mut self, text: &str, placed: [f64; 6], width: f64, em: f64) -> bool {
        let [a, b, c, d, x, y] = placed;
        let scale = a.hypot(b);
        if text.is_empty() || !scale.is_normal() {
            return false;
        }
        let (left, level) = ((x * a + y * b) / scale, (y * a - x * b) / scale);
        let text = text.replace(char::is_control, " ");
        let letter = Run {
            piece: Piece { text, left, right: left + width * scale, level, em: em * c.hypot(d) },
            direction: (b.atan2(a).to_degrees() / 5.0).round() as i32,
            last: left,
        };
        let Some(run) = self.0.last_mut().filter(|run| {
            run.is_level_with(&letter)
                && left > run.last - SLACK * run.piece.em
                && run.piece.gap_to(&letter.piece) <= NEIGHBOURS
        }) else {
            self.0.push(letter);
            return true;
        };
        if !(width > 0.0 && run.is_overprinted_by(&letter, run.last)) {
            let gap = run.piece.gap_to(&letter.piece);
            layout::append(&mut run.piece.text, gap, &letter.piece.text);
            (run.piece.right, run.last) = (letter.piece.right, left);
        }
        false
    }
}

/// In the order of drawing, which keeps cells and columns together, unless that is no order of
/// reading. Watermarks and stamps are left out.
pub(super) fn text(Runs(mut runs): Runs) -> String {
    runs.retain(|run| !run.piece.text.trim().is_empty());
    let main = main_side(&runs);
    runs.retain(|run| run.side() == main);
    runs.dedup_by(|next, run| {
        run.piece.text == next.piece.text && run.is_overprinted_by(next, run.piece.left)
    });
    let pieces = without_large_overlays(runs.into_iter().map(|run| run.piece).collect());

    let (drawn, by_rows) = (Vec::from_iter(&pieces), layout::by_rows(&pieces));
    let is_scattered = is_scattered(&drawn, &by_rows);
    let side_by_side =
        |order: &[&Piece]| order.windows(2).filter(|it| it[0].is_level_with(it[1])).count();
    let is_drawn_by_rows = side_by_side(&drawn) * 2 > side_by_side(&by_rows);
    let by_columns = (is_scattered || is_drawn_by_rows).then(|| layout::by_columns(&by_rows));
    by_columns
        .flatten()
        .unwrap_or_else(|| layout::text(if is_scattered { &by_rows } else { &drawn }))
}

/// The side along which the page's own text runs. A stamp may be longer than that text, but it
/// has few different lines, and no code.
fn main_side(runs: &[Run]) -> Option<i32> {
    let mut lines: FxHashMap<i32, FxHashSet<&str>> = FxHashMap::default();
    for (side, run) in runs.iter().filter_map(|run| Some((run.side()?, run))) {
        lines.entry(side).or_default().insert(&run.piece.text);
    }
    let merit = |(side, lines): &(i32, FxHashSet<&str>)| {
        (lines.iter().any(|line| line.trim_end().ends_with([';', '；'])), lines.len(), -side)
    };
    lines.into_iter().max_by_key(merit).map(|(side, _)| side)
}

fn without_large_overlays(pieces: Vec<Piece>) -> Vec<Piece> {
    let usual = layout::median(pieces.iter().map(|piece| (piece.em, 1))).unwrap_or_default();
    // The small print of a figure may outnumber the code beside it.
    let code = pieces.iter().filter(|piece| piece.text.contains(';'));
    let usual = code.fold(usual, |usual, piece| usual.max(piece.em));
    let is_large = |piece: &Piece| piece.em > usual * WATERMARK_SIZE;
    let levels = pieces.iter().filter(|piece| !is_large(piece)).map(|piece| piece.level);
    let (foot, top) =
        levels.fold((f64::MAX, f64::MIN), |(foot, top), it| (foot.min(it), top.max(it)));
    let is_overlay = |piece: &Piece| is_large(piece) && (foot..top).contains(&piece.level);
    pieces.into_iter().filter(|piece| !is_overlay(piece)).collect()
}

/// Whether the page was drawn font by font, or from the bottom up.
fn is_scattered(drawn: &[&Piece], by_rows: &[&Piece]) -> bool {
    let address = std::ptr::from_ref::<Piece>;
    let in_turn: FxHashSet<_> =
        drawn.windows(2).map(|it| (address(it[0]), address(it[1]))).collect();
    let is_parted = |pair: &&[&Piece]| {
        let (one, next) = (pair[0], pair[1]);
        !in_turn.contains(&(address(one), address(next)))
            && one.is_level_with(next)
            && one.gap_to(next).abs() <= NEIGHBOURS
    };
    let rises = |pair: &&[&Piece]| pair[1].level > pair[0].level + pair[0].em * SLACK;
    by_rows.windows(2).filter(is_parted).count() * SCATTERED > drawn.len()
        || drawn.windows(2).filter(rises).count() * 2 > drawn.len()
}
