//! Finds the gutter between two columns of a page, or between a table's labels and its code.
//!
//! White space alone proves nothing, since aligned colons and remarks leave the same. So the text
//! on each side decides.

use super::{Piece, SLACK};
use crate::page::keywords::{CLEAR_CLOSER, closer_at, is_capitals, opener_at};
use crate::page::{glyph, lines, markup};

/// No page of print has more pieces. The search for gutters would be slow on one that has.
const MOST_PIECES: usize = 2000;
/// The fewest bytes in a line of running text.
const PROSE_LINE: usize = 30;
/// A side is of a kind if one of its pieces in this many is.
const SHARE: usize = 4;

/// A piece, and what its text says about the column that it is in.
#[derive(Clone, Copy)]
struct Cell<'p> {
    piece: &'p Piece,
    /// Whether it starts with the first keyword of a declaration.
    opens: bool,
    /// Whether it starts with the last.
    closes: bool,
    is_code: bool,
    is_remark: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Sides {
    Columns,
    LabelsAndCode,
}

/// Consecutive rows, and what the gutter parts in them, if anything.
type Band<'c, 'p> = (&'c [Cell<'p>], Option<Sides>);

/// The stretches that are read one after the other, each by rows. None if there is no gutter.
pub(super) fn parts<'p>(by_rows: &[&'p Piece]) -> Option<Vec<Vec<&'p Piece>>> {
    if by_rows.len() > MOST_PIECES {
        return None;
    }
    let cells: Vec<Cell<'p>> = by_rows.iter().map(|piece| Cell::new(piece)).collect();
    let mut parts = Vec::new();
    let has_gutter = divide(&cells, &mut parts);
    has_gutter.then(|| parts.iter().map(|part| part.iter().map(|it| it.piece).collect()).collect())
}

impl<'p> Cell<'p> {
    fn new(piece: &'p Piece) -> Self {
        let glyphs = markup::glyphs(&piece.text);
        // A table's rule may have been read as a mark before the first word.
        let start = glyphs.iter().take(2).position(glyph::Glyph::is_word);
        let opener = start.and_then(|start| opener_at(&glyphs, start));
        let closer = start.and_then(|start| closer_at(&glyphs, start));
        let is_remark = ["--", "(*"].iter().any(|it| piece.text.trim_start().starts_with(it));
        Self {
            piece,
            opens: opener.is_some_and(|(_, word)| is_capitals(&glyph::shapes(&glyphs[word]))),
            closes: closer.is_some_and(|closer| closer.damage <= CLEAR_CLOSER),
            is_code: !is_remark && lines::is_code(&glyphs),
            is_remark,
        }
    }

    fn is_left_of(&self, gutter: f64) -> bool {
        self.piece.left < gutter
    }
}

/// Adds the parts of `cells`, and says whether a gutter was found.
fn divide<'p>(cells: &[Cell<'p>], parts: &mut Vec<Vec<Cell<'p>>>) -> bool {
    let Some(gutter) = best_gutter(cells) else {
        parts.push(cells.to_vec());
        return false;
    };
    for (band, sides) in bands(cells, gutter) {
        let (left, right) = split(band, gutter);
        match sides {
            None => parts.push(band.to_vec()),
            Some(Sides::LabelsAndCode) => put_labels_first(&left, &right, parts),
            Some(Sides::Columns) => {
                divide(&left, parts);
                divide(&right, parts);
            }
        }
    }
    true
}

