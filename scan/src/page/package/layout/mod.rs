//! Puts pieces of text that have places on a page into the order of reading. Distances are in ems,
//! unless they are places on the page.

mod columns;

/// A narrower gap is kerning.
const WORD_GAP: f64 = 0.17;
/// A wider gap parts the cells of a table.
const CELL_GAP: f64 = 2.0;
/// How far a piece may lie above or below its line, or reach back over the one before.
pub(super) const SLACK: f64 = 0.45;

/// Text along one line, with no wide gap in it.
pub(super) struct Piece {
    pub text: String,
    pub left: f64,
    pub right: f64,
    /// How high on the page its line is.
    pub level: f64,
    pub em: f64,
}

impl Piece {
    pub(super) fn is_level_with(&self, other: &Self) -> bool {
        (self.level - other.level).abs() <= SLACK * self.em.max(other.em)
    }

    pub(super) fn gap_to(&self, next: &Self) -> f64 {
        (next.left - self.right) / self.em.max(next.em)
    }
}

/// From top to bottom, and from left to right.
pub(super) fn by_rows(pieces: &[Piece]) -> Vec<&Piece> {
    let mut order: Vec<&Piece> = pieces.iter().collect();
    order.sort_by(|one, other| other.level.total_cmp(&one.level));
    for row in order.chunk_by_mut(|one, next| one.is_level_with(next)) {
        row.sort_by(|one, other| one.left.total_cmp(&other.left));
    }
    order
}

/// Reads one column after the other, and a table's labels before their code. None if the page has
/// no columns.
pub(super) fn by_columns(by_rows: &[&Piece]) -> Option<String> {
    Some(columns::parts(by_rows)?.iter().map(|part| text(part)).collect())
}

/// The pieces in the order given, with an end to each line.
pub(super) fn text(pieces: &[&Piece]) -> String {
    let mut text = String::new();
    for line in pieces.chunk_by(|one, next| one.is_level_with(next) && one.left < next.left) {
        text += &line[0].text;
        for pair in line.windows(2) {
            append(&mut text, pair[0].gap_to(pair[1]), &pair[1].text);
        }
        text.push('\n');
    }
    text
}

/// Adds `next` after the white space that `gap` stands for.
pub(super) fn append(text: &mut String, gap: f64, next: &str) {
    if gap > CELL_GAP {
        text.push('\t');
    } else if gap > WORD_GAP && !text.ends_with(' ') && !next.starts_with(' ') {
        text.push(' ');
    }
    text.push_str(next);
}

/// The middle one of `values`, each of which counts as often as its weight says.
pub(super) fn median(values: impl Iterator<Item = (f64, usize)>) -> Option<f64> {
    let mut values: Vec<(f64, usize)> = values.collect();
    values.sort_by(|one, other| one.0.total_cmp(&other.0));
    let (total, mut seen) = (values.iter().map(|it| it.1).sum::<usize>(), 0);
    let is_past_half = |(_, weight): &(f64, usize)| {
        seen += weight;
        seen * 2 >= total
    };
    values.into_iter().find(is_past_half).map(|it| it.0)
}
