//! The value of a constant string expression, and where each part of it is written.

use std::ops::Range;

use express_syntax::{SyntaxKind, TextRange, TextSize};
use smallvec::SmallVec;

use super::constant::Constant;
use super::expr::{ExprId, ExprKind, Exprs};

/// No name is this long.
const LONGEST: usize = 1024;
const USUAL: usize = 128;

pub(crate) struct Text {
    pub(crate) value: String,
    /// The whole expression.
    pub(crate) range: TextRange,
    /// Each piece's span in `value`, and where it is written, unless it comes from a constant.
    pieces: SmallVec<[(Range<u32>, Option<TextSize>); 3]>,
}

/// A run of a [`Text`].
#[derive(Clone, Copy)]
pub(crate) struct Part<'t> {
    pub(crate) text: &'t str,
    whole: &'t Text,
    start: usize,
}

impl Part<'_> {
    /// Where it is written. If it is cut across literals this spans them, so that replacing it
    /// joins them.
    pub(crate) fn written(self) -> Option<TextRange> {
        let position = |offset: usize| {
            let (piece, start) =
                self.whole.pieces.iter().find(|it| it.0.contains(&(offset as u32)))?;
            Some((*start)? + TextSize::new(offset as u32 - piece.start))
        };
        let last = self.start + self.text.len().checked_sub(1)?;
        Some(TextRange::new(position(self.start)?, position(last)? + TextSize::new(1)))
    }
}

impl Text {
    /// The value of string literals and string constants joined with `+`.
    pub(super) fn of(exprs: &Exprs<'_>, id: ExprId) -> Option<Self> {
        let within = exprs.within(id);
        if within.len() > 2 * LONGEST {
            return None;
        }
        let mut text = Self {
            value: String::with_capacity(USUAL),
            range: exprs[id].bare_range,
            pieces: SmallVec::new(),
        };
        for expr in within.iter().filter(|it| it.binary_operator() != Some(SyntaxKind::Plus)) {
            let Some(Constant::Text(piece)) = expr.constant else { return None };
            let is_literal = matches!(expr.kind, ExprKind::Literal(_));
            let start = is_literal.then(|| expr.bare_range.start() + TextSize::of('\''));
            let (from, to) = (text.value.len(), text.value.len() + piece.len());
            if to > LONGEST {
                return None;
            }
            text.pieces.push((from as u32..to as u32, start));
            text.value.push_str(piece);
        }
        Some(text)
    }

    pub(crate) fn whole(&self) -> Part<'_> {
        Part { text: &self.value, whole: self, start: 0 }
    }

    /// The runs between its dots.
    pub(crate) fn parts(&self) -> SmallVec<[Part<'_>; 3]> {
        let mut parts = SmallVec::new();
        let mut start = 0;
        for end in memchr::memchr_iter(b'.', self.value.as_bytes()).chain([self.value.len()]) {
            parts.push(Part { text: &self.value[start..end], whole: self, start });
            start = end + 1;
        }
        parts
    }
}
