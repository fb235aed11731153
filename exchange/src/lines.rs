//! Turns offsets into lines and columns, without an entry for each of millions of lines.

use encoding_rs::Encoding;

/// A position is kept about this often, and the others are counted on from there.
const STRIDE: usize = 1024;

/// Both count from one. A column counts characters.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

pub(crate) struct Lines(Vec<(usize, Position)>);

impl Lines {
    pub(crate) fn new(text: &[u8], start: usize, encoding: &'static Encoding) -> Self {
        let mut known = vec![(start, Position { line: 1, column: 1 })];
        while let Some(&(from, position)) = known.last()
            && let Some(rest) = text.get(from + STRIDE..)
            // In no encoding are these bytes part of a longer character.
            && let Some(gap) = rest.iter().position(|it| (b' '..b'0').contains(it))
        {
            let to = from + STRIDE + gap;
            known.push((to, advance(text, from..to, position, encoding)));
        }
        Self(known)
    }

    pub(crate) fn position(&self, text: &[u8], at: usize, encoding: &'static Encoding) -> Position {
        let (from, position) = self.0[self.0.partition_point(|it| it.0 <= at).saturating_sub(1)];
        advance(text, from..at.clamp(from, text.len()), position, encoding)
    }
}

fn advance(
    text: &[u8],
    over: std::ops::Range<usize>,
    mut position: Position,
    encoding: &'static Encoding,
) -> Position {
    let mut counted = over.start;
    for at in memchr::memchr2_iter(b'\n', b'\r', &text[over.clone()]).map(|it| over.start + it) {
        if !text[at..].starts_with(b"\r\n") {
            position = Position { line: position.line + 1, column: 1 };
            counted = at + 1;
        }
    }
    let rest = encoding.decode_without_bom_handling(&text[counted..over.end]).0;
    position.column += rest.chars().count() as u32;
    position
}
