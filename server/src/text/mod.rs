//! A file's text, and the translation between its byte offsets and lines and columns.
//!
//! Lines end at LF, CRLF or a lone CR, as in the language server protocol.

pub(crate) mod indentation;
mod printable;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use express_syntax::{TextRange, TextSize};

pub(crate) use self::printable::{is_terminal_control, printable, printable_line, without_links};

/// Columns on lines longer than this are counted from the nearest checkpoint.
const CHECKPOINT_BYTES: usize = 1024;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnUnit {
    Byte,
    Utf16,
    Char,
}

impl ColumnUnit {
    /// A character counts at its first byte, so `bytes` may be cut anywhere.
    fn count(self, bytes: &[u8]) -> usize {
        let chars = || bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        match self {
            _ if bytes.is_ascii() => bytes.len(),
            ColumnUnit::Byte => bytes.len(),
            ColumnUnit::Char => chars(),
            ColumnUnit::Utf16 => chars() + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
        }
    }
}

/// A line and a column, both from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Point {
    pub(crate) line: u32,
    pub(crate) column: u32,
}

pub(crate) struct Text {
    original: Arc<String>,
    normalized: Arc<String>,
    line_end: OnceLock<&'static str>,
    line_starts: OnceLock<Vec<u32>>,
    /// The columns before each checkpoint, for each [`ColumnUnit`].
    checkpoints: [OnceLock<Vec<usize>>; 3],
}

