//! The value of a constant string expression, and where each part of it is written.

use std::ops::Range;

use express_syntax::{TextRange, TextSize};
use smallvec::SmallVec;

use super::constant::Constant;
use super::expr::{ExprId, ExprKind, Exprs};
use crate::{BinaryOp, DeclId};

/// No name is this long.
const LONGEST: usize = 1024;
const USUAL_LENGTH: usize = 128;

/// String literals and string constants, joined with `+`.
#[derive(Debug, Clone)]
pub struct Text {
    pub value: String,
    /// The whole expression.
    pub range: TextRange,
    /// Each piece's span in `value`, and where it comes from.
    pieces: SmallVec<[(Range<u32>, Origin); 3]>,
}

#[derive(Debug, Clone, Copy)]
enum Origin {
    /// A literal that spells the piece out, from this position on.
    Literal(TextSize),
    /// A literal that is encoded, or that doubles a quote.
    Escaped,
    Constant(DeclId),
}

/// A stretch of a [`Text`].
#[derive(Clone, Copy)]
pub struct Part<'t> {
    pub text: &'t str,
    whole: &'t Text,
    start: usize,
}

impl Part<'_> {
    /// Where it is written. If it is cut across literals this spans them, so that replacing it
    /// joins them.
    pub fn written(self) -> Option<TextRange> {
        let position = |offset: usize| match self.whole.piece_at(offset)? {
            (piece, Origin::Literal(start)) => {
                Some(start + TextSize::new(offset as u32 - piece.start))
            }
            _ => None,
        };
        let last = self.start + self.text.len().checked_sub(1)?;
        Some(TextRange::new(position(self.start)?, position(last)? + TextSize::new(1)))
    }

    /// The constant that its start comes from.
    pub fn constant(self) -> Option<DeclId> {
        match self.whole.piece_at(self.start)? {
            (_, Origin::Constant(id)) => Some(*id),
            _ => None,
        }
    }
}

impl Text {
    /// `characters` holds the body's string constants.
    pub(super) fn of(exprs: &Exprs, characters: &str, id: ExprId) -> Option<Self> {
        let within = exprs.within(id);
        if within.len() > 2 * LONGEST {
            return None;
        }
        let mut text =
            Self { value: String::new(), range: exprs[id].bare_range, pieces: SmallVec::new() };
        for expr in within.iter().filter(|it| it.binary_operator() != Some(BinaryOp::Add)) {
            let Some(Constant::String(piece)) = expr.constant else { return None };
            let piece = &characters[piece.start as usize..piece.end as usize];
            let origin = match expr.kind {
                ExprKind::Constant(id) => Origin::Constant(id),
                _ if usize::from(expr.bare_range.len()) == piece.len() + "''".len() => {
                    Origin::Literal(expr.bare_range.start() + TextSize::of('\''))
                }
                _ => Origin::Escaped,
            };
            let (from, to) = (text.value.len(), text.value.len() + piece.len());
            if to > LONGEST {
                return None;
            }
            text.pieces.push((from as u32..to as u32, origin));
            text.value.reserve(USUAL_LENGTH.saturating_sub(from));
            text.value.push_str(piece);
        }
        Some(text)
    }

    fn piece_at(&self, offset: usize) -> Option<&(Range<u32>, Origin)> {
        self.pieces.iter().find(|it| it.0.contains(&(offset as u32)))
    }

    pub fn whole(&self) -> Part<'_> {
        Part { text: &self.value, whole: self, start: 0 }
    }

    /// The stretches between its dots.
    pub fn parts(&self) -> SmallVec<[Part<'_>; 3]> {
        let mut parts = SmallVec::new();
        let mut start = 0;
        for end in memchr::memchr_iter(b'.', self.value.as_bytes()).chain([self.value.len()]) {
            parts.push(Part { text: &self.value[start..end], whole: self, start });
            start = end + 1;
        }
        parts
    }
}