/// The one that parts the most cells. A table may have several columns before its code.
fn best_gutter(cells: &[Cell<'_>]) -> Option<f64> {
    let mut starts: Vec<&Piece> = cells.iter().map(|cell| cell.piece).collect();
    starts.sort_by(|one, other| one.left.total_cmp(&other.left));
    starts.dedup_by(|next, first| next.left - first.left < first.em);
    let merit = |gutter: f64| {
        let bands = bands(cells, gutter);
        let parted: usize = bands.iter().filter(|it| it.1.is_some()).map(|it| it.0.len()).sum();
        let has_columns = bands.iter().any(|it| it.1 == Some(Sides::Columns));
        (parted > 0).then_some(((parted, has_columns), if has_columns { -gutter } else { gutter }))
    };
    let gutters = starts.iter().skip(1).map(|start| start.left - SLACK * start.em);
    let merits = gutters.filter_map(|gutter| Some((merit(gutter)?, gutter)));
    let best =
        merits.max_by(|(one, _), (other, _)| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
    best.map(|(_, gutter)| gutter)
}

/// A row that runs across the gutter, as a heading does, ends a band.
fn bands<'c, 'p>(cells: &'c [Cell<'p>], gutter: f64) -> Vec<Band<'c, 'p>> {
    let crosses = |cell: &Cell<'_>| {
        cell.is_left_of(gutter) && cell.piece.right > gutter + SLACK * cell.piece.em
    };
    let rows = cells.chunk_by(|one, next| one.piece.is_level_with(next.piece));
    let rows: Vec<(usize, bool)> = rows.map(|row| (row.len(), row.iter().any(crosses))).collect();
    let mut rest = cells;
    let band = |rows: &[(usize, bool)]| {
        let band;
        (band, rest) = rest.split_at(rows.iter().map(|row| row.0).sum());
        (band, if rows[0].1 { None } else { sides(band, gutter) })
    };
    rows.chunk_by(|one, next| one.1 == next.1).map(band).collect()
}

fn split<'p>(band: &[Cell<'p>], gutter: f64) -> (Vec<Cell<'p>>, Vec<Cell<'p>>) {
    band.iter().partition(|cell| cell.is_left_of(gutter))
}

fn sides(band: &[Cell<'_>], gutter: f64) -> Option<Sides> {
    let (left, right) = split(band, gutter);
    let has_share = |side: &[Cell<'_>], is_of_kind: fn(&Cell<'_>) -> bool| {
        side.iter().filter(|cell| is_of_kind(cell)).count() * SHARE >= side.len()
    };
    let neighbours = band.windows(2).filter(|pair| {
        pair[0].is_left_of(gutter)
            && !pair[1].is_left_of(gutter)
            && pair[0].piece.is_level_with(pair[1].piece)
    });
    let neighbours: Vec<&[Cell<'_>]> = neighbours.collect();
    if left.is_empty() || right.is_empty() || has_share(&right, |cell| cell.is_remark) {
        return None;
    }
    let declares = |side: &[Cell<'_>]| side.iter().any(|cell| cell.opens || cell.closes);
    let is_prose = |cell: &Cell<'_>| !cell.is_code && cell.piece.text.len() >= PROSE_LINE;
    let has_margin_only = !declares(&left)
        && !has_share(&left, |cell| cell.is_code)
        && !left.iter().any(|cell| cell.is_remark || cell.piece.text.contains("*)"));
    if declares(&right) && has_margin_only {
        return Some(Sides::LabelsAndCode);
    }
    // Nothing but a remark follows the end of a clause on its own line.
    let goes_on = |pair: &&&[Cell<'_>]| {
        pair[0].piece.text.trim_end().ends_with([';', '；'])
            && (pair[1].is_code || is_prose(&pair[1]))
    };
    let restarts = neighbours.iter().filter(goes_on).count();
    let is_second_column = (declares(&right) && !neighbours.is_empty())
        || (restarts > 1 && restarts * SHARE >= neighbours.len());
    is_second_column.then_some(Sides::Columns)
}

/// Each label goes before the declaration that it stands beside.
fn put_labels_first<'p>(
    mut labels: &[Cell<'p>],
    code: &[Cell<'p>],
    parts: &mut Vec<Vec<Cell<'p>>>,
) {
    let is_same_row = |one: &Cell<'_>, next: &Cell<'_>| {
        one.piece.is_level_with(next.piece) || !(one.closes || next.opens)
    };
    let mut rows = code.chunk_by(is_same_row).peekable();
    while let Some(row) = rows.next() {
        let last = row[row.len() - 1].piece.level;
        let foot = rows.peek().map_or(f64::MIN, |next| last.midpoint(next[0].piece.level));
        let beside;
        (beside, labels) =
            labels.split_at(labels.iter().take_while(|it| it.piece.level > foot).count());
        parts.extend([beside.to_vec(), row.to_vec()]);
    }
}