impl Text {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        let mut text = Self::without_lone_returns(text.into());
        for at in lone_returns(text.original.as_bytes(), 0..text.original.len()) {
            Arc::make_mut(&mut text.normalized).replace_range(at..=at, "\n");
        }
        text
    }

    fn without_lone_returns(text: String) -> Self {
        let original = Arc::new(text);
        let (line_end, line_starts, checkpoints) = Default::default();
        Self { normalized: original.clone(), original, line_end, line_starts, checkpoints }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.original
    }

    pub(crate) fn range(&self) -> TextRange {
        TextRange::up_to(TextSize::of(self.as_str()))
    }

    /// The text with LF for each lone CR, and so with the same offsets. The analysis reads this.
    pub(crate) fn normalized(&self) -> &Arc<String> {
        &self.normalized
    }

    /// Gives text that is to go into this one the same line ends.
    pub(crate) fn with_own_line_ends<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if !text.contains('\n') || self.line_end() == "\n" {
            return text.into();
        }
        text.replace("\r\n", "\n").replace('\n', self.line_end()).into()
    }

    pub(crate) fn has_lone_returns(&self) -> bool {
        !Arc::ptr_eq(&self.original, &self.normalized)
    }

    fn line_end(&self) -> &'static str {
        self.line_end.get_or_init(|| express_syntax::line_end(self.as_str()))
    }

    pub(crate) fn point(&self, offset: TextSize, unit: ColumnUnit) -> Point {
        let offset = usize::from(offset).min(self.original.len());
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start as usize <= offset) - 1;
        let start = starts[line] as usize;
        let column = if offset - start <= CHECKPOINT_BYTES {
            unit.count(&self.original.as_bytes()[start..offset])
        } else {
            self.columns_before(offset, unit) - self.columns_before(start, unit)
        };
        Point { line: line as u32, column: column as u32 }
    }

    /// The line and the column in characters, from one, as the command line prints them.
    pub(crate) fn line_column(&self, offset: TextSize) -> (u32, u32) {
        let Point { line, column } = self.point(offset, ColumnUnit::Char);
        (line + 1, column + 1)
    }

    /// A point past the end of its line, or of the text, is taken to be that end.
    pub(crate) fn offset(&self, point: Point, unit: ColumnUnit) -> TextSize {
        TextSize::new(offset_of(&self.original, self.line_starts(), point, unit) as u32)
    }

    /// The bytes of a line, without its line end.
    pub(crate) fn line_range(&self, line: u32) -> Range<usize> {
        line_range(&self.original, self.line_starts(), line)
    }

    /// Applies replacements in turn, each to the result of the last. No range means the whole text.
    pub(crate) fn edited<'a>(
        &self,
        unit: ColumnUnit,
        replacements: impl IntoIterator<Item = (Option<(Point, Point)>, &'a str)>,
    ) -> Self {
        let mut text = Cow::Borrowed(self.as_str());
        let mut may_have_lone_returns = self.has_lone_returns();
        let mut starts = self.line_starts().to_vec();
        for (range, inserted) in replacements {
            let offset = |point| offset_of(&text, &starts, point, unit);
            let (from, to) = range.map_or((0, text.len()), |(from, to)| (offset(from), offset(to)));
            let (from, to) = (from.min(to), from.max(to));
            match &mut text {
                Cow::Borrowed(old) => text = [&old[..from], inserted, &old[to..]].concat().into(),
                Cow::Owned(copy) => copy.replace_range(from..to, inserted),
            }

            // The byte before the edit is looked at again, since a CR may gain or lose its LF.
            let first = starts.partition_point(|&start| (start as usize) < from.max(1));
            let rest = starts.partition_point(|&start| start as usize <= to);
            let growth = (inserted.len() as u32).wrapping_sub((to - from) as u32);
            for start in &mut starts[rest..] {
                *start = start.wrapping_add(growth);
            }
            let touched = from.saturating_sub(1)..from + inserted.len();
            may_have_lone_returns |=
                lone_returns(text.as_bytes(), touched.clone()).next().is_some();
            starts.splice(first..rest, starts_after_line_ends(text.as_bytes(), touched));
        }
        let new = if may_have_lone_returns { Self::new } else { Self::without_lone_returns };
        Self { line_starts: starts.into(), ..new(text.into_owned()) }
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| express_syntax::line_starts(&self.normalized))
    }

    fn columns_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let bytes = self.original.as_bytes();
        let checkpoints = self.checkpoints[unit as usize].get_or_init(|| {
            let totals = bytes.chunks(CHECKPOINT_BYTES).scan(0, |total, chunk| {
                *total += unit.count(chunk);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        let checkpoint = offset / CHECKPOINT_BYTES;
        checkpoints[checkpoint] + unit.count(&bytes[checkpoint * CHECKPOINT_BYTES..offset])
    }
}

/// Whether the CR or LF at `at` is the last byte of its line.
fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n')
}

fn lone_returns(bytes: &[u8], within: Range<usize>) -> impl Iterator<Item = usize> {
    let base = within.start;
    let returns = memchr::memchr_iter(b'\r', &bytes[within]).map(move |at| base + at);
    returns.filter(|&at| ends_line(bytes, at))
}

fn starts_after_line_ends(bytes: &[u8], within: Range<usize>) -> impl Iterator<Item = u32> {
    let base = within.start;
    memchr::memchr2_iter(b'\r', b'\n', &bytes[within])
        .filter(move |at| ends_line(bytes, base + at))
        .map(move |at| (base + at + 1) as u32)
}

fn line_range(text: &str, starts: &[u32], line: u32) -> Range<usize> {
    let start_of = |line: usize| starts.get(line).map_or(text.len(), |&start| start as usize);
    let (start, next) = (start_of(line as usize), start_of(line as usize + 1));
    start..start + text[start..next].trim_end_matches(['\r', '\n']).len()
}

fn offset_of(text: &str, starts: &[u32], point: Point, unit: ColumnUnit) -> usize {
    let line = line_range(text, starts, point.line);
    let mut columns = 0;
    let at = text[line.clone()].char_indices().find(|&(_, character)| {
        columns += match unit {
            ColumnUnit::Byte => character.len_utf8(),
            ColumnUnit::Utf16 => character.len_utf16(),
            ColumnUnit::Char => 1,
        };
        columns > point.column as usize
    });
    at.map_or(line.end, |(at, _)| line.start + at)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn point(line: u32, column: u32) -> Point {
        Point { line, column }
    }

    #[test]
    fn columns_count_in_the_unit_asked_for() {
        for padding in [0, 5000] {
            let text = Text::new(format!("a\r\nb\rc\n{}墙😀x", " ".repeat(padding as usize)));
            let x = TextSize::new(14 + padding);
            for (unit, column) in
                [(ColumnUnit::Byte, 7), (ColumnUnit::Utf16, 3), (ColumnUnit::Char, 2)]
            {
                assert_eq!(text.point(x, unit), point(3, padding + column));
                assert_eq!(text.offset(point(3, padding + column), unit), x);
            }
        }
    }

    #[test]
    fn stray_points_move_to_the_nearest_boundary() {
        let text = Text::new("😀\r\nb");
        assert_eq!(text.offset(point(0, 1), ColumnUnit::Utf16), 0.into());
        assert_eq!(text.offset(point(0, 99), ColumnUnit::Utf16), 4.into());
        assert_eq!(text.offset(point(u32::MAX, u32::MAX), ColumnUnit::Utf16), 7.into());
    }

    #[test]
    fn lone_returns_are_normalized_and_restored() {
        let text = Text::new("a\rb\r\nc");
        assert_eq!(&**text.normalized(), "a\nb\r\nc");
        assert_eq!(text.with_own_line_ends("x\ny"), "x\ry");
        assert_eq!(Text::new("a\r\n").with_own_line_ends("x\ny\r\n"), "x\r\ny\r\n");
    }

    #[test]
    fn a_line_end_inside_a_remark_is_not_the_files_own() {
        assert_eq!(Text::new("(* a\r\nb *)\nSCHEMA").with_own_line_ends("x\n"), "x\n");
    }

    #[test]
    fn edits_keep_the_lines_of_a_fresh_text() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = Text::new("");
        for _ in 0..5000 {
            let mut any_point = || point(random.u32(0..6), random.u32(0..4));
            let range = (any_point(), any_point());
            let inserted: String = (0..random.usize(0..8))
                .filter_map(|_| random.choice(['\r', '\n', 'a', '墙']))
                .collect();
            text = text.edited(ColumnUnit::Utf16, [(Some(range), inserted.as_str())]);
            let fresh = Text::new(text.as_str());
            assert_eq!(text.line_starts(), fresh.line_starts());
            assert_eq!(text.normalized(), fresh.normalized());
            // Most texts have no lone CR until an edit makes one.
            if random.bool() {
                text = Text::new(text.normalized().replace('\n', "\r\n").replace("\r\r", "\r"));
            }
        }
    }
}
