//! The values of literals.

use std::borrow::Cow;

use express_syntax::SyntaxKind::*;
use express_syntax::Token;

use super::Lowering;
use crate::body::constant::{BinaryId, Constant, StringId};
use crate::body::contents::FlawKind;
use crate::body::expr::{ExprId, ExprKind};
use crate::{Number, Ty};

/// How many hexadecimal digits an encoded string has for each character.
const DIGITS_PER_CHARACTER: usize = 8;

impl<'a> Lowering<'a> {
    pub(super) fn literal(&mut self, token: Token<'a>) -> ExprId {
        let text = token.text();
        let number = || Number::of_literal(token).map(Constant::Number);
        let (ty, value) = match token.kind() {
            IntegerLiteral => (Ty::INTEGER, number()),
            RealLiteral | PiKw | ConstEKw => (Ty::REAL, number()),
            StringLiteral => (Ty::STRING, unquoted(text).map(|it| self.simple_string(it))),
            EncodedStringLiteral => (Ty::STRING, decoded(text).map(|it| self.string(it.into()))),
            BinaryLiteral => (Ty::BINARY, Some(self.binary_value(text))),
            TrueKw => (Ty::BOOLEAN, Some(Constant::Boolean(true))),
            FalseKw => (Ty::BOOLEAN, Some(Constant::Boolean(false))),
            UnknownKw => (Ty::LOGICAL, Some(Constant::Unknown)),
            Question => (Ty::Unknown, Some(Constant::Indeterminate)),
            _ => (Ty::Unknown, None),
        };
        let kind = match (value, token.kind()) {
            (Some(value), _) => ExprKind::Literal(value),
            (None, IntegerLiteral) => ExprKind::OversizedNumber { is_real: false },
            (None, RealLiteral) => ExprKind::OversizedNumber { is_real: true },
            (None, _) => ExprKind::Unresolved,
        };
        if value.is_none() {
            self.flaw(token.range(), FlawKind::Literal);
        }
        let id = self.push_leaf(token.range(), kind, ty);
        self.body.exprs[id].constant = value;
        self.index_string(id);
        id
    }

    /// The value of a simple string that has `written` between its quotes.
    pub(super) fn simple_string(&mut self, written: &'a str) -> Constant {
        self.string(match memchr::memchr(b'\'', written.as_bytes()) {
            Some(_) => written.replace("''", "'").into(),
            None => written.into(),
        })
    }

    fn string(&mut self, value: Cow<'a, str>) -> Constant {
        let characters = &mut self.body.characters;
        Constant::String(*self.string_ids.entry(value).or_insert_with_key(|value| {
            let start = characters.len() as u32;
            characters.push_str(value);
            StringId { start, end: characters.len() as u32 }
        }))
    }

    fn binary_value(&mut self, literal: &'a str) -> Constant {
        let binaries = &mut self.body.binaries;
        Constant::Binary(*self.binary_ids.entry(literal).or_insert_with(|| {
            binaries.push(literal.bytes().skip("%".len()).map(|it| it == b'1').collect());
            BinaryId(binaries.len() as u32 - 1)
        }))
    }
}

fn unquoted(literal: &str) -> Option<&str> {
    literal.strip_prefix('\'')?.strip_suffix('\'')
}

/// None if the string encodes something that is no character of ISO 10646.
fn decoded(literal: &str) -> Option<String> {
    let character =
        |digits| char::from_u32(u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?);
    literal.trim_matches('"').as_bytes().chunks(DIGITS_PER_CHARACTER).map(character).collect()
}
