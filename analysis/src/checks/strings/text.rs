//! The value of a constant string expression, and where each part of it is written.

use std::ops::Range;

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange, TextSize};
use smallvec::SmallVec;

use crate::checks::Checker;
use crate::model::DeclKind;

pub(super) struct Text {
    pub(super) value: String,
    /// The whole expression.
    pub(super) range: TextRange,
    /// Each piece's span in `value`, and where it is written, unless it comes from a constant.
    pieces: SmallVec<[(Range<usize>, Option<TextSize>); 3]>,
}

/// A run of a [`Text`] between dots.
#[derive(Clone, Copy)]
pub(super) struct Part<'t> {
    pub(super) text: &'t str,
    /// Where it is written. If it is cut across literals this spans them, so that replacing it
    /// joins them.
    pub(super) written: Option<TextRange>,
}

impl Text {
    pub(super) fn parts(&self) -> SmallVec<[Part<'_>; 3]> {
        let mut start = 0;
        let part = |text| {
            let span = start..start + str::len(text);
            start = span.end + 1;
            Part { text, written: self.written(span) }
        };
        self.value.split('.').map(part).collect()
    }

    pub(super) fn written(&self, span: Range<usize>) -> Option<TextRange> {
        let position = |offset: usize| {
            let (piece, start) = self.pieces.iter().find(|piece| piece.0.contains(&offset))?;
            Some((*start)? + TextSize::new((offset - piece.start) as u32))
        };
        let last = span.clone().next_back()?;
        Some(TextRange::new(position(span.start)?, position(last)? + TextSize::new(1)))
    }
}

impl<'a> Checker<'a> {
    /// The value of string literals and string constants joined with `+`.
    pub(super) fn constant_text(&self, expr: ast::Expr<'a>) -> Option<Text> {
        let mut text = Text { value: String::new(), range: expr.range(), pieces: SmallVec::new() };
        self.append_text(expr, &mut text).map(|()| text)
    }

    fn append_text(&self, expr: ast::Expr<'a>, text: &mut Text) -> Option<()> {
        /// No name is this long.
        const LONGEST: usize = 1024;
        let (piece, start) = match expr.unparenthesized() {
            ast::Expr::Literal(literal) => {
                literal.string_content().map(|(piece, start)| (piece, Some(start)))?
            }
            ast::Expr::Name(name) if !self.is_shadowed(name.text()) => {
                match &self.model[self.model.lookup(self.schema, self.decl, name.text()).decl()?]
                    .kind
                {
                    DeclKind::Constant(_, Some(value)) => (&**value, None),
                    _ => return None,
                }
            }
            ast::Expr::Binary(sum) if sum.rest().all(|it| it.0.kind() == SyntaxKind::Plus) => {
                return sum.operands().try_for_each(|it| self.append_text(it, text));
            }
            _ => return None,
        };
        text.pieces.push((text.value.len()..text.value.len() + piece.len(), start));
        text.value.push_str(piece);
        (text.value.len().max(text.pieces.len()) <= LONGEST).then_some(())
    }
}
