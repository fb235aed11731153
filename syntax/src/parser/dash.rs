//! Word processors turn `--` into a dash. They do the same to a minus sign, so the place decides.

use rowan::TextSize;

use crate::SyntaxKind::{self, *};
use crate::error::ErrorKind;

/// How many bytes of a line are looked at.
pub(super) const REACH: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Context {
    /// The token before the dash.
    pub(super) previous: SyntaxKind,
    pub(super) follows_space: bool,
    /// Inside a statement or an expression.
    pub(super) is_nested: bool,
    /// Among rules or CASE branches, which may start with a minus sign.
    pub(super) takes_expressions: bool,
}

fn is_dash(character: char) -> bool {
    ('\u{2012}'..='\u{2015}').contains(&character)
}

pub(super) fn starts_with_dash(text: &str) -> bool {
    text.starts_with(is_dash)
}

/// The length of the dashes that start `line`. Chinese keyboards give two.
pub(super) fn mark_len(line: &str) -> TextSize {
    TextSize::of(line) - TextSize::of(line.trim_start_matches(|it| is_dash(it) || it == '-'))
}

/// The fault, if `text` starts with a dash that opens a remark.
pub(super) fn judge(text: &str, context: Context) -> Option<ErrorKind> {
    let rest = text[..text.floor_char_boundary(REACH)].strip_prefix(is_dash)?;
    let line = rest.split(['\n', '\r']).next().unwrap_or_default();
    let is_spaced = line.chars().next().is_none_or(|it| it.is_whitespace() || is_dash(it));
    let may_be_minus = match context.previous {
        ThenKw | ElseKw | BeginKw | LocalKw | ConstantKw | DeriveKw | InverseKw | UniqueKw => false,
        Semicolon | WhereKw => {
            context.takes_expressions && line.contains([';', ':', '<', '>', '='])
        }
        OfKw if context.is_nested => line.contains(':'),
        // Inside a declaration's head or a list of names, unless it may be another mark misread.
        Ident | Comma | RParen | OfKw | SelectKw
            if !context.is_nested && context.follows_space && is_spaced && !line.contains(';') =>
        {
            false
        }
        _ => return None,
    };
    (is_spaced || !may_be_minus).then_some(ErrorKind::DashForRemark { may_be_minus })
}
