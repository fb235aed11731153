//! Parses what stands between the brackets of a record.

use std::ops::Range;

use super::tokens::{self, is_word_byte, peek, run_end};
use super::{Failure, Parser, Result, fail};
use crate::cell::{Cell, Tag};
use crate::problem::{Expected, ProblemKind};

/// Published schemas nest lists and typed parameters less than ten deep.
const MAX_NESTING: usize = 100;
/// A number whose digits and exponent are shorter than these always fits in 64 bits.
const SAFE_INTEGER_BYTES: usize = 18;
const SAFE_REAL_BYTES: usize = 200;
const SAFE_EXPONENT_BYTES: usize = 2;

impl Parser<'_> {
    /// Parses parameters up to and with the closing bracket, and leaves them on the stack.
    pub(super) fn elements(&mut self, depth: usize) -> Result {
        if self.next_byte()? != b')' {
            self.parameter(depth)?;
            while self.next_byte()? == b',' {
                self.at += 1;
                self.parameter(depth)?;
            }
            if self.text.get(self.at) != Some(&b')') {
                return Err(self.unexpected(Expected::CommaOrBracket));
            }
        }
        self.at += 1;
        Ok(())
    }

    fn parameter(&mut self, depth: usize) -> Result {
        let byte = self.next_byte()?;
        let start = self.at;
        let tag = match byte {
            b'$' | b'*' => {
                self.at += 1;
                if byte == b'$' { Tag::Unset } else { Tag::Derived }
            }
            b'#' | b'@' => self.reference(byte)?,
            b'0'..=b'9' | b'+' | b'-' => self.number()?,
            b'\'' => self.string()?,
            b'"' => self.binary()?,
            b'.' => self.enumeration()?,
            _ if depth >= MAX_NESTING => {
                return Err(fail(ProblemKind::TooDeep { limit: MAX_NESTING }, start..start));
            }
            b'(' => return self.list(depth),
            b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'!' => return self.typed(depth),
            _ => return Err(self.unexpected(Expected::Parameter)),
        };
        self.push(Cell::new(tag, start - self.start), start);
        Ok(())
    }

    fn list(&mut self, depth: usize) -> Result {
        let (start, from) = (self.at, self.stack.len());
        self.at += 1;
        self.elements(depth + 1)?;
        let length = Cell::new(Tag::Length, self.stack.len() - from);
        let position = self.close(length, from, start..self.at);
        self.push(Cell::new(Tag::List, position), start);
        Ok(())
    }

    fn typed(&mut self, depth: usize) -> Result {
        let (keyword, from) = (self.keyword()?, self.stack.len());
        let start = keyword.start;
        if self.next_byte()? != b'(' {
            self.at = start;
            return Err(self.unexpected(Expected::Parameter));
        }
        self.at += 1;
        self.parameter(depth + 1)?;
        self.expect(")")?;
        let position = self.close(Cell::new(Tag::Keyword, start - self.start), from, keyword);
        self.push(Cell::new(Tag::Typed, position), start);
        Ok(())
    }

    pub(super) fn keyword(&mut self) -> Result<Range<usize>> {
        let start = self.at;
        self.at += usize::from(self.text.get(start) == Some(&b'!'));
        if !self.word() {
            return Err(self.unexpected(Expected::Keyword));
        }
        Ok(start..self.at)
    }

    /// Moves over a word, if one is here. Lower case is illegal, but its meaning is plain.
    #[inline]
    fn word(&mut self) -> bool {
        let (start, first) = peek(self.text, self.at);
        if !(first.is_ascii_alphabetic() || first == b'_') {
            return false;
        }
        let upper_end =
            run_end(self.text, start, |it| matches!(it, b'A'..=b'Z' | b'0'..=b'9' | b'_'));
        self.at = run_end(self.text, upper_end, is_word_byte);
        if self.at > upper_end {
            self.out.remarks.lower_case_words.push(start as u32);
        }
        true
    }

    #[inline]
    fn reference(&mut self, sign: u8) -> Result<Tag> {
        let start = self.at;
        self.at += 1;
        // Edition 3 names the constants of a schema as `#ORIGIN` and `@LIMIT`.
        if !self.word() {
            self.at = start;
            self.name()?;
            if sign == b'#' {
                return Ok(Tag::Name);
            }
        }
        self.out.remarks.external_names.push(start as u32);
        Ok(Tag::External)
    }

    #[inline]
    fn number(&mut self) -> Result<Tag> {
        let start = self.at;
        self.signed_digits(start)?;
        let mut tag = Tag::Integer;
        let mut is_safe = self.at - start <= SAFE_INTEGER_BYTES;
        if let (point, b'.') = peek(self.text, self.at) {
            tag = Tag::Real;
            self.at = run_end(self.text, point + 1, |it| it.is_ascii_digit());
            is_safe = self.at - start <= SAFE_REAL_BYTES;
            if let (letter, case @ (b'E' | b'e')) = peek(self.text, self.at) {
                if case == b'e' {
                    self.out.remarks.lower_case_exponents.push(start as u32);
                }
                self.at = letter + 1;
                is_safe &= self.signed_digits(start)? <= SAFE_EXPONENT_BYTES;
            }
        }
        if self.text.get(self.at).is_some_and(|&it| is_word_byte(it) || it == b'#' || it == b'.') {
            return Err(self.bad_number(start));
        }
        let fits = || match tag {
            Tag::Integer => tokens::number::<i64>(self.text, start).is_some(),
            _ => tokens::number::<f64>(self.text, start).is_some_and(f64::is_finite),
        };
        if is_safe || fits() { Ok(tag) } else { Err(self.too_large(start)) }
    }

    /// Returns the length of the digits, which are part of the number that starts at `number`.
    #[inline]
    fn signed_digits(&mut self, number: usize) -> Result<usize> {
        let (sign, byte) = peek(self.text, self.at);
        let first = sign + usize::from(byte == b'+' || byte == b'-');
        self.at = run_end(self.text, first, |it| it.is_ascii_digit());
        if self.at == first { Err(self.bad_number(number)) } else { Ok(self.at - first) }
    }

    #[cold]
    fn bad_number(&self, start: usize) -> Box<Failure> {
        let (text, end) = tokens::excerpt(self.text, start);
        fail(ProblemKind::BadNumber(text), start..end)
    }

    pub(super) fn string(&mut self) -> Result<Tag> {
        let start = self.at;
        let Some(end) = tokens::closing_quote(self.text, start) else {
            return Err(fail(ProblemKind::UnclosedString, start..start + 1));
        };
        if tokens::has_byte(&self.text[start..end], |it| {
            it == b'\\' || !(b' '..=b'~').contains(&it)
        }) {
            self.out.remarks.unusual_strings.push(start as u32);
        }
        self.at = end + 1;
        Ok(Tag::String)
    }

    fn binary(&mut self) -> Result<Tag> {
        let start = self.at;
        let end = run_end(self.text, start + 1, |it| matches!(it, b'0'..=b'9' | b'A'..=b'F'));
        let digits = tokens::joined(&self.text[start + 1..end]);
        // The first digit counts the unused bits of the second.
        let is_sound = matches!(*digits, [b'0'] | [b'0'..=b'3', _, ..]);
        match peek(self.text, end) {
            (quote, b'"') if is_sound => self.at = quote + 1,
            _ => return Err(fail(ProblemKind::BadBinary, start..end)),
        }
        Ok(Tag::Binary)
    }

    fn enumeration(&mut self) -> Result<Tag> {
        let start = self.at;
        self.at += 1;
        let has_word = self.word();
        match peek(self.text, self.at) {
            (point, b'.') if has_word => self.at = point + 1,
            _ if has_word => return Err(self.unexpected(Expected::Token("."))),
            (_, b'0'..=b'9') => return Err(self.bad_number(start)),
            _ => {
                self.at = start;
                return Err(self.unexpected(Expected::Parameter));
            }
        }
        Ok(Tag::Enumeration)
    }
}
