//! Reads the parameters of an instance.

use std::borrow::Cow;

use crate::cell::Tag;
use crate::parser::tokens;
use crate::table::{Exchange, InstanceId, Spans};
use crate::{Span, strings};

/// One parameter of an instance, at any depth.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ParameterId {
    pub instance: InstanceId,
    cell: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct List {
    first: ParameterId,
    len: u32,
}

#[derive(Clone, Copy)]
pub enum Parameter<'f> {
    /// `$`
    Unset,
    /// `*`
    Derived,
    Integer(Integer<'f>),
    Real(Real<'f>),
    String(Text<'f>),
    Binary(Binary<'f>),
    /// `.NAME.`, which also writes a logical value.
    Enumeration(Word<'f>),
    Reference(InstanceId),
    /// A name that no instance has.
    Dangling(u64),
    /// A name for something outside this file.
    External,
    List(List),
    /// `KEYWORD(value)`
    Typed(Word<'f>, ParameterId),
}

macro_rules! tokens {
    ($($name:ident),*) => {$(
        /// A token that is read only when its value is asked for.
        #[derive(Clone, Copy)]
        pub struct $name<'f>(&'f Exchange, usize);
    )*};
}
tokens!(Integer, Real, Text, Binary, Word);

// The parser has seen that each number fits.
impl Integer<'_> {
    pub fn value(self) -> i64 {
        tokens::number(&self.0.text, self.1).unwrap_or_default()
    }
}

impl Real<'_> {
    pub fn value(self) -> f64 {
        tokens::number(&self.0.text, self.1).unwrap_or_default()
    }
}

impl<'f> Text<'f> {
    /// The value has no more characters than this. It is quicker to find than the value.
    pub fn written_len(self) -> usize {
        strings::contents(&self.0.text, self.1).len()
    }

    pub fn value(self) -> Cow<'f, str> {
        strings::decode(strings::contents(&self.0.text, self.1), self.0.encoding).0
    }
}

impl Binary<'_> {
    /// The bits, from the left.
    pub fn value(self) -> Vec<bool> {
        let digits = tokens::run(&self.0.text, self.1 + 1, |it| it.is_ascii_hexdigit());
        let mut digits = digits.iter().filter_map(|&it| char::from(it).to_digit(16));
        let unused = digits.next().unwrap_or_default() as usize;
        digits.flat_map(|it| [8, 4, 2, 1].map(|bit| it & bit != 0)).skip(unused).collect()
    }
}

impl<'f> Word<'f> {
    /// In upper case, and without the full stops of an enumeration item.
    #[inline]
    pub fn value(self) -> Cow<'f, str> {
        let word = tokens::run(&self.0.text, self.1, |it| tokens::is_word_byte(it) || it == b'!');
        match word {
            Cow::Borrowed(word) if !word.iter().any(u8::is_ascii_lowercase) => {
                str::from_utf8(word).unwrap_or_default().into()
            }
            _ => String::from_utf8_lossy(&word).to_ascii_uppercase().into(),
        }
    }
}

impl List {
    #[inline]
    pub fn len(self) -> usize {
        self.len as usize
    }

    /// The instance that it is a parameter of.
    pub fn instance(self) -> InstanceId {
        self.first.instance
    }

    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<ParameterId> {
        let cell = (index < self.len()).then(|| self.first.cell + index as u32)?;
        Some(ParameterId { cell, ..self.first })
    }

    #[inline]
    pub fn iter(self) -> impl ExactSizeIterator<Item = ParameterId> + Clone {
        let ParameterId { instance, cell } = self.first;
        (cell..cell + self.len).map(move |cell| ParameterId { instance, cell })
    }
}

impl Spans {
    pub fn of(&self, parameter: ParameterId) -> Span {
        self.cells.get((parameter.cell - self.first_cell) as usize).unwrap_or(&self.whole).clone()
    }
}

impl Exchange {
    /// The parameters of all the instance's records, as one list.
    #[inline]
    pub fn parameters(&self, instance: InstanceId) -> List {
        self.list(instance, self.entries[instance.index()].root)
    }

    #[inline]
    fn list(&self, instance: InstanceId, head: u32) -> List {
        let first = ParameterId { instance, cell: head + 1 };
        List { first, len: self.cells[head as usize].payload() }
    }

    #[inline(always)]
    pub fn parameter(&self, id: ParameterId) -> Parameter<'_> {
        let cell = self.cells[id.cell as usize];
        let entry = || &self.entries[id.instance.index()];
        let offset = || (entry().start + cell.payload()) as usize;
        match cell.tag() {
            Tag::Unset | Tag::Length | Tag::Keyword => Parameter::Unset,
            Tag::Derived => Parameter::Derived,
            Tag::Integer => Parameter::Integer(Integer(self, offset())),
            Tag::Real => Parameter::Real(Real(self, offset())),
            Tag::String => Parameter::String(Text(self, offset())),
            Tag::Binary => Parameter::Binary(Binary(self, offset())),
            Tag::Enumeration => Parameter::Enumeration(Word(self, offset() + 1)),
            Tag::Reference => Parameter::Reference(InstanceId(cell.payload())),
            Tag::Name => {
                Parameter::Dangling(tokens::digits(&self.text, offset() + 1).0.unwrap_or(u64::MAX))
            }
            Tag::External => Parameter::External,
            Tag::List => {
                Parameter::List(self.list(id.instance, entry().first_cell + cell.payload()))
            }
            Tag::Typed => {
                let head = entry().first_cell + cell.payload();
                let keyword = entry().start + self.cells[head as usize].payload();
                Parameter::Typed(Word(self, keyword as usize), ParameterId { cell: head + 1, ..id })
            }
        }
    }

    /// Calls `visit` with each instance that the parameter names, at any depth.
    pub fn visit_references(&self, id: ParameterId, visit: &mut impl FnMut(InstanceId)) {
        match self.parameter(id) {
            Parameter::Reference(target) => visit(target),
            Parameter::List(list) => list.iter().for_each(|it| self.visit_references(it, visit)),
            Parameter::Typed(_, value) => self.visit_references(value, visit),
            _ => {}
        }
    }
}
