//! The cells of an AsciiDoc table.

/// No cell spans more rows or columns than this.
const MOST_SPAN: usize = 64;

pub(super) struct Table<T> {
    pub(super) has_header: bool,
    pub(super) rows: Vec<Vec<Cell<T>>>,
}

pub(super) struct Cell<T> {
    pub(super) columns: usize,
    pub(super) rows: usize,
    pub(super) content: T,
}

impl<T> Table<T> {
    /// `text` stands between the delimiters, and `attributes` in the brackets above them.
    pub(super) fn parse(text: &str, attributes: &str, read: impl Fn(&str) -> T) -> Self {
        let text = text.trim_start();
        let first_line = text.lines().next().unwrap_or_default();
        let implied = || cells(first_line, |_| ()).iter().map(|it| it.columns).sum();
        let width = declared_width(attributes).unwrap_or_else(implied).max(1);
        let has_header = !attributes.contains("noheader")
            && (attributes.contains("header") || text.lines().nth(1) == Some(""));
        Self { has_header, rows: in_rows(cells(text, read), width) }
    }
}

/// From `cols="3"`, `cols="a,a"` or `cols="2*,1"`.
fn declared_width(attributes: &str) -> Option<usize> {
    let (_, value) = attributes.split_once("cols=")?;
    let value = match value.strip_prefix('"') {
        Some(quoted) => quoted.split('"').next()?,
        None => value.split(',').next()?,
    };
    let count = |column: &str| column.trim().split_once('*').map_or(1, |it| span(it.0));
    value.parse().ok().or_else(|| Some(value.split([',', ';']).map(count).sum()))
}

fn span(digits: &str) -> usize {
    digits.parse().unwrap_or(1).clamp(1, MOST_SPAN)
}

fn cells<T>(text: &str, read: impl Fn(&str) -> T) -> Vec<Cell<T>> {
    let is_bar = |&(at, _): &(usize, &str)| !text[..at].ends_with('\\');
    let bars: Vec<_> = text.match_indices('|').filter(is_bar).map(|it| it.0).collect();
    let ends = bars.iter().skip(1).map(|&bar| bar - specifier(&text[..bar]).len());
    let cell = |(&bar, end): (&usize, usize)| {
        let spans = specifier(&text[..bar]).split_once('+').unwrap_or_default().0;
        let (columns, rows) = spans.split_once('.').unwrap_or((spans, ""));
        let content = read(&text[bar + 1..end].replace("\\|", "|"));
        Cell { columns: span(columns), rows: span(rows), content }
    };
    bars.iter().zip(ends.chain([text.len()])).map(cell).collect()
}

/// The `2+`, `.3+` or `a` that may stand directly before the bar of a cell.
fn specifier(before: &str) -> &str {
    let unstyled = before.strip_suffix(['a', 'h']).unwrap_or(before);
    let rest = unstyled.trim_end_matches(|c: char| c.is_ascii_digit() || ".+<>^".contains(c));
    let word = &before[rest.len()..];
    let is_apart = rest.is_empty() || rest.ends_with(char::is_whitespace);
    let is_number = word.contains(|c: char| c.is_ascii_digit()) && !word.contains('+');
    if is_apart && !is_number { word } else { "" }
}

fn in_rows<T>(cells: Vec<Cell<T>>, width: usize) -> Vec<Vec<Cell<T>>> {
    let mut rows: Vec<Vec<Cell<T>>> = Vec::new();
    // How many columns of each row are taken, also by cells of the rows above.
    let mut taken = vec![0; cells.len() + MOST_SPAN];
    for cell in cells {
        if rows.is_empty() || taken[rows.len() - 1] >= width {
            rows.push(Vec::new());
        }
        let row = rows.len() - 1;
        taken[row..row + cell.rows].iter_mut().for_each(|it| *it += cell.columns);
        rows[row].push(cell);
    }
    rows
}
